"""What each gauge should read, by OpenSees."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from ...fem.decks import deck_model
from ...fem.response import Response
from ...fem.staged_beam import solve_stages
from ...models.arrays import Floats
from ...models.bridge import Bridge
from ...models.bridge_file import changed
from ...models.errors import InputError
from ...models.stiffness import stiffness_profiles
from ...models.units import MICRO, MM_PER_M
from ..bare_beam import check as bare_beam
from ..bare_beam.plan import Plan
from ..decks.check import model_record
from ..result import ModelRecord
from .observations import Observation


@dataclass(frozen=True, eq=False)
class Theory:
    """`expected` holds a value per observation, with the file's stiffness `factors` on `girders`.

    `predict` gives the same values for other factors.
    """

    girders: tuple[str, ...]
    factors: Floats
    expected: Floats
    predict: Callable[[Floats], Floats]
    model: ModelRecord


def beam_theory(bridge: Bridge, plan: Plan, observations: Sequence[Observation]) -> Theory:
    depth = plan.bare.geometry.depth if plan.bare.geometry else None
    for each in observations:
        _require_on_girder(each, plan.rig.span, depth)
    stages = solve_stages(plan.bare, plan.finished, bridge.spans_m[0], plan.rig)
    beam, loads = stages.tested, plan.stage_loads
    per_load = [
        beam.strain(gauge.x, gauge.z) * MICRO
        if gauge.quantity == "strain"
        else beam.deflection(gauge.x) * MM_PER_M
        for gauge in (each.gauge for each in observations)
    ]
    expected = np.array(per_load) * [loads[each.case] for each in observations]
    record = bare_beam.model_record(stages)
    return Theory((plan.test.label,), np.ones(1), expected, lambda k: expected / k, record)


def deck_theory(bridge: Bridge, observations: Sequence[Observation]) -> Theory:
    deck, sections = bridge.require_deck("readings by load case"), bridge.sections
    for each in observations:
        if not 1 <= each.gauge.girder <= deck.girders:
            raise InputError(
                f"readings, row {each.row}: there is no girder {each.gauge.girder}; "
                f"give 1 to {deck.girders}"
            )
        section = sections[each.gauge.girder - 1]
        _require_on_girder(each, bridge.length, section.depth)
        if each.gauge.quantity == "strain" and section.soffit_to_centroid is None:
            raise InputError("section.soffit_to_centroid_m: missing; strain readings need it")
    cases = [bridge.load_case(name) for name in dict.fromkeys(each.case for each in observations)]

    def predict(factors: Floats) -> Floats:
        return _read_off(deck_model(with_factors(bridge, factors)).solve(cases), observations)

    model = deck_model(bridge)
    responses = model.solve(cases)
    return Theory(
        deck.labels,
        np.array([section.stiffness_factor for section in sections]),
        _read_off(responses, observations),
        predict,
        model_record(model, responses),
    )


def with_factors(bridge: Bridge, factors: Floats) -> Bridge:
    return changed(bridge, {"section.stiffness_factors": factors.tolist()})


def _read_off(responses: Sequence[Response], observations: Sequence[Observation]) -> Floats:
    bridge = responses[0].model.bridge
    places = sorted({each.gauge.x for each in observations})
    column = {x: index for index, x in enumerate(places)}
    effects = {response.case.name: response.at(places) for response in responses}
    EI = np.array([profile.at(places) for profile in stiffness_profiles(bridge)])
    centroids = [section.soffit_to_centroid or 0.0 for section in bridge.sections]
    values = []
    for each in observations:
        gauge, effect = each.gauge, effects[each.case]
        at = gauge.girder - 1, column[gauge.x]
        if gauge.quantity == "strain":
            values.append(effect.moment_kNm[at] / EI[at] * (centroids[at[0]] - gauge.z) * MICRO)
        else:
            values.append(effect.deflection_m[at] * MM_PER_M)
    return np.array(values)


def _require_on_girder(observation: Observation, length: float, depth: float | None) -> None:
    gauge, where = observation.gauge, f"readings, row {observation.row}"
    if not 0 <= gauge.x <= length:
        raise InputError(f"{where}: x_m = {gauge.x:g} is off the girder; give 0 to {length:g} m")
    if gauge.z < 0 or gauge.z > (depth or np.inf) + 1e-9:
        raise InputError(
            f"{where}: z_m = {gauge.z:g} is off the girder; give metres above the soffit"
        )
