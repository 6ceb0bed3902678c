"""A file as rows of cells, with no meaning given to them yet."""

import csv
import io
import warnings
import zipfile
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

from .. import limits
from ..encodings import decode
from ..errors import InputError
from ..input_file import read_bytes

Cell = str | float

_DELIMITERS = ",;\t|，；"
_ZIP, _OLD_OFFICE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
# A workbook may format far more empty cells than it fills.
_EMPTY_CELLS_PER_CELL = 20


class Line(NamedTuple):
    """A row that is not empty, by the number that an editor shows."""

    number: int
    cells: list[Cell]

    def at(self, index: int) -> Cell:
        return self.cells[index] if index < len(self.cells) else ""


@dataclass(frozen=True)
class Sheet:
    """A workbook's sheet, or text as one delimiter splits it. `place` starts its errors."""

    place: str
    lines: Iterator[Line]
    delimiter: str | None = None
    title: str = ""


def sheets(path: Path) -> list[Sheet]:
    """Each visible sheet of a workbook, or each way of splitting a text file."""
    content = read_bytes(path, limits.TABLE_BYTES)
    if content.startswith(_OLD_OFFICE):
        raise InputError(f"{path}: is an .xls or a locked workbook; save it as plain .xlsx or CSV")
    if content.startswith(_ZIP):
        return _workbook_sheets(content, path)
    text = decode(content, path)
    used = [delimiter for delimiter in _DELIMITERS if delimiter in text] or [","]
    return [Sheet(str(path), _lines(_split(text, each, path), path), each) for each in used]


def cell_text(cell: Cell) -> str:
    return cell if isinstance(cell, str) else f"{cell:.15g}"


def _lines(rows: Iterable[list[Any]], path: Path) -> Iterator[Line]:
    kept = filled = seen = 0
    for number, row in enumerate(rows, start=1):
        cells = [_cell(value) for value in row[: _EMPTY_CELLS_PER_CELL * limits.TABLE_COLUMNS]]
        is_cut = len(cells) < len(row)
        seen += max(len(cells), _EMPTY_CELLS_PER_CELL // 2)
        while cells and cells[-1] == "":
            cells.pop()
        kept, filled = kept + bool(cells), filled + len(cells)
        for count, limit, what in (
            (kept, limits.TABLE_ROWS, "rows"),
            (len(row if is_cut else cells), limits.TABLE_COLUMNS, "columns"),
            (max(filled, seen // _EMPTY_CELLS_PER_CELL), limits.TABLE_CELLS, "cells"),
        ):
            if count > limit:
                raise InputError(f"{path}: row {number} is past the limit of {limit:,} {what}")
        if cells:
            yield Line(number, cells)


def _cell(value: Any) -> Cell:
    if type(value) is float or (type(value) is int and abs(value) < 1e15):
        return float(value)
    return "" if value is None else str(value).strip().strip("\ufeff\u200b")


def _split(text: str, delimiter: str, path: Path) -> Iterator[list[str]]:
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    start = 0
    try:
        for row in reader:
            # An open quote would swallow the rows below it.
            if reader.line_num > start + 1 and _holds_rows(row, delimiter):
                raise csv.Error
            start = reader.line_num
            yield row
    except csv.Error:
        raise InputError(
            f"{path}: line {start + 1} has a quote that is not closed, or a cell far too long"
        ) from None


def _holds_rows(row: list[str], delimiter: str) -> bool:
    least = max(len(row) - 1, 1)
    return any(line.count(delimiter) >= least for cell in row for line in cell.split("\n")[1:])


def _workbook_sheets(content: bytes, path: Path) -> list[Sheet]:
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            unpacked = sum(part.file_size for part in archive.infolist())
        if unpacked > limits.WORKBOOK_UNPACKED_BYTES:
            limit = limits.WORKBOOK_UNPACKED_BYTES / 1e6
            raise InputError(f"{path}: unpacks to more than the limit of {limit:g} MB")
        with warnings.catch_warnings(action="ignore"):
            found = _visible_sheets(content, path)
    except InputError:
        raise
    except Exception:  # A damaged workbook fails in many ways, in the zip, the XML or openpyxl.
        raise InputError(f"{path}: is not a sound .xlsx workbook; save it again") from None
    return [
        Sheet(f"{path}, sheet {title!r}" if len(found) > 1 else str(path), iter(lines), title=title)
        for title, lines in found.items()
    ]


def _visible_sheets(content: bytes, path: Path) -> dict[str, list[Line]]:
    from openpyxl import load_workbook

    def lines(data_only: bool) -> dict[str, list[Line]]:
        book: Any = load_workbook(io.BytesIO(content), read_only=True, data_only=data_only)
        visible = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
        for sheet in visible:
            sheet.reset_dimensions()
        return {sheet.title: list(_lines(_values(sheet), path)) for sheet in visible}

    written = lines(data_only=False)
    formulas = [
        (title, line.number, index)
        for title, each in written.items()
        for line in each
        for index, cell in enumerate(line.cells)
        if cell == _FORMULA
    ]
    if formulas:
        computed = {
            title: {line.number: line.cells for line in each}
            for title, each in lines(data_only=True).items()
        }
        rows = {title: dict(each) for title, each in written.items()}
        for title, number, index in formulas:
            value = computed[title].get(number, [])[index : index + 1]
            rows[title][number][index] = value[0] if value and value[0] != "" else UNCOMPUTED
    return written


_FORMULA = "\0formula"
UNCOMPUTED = "a formula with no saved value"


def _values(sheet: Any) -> Iterator[list[Any]]:
    for row in sheet.iter_rows():
        yield [_value(cell) for cell in row]


def _value(cell: Any) -> Any:
    if cell.data_type == "f":
        return _FORMULA
    # A formula that gave empty text is a blank reading, not an uncomputed one.
    return "-" if cell.data_type == "str" and cell.value is None else cell.value
