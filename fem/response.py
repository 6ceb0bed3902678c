"""A deck's answer to one load case, as plain arrays that never read from the solver."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ..models.arrays import Floats
from ..models.envelope import Side, require_side
from ..models.errors import SolverError
from ..models.load_points import load_resultants
from ..models.loads import LoadCase
from .girder_loads import DEFLECTION, SLOPE, TWIST
from .statics import by_statics

if TYPE_CHECKING:
    from .deck_model import DeckModel

# A larger residual means that round-off has reached the digits that results are read to.
EQUILIBRIUM_LIMIT = 1e-4


class Effects(NamedTuple):
    """Girder effects `[girder, ...]`. Shear is dM/dx; torque is GJ dφ/dx, with twist φ = dw/dy."""

    deflection_m: Floats
    moment_kNm: Floats
    shear_kN: Floats
    torque_kNm: Floats


class Residuals(NamedTuple):
    """What is out of balance, over the sum of the loads (times the deck's size, for moment)."""

    force: float
    moment: float


@dataclass(frozen=True, eq=False)
class Response:
    """Deflections, girder forces and reactions under one load case."""

    model: "DeckModel"
    case: LoadCase
    displacements: Floats  # [girder, station, freedom]
    start_forces: Floats  # [girder, element, freedom], on each element at its start
    support_forces: Floats  # [girder, bearing line, freedom], from the girder onto its bearing
    connections: Mapping[str, Floats]

    @property
    def reactions_kN(self) -> Floats:
        """Upward reactions `[girder, bearing line]`."""
        return self.support_forces[..., DEFLECTION]

    @property
    def reaction_torques_kNm(self) -> Floats:
        """The torque about its girder that each bearing resists, `[girder, bearing line]`."""
        return self.support_forces[..., TWIST]

    def at(self, x_m: ArrayLike, side: Side = "mean") -> Effects:
        """Effects at any x, just before it, just after it, or the mean of the two."""
        x = np.asarray(x_m, dtype=float)
        for place in (x.min(), x.max()):
            self.model.bridge.require_along(place, "x_m")
        require_side(side)
        sides = (False, True) if side == "mean" else (side == "right",)
        places = self.model.snapped(x.ravel())
        loads = self.model.girder_loads(self.case, places)
        effects = by_statics(
            self.model, self.displacements, self.start_forces, loads, places, sides
        )
        return Effects(*effects.reshape(4, -1, *x.shape))

    @cached_property
    def residuals(self) -> Residuals:
        """OpenSees's reactions against the loads as the file gives them."""
        model, bridge = self.model, self.model.bridge
        loads = load_resultants(bridge, self.case)
        scale = np.abs(loads.force).sum() or 1.0
        x, y = np.moveaxis(model.plan_coordinates()[:, model.bearing_stations], -1, 0)
        reactions = self.reactions_kN
        held = reactions * x + self.support_forces[..., SLOPE]
        along = held.sum() - loads.force @ (loads.x + loads.y * bridge.skew_slope)
        across = (reactions * y + self.reaction_torques_kNm).sum() - loads.force @ loads.y
        return Residuals(
            float(abs(reactions.sum() - loads.force.sum()) / scale),
            float(np.max(np.abs([along / bridge.length, across / model.deck.width])) / scale),
        )

    def require_equilibrium(self) -> None:
        if not all(residual <= EQUILIBRIUM_LIMIT for residual in self.residuals):
            raise SolverError(
                f"the model is out of equilibrium by {np.max(self.residuals):.1e} of the load: "
                "it is nearly a mechanism, or its stiffnesses are too far apart; "
                "check I_m4 and J_m4"
            )
