"""Load-test readings from a table."""

import re
from collections.abc import Iterator
from dataclasses import replace
from os import PathLike
from pathlib import Path

from .bridge import Bridge
from .errors import InputError
from .input_file import plain
from .messages import listed
from .readings import Quantity, Reading, Readings
from .readings_columns import QUANTITIES, UNLOADED, ZERO, Member, reading_columns, stage_names
from .readings_sign import downward_positive
from .table_file import Row, read_table
from .text import Text
from .units import MM_PER_M

_IDENTITY = ("case", "girder", "joint", "gauge", "x_m", "z_m")
_ALREADY_A_CHANGE = re.compile("total|residual|总|残余", re.IGNORECASE)
_MIDSPAN = re.compile(r"mid-?\s?span|[l1]\s?/\s?2|0\.5\s?l|跨中(截面)?", re.IGNORECASE)
# No bridge bends this far under test, but loggers write such marks as -9999.
_SPAN_OVER_DEFLECTION = 20
_CHINESE = {"deflection": "挠度", "strain": "应变", "slip": "错动"}


def read_readings(path: str | PathLike[str], bridge: Bridge) -> Readings:
    """The readings in a CSV file or a workbook, checked against the bridge's cases and members."""
    path = Path(path)
    if not bridge.load_cases and not stage_names(bridge):
        raise InputError(
            "load_cases: missing; readings need [[load_cases]] or a [bare_beam_test] to belong to"
        )
    table = read_table(path, reading_columns(bridge), implied="deflection_mm")
    rows = table.distinct(*_IDENTITY)
    readings = [reading for row in rows for reading in _readings(row, bridge)]
    notes = [*table.notes, *_missing(rows, readings, bridge)]
    initials = [row[f"initial_{key}"] for row in rows for key in QUANTITIES.values()]
    if any(initials) or any(each.value for each in readings if each.case is ZERO):
        notes.append(Text("Each gauge's initial reading is subtracted.", "各测点已扣除初读数。"))
    readings = _without_zero_and_unloaded_stages(readings, path)
    _refuse_zeros(readings, path)
    _refuse_impossible_sizes(readings, bridge, path)
    readings, sign_notes = downward_positive(readings, bridge, path)
    return Readings(tuple(readings), (*notes, *sign_notes))


def _readings(row: Row, bridge: Bridge) -> Iterator[Reading]:
    if row["x_m"] is not None:
        try:
            bridge.require_along(row["x_m"], "x_m")
        except InputError as error:
            raise row.error("x_m", str(error).removeprefix("x_m: ")) from None
    elif row["section"] and (bridge.report_x_m or not _MIDSPAN.fullmatch(plain(row["section"]))):
        raise row.error(
            "section",
            f"the place of {row['section']!r:.40} is not known; give it in a column x_m, or remove "
            "this column if every gauge is at the reported section",
        )
    if (row["z_m"] or 0) < 0:
        raise row.error("z_m", "is negative; give the gauge's height above the soffit")
    for quantity, key in QUANTITIES.items():
        if row[key] is None:
            continue
        initial, unloaded = row[f"initial_{key}"], row[f"unloaded_{key}"]
        if initial is None and f"initial_{key}" in row.headings:
            raise row.error(f"initial_{key}", "is blank; fill it in, or clear the reading too")
        for each in (key, f"unloaded_{key}") if initial else ():
            if _ALREADY_A_CHANGE.search(row.headings.get(each, "")):
                raise row.error(each, "is already a change; remove the initial readings")
        settles = quantity == "deflection"
        yield Reading(
            case=row["case"],
            quantity=quantity,
            member=_member(row, quantity, bridge),
            value=_less(row[key], initial),
            row=row.number,
            gauge=row["gauge"],
            x_m=row["x_m"],
            z_m=row["z_m"] if quantity == "strain" else None,
            unloaded=None if unloaded is None else _less(unloaded, initial),
            settlement_mm=row["settlement_mm"] if settles else None,
            unloaded_settlement_mm=row["unloaded_settlement_mm"] if settles else None,
            load_kN=row["load_kN"],
        )


def _less(value: float, initial: float | None) -> float:
    """The difference, without the float error that subtracting two dial readings leaves."""
    return round(value - initial, 10) if initial else value


def _member(row: Row, quantity: Quantity, bridge: Bridge) -> int:
    key, member = QUANTITIES[quantity], row["girder"]
    if quantity == "slip":
        if row["joint"] is not None:
            return row["joint"]
        if member is None or not member.is_joint:
            raise row.error(key, "a slip needs its joint; write J1, J2, … or add a column joint")
    elif member is None:
        if _is_bare_beam(row["case"], bridge):
            return 1
        raise row.error(key, f"a {quantity} needs its girder; give it in a column girder")
    elif member.is_joint:
        raise row.error(key, f"{member} is a joint, which has no {quantity}; head it slip_mm")
    return member.number


