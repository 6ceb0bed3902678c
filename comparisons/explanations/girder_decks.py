"""The ways in which a girder deck departs from the lever rule and the rigid cross-beam methods."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import cache

import numpy as np

from ...analytic.girder_effects import GirderEffects
from ...fem.idealised import Idealisation, idealised_grillage, midspan_stiffnesses
from ...fem.section_effects import section_effects
from ...models.arrays import Floats
from ...models.bridge import Bridge
from ...models.influence import InfluenceLines
from ...models.load_points import LoadPoints
from ...models.stiffness import StiffnessProfile, stiffnesses_at, torsional_stiffnesses
from ...models.text import Text
from ...models.traffic import has_jtg_traffic
from ..decks import assumptions as assumes
from ..decks.factors import traffic_factors
from ..decks.load_cases import case_quantities
from ..experiment import Cause, Experiment, Values
from ..method import Assumption
from .deck_trials import DeckTrials, deck_trials

TORSION = Cause("girder-torsion", Text("girder torsion", "主梁抗扭"))
CROSS_MEMBERS = Cause("flexible-cross-members", Text("flexible cross-members", "横向联系的柔度"))
LOAD_PLACE = Cause("load-position", Text("the load's place along the span", "荷载的纵向位置"))
BEARING_TWIST = Cause("bearing-twist", Text("bearing twist", "支座处的扭转"))
SKEW = Cause("skew", Text("skew", "斜交"))
CONTINUITY = Cause("continuity", Text("continuity", "结构连续"))
CRACKING = Cause("uneven-cracking", Text("uneven cracking", "不均匀开裂"))
LOAD_SHARING = Cause(
    "load-sharing", Text("sharing by slab and diaphragms", "桥面板与横隔梁的荷载分配")
)
OVERHANG = Cause("overhang", Text("the overhang twisting its girder", "悬臂荷载使边梁受扭"))

# Cross-members that deflect less than this beside the girders are rigid already.
_RIGID_ALREADY = 1e-4


def cross_beam_experiment(bridge: Bridge, assumptions: Sequence[Assumption]) -> Experiment:
    """`assumptions` are the method's own, and say which of the family it is."""
    trials, deck = deck_trials(bridge), bridge.require_deck()
    by_section = assumes.WHOLE_GIRDERS_CRACKED in assumptions
    cracking = assumes.WHOLE_GIRDERS_CRACKED if by_section else assumes.EVEN_CRACKING
    cases = range(len(bridge.load_cases))
    departs = {
        TORSION: assumes.NO_GIRDER_TORSION in assumptions and torsional_stiffnesses(bridge).any(),
        CROSS_MEMBERS: not _one_rigid_cross_beam(trials),
        LOAD_PLACE: any(trials.off_midspan(case) for case in (None, *cases)),
        BEARING_TWIST: assumes.TWIST_FIXED in assumptions and deck.bearings == "twist-free",
        SKEW: bool(bridge.skew_deg),
        CONTINUITY: len(bridge.spans_m) > 1,
        CRACKING: not cracking.holds(bridge, None),
    }
    girders = cache(lambda cracked, continuous: _girders(trials, by_section, cracked, continuous))

    def solve(released: frozenset[str]) -> Values:
        real = {cause: cause.key in released or not broken for cause, broken in departs.items()}
        kept = Idealisation(
            girders=girders(real[CRACKING], real[CONTINUITY]),
            continuous=real[CONTINUITY],
            cross_members="real" if real[CROSS_MEMBERS] else "midspan",
            torsion=real[TORSION],
            twist_free=real[BEARING_TWIST] and deck.bearings == "twist-free",
            skew=real[SKEW],
        )

        def placed(case: int | None) -> tuple[Idealisation, bool]:
            """Away from midspan, rigid cross-members are wherever the deck has real ones."""
            in_place = real[LOAD_PLACE] and trials.off_midspan(case)
            spread = in_place and not real[CROSS_MEMBERS]
            return replace(kept, cross_members="rigid") if spread else kept, in_place

        effects = [trials.effects(placed(case)[0], case, placed(case)[1]) for case in cases]
        return _values(bridge, effects, trials.lines(*placed(None)))

    return Experiment(tuple(cause for cause, broken in departs.items() if broken), solve)


