"""The simple spans as the primary structure of the force method."""

import numpy as np

from ...models.arrays import Floats, gauss_points, interval_of, split
from ...models.continuity.staging import Action, Staging, Strands


class Spans:
    """Sections at the Gauss points `x`, their forces, and the three-moment equation."""

    def __init__(self, staging: Staging) -> None:
        self.staging = staging
        bearings = np.append(0.0, np.cumsum(staging.spans))
        reach = staging.tendons.reach if staging.tendons else 0.0
        piers = bearings[1:-1]
        cuts = np.concatenate([piers, piers - reach, piers + reach])
        x, self.lengths = gauss_points(split(0.0, bearings[-1], cuts))
        self.span = interval_of(bearings, x)
        along = (x - bearings[self.span]) / staging.spans[self.span]
        self.parabola = 4 * along * (1 - along)
        self.over_pier = np.abs(x[:, None] - piers).min(axis=1) < reach
        # The moment `[pier, x]` under a unit moment at each pier.
        self.unit = np.array([np.interp(x, bearings, at) for at in np.eye(len(bearings))[1:-1]])

    def strand_height(self, strands: Strands) -> Floats:
        end, middle = strands.end_height[self.span], strands.midspan_height[self.span]
        return end + (middle - end) * self.parabola

    def forces(self, action: Action) -> Floats:
        """Axial force and moment about the soffit, `[2, x]`, that an action puts on the spans."""
        staging = self.staging
        if weight := staging.weights.get(action):
            moment = weight.intensity * staging.spans[self.span] ** 2 / 8 * self.parabola
            return np.array([0 * moment, moment])
        if action == "prestress" and staging.strands:
            force = staging.strands.force[self.span]
            return np.array([-force, force * self.strand_height(staging.strands)])
        if action == "pier_tendons" and staging.tendons:
            force = staging.tendons.force * self.over_pier
            return np.array([-force, force * staging.tendons.height])
        return np.zeros((2, len(self.span)))

    def flexibility(self, compliance: Floats) -> Floats:
        """∫ m m / EI, `[age, pier, pier]`, from 1/EI at `[age, x]`."""
        return (self.unit * (compliance * self.lengths)[:, None, :]) @ self.unit.T

    def restraint(
        self, curvature: Floats, compliance: Floats, cracks: Floats | float = 0
    ) -> Floats:
        """The pier moments that close the kinks which a curvature `[age, x]` would leave.

        `cracks` is the rotation across each joint's cracks, in rad.
        """
        kinks = (curvature * self.lengths) @ self.unit.T + cracks
        return -np.linalg.solve(self.flexibility(compliance), kinks[..., None])[..., 0]
