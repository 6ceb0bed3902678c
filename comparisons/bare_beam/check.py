"""The strain-equivalent moment against the staged OpenSees model."""

from collections.abc import Sequence

import numpy as np

from ...analytic.strain_equivalence import deflection_per_load
from ...fem.staged_beam import StagedBeam, solve_stages
from ...models.bridge import Bridge
from ...models.text import Text
from ...models.units import MICRO, MM_PER_M
from ..comparison import Quantity, compare
from ..decks.quantities import DEFLECTION
from ..experiment import Cause, Experiment, Values
from ..method import Method
from ..result import ModelRecord, Result
from . import live_load
from .cracking import check_cracking
from .description import describe_plan, weaker_when_finished
from .plan import Plan, plan_test

CASE = Text("bare beam", "裸梁")
CONTROL_MOMENT = Quantity("control_moment_kNm", Text("control moment, kN·m", "控制弯矩，kN·m"), 1)
SOFFIT_STRAIN = Quantity("soffit_microstrain", Text("soffit strain, με", "梁底应变，με"), 1)

SIDEWAYS = Cause(
    "sideways-bending", Text("sideways bending of the unsymmetric beam", "非对称裸梁的斜弯曲")
)
DISTRIBUTION = Cause(
    "load-distribution", Text("the deck's own load distribution", "全桥实际的荷载横向分布")
)
_ALL_RELEASED = frozenset({SIDEWAYS.key, DISTRIBUTION.key})


def check_bare_beam(bridge: Bridge, methods: Sequence[Method], tolerance: float) -> Result:
    plan = plan_test(bridge)
    (beam, fine), (_, coarse) = (_solve(bridge, plan, _ALL_RELEASED, step) for step in (2, 1))
    by_hand = {
        CONTROL_MOMENT: plan.control,
        SOFFIT_STRAIN: plan.load * plan.lever * plan.bare.soffit_strain_per_moment * MICRO,
        DEFLECTION: plan.load * deflection_per_load(plan.rig, plan.bare) * MM_PER_M,
    }
    comparisons = tuple(
        compare(
            method.name,
            CASE,
            quantity,
            [plan.test.label],
            [value],
            [fine[quantity]],
            tolerance,
            coarse_fem=[coarse[quantity]],
            warnings=[*method.warnings(bridge), *plan.live.warnings, *weaker_when_finished(plan)],
        )
        for method in methods
        for quantity, value in by_hand.items()
    )
    record = model_record(beam)
    result = Result(bridge=bridge, comparisons=comparisons, notes=plan.live.notes, models=(record,))
    result += describe_plan(bridge, plan, beam.tested, fine[CONTROL_MOMENT])
    return result + check_cracking(bridge, plan, beam.tested)


def bare_beam_experiment(bridge: Bridge) -> Experiment:
    plan = plan_test(bridge)
    causes = [] if plan.test.is_symmetric(bridge) else [SIDEWAYS]
    if plan.test.live_moment_kNm is None:
        causes.append(DISTRIBUTION)

    def solve(released: frozenset[str]) -> Values:
        _, values = _solve(bridge, plan, released, 2)
        return {(CASE, quantity.key): np.array([value]) for quantity, value in values.items()}

    return Experiment(tuple(causes), solve)


def _solve(
    bridge: Bridge, plan: Plan, released: frozenset[str], refinement: int
) -> tuple[StagedBeam, dict[Quantity, float]]:
    """The model's own control moment, and its strain and deflection under the planned load."""
    beam = solve_stages(
        plan.bare,
        plan.finished,
        bridge.spans_m[0],
        plan.rig,
        refinement=refinement,
        free_in_test=SIDEWAYS.key in released,
    )
    live, tested = plan.live.value, beam.tested
    if DISTRIBUTION.key in released:
        live = live_load.by_opensees(bridge, plan.test, refinement)
    return beam, {
        CONTROL_MOMENT: beam.test_load(live, plan.surfacing) * tested.midspan_moment,
        SOFFIT_STRAIN: plan.load * tested.strain(tested.middle) * MICRO,
        DEFLECTION: plan.load * tested.deflection(tested.middle) * MM_PER_M,
    }


def model_record(stages: StagedBeam) -> ModelRecord:
    tested = stages.tested
    mesh = Text("elastic sections", "弹性截面")
    if tested.fibres:
        mesh = Text(
            f"{tested.fibres} fibres in the bare section", f"裸梁截面 {tested.fibres} 根纤维"
        )
    return ModelRecord(
        title=Text("staged beam", "分阶段单梁模型"),
        mesh=mesh,
        nodes=len(tested.stations),
        elements=len(tested.stations) - 1,
        force_residual=stages.force_residual,
        moment_residual=stages.moment_residual,
    )
