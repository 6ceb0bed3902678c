"""Notional lanes, and the nominal loads and factors of BS 5400-2:2006 section 6."""

from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike

from ...models.arrays import Floats
from ...models.deck import ROUND_OFF_M
from ...models.errors import InputError
from ...models.traffic import Traffic
from ...models.vehicle import Vehicle

Strip = tuple[float, float]

KEL_KN = 120.0
SINGLE_WHEEL_KN = 100.0
SINGLE_WHEEL_RADIUS_M = 0.17
NARROWEST_LANE_M = 2.5
REMAINDER_KPA = 5.0
LONGEST_LOADED_M = 1600.0
HB_SPACINGS_M = (6.0, 11.0, 16.0, 21.0, 26.0)
HB_WIDTH_M = 3.5
HB_CLEAR_M = 25.0

_LANES_UP_TO_WIDTH_M = {2: 7.5, 3: 10.95, 4: 14.6, 5: 18.25, 6: 21.9}
WIDEST_M = max(_LANES_UP_TO_WIDTH_M.values())


def notional_lanes(kerbs: Strip) -> tuple[Strip, ...]:
    """Each lane's two edges (clause 3.2.9.3). A lone 2.5 m lane is given at the left kerb."""
    width = kerbs[1] - kerbs[0]
    if not NARROWEST_LANE_M - ROUND_OFF_M <= width <= WIDEST_M + ROUND_OFF_M:
        raise InputError(
            f"deck.carriageway_m: {width:g} m wide, but BS 5400 gives notional lanes only from "
            f"{NARROWEST_LANE_M:g} to {WIDEST_M:g} m"
        )
    if width < 2 * NARROWEST_LANE_M - ROUND_OFF_M:
        return ((kerbs[0], kerbs[0] + NARROWEST_LANE_M),)
    count = min(n for n, most in _LANES_UP_TO_WIDTH_M.items() if width <= most + ROUND_OFF_M)
    edges = np.linspace(*kerbs, count + 1).tolist()
    return tuple(pairwise(edges))


def counted_lanes(traffic: Traffic, lanes: int) -> int:
    """N of table 14. That one-way lanes count twice is unconfirmed."""
    return lanes * (2 if traffic.direction == "one-way" else 1)


def ha_udl(loaded_length: ArrayLike) -> Floats:
    """kN per metre of lane: 336 L^−0.67 up to 50 m, then 36 L^−0.1 (clause 6.2.1).

    The formula has no bound as L vanishes. That a length below 1 m counts as 1 m is our own rule.
    """
    length = np.maximum(np.asarray(loaded_length, dtype=float), 1.0)
    return np.where(length <= 50 + ROUND_OFF_M, 336 * length**-0.67, 36 * length**-0.1)


def lane_factors(loaded_length: ArrayLike, lane_width: float, lanes: int) -> Floats:
    """β of the first, second, third and every later lane, on the first axis (table 14)."""
    length = np.asarray(loaded_length, dtype=float)
    alpha = np.select(
        [length <= 20, length <= 40],
        [
            min(0.274 * lane_width, 1.0),
            0.0137 * (lane_width * (40 - length) + 3.65 * (length - 20)),
        ],
        1.0,
    )
    second = np.where(length > 112, 0.67, 7.1 / np.sqrt(np.maximum(length, 50)))
    second = np.where((length <= 50 + ROUND_OFF_M) | (lanes >= 6), alpha, second)
    return np.array([alpha, second, np.full_like(alpha, 0.6), 0.6 * alpha])


def footway_pressure(loaded_length: ArrayLike) -> Floats:
    """kPa: 5 up to 36 m, then 5 k with k = 10 W / (L + 270) (clause 6.5.1.1, unconfirmed)."""
    length = np.asarray(loaded_length, dtype=float)
    return 5.0 * np.where(length <= 36, 1.0, 10 * ha_udl(length) / (length + 270))


def hb_vehicle(units: float, spacing_m: float = HB_SPACINGS_M[0]) -> Vehicle:
    """The HB vehicle of clause 6.3.1: four axles of 10 kN per unit, each on four wheels."""
    if spacing_m not in HB_SPACINGS_M:
        raise InputError(f"spacing_m: must be 6, 11, 16, 21 or 26 m for HB (got {spacing_m:g})")
    if not 0 < units < np.inf:
        raise InputError(f"units: must be above 0 (got {units:g})")
    return Vehicle(
        name="HB",
        axles_kN=(10.0 * units,) * 4,
        spacings_m=(1.8, spacing_m, 1.8),
        wheels_m=(-1.5, -0.5, 0.5, 1.5),
    )
