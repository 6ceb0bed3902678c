"""BM-AAEM: the uncracked and the cracked beam, blended by the bilinear method.

After Zhang et al. (2026), eqs. 1 to 5. The joint is the control section.
"""

from dataclasses import dataclass

import numpy as np

from ...models.arrays import Floats
from ...models.continuity.staging import BAR_MODULUS, Action, Face, Reinforcement, Staging
from .aaem import compliance, joint_flexibility, locked_relief, stage_starts, uncracked_moments
from .joint import stress_increments
from .section import gross_section
from .spans import Spans

# The paper lets β₂ fall linearly from 1.0 to 0.5, and does not say over what time.
SUSTAINED_AFTER_D = 90.0
_SCAN_D = np.geomspace(0.01, 200_000, 60)
# Along the last axis of a joint's arrays: the top, which hogging opens, and then the bottom.
_OPENS = np.array([-1.0, 1.0])


@dataclass(frozen=True)
class Restraint:
    """Each action's uncracked moments, and what cracking adds, `[age, pier]`.

    `kinks` are the rotations across the cracks, and `zeta` is the bilinear coefficient. `reached`
    is the greatest stress over strength so far, `[age, pier, face]`; past 1, that face has cracked.
    """

    by_action: dict[Action, Floats]
    relief: Floats
    kinks: Floats
    zeta: Floats
    reached: Floats

    @property
    def uncracked(self) -> Floats:
        return np.sum(list(self.by_action.values()), axis=0)

    @property
    def total(self) -> Floats:
        return self.uncracked + self.relief


def beta_2(staging: Staging, ages: Floats) -> Floats:
    return np.interp(ages - staging.continuity, [0, SUSTAINED_AFTER_D], [1.0, 0.5])


def bm_aaem(staging: Staging, ages: Floats, chi: float) -> Restraint:
    """The restraint moments at `ages`, none of which is before continuity."""
    spans, t = Spans(staging), ages
    if staging.reinforcement:
        # A crack that opened between two of the ages asked for is still there.
        events = np.array(staging.events)
        scan = np.concatenate([staging.continuity + _SCAN_D, events, events - 1e-6])
        t = np.union1d(ages, scan[(scan >= staging.continuity) & (scan < ages.max())])
    moments: dict[Action, Floats] = {
        action: uncracked_moments(spans, action, t, chi) for action in staging.starts
    }
    if staging.reinforcement is None:
        relief, kinks, zeta = np.zeros((3, len(t), staging.piers))
        reached = np.zeros((*relief.shape, len(staging.face_heights)))
        return Restraint(moments, relief, kinks, zeta, reached)
    uncracked, asked = np.sum(list(moments.values()), axis=0), np.searchsorted(t, ages)
    cracks = _Cracks(spans, staging.reinforcement, t, chi, uncracked)
    return Restraint(
        {action: each[asked] for action, each in moments.items()},
        *(each[asked] for each in (cracks.relief, cracks.kinks, cracks.zeta, cracks.reached)),
    )


def cracked_inertia(
    tension: Face, compression: Face, depth: Floats, inset: float, ratio: Floats
) -> Floats:
    """I of a rectangular compression zone and both layers of steel, in units of concrete.

    `depth` and `inset` run from the compressed face to each steel; `ratio` is Es / Ec.
    """
    pulled, pushed, width = ratio * tension.steel, ratio * compression.steel, compression.width
    steel, moment = pulled + pushed, pulled * depth + pushed * inset
    zone = (np.sqrt(steel**2 + 2 * width * moment) - steel) / width
    return width * zone**3 / 3 + pulled * (depth - zone) ** 2 + pushed * (zone - inset) ** 2


def _joint(staging: Staging, steel: Reinforcement, t: Floats, chi: float) -> list[Floats]:
    """For each `[age, side]`: the restraint moment that decompresses it, and the rotation per
    moment that full cracking adds.

    Cracks free the stresses that the stages locked in, so both belong to the section as a whole.
    """
    parts, starts = staging.parts, stage_starts(staging, t)
    outline = gross_section(parts, t, [1.0] * len(parts))
    top = np.max([part.outline.top * (t >= part.start) for part in parts], axis=0)
    levers = np.column_stack([top - outline.centroid, outline.centroid])
    section_modulus = outline.bending[:, None] / levers
    unstressed = np.zeros_like(section_modulus)
    if tendons := staging.tendons:
        force = tendons.force * (t >= tendons.age)
        unstressed += _OPENS * section_modulus * (force / outline.A)[:, None]
        unstressed -= (force * (tendons.height - outline.centroid))[:, None]

    moduli = [1 / compliance(part.material, t, starts, chi) for part in parts]  # pyright: ignore[reportArgumentType]
    E, inset = np.where(t >= parts[-1].start, moduli[-1], moduli[0]), steel.bottom.steel_height
    ratio, depth = BAR_MODULUS / E, top - inset
    cracked = E[:, None] * np.column_stack(
        [
            cracked_inertia(steel.top, steel.bottom, depth, inset, ratio),
            cracked_inertia(steel.bottom, steel.top, depth, inset, ratio),
        ]
    )
    whole = gross_section(parts, t, moduli).bending[:, None]
    return [unstressed, steel.length * np.maximum(1 / cracked - 1 / whole, 0)]


