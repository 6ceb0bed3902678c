"""The spring-hinge model, with each departure from a slab method's assumptions on a switch."""

from collections.abc import Callable
from functools import cache, lru_cache
from typing import Any

import numpy as np

from ...analytic.girder_effects import GirderEffects, equivalent_stiffnesses, girder_effects
from ...analytic.slab_series import span_loads
from ...models.arrays import Floats, interval_of
from ...models.bridge import Bridge
from ...models.bridge_file import changed
from ...models.influence import InfluenceLines
from ...models.jointing import Jointing, jointing
from ...models.loads import LoadCase, PointLoad
from ...models.text import Text
from ...models.traffic import has_jtg_traffic
from ..decks.factors import traffic_factors
from ..decks.load_cases import case_quantities
from ..experiment import Cause, Experiment, Values
from ..explanations.girder_decks import BEARING_TWIST, CONTINUITY, CRACKING, SKEW
from .forms import Form, averaging_reach, chords, idealised, is_sine
from .quantities import joint_quantities
from .solution import SlabSolution

_POINT_LOAD = Cause(
    "point-load", Text("true loads in place of a sine wave", "实际荷载与正弦荷载的差别")
)
_CHORDS = Cause("chords", Text("the influence lines' kinks at the joints", "影响线在铰缝处的转折"))
_SLIP = Cause("joint-shear-flexibility", Text("the joints' shear flexibility", "铰缝剪切变形"))
_MOMENT = Cause("joint-moment", Text("moment across the joints", "铰缝传递的弯矩"))
_FLANGES = Cause("flange-bending", Text("bending of the flanges", "翼缘板弯曲"))
_BOTH = Cause(CONTINUITY.key, Text("continuity and cracking", "结构连续与开裂"))
_OF_THE_SPAN = {CONTINUITY.key, CRACKING.key}


def slab_experiment(form: Form, bridge: Bridge) -> Experiment:
    joints, own_joints = jointing(bridge), form.slabs(bridge).joints
    has_factors = has_jtg_traffic(bridge)
    continuous, shear = len(bridge.spans_m) > 1, joints.shear_stiffness
    present = {
        _POINT_LOAD: not form.summed and (has_factors or not all(map(is_sine, bridge.load_cases))),
        _CHORDS: form.textbook and has_factors,
        _SLIP: form.textbook and (np.isfinite(shear) & (shear > 0)).any(),
        _MOMENT: form.textbook and joints.spring_stiffness.any(),
        _FLANGES: not form.flanges and joints.flange_length.any(),
        SKEW: bridge.skew_deg,
        BEARING_TWIST: bridge.require_deck().bearings == "twist-free",
        _BOTH if bridge.cracks else CONTINUITY: continuous,
        CRACKING: bridge.cracks and not continuous,
    }
    causes = tuple(cause for cause, departs in present.items() if departs)
    knots = _knots_beside_loads(bridge, joints)
    # Loads on much of the width need as many solves as the whole lines, which then serve both.
    whole = has_factors and len(knots) > len(joints.knots) / 3
    knots = tuple(joints.knots.tolist()) if whole else knots

    def sine_lines(fem: SlabSolution) -> InfluenceLines:
        return fem.shares("sine", knots)[0] if whole else fem.moment_shares("sine")

    def solve(released: frozenset[str]) -> Values:
        held = frozenset(cause.key for cause in causes) - released
        fem, values = _solutions(bridge)(held - {_POINT_LOAD.key, _CHORDS.key}), {}
        as_sine, same_span = _POINT_LOAD.key in held, form.summed or not held & _OF_THE_SPAN
        loadings = {
            case: case
            if same_span and (is_sine(case) or not as_sine)
            else _first_wave(bridge, case, fem.bridge)
            for case in bridge.load_cases
        }
        fem.solve(list(loadings.values()))
        for case, loading in loadings.items():
            if loading is case:
                effects = fem.effects(case).best
            else:
                shares = fem.shares("sine" if as_sine or is_sine(case) else "point", knots)
                effects = _shared_out(bridge, case, *shares)
            at_joints = fem.joint_effects(
                loading, fem.bridge.report_x, averaging_reach(bridge, case)
            )
            found = case_quantities(case, effects) | joint_quantities(at_joints.best, own_joints)
            values |= {(case.name, quantity.key): each for quantity, each in found.items()}
        if has_factors:
            lines = sine_lines(fem) if as_sine else fem.lines.best
            factors = traffic_factors(
                bridge, chords(lines, joints) if _CHORDS.key in held else lines
            )
            values |= {(case, quantity.key): each for (case, quantity), each in factors.items()}
        return values

    return Experiment(causes, solve)


