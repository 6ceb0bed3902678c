"""A value from outside the package, with the computation that must reproduce it."""

import importlib
import pkgutil
from collections.abc import Callable
from dataclasses import dataclass
from types import ModuleType
from typing import Any, Literal

from numpy.typing import ArrayLike

from ..models.bridge import Bridge
from ..models.bridge_file import changed, load_bridge
from ..models.examples import example_path
from . import validation

BOOK = "Liu and Wang, Bridge Engineering"


@dataclass(frozen=True, kw_only=True)
class Reference:
    """`tolerance` is absolute, in the unit of `expected`. `assumed` names inputs that we chose.

    A printed value stands in the source; a computed one comes from an independent solution; a
    second-hand one comes from a transcription of a standard.
    """

    source: str
    quantity: str
    kind: Literal["printed", "computed", "second-hand"]
    expected: tuple[float, ...]
    tolerance: float
    compute: Callable[[], ArrayLike]
    assumed: str = ""


@dataclass(frozen=True)
class Misprint:
    """What a source prints, and the evidence against it."""

    source: str
    printed: str
    evidence: str


def example(name: str, changes: dict[str, Any] | None = None) -> Bridge:
    """A shipped bridge, with other values at dotted keys."""
    return changed(load_bridge(example_path(name)), changes or {})


def _sources() -> list[ModuleType]:
    names = [module.name for module in pkgutil.iter_modules(validation.__path__)]
    return [importlib.import_module(f"{validation.__name__}.{name}") for name in names]


def references() -> list[Reference]:
    return [reference for source in _sources() for reference in source.REFERENCES]


def misprints() -> list[Misprint]:
    return [misprint for source in _sources() for misprint in source.MISPRINTS]
