"""Labelled tables, which every report format shows without knowing what they hold."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..models.errors import InputError

Cell = str | float | int | bool | None


@dataclass(frozen=True)
class Column:
    """`key` names it in JSON and carries the unit; `title` heads it for people."""

    key: str
    title: str
    decimals: int | None = None


@dataclass(frozen=True)
class Table:
    """Rows of plain values. `key` is the JSON field that holds them, and is unique in a result.

    A `detail` table is too long for the terminal; JSON and the other formats hold it.
    """

    key: str
    title: str
    columns: tuple[Column, ...]
    rows: tuple[tuple[Cell, ...], ...]
    note: str = ""
    detail: bool = False

    def records(self) -> list[dict[str, Cell]]:
        """Each row as a mapping from column key to value."""
        keys = [column.key for column in self.columns]
        return [dict(zip(keys, row, strict=True)) for row in self.rows]

    def _repr_html_(self) -> str:
        from .notebook import notebook_html

        return notebook_html(self)


def table_named(tables: Sequence[Table], key: str) -> Table:
    for table in tables:
        if table.key == key:
            return table
    known = ", ".join(table.key for table in tables) or "none"
    raise InputError(f"there is no table {key!r}; this result has {known}")


def plain_rows(rows: Iterable[Iterable[Any]]) -> tuple[tuple[Cell, ...], ...]:
    """Rows for a `Table`, with NumPy scalars turned into Python's own."""
    return tuple(
        tuple(cell.item() if isinstance(cell, np.generic) else cell for cell in row) for row in rows
    )
