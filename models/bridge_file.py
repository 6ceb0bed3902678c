"""Bridges from files, from plain data and from other bridges."""

import os
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from os import PathLike
from pathlib import Path
from typing import Any

import numpy as np

from .bridge import Bridge
from .continuity.series import anchor_files
from .errors import InputError
from .parsing import parse
from .toml_file import read_toml

BridgeSource = Bridge | str | PathLike[str]


def parse_bridge(data: Mapping[str, Any]) -> Bridge:
    """A bridge from a mapping with the keys of a bridge file."""
    return parse(Bridge, data)


def load_bridge(path: str | PathLike[str]) -> Bridge:
    """The bridge in a TOML file."""
    data = read_toml(Path(path))
    anchor_files(data.get("continuity"), Path(path).parent)
    with _naming(path):
        return parse_bridge(data)


def bridge_files(path: str | PathLike[str]) -> list[Path]:
    """A bridge file and the tables that it names: what no output may overwrite."""
    path = Path(path)
    # A pipe cannot be read twice. Unlike Path's, this test raises no error of its own.
    if not os.path.isfile(path):
        return [path]
    return [path, *anchor_files(read_toml(path).get("continuity"), path.parent)]


@contextmanager
def opened(source: BridgeSource) -> Iterator[Bridge]:
    """The bridge itself or the one in a file. Errors inside the block then name that file."""
    if isinstance(source, Bridge):
        yield source
        return
    bridge = load_bridge(source)
    with _naming(source):
        yield bridge


@contextmanager
def _naming(path: str | PathLike[str]) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise type(error)(f"{Path(path)}: {error}") from None


def changed(bridge: BridgeSource, changes: Mapping[str, Any]) -> Bridge:
    """A validated copy with other values at dotted keys; None removes a key.

    List items count from 1, and `*` stands for them all: `"spans_m.1"`, `"diaphragms.*.I_m4"`.
    """
    with opened(bridge) as bridge:
        data = bridge.to_dict()
    assign(data, changes)
    return parse_bridge(data)


def assign(data: dict[str, Any], changes: Mapping[str, Any]) -> None:
    """The edits of `changed`, made in place on plain data."""
    for key, value in changes.items():
        _assign(data, key.split("."), value, key)


def _assign(holder: Any, path: list[str], value: Any, key: str) -> None:
    step, *rest = path
    if isinstance(holder, dict):
        if rest:
            _assign(holder.setdefault(step, {}), rest, value, key)
        elif value is None:
            holder.pop(step, None)
        else:
            holder[step] = _copied(value)
        return
    if not isinstance(holder, list):
        raise InputError(f"{key}: {step} lies inside a single value, which has no parts")
    if step != "*" and not (step.isdecimal() and 1 <= int(step) <= len(holder)):
        raise InputError(f"{key}: {step} must be * or a number from 1 to {len(holder)}")
    for index in range(len(holder)) if step == "*" else [int(step) - 1]:
        if rest:
            _assign(holder[index], rest, value, key)
        else:
            holder[index] = _copied(value)


def _copied(value: Any) -> Any:
    """Fresh plain containers, so that a later change cannot reach the caller's own."""
    if isinstance(value, np.ndarray | np.generic):
        return value.tolist()
    if isinstance(value, Mapping):
        return {key: _copied(item) for key, item in value.items()}
    return [_copied(item) for item in value] if isinstance(value, list | tuple) else value
