"""The PCA and CTL methods, which solve dM/dφ + M = M_elastic + dM_shrinkage/dφ.

The whole section creeps as the girder does, by φ = φ(t, t₀) − φ(t_c, t₀), and takes every load as
a composite. For two equal spans PCA is M = (1.5 Mp − Md)(1 − e^−φ) − 1.5 Ms (1 − e^−φ)/φ. Neither
method's original report was seen, so both are unconfirmed.
"""

import numpy as np
from numpy.typing import ArrayLike

from ...models.arrays import Floats
from ...models.continuity.staging import BAR_MODULUS, STRAND_MODULUS, Action, Part, Staging
from .section import concrete, gross_section
from .spans import Spans

_CTL_STEPS_D = np.geomspace(0.01, 200_000, 300)


def pca(staging: Staging, ages: Floats) -> dict[Action, Floats]:
    """One step from continuity to each age, with the prestress that is left at that age."""
    beam = _Monolith(staging)
    moments = beam.weights_and_tendons(ages)
    if staging.strands:
        grown = -np.expm1(-creep_after_continuity(staging, ages))
        left = effective_prestress(staging, ages).mean(axis=1)
        moments["prestress"] = np.outer(grown * left, beam.elastic("prestress")[0])
    creep = creep_after_continuity(staging, ages, shrinkage_start(staging))
    strain = differential_shrinkage(staging, ages) * _relaxed(creep)
    moments["shrinkage"] = np.outer(strain, beam.per_shrinkage())
    return moments


def ctl(staging: Staging, ages: Floats) -> dict[Action, Floats]:
    """PCA in steps, with the prestress of each step and a deck that its own bars hold back."""
    beam = _Monolith(staging)
    moments = beam.weights_and_tendons(ages)
    t = np.append(ages, shrinkage_start(staging) + _CTL_STEPS_D)
    t = np.union1d(t[t <= ages.max()], [staging.continuity, shrinkage_start(staging)])
    creep = creep_after_continuity(staging, t)

    def relaxing(sudden: Floats) -> Floats:
        """What is left at `ages` of elastic moments `[t, pier]` that grow from nothing."""
        added = np.diff(sudden, axis=0) * (_relaxed(np.diff(creep)) * np.exp(creep[1:]))[:, None]
        left = np.vstack([0 * sudden[0], np.cumsum(added, axis=0)]) * np.exp(-creep)[:, None]
        return left[np.searchsorted(t, ages)]

    if staging.strands:
        # Losses after continuity act on the continuous beam at once; the rest arrives by creep.
        elastic = beam.elastic("prestress", effective_prestress(staging, t))
        at = np.searchsorted(t, ages)
        moments["prestress"] = elastic[at] - np.exp(-creep[at, None]) * elastic[0]
    strain = differential_shrinkage(staging, t, reinforced=True)
    moments["shrinkage"] = relaxing(np.outer(strain, beam.per_shrinkage()))
    return moments


def creep_after_continuity(staging: Staging, t: ArrayLike, since: float | None = None) -> Floats:
    """φ(t, t₀) − φ(t_c, t₀) of the girder; or from the later age `since`."""
    creep, loading = staging.girder.material.creep, staging.girder.start
    since = staging.continuity if since is None else since
    return creep(np.maximum(t, since), loading) - creep(since, loading)


def shrinkage_start(staging: Staging) -> float:
    """When the beam is both composite and continuous."""
    return max(staging.continuity, staging.parts[-1].start)


def moduli(staging: Staging) -> list[float]:
    """The girder's modulus at continuity, and the slab's 28 days after it has cured."""
    ages = staging.continuity, staging.parts[-1].start + 28
    pairs = zip(staging.parts, ages, strict=False)
    return [float(part.material.modulus(age)[0]) for part, age in pairs]


