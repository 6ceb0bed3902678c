"""The girders' deflections and moments at a few sections, under many loadings.

An effect is c·u = c·K⁻¹f, and K is symmetric. So OpenSees solves either the loadings f or the
effects' own nodal weights c, whichever are fewer.
"""

from collections.abc import Sequence
from typing import Any, Literal, NamedTuple

import numpy as np

from ..models.arrays import Floats, Indices, interval_of
from ..models.deck import ROUND_OFF_M
from ..models.load_points import LoadPoints
from .deck_model import DeckModel, read_freedoms
from .girder_loads import GirderLoads

Loadings = Sequence[tuple[LoadPoints, float]]
Wanted = Literal["both", "moments", "deck moment"]

# Loadings times nodes that are held at once.
_BATCH = 100_000
# Deflection and slope at each end, among the six freedoms of an element.
_BENDS = np.array([0, 1, 3, 4])


class _Vectors(NamedTuple):
    """Nodal vectors with few entries, listed vector by vector."""

    size: int
    vector: Indices
    freedom: Indices
    value: Floats


def section_effects(model: DeckModel, loadings: Loadings) -> Floats:
    """Deflection and moment `[loading, effect, girder]`, each loading at its own section."""
    if not loadings:
        return np.empty((0, 2, model.deck.girders))
    with model.built() as ops:
        return solved_effects(ops, model, loadings, "both")


def solved_effects(ops: Any, model: DeckModel, loadings: Loadings, wanted: Wanted) -> Floats:
    """The same from a model that is built. A moment is the mean of its section's two sides.

    What is not `wanted` needs no solve: its axis has one entry, the moment or the girders' sum.
    """
    x = model.snapped(np.array([section for _, section in loadings]))
    sections, own = np.unique(x, return_inverse=True)
    loads, held = _loads(model, [points for points, _ in loadings], x)
    freedoms, weights = _weights(model, sections)
    # The moments' weights are scaled to bend the deck about as much as 1 kN does. Each solve starts
    # from the last one, and a far larger answer would leave its round-off in the next.
    scale = np.array([[1.0], [max(model.bridge.spans_m) ** 2 / (12 * model.EI.max())]])
    if wanted != "both":
        weights, held, scale = weights[:, 1:], held[:, 1:], scale[1:]
    if wanted == "deck moment":
        held = held.sum(axis=-1, keepdims=True)
    count = len(sections) * held[0].size
    readings = _Vectors(
        count,
        np.arange(count).repeat(weights.size // count),
        np.broadcast_to(freedoms, weights.shape).ravel(),
        (weights * scale[..., None, None]).ravel(),
    )
    if readings.size < loads.size:
        effects = _work(ops, model, readings, loads).T
    else:
        effects = _work(ops, model, loads, readings)
    return effects.reshape(len(x), -1, *held.shape[1:])[np.arange(len(x)), own] / scale + held


def _work(ops: Any, model: DeckModel, applied: _Vectors, read: _Vectors) -> Floats:
    """`[applied, read]`: each vector that is read, times the displacements under each load."""
    nodes, node = np.unique(read.freedom // 3, return_inverse=True)
    tags, slots = model.node_tags.ravel()[nodes], 3 * node + read.freedom % 3
    starts = np.searchsorted(applied.vector, np.arange(applied.size + 1))
    work = np.empty((applied.size, read.size))
    for row, part in zip(work, map(slice, starts[:-1], starts[1:]), strict=True):
        loads = np.bincount(applied.freedom[part], applied.value[part], 3 * model.node_tags.size)
        with model.loaded(ops, np.asarray(loads, float).reshape(*model.node_tags.shape, 3)):
            moved = read_freedoms(ops.nodeDisp, tags).ravel()
        row[:] = np.bincount(read.vector, read.value * moved[slots], read.size)
    return work


def _beside(model: DeckModel, x: Floats) -> Indices:
    """The element just before and just after each x, `[x, side]`."""
    return interval_of(model.stations, x[:, None] + [-ROUND_OFF_M, ROUND_OFF_M])


def _weights(model: DeckModel, x: Floats) -> tuple[Indices, Floats]:
    """The freedoms, and their weights `[x, effect, girder, side, 4]` by the beam's cubic shapes."""
    element, (girders, stations) = _beside(model, x), model.node_tags.shape
    length = np.diff(model.stations)[element]
    t = (x[:, None] - model.stations[element]) / length
    rise, bend = t**2 * (3 - 2 * t), (6 - 12 * t) / length**2
    shapes = np.array([1 - rise, length * t * (1 - t) ** 2, rise, length * t**2 * (t - 1)])
    curvatures = np.array([bend, (4 - 6 * t) / length, -bend, (2 - 6 * t) / length])
    weights = np.empty((len(x), 2, girders, 2, 4))
    weights[:, 0] = shapes.transpose(1, 2, 0)[:, None]
    weights[:, 1] = (model.EI[:, element] * curvatures[:, None]).transpose(2, 1, 3, 0)
    node = np.arange(girders)[:, None] * stations + element[:, None]
    return 3 * node[:, None, :, :, None] + _BENDS, weights / 2


def _loads(model: DeckModel, points: Sequence[LoadPoints], x: Floats) -> tuple[_Vectors, Floats]:
    """The nodal loads; and the effects `[loading, effect, girder]` with every node held."""
    size, girders = max(_BATCH // model.node_tags.size, 1), model.deck.girders
    entries, held = [], []
    for first in range(0, len(points), size):
        some = points[first : first + size]
        loading = np.arange(len(some)).repeat([len(each.x) for each in some])
        loads = model.carry_apart(LoadPoints(*np.hstack(some)), loading)
        nodal = loads.on_nodes(model.stations, len(some) * girders).reshape(len(some), -1)
        vector, freedom = nodal.nonzero()
        entries.append((first + vector, freedom, nodal[vector, freedom]))
        held.append(_with_nodes_held(model, loads, x[first : first + size]))
    vector, freedom, value = map(np.concatenate, zip(*entries, strict=True))
    return _Vectors(len(points), vector, freedom, value), np.concatenate(held)


def _with_nodes_held(model: DeckModel, loads: GirderLoads, x: Floats) -> Floats:
    """What the loads inside a section's own elements cause there, as on beams with fixed ends."""
    effects = np.zeros((len(x), 2, model.deck.girders))
    loading, girder = np.divmod(loads.girder, model.deck.girders)
    beside, at = _beside(model, x)[loading], loads.x[:, None]
    load, side = np.nonzero((at > model.stations[beside]) & (at < model.stations[beside + 1]))
    if not len(load):
        return effects
    element, loading, girder = beside[load, side], loading[load], girder[load]
    start, length = model.stations[element], np.diff(model.stations)[element]
    s, before = x[loading] - start, loads.x[load] - start
    after, past = length - before, np.maximum(s - before, 0)
    shear, moment = after**2 * (length + 2 * before) / length**3, -before * after**2 / length**2
    sag = (past**3 / 6 - moment * s**2 / 2 - shear * s**3 / 6) / model.EI[girder, element]
    for effect, unit in enumerate((sag, moment + shear * s - past)):
        np.add.at(effects[:, effect], (loading, girder), unit * loads.force[load] / 2)
    return effects
