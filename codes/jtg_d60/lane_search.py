"""The worst row of lane loads on each influence surface.

A wide deck has hundreds of places for a lane, and few can be in the worst row. So each place first
counts for the most that it could give, and only those that may still govern are worked out.
"""

import numpy as np

from ...models.arrays import Floats
from ...models.loading import FORCE, padded, spread
from ...models.surfaces import Surfaces
from ..adverse_areas import NOISE, AdverseAreas, adverse_areas
from ..lane_lines import WheelLines
from .lanes import WHEELS_M, best_through, governing_row

# Lines times cells that are worked out at once.
_BATCH = 50_000
# Added to every bound, so that round-off cannot put one below what it bounds.
_MARGIN = 1e-6


def worst_lane_loads(
    surfaces: Surfaces, y: Floats, factors: Floats, udl: float, points: Floats
) -> Floats:
    """qk over each lane's adverse areas and Pk at its peak, on the vehicle's two wheel lines."""
    lines, each = WheelLines(surfaces, y[:, None] + WHEELS_M), np.arange(len(surfaces))[:, None]
    bounds = lines.bounds()
    unknown = bounds.peak > NOISE * bounds.size[:, None]
    effects = (udl * bounds.area + points[:, None] * bounds.peak) * (1 + _MARGIN) * unknown
    # Where each place's loads are, among all those found; first comes the empty lane.
    loads: list[Floats] = [np.zeros((1, 1, 5))]
    slot, size = np.zeros(effects.shape, np.intp), max(_BATCH // len(surfaces.x), 1)

    def work_out(wanted: np.ndarray) -> None:
        for alike in (lines.drifting, ~lines.drifting):  # drift makes a line dearer
            surface, line = np.nonzero(wanted & unknown & alike)
            slot[surface, line] = sum(map(len, loads)) + np.arange(len(line))
            unknown[surface, line] = False
            for first in range(0, len(line), size):
                own, at = surface[first : first + size], line[first : first + size]
                areas = adverse_areas(lines.on(own, at), surfaces.bearing_x, size=bounds.size[own])
                effects[own, at], found = _loaded(areas, udl, points[own])
                loads.append(found)

    places, factor = governing_row(effects, y, factors)
    likely = np.zeros(effects.shape, bool)
    likely[each, np.where(factor > 0, places, places[:, :1])] = True
    work_out(likely)
    reached = (factor * effects[each, places]).sum(axis=1, keepdims=True)
    work_out(best_through(effects, y, factors) >= reached * (1 - _MARGIN))

    places, factor = governing_row(effects, y, factors)
    chosen = np.concatenate(padded(loads))[slot[each, places]]
    chosen[..., FORCE] *= factor[..., None] / 2
    both = np.stack([chosen, chosen], axis=2)
    both[..., 2:FORCE] = lines.y[places][..., None, None]
    return both.reshape(len(places), -1, 5)


def _loaded(areas: AdverseAreas, udl: float, points: Floats) -> tuple[Floats, Floats]:
    """The effect and the loads of a lane on each line, with their y left out."""
    point = points[:, None] * areas.peak.any(axis=-1, keepdims=True)
    effects = udl * areas.area.sum(axis=-1) + points * areas.peak.max(axis=-1)
    start, end = (np.append(x, areas.highest(), axis=-1) for x in (areas.start, areas.end))
    return effects[0], spread(start, end, 0.0, 0.0, np.append(udl * areas.length, point, -1))[0]
