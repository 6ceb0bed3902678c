"""Where the horizontal loads end up: their sizes, and the bearings' forces and movements."""

import numpy as np

from ...codes.bs5400.longitudinal import SKIDDING_KN
from ...models.forces import at_bearings
from ...models.text import Text
from ...models.units import MM_PER_M
from ..columns import X
from ..result import Result
from ..tables import Cell, Column, Table, plain_rows
from .actions import LOAD_NAMES
from .effects import UPLIFT, Side
from .horizontal import HorizontalLoads

_LOADS = (
    Column("load", Text("Load", "荷载")),
    Column("gust_m_per_s", Text("Gust, m/s", "阵风风速，m/s"), 2),
    Column("along_kN", Text("Along, kN", "纵向，kN"), 1),
    Column("across_kN", Text("Across, kN", "横向，kN"), 1),
    Column("vertical_kN", Text("Vertical, kN", "竖向，kN"), 1),
)
_BEARINGS = (
    X,
    Column("max_reaction_kN", Text("Most, kN", "最大反力，kN"), 0),
    Column("min_reaction_kN", Text("Least, kN", "最小反力，kN"), 0),
    Column("along_kN", Text("Along, kN", "纵向力，kN"), 0),
    Column("across_kN", Text("Across, kN", "横向力，kN"), 0),
    Column("rise_mm", Text("Rise, mm", "升温位移，mm"), 1),
    Column("fall_mm", Text("Fall, mm", "降温位移，mm"), 1),
    Column("long_term_mm", Text("Long-term, mm", "收缩徐变位移，mm"), 1),
)


def describe_bearings(loads: HorizontalLoads, fem: Side) -> Result:
    tables = _load_table(loads), _bearing_table(loads, fem)
    return Result(bridge=fem.girders.bridge, tables=tables, findings=_uplift(fem))


def _load_table(loads: HorizontalLoads) -> Table:
    length = loads.girders.bridge.length
    rows: list[tuple[Cell, ...]] = [
        (LOAD_NAMES[load], None, force, None, None) for load, force in loads.braking.items()
    ]
    rows.append((LOAD_NAMES["skidding"], None, SKIDDING_KN, SKIDDING_KN, None))
    for load, wind in loads.winds.items():
        totals = (length * part for part in (wind.longitudinal, wind.transverse, wind.vertical))
        rows.append((LOAD_NAMES[load], wind.gust, *totals))
    title = Text("Nominal braking, skidding and wind", "制动力、滑移力与风荷载标准值")
    return Table("horizontal_loads", title, _LOADS, tuple(rows))


def _bearing_table(loads: HorizontalLoads, fem: Side) -> Table:
    bridge = fem.girders.bridge
    sections = at_bearings(bridge.bearing_x, fem.girders.cuts).argmax(axis=1)

    def worst(field: str, *signs: int) -> np.ndarray:
        return fem.envelope("ULS", field, *signs).max(axis=0)[sections]

    forces = (
        worst("reaction", 1),
        -worst("reaction", -1),
        worst("along", 1, -1),
        worst("across", 1, -1),
    )
    long_term = loads.long_term_strain if fem.girders.review.shrinkage else None
    movements = [
        [None] * len(sections) if strain is None else loads.deck.movements(strain) * MM_PER_M
        for strain in (*(loads.thermal_strains or (None, None)), long_term)
    ]
    return Table(
        "bearing_lines",
        Text(
            "Bearing lines: ULS forces and nominal movements", "各支承线的 ULS 支座力与位移标准值"
        ),
        _BEARINGS,
        plain_rows(zip(bridge.bearing_x, *forces, *movements, strict=True)),
        note=Text(
            "Forces are on the worst bearing, but Across is on the whole line.",
            "横向力为整条支承线的合力，其余为最不利支座的力。",
        ),
    )


def _uplift(fem: Side) -> tuple[str, ...]:
    peak = min(fem.peaks(fem.combinations("ULS"), UPLIFT), key=lambda peak: round(peak.value, 3))
    if peak.value >= 0:
        return ()
    label, x = fem.girders.deck.labels[peak.girder], fem.girders.cuts[peak.section].x_m
    return (
        Text(
            f"{label} pulls on its bearing at x = {x:g} m with {-peak.value:.0f} kN in "
            f"{peak.design.name}; the analysis takes it as held down.",
            f"{peak.design.name} 组合下 {label} 在 x = {x:g} m 处出现 {-peak.value:.0f} kN 负反力；"
            "分析中假定支座可以受拉。",
        ),
    )
