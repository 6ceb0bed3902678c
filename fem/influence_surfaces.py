"""Influence surfaces of any deck model, by reciprocity.

An effect is c·u, less the fixed-end share of a load on the element that it is read from. As
K is symmetric, c·u = (K⁻¹c)·f: one solve with c as the load gives the effect of every load f
(Müller-Breslau). Between nodes the surface follows the girders' own shape functions, so it equals
a direct solve wherever the load stands.
"""

from collections.abc import Sequence
from itertools import product

import numpy as np

from ..models.arrays import Floats
from ..models.envelope import EFFECTS, Cut, Effect
from ..models.loading import BESIDE_M
from ..models.surfaces import Surfaces, surface_knots
from ..models.units import MM_PER_M
from .deck_model import DeckModel
from .factorised import FactorisedDeck
from .girder_elements import END_EFFECTS, element_ends, element_stiffnesses, facing_ends
from .girder_loads import DEFLECTION, SLOPE, TWIST

# The cubic of each of an element's six freedoms. A twist does not move the axis.
_BENDING_SHAPES = np.array(
    [[1, 0, -3, 2], [0, 1, -2, 1], [0, 0, 0, 0], [0, 0, 3, -2], [0, 0, -1, 1], [0, 0, 0, 0]], float
)


def girder_surfaces(
    deck: FactorisedDeck,
    cuts: Sequence[Cut],
    effects: Sequence[Effect] = EFFECTS,
    girders: slice = slice(None),
) -> Surfaces:
    """The surfaces of those effects, in the order `[section, girder, effect]`."""
    numbers = range(deck.model.deck.girders)[girders]
    return _surfaces(
        deck, [(cut, [g], effect) for cut in cuts for g in numbers for effect in effects]
    )


def deck_moment_surfaces(deck: FactorisedDeck, cuts: Sequence[Cut]) -> Surfaces:
    """The surface of all the girders' moments together, at each section."""
    girders = list(range(deck.model.deck.girders))
    return _surfaces(deck, [(cut, girders, "moment_kNm") for cut in cuts])


def _surfaces(deck: FactorisedDeck, wanted: list[tuple[Cut, list[int], Effect]]) -> Surfaces:
    """Each surface is the sum of an effect over some girders."""
    model, stiffness = deck.model, element_stiffnesses(deck.model)
    places = {cut: (model.nearest_station(cut.x_m), facing_ends(model, cut)) for cut, *_ in wanted}
    moved = np.zeros((len(wanted), *model.node_tags.shape, 3))
    direct = []
    for surface, (cut, girders, effect) in enumerate(wanted):
        (station, faces), loads = places[cut], moved[surface]
        if effect in ("deflection_mm", "reaction_kN"):
            if (station in model.bearing_stations) != (effect == "reaction_kN"):
                continue
            size = deck.bearing_stiffness if effect == "reaction_kN" else MM_PER_M
            loads[girders, station, DEFLECTION] = size
        else:
            for girder, (element, end, weight) in product(girders, faces):
                pick = weight * END_EFFECTS[end, EFFECTS.index(effect)]
                forces = pick @ stiffness[girder, element]
                loads[girder, element : element + 2] += forces.reshape(2, 3)
                direct.append(((surface, girder, element), pick))
        moved[surface] = deck.solve_or_recall(loads)
    ends = element_ends(moved)
    for place, pick in direct:
        ends[place] -= pick
    return _on_knots(model, moved, ends, np.array([cut.x_m for cut, *_ in wanted]))


def _on_knots(model: DeckModel, moved: Floats, ends: Floats, section_x: Floats) -> Surfaces:
    """Surfaces from the girders' deflected shapes, which `ends` gives element by element."""
    y, shares, arms, drift = _carried_at_knots(model)
    x = model.stations
    if drift.any():
        x, ends = _lengthened(x, ends, moved, np.abs(drift).max() + 1)
    # Each knot's line is a mix of the girders' deflections and twists.
    turns = np.flatnonzero(arms.any(axis=0))
    start, end = ends[..., TWIST][:, turns], ends[..., 3 + TWIST][:, turns]
    twists = np.zeros((*start.shape, 4))
    twists[..., 0], twists[..., 1] = start, end - start
    # With the slopes per cell and not per metre, every element has the same shapes.
    scales = np.diff(x)[:, None] ** np.array([0, 1, 0, 0, 1, 0])
    sags = ((ends * scales).reshape(-1, 6) @ _BENDING_SHAPES).reshape(*ends.shape[:-1], 4)
    lines = np.concatenate([sags, twists], axis=1).reshape(len(ends), -1, 4 * len(x) - 4)
    cubics = (np.hstack([shares, arms[:, turns]]) @ lines).reshape(len(ends), len(y), -1, 4)
    bridge = model.bridge
    return Surfaces(x, y, drift, cubics, section_x, np.array(bridge.bearing_x), bridge.skew_slope)


def _carried_at_knots(model: DeckModel) -> tuple[Floats, Floats, Floats, Floats]:
    """The knots; each one's force and torque on each girder `[knot, girder]`; and its drift."""

    def carried(y: Floats) -> Floats:
        girder, share, offset = model.carriers(y)
        actions = np.zeros((2, len(y), model.deck.girders))
        for action, values in zip(actions, (share, share * offset), strict=True):
            np.add.at(action, (np.arange(len(y)), girder), values)
        return actions

    edges = model.carrier_edges
    jumps = np.abs(carried(edges + BESIDE_M) - carried(edges - BESIDE_M)).max(axis=(0, 2)) > 1e-3
    kinks = np.concatenate([edges[~jumps], edges[jumps] - BESIDE_M, edges[jumps] + BESIDE_M])
    y = surface_knots(model.deck, kinks)
    shares, arms = carried(y)
    return y, shares, arms, arms.sum(axis=1) * model.bridge.skew_slope


def _lengthened(x: Floats, ends: Floats, moved: Floats, reach: float) -> tuple[Floats, Floats]:
    """A rigid cell past each end, for the loads beside a skew deck's girders that land there."""
    first, last = moved[:, :, :1], moved[:, :, -1:]
    before, after = first.copy(), last.copy()
    before[..., DEFLECTION] -= reach * first[..., SLOPE]
    after[..., DEFLECTION] += reach * last[..., SLOPE]
    cells = np.concatenate([before, first], -1), ends, np.concatenate([last, after], -1)
    return np.concatenate([[-reach], x, [x[-1] + reach]]), np.concatenate(cells, axis=2)
