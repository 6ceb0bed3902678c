"""The `[review]` table: what a BS 5400 design review needs besides the deck and its traffic."""

from typing import TYPE_CHECKING, Annotated, Self

from pydantic import Field, model_validator

from .errors import InputError
from .review_girder import Prestress, Rectangle
from .spec import Count, Flag, NonNegative, Number, Positive, Spec, each
from .stack import Stack
from .text import Text

if TYPE_CHECKING:
    from .bridge import Bridge

Factor = Annotated[Positive, Field(le=5)]
Celsius = Annotated[Number, Field(ge=-80, le=100)]
Strain = Annotated[NonNegative, Field(le=0.005)]
Profile = Annotated[tuple[tuple[NonNegative, Celsius], ...], Field(min_length=2, max_length=20)]

# Rectangles further than this from [section], in depth, area or I, get a note.
_SECTION_MISMATCH = 0.05


class Superimposed(Spec):
    """A parapet, kerb or service that runs the whole length of the deck."""

    y_m: Number = Field(description="Across, from the left edge.")
    force_kN_per_m: Positive = Field(description="Its weight.")


class Wind(Spec):
    """The site's wind, with the factors as read from BS 5400-2, clause 5.3."""

    basic_speed_m_per_s: Positive = Field(le=120, description="Vb, the hourly mean.")
    probability_factor: Factor = Field(default=1.05, description="Sp; 1.05 is for 120 years.")
    altitude_m: NonNegative = Field(default=0.0, le=6000, description="Above sea level, for Sa.")
    direction_factor: Factor = Field(default=1.0, description="Sd.")
    terrain_factor: Factor = Field(description="Sb′, for the height and the loaded length.")
    fetch_factor: Factor = Field(default=1.0, description="KF.")
    town_factor: Factor = Field(default=1.0, description="Tg.")
    topography_factor: Factor = Field(default=1.0, description="Sh′.")
    depth_m: Positive = Field(le=30, description="From the soffit to the top of a solid parapet.")
    drag_coefficient: Factor = Field(description="CD of the bare deck.")
    drag_coefficient_with_traffic: Factor = Field(description="CD under traffic.")
    lift_coefficient: NonNegative = Field(le=5, description="CL, for wind upward or downward.")


class Temperature(Spec):
    """Effective bridge temperatures, and the difference through the depth."""

    min_C: Celsius = Field(description="The least effective temperature.")
    max_C: Celsius = Field(description="The greatest effective temperature.")
    setting_C: Celsius = Field(description="The temperature at which the bearings are set.")
    expansion_per_C: Positive = Field(default=12e-6, le=1e-4, description="Thermal expansion.")
    heating: Profile | None = Field(
        default=None, description="[depth in m, °C] from top to soffit; figure 9 if left out."
    )
    cooling: Profile | None = Field(
        default=None, description="The reverse difference likewise, with colder as negative."
    )

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        if not self.min_C <= self.setting_C <= self.max_C:
            raise ValueError("setting_C must lie from min_C to max_C")
        return self

    def require_profiles_fit(self, depth: float) -> None:
        for key, profile, sign in (("heating", self.heating, 1), ("cooling", self.cooling, -1)):
            if profile is None:
                continue
            depths = [point[0] for point in profile]
            if depths[0] != 0 or abs(depths[-1] - depth) > 1e-6 or depths != sorted({*depths}):
                raise InputError(
                    f"review.temperature.{key}: give increasing depths, from 0 to {depth:g} m"
                )
            if sign * profile[0][1] < 0:
                raise InputError(
                    f"review.temperature.{key}: the top has the wrong sign; warmer is positive"
                )


class Shrinkage(Spec):
    """Long-term strains. The prestress that they cost is part of `prestress.loss`."""

    strain: Strain = Field(description="Shrinkage once the deck is whole, on its bearings.")
    creep_coefficient: NonNegative = Field(le=10, description="φ over the same time.")
    differential_strain: Strain = Field(
        default=0.0, description="How much more the top rectangle shrinks than the rest."
    )


