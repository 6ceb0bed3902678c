"""Each load case's moments and deflections: by hand, by OpenSees and as measured."""

from collections.abc import Mapping, Sequence

import numpy as np

from ...analytic.girder_effects import GirderEffects, girder_effects
from ...fem.response import Response
from ...models.arrays import Floats
from ...models.bridge import Bridge
from ...models.influence import InfluenceLines
from ...models.loads import LoadCase
from ...models.text import Text
from ...models.units import MM_PER_M
from ..comparison import NEGLIGIBLE, Comparison, Quantity, compare
from ..method import Method
from ..result import Result
from .measured import describe_measured, doubts_about_readings, measured_shares
from .quantities import DEFLECTION, DISTRIBUTION_FACTOR, MOMENT, MOMENT_SHARE

# Shares mean nothing once the girders' moments cancel to this fraction of their sizes.
_LEAST_NET_MOMENT = 0.01


def compare_load_cases(
    bridge: Bridge,
    hand_lines: Mapping[Method, InfluenceLines],
    responses: Sequence[tuple[Response, Response]],
    tolerance: float,
) -> Result:
    """`responses` holds each case on the fine and on the coarse mesh."""
    result = describe_measured(bridge)
    for fine, coarse in responses:
        case = fine.case
        hand = {method: girder_effects(bridge, case, lines) for method, lines in hand_lines.items()}
        result += compare_case(
            bridge, case, hand, fem_effects(fine), fem_effects(coarse), tolerance
        )
    return result


def fem_effects(response: Response) -> GirderEffects:
    effects = response.at(response.model.bridge.report_x)
    return GirderEffects(effects.moment_kNm, effects.deflection_m)


def compare_case(
    bridge: Bridge,
    case: LoadCase,
    hand: Mapping[Method, GirderEffects],
    fem: GirderEffects,
    coarse_fem: GirderEffects | None,
    tolerance: float,
) -> Result:
    """One case's shares, moments and deflections at the reported section."""
    model = case_quantities(case, fem)
    coarse = case_quantities(case, coarse_fem) if coarse_fem else {}
    measured = _measured(bridge, case)
    labels = bridge.require_deck().labels
    comparisons: list[Comparison] = []
    shares_compared = True
    for method, effects in hand.items():
        values, warnings = case_quantities(case, effects), method.warnings(bridge, case)
        shares_compared &= MOMENT_SHARE in values and MOMENT_SHARE in model
        comparisons += [
            compare(
                method.name,
                case.name,
                quantity,
                labels,
                values[quantity],
                model[quantity],
                tolerance,
                coarse_fem=coarse.get(quantity),
                measured=measured.get(quantity),
                warnings=warnings,
            )
            for quantity in values
            if quantity in model
        ]
    note = Text(
        f"Case {case.name}: the girders' moments add up to about nothing, so shares are left out.",
        f"工况 {case.name}：各梁弯矩之和接近于零，故不比较分配比例。",
    )
    notes = ([] if shares_compared else [note]) + doubts_about_readings(case, model[DEFLECTION])
    return Result(bridge=bridge, comparisons=tuple(comparisons), notes=tuple(notes))


def case_quantities(case: LoadCase, effects: GirderEffects) -> dict[Quantity, Floats]:
    values: dict[Quantity, Floats] = {}
    total = effects.moment.sum()
    if abs(total) > max(_LEAST_NET_MOMENT * np.abs(effects.moment).sum(), NEGLIGIBLE):
        values[MOMENT_SHARE] = effects.moment / total
        if case.vehicles:
            values[DISTRIBUTION_FACTOR] = case.vehicles * effects.moment / total
    return values | {MOMENT: effects.moment, DEFLECTION: effects.deflection * MM_PER_M}


def _measured(bridge: Bridge, case: LoadCase) -> dict[Quantity, Floats]:
    if case.measured_deflections_mm is None:
        return {}
    values = {DEFLECTION: np.array(case.measured_deflections_mm)}
    if (shares := measured_shares(bridge, values[DEFLECTION])) is not None:
        values |= {MOMENT_SHARE: shares, DISTRIBUTION_FACTOR: shares * (case.vehicles or 1)}
    return values
