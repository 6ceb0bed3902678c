"""What deck methods assume. Only the limit on width is a textbook's; the other limits are ours."""

import numpy as np

from ...analytic.girder_effects import equivalent_stiffnesses
from ...analytic.rigid_cross_beam import torsion_correction
from ...models.bridge import Bridge
from ...models.load_points import load_resultants
from ...models.loads import LoadCase
from ...models.stiffness import stiffness_profiles, torsional_stiffnesses
from ...models.text import Text
from ..method import Assumption
from .smeared import smeared_deck


def reported_span(bridge: Bridge) -> float:
    start, end = bridge.span_around(bridge.report_x)
    return end - start


def width_over_span(bridge: Bridge) -> float:
    return bridge.require_deck().width / reported_span(bridge)


def cross_member_flexibility(bridge: Bridge) -> float:
    """How far the cross-members bend, against how far the girders sink; 0 when they are rigid.

    Both are under one load: the cross-members as a simple beam between the edge girders, and all
    the girders together. A cross-member counts by sin² of its place in the span.
    """
    deck, y = smeared_deck(bridge), bridge.require_deck().girder_y
    if not deck.across:
        return np.inf
    return float(deck.EI.sum() / (deck.across * deck.span / 2) * ((y[-1] - y[0]) / deck.span) ** 3)


def _loads_near_midspan(bridge: Bridge, case: LoadCase | None) -> bool:
    start, end = bridge.span_around(bridge.report_x)
    places = [bridge.report_x, *(load_resultants(bridge, case).x if case else ())]
    return all(abs(x - (start + end) / 2) <= (end - start) / 4 for x in places)


def _no_girder_torsion(bridge: Bridge, case: LoadCase | None) -> bool:
    girders = bridge.require_deck().girder_y, equivalent_stiffnesses(bridge)
    return (
        torsion_correction(*girders, torsional_stiffnesses(bridge), reported_span(bridge)) >= 0.95
    )


def _even_cracking(bridge: Bridge, case: LoadCase | None) -> bool:
    if not bridge.cracks:
        return True
    profiles = stiffness_profiles(bridge)
    places = [edge for profile in profiles for edge in profile.edges]
    shapes = np.array([profile.at(places) / profile.EI[0] for profile in profiles])
    return bool(np.allclose(shapes, shapes[0]))


def _no_load_sharing(bridge: Bridge, case: LoadCase | None) -> bool:
    return cross_member_flexibility(bridge) == np.inf


STIFF_CROSS_MEMBERS = Assumption(
    Text("the cross-members are rigid beside the girders", "横向联系相对于主梁可视为刚性"),
    lambda bridge, case: cross_member_flexibility(bridge) <= 0.25,
)
NARROW_DECK = Assumption(
    Text("the deck is at most half as wide as its span", "桥宽与跨径之比不大于 0.5"),
    lambda bridge, case: width_over_span(bridge) <= 0.5,
)
LOADS_NEAR_MIDSPAN = Assumption(
    Text(
        "the section and the loads lie in the middle half of the span",
        "计算截面与荷载位于跨中二分之一范围内",
    ),
    _loads_near_midspan,
)
NO_SKEW = Assumption(
    Text("the deck has no skew", "桥梁为正交"), lambda bridge, case: not bridge.skew_deg
)
SINGLE_SPAN = Assumption(
    Text("the deck is one simple span", "桥梁为单跨简支"),
    lambda bridge, case: len(bridge.spans_m) == 1,
)
NO_GIRDER_TORSION = Assumption(
    Text("the girders' torsion is negligible (β at least 0.95)", "主梁抗扭刚度可忽略（β ≥ 0.95）"),
    _no_girder_torsion,
)
TWIST_FIXED = Assumption(
    Text("the bearings stop the girders twisting", "支座约束主梁扭转"),
    lambda bridge, case: bridge.require_deck().bearings == "twist-fixed",
)
EVEN_CRACKING = Assumption(
    Text("stiffness varies alike along every girder", "各主梁刚度沿跨径的变化规律相同"),
    _even_cracking,
)
WHOLE_GIRDERS_CRACKED = Assumption(
    Text("each girder is everywhere as stiff as at the section", "各主梁全长刚度与计算截面处相同"),
    lambda bridge, case: all(np.ptp(girder.EI) == 0 for girder in stiffness_profiles(bridge)),
)
NO_LOAD_SHARING = Assumption(
    Text(
        "no slab or diaphragm spreads load between the girders", "桥面板和横隔梁不在主梁间分配荷载"
    ),
    _no_load_sharing,
)