class Review(Spec):
    """Permanent loads, wind, temperature and the girder, for combinations and member checks."""

    rectangles: tuple[Rectangle, ...] = Field(
        min_length=1, max_length=12, description="The girder with its slab, from the top down."
    )
    end_length_m: Positive | None = Field(
        default=None, description="How far from each bearing line the end widths reach."
    )
    surfacing_m: NonNegative = Field(le=2, description="Thickness, from kerb to kerb.")
    surfacing_kN_per_m3: Positive = Field(default=23.0, le=100, description="Its unit weight.")
    superimposed: tuple[Superimposed, ...] = Field(
        default=(), max_length=100, description="Other superimposed dead loads."
    )
    fixed_bearing_line: Count = Field(
        default=1, description="The bearing line that holds the deck lengthwise, counted from 1."
    )
    bearing_stiffness_kN_per_m: NonNegative = Field(
        default=0.0, le=1e6, description="Shear stiffness of each other bearing; 0 if it slides."
    )
    made_continuous: Flag = Field(
        default=False, description="Girders are erected as simple spans, then joined with bars."
    )
    wind: Wind | None = Field(default=None, description="Needed for combination 2.")
    temperature: Temperature | None = Field(default=None, description="Needed for combination 3.")
    shrinkage: Shrinkage | None = Field(default=None, description="Creep and shrinkage.")
    prestress: Prestress | None = Field(default=None, description="Needed for the member checks.")

    @property
    def depth(self) -> float:
        return sum(rectangle.depth_m for rectangle in self.rectangles)

    def stack(self, girders: int, *, at_ends: bool = False) -> Stack:
        """Each girder's rectangles, in the span or at a bearing line."""
        widths = [
            (part.end_width_m,) * girders
            if at_ends and part.end_width_m
            else each(part.width_m, girders, f"review.rectangles[{number}].width_m", "girder")
            for number, part in enumerate(self.rectangles, start=1)
        ]
        return Stack.of(list(zip(*widths, strict=True)), [p.depth_m for p in self.rectangles])

    def check(self, bridge: "Bridge") -> None:
        deck = bridge.require_deck("review")
        if bridge.traffic is None or bridge.traffic.code != "BS 5400":
            raise InputError('review: needs a [traffic] table with code = "BS 5400"')
        if bridge.sections[0].area is None:
            raise InputError("section.A_m2: missing; [review] needs it for the dead load")
        for number, beam in enumerate(bridge.diaphragms, start=1):
            if beam.A_m2 is None:
                raise InputError(
                    f"diaphragms[{number}].A_m2: missing; [review] needs it for the dead load, or 0"
                )
        if self.fixed_bearing_line > len(bridge.bearing_x):
            raise InputError(f"review.fixed_bearing_line: must be 1 to {len(bridge.bearing_x)}")
        for number, load in enumerate(self.superimposed, start=1):
            deck.require_across(load.y_m, f"review.superimposed[{number}].y_m")
        self._check_ends(bridge, deck.girders)
        if self.made_continuous:
            self._check_joining(bridge)
        if self.wind and self.wind.depth_m < self.depth - 1e-6:
            raise InputError(f"review.wind.depth_m: must be at least the girder's {self.depth:g} m")
        if self.temperature:
            self.temperature.require_profiles_fit(self.depth)
        if self.shrinkage and self.shrinkage.differential_strain and len(self.rectangles) < 2:
            raise InputError(
                "review.shrinkage.differential_strain: needs the slab as a rectangle of its own"
            )
        if self.prestress:
            self.prestress.require_fit(bridge, self.rectangles, self.stack(deck.girders))

    def _check_joining(self, bridge: "Bridge") -> None:
        if len(bridge.spans_m) == 1:
            raise InputError("review.made_continuous: there is only one span; remove it")
        if self.shrinkage is None:
            raise InputError("review.shrinkage: missing; made_continuous needs creep_coefficient")
        if self.prestress and not self.prestress.bars:
            raise InputError("review.prestress.bars: missing; only bars cross the piers' joints")

    def _check_ends(self, bridge: "Bridge", girders: int) -> None:
        if any(part.end_width_m for part in self.rectangles) != bool(self.end_length_m):
            raise InputError("review.end_length_m: give it and a rectangle's end_width_m together")
        if (self.stack(girders, at_ends=True).widths < self.stack(girders).widths).any():
            raise InputError("review.rectangles: an end_width_m must be at least its width_m")
        if (self.end_length_m or 0) > (half := min(bridge.spans_m) / 2):
            raise InputError(f"review.end_length_m: must be at most half a span, {half:g} m")

    def cautions(self, bridge: "Bridge") -> list[str]:
        stack = self.stack(len(bridge.sections))
        pairs = [
            pair
            for section, area, inertia in zip(
                bridge.sections, stack.area, stack.inertia, strict=True
            )
            for pair in (
                (area, section.area),
                (inertia, section.inertia),
                (self.depth, section.depth),
            )
        ]
        gap = max(abs(own / given - 1) for own, given in pairs if given)
        if gap <= _SECTION_MISMATCH:
            return []
        return [
            Text(
                "review.rectangles, which give the stresses and resistances, differ from "
                f"[section] by up to {gap:.0%} in depth, area or I.",
                f"用于应力与承载力验算的 review.rectangles 与 [section] 的梁高、面积或惯性矩"
                f"最多相差 {gap:.0%}。",
            )
        ]
