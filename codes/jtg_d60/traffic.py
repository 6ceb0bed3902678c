"""The lane load, the vehicle and the crowd on influence surfaces, without impact."""

import numpy as np

from ...models.arrays import Floats
from ...models.bridge import Bridge
from ...models.loading import FORCE, spread
from ...models.surfaces import Surfaces
from ...models.text import Text
from ..adverse_areas import adverse_areas
from ..envelopes import Search
from ..lane_lines import strip_lines
from ..vehicle_climb import Climb
from ..vehicle_search import Places, leaders, scan
from .factors import crowded_strips, factor_notes, traffic_and_kerbs
from .lane_search import worst_lane_loads
from .lanes import design_lanes, governing_row, lane_factor, room_across, vehicle_places
from .loads import SHEAR_FACTOR, crowd_pressure, jtg_vehicle, lane_load

LANE_LOAD = Text("lane load", "车道荷载")
VEHICLE = Text("vehicle", "车辆荷载")
CROWD = Text("crowd", "人群")

_LONG_SPAN_M = 150.0


def jtg_search(bridge: Bridge) -> Search:
    """The search for each load. The longest span sets Pk."""
    traffic, kerbs = traffic_and_kerbs(bridge)
    span, footways = max(bridge.spans_m), crowded_strips(bridge.require_deck())
    lanes = design_lanes(traffic, kerbs[1] - kerbs[0])
    factors = np.array([lane_factor(count + 1, traffic.code) for count in range(lanes)])
    udl, point = lane_load(traffic, span)

    def search(surfaces: Surfaces, shears: np.ndarray) -> dict[str, Floats]:
        y = vehicle_places(surfaces.turns(), kerbs, lanes, bool(surfaces.drift.any()))
        points = point * np.where(shears, SHEAR_FACTOR, 1.0)
        worst: dict[str, Floats] = {LANE_LOAD: worst_lane_loads(surfaces, y, factors, udl, points)}
        if traffic.with_vehicle:
            worst[VEHICLE] = _vehicles(surfaces, y, factors)
        if footways:
            worst[CROWD] = _crowd(surfaces, np.array(footways), crowd_pressure(span))
        return worst

    return search


def _vehicles(surfaces: Surfaces, y: Floats, factors: Floats) -> Floats:
    """One vehicle to a lane, each at its own worst x and facing either way.

    A place counts for the most that it could give until it is chosen, and is only then climbed.
    """
    fleet = [jtg_vehicle().wheels(surfaces.skew_slope, way) for way in (True, False)]
    found = scan(surfaces, fleet, y)
    effects = found.effects.max(axis=-1).astype(float)
    effects += found.near * np.abs(effects)
    vehicle, x = np.full(effects.shape, -1), np.zeros(effects.shape)
    each = np.repeat(np.arange(len(surfaces)), len(factors))
    places, factor = governing_row(effects, y, factors)
    while (fresh := vehicle[each, places.ravel()] < 0).any():
        surface, row = each[fresh], places.ravel()[fresh]
        start, group = found.peaks_in_rows(surface, row)
        tops, heights = Climb(found, start, start.y, start.y).tops(group)
        best = leaders(group, heights)
        effects[surface, row] = heights[best]
        vehicle[surface, row], x[surface, row] = tops.vehicle[best], tops.x[best]
        surface = np.unique(surface)
        places[surface], factor[surface] = governing_row(effects[surface], y, factors)
    row = places.ravel()
    chosen = Places(each, vehicle[each, row], x[each, row], y[row])
    if surfaces.drift.any():
        low, high = room_across(y[places], factor > 0, y[0], y[-1])
        chosen = Climb(found, chosen, low.ravel(), high.ravel()).tops(np.arange(len(row)))[0]
    loads = found.loads(chosen)
    loads[..., FORCE] *= factor.reshape(-1, 1)
    return loads.reshape(len(surfaces), -1, 5)


def _crowd(surfaces: Surfaces, footways: Floats, pressure: float) -> Floats:
    areas = adverse_areas(strip_lines(surfaces, footways), surfaces.bearing_x)
    y0, y1 = footways.T[..., None]
    loads = spread(areas.start, areas.end, y0, y1, pressure * (y1 - y0) * areas.length)
    return loads.reshape(len(surfaces), -1, 5)


def jtg_notes(bridge: Bridge) -> list[str]:
    """What the search assumes or leaves out on this bridge."""
    traffic, _ = traffic_and_kerbs(bridge)
    span = max(bridge.spans_m)
    applying = [
        (True, _NO_IMPACT),
        (traffic.load_class is None, _CLASS_I),
        (len(set(bridge.spans_m)) > 1, _LONGEST_SPAN),
        (span > 50 and crowded_strips(bridge.require_deck()), _LIGHTER_CROWD),
        (span > _LONG_SPAN_M, _NO_REDUCTION),
        (bridge.skew_deg, _STEPPED),
    ]
    return factor_notes(bridge) + [note for applies, note in applying if applies]


_NO_IMPACT = Text(
    "JTG D60 envelopes hold the multi-lane factor but no impact.",
    "JTG D60 包络值已计横向车道布载系数，未计冲击。",
)
_CLASS_I = Text(
    "Highway class I is assumed; set traffic.load_class.",
    "假定为公路—Ⅰ级；可设置 traffic.load_class。",
)
_LONGEST_SPAN = Text(
    "Pk and the crowd load are those of the longest span.", "Pk 与人群荷载按最大跨径取值。"
)
_LIGHTER_CROWD = Text(
    "The crowd load's fall from 3.0 kN/m² at 50 m to 2.5 at 150 m is unconfirmed.",
    "人群荷载自 50 m 的 3.0 kN/m² 线性降至 150 m 的 2.5 kN/m²，未经原文核实。",
)
_NO_REDUCTION = Text(
    "The lane load is given in full, as for spans from 0 to 150 m; the code's reduction for longer "
    "ones is not taken.",
    "车道荷载按 150 m 以内跨径取全值，未计大跨径的纵向折减。",
)
_STEPPED = Text(
    "On a skew deck the lanes move across in steps of 0.1 m; in trials, a place between two steps "
    "gave up to 0.02% more.",
    "斜交桥的车道沿横向按 0.1 m 步长布置；试算表明，步长之间位置的效应至多再大 0.02%。",
)
