"""From plain data to validated tables, with errors that name the key and the mend."""

from collections.abc import Mapping
from typing import Any, TypeVar, get_args

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from .errors import InputError
from .spec import LARGEST, SMALLEST, Spec

_S = TypeVar("_S", bound=Spec)

_MENDS = {
    "missing": "missing; add it",
    "finite_number": "must be a finite number",
    "float_type": "must be a number, with no quotes or unit",
    "int_type": "must be a whole number, with no quotes or decimal point",
    "bool_type": "must be true or false",
    "string_type": "must be text in quotes",
    "string_too_short": "must not be empty",
    "string_pattern_mismatch": "must not be blank",
    "string_too_long": "is too long; use at most {max_length} characters",
    "tuple_type": "must be a list in square brackets",
    "model_type": "must be a table",
    "literal_error": "must be {expected}",
    "greater_than": "must be greater than {gt:g}",
    "greater_than_equal": "must be at least {ge:g}",
    "less_than": "must be less than {lt:g}",
    "less_than_equal": "must be at most {le:g}",
    "too_short": "has too few values; give at least {min_length}",
    "too_long": "has too many values; give at most {max_length}",
    "value_error": "{error}",
}


def parse(kind: type[_S], data: Mapping[str, Any]) -> _S:
    """`data` as a validated `kind`, or an `InputError` about the first fault."""
    try:
        return kind.model_validate(dict(data))
    except ValidationError as error:
        raise InputError(_describe(error.errors(include_url=False)[0], kind)) from None


def _describe(error: ErrorDetails, kind: type[Spec]) -> str:
    path = [part for part in error["loc"] if not str(part).startswith("<")]
    if error["type"] == "unknown_key":
        key = error.get("ctx", {})["key"]
        wants_plural = error["msg"].endswith(f" {key}s?")
        mend = (not wants_plural and _misplaced(key, path, kind)) or error["msg"]
        path.append(key if key.isprintable() and 0 < len(key) <= 60 else f"{key!r:.60}")
    elif error["type"] == "missing" and path and isinstance(path[-1], int):
        path.pop()
        mend = "has too few values; give a pair, as in [1, 2]"
    else:
        mend = _mend(error)
    key = "".join(f"[{part + 1}]" if isinstance(part, int) else f".{part}" for part in path)
    return f"{key.removeprefix('.')}: {mend}" if key else mend


def _mend(error: ErrorDetails) -> str:
    fault, context, given = error["type"], error.get("ctx", {}), error["input"]
    mend = _MENDS.get(fault, "").format(**context) or error["msg"]
    if fault == "tuple_type" and isinstance(given, dict):
        return "must be a list; head each of its tables with double brackets, [[ ]]"
    if fault == "model_type" and isinstance(given, list):
        return "must be one table; head it with single brackets, [ ]"
    if type(given) is int and abs(given) > 1e3 * LARGEST:
        return "is far too large"
    if context.get("ge") == SMALLEST and given <= 0:
        mend = "must be greater than 0"
    if fault != "value_error" and isinstance(given, str | int | float):
        mend += f" (got {given!r:.40})"
    return mend


def _misplaced(key: str, path: list[int | str], kind: type[Spec]) -> str | None:
    """The mend for a key that belongs to another table: in TOML, its place decides its table."""
    if path and key in kind.model_fields:
        return "unknown key here; move it to the top of the file, above the first [table]"
    homes = [
        name
        for name, field in kind.model_fields.items()
        for table in get_args(field.annotation) or [field.annotation]
        if type(None) in get_args(field.annotation) or table is field.annotation
        if isinstance(table, type) and issubclass(table, Spec) and key in table.model_fields
    ]
    # Deeper tables share short keys, such as x_m, with which the nearest key is the better guess.
    if homes and len(path) <= 1:
        return f"unknown key here; it belongs under {' or '.join(f'[{home}]' for home in homes)}"
    return None
