"""The vertical traffic of BS 5400-2:2006 on a bridge, and what it assumes."""

import numpy as np

from ...models.arrays import Floats
from ...models.bridge import Bridge
from ...models.deck import ROUND_OFF_M
from ...models.errors import InputError
from ...models.loading import padded
from ...models.surfaces import Surfaces
from ...models.text import Text
from ..envelopes import Search
from ..vehicle_climb import worst_wheels
from ..vehicle_search import places_across, scan
from .ha import Lanes, footway_loads
from .hb import hb_with_ha, scan_hb
from .lanes import (
    HB_WIDTH_M,
    LONGEST_LOADED_M,
    NARROWEST_LANE_M,
    SINGLE_WHEEL_KN,
    SINGLE_WHEEL_RADIUS_M,
    WIDEST_M,
    Strip,
    counted_lanes,
    notional_lanes,
)

HA, HB, HA_WITH_HB, FOOTWAY = "HA", "HB", "HA+HB", Text("footway", "人行道荷载")

_LONE_LANE_PLACES = 25


def bs5400_search(bridge: Bridge, together: bool = True) -> Search:
    """The search for HA and for HB alone; with `together`, for HA with HB and the footways too."""
    traffic, deck = bridge.traffic, bridge.require_deck()
    kerbs = deck.carriageway_m
    if traffic is None or traffic.code != "BS 5400" or kerbs is None:
        raise InputError('traffic: this needs [traffic] with code = "BS 5400"')
    lanes, units = notional_lanes(kerbs), traffic.hb_units
    _require_scope(bridge, kerbs, units)
    counted = counted_lanes(traffic, len(lanes))

    def search(surfaces: Surfaces, shears: np.ndarray) -> dict[str, Floats]:
        layouts = [Lanes(surfaces, *layout, counted) for layout in _layouts(kerbs, lanes)]
        alternatives = [each.loads() for each in layouts]
        worst = {HA: _worst_of(surfaces, [*alternatives, _single_wheel(surfaces, kerbs)])}
        if units:
            hb = scan_hb(surfaces, units, kerbs, np.concatenate([each.strips for each in layouts]))
            worst[HB] = worst_wheels(hb)
            if together:
                worst[HA_WITH_HB] = _worst_of(surfaces, [hb_with_ha(hb, each) for each in layouts])
        if deck.footways_m and together:
            worst[FOOTWAY] = footway_loads(surfaces, deck.footways_m)
        return worst

    return search


def _require_scope(bridge: Bridge, kerbs: Strip, units: float | None) -> None:
    if bridge.length > LONGEST_LOADED_M:
        raise InputError(
            f"spans_m: {bridge.length:g} m in all, but BS 5400 gives HA only for loaded lengths "
            f"from 0 to {LONGEST_LOADED_M:g} m"
        )
    if units and kerbs[1] - kerbs[0] < HB_WIDTH_M - ROUND_OFF_M:
        raise InputError(
            f"deck.carriageway_m: {kerbs[1] - kerbs[0]:g} m wide, but HB needs from "
            f"{HB_WIDTH_M:g} to {WIDEST_M:g} m; widen it or remove traffic.hb_units"
        )


def _layouts(kerbs: Strip, lanes: tuple[Strip, ...]) -> list[tuple[list[Strip], list[Strip]]]:
    """The lanes, and what is left of the carriageway. A lone lane may lie anywhere across it."""
    if len(lanes) > 1:
        return [(list(lanes), [])]
    layouts = []
    for start in np.linspace(kerbs[0], kerbs[1] - NARROWEST_LANE_M, _LONE_LANE_PLACES).tolist():
        end = start + NARROWEST_LANE_M
        rest = [(a, b) for a, b in ((kerbs[0], start), (end, kerbs[1])) if b - a > 1e-3]
        layouts.append(([(start, end)], rest))
    return layouts


def _single_wheel(surfaces: Surfaces, kerbs: Strip) -> Floats:
    """The alternative of clause 6.2.5, which can govern a narrow member."""
    low, high = kerbs[0] + SINGLE_WHEEL_RADIUS_M, kerbs[1] - SINGLE_WHEEL_RADIUS_M
    wheel = np.array([0.0, 0.0, SINGLE_WHEEL_KN]).reshape(3, 1, 1)
    return worst_wheels(scan(surfaces, [wheel], places_across(surfaces, 0.0, low, high)))


def _worst_of(surfaces: Surfaces, alternatives: list[Floats]) -> Floats:
    if len(alternatives) == 1:
        return alternatives[0]
    each = np.arange(len(surfaces))
    effects = [surfaces.effects(each[:, None], loads)[:, 0] for loads in alternatives]
    return np.array(padded(alternatives))[np.argmax(effects, axis=0), each]


def bs5400_notes(bridge: Bridge) -> list[str]:
    """What the search assumes or leaves out on this bridge."""
    deck, traffic = bridge.require_deck(), bridge.traffic
    assert traffic is not None and deck.carriageway_m is not None
    lanes = notional_lanes(deck.carriageway_m)
    width = lanes[0][1] - lanes[0][0]
    notes: list[str] = [
        Text(
            f"BS 5400: {len(lanes)} notional lane(s) of {width:.3f} m; effects are nominal. A "
            "loaded length is the whole base of its areas: no cusped line is shortened. "
            "Below 1 m, HA is assumed to keep the intensity of 1 m.",
            f"BS 5400：{len(lanes)} 个 {width:.3f} m 宽的计算车道，效应为标准值。"
            "加载长度取不利区段的全长，未对尖峰形影响线作折减。"
            "加载长度小于 1 m 时，假定 HA 集度按 1 m 取值。",
        )
    ]
    applying = [
        (len(lanes) == 1, _REMAINDER),
        (not traffic.hb_units, _NO_HB),
        (deck.footways_m, _FOOTWAYS),
        (deck.footways_m is None, _NO_FOOTWAYS),
        (traffic.direction == "one-way", _ONE_WAY),
    ]
    return notes + [note for applies, note in applying if applies]


_REMAINDER = Text(
    "The 5 kN/m² beside the one notional lane is unconfirmed. The lane is tried in "
    f"{_LONE_LANE_PLACES} places across the road; one between them may give up to about 1% more.",
    "单个计算车道以外按 5 kN/m² 加载，此值未经原文核实。"
    f"该车道沿横向取 {_LONE_LANE_PLACES} 个位置试算，其间位置的效应可能再大约 1%。",
)
_NO_HB = Text(
    "No HB vehicle is applied; set traffic.hb_units.", "未施加 HB 荷载；可设置 traffic.hb_units。"
)
_FOOTWAYS = Text(
    "The footway load, 5 kN/m² and less beyond 36 m, is unconfirmed. No reduction is taken for "
    "a wide footway or for girders that also carry the road.",
    "人行道荷载取 5 kN/m²（加载长度超过 36 m 时折减），未经原文核实；"
    "未计宽人行道及同时承受车行道荷载时的折减。",
)
_NO_FOOTWAYS = Text(
    "No footway is loaded; set deck.footways_m, or [] for none.",
    "未施加人行道荷载；可设置 deck.footways_m，无人行道时设为 []。",
)
_ONE_WAY = Text(
    "Counting one-way lanes twice in the lane factors is unconfirmed.",
    "单向行车时车道系数按两倍车道数取用，此规定未经原文核实。",
)
