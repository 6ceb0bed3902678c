"""The loads of clause 4.3, and the design moment of a girder as a hand calculation finds it."""

import math
from typing import NamedTuple

import numpy as np

from ...models.arrays import Floats
from ...models.bridge import Bridge
from ...models.errors import InputError
from ...models.influence import InfluenceLines
from ...models.traffic import Traffic
from ...models.vehicle import Vehicle
from .factors import crowded_strips, traffic_and_kerbs, vehicle_factors
from .lanes import TRACK_M

SHEAR_FACTOR = 1.2


def lane_load(traffic: Traffic, span: float) -> tuple[float, float]:
    """qk in kN/m, and Pk in kN for moments, on a span in metres (clause 4.3.1)."""
    least = 180.0 if traffic.code.endswith("2004") else 270.0
    share = 0.75 if traffic.load_class == "II" else 1.0
    return share * 10.5, share * float(np.interp(span, (5.0, 50.0), (least, 360.0)))


def crowd_pressure(span: float) -> float:
    """kPa: 3.0 up to 50 m. The fall to 2.5 at 150 m is unconfirmed."""
    return float(np.interp(span, (50.0, 150.0), (3.0, 2.5)))


def jtg_vehicle() -> Vehicle:
    """The 550 kN vehicle of clause 4.3.1, alike in both editions and both classes."""
    return Vehicle(
        name="vehicle",
        axles_kN=(30.0, 120.0, 120.0, 140.0, 140.0),
        spacings_m=(3.0, 1.4, 7.0, 1.4),
        wheels_m=(-TRACK_M / 2, TRACK_M / 2),
    )


def impact_factor(frequency_Hz: float) -> float:
    """μ from the fundamental frequency (clause 4.3.2)."""
    if frequency_Hz < 1.5:
        return 0.05
    return 0.45 if frequency_Hz > 14 else 0.1767 * math.log(frequency_Hz) - 0.0157


class DesignMoment(NamedTuple):
    """Midspan moments in kN·m. `factors`, with the multi-lane factor, and the last two are per
    girder; `lane_kNm` is one whole lane's."""

    factors: Floats
    lane_kNm: float
    impact: float
    vehicle_kNm: Floats
    crowd_kNm: Floats


def design_moment(
    bridge: Bridge, lines: InfluenceLines, frequency_Hz: float | None = None
) -> DesignMoment:
    """(1 + μ) ξ m (qk l²/8 + Pk l/4) on a simple span. A μ in the file outranks the frequency."""
    traffic, _ = traffic_and_kerbs(bridge)
    if len(bridge.spans_m) > 1:
        raise InputError("spans_m: the midspan design moment is for one simple span")
    impact = traffic.impact_factor
    if impact is None and frequency_Hz is not None:
        impact = impact_factor(frequency_Hz)
    if impact is None:
        raise InputError(
            "traffic.impact_factor: missing; give it, or for the frequency give section.A_m2 "
            "or traffic.deck_weight_kN_per_m"
        )
    span, factors = bridge.length, vehicle_factors(bridge, lines).design
    spread, point = lane_load(traffic, span)
    lane = spread * span**2 / 8 + point * span / 4
    shares = np.zeros(len(factors))
    for start, end in crowded_strips(bridge.require_deck()):
        shares += np.maximum(lines.mean(start, end), 0) * (end - start)
    crowd = shares * crowd_pressure(span) * span**2 / 8
    return DesignMoment(factors, lane, impact, (1 + impact) * factors * lane, crowd)
