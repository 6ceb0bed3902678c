"""Each joint's fitted slip and lost load transfer, as a table and a chart."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ...analytic.slab_series import WAVES, wave_actions
from ...models.arrays import Floats
from ...models.joints import joint_labels
from ...models.text import Text
from ...models.units import MM_PER_M
from ..charts import Chart, Series
from ..columns import CASE, VERDICT
from ..result import Result
from ..tables import Column, Table, plain_rows
from .fit import Fit
from .forms import section_in_span
from .judgement import Judgement
from .paper_steps import known
from .prediction import ALL_LOST
from .quantities import JOINT, SLIP

_STEP = 1e-6
_DAMAGED = Text("damaged", "损伤")
_NO_EVIDENCE = Text("no-evidence", "未见损伤证据")


class JointEstimate(NamedTuple):
    """`slip` in mm and the `lost` share are each the best value, then the ends of its interval.

    `case` could slip the joint most. `detectable` is the least loss that the test could show.
    """

    case: str
    slip: tuple[float, float, float]
    lost: tuple[float, float, float]
    detectable: float | None


def joint_estimates(judgement: Judgement) -> list[JointEstimate]:
    prediction = judgement.fitter.prediction
    shape = np.sin(prediction.intact.wavenumbers(WAVES) * section_in_span(prediction.bridge))
    waves, shape = WAVES[np.abs(shape) > 1e-9], shape[np.abs(shape) > 1e-9]
    actions = np.dstack([wave_actions(prediction.intact, each, waves) for each in prediction.loads])

    def slips(lost: Floats, scale: float) -> Floats:
        """Their sizes, `[case, joint]`."""
        slip = prediction.slabs(lost).solve(actions, waves).slip
        return np.abs(slip.T @ shape) * scale * MM_PER_M

    estimates, fit = [], judgement.best
    best = slips(fit.lost, fit.scale)
    reach = np.sqrt(judgement.rise) * _deviation(fit, slips) if judgement.damaged else 0 * best
    for joint in range(prediction.joints):
        low, high = judgement.interval(joint)
        sizes = np.array([best, slips(low.lost, low.scale), slips(high.lost, high.scale)])
        case = int(sizes[2, :, joint].argmax())
        sizes = sizes[:, case, joint]
        if joint in judgement.damaged and high.lost[joint] >= ALL_LOST:
            # A failed joint's share can go no higher, but its slip still varies with the rest.
            sizes = np.append(sizes, sizes[0] + reach[case, joint] * np.array([-1, 1])).clip(0)
        slip = sizes[0], sizes.min(), sizes.max()
        lost = fit.lost[joint], low.lost[joint], high.lost[joint]
        detectable = judgement.least_detectable(joint)
        estimates.append(JointEstimate(prediction.cases[case].name, slip, lost, detectable))
    return estimates


def _deviation(fit: Fit, effect: Callable[[Floats, float], Floats]) -> Floats:
    """The standard deviation of an effect of the shares and the scale, to first order.

    A share lies between 0 and 1, so its own deviation is at most a half.
    """
    count, value = len(fit.lost), effect(fit.lost, fit.scale)
    shares = np.flatnonzero(fit.loose[:count])
    steps = _STEP * np.eye(count)[shares]
    slopes = [(value - effect(fit.lost - step, fit.scale)) / _STEP for step in steps]
    slopes = np.array([*slopes, value / fit.scale])
    seen = fit.slopes[:, [*shares, count]]
    covariance = np.linalg.inv(seen.T @ seen + np.diag([4.0] * len(shares) + [0.0]))
    return np.sqrt(np.einsum("a...,ab,b...->...", slopes, covariance, slopes))


def describe_joints(
    judgement: Judgement, estimates: list[JointEstimate], paper_degrees: Floats
) -> Result:
    prediction = judgement.fitter.prediction
    labels = joint_labels(prediction.bridge.require_deck())
    detectable = np.array([np.nan if e.detectable is None else e.detectable for e in estimates])
    degrees = (
        prediction.degrees(judgement.best.lost),
        prediction.degrees(np.append(detectable, np.zeros(len(labels)))),
    )
    rows, details = [], []
    for joint, (label, each) in enumerate(zip(labels, estimates, strict=True)):
        verdict = _DAMAGED if joint in judgement.damaged else _NO_EVIDENCE
        paper = known(paper_degrees[joint])
        lost = None if each.lost[1:] == (0, ALL_LOST) else each.lost[0]
        rows.append((label, verdict, *each.slip, lost, each.detectable, paper))
        gauge = ", ".join(each.label for each in judgement.resting.get(joint, ())) or None
        details.append(
            (label, each.case, *each.lost[1:], *(known(d[joint]) for d in degrees), gauge)
        )
    joints = Table(
        "joints",
        Text("Joints", "铰缝评定"),
        (
            JOINT,
            VERDICT,
            Column(SLIP.key, Text("Slip, mm", "错动，mm"), 3),
            Column("slip_low_mm", Text("From, mm", "下限，mm"), 3),
            Column("slip_high_mm", Text("To, mm", "上限，mm"), 3),
            Column("lost_share", Text("Transfer lost", "传力损失"), 2),
            Column("detectable_share", Text("Least detectable", "最小可检损失"), 2),
            Column("paper_degree", Text("Paper's mean D", "原文平均 D"), 2),
        ),
        plain_rows(rows),
        Text(
            "Slip is at the reported section, with its 95% interval, in the case that could slip "
            "the joint most. No evidence is not proof of a sound joint: a loss below the least "
            "detectable may be missed, and where that is blank, even a failed joint may be. The "
            "transfer lost is blank where the readings allow anything from none to all.",
            "错动为最不利工况下计算截面处的值及其 95% 置信区间。未见损伤证据不等于铰缝完好："
            "小于最小可检损失的损伤可能漏检；该栏为空时，即使铰缝完全失效也可能漏检。"
            "读数对传力损失毫无约束时，传力损失一栏留空。",
        ),
    )
    detail = Table(
        "joint_details",
        Text("The fit of each joint in detail", "各铰缝拟合详情"),
        (
            JOINT,
            CASE,
            Column("lost_share_low", Text("Transfer lost, from", "传力损失下限"), 3),
            Column("lost_share_high", Text("To", "上限"), 3),
            Column("degree", Text("Fitted D", "拟合 D"), 5),
            Column("detectable_degree", Text("Least detectable D", "最小可检 D"), 5),
            Column("rests_on_gauge", Text("Rests on gauge", "仅依赖于测点")),
        ),
        plain_rows(details),
        detail=True,
    )
    slip, low, high = np.transpose([each.slip for each in estimates])
    others = [joint for joint in range(len(labels)) if joint not in judgement.damaged]
    at = judgement.damaged
    series = (
        Series(_NO_EVIDENCE, others, slip[others], "points", "analytic", low[others], high[others]),
        Series(_DAMAGED, at, slip[at], "points", "measured", low[at], high[at]),
    )
    chart = Chart(
        "joint-slips",
        Text("Fitted slip, with 95% intervals", "拟合错动及 95% 置信区间"),
        JOINT.title,
        Text("Slip, mm", "错动，mm"),
        tuple(each for each in series if np.size(each.x)),
        categories=labels,
    )
    return Result(bridge=prediction.bridge, tables=(joints, detail), charts=(chart,))
