"""A vehicle driven along a path: the envelope of every effect at every station.

The nodal loads of all its positions span a small space: two shapes per station on a straight path,
however many the positions. OpenSees solves those shapes, and each position is a sum of them.
"""

from dataclasses import replace

import numpy as np

from ..models.arrays import Floats
from ..models.envelope import EFFECTS, Cut, Envelope
from ..models.load_points import LoadPoints
from ..models.units import MM_PER_M
from ..models.vehicle import Vehicle, VehiclePath
from .deck_model import DeckModel
from .factorised import FactorisedDeck
from .girder_elements import (
    END_EFFECTS,
    cuts_at,
    element_ends,
    element_stiffnesses,
    facing_ends,
)
from .girder_loads import DEFLECTION, GirderLoads

# Positions times nodes that are held at once.
_BATCH = 500_000


def drive(deck: FactorisedDeck, vehicle: Vehicle, path: VehiclePath) -> Envelope:
    model = deck.model
    cuts = cuts_at(model, model.stations)
    wheels = path.stops(vehicle, model.stations, model.bridge.skew_slope)
    shape = len(EFFECTS), 2, model.deck.girders, len(cuts)
    best, governing = np.zeros(shape), np.full(shape, len(wheels))
    values = np.zeros((*shape, len(EFFECTS)))
    girder, section = np.indices(shape[2:])
    size = max(_BATCH // model.node_tags.size, 1)
    for first in range(0, len(wheels), size):
        effects = _effects(deck, cuts, wheels[first : first + size])
        for sense, (sign, finder) in enumerate([(1, np.argmax), (-1, np.argmin)]):
            position = np.moveaxis(finder(effects, axis=0), -1, 0)
            found = effects[position, girder, section]
            own = sign * np.einsum("egse->egs", found)
            better = own > best[:, sense] + 1e-9
            best[:, sense][better] = own[better]
            values[:, sense][better] = found[better]
            governing[:, sense][better] = first + position[better]
    # Where no position is adverse, the empty deck governs.
    loads = np.append(wheels, np.zeros_like(wheels[:1]), axis=0)[governing]
    return Envelope(vehicle.name, cuts, values, loads, model.bridge.skew_slope)


def _effects(deck: FactorisedDeck, cuts: tuple[Cut, ...], wheels: Floats) -> Floats:
    """`[position, girder, section, effect]`."""
    model, positions = deck.model, len(wheels)
    girders, stations = model.node_tags.shape
    loads = _carried(model, wheels)
    nodal = loads.on_nodes(model.stations, positions * girders).reshape(positions, -1)
    loaded = np.flatnonzero(nodal.any(axis=0))
    mixes, sizes, directions = np.linalg.svd(nodal[:, loaded], full_matrices=False)
    rank = int((sizes > 1e-12 * sizes.max(initial=0.0)).sum())
    shapes = np.zeros((rank, girders * stations * 3))
    shapes[:, loaded] = directions[:rank]
    moved = shapes.reshape(rank, girders, stations, 3)
    for shape in moved:
        shape[:] = deck.solve(shape)

    at_stations = [model.nearest_station(cut.x_m) for cut in cuts]
    forces = np.einsum("geij,ngej->ngei", element_stiffnesses(model), element_ends(moved))
    nodal_effects = np.stack([moved[..., DEFLECTION] * MM_PER_M, deck.reactions(moved)], axis=-1)
    unit = np.append(_at_cuts(model, cuts, forces), nodal_effects[:, :, at_stations], axis=-1)
    effects = np.tensordot(mixes[:, :rank] * sizes[:rank], unit, axes=1)

    # A load on a node is in neither of its elements.
    inside = ~np.isin(loads.x, model.stations)
    between = replace(loads, force=loads.force * inside, torque=loads.torque * inside)
    fixed = between.on_elements(model.stations, positions * girders)
    effects[..., :3] -= _at_cuts(model, cuts, fixed.reshape(positions, girders, -1, 6))
    return effects


def _carried(model: DeckModel, wheels: Floats) -> GirderLoads:
    x, _, y, _, force = wheels.reshape(-1, 5).T
    return model.carry_apart(LoadPoints(x, y, force), np.arange(len(x)) // wheels.shape[1])


def _at_cuts(model: DeckModel, cuts: tuple[Cut, ...], end_forces: Floats) -> Floats:
    """Moment, shear and torque `[..., section, 3]` from forces `[..., element, 6]`."""
    faces = [facing_ends(model, cut) for cut in cuts]
    ends = (end_forces @ END_EFFECTS.reshape(6, 6).T).reshape(*end_forces.shape[:2], -1, 3)
    first, last = ([2 * face[side][0] + face[side][1] for face in faces] for side in (0, -1))
    return (ends[:, :, first] + ends[:, :, last]) / 2
