"""Guyon-Massonnet coefficients, and the textbook's five T-girders by the plate methods."""

from ...analytic.guyon_massonnet import distribution_coefficients, guyon_massonnet
from ...analytic.rigid_jointed import rigid_jointed
from ...models.influence import InfluenceLines
from ..decks.factors import traffic_factors
from ..decks.smeared import smeared_deck
from ..reference import BOOK, Misprint, Reference, example


def _edge_girder(lines: InfluenceLines, wanted: str) -> float:
    return next(
        v[0]
        for (case, _), v in traffic_factors(example("five-t-girders"), lines).items()
        if case == wanted
    )


def _coefficients(theta: float, expected: tuple[float, ...]) -> Reference:
    return Reference(
        source="Guyon-Massonnet",
        quantity=f"θ = {theta:g}, ν = 0: K0(0,0), K0(b,b), K1(0,0), K1(b,b)",
        kind="computed",
        expected=expected,
        tolerance=0.0001,
        compute=lambda: [
            distribution_coefficients(theta, alpha, [0, 1], [0, 1]).diagonal() for alpha in (0, 1)
        ],
    )


def _read_from_charts(case: str, expected: float, tolerance: float) -> Reference:
    def compute() -> float:
        y = example("five-t-girders").require_deck().girder_y
        return _edge_girder(guyon_massonnet(y, [1] * 5, 0.324, 0.0233), case)

    return Reference(
        source=BOOK,
        quantity=f"Guyon-Massonnet, G1: {case}, which the book reads from charts",
        kind="printed",
        expected=(expected,),
        tolerance=tolerance,
        compute=compute,
    )


def _plate_parameters() -> tuple[float, float]:
    """The book leaves the slab out of the cross-members: it counts as the diaphragms' flange."""
    deck = smeared_deck(example("five-t-girders", {"deck.slab_thickness_m": 0}))
    return deck.theta, deck.alpha


def _rigid_limit() -> list[float]:
    lines = rigid_jointed(
        example("five-t-girders").require_deck().girder_y, [1] * 5, [0] * 5, 1e6, 19.5
    )
    factors = [_edge_girder(lines, case) for case in ("2 lanes", "crowd")]
    return [*lines.ordinates[0, [0, -1]], *factors]


REFERENCES = [
    _coefficients(0.5, (1.2575, 4.7981, 1.1146, 2.1362)),
    _coefficients(1.0, (2.3663, 8.8915, 1.6320, 4.1892)),
    Reference(
        source=BOOK,
        quantity="Guyon-Massonnet: θ and α of the five T-girders",
        kind="printed",
        expected=(0.324, 0.0233),
        tolerance=0.0005,
        compute=_plate_parameters,
        assumed="the diaphragms' J_m4",
    ),
    # The book reads its charts by eye and interpolates in α. Exactly, these are 0.511 and 0.623.
    _read_from_charts("2 lanes", 0.505, 0.01),
    _read_from_charts("crowd", 0.602, 0.025),
    Reference(
        source=BOOK,
        quantity="Rigid-jointed girders with rigid flanges and J = 0, which is the rigid "
        "cross-beam, G1: ordinates at G1 and G5, two vehicles, crowd",
        kind="printed",
        expected=(0.600, -0.200, 0.538, 0.684),
        tolerance=0.001,
        compute=_rigid_limit,
    ),
]

MISPRINTS: list[Misprint] = []
