"""The deck under a curvature that its girders would take if free: prestress, heat, shrinkage."""

from collections.abc import Callable, Sequence

import numpy as np

from ..models.arrays import Floats, gauss_points
from ..models.envelope import Cut
from ..models.errors import SolverError
from ..models.forces import at_bearings, only
from ..models.loads import LoadCase, PointLoad
from .deck_model import DeckModel
from .girder_loads import DEFLECTION, SLOPE, summed_at_nodes
from .response import EQUILIBRIUM_LIMIT, Response

_NO_LOAD = LoadCase(name="imposed curvature", points=(PointLoad(x_m=0, y_m=0, force_kN=0),))


def restraint_forces(
    model: DeckModel, curvatures: Sequence[Callable[[Floats], Floats]], cuts: Sequence[Cut]
) -> list[Floats]:
    """The secondary `Forces` of each free sagging curvature `[girder, x]`."""
    responses = []
    with model.built() as ops:
        for curvature in curvatures:
            ends = _element_loads(model, curvature)
            with model.loaded(ops, summed_at_nodes(ends)):
                responses.append(model.read_response(ops, _NO_LOAD, ends))
            # In kN, and at least 1, so that round-off under no curvature at all passes.
            scale = max(np.abs(ends[..., SLOPE]).max() / min(model.bridge.spans_m), 1.0)
            if not abs(responses[-1].reactions_kN.sum()) <= EQUILIBRIUM_LIMIT * scale:
                raise SolverError(
                    "the model is out of equilibrium under imposed curvature; check I_m4 and J_m4"
                )
    return [forces_at(response, cuts) for response in responses]


def forces_at(response: Response, cuts: Sequence[Cut]) -> Floats:
    """A response as `Forces` at those sections."""
    x = np.array([cut.x_m for cut in cuts])
    sides = {side: np.array(response.at(x, side)) for side in ("left", "right", "mean")}
    _, moment, shear, torque = np.stack([sides[c.side][..., i] for i, c in enumerate(cuts)], -1)
    reaction = response.reactions_kN @ at_bearings(response.model.bridge.bearing_x, cuts)
    return only(moment=moment, shear=shear, torque=torque, reaction=reaction)


def _element_loads(model: DeckModel, curvature: Callable[[Floats], Floats]) -> Floats:
    """−∫ N″ EI κ dx over each element's cubic shapes N, as `[girder, element, end, freedom]`."""
    x, weights = (part.reshape(-1, 3) for part in gauss_points(model.stations))
    length = np.diff(model.stations)[:, None]
    t = (x - model.stations[:-1, None]) / length
    work = model.EI[..., None] * curvature(x.ravel()).reshape(-1, *x.shape) * weights / length
    force = (work * (6 - 12 * t) / length).sum(axis=-1)
    loads = np.zeros((*model.EI.shape, 2, 3))
    loads[..., DEFLECTION] = np.stack([force, -force], axis=-1)
    loads[..., SLOPE] = np.stack([(work * (4 - 6 * t)).sum(-1), (work * (2 - 6 * t)).sum(-1)], -1)
    return loads