def differential_shrinkage(staging: Staging, t: ArrayLike, reinforced: bool = False) -> Floats:
    """How much more than the girder the slab has shortened since `shrinkage_start`."""
    start = shrinkage_start(staging)
    t = np.append(start, np.maximum(t, start))
    strain = -staging.girder.material.shrinkage(t)
    deck = staging.deck or staging.girder
    held = _held_by_bars(staging, deck, t) if reinforced and staging.deck_steel else 1.0
    strain += held * deck.material.shrinkage(t) - held * deck.material.shrinkage(deck.start)
    return strain[1:] - strain[0]


def effective_prestress(staging: Staging, t: ArrayLike) -> Floats:
    """The share `[age, span]` of the force that is left at midspan: EN 1992-1-1 eq. 5.46.

    It is taken on the bare girder, under its prestress and the weights that it carries alone.
    """
    strands, girder = staging.strands, staging.girder
    t = np.atleast_1d(t)
    if strands is None:
        return np.ones((len(t), len(staging.spans)))
    outline, material = girder.outline, girder.material
    lever = outline.centroid - strands.midspan_height
    softness = 1 / outline.area + lever**2 / outline.inertia
    E, phi = material.modulus(girder.start), material.creep(t, girder.start)[:, None]
    shortening = (material.shrinkage(t) - material.shrinkage(girder.start))[:, None]
    shortening = shortening + strands.force * softness * phi / E
    for action, weight in staging.weights.items():
        if not staging.meets_joints(action):
            stress = weight.intensity * staging.spans**2 / 8 * lever / outline.inertia
            creep = material.creep(t, weight.age) / material.modulus(weight.age)
            shortening -= stress * creep[:, None]
    stiffness = STRAND_MODULUS * strands.area
    lost = stiffness * shortening / strands.force + 1 - strands.remaining(t)
    return 1 - lost / (1 + stiffness * softness * (1 + 0.8 * phi) / E)


def _relaxed(creep: Floats) -> Floats:
    """(1 − e^−φ) / φ: what is left of a restraint that builds up in step with creep."""
    creep = np.maximum(creep, 1e-12)
    return -np.expm1(-creep) / creep


def _held_by_bars(staging: Staging, deck: Part, t: Floats) -> Floats:
    """Dischinger: a reinforced slab shrinks (1 − e^−αφ)/(nρφ) as much, with α = nρ/(1 + nρ)."""
    steel = BAR_MODULUS * staging.deck_steel / (moduli(staging)[-1] * deck.outline.area)
    return _relaxed(steel / (1 + steel) * deck.material.creep(t, deck.start)) / (1 + steel)


class _Monolith:
    """The elastic pier moments of the gross composite beam, had it been cast in one piece."""

    def __init__(self, staging: Staging) -> None:
        self.staging, self.spans = staging, Spans(staging)
        self.section = gross_section(staging.parts, np.array(np.inf), moduli(staging))

    def elastic(self, action: Action, share: Floats | None = None) -> Floats:
        """`[age, pier]`, under a `share` `[age, span]` of the action."""
        share = np.ones((1, len(self.staging.spans))) if share is None else share
        return self._restrain(self.spans.forces(action)[:, None] * share[:, self.spans.span])

    def per_shrinkage(self) -> Floats:
        """Pier moments per unit of differential shrinkage, from Ms = ε E A (e + t/2)."""
        slab = concrete(self.staging.parts[-1].outline, moduli(self.staging)[-1])
        shortening = np.multiply.outer([-1.0, 0.0], np.ones((1, len(self.spans.span))))
        return self._restrain(slab.forces(shortening))[0]

    def weights_and_tendons(self, ages: Floats) -> dict[Action, Floats]:
        staging = self.staging
        grown = -np.expm1(-creep_after_continuity(staging, ages))
        return {
            action: np.outer(
                ages >= start if staging.meets_joints(action) else grown, self.elastic(action)[0]
            )
            for action, start in staging.starts.items()
            if action not in ("prestress", "shrinkage")
        }

    def _restrain(self, forces: Floats) -> Floats:
        curvature = self.section.strain(forces)[1]
        return self.spans.restraint(curvature, np.ones_like(curvature) / self.section.bending)


RATE_OF_CREEP = {"pca": pca, "ctl": ctl}
