"""Creep and shrinkage by the standards, and two spans made continuous."""

import numpy as np

from ...models.arrays import Floats
from ..reference import Misprint, Reference, example

_PAPER = "Zhang et al. (2026)"
_FOREVER = np.array([1e12])


def _final_creep(code: str, fcm: float, humidity: float, size: float, ages: list[float]) -> Floats:
    from ...codes.creep.materials import standard
    from ...codes.creep.specimen import Specimen

    specimen = Specimen(fcm=fcm, humidity=humidity, size=size)
    return standard(code).creep(specimen, _FOREVER, np.array(ages, dtype=float))


def _final_shrinkage(code: str, fcm: float, humidity: float, size: float) -> Floats:
    from ...codes.creep.materials import standard
    from ...codes.creep.specimen import Specimen

    return 1e6 * standard(code).shrinkage(Specimen(fcm=fcm, humidity=humidity, size=size), _FOREVER)


def _two_spans(solution: str) -> Floats | float:
    from ...analytic.restraint.bilinear import bm_aaem
    from ...codes.creep.programme import staging_of
    from ...fem.staged.history import solve_history
    from ...fem.staged.steps import time_grid
    from ...fem.staged.td_concrete import propped_span_moment

    staging, ages = staging_of(example("made-continuous")), np.array([1e4])
    if solution == "AAEM":
        return bm_aaem(staging, ages, 0.8).total
    if solution == "creep integral":
        return solve_history(staging, time_grid(staging, ages)).at(ages)
    section, grid = staging.girder.outline, time_grid(staging, ages, 30)
    return propped_span_moment(35, section, 34.5e6, 30, 2 * 1.25 * 14**-0.118, grid, 60)


REFERENCES = [
    *(
        Reference(
            source="Independent creep analysis",
            quantity=f"Two spans made continuous, {solution}: pier moment at 10,000 days, kN·m",
            kind="computed",
            expected=(moment,),
            tolerance=share * abs(moment),
            compute=lambda solution=solution: _two_spans(solution),
        )
        for solution, moment, share in (
            ("AAEM", -1781.4, 0.0005),
            ("creep integral", -1728.5, 0.002),
            ("OpenSees TDConcrete", -1732.7, 0.005),
        )
    ),
    Reference(
        source="EN 1992-1-1, JRC bridge worked examples",
        quantity="Final creep of C35/45, RH 80%, loaded at 1, 22, 50, 88 days",
        kind="second-hand",
        expected=(2.68, 1.51, 1.29, 1.15),
        tolerance=0.01,
        compute=lambda: _final_creep("EC2", 43, 80, 2000 * 3.9 / 11.6, [1, 22, 50, 88]),
    ),
    Reference(
        source="JTG 3362-2018",
        quantity="Table C.2.2, RH 55%: φ₀ at 7 and 28 days for h = 100, 200, 300, 600 mm",
        kind="second-hand",
        expected=(3.33, 2.56, 3.00, 2.30, 2.82, 2.17, 2.59, 1.99),
        # The table's 3.00 is 2.987 by its own formula, and by its 2.30 at 28 days.
        tolerance=0.015,
        compute=lambda: [
            _final_creep("JTG 3362", 40, 55, h, [7, 28]) for h in (100, 200, 300, 600)
        ],
    ),
    Reference(
        source="JTG 3362-2018",
        quantity="Table C.1.2: nominal shrinkage at RH 55% and 80%, με",
        kind="second-hand",
        expected=(529, 310),
        tolerance=1,
        compute=lambda: [_final_shrinkage("JTG 3362", 40, humidity, 200) for humidity in (55, 80)],
        assumed="fcm = 40 MPa, as for table C.2.2",
    ),
    Reference(
        source="ACI 209R-92",
        quantity="Final creep in the standard conditions: RH 40%, V/S 38 mm, 7 days",
        kind="second-hand",
        expected=(2.35,),
        tolerance=0.01,
        compute=lambda: _final_creep("ACI 209", 40, 40, 76, [7]),
    ),
    Reference(
        source="ACI 209R-92",
        quantity="Final shrinkage in the standard conditions, με",
        kind="second-hand",
        expected=(780,),
        tolerance=5,
        compute=lambda: _final_shrinkage("ACI 209", 40, 40, 76),
    ),
]

MISPRINTS = [
    Misprint(
        _PAPER,
        "Eq. 5 has (1 − ζ)/ζ before I_II/I_I.",
        "Eqs. 1 to 4 give ζ_M = ζ / [(1 − ζ) I_II/I_I + ζ]; only that equals ζ when I_II = I_I.",
    ),
    Misprint(
        _PAPER,
        "The legend of eq. 4 calls state I cracked and state II uncracked.",
        "Everywhere else I is uncracked, and ζ = 0 must give the uncracked moment.",
    ),
    Misprint(
        _PAPER,
        "The coefficient of girder weight has φ(t_c, t₀) − φ(t, t_c).",
        "Creep after continuity is φ(t, t₀) − φ(t_c, t₀); the printed form is not zero at t = t_c. "
        "The other α coefficients are garbled too, so all are derived afresh.",
    ),
    Misprint(
        _PAPER,
        "β₂ = 1.0 for both short-term and long-term load.",
        "Its own example takes β₂ from 1.0 down to 0.5.",
    ),
    Misprint(
        _PAPER,
        "The formula for the restraint moment has no prestress.",
        "Its tests find that prestress matters most.",
    ),
]
