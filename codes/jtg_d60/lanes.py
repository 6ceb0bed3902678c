"""Design lanes, and the worst place across the deck for the vehicles in them."""

from typing import NamedTuple

import numpy as np

from ...models.arrays import Floats, Indices
from ...models.deck import ROUND_OFF_M
from ...models.errors import InputError
from ...models.influence import InfluenceLines
from ...models.traffic import Traffic

TRACK_M = 1.8
BETWEEN_VEHICLES_M = 1.3
TO_KERB_M = 0.5
WIDEST_CARRIAGEWAY_M = 35.0
WHEELS_M = np.array([-TRACK_M / 2, TRACK_M / 2])

_PITCH_M = TRACK_M + BETWEEN_VEHICLES_M
_STEPS_PER_PITCH = 31
_LANE_FACTORS = (1.20, 1.00, 0.78, 0.67, 0.60, 0.55, 0.52, 0.50)
_LANES_FROM_WIDTH_M = {
    "one-way": {2: 7.0, 3: 10.5, 4: 14.0, 5: 17.5, 6: 21.0, 7: 24.5, 8: 28.0},
    "two-way": {2: 6.0, 4: 14.0, 6: 21.0, 8: 28.0},
}


def lane_factor(lanes: int, code: str) -> float:
    """The multi-lane factor of clause 4.3.1. The 2004 value for one lane, 1, is unconfirmed."""
    return 1.0 if lanes == 1 and code.endswith("2004") else _LANE_FACTORS[lanes - 1]


def width_needed(vehicles: int) -> float:
    """The least width between kerbs, in metres, for that many vehicles abreast."""
    return 2 * TO_KERB_M + TRACK_M + (vehicles - 1) * _PITCH_M


def design_lanes(traffic: Traffic, width: float) -> int:
    """Lanes on a carriageway `width` metres wide, by clause 4.3.1 unless the file sets them."""
    if traffic.lanes is None and width >= WIDEST_CARRIAGEWAY_M:
        raise InputError(
            f"deck.carriageway_m: {width:g} m wide, but JTG D60 gives lanes only from "
            f"{width_needed(1):g} to {WIDEST_CARRIAGEWAY_M:g} m; set traffic.lanes"
        )
    lanes = traffic.lanes or max(
        (
            lanes
            for direction, least_widths in _LANES_FROM_WIDTH_M.items()
            for lanes, least in least_widths.items()
            if traffic.direction in (None, direction) and width >= least - ROUND_OFF_M
        ),
        default=1,
    )
    if width < width_needed(lanes) - ROUND_OFF_M:
        raise InputError(
            f"deck.carriageway_m: {width:g} m wide, but {lanes} JTG D60 vehicle(s) abreast "
            f"need at least {width_needed(lanes):g} m"
        )
    return lanes


class Placement(NamedTuple):
    """Per girder: the factor ½Ση, and the y of every wheel line that gives it."""

    factors: Floats
    wheels: Floats


def worst_placement(lines: InfluenceLines, kerbs: tuple[float, float], vehicles: int) -> Placement:
    """The exact largest ½Ση of that many vehicles, for each girder (Qian and Su, eq. 7)."""
    y = vehicle_places(lines.y, kerbs, vehicles)
    totals, chosen = best_abreast(lines.at(y[:, None] + WHEELS_M).mean(axis=-1), y, vehicles)[-1]
    return Placement(totals, (y[chosen, None] + WHEELS_M).reshape(len(totals), -1))


