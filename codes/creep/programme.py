"""A bridge's `[continuity]` table as a `Staging`, with its material laws in place."""

import numpy as np
from numpy.typing import ArrayLike

from ...models.arrays import Floats
from ...models.bridge import Bridge
from ...models.continuity import Continuity
from ...models.continuity.members import Member, members_of
from ...models.continuity.parts import Joint, Prestress
from ...models.continuity.staging import (
    Action,
    Curve,
    Face,
    Part,
    Reinforcement,
    Staging,
    Strands,
    Tendons,
    Weight,
)
from ...models.errors import InputError
from ...models.units import KPA_PER_MPA, M2_PER_MM2
from .materials import material_of, specimen_of, standard


def table_of(bridge: Bridge) -> Continuity:
    if bridge.continuity is None:
        raise InputError("continuity: missing; add a [continuity] table")
    return bridge.continuity


def staging_of(bridge: Bridge) -> Staging:
    table, members = table_of(bridge), members_of(bridge)
    loading, cast = table.loading_age_d, table.deck_casting_age

    def part(member: Member, cast: float, start: float) -> Part:
        specimen = specimen_of(member, table.humidity_percent)
        material = material_of(member, specimen, cast, start)
        return Part(member.outline, material, start, _growing_strength(member, start, start - cast))

    def weight(given: float | None, member: Member, age: float) -> Weight:
        own = member.outline.area * bridge.concrete.unit_weight_kN_per_m3
        return Weight(own if given is None else given, age)

    weights: dict[Action, Weight] = {
        "girder_weight": weight(table.self_weight_kN_per_m, members[0], loading)
    }
    if table.deck:
        weights["deck_weight"] = weight(table.deck.weight_kN_per_m, members[1], cast)
    if table.surfacing:
        weights["surfacing"] = Weight(table.surfacing.weight_kN_per_m, table.surfacing.age_d)
    tendons, joint = table.pier_tendons, table.joint if table.cracking is not False else None
    top = max(member.outline.top for member in members)
    return Staging(
        spans=np.array(bridge.spans_m),
        continuity=table.continuity_age_d,
        girder=part(members[0], 0.0, loading),
        deck=part(members[1], cast, table.deck_cured_age) if table.deck else None,
        deck_steel=table.deck.steel_mm2 * M2_PER_MM2 if table.deck else 0.0,
        weights=weights,
        strands=table.prestress and _strands(table.prestress, len(bridge.spans_m), loading),
        tendons=tendons
        and Tendons(tendons.force_kN, tendons.height_m, tendons.reach_m, tendons.age_d),
        tensile_strength=_growing_strength(
            members[-1], table.continuity_age_d, members[-1].mix.curing_d
        ),
        reinforcement=joint and _reinforcement(joint, top, min(bridge.spans_m)),
    )


def tensile_strength(member: Member) -> float:
    """In kPa at 28 days: the one given, the grade's ftk, or EC2's mean."""
    if member.mix.tensile_strength_MPa:
        return member.mix.tensile_strength_MPa * KPA_PER_MPA
    if strength := member.concrete.tensile_strength:
        return strength
    return standard("EC2").tensile_strength(specimen_of(member, None)) * KPA_PER_MPA


def _growing_strength(member: Member, start: float, own_age: float) -> Curve:
    """Of a concrete that is `own_age` days old when the girder is `start` days old."""

    def strength(t: ArrayLike) -> Floats:
        age = np.maximum(np.atleast_1d(t) - start, 0) + own_age
        growth = standard("EC2").tensile_growth(specimen_of(member, None), age)
        return tensile_strength(member) * growth

    return strength


def _strands(prestress: Prestress, spans: int, transfer: float) -> Strands:
    def per_span(value: ArrayLike) -> Floats:
        return np.broadcast_to(np.array(value, dtype=float), spans)

    def remaining(t: ArrayLike) -> Floats:
        """The time function of EN 1992-1-1 eq. 3.29, for strands at 0.7 of their strength."""
        hours = 24 * np.maximum(np.atleast_1d(t) - transfer, 0)
        lost = prestress.relaxation_percent / 100 * (hours / 500_000) ** (0.75 * (1 - 0.7))
        return np.outer(1 - lost, np.ones(spans))

    return Strands(
        force=per_span(prestress.force_kN),
        area=per_span(prestress.area_mm2) * M2_PER_MM2,
        end_height=per_span(prestress.end_height_m or prestress.midspan_height_m),
        midspan_height=per_span(prestress.midspan_height_m),
        remaining=remaining,
    )


def _reinforcement(joint: Joint, top: float, shortest_span: float) -> Reinforcement:
    inset = joint.steel_inset_m
    return Reinforcement(
        top=Face(joint.top_steel_mm2 * M2_PER_MM2, top - inset, joint.top_width_m),
        bottom=Face(joint.bottom_steel_mm2 * M2_PER_MM2, inset, joint.bottom_width_m),
        length=2 * (joint.cracked_length_m or min(top, shortest_span / 2)),
    )