def _is_bare_beam(case: str, bridge: Bridge) -> bool:
    return bridge.bare_beam_test is not None and case in (*stage_names(bridge), ZERO, UNLOADED)


def _gauge(reading: Reading) -> tuple[object, ...]:
    return reading.quantity, reading.member, reading.gauge, reading.x_m, reading.z_m


def _missing(rows: tuple[Row, ...], readings: list[Reading], bridge: Bridge) -> list[str]:
    """A note of the blanks: in a gauge that reads under another case, or in a whole row."""
    gauges = {_gauge(reading) for reading in readings}
    blanks: list[tuple[str, str]] = []
    for row in rows:
        is_empty = all(row[key] is None for key in QUANTITIES.values())
        for quantity, key in QUANTITIES.items():
            if row[key] is not None or key not in row.headings:
                continue
            try:
                member = Member(_member(row, quantity, bridge), quantity == "slip")
            except InputError:
                continue
            height = row["z_m"] if quantity == "strain" else None
            if is_empty or (quantity, member.number, row["gauge"], row["x_m"], height) in gauges:
                name, case = row["gauge"] or member, row["case"]
                english = f"{quantity} of {name} under {case} (row {row.number})"
                chinese = f"{case} 下 {name} 的{_CHINESE[quantity]}（第 {row.number} 行）"
                blanks.append((english, chinese))
    if not blanks:
        return []
    english, chinese = (listed(texts) for texts in zip(*blanks, strict=True))
    return [
        Text(f"Blank, and so taken as missing: {english}.", f"读数为空，按缺测处理：{chinese}。")
    ]


def _without_zero_and_unloaded_stages(readings: list[Reading], path: Path) -> list[Reading]:
    """Stage 0 is each gauge's initial reading; the unloaded stage goes with its last loaded one."""
    zero = {_gauge(each): each for each in readings if each.case is ZERO}
    readings = [
        _from_zero(each, zero[_gauge(each)]) if _gauge(each) in zero else each
        for each in readings
        if each.case is not ZERO
    ]
    loaded = [each for each in readings if each.case is not UNLOADED]
    order = sorted(range(len(loaded)), key=lambda i: (len(loaded[i].case), loaded[i].case))
    last = {_gauge(loaded[index]): index for index in order}
    for after in (each for each in readings if each.case is UNLOADED):
        index = last.get(_gauge(after))
        if index is None:
            raise InputError(f"{path}: row {after.row}: this gauge has no loaded reading; add one")
        if loaded[index].unloaded not in (None, after.value):
            raise InputError(
                f"{path}: row {after.row}: disagrees with the unloaded reading in row "
                f"{loaded[index].row}; keep one of them"
            )
        loaded[index] = replace(
            loaded[index], unloaded=after.value, unloaded_settlement_mm=after.settlement_mm
        )
    return loaded


def _from_zero(reading: Reading, zero: Reading) -> Reading:
    datum = {
        "value": zero.value,
        "unloaded": zero.value,
        "settlement_mm": zero.settlement_mm,
        "unloaded_settlement_mm": zero.settlement_mm,
    }
    given = {key: value for key in datum if (value := getattr(reading, key)) is not None}
    return replace(reading, **{key: _less(value, datum[key]) for key, value in given.items()})


def _refuse_impossible_sizes(readings: list[Reading], bridge: Bridge, path: Path) -> None:
    largest_mm = MM_PER_M * max(bridge.spans_m) / _SPAN_OVER_DEFLECTION
    for each in readings:
        if each.quantity != "strain" and abs(each.value) > largest_mm:
            raise InputError(
                f"{path}: row {each.row}: a {each.quantity} of {each.value:g} mm is over "
                f"1/{_SPAN_OVER_DEFLECTION} of the span; check the header's unit, or leave the "
                "cell blank if this marks a failed gauge"
            )


def _refuse_zeros(readings: list[Reading], path: Path) -> None:
    if not readings:
        raise InputError(f"{path}: holds no readings under load; fill in the blank cells")
    if not any(reading.value for reading in readings):
        raise InputError(f"{path}: the readings are all zero; give the change under load")
    # A sound joint does not slip, but a loaded girder always bends.
    moved: dict[tuple[str, str], bool] = {}
    for reading in readings:
        if reading.quantity != "slip":
            group = reading.quantity, reading.case
            moved[group] = moved.get(group, False) or reading.value != 0
    for (quantity, case), has_moved in moved.items():
        if not has_moved:
            raise InputError(
                f"{path}: the {quantity}s under {case!r} are all zero; give the change under "
                "load, or leave the cells blank"
            )
