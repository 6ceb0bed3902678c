"""The rows under a header, as values."""

from collections.abc import Iterable, Sequence
from typing import Any

from ..errors import InputError
from ..messages import listed
from ..text import Text
from .columns import Column
from .header import Field, Header, title_unit
from .numbers import Notation, is_blank, not_a_number
from .rows import Row, TableFile, cell_error
from .sheets import UNCOMPUTED, Cell, Line, Sheet, cell_text
from .unread import asides_note, data_and_asides, is_label, unread_columns


class Body:
    """Reads one sheet's rows, and gathers notes on what it assumed or left out."""

    def __init__(self, sheet: Sheet, header: Header, titles: Sequence[str]) -> None:
        self._sheet, self._header = sheet, header
        self._notes: list[str] = []
        self._above: dict[int, Any] = {}
        self._filled: list[int] = []
        self._labels: dict[tuple[int, str], Any] = {}
        self._titles = list(titles)
        self._units: dict[int, str] = {}

    def read(self, all_lines: Iterable[Line], columns: Sequence[Column]) -> TableFile:
        header = self._header
        lines, asides = data_and_asides(list(all_lines), header)
        if asides:
            self._notes.append(asides_note(asides))
        # A footnote may give the units, as a title does.
        self._titles += [" ".join(map(cell_text, line.cells)) for line in asides]
        self._units = {field.index: self._unit(field, self._titles) for field in header.fields}
        if not lines:
            raise InputError(f"{self._sheet.place}: has no rows under its header")
        self._notes += unread_columns(lines, self._sheet, header, self._units)
        numeric = [field.index for field in header.fields if field.column.kind == "number"]
        notation = Notation(
            (line.at(index) for line in lines for index in numeric), self._sheet.delimiter
        )
        keys = {field.column.key for field in header.fields}
        groups: dict[Any, list[Field]] = {}
        for field in header.fields:
            groups.setdefault(field.label, []).append(field)
        # Fields that belong to every record of a row, such as its girder.
        common = [each for each in groups.get(None, ()) if not each.column.measured]
        if len(common) == len(groups.get(None, ())) and header.spread:
            groups.pop(None, None)
        elif header.spread:
            common = [each for each in common if not each.column.needs]
        spread_key = header.spread.key if header.spread else ""
        keys |= {spread_key} - {""}
        defaults = self._defaults(columns, keys)
        records = [
            (
                defaults | ({spread_key: label} if spread_key else {}),
                common + fields,
                {field.column.key: field.heading for field in common + fields},
            )
            for label, fields in groups.items()
        ]
        rows = []
        for line in lines:
            values = {field.index: self._value(line, field, notation) for field in header.fields}
            for fixed, fields, headings in records:
                record = fixed | {field.column.key: values[field.index] for field in fields}
                rows.append(Row(self._sheet.place, line.number, record, headings))
        self._note_assumptions(notation)
        return TableFile(
            tuple(rows), frozenset(keys | set(defaults)), tuple(dict.fromkeys(self._notes))
        )

    def _unit(self, field: Field, titles: Sequence[str]) -> str:
        column = field.column
        if field.unit or not column.units:
            return field.unit
        needed = [
            self._unit(other, titles)
            for other in self._header.fields
            if other.column.key == column.needs and field.label in (None, other.label)
        ]
        titled = title_unit(column, titles) if column.measured else None
        unit = titled or (needed[0] if needed else next(iter(column.units)))
        name = column.aliases[0] if column.aliases else column.key
        self._notes.append(
            Text(
                f"The table's header gives no unit for {name}; it is read in {unit}.",
                f"表头未给出 {name} 的单位，按 {unit} 读取。",
            )
        )
        return unit

    def _defaults(self, columns: Sequence[Column], keys: set[str]) -> dict[str, Any]:
        defaults = {
            column.key: column.default
            for column in columns
            if column.default is not None and column.key not in keys
        }
        self._notes += [
            Text(
                f"The table has no column {key}; every row is taken as {value}.",
                f"表中没有 {key} 列，各行均按 {value} 处理。",
            )
            for key, value in defaults.items()
        ]
        return defaults

    def _value(self, line: Line, field: Field, notation: Notation) -> Any:
        cell, column = line.at(field.index), field.column
        try:
            if cell == UNCOMPUTED:
                raise ValueError(f"is {UNCOMPUTED}; open the workbook and save it again")
            if cell == "" and column.fill_down and field.index in self._above:
                self._filled.append(line.number)
                return self._above[field.index]
            if cell == "" or (is_blank(cell) and not is_label(cell_text(cell), self._header)):
                if column.required:
                    raise ValueError("is blank; fill it in or remove the row")
                return None
            if column.kind == "number":
                return self._number(cell, field, notation)
            self._above[field.index] = self._label(cell_text(cell), field)
            return self._above[field.index]
        except ValueError as error:
            raise cell_error(self._sheet.place, line.number, field.heading, str(error)) from None

    def _label(self, text: str, field: Field) -> Any:
        if not callable(field.column.kind):
            return text
        if (field.index, text) not in self._labels:
            self._labels[field.index, text] = field.column.kind(text)
        return self._labels[field.index, text]

    def _number(self, cell: Cell, field: Field, notation: Notation) -> float:
        value, rest = notation.read(cell)
        factors = field.column.units
        factor = factors.get(self._units[field.index], 1.0)
        if rest:
            unit = field.column.unit(rest)
            if unit is None:
                raise not_a_number(cell)
            if factors[unit] != factor:
                raise ValueError(
                    f"{cell!r} is not in the column's unit, {self._units[field.index]}; give the "
                    "unit in the header, and numbers alone under it"
                )
        # Rounding undoes the float error of the factor, so that 0.0474 cm is 0.474 mm.
        return value if factor == 1 else float(f"{value * factor:.15g}")

    def _note_assumptions(self, notation: Notation) -> None:
        if self._header.guessed:
            key = self._header.guessed[0].column.key
            self._notes.append(
                Text(
                    f"The table does not name its quantity; its values are read as {key}.",
                    f"表中未注明物理量，数值按 {key} 读取。",
                )
            )
        if self._filled:
            rows = listed(self._filled)
            self._notes.append(
                Text(
                    f"A blank case is read as the one above it, in rows {rows}.",
                    f"第 {rows} 行的工况为空，按上一行的工况读取。",
                )
            )
        if notation.assumed:
            text, value = notation.assumed
            self._notes.append(
                Text(
                    f"Numbers in the table such as {text} are read as decimals: {value:g}.",
                    f"表中形如 {text} 的数按小数读取，即 {value:g}。",
                )
            )
