"""The tables inside `[continuity]`. Ages are the girder's; heights are above its soffit."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from .. import limits
from ..concrete import Grade, Modulus
from ..spec import Count, NonNegative, Number, OneOrEach, Positive, Spec, SteelArea
from .mix import Mix
from .series import Age, AgeSeries

Size = Annotated[Number, Field(ge=0.01, le=100)]


class CastInPlace(Mix):
    """The slab cast on one girder. The bare girder carries it until its curing ends."""

    width_m: Size = Field(description="Width that works with one girder.")
    thickness_m: Annotated[Size, Field(le=3)] = Field(description="Thickness.")
    soffit_height_m: NonNegative | None = Field(
        default=None, description="Height of its underside; the girder's depth if left out."
    )
    grade: Grade | None = Field(default=None, description="JTG 3362 grade, which sets E.")
    E_MPa: Modulus | None = Field(
        default=None, description="Modulus; the grade's, or else the girder's, if left out."
    )
    weight_kN_per_m: NonNegative | None = Field(
        default=None, description="Weight on one girder; from its size if left out."
    )
    casting_age_d: Age | None = Field(
        default=None,
        description="The girder's age when it is cast; curing_d before continuity if left out.",
    )
    steel_mm2: NonNegative = Field(default=0.0, description="Bars along the span, at mid-depth.")


class Prestress(Spec):
    """Each span's own tendons, as one parabola, stressed at `loading_age_d`."""

    force_kN: OneOrEach[Positive] = Field(
        description="Force just after transfer, less immediate losses: one, or one per span."
    )
    area_mm2: OneOrEach[SteelArea] = Field(description="Bonded area: one, or one per span.")
    midspan_height_m: OneOrEach[Positive] = Field(description="Height at midspan.")
    end_height_m: OneOrEach[Positive] | None = Field(
        default=None, description="Height at both ends; straight tendons if left out."
    )
    relaxation_percent: Annotated[NonNegative, Field(le=20)] = Field(
        default=0.0, description="Loss of force to relaxation after 500,000 hours."
    )


class PierTendons(Spec):
    """Straight tendons over every pier, stressed after continuity."""

    force_kN: Positive = Field(description="Force after all losses.")
    height_m: Positive = Field(description="Height.")
    reach_m: Size = Field(description="Distance from the pier to each anchorage.")
    age_d: Age = Field(description="The girder's age when they are stressed.")


class Surfacing(Spec):
    """Weight added to the continuous bridge."""

    weight_kN_per_m: Positive = Field(description="Weight on one girder.")
    age_d: Age = Field(description="The girder's age when it is laid.")


class Joint(Spec):
    """The reinforced joint over each pier, for its cracked section."""

    top_steel_mm2: SteelArea = Field(description="Bonded steel that crosses near the top.")
    bottom_steel_mm2: SteelArea = Field(description="Bonded steel that crosses near the soffit.")
    steel_inset_m: Size = Field(default=0.08, description="From each face to its steel's centre.")
    top_width_m: Size = Field(description="Width of the compression zone under sagging.")
    bottom_width_m: Size = Field(description="Width of the compression zone under hogging.")
    cracked_length_m: Size | None = Field(
        default=None,
        description="How far cracks spread each side of the pier; the overall depth if left out.",
    )


class MeasuredMoments(AgeSeries):
    """Restraint moments measured at one pier."""

    values_key = "moments_kNm"
    headers = ("moment", "moments", "restraint moment", "M", "弯矩", "约束弯矩")

    pier: Count = Field(default=1, description="The pier, counted from the start of the bridge.")
    moments_kNm: tuple[Number, ...] = Field(
        default=(), max_length=limits.AGES, description="Moments in one girder, sagging positive."
    )

    @model_validator(mode="after")
    def _has_readings(self) -> Self:
        if not self.ages_d:
            raise ValueError("has no readings; give ages_d and moments_kNm, or a file")
        return self