def vehicle_places(
    knots: Floats, kerbs: tuple[float, float], vehicles: int, between: bool = False
) -> Floats:
    """Every y at which a vehicle's centre may stand in a worst row of up to that many.

    A vehicle's effect is straight or convex in y between the places where a wheel meets a knot.
    So at a maximum each closed-up group has a wheel on a knot or touches a kerb. On a skew deck
    that is only nearly so, and even steps `between` those places are added.
    """
    low = kerbs[0] + TO_KERB_M + TRACK_M / 2
    high = max(kerbs[1] - TO_KERB_M - TRACK_M / 2, low + (vehicles - 1) * _PITCH_M)
    anchors = np.append(knots[:, None] - WHEELS_M, [low, high])
    if between:
        anchors = np.append(anchors, np.arange(low, high, _PITCH_M / _STEPS_PER_PITCH))
    anchors = anchors[(anchors >= low) & (anchors <= high)]
    y = np.sort(anchors[:, None] + _PITCH_M * np.arange(1 - vehicles, vehicles), axis=None)
    y = y[(y >= low - ROUND_OFF_M) & (y <= high + ROUND_OFF_M)]
    return y[np.append(True, np.diff(y) > ROUND_OFF_M)]


def room_across(y: Floats, used: np.ndarray, low: float, high: float) -> tuple[Floats, Floats]:
    """The least and most y of each vehicle `[row, lane]`, sharing the room between neighbours."""
    spare = np.maximum(np.diff(y) - _PITCH_M, 0) / 2
    least, most = np.full_like(y, low), np.full_like(y, high)
    least[:, 1:] = y[:, 1:] - spare
    most[:, :-1] = np.where(used[:, 1:], y[:, :-1] + spare, high)
    return np.where(used, least, y), np.where(used, most, y)


def best_abreast(effects: Floats, y: Floats, most: int) -> list[tuple[Floats, Indices]]:
    """For 1 to `most` vehicles: the largest sum of `effects[row, y]`, and their places in `y`.

    Dynamic programming, from the left kerb to the right.
    """
    room, sums = _room(y), _sums_from_the_left(effects, y, most)
    rows = []
    for count in range(1, most + 1):
        chosen = [sums[count - 1].argmax(axis=1)]
        for earlier in reversed(sums[: count - 1]):
            allowed = np.arange(len(y)) < room[chosen[0], None]
            chosen.insert(0, np.where(allowed, earlier, -np.inf).argmax(axis=1))
        rows.append((sums[count - 1].max(axis=1), np.transpose(chosen)))
    return rows


def governing_row(effects: Floats, y: Floats, factors: Floats) -> tuple[Indices, Floats]:
    """Each lane's place in `y` and its multi-lane factor, `[surface, lane]`; 0 for an empty one.

    Taking the largest over all counts also keeps the rule of never less than two lanes.
    """
    rows = best_abreast(effects, y, len(factors))
    count = (factors[:, None] * [totals for totals, _ in rows]).argmax(axis=0)
    places = np.zeros((len(effects), len(factors)), np.intp)
    for number, (_, chosen) in enumerate(rows):
        places[count == number, : number + 1] = chosen[count == number]
    return places, factors[count, None] * (np.arange(len(factors)) <= count[:, None])


def best_through(effects: Floats, y: Floats, factors: Floats) -> Floats:
    """`[row, y]`: the largest sum, times its multi-lane factor, of any row with a vehicle there."""
    most = len(factors)
    rights = _sums_from_the_left(effects[:, ::-1], -y[::-1], most)
    best = np.full(effects.shape, -np.inf)
    for before, left in enumerate(_sums_from_the_left(effects, y, most)):
        for factor, right in zip(factors[before:], rights, strict=False):
            np.maximum(best, factor * (left + right[:, ::-1] - effects), out=best)
    return best


def _room(y: Floats) -> Indices:
    """How many places lie clear to the left of each."""
    return np.searchsorted(y, y - _PITCH_M + 10 * ROUND_OFF_M)


def _sums_from_the_left(effects: Floats, y: Floats, most: int) -> list[Floats]:
    """For 1 to `most` vehicles: the largest sum with the rightmost one at each y."""
    room, sums = _room(y), [effects]
    for _ in range(1, most):
        leftwards = np.maximum.accumulate(sums[-1], axis=1)
        sums.append(effects + np.where(room > 0, leftwards[:, room - 1], -np.inf))
    return sums