class _Cracks:
    """The joints, age by age. With ζ = 1 − β₂ Mcr / M, the kink ζ c M = c (M − β₂ Mcr) is linear.

    `relief`, `kinks`, `zeta` and `reached` are those of `Restraint`.
    """

    def __init__(
        self, spans: Spans, steel: Reinforcement, t: Floats, chi: float, uncracked: Floats
    ) -> None:
        self.spans, self.t, self.chi, self.uncracked = spans, t, chi, uncracked
        staging, piers = spans.staging, spans.staging.piers
        unstressed, self.softening = _joint(staging, steel, t, chi)
        self.unstressed = np.repeat(unstressed[:, None], piers, axis=1)
        self.slopes, squeezes = stress_increments(staging, t)
        self.strengths, self.beta = staging.face_strengths(t), beta_2(staging, t)
        self.flexibility = joint_flexibility(spans, t, chi)
        self.sides = [0, 1, 0][: self.slopes.shape[1]]
        self.relief, self.kinks, self.zeta = (np.zeros(uncracked.shape) for _ in range(3))
        self.reached = np.zeros((*uncracked.shape, len(self.sides)))
        self.moments, self.stresses = np.zeros(piers), np.zeros((piers, len(self.sides)))
        self.cracked, self.gaping = np.zeros((2, piers, 2), dtype=bool)
        self.cracking = np.zeros((piers, 2))
        # The sides that had cracked when a late slab cured.
        self.early = np.zeros_like(self.cracked)
        cure = np.searchsorted(t, staging.late_deck.start) if staging.late_deck else None
        for at in range(len(t)):
            if at == cure and self.cracked.any():
                self._harden(at)
            self.stresses += squeezes[at]
            self._settle(at)

    def _harden(self, at: int) -> None:
        """A slab cures free of stress, so the moment M₀ and the kink θ₀ stay as they are.

        It bridges a crack at the top: θ = θ₀ until the slab itself cracks, and then
        θ = θ₀ + c (M − M₀ − β₂ Mcr). A crack at the bottom stays open: θ = θ₀ + c (M − M₀).
        From here on, `relief` and `kinks` start as those of the closed joints.
        """
        self.early, bare = self.cracked.copy(), self.unstressed[at - 1].copy()
        beyond = self.moments - bare[:, 1] - self.beta[at - 1] * np.maximum(self.cracking[:, 1], 0)
        closing = self.gaping[:, 1] * self.softening[at, 1] * beyond
        self.kinks[at:] = self.kinks[at - 1] - closing
        self.relief[at:] = locked_relief(self.spans, self.kinks[at - 1], self.t[at:], self.chi)
        self.relief[at:] += np.linalg.solve(self.flexibility[at:], closing[None, :, None])[..., 0]

        bare[:, 0] = np.minimum(bare[:, 0], self.moments)
        tendons, joints = self.spans.staging.tendons, self.early.any(axis=1)
        stressed_later = bool(tendons and tendons.age >= self.t[at])
        self.unstressed[at:, joints] = (bare + stressed_later * self.unstressed[at:])[:, joints]
        self.cracked[:, 0] = self.gaping[:, 0] = False

    def _cracking_moments(self, at: int) -> Floats:
        """Mcr `[pier, side]`: it uses up the strength of the first face on that side."""
        margins = self.strengths[at] - self.stresses
        # Over a girder's top that has already cracked, only the slab has strength to use up.
        margins[self.early[:, 0], 2:] = np.inf
        further = margins / np.maximum(_OPENS[self.sides] * self.slopes[at], 1e-12)
        cracking = _OPENS * (self.moments[:, None] - self.unstressed[at])
        cracking += np.column_stack([further[:, ::2].min(axis=1), further[:, 1]])
        return np.where(self.early & [False, True], self.cracking, cracking)

    def _settle(self, at: int) -> None:
        """Solve (F + c) X = F X_I + c β₂ Mcr, until no side cracks, opens or closes."""
        self.cracking, unstressed = self._cracking_moments(at), self.unstressed[at]
        stiffened = self.beta[at] * np.maximum(self.cracking, 0)
        moments = first = self.uncracked[at] + self.relief[at]
        self.reached[at] = self.reached[at - 1]
        # A trial with an old crack shut would load a new slab with moments that it never had.
        self.gaping &= self.early.any()
        for _ in range(10 + 4 * len(first)):
            soft = self.gaping @ self.softening[at]
            threshold = (self.gaping * (unstressed + _OPENS * stiffened)).sum(axis=1)
            relief = np.linalg.solve(
                self.flexibility[at] + np.diag(soft), soft * (threshold - first)
            )
            moments = first + relief
            whole = ~self.cracked[:, self.sides] & (self.reached[at] <= 1)
            ratios = whole * self._stresses(at, moments) / self.strengths[at]
            self.reached[at] = np.maximum(self.reached[at], ratios)
            pull = _OPENS * (moments[:, None] - unstressed)
            self.cracked |= pull > self.cracking
            gaping, self.gaping = self.gaping, self.cracked & (pull > stiffened)
            if (gaping == self.gaping).all():
                self.relief[at] += relief
                self.kinks[at] += soft * (moments - threshold)
                self.zeta[at] = (gaping * (1 - stiffened / np.where(gaping, pull, 1))).sum(axis=1)
                break
        else:
            self.relief[at] = self.kinks[at] = self.zeta[at] = np.nan
        self.stresses, self.moments = self._stresses(at, moments), moments

    def _stresses(self, at: int, moments: Floats) -> Floats:
        return self.stresses + (moments - self.moments)[:, None] * self.slopes[at]
