"""The traffic of BS 5400-2 and JTG D60, and a moving load by another program."""

from typing import Any

import numpy as np

from ...codes.bs5400 import lanes as bs
from ...codes.jtg_d60 import loads as jtg
from ...codes.jtg_d60.lanes import lane_factor
from ...models.arrays import Floats
from ...models.bridge import Bridge
from ...models.traffic import Traffic
from ...models.vehicle import Vehicle, VehiclePath
from ..reference import Misprint, Reference, example
from ..traffic.deck_moment import hand_deck_moments
from ..traffic.envelopes import vehicle_envelope

_BS, _JTG, _XIAO = "BS 5400-2", "JTG D60", "Xiao (2021)"


def _deck(changes: dict[str, Any]) -> Bridge:
    return example("wide-deck", {"load_cases": None} | changes)


def _deck_moments(span: float, width: float = 7.3) -> dict[str, float]:
    traffic = {"code": "BS 5400", "hb_units": 1}
    return hand_deck_moments(
        _deck({"spans_m": [span], "deck.carriageway_m": [1, 1 + width], "traffic": traffic})
    )


def _midspan_envelope() -> Floats:
    # These give 31 even stations.
    bridge = _deck({"mesh.cells_per_span": 15, "report_x_m": 14})
    envelope = vehicle_envelope(bridge, bs.hb_vehicle(30), VehiclePath(y_m=2.5, positions=100))
    return envelope.extreme("moment_kNm")[:, 15]


def _size(vehicle: Vehicle) -> list[float]:
    x, y, force = vehicle.wheels()
    return [float(np.ptp(x)), float(np.ptp(y)), force.sum()]


def _second_hand(
    source: str, quantity: str, expected: tuple[float, ...], compute: Any, tolerance: float = 1e-3
) -> Reference:
    return Reference(
        source=source,
        quantity=quantity,
        kind="second-hand",
        expected=expected,
        tolerance=tolerance,
        compute=compute,
    )


def _lane_loads(edition: str, load_class: str, *spans: float) -> list[float]:
    traffic = Traffic.model_validate({"code": f"JTG D60-{edition}", "load_class": load_class})
    return [jtg.lane_load(traffic, spans[0])[0], *(jtg.lane_load(traffic, L)[1] for L in spans)]


REFERENCES = [
    Reference(
        source="ospgrillage 0.6.0",
        quantity="30 units of HB in 100 positions: midspan moments of G1 to G5, kN·m",
        kind="computed",
        expected=(2890.6, 2316.0, 1236.3, 391.8, 0.0),
        tolerance=1.5,
        compute=_midspan_envelope,
        assumed="the section",
    ),
    Reference(
        source=_BS,
        quantity="Largest HB moment per unit on 10, 20, 30 and 34 m, kN·m",
        kind="computed",
        expected=(41.405, 126.50, 225.00, 264.647),
        tolerance=0.005,
        compute=lambda: [_deck_moments(span)["HB"] for span in (10, 20, 30, 34)],
    ),
    Reference(
        source="bridgedesign.org.uk",
        quantity="HA on 34 m, kN/m",
        kind="printed",
        expected=(31.6,),
        tolerance=0.05,
        compute=lambda: bs.ha_udl(34),
    ),
    Reference(
        source="bridgedesign.org.uk",
        quantity="HA on 34 m at γfL = 1.5, kN·m per metre of width (2300 as rounded there)",
        kind="computed",
        expected=(2298.1,),
        tolerance=0.3,
        compute=lambda: 1.5 * _deck_moments(34)["HA"] / 7.3,
    ),
    Reference(
        source=_XIAO,
        quantity="Lane factors on 30 m, for 3.65 m lanes",
        kind="printed",
        expected=(1.0, 1.0, 0.6),
        tolerance=0.001,
        compute=lambda: bs.lane_factors(30, 3.65, 3)[:3],
    ),
    _second_hand(
        _BS,
        "Notional lanes on 4.9, 5, 7.5, 7.6, 10.95, 11, 14.6, 14.7, 18.25, 18.3 and 21.9 m",
        (1, 2, 2, 3, 3, 4, 4, 5, 5, 6, 6),
        lambda: [
            len(bs.notional_lanes((0.0, width)))
            for width in (4.9, 5, 7.5, 7.6, 10.95, 11, 14.6, 14.7, 18.25, 18.3, 21.9)
        ],
    ),
    _second_hand(
        _BS,
        "Factors of lanes 1 to 4, 3 m wide, on 15, 30, 45, 81 and 120 m",
        (
            *(0.822, 0.822, 0.6, 0.4932),
            *(0.9111, 0.9111, 0.6, 0.5466),
            *(1, 1, 0.6, 0.6),
            *(1, 0.7889, 0.6, 0.6),
            *(1, 0.67, 0.6, 0.6),
        ),
        lambda: bs.lane_factors([15, 30, 45, 81, 120], 3.0, 4).T,
    ),
    _second_hand(
        _BS,
        "Factors of lanes 1 to 4 of six, on 120 m",
        (1, 1, 0.6, 0.6),
        lambda: bs.lane_factors(120, 3.0, 6),
    ),
    _second_hand(
        _BS,
        "30 units of HB at each spacing: wheelbase and track, m; weight, kN",
        tuple(size for length in (9.6, 14.6, 19.6, 24.6, 29.6) for size in (length, 3.0, 1200.0)),
        lambda: [_size(bs.hb_vehicle(30, spacing)) for spacing in bs.HB_SPACINGS_M],
    ),
    _second_hand(
        _JTG,
        "Vehicle: wheelbase and track, m; weight, kN",
        (12.8, 1.8, 550.0),
        lambda: _size(jtg.jtg_vehicle()),
    ),
    _second_hand(
        _JTG,
        "2015, class I: qk, kN/m; Pk on 4, 19.5 and 60 m, kN",
        (10.5, 270, 299, 360),
        lambda: _lane_loads("2015", "I", 4, 19.5, 60),
    ),
    _second_hand(
        _JTG,
        "2004, class II: qk, kN/m; Pk on 4, 19.5 and 60 m, kN",
        (7.875, 135, 178.5, 270),
        lambda: _lane_loads("2004", "II", 4, 19.5, 60),
    ),
    _second_hand(
        _JTG,
        "2015: factors for 1 to 8 lanes",
        (1.20, 1.00, 0.78, 0.67, 0.60, 0.55, 0.52, 0.50),
        lambda: [lane_factor(lanes, "JTG D60-2015") for lanes in range(1, 9)],
    ),
    _second_hand(
        _JTG,
        "Impact at 1, 5 and 15 Hz",
        (0.05, 0.2687, 0.45),
        lambda: [jtg.impact_factor(frequency) for frequency in (1, 5, 15)],
    ),
    _second_hand(_JTG, "Crowd up to 50 m, kN/m²", (3.0,), lambda: jtg.crowd_pressure(50)),
]

MISPRINTS = [
    Misprint(
        _XIAO,
        "Table 2: lane factors 1.0, 1.0 and 0.6 for any loaded length up to 40 m",
        "They hold for 3.65 m lanes only. Three lanes on 10.75 m are 3.583 m wide, and the first "
        "two then take 0.991 on 30 m.",
    )
]
