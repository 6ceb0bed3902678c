"""Whether `[continuity]` describes something that can be built."""

from itertools import pairwise
from typing import TYPE_CHECKING

from .. import limits
from ..errors import InputError
from ..spec import each
from ..units import N_PER_KN
from .members import Outline, members_of
from .parts import Prestress

if TYPE_CHECKING:
    from ..bridge import Bridge
    from .table import Continuity

_STRONGEST_STRAND_MPA = 2400


def check_continuity(table: "Continuity", bridge: "Bridge") -> None:
    if len(bridge.spans_m) < 2:
        raise InputError(
            "spans_m: a single span has no pier to be made continuous over; "
            "give two or more, or remove [continuity]"
        )
    _check_ages(table)
    members = members_of(bridge)
    for member in members:
        member.mix.check_laws(member.key, table.humidity_percent, member.size, member.fcm)
    outline = members[0].outline
    if outline.inertia > outline.area * outline.centroid * (outline.top - outline.centroid):
        raise InputError(
            "section.I_m4: no section of this area, depth and centroid has so much; "
            "check all four and their units"
        )
    if bridge.section and bridge.section.topping and not table.deck:
        raise InputError(
            "continuity.deck: missing; describe section.topping there, with its own age and laws"
        )
    if table.deck and (table.deck.soffit_height_m or 0) > 1.5 * outline.top:
        raise InputError("continuity.deck.soffit_height_m: lies far above the girder; give metres")
    if table.prestress:
        _check_prestress(table.prestress, outline, len(bridge.spans_m))
    _check_piers(table, bridge, outline.top, max(member.outline.top for member in members))


def _check_ages(table: "Continuity") -> None:
    def require(key: str, age: float, event: str, earliest: float) -> None:
        if age < earliest:
            raise InputError(
                f"continuity.{key}: {age:g} days is before {event}; give {earliest:g} or more, "
                "counted from the casting of the girder"
            )

    joined = table.continuity_age_d
    require("continuity_age_d", joined, "loading_age_d", table.loading_age_d)
    if table.deck:
        cast = table.deck_casting_age
        if table.deck.casting_age_d is None:
            earliest = table.loading_age_d + table.deck.curing_d
            require("continuity_age_d", joined, "a deck cast after loading has cured", earliest)
        require("deck.casting_age_d", cast, "loading_age_d", table.loading_age_d)
        if table.surfacing:
            cured = table.deck_cured_age
            require("surfacing.age_d", table.surfacing.age_d, "the deck has cured", cured)
    for key, stage in (("pier_tendons", table.pier_tendons), ("surfacing", table.surfacing)):
        if stage:
            require(f"{key}.age_d", stage.age_d, "continuity_age_d", joined)
    if any(later <= age for age, later in pairwise(table.report_ages_d or ())):
        raise InputError("continuity.report_ages_d: out of order; list each once, young to old")
    for number, series in enumerate(table.measured, start=1):
        require(f"measured[{number}].ages_d", series.ages_d[0], "continuity_age_d", joined)
    require("report_ages_d", table.ages[0], "continuity_age_d", joined)
    if len(table.ages) > 2 * limits.AGES:
        raise InputError(f"continuity.measured: has over {2 * limits.AGES} ages in all; thin them")


def _check_prestress(prestress: Prestress, girder: Outline, spans: int) -> None:
    def per_span(key: str) -> tuple[float, ...]:
        given = getattr(prestress, key)
        return each(0.0 if given is None else given, spans, f"continuity.prestress.{key}", "span")

    for key in ("midspan_height_m", "end_height_m"):
        if max(per_span(key)) >= girder.top:
            raise InputError(
                f"continuity.prestress.{key}: lies outside the girder; give 0 to {girder.top:g} m"
            )
    for force, area in zip(per_span("force_kN"), per_span("area_mm2"), strict=True):
        if (stress := N_PER_KN * force / area) > _STRONGEST_STRAND_MPA:
            raise InputError(
                f"continuity.prestress.force_kN: stresses area_mm2 to {stress:.0f} "
                "MPa, which no strand bears; check both and their units"
            )


def _check_piers(table: "Continuity", bridge: "Bridge", girder_top: float, top: float) -> None:
    shortest, piers = min(bridge.spans_m), len(bridge.spans_m) - 1
    if tendons := table.pier_tendons:
        composite = table.deck and tendons.age_d >= table.deck_cured_age
        highest = top if composite else girder_top
        if tendons.height_m >= highest:
            raise InputError(
                "continuity.pier_tendons.height_m: lies above the concrete that has cured by "
                f"age_d; give less than {highest:g} m"
            )
        if tendons.reach_m > shortest / 2:
            raise InputError(
                "continuity.pier_tendons.reach_m: passes the middle of a span; "
                f"give at most {shortest / 2:g} m"
            )
    if table.cracking and not table.joint:
        raise InputError("continuity.joint: missing; cracking = true needs the joint's steel")
    if joint := table.joint:
        if joint.steel_inset_m >= top / 2:
            raise InputError(f"continuity.joint.steel_inset_m: must be less than {top / 2:g} m")
        if (joint.cracked_length_m or 0) > shortest / 2:
            raise InputError(f"continuity.joint.cracked_length_m: give at most {shortest / 2:g} m")
    measured = [series.pier for series in table.measured]
    for number, pier in enumerate(measured, start=1):
        if pier > piers or pier in measured[: number - 1]:
            raise InputError(
                f"continuity.measured[{number}].pier: give 1 to {piers}, and each pier once"
            )
