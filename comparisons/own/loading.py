"""The two ways in for a user's method: a decorator, and a file that the user names."""

import hashlib
import inspect
import re
import sys
from collections.abc import Callable, Mapping
from functools import cache
from pathlib import Path
from types import ModuleType
from typing import Any, TypeVar, overload

from ...models.bridge import Bridge
from ...models.errors import InputError
from ...models.influence import InfluenceLines
from ...models.messages import suggestion
from ...models.text import Text
from ..columns import FEM
from ..decks.check import check_deck
from ..method import Assumption, Method
from ..registry import register, registered_methods
from .method import Function, OwnMethod, answer, called, described

_F = TypeVar("_F", bound=Function)

# Names that tables give to other columns.
_RESERVED = (FEM, "measured", "label")
# Starts the module name of each file that was loaded.
_LOADED = "_own_method_"


@overload
def deck_method(function: _F, /) -> _F: ...
@overload
def deck_method(
    *,
    name: str | None = None,
    source: str = "",
    formula: str = "",
    assumptions: Mapping[str, Callable[[Bridge], bool]] | None = None,
) -> Callable[[_F], _F]: ...
def deck_method(
    function: Function | None = None,
    /,
    *,
    name: str | None = None,
    source: str = "",
    formula: str = "",
    assumptions: Mapping[str, Callable[[Bridge], bool]] | None = None,
) -> Any:
    """Register a function of a bridge as a method for every deck, and return it unchanged.

    It returns ordinates `[girder, load over girder]` or `InfluenceLines`; or else each girder's
    design factor, or a mapping from cases such as "2 lanes" to factors. `assumptions` maps each
    statement to a test of the bridge. The first line of the docstring is the method's title.
    """

    def registering(function: _F) -> _F:
        if not callable(function):
            raise InputError(f"deck_method takes a function of a bridge (got {function!r:.40})")
        default = getattr(function, "__name__", "").strip("_").replace("_", "-")
        register(_own_method(function, name or default, source, formula, assumptions or {}))
        return function

    return registering if function is None else registering(function)


def _own_method(
    function: Function,
    name: str,
    source: str,
    formula: str,
    assumptions: Mapping[str, Callable[[Bridge], bool]],
) -> OwnMethod:
    if not re.fullmatch(r"\w[\w-]{0,59}", name):
        raise InputError(
            f"{name!r} cannot name a method; give name= up to 60 letters, digits and hyphens"
        )
    ours = [each.name for each in registered_methods() if not isinstance(each, OwnMethod)]
    if name.lower() in (*ours, *_RESERVED):
        raise InputError(f"the name {name} is girdercheck's own; give your method another")

    for other in registered_methods():
        if isinstance(other, OwnMethod) and other.name == name:
            modules = {getattr(each, "__module__", "") for each in (function, other.function)}
            if sum(module.startswith(_LOADED) for module in modules) == 2:
                raise InputError(f"two files give a method named {name}; rename one function")

    def lines(bridge: Bridge) -> InfluenceLines:
        given = answer(name, function, bridge)
        if not isinstance(given, InfluenceLines):
            raise InputError(f"the method {name} gives factors, not influence lines")
        return given

    def assumption(statement: str, test: Function) -> Assumption:
        return Assumption(statement, lambda bridge, case: bool(called(name, test, bridge)))

    title = (inspect.getdoc(function) or "") if inspect.isroutine(function) else ""
    return OwnMethod(
        name=name,
        title=title.partition("\n")[0].removesuffix(".") or name,
        source=source or Text("The user's own method", "用户自定义方法"),
        formula=formula,
        assumptions=tuple(assumption(*each) for each in assumptions.items()),
        applies=lambda bridge: bridge.deck is not None,
        check=check_deck,
        lines=lines,
        function=function,
    )


def method_of(function: Function) -> Method:
    """The entry of a function, which is registered now if it was not decorated."""
    for method in registered_methods():
        if isinstance(method, OwnMethod) and method.function is function:
            return method
    return method_of(deck_method(function))


def load_method(place: str) -> Method:
    """Run a Python file and register one of its functions, named as `file.py:function`."""
    file, _, name = place.rpartition(":")
    if not file.endswith(".py") or not name.isidentifier():
        raise InputError(f"--method: give it as FILE.py:FUNCTION (got {place!r})")
    try:
        module = _module(Path(file).resolve(), Path(file).read_bytes())
    except OSError as error:
        raise InputError(f"{file}: cannot be read: {error.strerror}") from None
    function = getattr(module, name, None)
    if not callable(function):
        own = [
            key
            for key, value in vars(module).items()
            if inspect.isfunction(value) and value.__module__ == module.__name__
        ]
        mend = suggestion(name, own, "it has")
        raise InputError(f"{file}: has no function {name}; {mend}")
    return method_of(function)


@cache
def _module(path: Path, code: bytes) -> ModuleType:
    """The file, run once under a name that shadows nothing. It may import the files beside it."""
    module = ModuleType(_LOADED + hashlib.sha256(bytes(path)).hexdigest()[:12])
    module.__file__ = str(path)
    sys.modules[module.__name__] = module
    if str(path.parent) not in sys.path:
        sys.path.append(str(path.parent))
    try:
        exec(compile(code, path, "exec"), vars(module))
    except (Exception, SystemExit) as error:
        raise InputError(f"{path.name}: does not run: {described(error, str(path))}") from error
    return module
