"""The stretches of an influence line that a distributed load should cover."""

from dataclasses import dataclass

import numpy as np

from ..models.arrays import Floats, Indices
from ..models.cubics import horner, integrals, located, turning_points
from ..models.loading import BESIDE_M
from .lane_lines import Lines

# Ordinates below this share of a surface's largest are round-off.
NOISE = 1e-8
# A line that falls below this share of its peak at a pier has an area on each side.
_PINCHED = 0.02
_BISECTIONS = 24


@dataclass(frozen=True, eq=False)
class AdverseAreas:
    """The positive areas `[surface, line, area]` of some lines. Padding has no length."""

    edges: Floats  # [line, edge of a cell]
    running: Floats  # quartics `[surface, line, cell, power]` of the signed area up to each x
    start: Floats
    end: Floats
    before: Floats  # the running area at the start
    area: Floats
    peak: Floats
    peak_x: Floats

    @property
    def length(self) -> Floats:
        return self.end - self.start

    def highest(self, loaded: Floats | float = 1.0) -> Floats:
        """The place `[surface, line, 1]` of the highest ordinate in the `loaded` areas."""
        return np.take_along_axis(self.peak_x, (self.peak * loaded).argmax(-1, keepdims=True), -1)

    def up_to(self, surface: Indices, line: int, x: Floats) -> Floats:
        """The part `[placement, area, trial]` of each area that lies before `x[placement or 1]`."""
        first, last, before, area = (
            each[surface, line, :, None] for each in (self.start, self.end, self.before, self.area)
        )
        cell, t = located(self.edges[line], x)
        running = horner(self.running[surface[:, None], line, cell], t)[:, None]
        return np.where(x[:, None] >= last, area, (running - before) * (x[:, None] > first))

    def outside(self, surface: Indices, line: int, stretch: Floats) -> Floats:
        """Each area less its part in `stretch[start or end, placement, trial]`."""
        start, end = np.split(self.up_to(surface, line, np.hstack(list(stretch))), 2, axis=-1)
        return self.area[surface, line, :, None] - end + start


def adverse_areas(
    lines: Lines, bearing_x: Floats, most: int = 0, size: Floats | None = None
) -> AdverseAreas:
    """The areas of the lines, from zero to zero.

    With `most`, only that many are kept on a line: those that count for most when loaded alone.
    Round-off is judged by the `size` of each line's surface, or else by the lines that are given.
    """
    edges, lengths = lines.edges, np.diff(lines.edges)
    surfaces, count, cells, _ = lines.cubics.shape
    # Four samples to a cell, between which the line only rises or only falls.
    t = turning_points(lines.cubics, np.minimum(BESIDE_M / lengths, 0.5))
    values, t = (np.moveaxis(a, 0, -1).reshape(-1, 4 * cells) for a in (horner(lines.cubics, t), t))
    if size is None:
        size = np.abs(values).reshape(surfaces, -1).max(axis=1).repeat(count)
    adverse = values > NOISE * np.asarray(size)[:, None]
    joined = adverse[:, 1:] & adverse[:, :-1]
    piers = 4 * _nearest_edges(edges, bearing_x[1:-1]) - 1
    each, piers = np.arange(len(values))[:, None], np.tile(piers, (surfaces, 1))
    lower = np.minimum(values[each, piers], values[each, piers + 1])
    joined[each, piers] &= lower > _PINCHED * values.max(axis=1, keepdims=True)
    starts, ends = adverse.copy(), adverse.copy()
    starts[:, 1:] &= ~joined
    ends[:, :-1] &= ~joined
    row, first = np.divmod(np.flatnonzero(starts), 4 * cells)
    last = np.flatnonzero(ends) % (4 * cells)
    surface, line = np.divmod(row, count)
    running = integrals(lines.cubics, lengths)

    def place(sample: Indices, t: Floats) -> Floats:
        return edges[line, sample // 4] + t * lengths[line, sample // 4]

    def edge(inner: Indices, side: int) -> tuple[Floats, Floats]:
        """Where the line crosses zero past an area's outermost sample, and the running area."""
        fraction = np.full(len(row), float(side > 0))
        inside = np.flatnonzero(inner % 4 != (3 if side > 0 else 0))
        at, sample = row[inside], inner[inside]
        cubics = lines.cubics.reshape(-1, cells, 4)[at, sample // 4]
        high, step = t[at, sample], t[at, sample + side] - t[at, sample]
        for _ in range(_BISECTIONS):
            step = step / 2
            high = high + step * (horner(cubics, high + step) > 0)
        fraction[inside] = high
        return place(inner, fraction), horner(running[surface, line, inner // 4], fraction)

    (start, before), (end, after) = edge(first, -1), edge(last, 1)
    area, (peak, sample) = after - before, _peaks(values * adverse, row, first)
    order = np.arange(len(row))
    if most:
        # About how a distributed load and a knife edge weigh on one area.
        order = np.lexsort((-(3 * area / np.maximum(end - start, 1) ** 0.67 + peak), row))
    slot = np.arange(len(row)) - np.searchsorted(row, row)
    kept = slot < (most or 4 * cells)
    table = np.zeros((6, len(values), slot[kept].max(initial=0) + 1))
    parts = np.array([start, end, before, area, peak, place(sample, t[row, sample])])
    table[:, row[kept], slot[kept]] = parts[:, order[kept]]
    return AdverseAreas(edges, running, *table.reshape(6, surfaces, count, -1))


def _nearest_edges(edges: Floats, x: Floats) -> Indices:
    """`[line, x]`, by one search of all the lines laid end to end."""
    line = np.arange(len(edges))[:, None]
    middles, shift = (edges[:, :-1] + edges[:, 1:]) / 2, line * edges.max()
    return np.searchsorted((middles + shift).ravel(), x + shift) - line * middles.shape[1]


def _peaks(values: Floats, row: Indices, first: Indices) -> tuple[Floats, Indices]:
    """The highest value, and its sample, from each area's first sample up to the next area's."""
    flat, starts = values.ravel(), row * values.shape[1] + first
    if not len(row):
        return flat[:0], first
    peak = np.maximum.reduceat(flat, starts)
    level = np.repeat(peak, np.diff(starts, append=len(flat)))
    reached = starts[0] + np.flatnonzero(flat[starts[0] :] == level)
    return peak, reached[np.searchsorted(reached, starts)] % values.shape[1]
