"""Load shares from measured deflections."""

import numpy as np

from ...analytic.girder_effects import equivalent_stiffnesses
from ...models.arrays import Floats
from ...models.bridge import Bridge
from ...models.loads import LoadCase
from ...models.text import Text
from ..columns import CASE, GIRDER
from ..result import Result
from ..tables import Column, Table, plain_rows

# Outside these ratios of measured to computed movement, an input is more likely wrong.
CREDIBLE_RATIOS = 0.3, 1.5


def measured_shares(bridge: Bridge, deflections: Floats, weighted: bool = True) -> Floats | None:
    """η_i = k_i f_i / Σ k f, or None when the readings cancel.

    Qian and Su's eq. 8 is the case k = 1, which takes a soft girder's large deflection for a large
    load. So k is each girder's stiffness unless `weighted` is off.
    """
    loads = deflections * (equivalent_stiffnesses(bridge) if weighted else 1.0)
    return loads / loads.sum() if abs(loads.sum()) > 0.01 * np.abs(loads).sum() else None


def doubts_about_readings(case: LoadCase, expected_mm: Floats) -> list[str]:
    """A note if the readings, as a whole, have the wrong sign or are far from the model's size."""
    if case.measured_deflections_mm is None or not expected_mm.any():
        return []
    ratio = expected_mm @ case.measured_deflections_mm / (expected_mm @ expected_mm)
    if CREDIBLE_RATIOS[0] <= ratio <= CREDIBLE_RATIOS[1]:
        return []
    return [
        Text(
            f"Case {case.name}: the measured deflections are {ratio:.2g} times those of OpenSees. "
            "Check their sign (downward is positive), their unit and the loads.",
            f"工况 {case.name}：实测挠度为有限元值的 {ratio:.2g} 倍。"
            "请核对正负号（向下为正）、单位和荷载。",
        )
    ]


def describe_measured(bridge: Bridge) -> Result:
    """Measured factors both ways, for the cases that have readings."""
    rows = []
    for case in bridge.load_cases:
        if case.measured_deflections_mm is None:
            continue
        readings = np.array(case.measured_deflections_mm)
        factors = [
            [None] * len(readings) if shares is None else shares * (case.vehicles or 1)
            for shares in (
                measured_shares(bridge, readings, weighted) for weighted in (False, True)
            )
        ]
        girders = zip(bridge.require_deck().labels, readings, *factors, strict=True)
        rows += [(case.name, *girder) for girder in girders]
    table = Table(
        "measured_factors",
        Text("Measured distribution", "实测横向分布"),
        (
            CASE,
            GIRDER,
            Column("deflection_mm", Text("Deflection, mm", "挠度，mm"), 3),
            Column("unweighted", Text("By deflection alone", "仅按挠度"), 3),
            Column("weighted", Text("Weighted by stiffness", "按刚度加权"), 3),
        ),
        plain_rows(rows),
        Text(
            "Shares, times the case's vehicles. Deflection alone is Qian and Su's eq. 9, and holds "
            "for equal girders only; the comparisons show the weighted value.",
            "表中为分配比例乘以工况的车列数。仅按挠度即钱若霖、苏佩的式 (9)，"
            "只适用于等刚度主梁；对比中采用加权值。",
        ),
    )
    return Result(bridge=bridge, tables=(table,) if rows else ())
