"""The influence lines, along the deck, of loads that are spread or shared across it."""

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ..models.arrays import Floats, Indices
from ..models.cubics import control_points, fitted, located, sampled_at
from ..models.loading import BESIDE_M
from ..models.surfaces import Surfaces

# A cubic through the four Gauss points of a cell has the area of the line itself.
_FRACTIONS = (np.polynomial.legendre.leggauss(4)[0] + 1) / 2


class Lines(NamedTuple):
    """The effects of 1 kN at any x, from one end of the deck to the other."""

    edges: Floats  # [line, edge of a cell]
    cubics: Floats  # [surface, line, cell, power of the fraction of the cell]


class Bounds(NamedTuple):
    """What lines `[surface, line]` cannot pass; and the size of each surface's ordinates."""

    area: Floats
    peak: Floats
    size: Floats


class WheelLines:
    """Under 1 kN shared by the wheels at `y[line, wheel]`. Few of them need ever be made."""

    def __init__(self, surfaces: Surfaces, y: Floats) -> None:
        self.surfaces, self.y, self._drifts = surfaces, y, surfaces.drift_at(y)
        self.drifting = np.count_nonzero(self._drifts, axis=1) > 0

    def on(self, surface: Indices, line: Indices) -> Lines:
        """Each `line` on its own `surface`, given as the lines of one surface."""
        surfaces, y = self.surfaces, self.y[line]
        if self.drifting[line].any():
            edges = self._drifted_edges[line]
            cells = edges[:, :-1], y.T[..., None], np.diff(edges)
            return Lines(edges, surfaces.cubics_from(surface[:, None], *cells).mean(axis=0)[None])
        cells, edges = _on_deck(surfaces, len(y))
        left, fraction = located(surfaces.y, y)
        knots, shares = np.hstack([left, left + 1]), np.hstack([1 - fraction, fraction])
        beside = surfaces.cubics[surface[:, None], knots, cells].reshape(*knots.shape, -1)
        return Lines(edges, (shares[:, None] / y.shape[1] @ beside).reshape(1, len(y), -1, 4))

    def bounds(self) -> Bounds:
        """For the positive part of every line on every surface.

        A wheel's line is a mix of two knots' lines, shifted if it drifts. So its positive area and
        its peak are at most that mix of theirs, which are at most those of their control points.
        """
        surfaces, (cells, edges) = self.surfaces, _on_deck(self.surfaces, 1)
        left, fraction = located(surfaces.y, self.y)
        points = control_points(surfaces.cubics[:, left.min() : left.max() + 2, cells])
        points, left = points.reshape(*points.shape[:2], -1), left - left.min()
        highest = points.max(axis=-1)
        size = np.maximum(highest, -points.min(axis=-1)).max(axis=1)
        at_knots = np.maximum(points, 0, out=points) @ (np.diff(edges[0]) / 4).repeat(4)
        area, peak = (
            each[:, left] * (1 - fraction) + each[:, left + 1] * fraction
            for each in (at_knots, np.maximum(highest, 0))
        )
        if self.drifting.any():
            # A wheel that drifts past an end of its girder reads the straight cell beyond it.
            drifts, every = self._drifts, np.arange(len(surfaces))[:, None, None, None]
            end = np.where(drifts < 0, 0.0, surfaces.length)
            inside = np.sign(drifts) * np.maximum(np.abs(drifts) - BESIDE_M / 1000, 0)
            x = np.clip([end, end - inside], 0.0, surfaces.length)
            past = surfaces.at(every, x, self.y).max(axis=1)
            past = np.maximum(past, 0) * (drifts != 0)
            area, peak = area + past * np.abs(drifts), np.maximum(peak, past)
        return Bounds(area.mean(axis=-1), peak.mean(axis=-1), size)

    @cached_property
    def _drifted_edges(self) -> Floats:
        kinds, kind = np.unique(self._drifts, axis=0, return_inverse=True)
        return _edges(self.surfaces, list(kinds))[kind.ravel()]


def strip_lines(surfaces: Surfaces, strips: Floats) -> Lines:
    """Under 1 kN spread across each (from y, to y).

    Where loads drift the line is a quintic in each cell, and the cubic only follows it closely.
    """
    knots = np.clip(surfaces.y, strips[:, :1], strips[:, 1:])
    drifts = surfaces.drift_at(knots)
    if not drifts.any():
        shares = np.diff(knots)[..., None] / np.diff(strips)[..., None]
        middles = surfaces.across((knots[:, 1:] + knots[:, :-1]) / 2)
        return _mixed(surfaces, (shares * middles).sum(axis=1))
    edges = _edges(surfaces, [np.append(each, each / 2) for each in drifts])
    x = sampled_at(edges, _FRACTIONS)
    y0, y1 = np.repeat(strips, x.shape[1], axis=0).T
    node, y, share = surfaces.fibres(x.ravel(), x.ravel(), y0, y1)
    ordinates = surfaces.under(node, x.ravel()[node], y, share, x.size)
    return Lines(edges, fitted(_FRACTIONS, ordinates.reshape(len(surfaces), *x.shape)))


def _mixed(surfaces: Surfaces, weights: Floats) -> Lines:
    """Lines that each put `weights[line]` on the knots."""
    cells, edges = _on_deck(surfaces, len(weights))
    cubics = weights @ surfaces.cubics[:, :, cells].reshape(len(surfaces), len(surfaces.y), -1)
    return Lines(edges, cubics.reshape(len(surfaces), len(weights), -1, 4))


def _on_deck(surfaces: Surfaces, lines: int) -> tuple[slice, Floats]:
    """The cells between the deck's ends, and their edges for that many lines."""
    first, last = np.searchsorted(surfaces.x, [0.0, surfaces.length - BESIDE_M])
    return slice(first, last), np.tile(surfaces.x[first : last + 1], (lines, 1))


def _edges(surfaces: Surfaces, drifts: Sequence[Floats]) -> Floats:
    """Where a load with any of a line's `drifts` reaches a station. All lines get as many."""
    lines = []
    for each in drifts:
        x = np.unique(surfaces.x[:, None] - each)
        x = x[(x > 3 * BESIDE_M) & (x < surfaces.length - 3 * BESIDE_M)]
        lines.append(np.r_[0.0, x[np.diff(x, prepend=0) > 3 * BESIDE_M], surfaces.length])
    most = max(map(len, lines))
    for number, x in enumerate(lines):
        widest = np.diff(x).argmax()
        extra = np.linspace(x[widest], x[widest + 1], most - len(x) + 2)[1:-1]
        lines[number] = np.insert(x, widest + 1, extra)
    return np.array(lines)
