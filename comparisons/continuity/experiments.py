"""The staged model under each closed form's own assumptions, released one by one."""

from collections.abc import Callable
from functools import cache, lru_cache

import numpy as np

from ...analytic.restraint.bilinear import bm_aaem
from ...codes.creep.programme import staging_of, table_of
from ...fem.staged.history import solve_history, solve_life
from ...fem.staged.steps import age_adjusted
from ...models.arrays import Floats
from ...models.bridge import Bridge
from ...models.continuity.members import members_of
from ...models.text import Text
from ..experiment import Cause, Experiment, Values
from .labels import RESTRAINT, pier_name
from .relaxed import RelaxedBeams

_AGEING = Cause(
    "creep-history",
    Text(
        "the true creep history in place of one ageing coefficient",
        "以真实徐变历程代替单一老化系数",
    ),
)
_PARALLEL = Cause(
    "creep-history",
    Text(
        "each concrete's own creep in place of one curve", "以各混凝土真实徐变代替单一平行徐变曲线"
    ),
)
_SECTION = Cause(
    "staged-section",
    Text("loads on the bare girder and bonded steel", "裸梁分阶段受力及有黏结钢筋的约束"),
)
_COURSE = Cause(
    "shrinkage-course", Text("shrinkage out of step with creep", "收缩与徐变发展不同步")
)
_OPEN_CRACKS = Cause("cracking", Text("cracks with no tension stiffening", "不计受拉刚化的开裂"))
_CRACKS = Cause("cracking", Text("cracking of the joints", "接缝开裂"))


class _Trials:
    """What every experiment on one bridge needs: the model that `verify` solves, and its kinks."""

    def __init__(self, bridge: Bridge) -> None:
        self.staging, self.ages = staging_of(bridge), np.array(table_of(bridge).ages)
        self.mixes = [member.mix for member in members_of(bridge)]
        life = solve_life(self.staging, self.ages)
        self.grid, self.model = life.grid[life.grid <= self.ages[-1]], life.model
        self.cracked = self.model.cracked_by(self.ages[-1])
        self.ages_stiffen = any(
            mix.modulus and mix.modulus.model != "constant" for mix in self.mixes
        )
        laws = [mix.creep.model for mix in self.mixes]
        one_curve = laws == ["rate-of-creep"] or set(laws) == {"none"}
        self.relaxed = RelaxedBeams(self.staging, self.ages, one_curve and not self.ages_stiffen)

    def kinks(self, age: float) -> Floats:
        return self.model.kinks[self.model.steps_at(age)]

    def experiment(
        self, causes: dict[Cause, bool], moments: Callable[[frozenset[str]], Floats]
    ) -> Experiment:
        """`causes` says whether the bridge departs in each way; the others are always released."""
        met = {cause.key for cause, departs in causes.items() if not departs}

        def solve(released: frozenset[str]) -> Values:
            whole = len(released | met) == len(causes)
            found = self.model.at(self.ages) if whole else moments(released | met)
            return {(pier_name(p), RESTRAINT.key): found[:, p] for p in range(self.staging.piers)}

        return Experiment(tuple(cause for cause in causes if cause.key not in met), solve)


@lru_cache(maxsize=1)
def _trials(bridge: Bridge) -> _Trials:
    """The three methods are explained one after another."""
    return _Trials(bridge)


def aaem_experiment(bridge: Bridge) -> Experiment:
    trials, chi = _trials(bridge), table_of(bridge).ageing_coefficient
    staging, ages, rule = trials.staging, trials.ages, age_adjusted(chi)
    course = trials.grid[trials.grid >= staging.continuity]
    blended = bm_aaem(staging, course, chi).kinks

    def blended_kinks(age: float) -> Floats:
        return blended[np.searchsorted(course, age, side="right") - 1]

    @cache
    def in_whole_stages(age: float) -> Floats:
        changes = {staging.continuity, *(part.start for part in staging.parts)}
        total = np.zeros(staging.piers)
        for action, start in staging.starts.items():
            grid = np.unique([start, age, *(at for at in changes if start < at < age)])
            if start <= age:
                total += solve_history(staging, grid, [action], compliance=rule).at(age)
        return total

    def relief(age: float, kinks: Callable[[float], Floats]) -> Floats:
        grid = [staging.continuity, age]
        if (slab := staging.late_deck) and slab.start <= age:
            # A load may come on the day the slab has cured, and its kinks need a step of their own.
            grid = [staging.continuity, slab.start, max(age, slab.start + 1e-9)]
        return solve_history(staging, np.array(grid), (), compliance=rule, kinks=kinks).moments[-1]

    def moments(released: frozenset[str]) -> Floats:
        kinks = trials.kinks if _OPEN_CRACKS.key in released else blended_kinks
        if _AGEING.key in released:
            return solve_history(staging, trials.grid, kinks=kinks).at(ages)
        if not cracks:
            return np.array([in_whole_stages(age) for age in ages])
        return np.array([in_whole_stages(age) + relief(age, kinks) for age in ages])

    creeps = any(mix.creep.model != "none" for mix in trials.mixes)
    cracks = trials.cracked or bool(blended.any())
    return trials.experiment(
        {_AGEING: creeps or trials.ages_stiffen, _OPEN_CRACKS: cracks}, moments
    )


def rate_of_creep_experiment(bridge: Bridge, stepped: bool) -> Experiment:
    """For CTL if `stepped`, and else for PCA."""
    trials = _trials(bridge)
    staging, beams = trials.staging, trials.relaxed

    def moments(released: frozenset[str]) -> Floats:
        state = _PARALLEL.key in released, _SECTION.key in released
        shrinkage = beams.shrinkage if _COURSE.key in released else beams.shrinkage_in_step
        total = beams.loads(*state, stepped) + shrinkage(*state, stepped)
        if trials.cracked and _CRACKS.key in released:
            total += beams.relief(*state, trials.kinks)
        return total

    shrinks = any(mix.shrinkage.model != "none" for mix in trials.mixes)
    causes = {
        _PARALLEL: not beams.one_curve,
        _SECTION: not beams.one_piece,
        _COURSE: bool(staging.deck) and shrinks and not stepped,
        _CRACKS: trials.cracked,
    }
    return trials.experiment(causes, moments)