@lru_cache(maxsize=1)
def _solutions(bridge: Bridge) -> Callable[[frozenset[str]], SlabSolution]:
    """The deck with some assumptions held: solved once, whichever methods ask for it."""

    @cache
    def solution(held: frozenset[str]) -> SlabSolution:
        features = idealised(
            jointing(bridge),
            slip=_SLIP.key not in held,
            moment=_MOMENT.key not in held,
            flanges=_FLANGES.key not in held,
        )
        return SlabSolution(_variant(bridge, held), features)

    return solution


def _knots_beside_loads(bridge: Bridge, joints: Jointing) -> tuple[float, ...]:
    y = [span_loads(bridge, case, joints, 1).y for case in bridge.load_cases]
    left = interval_of(joints.knots, np.concatenate([[], *y]))
    return tuple(joints.knots[np.union1d(left, left + 1)].tolist())


def _variant(bridge: Bridge, held: frozenset[str]) -> Bridge:
    """The bridge with those assumptions made true. Its load cases are given to it apart."""
    others = "load_cases", "traffic", "review", "continuity", "bare_beam_test"
    changes: dict[str, Any] = dict.fromkeys(others)
    if SKEW.key in held:
        changes["skew_deg"] = 0.0
    # On hinges, twist-free slabs would be a mechanism.
    if held & {BEARING_TWIST.key, _MOMENT.key}:
        changes["deck.bearings"] = "twist-fixed"
    if held & _OF_THE_SPAN:
        start, end = bridge.span_around(bridge.report_x)
        plain = bridge.concrete.E * np.array([section.inertia for section in bridge.sections])
        section = bridge.report_x if len(bridge.spans_m) == 1 else bridge.in_span_x
        changes |= {
            "spans_m": [end - start],
            "report_x_m": section - start,
            "cracks": None,
            "section.stiffness_factors": (equivalent_stiffnesses(bridge) / plain).tolist(),
        }
    return changed(bridge, changes)


def _first_wave(bridge: Bridge, case: LoadCase, variant: Bridge) -> LoadCase:
    """The half sine waves, on the slabs' edges, that stand for the case in the reported span."""
    joints, (start, end) = jointing(bridge), variant.span_around(variant.report_x)
    loads, knots = span_loads(bridge, case, joints, 20), joints.knots
    at_midspan = loads.force * np.sin(np.pi * loads.x / (end - start))
    forces: Floats = InfluenceLines(knots, np.eye(len(knots))).at(loads.y) @ at_midspan
    points = (
        PointLoad(x_m=(start + end) / 2, y_m=y, force_kN=force)
        for y, force in np.c_[knots, forces].tolist()
    )
    return LoadCase(name=case.name, shape="sine", points=tuple(points))


def _shared_out(
    bridge: Bridge, case: LoadCase, moments: InfluenceLines, deflections: InfluenceLines
) -> GirderEffects:
    """The hand calculation, with the model's shares in place of the method's."""
    return GirderEffects(
        girder_effects(bridge, case, moments).moment,
        girder_effects(bridge, case, deflections).deflection,
    )
