"""The line-beam method against OpenSees, under a standard's traffic and the user's vehicles."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from ...analytic.line_beam import line_beam_surfaces
from ...codes.bs5400.traffic import bs5400_notes
from ...codes.envelopes import largest_effects
from ...codes.jtg_d60.traffic import jtg_notes
from ...fem.deck_model import DeckModel
from ...fem.decks import deck_model
from ...fem.factorised import FactorisedDeck, factorised
from ...fem.influence_surfaces import girder_surfaces
from ...fem.moving_load import drive
from ...models.arrays import Floats
from ...models.bridge import Bridge
from ...models.envelope import EFFECTS, Cut, Envelope, Sense
from ...models.influence import InfluenceLines
from ...models.loading import FORCE
from ...models.text import Text
from ...models.vehicle import Crossing
from ..comparison import Comparison, Quantity, compare
from ..decks.quantities import MOMENT
from ..method import Method
from ..result import Result
from .charts import envelope_charts, surface_chart, vehicle_chart
from .deck_moment import compare_deck_moments
from .distribution import distribution_method
from .envelopes import InfluenceSurface, code_search, design_cuts, fem_envelopes, hand_envelopes
from .impact import compare_impact
from .self_check import solve_directly
from .sizes import require_drivable
from .tables import describe_envelopes

HOGGING = Quantity("hogging_moment_kNm", Text("hogging moment, kN·m", "负弯矩，kN·m"), 2)
SHEAR = Quantity("shear_kN", Text("largest shear, kN", "最大剪力，kN"), 2)

_SIGNS = {"max": 1.0, "min": -1.0}


def screen_traffic(bridge: Bridge) -> None:
    """Refuse a search, a drive or a review's finer search that is past its limit."""
    assert bridge.traffic is not None
    model = deck_model(bridge)
    cuts = design_cuts(model) if bridge.traffic.has_code else ()
    require_drivable(model, [(each, each.path) for each in bridge.traffic.vehicles])
    if bridge.review and bridge.review.prestress:
        from ..review.members.places import close_cuts

        close_cuts(model, cuts)


def check_traffic(bridge: Bridge, method: Method, tolerance: float) -> Result:
    traffic, distribution = bridge.traffic, distribution_method(bridge)
    assert traffic is not None
    model, lines = deck_model(bridge), distribution.influence_lines(bridge)
    note = Text(
        f"line-beam takes its distribution factors from {distribution.name}; "
        "traffic.distribution names another method.",
        f"line-beam 的横向分布系数取自 {distribution.name}；可用 traffic.distribution 另选。",
    )
    result = Result(bridge=bridge, notes=(note,))
    if len(bridge.spans_m) > 1:
        result += Result(bridge=bridge, notes=(_where_compared(bridge),))
    if bridge.joints and bridge.skew_deg:
        result += Result(bridge=bridge, notes=(_SKEW_SLABS,))
    fem: dict[str, Envelope] = {}
    hand: dict[str, Envelope] = {}
    cuts = design_cuts(model) if traffic.has_code else ()
    with factorised(model) as deck:
        if traffic.has_code:
            search = code_search(bridge)
            fem = fem_envelopes(deck, search, cuts)
            hand = hand_envelopes(model, lines, search, cuts)
            result += _code_charts(deck, fem, hand)
        if traffic.code == "BS 5400":
            result += compare_deck_moments(deck, method, tolerance)
        driven = {each.name: drive(deck, each, each.path) for each in traffic.vehicles}
    if traffic.has_code:
        notes = jtg_notes(bridge) if traffic.is_jtg else bs5400_notes(bridge)
        result += replace(
            _compare_girders(bridge, method, fem, hand, tolerance), notes=tuple(notes)
        )
    for vehicle in traffic.vehicles:
        result += _compare_vehicle(model, method, lines, vehicle, driven[vehicle.name], tolerance)
    result += solve_directly(model, (fem | driven).values())
    result += describe_envelopes(bridge, fem | driven, hand)
    if traffic.is_jtg:
        result += compare_impact(model, method, fem, hand, tolerance)
    if bridge.review:
        from ..review.check import review_design  # slow to import, and few files need it

        warnings = _warnings(bridge, method)
        result += review_design(bridge, model, fem, hand, lines, tolerance, warnings)
    return result


def _where_compared(bridge: Bridge) -> Text:
    return Text(
        f"Each girder's moment under traffic is compared at x = {bridge.report_x:g} m, which need "
        "not govern; report_x_m moves it. Hogging and shear are the largest anywhere.",
        f"各梁活载弯矩在 x = {bridge.report_x:g} m 处对比，该处未必是控制截面，"
        "可用 report_x_m 另选；负弯矩与剪力取全桥最大值。",
    )


def _warnings(bridge: Bridge, method: Method) -> list[str]:
    both = method.warnings(bridge) + distribution_method(bridge).warnings(bridge)
    return list(dict.fromkeys(both))


