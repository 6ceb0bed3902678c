"""What the gauges would read if the joints had lost given shares of their load transfer.

The unknown of a joint is that share, u. With R the deck's flexibility across the cut joint, the
joint gains a flexibility R u / (1 − u), and alone then passes (1 − u) of its shear. Readings are
nearly linear in u, whereas almost all that a gauge can see lies between D = 0.99 and 1.
The share of its moment that a joint has lost is a second unknown, defined in the same way.
So `lost` holds every joint's share of shear, and then every joint's share of moment.
"""

from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache

import numpy as np

from ...analytic.hinged_slabs import JointedSlabs
from ...analytic.slab_series import WAVES, jointed_slabs, span_loads, wave_actions
from ...models.arrays import Floats
from ...models.bridge import Bridge
from ...models.bridge_file import changed
from ...models.jointing import jointing
from ...models.units import MM_PER_M
from .gauges import Observation
from .solution import SlabSolution

# A joint that has failed; 1 itself would make its flexibility infinite.
ALL_LOST = 1 - 1e-6
# Deflections converge as the cube of the number of waves, and slips far more slowly.
_DEFLECTION_WAVES = 24


class Prediction:
    """The summed force method at the gauges, in mm, for the file's deck with no shear damage.

    `offset` is for what OpenSees adds on a deck that the force method does not describe.
    """

    def __init__(self, bridge: Bridge, observed: Sequence[Observation]) -> None:
        self.bridge, self.observed = changed(bridge, {"joints.damage": None}), observed
        self.intact = intact = jointed_slabs(self.bridge, jointing(self.bridge))
        self.joints = len(intact.joints.y)
        self.offset: Floats = np.zeros(len(observed))
        self.cases = [bridge.load_case(name) for name in dict.fromkeys(o.case for o in observed)]
        self.loads = [
            span_loads(bridge, case, intact.joints, len(WAVES) // 2) for case in self.cases
        ]

        waves = WAVES if any(each.gauge.slip for each in observed) else WAVES[:_DEFLECTION_WAVES]
        x = np.array([each.gauge.x for each in observed]) - bridge.span_around(bridge.report_x)[0]
        shapes = MM_PER_M * np.sin(np.outer(intact.wavenumbers(waves), x))
        seen = np.abs(shapes).max(axis=1) > 1e-6
        self._waves, self._shapes = waves[seen], shapes[seen]

        # After the cases come the unit actions that do work on each slab's sag and joint's slip.
        slabs = self.joints + 1
        units = np.hstack([np.eye(2 * slabs, slabs), -intact.statics[:, : self.joints]])
        cases = np.stack([wave_actions(intact, each, self._waves) for each in self.loads], axis=-1)
        self._actions = np.dstack([cases, np.broadcast_to(units, (len(cases), *units.shape))])
        names = [case.name for case in self.cases]
        self._case = np.array([names.index(each.case) for each in observed])
        self._row = np.array([each.gauge.member + each.gauge.slip * slabs for each in observed])

        own = intact.joint_flexibility
        kept = np.flatnonzero(np.isfinite(own))
        matrix = intact.equations([1])[0][np.ix_(kept, kept)] + np.diag(own[kept])
        self.passes = np.isfinite(own)
        self._across = np.zeros(len(own))
        self._across[kept] = 1 / np.diag(np.linalg.inv(matrix))
        # Most fits start where an earlier one started or ended.
        self._at = lru_cache(64)(lambda lost: self._solved(self.slabs(np.array(lost))))

    def slabs(self, lost: Floats) -> JointedSlabs:
        """The deck whose joints have lost those shares."""
        joints = self.intact.joints
        slip, turn = np.reshape(self._across * lost / (1 - lost), (2, -1))
        with np.errstate(divide="ignore"):
            shear = 1 / (1 / joints.shear_stiffness + slip)
        spring = joints.spring_stiffness / (1 + turn / self.intact.joint_flexibility[self.joints :])
        return replace(
            self.intact, joints=replace(joints, shear_stiffness=shear, spring_stiffness=spring)
        )

    def degrees(self, lost: Floats) -> Floats:
        """The paper's D for those shares; NaN for hinges."""
        with np.errstate(invalid="ignore"):
            degrees = (
                1 - self.slabs(lost).joints.shear_stiffness / self.intact.joints.shear_stiffness
            )
        return np.where(np.isinf(self.intact.joints.shear_stiffness), np.nan, degrees)

    def __call__(self, lost: Floats) -> tuple[Floats, Floats]:
        """The readings, and their slopes `[reading, share]` against the lost shares."""
        values, slopes = self._at(tuple(lost.tolist()))
        return values + self.offset, slopes * self._across / (1 - lost) ** 2

    def doubts(self, lost: Floats) -> Floats:
        """`[reading, doubt]`: the change if J were a third less, or no joint passed moment."""
        slabs = self.slabs(lost)
        hinged = replace(slabs.joints, spring_stiffness=0 * slabs.joints.spring_stiffness)
        others = replace(slabs, GJ=slabs.GJ * 2 / 3), replace(slabs, joints=hinged)
        return np.transpose([self._solved(each)[0] for each in others] - self._solved(slabs)[0])

    def _solved(self, slabs: JointedSlabs) -> tuple[Floats, Floats]:
        """By virtual work, a slope is a joint's force under the load times that for the gauge."""
        waves, cases = slabs.solve(self._actions, self._waves), len(self.cases)
        moved = np.hstack([waves.deflection, waves.slip])[:, self._row, self._case]
        forces = np.hstack([waves.shear, waves.moment])
        virtual = forces[..., cases:].copy()
        if (flanges := slabs.flange_flexibility).any():
            # A slip gauge spans the hinge alone, and not the flanges' bending.
            slips = virtual[:, : self.joints, self.joints + 1 :]
            slips += (
                (np.eye(self.joints) - slips) * flanges / slabs.joint_flexibility[: self.joints]
            )
        products = forces[..., self._case] * virtual[..., self._row]
        return (moved * self._shapes).sum(axis=0), np.einsum("wjr,wr->rj", products, self._shapes)

    def by_opensees(self, lost: Floats) -> tuple[Floats, SlabSolution]:
        """The same readings from the spring-hinge model of the deck as it really stands."""
        fem = SlabSolution(self.bridge, self.slabs(lost).joints)
        fem.solve(self.cases)
        values = {
            (index, x): np.append(fem.deflections(case, x), fem.joint_effects(case, x).best.slip)
            for index, case in enumerate(self.cases)
            for x in {each.gauge.x for each in self.observed}
        }
        places = zip(self._case, self._row, self.observed, strict=True)
        return MM_PER_M * np.array([values[case, o.gauge.x][row] for case, row, o in places]), fem
