"""A deck model's own transverse influence lines."""

from dataclasses import dataclass

import numpy as np

from ..models.arrays import Floats
from ..models.bridge_file import changed
from ..models.influence import InfluenceLines
from ..models.load_points import LoadPoints
from ..models.loads import LoadCase, PointLoad
from .deck_model import DeckModel
from .response import Response
from .section_effects import Wanted, solved_effects
from .unit_loads import unit_load_x, unit_load_y

_UNREAD = np.empty(0)


@dataclass(frozen=True, eq=False)
class TransverseLines(InfluenceLines):
    """Influence lines, with the reactions to the loads that gave them.

    For speed nothing else is read from the solver: the `responses` prove equilibrium, no more.
    """

    responses: list[Response]


def transverse_lines(model: DeckModel) -> TransverseLines:
    """Each girder's moment under a unit point load, over the moment of the deck as one beam.

    That is the factor which makes a hand calculation right. The ordinates of a right deck add up
    to 1. Those of a skew deck add up to less, by what the skew relieves.
    """
    bridge = model.bridge
    x, y = unit_load_x(bridge), unit_load_y(model)
    moments, response = _proven_moments(model, x, y, "moments")
    whole = moments
    if bridge.skew_deg:
        squared = type(model)(changed(bridge, {"skew_deg": 0.0}), model.stations)
        whole, _ = _proven_moments(squared, x, y, "deck moment")
    return TransverseLines(y, moments / whole.sum(axis=0), [response])


def _proven_moments(
    model: DeckModel, x: float, y: Floats, wanted: Wanted
) -> tuple[Floats, Response]:
    """Moments `[girder, load]` at the reported section, from a model in equilibrium.

    One last solve, of all the loads together, proves the lot. They differ in size, lest the errors
    of mirror images cancel.
    """
    loads = np.array([np.full_like(y, x), y, np.ones_like(y)])
    loadings = [(LoadPoints(*unit), model.bridge.report_x) for unit in loads.T[..., None]]
    loads[2] = np.linspace(1, 2, len(y))
    together = model.carry(LoadPoints(*loads)).on_nodes(model.stations, model.deck.girders)
    with model.built() as ops:
        moments = solved_effects(ops, model, loadings, wanted)[:, 0].T
        with model.loaded(ops, together):
            supports = model.read_supports(ops)
    points = (PointLoad(x_m=x, y_m=at, force_kN=size) for at, size in loads[1:].T.tolist())
    case = LoadCase(name="unit loads", points=tuple(points))
    response = Response(model, case, _UNREAD, _UNREAD, supports, {})
    response.require_equilibrium()
    return moments, response
