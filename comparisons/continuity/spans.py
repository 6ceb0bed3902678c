"""Whether the girder and the slab stay uncracked outside the joints, as every method assumes."""

from typing import NamedTuple

import numpy as np

from ...fem.staged.history import History
from ...models.continuity.staging import Staging
from ...models.text import Text
from ...models.units import KPA_PER_MPA
from ..tables import Column, Table, plain_rows
from .labels import AGE, PARTS, days
from .risk import first_age_at_risk

_ANYWHERE, _AT_PIER = Text("anywhere", "全长"), Text("beside a joint", "接缝两侧")


class Tension(NamedTuple):
    """Where and when a concrete comes nearest to its strength, or goes furthest past it. In MPa."""

    concrete: Text
    place: Text
    x: float
    age: float
    stress: float
    strength: float
    first_at_risk: float | None


def span_tensions(staging: Staging, model: History) -> list[tuple[Tension, Tension]]:
    """For the girder and then any slab: the worst anywhere, and the worst beside a joint."""
    at_pier = np.isclose(model.x[:, None], np.cumsum(staging.spans)[:-1]).any(axis=1)

    def worst(index: int, place: Text) -> Tension:
        part = staging.parts[index]
        steps = np.flatnonzero(model.ages >= part.start)
        places = at_pier if place is _AT_PIER else slice(None)
        ages, stresses = model.ages[steps], model.tension[steps, index][:, places]
        strength = part.tensile_strength(ages)
        ratios = stresses / strength[:, None]
        step, at = divmod(int(ratios.round(6).argmax()), ratios.shape[1])
        stress, limit = stresses[step, at] / KPA_PER_MPA, strength[step] / KPA_PER_MPA
        first = first_age_at_risk(ages, ratios.max(axis=1))
        return Tension(PARTS[index], place, model.x[places][at], ages[step], stress, limit, first)

    return [(worst(at, _ANYWHERE), worst(at, _AT_PIER)) for at in range(len(staging.parts))]


def span_finding(worst: Tension, beside: Tension) -> Text:
    """For a concrete that passes its strength."""
    name, first = worst.concrete, days(worst.first_at_risk or worst.age)
    return Text(
        f"The {name} itself passes its tensile strength at {first} days. At worst it has "
        f"{worst.stress:.2f} MPa against {worst.strength:.2f}, at x = {worst.x:.1f} m and "
        f"{days(worst.age)} days; beside a joint it has {beside.stress:z.2f} MPa. Every method "
        "here keeps the spans uncracked.",
        f"{name.zh}自身在龄期 {first} d 超过抗拉强度；最不利处（x = {worst.x:.1f} m，龄期 "
        f"{days(worst.age)} d）拉应力为 {worst.stress:.2f} MPa，抗拉强度为 {worst.strength:.2f} "
        f"MPa；接缝两侧为 {beside.stress:z.2f} MPa。此处各方法均按跨内不开裂计算。",
    )


def span_table(tensions: list[tuple[Tension, Tension]], until: float) -> Table:
    columns = (
        Column("concrete", Text("Concrete", "部位")),
        Column("place", Text("Where", "范围")),
        Column("x_m", "x, m", 1),
        Column(AGE.key, AGE.title, 0),
        Column("stress_MPa", Text("Stress", "应力"), 2),
        Column("tensile_strength_MPa", Text("Strength", "抗拉强度"), 2),
        Column("first_age_at_risk_d", Text("First at risk, d", "最早开裂龄期，d"), 0),
    )
    title = Text(
        f"Worst tension outside the joints up to {days(until)} days, MPa",
        f"至龄期 {days(until)} d 接缝以外的最不利拉应力，MPa",
    )
    note = Text(
        "From the OpenSees fibres, with restrained shrinkage and with the full prestress at the "
        "girders' ends. Traffic and temperature are not included.",
        "取自 OpenSees 纤维应力，计入收缩约束，梁端按全部预加力计；未计入汽车荷载和温度作用。",
    )
    rows = plain_rows(tuple(each) for pair in tensions for each in pair)
    return Table("span_tensions", title, columns, rows, note)
