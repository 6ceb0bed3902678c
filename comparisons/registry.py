"""The one registry of methods: the `METHODS` of every module in `methods/`, and users' own."""

import importlib
import pkgutil
from collections.abc import Iterable
from functools import cache

from ..models.bridge import Bridge
from ..models.errors import InputError
from ..models.messages import suggestion
from . import methods
from .method import Method
from .own.method import OwnMethod


@cache
def _registry() -> dict[str, Method]:
    modules = [
        importlib.import_module(f"{methods.__name__}.{module.name}")
        for module in pkgutil.iter_modules(methods.__path__)
    ]
    return {method.name: method for module in modules for method in module.METHODS}


def registered_methods() -> tuple[Method, ...]:
    """Every method that `verify` can run."""
    return tuple(_registry().values())


def register(method: Method) -> None:
    """Add a method, or replace the one of its name."""
    _registry()[method.name] = method


def method_named(name: str) -> Method:
    if name not in _registry():
        mend = suggestion(name, _registry())
        raise InputError(
            f"there is no method {name!r} (one of your own needs --method FILE.py:FUNCTION); {mend}"
        )
    return _registry()[name]


def methods_for(bridge: Bridge, names: Iterable[str] | None = None) -> list[Method]:
    """The named methods, or else all that the bridge has data for."""
    if names is None:
        chosen = [method for method in registered_methods() if method.applies(bridge)]
    else:
        chosen = list(
            map(method_named, dict.fromkeys([names] if isinstance(names, str) else names))
        )
        for method in chosen:
            if not method.applies(bridge):
                raise InputError(f"the method {method.name} does not apply to this bridge")
    return [each.fitted(bridge) if isinstance(each, OwnMethod) else each for each in chosen]
