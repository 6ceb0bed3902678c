"""The textbook's nine slabs, and the ten-slab bridges of Xiang et al."""

from functools import cache, partial

import numpy as np

from ...analytic.damage_degree import damage_degrees
from ...analytic.hinged_slabs import hinged_slab_ordinates
from ...analytic.slab_series import span_loads, wave_actions
from ...models.arrays import Floats
from ...models.bridge import Bridge
from ...models.examples import example_path
from ...models.readings_file import read_readings
from ...models.units import MM_PER_M
from ..decks.factors import traffic_factors
from ..decks.quantities import DISTRIBUTION_FACTOR
from ..reference import BOOK, Misprint, Reference, example
from ..slabs.fit import fitter_of
from ..slabs.forms import FORMS
from ..slabs.gauges import observations
from ..slabs.paper_steps import paper_degrees
from ..slabs.prediction import Prediction
from ..slabs.solution import SlabSolution

_PAPER = "Xiang et al. (2022)"

# Thousandths, by γ and slab.
_ORDINATES = {
    (0.02, 1): (236, 194, 147, 113, 88, 70, 57, 49, 46),
    (0.02, 3): (147, 160, 164, 141, 110, 87, 72, 62, 57),
    (0.02, 5): (88, 95, 110, 134, 148, 134, 110, 95, 88),
    (0.04, 1): (306, 232, 155, 104, 70, 48, 35, 26, 23),
    (0.04, 3): (155, 181, 195, 159, 108, 74, 53, 40, 35),
    (0.04, 5): (70, 82, 108, 151, 178, 151, 108, 82, 70),
}
# The loaded slab, the damaged joint and its D.
_TABLE_1 = (2, 1, 0.5), (3, 1, 0.5), (4, 1, 0.5), (3, 2, 0.5), (2, 1, 0.25)


def _ordinates(gamma: float, slab: int) -> Floats:
    return hinged_slab_ordinates(9, gamma)[slab - 1]


def _two_vehicle_factors() -> Floats:
    bridge = example("nine-slabs")
    factors = traffic_factors(bridge, FORMS["hinged-slab"].lines(bridge))
    return factors["2 lanes", DISTRIBUTION_FACTOR][[0, 2, 4]]


def _damage(joint: int, degree: float) -> tuple[float, ...]:
    return tuple(degree * (number == joint) for number in range(1, 10))


def _recovered(slab: int, joint: int, degree: float) -> Floats:
    loaded = {"load_cases.1.points.1.y_m": 1.2 * slab - 0.6}
    bridge = example("ten-slabs", loaded | {"joints.damage": _damage(joint, degree)})
    case, intact = bridge.load_cases[0], FORMS["spring-hinge"].slabs(_intact())
    actions = wave_actions(intact, span_loads(bridge, case, intact.joints, 20), [1])[0]
    return damage_degrees(intact, actions, SlabSolution(bridge).deflections(case, 8.0)).degree


def _intact() -> Bridge:
    return example("ten-slabs", {"joints.damage": None})


def _change_in_deflection(degree: float) -> float:
    decks = _intact(), example("ten-slabs", {"joints.damage.1": degree})
    before, after = (FORMS["spring-hinge"].effects(b, b.load_cases[0])[0].deflection for b in decks)
    return float(np.abs(after - before).max() * MM_PER_M)


@cache
def _field_test() -> Prediction:
    bridge = example("field-slabs")
    readings = read_readings(example_path("field-slabs.csv"), bridge)
    return Prediction(bridge, observations(bridge, readings))


def _field_misfits() -> list[float]:
    fitter = fitter_of(_field_test())
    without_slab_5 = fitter.without(_field_test().observed[4].gauge)
    return [fit.chi_squared for fit in (fitter.best(), fitter.only([]), without_slab_5.only([]))]


REFERENCES = [
    *(
        Reference(
            source=BOOK,
            quantity=f"Nine hinged slabs, γ = {gamma}: ordinates of slab {slab}",
            kind="printed",
            expected=tuple(each / 1000 for each in ordinates),
            tolerance=0.001,
            compute=partial(_ordinates, gamma, slab),
        )
        for (gamma, slab), ordinates in _ORDINATES.items()
    ),
    Reference(
        source=BOOK,
        quantity="Nine hinged slabs, γ = 0.0214: two vehicles on slabs 1, 3 and 5",
        kind="printed",
        expected=(0.229, 0.245, 0.243),
        tolerance=0.002,
        compute=_two_vehicle_factors,
        assumed="E, with G chosen to give the book's γ",
    ),
    *(
        Reference(
            source=_PAPER,
            quantity=f"Table 1, damage case {number}: each joint's D from OpenSees deflections",
            kind="printed",
            expected=_damage(joint, degree),
            tolerance=0.01,
            compute=partial(_recovered, slab, joint, degree),
            assumed="I and J",
        )
        for number, (slab, joint, degree) in enumerate(_TABLE_1, start=1)
    ),
    *(
        Reference(
            source=_PAPER,
            quantity=f"Ten slabs: the most that D = {degree} at J1 changes a deflection, mm",
            kind="computed",
            expected=(change,),
            tolerance=rounding,
            compute=partial(_change_in_deflection, degree),
            assumed="I and J",
        )
        for degree, change, rounding in (
            (0.5, 0.00003, 5e-6),
            (0.9, 0.0002, 5e-5),
            (0.99, 0.0025, 5e-5),
            (0.999, 0.025, 5e-4),
        )
    ),
    Reference(
        source=_PAPER,
        quantity="Field test, centre case: size of the slip at J4 and J5 by the six steps, mm",
        kind="computed",
        expected=(0.5, 0.5),
        tolerance=0.1,
        compute=lambda: np.abs(paper_degrees(_field_test())["centre"].slip[3:5]) * MM_PER_M,
        assumed="the section, the joints and the wheels",
    ),
    Reference(
        source=_PAPER,
        quantity="Field test, rough χ²: best fit, intact deck, intact deck without slab 5",
        kind="computed",
        expected=(146, 154, 38),
        tolerance=5,
        compute=_field_misfits,
        assumed="the section, the joints, the wheels and 0.03 mm of noise",
    ),
]

MISPRINTS = [
    Misprint(
        _PAPER,
        "Eq. 12 gives a slab's twist under a unit edge force as l² / (π² G J)",
        "That is the twist under a unit torque. The force has the arm b/2, and only with it does "
        "their γ equal the textbooks'.",
    ),
    Misprint(
        _PAPER,
        "Signs and indices in eqs. 10, 14 and 18",
        "A joint's two slabs need opposite signs of twist in eq. 10; eq. 14 must name slabs i and "
        "i + 1; eq. 18 has each shear on both sides. Derived afresh, the equations match OpenSees.",
    ),
    Misprint(
        _PAPER,
        "B1 and B2 are square, of order n − 1",
        "There are n slabs to load, so they need n columns; as printed, the last takes no load.",
    ),
    Misprint(
        _PAPER,
        "D = 0.5 comes back as 0.4218, 0.3366 and 0.2577 as the load moves away from the joint",
        "The six steps invert the model exactly. From extrapolated OpenSees deflections, D comes "
        "back as 0.5 wherever the load is, so the trend is not the method's own.",
    ),
    Misprint(
        _PAPER,
        "Table 3 marks J7 and J8 as damaged, besides J4 and J5",
        "Its digits cannot be reproduced without the section and the truck. With ours, no joints "
        "that slip the way they are pushed give table 2, where slab 5 reads low in both cases.",
    ),
]
