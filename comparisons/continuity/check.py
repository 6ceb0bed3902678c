"""The closed forms beside OpenSees, at every pier and age."""

from collections.abc import Sequence

import numpy as np

from ...analytic.restraint.bilinear import Restraint, bm_aaem
from ...analytic.restraint.rate_of_creep import RATE_OF_CREEP
from ...codes.creep.programme import staging_of, table_of
from ...fem.staged.beam import Beam
from ...fem.staged.history import History, solve_life
from ...fem.staged.steps import STEPS_PER_DECADE
from ...models.arrays import Floats
from ...models.bridge import Bridge
from ...models.continuity.staging import Staging
from ...models.text import Text
from ..columns import FEM, FEM_TITLE
from ..comparison import compare, discrepancy
from ..method import Method
from ..result import ModelRecord, Result
from .alternatives import compare_continuity_ages, compare_creep_models
from .by_action import describe_actions
from .course import describe_peaks, describe_prestress, moment_chart
from .joint import judge_cracking
from .labels import RESTRAINT, pier_name
from .notes import bare_joint_notes, input_notes

_CRACKS_DIFFER = Text(
    "Cracking is treated differently. bm-aaem blends the uncracked and the cracked joint, with "
    "tension stiffening; OpenSees opens the joint fully, with none, once a face reaches the "
    "tensile strength.",
    "两者对开裂的处理不同：bm-aaem 计入受拉刚化，在未开裂与开裂状态之间插值；"
    "OpenSees 在边缘应力达到抗拉强度后即按全开裂计算，不计受拉刚化。",
)
_CRACKS_IGNORED = Text(
    "A joint cracks in the OpenSees model, but this method keeps it uncracked.",
    "OpenSees 模型中接缝已开裂，而本方法按未开裂计算。",
)


def check_continuity(bridge: Bridge, methods: Sequence[Method], tolerance: float) -> Result:
    table, staging = table_of(bridge), staging_of(bridge)
    ages = np.array(table.ages)
    life = solve_life(staging, ages, end_sections=True)
    grid, model, uncracked = life.grid, life.model, life.uncracked
    coarse = solve_life(staging, ages, STEPS_PER_DECADE // 2).model.at(ages)
    cracked = model.cracked_by(ages[-1])

    course = grid[grid >= staging.continuity]
    asked, bilinear = (
        np.searchsorted(course, ages),
        bm_aaem(staging, course, table.ageing_coefficient),
    )
    curves = {method.name: _curve(method.name, staging, course, bilinear) for method in methods}
    measured = {
        each.pier - 1: dict(zip(each.ages_d, each.values, strict=True)) for each in table.measured
    }

    def warnings(method: Method) -> list[str]:
        if method.name in RATE_OF_CREEP:
            return method.warnings(bridge) + [_CRACKS_IGNORED] * cracked
        return method.warnings(bridge) + [_CRACKS_DIFFER] * (
            cracked or bool(bilinear.kinks[course <= ages[-1]].any())
        )

    comparisons = tuple(
        compare(
            method.name,
            pier_name(pier),
            RESTRAINT,
            [f"{age:.10g} d" for age in ages],
            curves[method.name][asked, pier],
            model.at(ages)[:, pier],
            tolerance,
            coarse_fem=coarse[:, pier],
            measured=map(measured[pier].get, table.ages) if pier in measured else None,
            warnings=warnings(method),
        )
        for pier in range(staging.piers)
        for method in methods
    )
    curves = {FEM: model.at(course)} | curves
    titles = [FEM_TITLE, *(method.title for method in methods)]
    drawn = dict(zip(titles, curves.values(), strict=True))
    bare = bare_joint_notes(staging, model.ages, model.reached)
    bare = bare or bare_joint_notes(staging, course, bilinear.reached)
    result = Result(
        bridge=bridge,
        comparisons=comparisons,
        notes=(*input_notes(bridge), *bare),
        models=(_record(staging, model, discrepancy(coarse, model.at(ages))),),
        charts=tuple(
            moment_chart(pier, course, drawn, measured.get(pier)) for pier in range(staging.piers)
        ),
    )
    result += describe_peaks(bridge, course, curves) + describe_prestress(bridge, staging, model)
    relief = (model.at(ages) - uncracked.at(ages)) * cracked
    result += describe_actions(bridge, staging, grid[grid <= ages[-1]], relief)
    result += judge_cracking(bridge, staging, life, course, bilinear)
    return result + compare_creep_models(bridge) + compare_continuity_ages(bridge)


def _curve(method: str, staging: Staging, ages: Floats, bilinear: Restraint) -> Floats:
    if method in RATE_OF_CREEP:
        return np.sum(list(RATE_OF_CREEP[method](staging, ages).values()), axis=0)
    return bilinear.total


def _record(staging: Staging, model: History, error: float) -> ModelRecord:
    beam, steps = Beam(staging), len(model.ages) - 1
    return ModelRecord(
        title=Text("staged fibre beam", "分阶段纤维梁模型"),
        mesh=Text(
            f"{steps} time steps (half as many move the moments by {error:.2%})",
            f"{steps} 个时间步（步数减半时弯矩变化 {error:.2%}）",
        ),
        nodes=len(beam.x),
        elements=len(beam.elements) + staging.piers,
        force_residual=model.force_residual,
    )
