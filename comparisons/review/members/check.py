"""Every member check of every girder, as tables and failures."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from ....codes.bs5400.combinations import combinations
from ....models.review_girder import Prestress
from ....models.text import Text, chinese
from ...columns import GIRDER, UNIT, X
from ...result import Result
from ...tables import Cell, Column, Table
from ..actions import Actions, worst_force
from ..effects import Side
from ..girders import Girders
from ..notes import uncombined
from ..tables import COMBINATION, LOADING
from .bending import flexure_trials
from .section import PrestressedSection
from .stresses import service_trials, tendon_trials, transfer_trials
from .trial import Outcome, Trial, governing
from .web import Web

_CHECK = Column("check", Text("Check", "验算项目"))
_COLUMNS = (
    _CHECK,
    Column("clause", Text("Clause", "条文")),
    GIRDER,
    X,
    COMBINATION,
    Column("demand", Text("Demand", "效应"), 2),
    Column("capacity", Text("Capacity", "抗力"), 2),
    UNIT,
    Column("utilisation", Text("Used", "利用率"), 2),
)
_INPUTS = Column("inputs", Text("Inputs", "计算参数"))
_PASSES = Column("passes", Text("Passes", "满足"))


def check_members(sides: Sequence[Side], prestress: Prestress) -> Result:
    girders, outcomes = sides[0].girders, governing(_trials(sides, prestress))
    worst = [
        max(
            (each for each in outcomes if each.check == check),
            key=lambda each: round(each.utilisation, 6),
        )
        for check in dict.fromkeys(each.check for each in outcomes)
    ]
    labels = girders.deck.labels
    tables = (
        Table(
            "governing_checks",
            Text("BS 5400-4 checks, each at its worst girder", "BS 5400-4 构件验算（最不利主梁）"),
            _COLUMNS,
            tuple(_row(girders, each) for each in worst),
            note=Text(
                "Under the OpenSees effects. In “torque, no steel needed” the capacity is the "
                "concrete's alone, at vtmin; past 1.00 the rectangle would need links and bars. "
                "A dash under Used is a demand with no capacity.",
                "采用有限元效应。“抗扭（无需配筋）”的抗力为素混凝土在 vtmin 时的扭矩，"
                "利用率超过 1.00 时该矩形须配抗扭箍筋与纵筋。利用率为“-”表示有效应而无抗力。",
            ),
        ),
        Table(
            "governing_check_inputs",
            Text("Inputs of the governing BS 5400-4 checks", "BS 5400-4 控制验算的计算参数"),
            (_CHECK, GIRDER, _INPUTS, LOADING),
            tuple(
                (each.check.title, labels[each.girder], each.inputs, each.loading) for each in worst
            ),
            detail=True,
        ),
        Table(
            "member_checks",
            Text("BS 5400-4 checks of every girder", "各主梁 BS 5400-4 构件验算"),
            (*_COLUMNS, _PASSES, _INPUTS, LOADING),
            tuple(
                (*_row(girders, each), each.passes, each.inputs, each.loading) for each in outcomes
            ),
            detail=True,
        ),
    )
    failures = tuple(_failure(girders, each, outcomes) for each in worst if not each.passes)
    return Result(
        bridge=girders.bridge,
        failures=failures,
        findings=() if failures else (_all_pass(girders, worst),),
        notes=(_spacing(girders),),
        tables=tables,
    )


def _trials(sides: Sequence[Side], prestress: Prestress) -> Iterator[Trial]:
    """At a pier of girders made continuous, both the girder's end and the joint are checked.

    The thin web is the weaker at ULS, but an end block dilutes the prestress: stresses take both.
    """
    girders, actions = sides[0].girders, sides[0].actions
    section = PrestressedSection(girders, prestress)
    yield from _ultimate_trials(section, actions)
    if girders.review.made_continuous:
        yield from _ultimate_trials(PrestressedSection(girders, prestress, joints=True), actions)
    for side in sides:
        stressed = PrestressedSection(side.girders, prestress)
        for combination in side.combinations("SLS"):
            yield from service_trials(stressed, side.actions, combination)
        yield from transfer_trials(stressed, side.actions)
    yield from tendon_trials(section)


def _ultimate_trials(section: PrestressedSection, actions: Actions) -> Iterator[Trial]:
    for combination in combinations("ULS", actions):
        yield from flexure_trials(section, actions, combination)
        for field in ("shear", "moment", "torque"):
            for sign in (1, -1):
                web = Web(section, worst_force(actions, combination, field, sign))
                yield from web.shear_trials()
                yield from web.torsion_trials()


def _spacing(girders: Girders) -> Text:
    gap = np.diff(girders.x).max()
    return Text(
        f"The member checks have sections of their own, at most {gap:.2f} m apart, so a demand may "
        "exceed the tabulated design effect.",
        f"构件验算另取截面，间距不大于 {gap:.2f} m，故其效应可能大于表列设计效应。",
    )


def _row(girders: Girders, outcome: Outcome) -> tuple[Cell, ...]:
    check = outcome.check
    return (
        check.title,
        check.clause,
        girders.deck.labels[outcome.girder],
        girders.cuts[outcome.section].x_m,
        outcome.combination,
        outcome.demand,
        outcome.capacity,
        check.unit,
        outcome.utilisation if math.isfinite(outcome.utilisation) else None,
    )


def _failure(girders: Girders, worst: Outcome, outcomes: Sequence[Outcome]) -> Text:
    check, labels = worst.check, girders.deck.labels
    failing = [labels[each.girder] for each in outcomes if each.check == check and not each.passes]
    label, x = labels[worst.girder], girders.cuts[worst.section].x_m
    demand, capacity = f"{worst.demand:.2f}", f"{worst.capacity:z.2f} {check.unit}"
    return Text(
        f"BS 5400-4 {check.clause}, {check.title}, fails on {', '.join(failing)}: {demand} "
        f"against {capacity} on {label} at x = {x:.2f} m ({worst.combination}).",
        f"BS 5400-4 第 {check.clause} 条{chinese(check.title)}验算不满足（{'、'.join(failing)}）："
        f"{label} 在 x = {x:.2f} m 处效应为 {demand}，抗力为 {capacity}"
        f"（{chinese(worst.combination)}）。",
    )


def _all_pass(girders: Girders, worst: Sequence[Outcome]) -> Text:
    nearest = max(worst, key=lambda each: each.utilisation)
    title, label = nearest.check.title, girders.deck.labels[nearest.girder]
    en = (
        f"Every girder passes the {len(worst)} BS 5400-4 checks that were made; the nearest to its "
        f"limit is {title} on {label}, at {nearest.utilisation:.2f}."
    )
    zh = (
        f"各主梁均满足已进行的 {len(worst)} 项 BS 5400-4 验算；最接近限值的是 {label} 的"
        f"{chinese(title)}，利用率 {nearest.utilisation:.2f}。"
    )
    if keys := uncombined(girders.bridge):
        en += f" No girder was checked under {' or '.join(keys)}."
        zh += f"未验算主梁在 {'、'.join(keys)} 作用下的情况。"
    return Text(en, zh)
