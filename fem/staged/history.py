"""The creep history of every fibre, integrated step by step over OpenSees solves."""

from collections.abc import Callable, Collection
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np

from ...models.arrays import Floats
from ...models.continuity.staging import Action, Staging
from ...models.errors import SolverError
from ..response import EQUILIBRIUM_LIMIT
from ..solver import opensees
from .beam import Beam, Fibres, Increment, Loads
from .fibres import ConcreteFibres, StrandFibres, bars
from .joints import Joints
from .steps import STEPS_PER_DECADE, Compliance, creep_integral, time_grid

# A step's start and end, and the actions that arrive in it. Those arrive in no time.
_Step = tuple[float, float, tuple[Action, ...]]


@dataclass(frozen=True)
class History:
    """The state after each step. An age comes twice where a load arrives: before it and after.

    `moments` and `kinks` are `[step, pier]`. `joint_stresses` is `[step, pier, face]`, and so is
    `reached`, the greatest stress over strength so far, which passes 1 where a face cracks.
    `prestress` is the force `[step, span]` near midspan. `tension` is that of each concrete's worse
    face, `[step, part, x]`. Stresses are in kPa.
    """

    ages: Floats
    moments: Floats
    kinks: Floats
    reached: Floats
    joint_stresses: Floats
    prestress: Floats
    x: Floats
    tension: Floats
    force_residual: float

    @property
    def cracked(self) -> Any:
        """Whether each joint has cracked, `[step, pier]`."""
        return (self.reached > 1).any(axis=2)

    def steps_at(self, ages: Any) -> Any:
        """The last step that ends at or before each age."""
        return np.searchsorted(self.ages, ages, side="right") - 1

    def at(self, ages: Any) -> Floats:
        return self.moments[self.steps_at(ages)]

    def cracked_by(self, age: float) -> bool:
        return bool(self.cracked[self.steps_at(age)].any())


@dataclass(frozen=True)
class Life:
    """All the actions to the end of the service life: as built, and with no joint cracking."""

    grid: Floats
    model: History
    uncracked: History


def solve_history(
    staging: Staging,
    grid: Floats,
    actions: Collection[Action] | None = None,
    *,
    compliance: Compliance = creep_integral,
    kinks: Callable[[float], Floats] | None = None,
    end_sections: bool = False,
) -> History:
    """Step through the ages in `grid`, which holds every event that matters.

    Joints crack only under all the actions together. `kinks` imposes rotations across them instead.
    Without `end_sections`, the tension at an element's ends is extrapolated.
    """
    joints = Joints(staging, may_crack=actions is None and kinks is None)
    starts: dict[Action, float] = {
        key: age for key, age in staging.starts.items() if actions is None or key in actions
    }
    steps = _steps(staging, grid, starts)
    begin, end = (np.array([step[side] for step in steps]) for side in (0, 1))
    beam = Beam(staging, end_sections)
    concretes = [
        ConcreteFibres(part, len(beam.span), compliance(part.material, begin, end), begin, end)
        for part in staging.parts
    ]
    strands = StrandFibres(beam, "prestress" in starts, grid)

    def state(age: float) -> tuple[Any, ...]:
        return joints.moments, joints.kinks, joints.reached, joints.stresses, strands.force(age)

    states, balances = [state(0.0)], [(0.0, 1.0)]
    with opensees() as ops:
        for at, (start, age, arriving) in enumerate(steps):
            cured = [each for each in concretes if each.part.start <= start]
            fibres = [each.fibres(at, "shrinkage" in starts) for each in cured]
            bonded = not {"girder_weight", "prestress"} & set(arriving)
            steel = strands.fibres(bonded) + bars(staging, len(beam.span), start)
            loads = sum((beam.loads(action) for action in arriving), strands.relaxation(start, age))
            joined = staging.meets_joints(arriving[0]) if arriving else start >= staging.continuity
            if joined:
                # What happens at the very end of a step has had no part in it.
                during = max(start, np.nextafter(age, 0))
                joints.begin_step(ops, during, "pier_tendons" in arriving)
                slab_cures = staging.late_deck and staging.late_deck.start == age
                imposed = kinks(during if slab_cures else age) if kinks else 0.0
                added = _solve_joined(ops, beam, fibres + steel, loads, joints, age, imposed)
            else:
                added = beam.solve(ops, fibres + steel, loads, None)
            for concrete, group in zip(cured, fibres, strict=True):
                concrete.record(at, group, added.deformations)
            if bonded:
                strands.record(added.deformations)
            balances.append((added.unbalanced, added.reaction))
            states.append(state(age))
    moments, rotations, reached, stresses, prestress = map(np.array, zip(*states, strict=True))
    x, faces = beam.sampled(np.stack([each.face_stresses() for each in concretes], axis=1))
    tension = np.insert(faces.max(axis=2), 0, 0.0, axis=0)
    ages, residual = np.append(0.0, end), _residual(balances)
    return History(ages, moments, rotations, reached, stresses, prestress, x, tension, residual)


