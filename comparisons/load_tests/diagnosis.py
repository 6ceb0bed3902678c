"""The verdict on a static load test."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ...models.bridge import Bridge
from ...models.errors import InputError
from ...models.readings import Readings
from ...models.text import Text
from ..bare_beam.description import judge_efficiency, weaker_when_finished
from ..bare_beam.plan import plan_test
from ..result import Result
from .calibration import Calibration, by_gauge, calibrate
from .distribution import describe_distribution
from .observations import Observation, observe, reading_notes
from .records import calibration_record, fit_record
from .stiffness import describe_stiffness
from .stiffness_fit import StiffnessFit, fit_stiffness
from .theory import Theory, beam_theory, deck_theory, with_factors
from .verdicts import describe_gauges, gauge_names

# A stage's load in the table may differ from the plan's by this share of the whole load.
_LOAD_GAP = 0.005

_NOT_THE_DESIGN = Text(
    "The theoretical values include the file's cracks and stiffness factors, so the coefficients "
    "judge that model and not the design. Fitted factors replace the file's; its cracks stay.",
    "理论值已计入输入的裂缝与刚度系数，校验系数针对的是该模型而非设计状态。"
    "反算的刚度系数取代输入值，裂缝保持不变。",
)


def diagnose_static_test(bridge: Bridge, readings: Readings) -> Result:
    """Judge each gauge and fit each girder's stiffness.

    Readings by stage are those of the bare beam, and readings by load case those of the deck.
    """
    cases = {case.name for case in bridge.load_cases}
    on_deck = [reading.case in cases for reading in readings.rows]
    if bridge.bare_beam_test is None or all(on_deck):
        result = _diagnose_deck(bridge, readings)
    elif any(on_deck):
        raise InputError(
            "readings: they mix the bare beam's stages with the deck's load cases; "
            "give each test a file of its own"
        )
    else:
        result = _diagnose_beam(bridge, readings)
    return result + Result(bridge=bridge, notes=tuple(reading_notes(bridge, readings)))


def _diagnose_beam(bridge: Bridge, readings: Readings) -> Result:
    plan = plan_test(bridge)
    loads = plan.stage_loads
    stages = {name: name for name in loads}
    for reading in readings.rows:
        if reading.case not in loads:
            raise InputError(
                f"readings, row {reading.row}: there is no {reading.case!r}; "
                f"the test has stage 1 to stage {len(loads)}"
            )
        given, planned = reading.load_kN, loads[reading.case]
        if given is not None and abs(given - planned) > _LOAD_GAP * plan.load:
            raise InputError(
                f"readings, row {reading.row}: the load is {given:g} kN, but {reading.case} of the "
                f"plan has {planned:.1f} kN in all; set bare_beam_test.load_kN and stages to the "
                "loads that were applied"
            )
    observations = [
        replace(each, case=stages[each.case])
        for each in observe(bridge, readings, plan.rig.span / 2, plan.test.girder)
    ]
    result, _, _ = _judge(bridge, observations, beam_theory(bridge, plan, observations), True)
    reached = max(loads[each.case] for each in observations)
    applied = Text(
        f"The loads are taken to be those of the plan, up to {reached:.1f} kN; "
        "bare_beam_test.load_kN and stages set others.",
        f"各级荷载按加载方案取值，最大 {reached:.1f} kN；"
        "实际荷载不同时可设置 bare_beam_test.load_kN 与 stages。",
    )
    result += judge_efficiency(bridge, plan, reached * plan.lever / plan.control)
    notes = applied, *weaker_when_finished(plan), *plan.live.notes
    return result + Result(bridge=bridge, notes=notes)


def _diagnose_deck(bridge: Bridge, readings: Readings) -> Result:
    observations = observe(bridge, readings, bridge.report_x)
    theory = deck_theory(bridge, observations)
    result, sound, fit = _judge(bridge, observations, theory, False)
    fitted = with_factors(bridge, fit.factors) if fit and fit.determined.all() else bridge
    result += describe_distribution(bridge, fitted, sound)
    altered = bridge.cracks or (theory.factors != 1).any()
    return result + Result(bridge=bridge, notes=(_NOT_THE_DESIGN,) if altered else ())


def _judge(
    bridge: Bridge, observations: Sequence[Observation], theory: Theory, staged: bool
) -> tuple[Result, list[Calibration], StiffnessFit | None]:
    """The result so far, the final readings of the sound gauges, and the fit to those."""
    calibrations = calibrate(observations, theory.expected, staged)
    records = by_gauge(calibrations, staged)
    result = Result(bridge=bridge, models=(theory.model,), methods=(calibration_record(records),))
    result += describe_gauges(bridge, records)
    suspects = [record for record in records if record.suspect or record.breaks_linearity]
    if suspects:
        names = gauge_names(suspects)
        note = Text(f"The fit leaves out {names}.", f"反算刚度时未采用 {names.zh}。")
        result += Result(bridge=bridge, notes=(note,))
    left_out = {record.gauge for record in suspects}
    kept = np.array(
        [each.final and each.observation.gauge not in left_out for each in calibrations]
    )
    sound = [each for each, keep in zip(calibrations, kept, strict=True) if keep]
    if not any(each.judged for each in sound):
        return result, sound, None
    used = [each.observation for each in sound]
    fit = fit_stiffness(
        lambda factors: theory.predict(factors)[kept],
        theory.factors,
        np.array([each.elastic for each in used]),
        np.array([each.noise for each in used]),
    )
    result += Result(bridge=bridge, methods=(fit_record(fit),))
    return result + describe_stiffness(bridge, theory.girders, fit, used), sound, fit
