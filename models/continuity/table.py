"""The keys of `[continuity]` itself."""

from typing import TYPE_CHECKING, Annotated

from pydantic import Field

from .. import limits
from ..spec import Count, Flag, NonNegative, Number
from .checks import check_continuity
from .mix import Mix
from .parts import CastInPlace, Joint, MeasuredMoments, PierTendons, Prestress, Surfacing
from .series import Age

if TYPE_CHECKING:
    from ..bridge import Bridge

# From a week to a century.
_DAYS_AFTER_CONTINUITY = 7, 28, 90, 365, 3650, 36500


class Continuity(Mix):
    """One line of precast girders, simply supported and later joined. Ages are the girders'."""

    girder: Count = Field(default=1, description="Which girder of a deck is followed.")
    self_weight_kN_per_m: NonNegative | None = Field(
        default=None, description="The girder's weight; from its area if left out."
    )
    loading_age_d: Age = Field(description="Age when it takes its weight and its prestress.")
    continuity_age_d: Age = Field(description="Age from which the joints carry moment.")
    report_ages_d: tuple[Age, ...] | None = Field(
        default=None,
        min_length=1,
        max_length=limits.AGES,
        description="Ages to compare at; a week to a century after continuity if left out.",
    )
    humidity_percent: Annotated[Number, Field(ge=0, le=100)] | None = Field(
        default=None, description="Mean relative humidity of the air."
    )
    ageing_coefficient: Annotated[Number, Field(ge=0.3, le=1)] = Field(
        default=0.8, description="χ of the age-adjusted effective modulus."
    )
    cracking: Flag | None = Field(
        default=None, description="Whether joints may crack; true if there is a joint table."
    )
    deck: CastInPlace | None = Field(default=None, description="The cast-in-place slab.")
    prestress: Prestress | None = Field(default=None, description="Tendons in the spans.")
    pier_tendons: PierTendons | None = Field(default=None, description="Tendons over the piers.")
    surfacing: Surfacing | None = Field(default=None, description="Weight added later.")
    joint: Joint | None = Field(default=None, description="The joints' reinforcement.")
    measured: tuple[MeasuredMoments, ...] = Field(
        default=(), max_length=limits.SPANS, description="Measured restraint moments."
    )

    @property
    def ages(self) -> tuple[float, ...]:
        """The ages that are compared: those asked for, and those with a measurement."""
        usual = (self.continuity_age_d + days for days in _DAYS_AFTER_CONTINUITY)
        measured = (age for series in self.measured for age in series.ages_d)
        return tuple(sorted({*(self.report_ages_d or usual), *measured}))

    @property
    def deck_casting_age(self) -> float:
        if self.deck is None:
            return self.continuity_age_d
        return self.deck.casting_age_d or round(self.continuity_age_d - self.deck.curing_d, 9)

    @property
    def deck_cured_age(self) -> float:
        if self.deck and self.deck.casting_age_d:
            return round(self.deck.casting_age_d + self.deck.curing_d, 9)
        return self.continuity_age_d

    def check(self, bridge: "Bridge") -> None:
        check_continuity(self, bridge)
