"""The girders' concrete and steel in the code's own units: N, mm and MPa."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ....codes.bs5400.concrete.flexure import (
    BAR_MODULUS,
    BAR_OFFSET,
    TENDON_OFFSET,
    Flexure,
    Steel,
    ultimate_moment,
)
from ....codes.bs5400.concrete.tendons import bond_stress_limit
from ....models.arrays import Floats
from ....models.review_girder import Prestress
from ....models.stack import Stack
from ....models.units import MM_PER_M, N_PER_KN, NMM_PER_KNM
from ..girders import Girders


class Face(NamedTuple):
    """The section with its compression face on top."""

    stack: Stack
    tendons: list[Steel]
    bars: list[Steel]


class PrestressedSection:
    """Arrays broadcast to `[girder, section]`. The prestress is what bond has developed.

    With `joints`, a section at a pier is the joint between two girders, which no tendon crosses.
    """

    def __init__(self, girders: Girders, prestress: Prestress, *, joints: bool = False) -> None:
        self.girders, self.prestress = girders, prestress
        self.at_joints = girders.at_piers & joints
        developed, self.anchored = _bond(girders, prestress)
        self.developed = developed = developed * ~self.at_joints
        self.fcu, self.fy = prestress.cube_strength_MPa(girders.bridge), prestress.fy_MPa
        self.stack = Stack(girders.stack.widths * MM_PER_M, girders.stack.depths * MM_PER_M)
        self.web_width = self.stack.widths.min(axis=-1) - prestress.ducts_m * MM_PER_M
        self.heights, slopes = girders.tendon_profiles(girders.x)
        self.areas = prestress.areas_mm2(girders.deck.girders)
        forces = girders.tendon_forces.T * N_PER_KN
        self.force = forces.sum(axis=1, keepdims=True) * developed
        # A tendon that runs over a pier is level there, though its parabolas meet at an angle.
        level = girders.at_piers & (not girders.review.made_continuous)
        self.shear = forces @ slopes * developed * ~level
        primary = girders.primary_moment(girders.x, girders.stack.centroid)
        self.moment = primary * NMM_PER_KNM * developed

    def precompression(self, depth: Floats | float) -> Floats:
        return -self.stack.stress(depth, -self.force, self.moment)

    def face(self, *, sagging: bool) -> Face:
        given, depth = self.prestress, self.stack.depth

        def below_face(height: Floats | float) -> Floats | float:
            return depth - height * MM_PER_M if sagging else height * MM_PER_M

        prestrain = given.effective_stress_MPa / given.Ep_MPa * self.developed
        strand = given.fpu_MPa, given.Ep_MPa, TENDON_OFFSET, prestrain, self.anchored
        tendons = [
            Steel(area[:, None] * ~self.at_joints, below_face(height), *strand)
            for area, height in zip(self.areas, self.heights, strict=True)
        ]
        bars = [
            Steel(layer.area_mm2, below_face(layer.height_m), self.fy, BAR_MODULUS, BAR_OFFSET)
            for layer in given.bars
        ]
        return Face(self.stack if sagging else self.stack.upside_down(), tendons, bars)

    def flexure(self, tension_kN: Floats, *, sagging: bool) -> Flexure:
        return ultimate_moment(*self.face(sagging=sagging), self.fcu, tension_kN * N_PER_KN)

    def steel_arrays(self, sagging: NDArray[np.bool_]) -> tuple[Floats, Floats]:
        """Areas and depths `[layer, girder, section]`, tendons first, for each place's face."""
        _, tendons, bars = self.face(sagging=True)
        steel, shape = tendons + bars, sagging.shape
        depths = np.array([np.broadcast_to(layer.depth, shape) for layer in steel])
        areas = np.array([np.broadcast_to(layer.area, shape) for layer in steel])
        return areas, np.where(sagging, depths, self.stack.depth - depths)


def _bond(girders: Girders, prestress: Prestress) -> tuple[Floats, Floats]:
    """At each section, the share of the prestress that acts and the most stress a tendon holds.

    A girder is taken to end at its bearing line.
    """
    bridge, x = girders.bridge, np.array([cut.x_m for cut in girders.cuts])
    if prestress.transmission_length_m is None:
        return np.ones_like(x), np.full_like(x, np.inf)
    ends = bridge.bearing_x if girders.review.made_continuous else (0, bridge.length)
    lengths = np.abs(np.subtract.outer(x, ends)).min(axis=1) / prestress.transmission_length_m
    return np.minimum(lengths, 1), bond_stress_limit(prestress.effective_stress_MPa, lengths)
