"""Gauge readings from a load test."""

from dataclasses import dataclass
from typing import Literal

Quantity = Literal["deflection", "strain", "slip"]


@dataclass(frozen=True, kw_only=True)
class Reading:
    """One gauge under one load case or stage, as a change from its reading before the test.

    Deflection (downward) and slip (left slab down) are in mm, and strain (tension) in microstrain.
    `member` is the girder's number, or for slip the joint's; a bare beam is girder 1.
    `settlement_mm` is the supports' settlement, interpolated to the gauge.
    `z_m` is a strain gauge's height above the soffit; None is on the soffit.
    `load_kN` is the load that the table gives for a bare beam's stage.
    """

    case: str
    quantity: Quantity
    member: int
    value: float
    row: int
    gauge: str | None = None
    x_m: float | None = None
    z_m: float | None = None
    unloaded: float | None = None
    settlement_mm: float | None = None
    unloaded_settlement_mm: float | None = None
    load_kN: float | None = None


@dataclass(frozen=True)
class Readings:
    """Readings with no two for one gauge and case, and notes on how the file was understood."""

    rows: tuple[Reading, ...]
    notes: tuple[str, ...] = ()