def solve_life(
    staging: Staging, ages: Floats, per_decade: int = STEPS_PER_DECADE, end_sections: bool = False
) -> Life:
    """The steps are finer where a joint first cracks, since its moment peaks there."""
    grid = time_grid(staging, [*ages, staging.end_of_life(ages[-1])], per_decade)
    whole = solve_history(staging, grid, staging.starts, end_sections=end_sections)
    t = whole.ages
    over = whole.joint_stresses > staging.face_strengths(t)[:, None]
    if staging.reinforcement is None or not over.any():
        return Life(grid, whole, whole)
    cuts = [np.linspace(t[at - 1], t[at], 9) for at in np.unique(over.argmax(axis=0)) if at > 1]
    grid = np.unique(np.concatenate([grid, *cuts]))
    model = solve_history(staging, grid, end_sections=end_sections)
    return Life(grid, model, solve_history(staging, grid, staging.starts))


def _residual(balances: list[tuple[float, float]]) -> float:
    """The worst error of a reaction in any step, over the largest reaction of any."""
    unbalanced, largest = np.max(balances, axis=0)
    if not unbalanced <= EQUILIBRIUM_LIMIT * largest:
        raise SolverError(
            "continuity: the staged model is out of equilibrium; check the units of the section"
        )
    return float(unbalanced / largest)


def _steps(staging: Staging, grid: Floats, starts: dict[Action, float]) -> list[_Step]:
    """Nothing is solved before the first action."""
    first, steps = min(starts.values(), default=staging.continuity), []
    for age, following in pairwise([*grid[grid >= first].tolist(), None]):
        arriving: list[Action] = [
            action for action in starts if starts[action] == age and action != "shrinkage"
        ]
        with_transfer = [action for action in arriving if action in ("girder_weight", "prestress")]
        later: list[Action] = [action for action in arriving if action not in with_transfer]
        simple = [action for action in later if not staging.meets_joints(action)]
        groups = with_transfer, simple, [action for action in later if action not in simple]
        steps += [(age, age, tuple(group)) for group in groups if group]
        if following:
            steps.append((age, following, ()))
    return steps


def _solve_joined(
    ops: Any,
    beam: Beam,
    fibres: list[Fibres],
    loads: Loads,
    joints: Joints,
    age: float,
    imposed: Floats | float,
) -> Increment:
    """One step, repeated until no joint cracks, opens or closes."""
    for _ in range(10 + 4 * beam.staging.piers):
        added = beam.solve(ops, fibres, loads, joints.springs(ops, imposed))
        if joints.settled(added.moments):
            joints.end_step(added.moments, added.kinks)
            return added
    raise SolverError(
        f"continuity.joint: the cracks do not settle at {age:.4g} days; check the joint's steel, "
        "or set cracking = false"
    )
