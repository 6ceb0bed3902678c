"""The rows and columns of a table that hold no data. None is left out in silence."""

import re
from collections.abc import Mapping, Sequence

from ..errors import InputError
from ..messages import listed
from ..text import Text
from .columns import folded
from .header import Header
from .numbers import is_blank, is_number
from .rows import cell_error
from .sheets import Line, Sheet, cell_text

_SUMMARY = re.compile(r"total|sum|mean|average|avg|合计|总计|平均值?|均值")
_REMARKS = re.compile(r"notes?|remarks?|comments?|备注")
_ASIDE = re.compile(f"no|#|index|序号|{_REMARKS.pattern}")
_UNITS = re.compile(r"units?|单位")
_COMMENT = re.compile(r"#(?!\d)|//|(notes?|remarks?|source|注|备注|说明)\s*[:：]", re.IGNORECASE)


def data_and_asides(lines: list[Line], header: Header) -> tuple[list[Line], list[Line]]:
    """The rows of data, and those of comments, totals or words under the table."""
    kept: list[Line] = []
    skipped: list[Line] = []
    while lines and _is_caption(lines[-1], header):
        skipped.append(lines.pop())
    for line in lines:
        first = cell_text(next(cell for cell in line.cells if cell != ""))
        if line.cells == header.headings:
            continue
        is_aside = _COMMENT.match(first) or _SUMMARY.fullmatch(first.casefold())
        if is_aside and not is_label(first, header):
            skipped.append(line)
        else:
            kept.append(line)
    return kept, skipped


def asides_note(asides: Sequence[Line]) -> Text:
    rows = listed(sorted(line.number for line in asides))
    return Text(
        f"Rows of the table that hold remarks or totals are not read: {rows}.",
        f"表中第 {rows} 行为说明或合计，未读取。",
    )


def _is_caption(line: Line, header: Header) -> bool:
    first, *others = line.cells
    return not (others or is_number(first) or is_label(cell_text(first), header))


def is_label(text: str, header: Header) -> bool:
    return any(each.column.is_axis and each.column.accepts(text) for each in header.fields)


def unread_columns(
    lines: Sequence[Line], sheet: Sheet, header: Header, units: Mapping[int, str]
) -> list[Text]:
    """A note of the columns not read. Those whose numbers must belong somewhere are refused."""
    known = {field.index for field in header.fields}
    is_wide = header.spread and not any(
        field.label is None and field.column.measured for field in header.fields
    )
    unread: dict[int, str] = {}
    for line in lines:
        for index, cell in enumerate(line.cells):
            if index in known or is_blank(cell):
                continue
            heading = header.headings[index] if index < len(header.headings) else ""
            unread[index] = f"{heading!r:.40}" if heading else str(index + 1)
            if _UNITS.fullmatch(folded(heading)) and (
                mend := _unit_conflict(cell_text(cell), header, units)
            ):
                raise cell_error(sheet.place, line.number, heading, mend)
            if not is_number(cell):
                continue
            if sheet.delimiter == "," and _is_split_decimal(line, index, heading, header):
                mend = "holds digits; if commas mark the decimals, use semicolons between cells"
                raise cell_error(sheet.place, line.number, heading, mend)
            if not heading and index > min(known):
                raise InputError(
                    f"{sheet.place}: row {line.number}, column {index + 1}: "
                    f"{cell_text(cell)!r} has no heading; add one, or if commas mark the "
                    "decimals, separate the cells with semicolons"
                )
            is_aside = _SUMMARY.match(folded(heading)) or _ASIDE.fullmatch(folded(heading))
            if is_wide and heading and not is_aside:
                raise cell_error(sheet.place, line.number, heading, _why(heading, header))
    names = listed(unread[index] for index in sorted(unread))
    note = Text(
        f"Columns of the table that are not understood, and so not used: {names}.",
        f"表中以下各列无法识别，未予使用：{names}。",
    )
    return [note] if unread else []


def _unit_conflict(text: str, header: Header, units: Mapping[int, str]) -> str | None:
    for field in header.fields:
        factors, used = field.column.units, units[field.index]
        unit = field.column.unit(text) if field.column.measured else None
        if unit and factors[unit] != factors[used]:
            return f"says {unit}, but {field.heading!r} is read in {used}; give it in that header"
    return None


def _is_split_decimal(line: Line, index: int, heading: str, header: Header) -> bool:
    """Whether "1,474" has spilt into a column of remarks."""
    numeric = {field.index for field in header.fields if field.column.kind == "number"}
    if index - 1 not in numeric:
        return False
    pair = ",".join(cell_text(line.at(each)) for each in (index - 1, index))
    return bool(_REMARKS.fullmatch(folded(heading)) and re.fullmatch(r"[-+]?\d+,\d+", pair))


def _why(heading: str, header: Header) -> str:
    """Why a heading of a wide table is not one of its labels."""
    spread = header.spread
    try:
        if spread and callable(spread.kind):
            spread.kind(heading)
    except ValueError as error:
        return str(error)
    return "is not understood; rename or remove it"
