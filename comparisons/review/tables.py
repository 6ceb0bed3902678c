"""The design effects as tables and a chart."""

import numpy as np

from ...codes.bs5400.combinations import (
    PERMANENT_LOADS,
    Combination,
)
from ...models.forces import Forces
from ...models.text import Text, chinese
from ..charts import Chart, Series
from ..columns import EFFECT, FEM, FEM_TITLE, GIRDER, SOURCE, UNIT, X
from ..tables import Cell, Column, Table, plain_rows
from .actions import LOAD_NAMES
from .effects import (
    HOGGING,
    REACTION,
    SAGGING,
    SHEAR,
    TORQUE,
    UPLIFT,
    Effect,
    Side,
    compared_effects,
)

COMBINATION = Column("combination", Text("Combination", "组合"))
LOADING = Column("loading", Text("γfL × load", "γfL × 荷载"))
_HAND_TITLE = Text("Line beam", "单梁法")


def combination_table(fem: Side, hand: Side) -> Table:
    """The deck's worst girder in each combination, as in Xiao (2021), table 3."""

    def row(combination: Combination, effect: Effect) -> tuple[Cell, ...]:
        peak = max(fem.peaks([combination], effect), key=lambda peak: round(abs(peak.value), 3))
        by_hand = next(p for p in hand.peaks([combination], effect) if p.girder == peak.girder)
        terms = peak.design.terms(peak.girder, peak.section)
        names = [LOAD_NAMES[load] for load, *_ in terms if load not in PERMANENT_LOADS]
        led_by = Text(", ".join(names), "、".join(map(chinese, names)))
        label, x = fem.girders.deck.labels[peak.girder], fem.girders.cuts[peak.section].x_m
        what = combination.name, *effect.name_and_unit
        return *what, peak.value, by_hand.value, label, x, led_by

    columns = (
        COMBINATION,
        EFFECT,
        UNIT,
        Column(FEM, FEM_TITLE, 0),
        Column("analytic", _HAND_TITLE, 0),
        GIRDER,
        X,
        Column("transient_loads", Text("Transient loads", "可变作用")),
    )
    effects = compared_effects(fem.girders)
    return Table(
        "combinations",
        Text("BS 5400 combinations, at the worst girder", "BS 5400 荷载组合（最不利主梁）"),
        columns,
        tuple(row(each, effect) for effect in effects for each in fem.combinations()),
        note=Text(
            "With γf3. Both values are for the girder that is worst in OpenSees.",
            "已计入 γf3。两列数值均对应有限元结果中最不利的主梁。",
        ),
    )


def design_table(fem: Side, hand: Side) -> Table:
    labels, cuts = fem.girders.deck.labels, fem.girders.cuts
    rows = [
        (
            combination.name,
            labels[peak.girder],
            *effect.name_and_unit,
            side.source,
            peak.value,
            cuts[peak.section].x_m,
            peak.design.describe(peak.girder, peak.section),
        )
        for combination in fem.combinations()
        for effect in (SAGGING, HOGGING, SHEAR, TORQUE, REACTION, UPLIFT)
        for side in ((fem,) if effect is TORQUE else (fem, hand))
        for peak in side.peaks([combination], effect)
    ]
    value = Column("value", Text("Design value", "设计值"), 1)
    return Table(
        "design_effects",
        Text("Design effects of every girder", "各主梁设计效应"),
        (COMBINATION, GIRDER, EFFECT, UNIT, SOURCE, value, X, LOADING),
        tuple(rows),
        detail=True,
    )


def nominal_table(fem: Side, hand: Side) -> Table:
    """Each load's unfactored range at the reported section, from which to redo the sums."""
    girders = fem.girders
    section = int(np.abs(girders.x - girders.bridge.report_x).argmin())
    rows = []
    for side in (fem, hand):
        for load, action in side.actions.items():
            forces = Forces(*action.forces[..., section].swapaxes(0, 1))
            ranges = forces.moment.max(0), forces.moment.min(0), np.abs(forces.tension).max(0)
            rows += [
                (LOAD_NAMES[load], label, side.source, girders.cuts[section].x_m, *values)
                for label, *values in zip(girders.deck.labels, *ranges, strict=True)
            ]
    columns = (
        Column("load", Text("Load", "荷载")),
        GIRDER,
        SOURCE,
        X,
        Column("max_moment_kNm", Text("Largest moment, kN·m", "最大弯矩，kN·m"), 1),
        Column("min_moment_kNm", Text("Least moment, kN·m", "最小弯矩，kN·m"), 1),
        Column("axial_kN", Text("Axial force, kN", "轴力，kN"), 1),
    )
    title = Text("Nominal effects at the reported section", "报告截面的荷载效应标准值")
    return Table("nominal_effects", title, columns, plain_rows(rows), detail=True)


def moment_chart(fem: Side, hand: Side) -> Chart:
    """The ultimate moments along the girder that sags most."""
    girder = int(fem.envelope("ULS", "moment", 1).max(axis=1).round(3).argmax())
    label, x = fem.girders.deck.labels[girder], fem.girders.x
    series = tuple(
        Series(
            name,
            x,
            sign * side.envelope("ULS", "moment", sign)[girder],
            role="fem" if side is fem else "analytic",
        )
        for side, name in ((fem, FEM_TITLE), (hand, _HAND_TITLE))
        for sign in (1, -1)
    )
    title = Text(f"ULS moment envelope of {label}", f"{label} 承载能力极限状态弯矩包络图")
    moment = Text("Moment, kN·m", "弯矩，kN·m")
    return Chart(f"design-moments-{label}", title, "x, m", moment, series, y_down=True)
