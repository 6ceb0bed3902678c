"""The influence lines, along the deck, of loads that are spread or shared across it."""

from collections.abc import Sequence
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


def wheel_lines(surfaces: Surfaces, surface: Indices, y: Floats) -> Lines:
    """Each line on its own `surface`, under 1 kN shared by the wheels at `y[line, wheel]`.

    The result has all the lines as those of one surface.
    """
    drifts = surfaces.drift_at(y)
    if drifts.any():
        kinds, kind = np.unique(drifts, axis=0, return_inverse=True)
        edges = _edges(surfaces, list(kinds))[kind]
        cells = edges[:, :-1], y.T[..., None], np.diff(edges)
        return Lines(edges, surfaces.cubics_from(surface[:, None], *cells).mean(axis=0)[None])
    cells, edges = _on_deck(surfaces, len(y))
    left, fraction = located(surfaces.y, y)
    knots, shares = np.hstack([left, left + 1]), np.hstack([1 - fraction, fraction]) / y.shape[1]
    beside = surfaces.cubics[surface[:, None], knots, cells].reshape(*knots.shape, -1)
    return Lines(edges, (shares[:, None] @ beside).reshape(1, len(y), -1, 4))


class Bounds(NamedTuple):
    """What lines `[surface, line]` cannot pass; and the size of each surface's ordinates."""

    area: Floats
    peak: Floats
    size: Floats


def wheel_bounds(surfaces: Surfaces, y: Floats) -> Bounds:
    """For the positive part of the `wheel_lines` at `y[line, wheel]`, on every surface.

    Such a line is a mix of the knots' lines, shifted if it drifts. So its positive area and its
    peak are at most the same mix of theirs, which in turn are at most those of the control points.
    """
    weights = surfaces.across(y).mean(axis=1)
    used = np.flatnonzero(weights.any(axis=0))
    knots = slice(used[0], used[-1] + 1)
    points = control_points(surfaces.cubics[:, knots]).reshape(len(surfaces), -1)
    size = np.maximum(points.max(axis=1), -points.min(axis=1))
    points = np.maximum(points, 0, out=points).reshape(len(surfaces), -1, 4 * len(surfaces.x) - 4)
    area, peak = points @ (np.diff(surfaces.x) / 4).repeat(4), points.max(axis=-1)
    return Bounds(area @ weights[:, knots].T, peak @ weights[:, knots].T, size)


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
