"""Finds the table in a file."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import chain, islice, zip_longest
from operator import attrgetter
from os import PathLike
from pathlib import Path
from typing import NamedTuple

from .. import limits
from ..errors import InputError
from ..messages import listed
from ..text import Text
from .body import Body
from .columns import Column, folded
from .header import Header, NoHeader, read_header
from .numbers import is_blank, is_number
from .rows import TableFile
from .sheets import Line, Sheet, cell_text, sheets

_LONGEST_TITLE = 300


class _Found(NamedTuple):
    sheet: Sheet
    header: Header
    titles: list[str]
    lines: Iterator[Line]


def read_table(
    path: str | PathLike[str], columns: Sequence[Column], *, implied: str | None = None
) -> TableFile:
    """The rows of a text table or an .xlsx workbook, in long form and in the columns' own units.

    `implied` is the key of the measured column that a wide table holds if it does not say.
    """
    path = Path(path)
    found: list[_Found] = []
    failures: list[tuple[Sheet, NoHeader]] = []
    for sheet in sheets(path):
        try:
            found.append(_find_header(sheet, columns, implied))
        except NoHeader as failure:
            failures.append((sheet, failure))
    if not found:
        best = max(
            (each for _, each in failures), key=attrgetter("score"), default=f"{path}: is empty"
        )
        raise InputError(str(best))
    if len(found) > 1 and found[0].sheet.delimiter is None:
        other = found[1].sheet.place.removeprefix(f"{path}, ")
        raise InputError(f"{found[0].sheet.place}: {other} holds such a table too; keep one")
    sheet, header, titles, lines = max(found, key=lambda each: len(each.header.fields))
    notes = _other_sheets(failures) if sheet.delimiter is None else ()
    table = Body(sheet, header, titles).read(lines, columns)
    return replace(table, notes=table.notes + notes)


def _other_sheets(failures: Sequence[tuple[Sheet, NoHeader]]) -> tuple[Text, ...]:
    """A note of a workbook's sheets with no table. One that nearly has a header is refused."""
    for _, failure in failures:
        if failure.score > 1:
            raise InputError(f"{failure}; or remove this sheet, since only one can be read")
    if not (names := listed(repr(sheet.title) for sheet, each in failures if each.score >= 0)):
        return ()
    return (
        Text(
            f"Sheets of the workbook that hold no such table, and are not read: {names}.",
            f"工作簿中以下工作表不含此类表格，未读取：{names}。",
        ),
    )


def _find_header(sheet: Sheet, columns: Sequence[Column], implied: str | None) -> _Found:
    """The first row, or pair of rows, that is a whole header. The rows above it are titles."""
    top: list[Line] = []
    best = NoHeader(f"{sheet.place}: is empty", -1)
    try:
        top.extend(islice(sheet.lines, limits.HEADER_ROW))
    except InputError as error:
        # This may be the wrong delimiter, so the others still get their turn.
        raise NoHeader(str(error), 1) from None
    texts = [[cell_text(cell) for cell in line.cells] for line in top]
    for at, line in enumerate(top):
        titles = [" ".join(row)[:_LONGEST_TITLE] for row in texts[:at]]
        for headings, depth in _candidates(texts[at : at + 2], columns):
            try:
                header = read_header(headings, titles, columns, implied)
            except NoHeader as failure:
                # Under a faulty header, a row of numbers can pass for a wide table's labels.
                is_data = best.score > 1 and 2 * sum(map(is_number, headings)) > len(headings)
                if failure.score > best.score and not is_data:
                    row = f" the header in row {line.number}:" if failure.score else ""
                    best = NoHeader(f"{sheet.place}:{row} {failure}", failure.score)
            else:
                _refuse_data_above(header, top[:at], sheet)
                return _Found(sheet, header, titles, chain(top[at + depth :], sheet.lines))
    raise best


def _refuse_data_above(header: Header, titles: list[Line], sheet: Sheet) -> None:
    """A sort can leave rows above the header, where they would pass for titles."""
    axes = [field for field in header.fields if field.column.is_axis]
    values = [field for field in header.fields if field.column.measured]
    for line in titles:
        is_labelled = all(each.column.accepts(cell_text(line.at(each.index))) for each in axes)
        if axes and is_labelled and any(is_number(line.at(each.index)) for each in values):
            raise InputError(f"{sheet.place}: row {line.number} lies above the header; move it")


def _with_unit(name: str, unit: str) -> str:
    endings = [name[word.start() :] for word in re.finditer(r"[A-Za-z]+|\S", name[:_LONGEST_TITLE])]
    is_there = is_blank(unit) or folded(unit) in map(folded, endings)
    return name if is_there else f"{name} {unit}"


def _candidates(
    rows: list[list[str]], columns: Sequence[Column]
) -> Iterator[tuple[list[str], int]]:
    """Headings from one row or from two, with how many rows they take."""
    upper, lower = rows[0], rows[1] if rows[1:] else []
    pairs = list(zip_longest(upper, lower, fillvalue=""))
    filled = [text for text in lower if not is_blank(text)]
    if filled and all(any(column.unit(text) for column in columns) for text in filled):
        yield [_with_unit(name, unit) for name, unit in pairs], 2
        return
    yield upper, 1
    # The corner of a wide table may be blank, be split as "girder \\ case", or head its own row.
    corner = re.split(r"[\\/／＼]", upper[0])
    axes = [column for column in columns if column.is_axis]
    down = [column for column in axes if lower and column.accepts(lower[0])]
    names_axis = any(each.unit_in(part) is not None for each in axes for part in corner)
    if len(down) == 1 and (names_axis or not upper[0]):
        yield [down[0].key, *upper[1:]], 1
    if "" in (text for pair in pairs for text in pair) and lower:
        # A merged cell holds its text at the left, and heads every cell under it.
        group, joined = "", []
        for above, below in pairs:
            group = above or (group if below else "")
            joined.append(f"{group} {below}".strip())
        yield joined, 2
