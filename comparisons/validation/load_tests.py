"""The bare-beam test of Hao et al., and sections from their dimensions."""

from typing import Any

from ...codes import jtg_j21
from ...models.examples import example_path
from ..reference import BOOK, Misprint, Reference, example
from ..verification import verify

_HAO = "Hao et al. (2018)"
_SPAN = "a span of 15.34 m, inferred from these loads"
_TEE = {
    "kind": "T",
    "depth_m": 1.3,
    "web_thickness_m": 0.18,
    "top_width_m": 1.6,
    "top_thickness_m": 0.11,
}


def _control(column: str, *rows: int) -> list[Any]:
    records = verify(example_path("bare-beam")).table("control_moments").records()
    return [records[row][column] for row in rows]


def _tee_in_millions_of_cm4(name: str) -> float:
    return getattr(example("five-t-girders", {"section": {"shape": _TEE}}).sections[0], name) * 100


REFERENCES = (
    Reference(
        source=_HAO,
        quantity="Control moment by eq. 7, the conventional sum, and OpenSees, kN·m",
        kind="printed",
        expected=(682.3, 616.2, 682.3),
        tolerance=0.05,
        compute=lambda: _control("moment_kNm", 0, 1, 2),
    ),
    Reference(
        source=_HAO,
        quantity="Efficiency that the conventional sum reaches",
        kind="printed",
        expected=(0.903,),
        tolerance=0.0005,
        compute=lambda: _control("efficiency", 1),
    ),
    Reference(
        source=_HAO,
        quantity="Stacked load for the control moment and for the conventional sum, kN",
        kind="printed",
        expected=(292.2, 263.8),
        tolerance=0.1,
        compute=lambda: _control("load_kN", 0, 1),
        assumed=_SPAN,
    ),
    Reference(
        source=BOOK,
        quantity="I of the T-girder from its dimensions, 10⁶ cm⁴",
        kind="printed",
        expected=(6.628,),
        tolerance=0.001,
        compute=lambda: _tee_in_millions_of_cm4("inertia"),
        assumed="a depth of 1.3 m, a web of 0.18 m and a flange of 1.6 × 0.11 m",
    ),
    Reference(
        source=BOOK,
        quantity="J of the T-girder from its dimensions, 10⁶ cm⁴",
        kind="printed",
        expected=(0.2799,),
        tolerance=0.003,
        compute=lambda: _tee_in_millions_of_cm4("torsion_constant"),
        assumed="the same dimensions; c = 1/3 for the flange, not our 0.319, closes the 1% gap",
    ),
    Reference(
        source="JTG 3362-2018",
        quantity="E of C25 to C80, GPa",
        kind="second-hand",
        expected=(28, 30, 31.5, 32.5, 33.5, 34.5, 35.5, 36, 36.5, 37, 37.5, 38),
        tolerance=1e-9,
        compute=lambda: [
            example("five-t-girders", {"concrete": {"grade": f"C{strength}"}}).concrete.E / 1e6
            for strength in range(25, 85, 5)
        ],
    ),
    Reference(
        source="JTG/T J21-01-2015 and J21-2011",
        quantity="Efficiency for acceptance and for appraisal; largest coefficient and residual",
        kind="second-hand",
        expected=(0.85, 1.05, 0.95, 1.05, 1.0, 0.2),
        tolerance=1e-9,
        compute=lambda: [
            *jtg_j21.EFFICIENCY_RANGES["acceptance"],
            *jtg_j21.EFFICIENCY_RANGES["appraisal"],
            jtg_j21.LARGEST_COEFFICIENT,
            jtg_j21.LARGEST_RESIDUAL,
        ],
    ),
)

MISPRINTS = (
    Misprint(
        f"{_HAO}, table 1",
        "The stack weighs 48.7 kN/m.",
        "That is 292.2 kN over 6 m. The load gives 682.3 kN·m when it covers 6 m on each side of "
        "midspan, which is 24.35 kN/m.",
    ),
    Misprint(
        f"{_HAO}, eq. 4 and the legend of eq. 7",
        "The live-load strain is M / EI; y′ is a modulus and E′ a distance.",
        "A strain needs the distance y, which eq. 7 has. The worked example gives E′ = 34.5 GPa "
        "and y′ = 0.415 m.",
    ),
    Misprint(
        f"{_HAO}, section 3.1",
        "The topping lifts the centroid from 0.415 to 0.500 m, and I from 0.133 to 0.139 m⁴.",
        "Lifting the centroid by 0.085 m with a topping 0.84 m up adds 0.085 × 0.34 A + 0.085² A "
        "= 0.036 A to I, so a rise of 0.006 m⁴ needs A = 0.17 m². No section 0.8 m deep has "
        "I = 0.133 m⁴ with less than 0.83 m². The example therefore exceeds the conventional "
        "moment, while the text argues that it should fall below it.",
    ),
)
