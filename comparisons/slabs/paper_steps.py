"""The paper's damage degree, case by case and averaged."""

import numpy as np

from ...analytic.damage_degree import DamageDegrees, damage_degrees
from ...analytic.slab_series import wave_actions
from ...models.arrays import Floats
from ...models.joints import joint_labels
from ...models.text import Text
from ...models.units import MM_PER_M
from ..columns import CASE
from ..result import Result
from ..tables import Column, Table, plain_rows
from .prediction import Prediction
from .quantities import JOINT


def paper_degrees(prediction: Prediction) -> dict[str, DamageDegrees]:
    """For each case that has every slab's deflection at one section, and a net load."""
    intact, found, middle = prediction.intact, {}, prediction.bridge.report_x
    for case, loads in zip(prediction.cases, prediction.loads, strict=True):
        read = [o for o in prediction.observed if o.case == case.name and not o.gauge.slip]
        actions = wave_actions(intact, loads, [1])[0]
        for x in sorted({each.gauge.x for each in read}, key=lambda x: abs(x - middle)):
            slabs = [
                [each.value for each in read if (each.gauge.member, each.gauge.x) == (slab, x)]
                for slab in range(len(intact.EI))
            ]
            deflections = np.array([np.mean(values) if values else np.nan for values in slabs])
            if abs(intact.EI @ deflections) > 0 and actions[: len(slabs)].sum():
                found[case.name] = damage_degrees(intact, actions, deflections)
                break
    return found


def mean_degrees(cases: dict[str, DamageDegrees], joints: int) -> Floats:
    """The mean of the clipped D, as in the paper's figure 21; NaN where no case gives one."""
    degrees = np.reshape([case.degree for case in cases.values()], (-1, joints))
    counts = np.isfinite(degrees).sum(axis=0)
    return np.divide(np.nansum(degrees, 0), counts, out=np.full(joints, np.nan), where=counts > 0)


def known(value: float) -> float | None:
    return float(value) if np.isfinite(value) else None


def describe_paper(prediction: Prediction, cases: dict[str, DamageDegrees]) -> Result:
    bridge = prediction.bridge
    labels = joint_labels(bridge.require_deck())
    if not cases:
        note = Text(
            "No case has a deflection for every slab at one section, so the paper's D is left out.",
            "没有任何工况在同一截面给出全部板的挠度，故不计算原文的损伤度 D。",
        )
        return Result(bridge=bridge, notes=(note,))
    rows = [
        (name, label, shear, slip * MM_PER_M, known(degree), known(raw), raw < 0 or raw > 1)
        for name, case in cases.items()
        for label, degree, shear, slip, raw in zip(labels, case.degree, *case, strict=True)
    ]
    table = Table(
        "damage_degrees",
        Text("Damage degree D by the six steps of Xiang et al.", "按项长生等六步法计算的损伤度 D"),
        (
            CASE,
            JOINT,
            Column("shear_kN_per_m", Text("Shear, kN/m", "剪力，kN/m"), 2),
            Column("slip_mm", Text("Slip, mm", "错动，mm"), 3),
            Column("degree", "D", 3),
            Column("unclipped", Text("Before clipping", "截断前"), 4),
            Column("clipped", Text("Clipped", "是否截断")),
        ),
        plain_rows(rows),
        Text(
            "D compares the slip with an intact joint's, which is far below any gauge's noise, so "
            "a sound joint can show D near 1. D above 1 means slip against the shear, which no "
            "joint can do. The steps assume a right, simple span; a hinge has no D.",
            "D 由错动与完好铰缝的错动之比得到，而后者远小于测量误差，故完好铰缝的 D 也可能接近 1。"
            "D 大于 1 表示错动与剪力反向，这在物理上不可能。该步骤假定正交简支；理想铰没有 D。",
        ),
    )
    slips = MM_PER_M * np.abs([case.slip for case in cases.values()]).max(axis=0)
    places = [
        f"{labels[joint]} ({slips[joint]:.2f} mm)" for joint in sorted(np.argsort(-slips)[:2])
    ]
    finding = Text(
        f"The paper's steps, which take every reading as exact, put the largest slip at "
        f"{' and '.join(places)}.",
        f"原文步骤将所有读数视为精确值，得到的最大错动位于 {' 和 '.join(places)}。",
    )
    return Result(bridge=bridge, tables=(table,), findings=(finding,))
