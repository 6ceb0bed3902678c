"""What damage does to the slabs' distribution factors, and where to load the deck next."""

import numpy as np

from ...analytic.slab_series import wave_actions
from ...codes.jtg_d60.lanes import TO_KERB_M, TRACK_M, width_needed, worst_placement
from ...models.bridge import Bridge
from ...models.influence import InfluenceLines
from ...models.joints import joint_labels
from ...models.text import Text
from ..columns import GIRDER
from ..result import Result
from ..tables import Column, Table, plain_rows
from .judgement import Judgement
from .quantities import JOINT

# A test truck keeps its wheel this far from the joint, so that a tyre does not bridge it.
_CLEAR_OF_JOINT_M = 0.3


def describe_consequences(bridge: Bridge, judgement: Judgement) -> Result:
    deck = bridge.require_deck()
    kerbs = deck.carriageway_m or (0.0, deck.width)
    notes: list[str] = []
    if kerbs[1] - kerbs[0] < width_needed(1):
        note = Text(
            "No JTG D60 vehicle fits on the deck, so factors and truck places are left out.",
            "桥面宽度不足以布置 JTG D60 车辆，故不给出横向分布系数和加载位置。",
        )
        return Result(bridge=bridge, notes=(note,))
    if deck.carriageway_m is None:
        notes.append(
            Text(
                "Factors and truck places assume kerbs at the edges; set deck.carriageway_m.",
                "横向分布系数和加载位置假定路缘位于桥面边缘；可设置 deck.carriageway_m。",
            )
        )
    result = Result(bridge=bridge, notes=tuple(notes))
    return result + _factors(bridge, judgement, kerbs) + _next_tests(bridge, judgement, kerbs)


def _factors(bridge: Bridge, judgement: Judgement, kerbs: tuple[float, float]) -> Result:
    prediction, labels = judgement.fitter.prediction, bridge.require_deck().labels
    vehicles = 2 if kerbs[1] - kerbs[0] >= width_needed(2) else 1
    decks = prediction.intact, prediction.slabs(judgement.settled.lost)
    lines = [slabs.influence_lines() for slabs in decks]
    lines.append(InfluenceLines(lines[0].y, np.repeat(np.eye(len(labels)), 2, axis=1)))
    intact, now, alone = (worst_placement(each, kerbs, vehicles).factors for each in lines)
    table = Table(
        "slab_factors",
        Text("Distribution factors", "横向分布系数"),
        (
            GIRDER,
            Column("intact", Text("Intact", "完好"), 3),
            Column("now", Text("Now", "现状"), 3),
            Column("alone", Text("Acting alone", "单板受力"), 3),
        ),
        plain_rows(zip(labels, intact, now, alone, strict=True)),
        Text(
            f"½Ση for {vehicles} JTG D60 vehicle(s), by one sine wave on a right deck. Now counts "
            "only the joints that are judged damaged.",
            f"按正交桥、单项正弦荷载计算的 {vehicles} 列 JTG D60 车辆的 ½Ση。"
            "现状仅计入判定为损伤的铰缝。",
        ),
    )
    worst = int(np.argmax(now - intact))
    label, values = labels[worst], (intact[worst], now[worst], alone[worst])
    finding = Text(
        "{} gains most load: its distribution factor goes from {:.3f} to {:.3f}; acting alone it "
        "would be {:.3f}.".format(label, *values),
        "{} 的荷载增加最多：横向分布系数由 {:.3f} 变为 {:.3f}；单板受力时为 {:.3f}。".format(
            label, *values
        ),
    )
    return Result(bridge=bridge, tables=(table,), findings=(finding,) if judgement.damaged else ())


def _next_tests(bridge: Bridge, judgement: Judgement, kerbs: tuple[float, float]) -> Result:
    """All that a joint's slip does to the readings is in proportion to the shear across it."""
    prediction, labels = judgement.fitter.prediction, joint_labels(bridge.require_deck())
    slabs = prediction.slabs(judgement.settled.lost)
    knots = slabs.joints.knots
    shear = InfluenceLines(knots, slabs.solve(slabs.actions(knots)).shear[0])
    tested = np.transpose([wave_actions(slabs, loads, [1])[0] for loads in prediction.loads])
    heaviest = np.abs(tested[: len(slabs.EI)].sum(axis=0)).max() or 1.0
    so_far = np.abs(slabs.solve(tested).shear[0]).max(axis=1) / heaviest

    first, last = kerbs[0] + TO_KERB_M, kerbs[1] - TO_KERB_M - TRACK_M
    rows, findings = [], []
    for joint, (label, y) in enumerate(zip(labels, slabs.joints.y, strict=True)):
        beside = y + np.add.outer([-_CLEAR_OF_JOINT_M, _CLEAR_OF_JOINT_M], [0, -TRACK_M]).ravel()
        wheels = np.clip(np.append(beside, [first, last]), first, last)[:, None] + [0, TRACK_M]
        clear = np.abs(wheels - y).min(axis=1) > _CLEAR_OF_JOINT_M - 1e-9
        wheels = wheels[clear] if clear.any() else wheels
        passed = np.abs(shear.at(wheels)[joint].mean(axis=1))
        left, right = wheels[passed.argmax()]
        rows.append((label, left, right, passed.max(), so_far[joint]))
        if joint in _doubtful(judgement):
            x = sum(bridge.span_around(bridge.report_x)) / 2
            findings.append(
                Text(
                    f"To test {label}, put a slip gauge across it and the heavy axle at "
                    f"x = {x:g} m, with its wheels at y = {left:.2f} and {right:.2f} m.",
                    f"复测 {label} 时，请跨缝布置错动计，将重轴置于 x = {x:g} m，"
                    f"车轮位于 y = {left:.2f} m 和 {right:.2f} m。",
                )
            )
    table = Table(
        "next_tests",
        Text("The best place of a truck for each joint", "检验各铰缝的最佳加载位置"),
        (
            JOINT,
            Column("left_wheel_y_m", Text("Left wheel y, m", "左轮 y，m"), 2),
            Column("right_wheel_y_m", Text("Right wheel y, m", "右轮 y，m"), 2),
            Column("shear_share", Text("Share that crosses it", "过缝荷载比例"), 2),
            Column("tested_share", Text("Most in this test", "本次试验最大值"), 2),
        ),
        plain_rows(rows),
    )
    return Result(bridge=bridge, tables=(table,), findings=tuple(findings))


def _doubtful(judgement: Judgement) -> set[int]:
    doubtful = {*judgement.resting, *judgement.masked, *judgement.unplaced}
    doubtful.update(*(each.joints for each in judgement.rivals))
    if gauge := judgement.suspect:
        doubtful |= {gauge.member} if gauge.slip else {gauge.member - 1, gauge.member}
    return doubtful - (set(judgement.damaged) - set(judgement.resting))
