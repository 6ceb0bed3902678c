"""Distribution factors from a line of gauges across the deck."""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from ...models.arrays import Floats
from ...models.bridge import Bridge
from ...models.stiffness import stiffness_profiles
from ...models.text import Text
from ..columns import CASE, GIRDER, X
from ..decks.measured import measured_shares
from ..result import Result
from ..tables import Column, Table, plain_rows
from .calibration import Calibration
from .observations import QUANTITIES, Gauge

_COLUMNS = (
    CASE,
    Column("quantity", Text("From", "依据")),
    X,
    GIRDER,
    Column("unweighted", Text("Readings alone", "仅按读数"), 3),
    Column("weighted", Text("By stiffness", "按刚度加权"), 3),
    Column("theoretical", Text("Theory", "理论值"), 3),
)
_NOTE = Text(
    "Shares, times the case's vehicles. A soft girder moves more and carries less, so the "
    "readings are also weighted by the fitted stiffness, or the file's if the fit is incomplete.",
    "表中为分配比例乘以工况的车列数。刚度小的梁变形大而受力小，故另按反算刚度加权；"
    "反算刚度不全时按输入刚度加权。",
)
_NONE = Text(
    "Measured distribution factors need a sound gauge on every girder at one section.",
    "计算实测横向分布系数需要同一截面的每片主梁都有可靠读数。",
)


def describe_distribution(
    bridge: Bridge, fitted: Bridge, calibrations: Sequence[Calibration]
) -> Result:
    """`fitted` is the bridge with the stiffness that the readings show."""
    labels, rows = bridge.require_deck().labels, []
    lines: dict[tuple[str, str, float], dict[int, list[Calibration]]] = {}
    for each in calibrations:
        gauge = each.observation.gauge
        key = each.observation.case, gauge.quantity, gauge.x
        lines.setdefault(key, defaultdict(list))[gauge.girder].append(each)
    for (case, quantity, x), line in lines.items():
        if len(line) < len(labels):
            continue
        means = np.array([_lowest_mean(bridge, line[girder]) for girder in sorted(line)])
        if not np.isfinite(means).all():
            continue
        measured, expected = means.T
        columns = (
            measured_shares(bridge, measured, weighted=False),
            _weighted_shares(fitted, quantity, x, measured),
            _weighted_shares(bridge, quantity, x, expected),
        )
        vehicles = bridge.load_case(case).vehicles or 1
        factors = ([None] * len(labels) if each is None else each * vehicles for each in columns)
        rows += [
            (case, QUANTITIES[quantity], x, *row) for row in zip(labels, *factors, strict=True)
        ]
    if not rows:
        return Result(bridge=bridge, notes=(_NONE,))
    title = Text("Measured distribution factors", "实测横向分布系数")
    table = Table("measured_distribution", title, _COLUMNS, plain_rows(rows), _NOTE, len(rows) > 40)
    return Result(bridge=bridge, tables=(table,))


def _lowest_mean(bridge: Bridge, readings: Sequence[Calibration]) -> Floats:
    """Measured and theoretical, over a girder's lowest gauges. Strain becomes curvature."""
    gauge: Gauge = min((each.observation.gauge for each in readings), key=lambda gauge: gauge.z)
    lowest = [each for each in readings if each.observation.gauge.z == gauge.z]
    mean = np.mean([(each.observation.elastic, each.expected) for each in lowest], axis=0)
    if gauge.quantity == "deflection":
        return mean
    arm = (bridge.sections[gauge.girder - 1].soffit_to_centroid or 0.0) - gauge.z
    return mean / arm if arm else mean * np.nan


def _weighted_shares(bridge: Bridge, quantity: str, x: float, values: Floats) -> Floats | None:
    if quantity == "deflection":
        return measured_shares(bridge, values)
    moments = values * np.array([profile.at(x) for profile in stiffness_profiles(bridge)])
    return measured_shares(bridge, moments, weighted=False)
