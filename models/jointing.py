"""A jointed deck's cross-section in kN and metres: where its joints lie and how stiff they are."""

from dataclasses import dataclass

import numpy as np

from .arrays import Floats, Indices, interval_of
from .bridge import Bridge
from .errors import InputError
from .units import KPA_PER_MPA

# The shear coefficient κ of a rectangle.
SHEAR_COEFFICIENT = 1.5
# A load this near a joint is shared between its two slabs, so no influence line has to jump.
ON_JOINT_M = 0.001


@dataclass(frozen=True, eq=False)
class Jointing:
    """Each array but `axes` has a value per joint; stiffnesses are per metre of the joint.

    `shear_stiffness` is infinite for a hinge and nil for a failed joint. `spring_stiffness` is
    that of each of two transverse springs, a quarter of `depth` above and below the middle.
    """

    width: float
    axes: Floats
    y: Floats
    shear_stiffness: Floats
    spring_stiffness: Floats
    depth: Floats
    flange_length: Floats
    flange_EI: Floats

    @property
    def arms(self) -> Floats:
        """Each joint's offset from the axis of the slab on its left and right, `[side, joint]`."""
        return np.array([self.y - self.axes[:-1], self.y - self.axes[1:]])

    @property
    def knots(self) -> Floats:
        """The left and the right edge of each slab in turn. Every effect is linear between them."""
        sides = self.y[:, None] + [-ON_JOINT_M, ON_JOINT_M]
        return np.concatenate([[0.0], sides.ravel(), [self.width]])

    def carriers(self, y: Floats) -> tuple[Indices, Floats, Floats]:
        """Slab, share and offset from its axis, each `[carrier, load]`, with the centroid kept."""
        knots = self.knots
        before = interval_of(knots, y)
        on_joint = before % 2 == 1
        slabs = np.array([before, before + 1]) // 2
        passed = np.where(on_joint, (y - knots[before]) / (2 * ON_JOINT_M), 0.0)
        places = np.where(on_joint, [knots[before], knots[before + 1]], y)
        return slabs, np.array([1 - passed, passed]), places - self.axes[slabs]


def jointing(bridge: Bridge) -> Jointing:
    """Xiang et al. (2022), eqs. 5 and 30: (1 − D) G h / (κ c) in shear and E h / (4c) a spring."""
    deck, joints, concrete = bridge.require_deck(), bridge.joints, bridge.concrete
    if joints is None:
        raise InputError("joints: missing; this needs a [joints] table")
    keys = "width_m", "depth_m", "damage", "moment_damage", "flange_length_m", "flange_thickness_m"
    width, depth, damage, moment_damage, flange, thickness = (
        np.array(joints.values(key, deck)) for key in keys
    )
    shear, spring = np.where(damage < 1, np.inf, 0.0), np.zeros_like(damage)
    if joints.kind == "spring":
        E = joints.E_MPa * KPA_PER_MPA if joints.E_MPa else concrete.E
        G = E * concrete.G / concrete.E
        shear = (1 - damage) * G * depth / (SHEAR_COEFFICIENT * width)
        spring = (1 - moment_damage) * E * depth / (4 * width)
    return Jointing(
        width=deck.width,
        axes=np.array(deck.girder_y),
        y=np.array(joints.places(deck)),
        shear_stiffness=shear,
        spring_stiffness=spring,
        depth=depth,
        flange_length=flange,
        flange_EI=concrete.E * thickness**3 / 12,
    )
