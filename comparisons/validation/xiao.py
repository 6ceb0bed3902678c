"""Xiao (2021): braking, wind, load factors and the BS 5400-4 checks, from the printed inputs."""

import numpy as np

from ...codes.bs5400.combinations import PERMANENT_LOADS, Combination, LimitState, Load
from ...codes.bs5400.concrete import service, shear, torsion
from ...codes.bs5400.longitudinal import SKIDDING_KN, ha_braking, hb_braking
from ...codes.bs5400.wind import WindLoads, wind_loads
from ...models.arrays import Floats
from ..reference import Misprint, Reference, example

_PAPER = "Xiao (2021)"
_PART_2, _PART_4 = "BS 5400-2", "BS 5400-4"
_FCU, _FY = 50.0, 460.0
# The section near the support (5.2), in N and mm.
_B, _H, _D, _AREA, _INERTIA, _Y = 640.0, 2000.0, 1900.0, 1_405_000.0, 5.17e11, 928.0
_PRESTRESS, _PRESTRESS_MOMENT = 4_457_935.0, 2_089_879_826.0
# The flange, web and bulb at midspan (5.3).
_WIDTHS, _DEPTHS = np.array([1200.0, 200.0, 640.0]), np.array([200.0, 1330.0, 470.0])


def _wind(*, traffic: bool) -> WindLoads:
    review = example("xiao-t-girders").review
    assert review is not None and review.wind is not None
    return wind_loads(review.wind, 2.15, 11.75, traffic=traffic)


def _torques() -> Floats:
    return 31e6 * torsion.torque_shares(_WIDTHS, _DEPTHS)


def _vcr() -> float:
    fpt = _PRESTRESS / _AREA + _PRESTRESS_MOMENT * _Y / _INERTIA
    cracking = shear.cracking_moment(_FCU, fpt, _INERTIA / _Y)
    return float(shear.cracked_resistance(_B, _D, _FCU, cracking, 1335e3, 5047e6))


def _factors(state: LimitState, number: int, *loads: Load) -> list[float]:
    """γfL in the one case that those loads make."""
    (case,) = Combination(state, number).cases(loads)
    return [case[load] for load in loads]


def _printed_factors(state: LimitState) -> list[float]:
    return [
        *_factors(state, 1, *PERMANENT_LOADS, "HA"),
        *_factors(state, 1, "HA+HB"),
        *_factors(state, 2, "HA", "wind with traffic"),
        *_factors(state, 3, "HA+HB", "temperature range", "temperature difference"),
        *_factors(state, 4, "HA braking", "HA"),
        *_factors(state, 4, "skidding", "HA"),
    ]


