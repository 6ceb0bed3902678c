"""The test as the closed form plans it."""

from dataclasses import dataclass

from ...analytic.strain_equivalence import control_moment, moment_per_load, uniform_moment
from ...models.bare_beam import TABLE, BareBeamTest, Rig
from ...models.beam_section import BendingSection
from ...models.bridge import Bridge
from ...models.errors import InputError
from ...models.text import Text
from ...models.units import KPA_PER_MPA
from . import live_load


@dataclass(frozen=True)
class Plan:
    """Moments are at midspan, in kN·m; loads are in kN."""

    test: BareBeamTest
    rig: Rig
    bare: BendingSection
    finished: BendingSection
    live: live_load.LiveMoment
    surfacing: float

    @property
    def control(self) -> float:
        return control_moment(self.live.value, self.surfacing, self.bare, self.finished)

    @property
    def conventional(self) -> float:
        return self.live.value + self.surfacing

    @property
    def lever(self) -> float:
        """Moment per kN of the whole load."""
        return moment_per_load(self.rig)

    @property
    def load(self) -> float:
        return self.test.load_kN or self.control / self.lever

    @property
    def efficiency(self) -> float:
        return self.load * self.lever / self.control

    @property
    def stage_loads(self) -> dict[str, float]:
        """By the stage's name, which is its case in a table of readings."""
        return {
            Text(f"stage {number}", f"第 {number} 级"): share * self.load
            for number, share in enumerate(self.test.shares, start=1)
        }


def plan_test(bridge: Bridge) -> Plan:
    test = bridge.bare_beam_test
    if test is None:
        raise InputError(f"{TABLE}: missing; add a [{TABLE}] table")
    surfacing = test.surfacing_moment_kNm
    if surfacing is None:
        surfacing = uniform_moment(test.surfacing_weight(bridge), bridge.spans_m[0])
    live = live_load.by_hand(bridge, test)
    return Plan(test, test.rig(bridge), *test.sections(bridge), live, surfacing)


def working(bridge: Bridge) -> list[str]:
    """The formulas with the numbers put in."""
    plan = plan_test(bridge)
    steps = list(plan.live.working)
    if plan.test.surfacing_moment_kNm is None:
        weight, span = plan.test.surfacing_weight(bridge), bridge.spans_m[0]
        steps.append(f"Ms = {weight:.3f} × {span:g}² / 8 = {plan.surfacing:.1f} kN·m")
    finished, bare = (
        f"({section.centroid:.4g} / ({section.E / KPA_PER_MPA:g} × {section.inertia:.5g}))"
        for section in (plan.finished, plan.bare)
    )
    span, length = plan.rig.span, plan.rig.length
    lever = (
        f"(2 × {span:g} − {length:g}) / 8" if plan.rig.stacked else f"({span:g} − {length:g}) / 4"
    )
    return [
        *steps,
        f"M = {plan.surfacing:.1f} + {plan.live.value:.1f} × {finished} / {bare}"
        f" = {plan.control:.1f} kN·m",
        f"P = {plan.control:.1f} / ({lever}) = {plan.control / plan.lever:.1f} kN",
    ]
