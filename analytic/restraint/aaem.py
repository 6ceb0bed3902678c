"""The uncracked restraint moment by the age-adjusted effective modulus method.

After Zhang et al. (2026), eqs. 3 and 6 to 11, derived afresh; docs/continuity.md has the steps.
"""

from itertools import pairwise

import numpy as np

from ...models.arrays import Floats
from ...models.continuity.staging import (
    BAR_MODULUS,
    STRAND_MODULUS,
    Action,
    Material,
    Part,
    Staging,
)
from .section import Stiffness, concrete, layer
from .spans import Spans


def compliance(material: Material, t: Floats, start: float, chi: float) -> Floats:
    """Strain at `t` per unit of stress: put on at `start` (χ = 1), or built up since (χ < 1)."""
    return (1 + chi * material.creep(t, start)) / material.modulus(start)


def uncracked_moments(spans: Spans, action: Action, ages: Floats, chi: float) -> Floats:
    """One action's moments: its sudden effect, then one age-adjusted step for each stage."""
    staging = spans.staging
    first = staging.starts[action]
    changes = {staging.continuity, *(part.start for part in staging.parts)}
    edges = [first, *sorted(age for age in changes if age > first), np.inf]
    history = _History(spans, len(ages))
    loads = spans.forces(action)[:, None, :]
    if action != "shrinkage":
        # The bare girder takes what comes with transfer, and the strands are bonded after it.
        history.step(
            first,
            np.full((len(ages), 1), first),
            1.0,
            loads * (ages >= first)[:, None],
            joined=staging.meets_joints(action),
            bonded=action not in ("girder_weight", "prestress"),
        )
    for start, end in pairwise(edges):
        t = np.clip(ages, start, end)
        change = 0 * loads
        if action == "prestress" and staging.strands:
            remaining = staging.strands.remaining
            change = loads * (remaining(t) - remaining(start))[:, spans.span]
        joined = start >= staging.continuity
        history.step(start, t[:, None], chi, change, joined, shrinks=action == "shrinkage")
    return history.moments


def locked_relief(spans: Spans, kinks: Floats, ages: Floats, chi: float) -> Floats:
    """Moments in kN·m, once a late slab has cured, from `kinks` in rad that grew before it.

    The bare girders take them by F X + θ = 0, and those stresses then creep under the slab.
    """
    staging, history = spans.staging, _History(spans, len(ages))
    cured, unloaded = staging.parts[-1].start, np.zeros((2, 1, len(spans.span)))
    until = np.full((len(ages), 1), cured)
    history.step(staging.continuity, until, chi, unloaded, joined=True, kinks=kinks)
    history.step(cured, ages[:, None], chi, unloaded, joined=True)
    return history.moments


def joint_flexibility(spans: Spans, ages: Floats, chi: float) -> Floats:
    """Kinks per unit of moment built up on the beam as it stands, `[age, pier, pier]`."""
    staging = spans.staging
    flexibility = np.empty((len(ages), staging.piers, staging.piers))
    starts = stage_starts(staging, ages)
    for start in np.unique(starts).tolist():
        t = ages[starts == start, None]
        section = _steel(spans, start)
        for part in _cured(staging, start):
            section += concrete(part.outline, 1 / compliance(part.material, t, start, chi))
        flexibility[starts == start] = spans.flexibility(np.ones(len(spans.span)) / section.bending)
    return flexibility


def stage_starts(staging: Staging, ages: Floats) -> Floats:
    """Since when the continuous beam has had the section that it has at each age."""
    cured = staging.parts[-1].start
    return np.where(ages >= cured, max(cured, staging.continuity), staging.continuity)


def _cured(staging: Staging, age: float) -> list[Part]:
    return [part for part in staging.parts if part.start <= age]


def _steel(spans: Spans, age: float, bonded: bool = True) -> Stiffness:
    staging, steel = spans.staging, Stiffness()
    if bonded and (strands := staging.strands):
        steel += layer(STRAND_MODULUS * strands.area[spans.span], spans.strand_height(strands))
    if staging.deck and staging.deck.start <= age:
        steel += layer(BAR_MODULUS * staging.deck_steel, staging.deck.outline.centroid)
    return steel


class _History:
    """The stress that each stage has added to each concrete, for every age at once."""

    def __init__(self, spans: Spans, ages: int) -> None:
        self.spans = spans
        self.moments = np.zeros((ages, spans.staging.piers))
        # For each part: when a stress began, its χ, and that stress at the soffit with its slope.
        self.stresses: list[list[tuple[float, float, Floats]]] = [[] for _ in spans.staging.parts]

    def step(
        self,
        start: float,
        t: Floats,
        chi: float,
        loads: Floats,
        joined: bool,
        bonded: bool = True,
        shrinks: bool = False,
        kinks: Floats | float = 0.0,
    ) -> None:
        """Hold each concrete's free strain from `start` to `t`, then release it on the section."""
        spans, parts = self.spans, _cured(self.spans.staging, start)
        shape = 2, len(t), len(spans.span)
        section, forces = _steel(spans, start, bonded), np.broadcast_to(loads, shape)
        states = []
        for part, stresses in zip(parts, self.stresses, strict=False):
            material, free = part.material, np.zeros(shape)
            for since, its_chi, stress in stresses:
                crept = material.creep(t, since) - material.creep(start, since)
                free += stress * its_chi * crept / material.modulus(since)
            if shrinks:
                free[0] -= material.shrinkage(t) - material.shrinkage(start)
            modulus = 1 / compliance(material, t, start, chi)
            own = concrete(part.outline, modulus)
            section, forces = section + own, forces + own.forces(free)
            states.append((modulus, free))
        if joined:
            moments = spans.restraint(
                section.strain(forces)[1], np.ones(shape[1:]) / section.bending, kinks
            )
            forces[1] += moments @ spans.unit
            self.moments += moments
        strain = section.strain(forces)
        for (modulus, free), stresses in zip(states, self.stresses, strict=False):
            stresses.append((start, chi, modulus * (strain - free)))
