"""A job as bytes that any worker can open, with users' methods inside by value."""

import hashlib
import inspect
import pickle
import sys
import sysconfig
from collections.abc import Sequence
from pathlib import Path
from types import ModuleType

import cloudpickle

from ...models.bridge_file import parse_bridge
from ...models.errors import InputError
from ...models.parsing import parse
from ...models.study import Study
from ..own.method import OwnMethod, described
from ..registry import method_named, register
from ..versions import versions
from .job import Job


def own_methods(job: Job) -> list[OwnMethod]:
    return [each for each in map(method_named, job.methods) if isinstance(each, OwnMethod)]


def pack(job: Job) -> bytes:
    own = own_methods(job)
    already = cloudpickle.list_registry_pickle_by_value()
    modules = {each for method in own for each in _modules(method) if each.__name__ not in already}
    for module in modules:
        cloudpickle.register_pickle_by_value(module)
    try:
        code = cloudpickle.dumps(own)
    except Exception as error:
        raise InputError(
            f"your method cannot be sent to the workers: {described(error, None)}; "
            "make that object inside the function"
        ) from error
    finally:
        for module in modules:
            cloudpickle.unregister_pickle_by_value(module)
    study = job.study.model_dump(mode="json", exclude_unset=True)
    return pickle.dumps((versions(), study, job.base.to_dict(), job.methods, code))


def unpack(parcel: bytes) -> Job:
    """The job, with its users' methods registered in this process."""
    sender, study, base, methods, code = pickle.loads(parcel)
    if sender != versions():
        raise InputError(f"it has {versions()}, but the study runs on {sender}; install the same")
    for method in pickle.loads(code):
        register(method)
    return Job(parse(Study, study), parse_bridge(base), methods)


def code_digest(methods: Sequence[OwnMethod]) -> str:
    """Changes with the methods' files; in a script or a notebook, with the function itself."""
    digest = hashlib.sha256()
    for method in methods:
        files = [Path(module.__file__ or "") for module in _modules(method)]
        for file in sorted(files):
            digest.update(file.read_bytes())
        code = getattr(method.function, "__code__", None)
        if code and not files:
            constants = [each for each in code.co_consts if isinstance(each, int | float | str)]
            digest.update(code.co_code + repr((code.co_names, constants)).encode())
    return digest.hexdigest()


def _modules(method: OwnMethod) -> list[ModuleType]:
    """The method's module and those beside it that it draws on, unless they are installed."""
    home = sys.modules.get(getattr(method.function, "__module__", None) or "__main__")
    if home is None:
        return []
    folder = Path(getattr(home, "__file__", None) or "script").resolve().parent
    if any(folder.is_relative_to(sysconfig.get_path(key)) for key in ("stdlib", "purelib")):
        return []
    found = [home]
    for module in found:
        for value in list(vars(module).values()):
            used = inspect.getmodule(value) if callable(value) else value
            if inspect.ismodule(used) and used not in found and _lies_in(used, folder):
                found.append(used)
    return [each for each in found if each.__name__ != "__main__" and _lies_in(each, folder)]


def _lies_in(module: ModuleType, folder: Path) -> bool:
    file = Path(getattr(module, "__file__", None) or "")
    return file.suffix == ".py" and file.resolve().parent == folder and file.is_file()