REFERENCES = (
    *(
        Reference(
            source=_PAPER,
            quantity=quantity,
            kind="printed",
            expected=expected,
            tolerance=tolerance,
            compute=compute,
            assumed=assumed,
        )
        for quantity, expected, tolerance, compute, assumed in (
            (
                "HA braking on 30 m, and skidding, kN",
                (490, 300),
                0,
                lambda: (ha_braking(30), SKIDDING_KN),
                "",
            ),
            (
                "gust with no traffic and with it, m/s",
                (56.77, 35),
                0.02,
                lambda: [_wind(traffic=on).gust for on in (False, True)],
                "",
            ),
            (
                "transverse wind with no traffic and with it, kN",
                (269.7, 141.4),
                0.15,
                lambda: [30 * _wind(traffic=on).transverse for on in (False, True)],
                "",
            ),
            (
                "γfL of section 3.3, ULS",
                (1.15, 1.75, 1.2, 1, 1.2, 1.5, 1.3, 1.25, 1.1, 1.1, 1.3, 1, 1.25, 1.25, 1.25, 1.25),
                0,
                lambda: _printed_factors("ULS"),
                "",
            ),
            (
                "γfL of section 3.3, SLS",
                (1, 1.2, 1, 1, 1, 1.2, 1.1, 1, 1, 1, 1, 0.8, 1, 1, 1, 1),
                0,
                lambda: _printed_factors("SLS"),
                "",
            ),
            (
                "Vco, kN",
                (2465,),
                1,
                lambda: shear.uncracked_resistance(_B, _H, _FCU, _PRESTRESS / _AREA) / 1e3,
                "ft = 0.24 √fcu",
            ),
            (
                "least Vcr, kN",
                (860,),
                0.5,
                lambda: shear.least_cracked_resistance(_B, _D, _FCU) / 1e3,
                "",
            ),
            (
                "torque in the flange and the bulb, kN·m",
                (3.43, 23.76),
                0.01,
                lambda: _torques()[::2] / 1e6,
                "",
            ),
            (
                "torsion stress in the flange and the bulb, and vtmin, MPa",
                (0.15, 0.45, 0.42),
                0.005,
                lambda: (
                    *(_torques() / torsion.torsion_modulus(_WIDTHS, _DEPTHS))[::2],
                    torsion.unreinforced_stress(_FCU),
                ),
                "",
            ),
            (
                "torsion links in the bulb, mm²/mm",
                (0.204,),
                0.0005,
                lambda: _torques()[2] / torsion.torque_per_steel(350, 520, _FY),
                "fy = 460 MPa",
            ),
            (
                "service limits in compression and in tension, MPa",
                (20, 2.55),
                0.005,
                lambda: (
                    service.compression_limit(_FCU),
                    service.tension_limit(2, _FCU, pretensioned=False),
                ),
                "",
            ),
        )
    ),
    Reference(
        source=_PART_2,
        quantity="HB braking of 30 units, kN",
        kind="second-hand",
        expected=(300,),
        tolerance=0,
        compute=lambda: hb_braking(30),
    ),
    Reference(
        source=_PART_2,
        quantity="ULS γfL: HB braking, wind with no traffic, footway in combinations 1, 2 and 3",
        kind="second-hand",
        expected=(1.1, 1.4, 1.5, 1.25, 1.25),
        tolerance=0,
        compute=lambda: [
            _factors("ULS", 4, "HB braking", "HB")[0],
            _factors("ULS", 2, "wind")[0],
            _factors("ULS", 1, "footway", "HA")[0],
            _factors("ULS", 2, "footway", "HA", "wind with traffic")[0],
            _factors("ULS", 3, "footway", "HA", "temperature range", "temperature difference")[0],
        ],
    ),
    Reference(
        source=_PART_4,
        quantity="greatest shear stress at fcu = 50 and 70, and 0.87 fyv at fyv = 500, MPa",
        kind="second-hand",
        expected=(5.303, 5.8, 400.2),
        tolerance=0.001,
        compute=lambda: (*map(shear.greatest_shear_stress, (50, 70)), shear.steel_stress(500)),
    ),
    Reference(
        source=_PART_4,
        quantity="Vcr from Xiao's inputs, by hand: 318 + 5315 × 1335 / 5047, kN",
        kind="computed",
        expected=(1724,),
        tolerance=1,
        compute=lambda: _vcr() / 1e3,
    ),
)

MISPRINTS = tuple(
    Misprint(_PAPER, printed, evidence)
    for printed, evidence in (
        (
            "HB braking of 150 kN",
            "That is a quarter of the load on eight wheels. The rule is a quarter of the whole "
            "vehicle, shared among those wheels: 300 kN for 30 units.",
        ),
        (
            "Vc = 593 kN",
            "The line above sets a floor of 860 kN on Vcr, which this ignores.",
        ),
        (
            "Vcr = 593 kN",
            "The printed section, prestress, V = 1335 kN and M = 5047 kN·m give 1724 kN. The same "
            "check prints V as 1335 and as 1532 kN.",
        ),
        (
            "Links of 0.931 mm²/mm and As = 1524 mm²",
            "The printed formulas, with V = 1335 kN, Vc = 593 kN and fy = 460 MPa, give "
            "1.595 mm²/mm and 1668 mm².",
        ),
        (
            "Mu = 14924 and 15270 kN·m, with x = 127 mm",
            "The printed Np implies 4900 mm² of strand. At 1617.4 MPa, a 127 mm block at 20 MPa "
            "would be 3.12 m wide, and the girders are 2.54 m apart. Orders of magnitude only.",
        ),
        (
            "ULS moments of 9093 to 9719 kN·m",
            "The surfacing, parapets, diaphragms and temperatures behind them are not printed, so "
            "they cannot be reproduced. Orders of magnitude only.",
        ),
        (
            "Torsion links of 1.508 mm²/mm provided, against 0.204 needed",
            "That counts both legs. T = 1.6 x1 y1 (Ast / sv) 0.87 fy is a closed tube, whose wall "
            "is one leg: 0.754 mm²/mm, which is still enough.",
        ),
    )
)
