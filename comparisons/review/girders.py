"""The reviewed girders at the sections where they are checked, in kN and metres."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from ...codes.bs5400.temperature import Profile, cooling_profile, heating_profile
from ...models.arrays import Floats
from ...models.bridge import Bridge
from ...models.envelope import Cut
from ...models.forces import SIDE_M, at_bearings, beside
from ...models.review import Review
from ...models.stack import Stack
from ...models.units import N_PER_KN

# Stress steps where the slab meets the girder, so it is read this far to each side.
STEP_M = 1e-6


class Girders:
    """Arrays are `[girder, section]`, or broadcast to that.

    The last section inside an end block stands for the thin web that starts beyond it, unless
    `whole_blocks`.
    """

    def __init__(
        self, bridge: Bridge, review: Review, cuts: Sequence[Cut], *, whole_blocks: bool = False
    ) -> None:
        self.bridge, self.review, self.cuts = bridge, review, tuple(cuts)
        self.deck = bridge.require_deck()
        self.x = beside(cuts)
        self.at_piers = at_bearings(bridge.bearing_x[1:-1], cuts).sum(axis=0) > 0
        self.in_span = review.stack(self.deck.girders)
        self.at_ends = review.stack(self.deck.girders, at_ends=True)
        widths = np.where(
            self._thickened(whole_blocks)[:, None],
            self.at_ends.widths[:, None],
            self.in_span.widths[:, None],
        )
        self.stack = Stack(widths, self.in_span.depths)

    def _thickened(self, whole_blocks: bool) -> NDArray[np.bool_]:
        from_bearing = np.abs(np.subtract.outer(self.x, self.bridge.bearing_x)).min(axis=1)
        inside = np.pad(from_bearing <= (self.review.end_length_m or -1) + SIDE_M, 1, "edge")
        if whole_blocks:
            return inside[1:-1]
        places = np.array([cut.x_m for cut in self.cuts])
        before = np.searchsorted(places, places, "left")
        after = np.searchsorted(places, places, "right") + 1
        return inside[before] & inside[1:-1] & inside[after]

    @property
    def road_height(self) -> float:
        return self.review.depth + self.review.surfacing_m

    @cached_property
    def temperature_profiles(self) -> tuple[Profile, ...]:
        """Heating and then cooling; none without a temperature table."""
        given, depth = self.review.temperature, self.review.depth
        if given is None:
            return ()
        return given.heating or heating_profile(depth), given.cooling or cooling_profile(depth)

    @cached_property
    def levels(self) -> Floats:
        """The depths at which stress can peak: the faces, and the kinks of imposed strains."""
        depths = [0.0, self.review.depth]
        depths += [depth for profile in self.temperature_profiles for depth, _ in profile]
        if self.review.shrinkage and self.review.shrinkage.differential_strain:
            depths += [self.stack.depths[0] - STEP_M, self.stack.depths[0] + STEP_M]
        return np.unique(np.round(depths, 9))

    @cached_property
    def tendon_forces(self) -> Floats:
        """`[tendon, girder]`, after all losses."""
        prestress = self.review.prestress
        assert prestress is not None
        return prestress.areas_mm2(self.deck.girders) * prestress.effective_stress_MPa / N_PER_KN

    def tendon_profiles(self, x: Floats) -> Floats:
        """`[height | slope, tendon, x]`."""
        assert self.review.prestress is not None
        profiles = [
            each.profile(self.bridge.bearing_x, x) for each in self.review.prestress.tendons
        ]
        return np.moveaxis(np.array(profiles), 1, 0)

    def primary_moment(self, x: Floats, centroid: Floats) -> Floats:
        """−P e `[girder, x]`, about a centroid at that depth below the top."""
        forces = self.tendon_forces.T
        above_soffit = self.review.depth - centroid
        return forces @ self.tendon_profiles(x)[0] - forces.sum(1, keepdims=True) * above_soffit