def _reported(bridge: Bridge, cuts: Sequence[Cut]) -> tuple[list[int], Sense]:
    """The sections at the reported x, and the sense that matters there: hogging over a pier."""
    gaps = np.abs(np.array([cut.x_m for cut in cuts]) - bridge.report_x)
    sections = np.flatnonzero(gaps == gaps.min()).tolist()
    return sections, "min" if cuts[sections[0]].x_m in bridge.bearing_x[1:-1] else "max"


def _reported_moments(bridge: Bridge, envelope: Envelope) -> Floats:
    sections, sense = _reported(bridge, envelope.sections)
    return getattr(envelope.extreme("moment_kNm", sense)[:, sections], sense)(axis=1)


def _coarse_moments(bridge: Bridge, cuts: Sequence[Cut]) -> dict[str, Floats]:
    """The reported moments on a mesh half as fine."""
    sections, sense = _reported(bridge, cuts)
    with factorised(deck_model(bridge, 1)) as deck:
        surfaces = girder_surfaces(deck, [cuts[i] for i in sections], ["moment_kNm"])
    sign = _SIGNS[sense]
    surfaces = surfaces.picked(np.arange(len(surfaces)), np.full(len(surfaces), sign))
    return {
        name: sign * values.reshape(len(sections), -1).max(axis=0, initial=0.0)
        for name, values in largest_effects(surfaces, code_search(bridge)).items()
    }


def _compare_girders(
    bridge: Bridge,
    method: Method,
    fem: Mapping[str, Envelope],
    hand: Mapping[str, Envelope],
    tolerance: float,
) -> Result:
    def quantities(envelope: Envelope) -> dict[Quantity, Floats]:
        values = {MOMENT: _reported_moments(bridge, envelope)}
        if len(bridge.spans_m) > 1:
            values[HOGGING] = envelope.extreme("moment_kNm", "min").min(axis=1)
        return values | {SHEAR: envelope.largest("shear_kN")}

    labels, warnings = bridge.require_deck().labels, _warnings(bridge, method)
    coarse = _coarse_moments(bridge, next(iter(fem.values())).sections)
    comparisons: list[Comparison] = []
    for name, envelope in fem.items():
        by_hand = quantities(hand[name])
        comparisons += [
            compare(
                method.name,
                name,
                quantity,
                labels,
                by_hand[quantity],
                values,
                tolerance,
                coarse_fem=coarse[name] if quantity is MOMENT else None,
                warnings=warnings,
            )
            for quantity, values in quantities(envelope).items()
        ]
    return Result(bridge=bridge, comparisons=tuple(comparisons))


def _compare_vehicle(
    model: DeckModel,
    method: Method,
    lines: InfluenceLines,
    vehicle: Crossing,
    fem: Envelope,
    tolerance: float,
) -> Result:
    bridge = model.bridge
    sections, sense = _reported(bridge, fem.sections)
    surfaces = line_beam_surfaces(bridge, lines, model.stations, [fem.sections[sections[0]]])
    wheels = vehicle.path.stops(vehicle, model.stations, 0.0)
    sign = _SIGNS[sense]
    hand = [
        (surfaces.at(moment, wheels[..., 0], wheels[..., 2]) * wheels[..., FORCE]).sum(axis=1)
        for moment in range(0, len(surfaces), len(EFFECTS))
    ]
    comparison = compare(
        method.name,
        vehicle.name,
        MOMENT,
        model.deck.labels,
        sign * (sign * np.array(hand)).max(axis=1, initial=0.0),
        _reported_moments(bridge, fem),
        tolerance,
        warnings=_warnings(bridge, method),
    )
    note = Text(
        "Your own vehicles carry no impact and no load factor.", "自定义车辆未计冲击与分项系数。"
    )
    number = bridge.traffic.vehicles.index(vehicle) + 1 if bridge.traffic else 1
    chart = vehicle_chart(f"vehicle-envelope-V{number}", model.deck.labels, fem)
    return Result(bridge=bridge, comparisons=(comparison,), notes=(note,), charts=(chart,))


def _code_charts(
    deck: FactorisedDeck, fem: Mapping[str, Envelope], hand: Mapping[str, Envelope]
) -> Result:
    """Envelopes and the moment surface of the girder, and of the loading, that govern."""
    bridge = deck.model.bridge
    moments = {name: np.abs(_reported_moments(bridge, each)) for name, each in fem.items()}
    name = max(moments, key=lambda name: moments[name].max())
    girder, envelope = int(moments[name].round(3).argmax()), fem[name]
    sections, sense = _reported(bridge, envelope.sections)
    cut = envelope.sections[sections[0]]
    surface = InfluenceSurface(cut, girder_surfaces(deck, [cut], ["moment_kNm"]))
    label = deck.model.deck.labels[girder]
    charts = (
        *envelope_charts(label, girder, envelope, hand[name]),
        surface_chart(deck.model, surface, girder, envelope, sense, sections[0]),
    )
    return Result(bridge=bridge, charts=charts)


_SKEW_SLABS = Text(
    "On skew slabs with rigid bearings, the model's shear, torque and reactions at the ends are "
    "sharp peaks that change with the mesh; do not design to them without a finer study.",
    "斜交板桥采用刚性支座时，模型梁端的剪力、扭矩和反力为随网格变化的尖峰值，"
    "未经细化分析不宜直接用于设计。",
)
