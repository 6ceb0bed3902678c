"""Envelopes of a standard's traffic, from influence surfaces of either side."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import product

import numpy as np

from ..models.arrays import Floats
from ..models.bridge import Bridge
from ..models.deck import ROUND_OFF_M
from ..models.envelope import EFFECTS, SHEARS, Cut, Envelope
from ..models.loading import FORCE, compacted, padded
from ..models.surfaces import Surfaces

# Finds the worst loads `[surface, load, 5]` of each kind of traffic. It is also told which of
# the surfaces are shears or reactions.
Search = Callable[[Surfaces, np.ndarray], Mapping[str, Floats]]
# Gives the surfaces `[section, girder, effect]` of some sections and some girders.
SurfacesAt = Callable[[Sequence[Cut], slice], Surfaces]

# Surfaces times nodes that are made at once, and surfaces times cells that are searched at once.
_MADE, _SEARCHED = 250_000, 12_000
# A surface with no ordinate above this, in any reported unit per kN, is round-off.
_NIL = 1e-8
_ODD = np.isin(EFFECTS, ("shear_kN", "torque_kNm"))


def code_envelopes(
    bridge: Bridge,
    search: Search,
    cuts: Sequence[Cut],
    stations: Floats,
    surfaces_at: SurfacesAt,
) -> dict[str, Envelope]:
    """The surfaces lie on a mesh with those stations."""
    if not _alike_from_both_ends(bridge, cuts, stations):
        return _searched(bridge, search, cuts, len(stations), surfaces_at)
    half = _searched(bridge, search, cuts[: (len(cuts) + 1) // 2], len(stations), surfaces_at)
    return {name: _with_far_half(envelope, cuts) for name, envelope in half.items()}


def _alike_from_both_ends(bridge: Bridge, cuts: Sequence[Cut], stations: Floats) -> bool:
    """A standard's traffic always is; so are the girders, unless they are cracked or skew."""
    beams = sorted(bridge.diaphragms, key=lambda beam: beam.x_m)
    places = stations, bridge.bearing_x, [cut.x_m for cut in cuts], [beam.x_m for beam in beams]
    sections = [(beam.I_m4, beam.J_m4) for beam in beams]
    return (
        not (bridge.skew_deg or bridge.cracks)
        and sections == sections[::-1]
        and all(np.allclose(np.add(x, x[::-1]), bridge.length, 0, ROUND_OFF_M) for x in places)
    )


def _with_far_half(near: Envelope, cuts: Sequence[Cut]) -> Envelope:
    """Seen from the other end, shear and torque change sign."""
    mirrored = np.arange(len(cuts) // 2)[::-1]
    values, loads = near.values[:, :, :, mirrored], near.loads[:, :, :, mirrored]
    values = values * np.where(_ODD, -1.0, 1.0) + 0.0
    values[_ODD], loads[_ODD] = values[_ODD, ::-1], loads[_ODD, ::-1]
    loads[..., :2] = cuts[-1].x_m - loads[..., 1::-1]
    return replace(
        near,
        sections=tuple(cuts),
        values=np.append(near.values, values, axis=3),
        loads=np.append(near.loads, loads, axis=3),
    )


def _searched(
    bridge: Bridge,
    search: Search,
    cuts: Sequence[Cut],
    cells: int,
    surfaces_at: SurfacesAt,
) -> dict[str, Envelope]:
    girders, count = bridge.require_deck().girders, len(EFFECTS)
    found: dict[str, list[tuple[Floats, Floats]]] = {}
    for some_cuts, some_girders in _blocks(len(cuts), girders, cells):
        surfaces = surfaces_at(cuts[some_cuts], some_girders)
        surface = np.repeat(np.arange(len(surfaces)), 2)
        signs = np.resize([1.0, -1.0], len(surface))
        together = (surface - surface % count)[:, None] + np.arange(count)
        worst = _worst_loads(surfaces, search, surface, signs, SHEARS[surface % count])
        for name, loads in worst.items():
            values = surfaces.effects(together, loads)
            # Where nothing is adverse, the empty deck governs.
            idle = signs * values[np.arange(len(surface)), surface % count] < 1e-4
            values[idle], loads[idle, :, FORCE] = 0.0, 0.0
            found.setdefault(name, []).append((values, compacted(loads)))

    def arranged(parts: Sequence[Floats]) -> Floats:
        whole = np.concatenate(parts)
        whole = whole.reshape(len(cuts), girders, count, 2, *whole.shape[1:])
        return np.moveaxis(whole, (2, 3, 1, 0), (0, 1, 2, 3))

    return {
        name: Envelope(
            name,
            tuple(cuts),
            arranged([values for values, _ in blocks]),
            arranged(padded([loads for _, loads in blocks])),
            bridge.skew_slope,
        )
        for name, blocks in found.items()
    }


def _blocks(cuts: int, girders: int, cells: int) -> Iterator[tuple[slice, slice]]:
    """Sections and girders in order, a few at a time."""
    size = max(_MADE // (len(EFFECTS) * cells * girders), 1)
    sections = max(size // girders, 1)
    for cut, girder in product(range(0, cuts, sections), range(0, girders, size)):
        yield slice(cut, cut + sections), slice(girder, girder + size)


def largest_effects(surfaces: Surfaces, search: Search) -> dict[str, Floats]:
    """Each moment surface's largest effect under each kind of traffic."""
    each = np.arange(len(surfaces))
    worst = _worst_loads(surfaces, search, each, np.ones(len(each)), np.zeros(len(each), bool))
    return {name: surfaces.effects(each[:, None], loads)[:, 0] for name, loads in worst.items()}


def _worst_loads(
    surfaces: Surfaces, search: Search, surface: np.ndarray, signs: Floats, shears: np.ndarray
) -> dict[str, Floats]:
    """The loads that make each `surface` times its sign largest."""
    alive = np.abs(surfaces.cubics).max(axis=(1, 2, 3))[surface] > _NIL
    alive[0] = True  # so that every kind of traffic is named
    wanted = np.flatnonzero(alive)
    chunks = np.array_split(wanted, -(-len(wanted) * len(surfaces.x) // _SEARCHED))
    parts = [
        search(surfaces.picked(surface[chunk], signs[chunk]), shears[chunk])
        for chunk in chunks
        if len(chunk)
    ]
    worst = {}
    for name in parts[0]:
        loads = np.concatenate(padded([compacted(part[name]) for part in parts]))
        worst[name] = np.zeros((len(surface), *loads.shape[1:]))
        worst[name][wanted] = loads
    return worst