def _one_rigid_cross_beam(trials: DeckTrials) -> bool:
    bridge = trials.bridge
    return (
        not bridge.require_deck().slab_thickness_m
        and all(
            abs(beam.x_m - trials.midspan) < 1e-6 and not beam.J_m4 for beam in bridge.diaphragms
        )
        and assumes.cross_member_flexibility(bridge) < _RIGID_ALREADY
    )


def _girders(
    trials: DeckTrials, by_section: bool, cracked: bool, continuous: bool
) -> tuple[StiffnessProfile, ...]:
    """Girders that keep their midspan stiffness when continuity or cracks are taken away.

    The stiffnesses are measured in OpenSees, so that the residual tests the closed form's own.
    """
    bridge, real = trials.bridge, trials.girders
    if cracked and continuous:
        return real

    def uniform(stiffnesses: Floats) -> tuple[StiffnessProfile, ...]:
        return tuple(StiffnessProfile((0.0, bridge.length), (EI,)) for EI in stiffnesses.tolist())

    at_section = uniform(stiffnesses_at(bridge, bridge.report_x))
    wanted = midspan_stiffnesses(bridge, at_section if by_section and not cracked else real, True)
    shapes = real if cracked else at_section
    scales = (wanted / midspan_stiffnesses(bridge, shapes, continuous)).tolist()
    return tuple(
        replace(shape, EI=tuple(scale * EI for EI in shape.EI))
        for shape, scale in zip(shapes, scales, strict=True)
    )


def lever_experiment(bridge: Bridge) -> Experiment:
    trials, deck = deck_trials(bridge), bridge.require_deck()
    joined = not assumes.NO_LOAD_SHARING.holds(bridge, None)
    departs = {LOAD_SHARING: joined, OVERHANG: any(deck.overhangs), SKEW: bool(bridge.skew_deg)}
    lever = InfluenceLines(trials.girder_y, np.eye(deck.girders))

    def onto_girders(loads: LoadPoints) -> LoadPoints:
        """Overhang loads too pass to the two nearest girders, by statics."""
        shares = lever.at(loads.y)
        girder, load = np.nonzero(shares)
        return LoadPoints(loads.x[load], lever.y[girder], shares[girder, load] * loads.force[load])

    def solve(released: frozenset[str]) -> Values:
        shared = LOAD_SHARING.key in released
        kept = Idealisation(
            girders=trials.girders,
            continuous=True,
            cross_members="real" if shared else "none",
            twist_free=shared and deck.bearings == "twist-free",
            skew=SKEW.key in released,
        )
        lines = trials.lines(kept, in_place=True)
        if OVERHANG.key in released:
            return _values(
                bridge,
                [trials.effects(kept, case, True) for case in range(len(trials.loads))],
                lines,
            )
        loadings = [(onto_girders(loads), bridge.report_x) for loads in trials.loads]
        solved = section_effects(idealised_grillage(bridge, kept), loadings)
        effects = [GirderEffects(moment, deflection) for deflection, moment in solved]
        return _values(bridge, effects, InfluenceLines(lever.y, lines.at(lever.y)))

    return Experiment(tuple(cause for cause, broken in departs.items() if broken), solve)


def _values(bridge: Bridge, effects: Iterable[GirderEffects], lines: InfluenceLines) -> Values:
    values = {
        (case.name, quantity.key): each
        for case, effect in zip(bridge.load_cases, effects, strict=True)
        for quantity, each in case_quantities(case, effect).items()
    }
    if has_jtg_traffic(bridge):
        factors = traffic_factors(bridge, lines)
        values |= {(case, quantity.key): each for (case, quantity), each in factors.items()}
    return values
