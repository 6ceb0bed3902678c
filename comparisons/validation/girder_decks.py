"""The textbook's five T-girders, and independent grillage solutions."""

from typing import Any

from ...models.arrays import Floats
from ..decks.factors import traffic_factors
from ..reference import BOOK, Misprint, Reference, example
from ..registry import method_named
from ..verification import verify

_TORSION = "rigid-cross-beam-torsion"
_IDEAL = {"deck.slab_thickness_m": 0, "diaphragms": [{"x_m": 9.75, "I_m4": 1e4}]}


def _edge_girder(method: str, *cases: str) -> list[float]:
    lines = method_named(method).influence_lines(example("five-t-girders"))
    factors = {
        case: values
        for (case, _), values in traffic_factors(example("five-t-girders"), lines).items()
    }
    return [factors[case][0] for case in cases]


def _shares_of_a_load_on_g1(method: str, changes: dict[str, Any] | None = None) -> Floats:
    return method_named(method).influence_lines(example("five-t-girders", changes)).ordinates[:, 0]


def _grillage(
    deck: str,
    name: str,
    changes: dict[str, Any],
    deflections: tuple[float, ...],
    moments: tuple[float, ...],
) -> list[Reference]:
    def reference(quantity: str, title: str, expected: tuple[float, ...]) -> Reference:
        def compute() -> tuple[float, ...]:
            result = verify(example(name, changes | {"traffic": None}), methods=["lever-rule"])
            return result.comparison("lever-rule", "edge", quantity).fem

        return Reference(
            source="Independent grillage",
            quantity=f"{deck}, 100 kN on G1: {title}",
            kind="computed",
            expected=expected,
            tolerance=0.002 * max(expected),
            compute=compute,
            assumed=", ".join(example(name).assumed),
        )

    return [
        reference("deflection_mm", "deflection, mm", deflections),
        reference("moment_kNm", "moment, kN·m", moments),
    ]


REFERENCES = [
    Reference(
        source=BOOK,
        quantity="Lever rule, G1: one vehicle, crowd",
        kind="printed",
        expected=(0.438, 1.422),
        tolerance=0.001,
        compute=lambda: _edge_girder("lever-rule", "1 lane", "crowd"),
    ),
    Reference(
        source=BOOK,
        quantity="Rigid cross-beam, G1: ordinates at G1 and G5, two vehicles, crowd",
        kind="printed",
        expected=(0.600, -0.200, 0.538, 0.684),
        tolerance=0.001,
        compute=lambda: [
            *_shares_of_a_load_on_g1("rigid-cross-beam")[[0, -1]],
            *_edge_girder("rigid-cross-beam", "2 lanes", "crowd"),
        ],
    ),
    Reference(
        source=BOOK,
        quantity="With torsion, G1: ordinates at G1 and G5, two vehicles, crowd",
        kind="computed",
        expected=(0.562, -0.162, 0.5245, 0.6385),
        tolerance=0.001,
        compute=lambda: [
            *_shares_of_a_load_on_g1(_TORSION)[[0, -1]],
            *_edge_girder(_TORSION, "2 lanes", "crowd"),
        ],
    ),
    Reference(
        source="Qian and Su",
        quantity="Eq. 6 on the textbook deck, factors 0.7, 1, 0.85, 0.9, 1: shares of a load on G1",
        kind="computed",
        expected=(0.4797, 0.4672, 0.2118, 0.0281, -0.1868),
        tolerance=0.0001,
        compute=lambda: _shares_of_a_load_on_g1(
            "rigid-cross-beam-cracked", {"section.stiffness_factors": [0.7, 1, 0.85, 0.9, 1]}
        ),
    ),
    Reference(
        source="Qian and Su",
        quantity="Eq. 9 on the measured deflections: G3 under three lanes",
        kind="printed",
        expected=(0.634,),
        tolerance=0.001,
        compute=lambda: float(
            verify(example("cracked-t-girders"))
            .table("measured_factors")
            .records()[2]["unweighted"]
            or 0
        ),
    ),
    *_grillage(
        "Five T-girders",
        "five-t-girders",
        {},
        (4.340, 2.858, 1.469, 0.173, -1.071),
        (289.65, 172.47, 80.10, 6.36, -61.08),
    ),
    *_grillage(
        "Five T-girders, no diaphragms",
        "five-t-girders",
        {"diaphragms": []},
        (5.412, 2.232, 0.465, -0.117, -0.223),
        (364.1, 117.4, 23.5, -6.0, -11.5),
    ),
    *_grillage(
        "Five T-girders, one rigid diaphragm and no slab",
        "five-t-girders",
        _IDEAL,
        (4.367, 2.961, 1.554, 0.147, -1.260),
        (274.04, 185.77, 97.50, 9.23, -79.04),
    ),
    *_grillage(
        "30 m deck, as in ospgrillage 0.6.0",
        "wide-deck",
        {},
        (2.4969, 1.0614, 0.2423, -0.0519, -0.1255),
        (550.30, 188.05, 41.31, -8.41, -21.25),
    ),
]

MISPRINTS = [
    Misprint(
        BOOK,
        "β = 0.877 for the five T-girders",
        "The book's own inputs give 0.9053. Its value follows from 1.402 in place of the "
        "coefficient 1.042.",
    ),
    Misprint(
        "Qian and Su",
        "An FE factor of 0.486 for G3",
        "Their FE ordinates run from 0.19 to 0.21, and three lanes of those give 0.57 to 0.64.",
    ),
    Misprint(
        "Qian and Su",
        "Eq. 6 keeps the offsets and β of the intact deck",
        "From the deck's centre, factors 0.7, 1, 0.85, 0.9, 1 on the textbook deck give shares "
        "that add up to 0.90. From the centre of the reduced stiffnesses they add up to 1.",
    ),
    Misprint(
        "Qian and Su",
        "Eq. 8 takes deflection ratios as load shares",
        "A girder's load is its deflection times its stiffness, so that holds for equal "
        "girders only.",
    ),
    Misprint(
        "Qian and Su",
        "Eq. 2, the stiffness left by a crack",
        "It exceeds 1 for cracks shallower than about 0.05 of the depth, is least at e⁻² of it "
        "(0.805 at 0.2 mm), and then rises, to 1.53 at half the depth.",
    ),
]
