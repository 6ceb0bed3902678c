"""The `[bare_beam_test]` table."""

from dataclasses import dataclass
from itertools import pairwise
from typing import TYPE_CHECKING, Annotated, Literal, Self

from pydantic import AfterValidator, Discriminator, Field, Tag, model_validator

from . import limits
from .beam_section import BeamSection, BendingSection
from .errors import InputError
from .section import deck_shares
from .spec import Count, NonNegative, Positive, Spec
from .text import Text
from .traffic import has_jtg_traffic

if TYPE_CHECKING:
    from .bridge import Bridge

TABLE = "bare_beam_test"

_Length = Annotated[Positive, Field(ge=0.05)]


def _rising_to_one(shares: tuple[float, ...]) -> tuple[float, ...]:
    if not shares or shares[-1] != 1 or any(a >= b for a, b in pairwise(shares)):
        raise ValueError("the shares must rise and end at 1, such as [0.4, 0.7, 0.9, 1]")
    return shares


_Stages = Annotated[
    Annotated[Count, Field(le=limits.TEST_STAGES), Tag("<count>")]
    | Annotated[
        tuple[Positive, ...],
        Field(max_length=limits.TEST_STAGES),
        AfterValidator(_rising_to_one),
        Tag("<list>"),
    ],
    Discriminator(lambda value: "<list>" if isinstance(value, list | tuple) else "<count>"),
]


@dataclass(frozen=True)
class Rig:
    """A simple span, loaded about its middle: evenly over `length`, or at that length's ends."""

    span: float
    length: float
    stacked: bool

    @property
    def ends(self) -> tuple[float, float]:
        return (self.span - self.length) / 2, (self.span + self.length) / 2


class Prestress(Spec):
    """The prestress at midspan on the day of the test."""

    force_kN: NonNegative = Field(description="After the losses so far; 0 for none.")
    z_m: Positive = Field(description="Height of its line of action above the soffit.")


class BareBeamTest(Spec):
    """A static test of one precast beam before it is built in."""

    girder: Count = Field(default=1, description="Which girder of the deck is tested.")
    bare: BeamSection | None = Field(
        default=None, description="As tested; if left out, the finished shape with no topping."
    )
    finished: BeamSection | None = Field(
        default=None, description="In service; if left out, the girder's [section]."
    )
    live_moment_kNm: Positive | None = Field(
        default=None, description="At midspan, with impact; if left out, from [traffic]."
    )
    surfacing_moment_kNm: NonNegative | None = Field(
        default=None, description="At midspan; if left out, from the topping and the next two keys."
    )
    surfacing_kPa: NonNegative | None = Field(
        default=None, description="Weight laid on the topping, over the girder's share of the deck."
    )
    surfacing_kN_per_m: NonNegative | None = Field(
        default=None, description="Further weight on this girder, such as its share of a barrier."
    )
    test_span_m: Positive | None = Field(
        default=None,
        ge=0.5,
        le=limits.SPAN_M,
        description="Between the test's supports; the first span.",
    )
    loaded_length_m: _Length | None = Field(
        default=None, description="Whole length of a stacked load, centred on midspan."
    )
    jacks: Count | None = Field(default=None, le=2, description="1 or 2, in place of a stack.")
    jack_spacing_m: _Length | None = Field(default=None, description="Between two jacks.")
    load_kN: Positive | None = Field(
        default=None, description="The whole test load; if left out, that of the control moment."
    )
    stages: _Stages = Field(
        default=4, description="A number of equal stages, or each one's share of the load, up to 1."
    )
    purpose: Literal["acceptance", "appraisal"] = Field(
        default="acceptance", description="Sets the allowed range of the load efficiency."
    )
    prestress: Prestress | None = Field(default=None, description="For the check on cracking.")
    tensile_strength_MPa: NonNegative | None = Field(
        default=None, le=20, description="For that check; the grade's ftk if left out."
    )

    @model_validator(mode="after")
    def _one_way_of_each(self) -> Self:
        if (self.loaded_length_m is None) == (self.jacks is None):
            raise ValueError("give either loaded_length_m for a stacked load, or jacks")
        if (self.jacks == 2) != (self.jack_spacing_m is not None):
            raise ValueError("jack_spacing_m goes with jacks = 2; give both or neither")
        weights = self.surfacing_kPa, self.surfacing_kN_per_m
        if self.surfacing_moment_kNm is not None and weights != (None, None):
            raise ValueError("surfacing_moment_kNm is the whole; remove it or the other surfacing")
        if self.tensile_strength_MPa is not None and self.prestress is None:
            raise ValueError("tensile_strength_MPa needs prestress; its force_kN may be 0")
        return self

    @property
    def shares(self) -> tuple[float, ...]:
        """Of the whole load, at each stage."""
        if isinstance(self.stages, tuple):
            return self.stages
        return tuple(stage / self.stages for stage in range(1, self.stages + 1))

    @property
    def label(self) -> str:
        return f"G{self.girder}"

    def rig(self, bridge: "Bridge") -> Rig:
        length = self.loaded_length_m or self.jack_spacing_m or 0.0
        return Rig(self.test_span_m or bridge.spans_m[0], length, stacked=self.jacks is None)

    def sections(self, bridge: "Bridge") -> tuple[BendingSection, BendingSection]:
        """The bare section and the finished one."""
        E = bridge.concrete.E
        if self.finished:
            share = deck_shares(bridge.deck)[self.girder - 1] if bridge.deck else None
            finished = self.finished.resolved(E, f"{TABLE}.finished", self.bare, share)
        elif bridge.section:
            finished = BendingSection.of(bridge.sections[self.girder - 1], E, "section")
        else:
            raise InputError(f"{TABLE}.finished: missing; add it, or a [section] table")
        if self.bare:
            return self.bare.resolved(E, f"{TABLE}.bare"), finished
        if finished.geometry is None:
            raise InputError(f"{TABLE}.bare: missing; add it, or give the finished section a shape")
        return BendingSection.shaped(finished.geometry.bare(), finished.E), finished

    def is_symmetric(self, bridge: "Bridge") -> bool:
        """Whether the bare beam is; one given by its numbers is taken to be."""
        geometry = self.sections(bridge)[0].geometry
        return geometry is None or geometry.is_symmetric

    def surfacing_weight(self, bridge: "Bridge") -> float:
        """In kN/m: the topping, and all that is laid on it."""
        geometry = self.sections(bridge)[1].geometry
        if bridge.section and not (geometry and geometry.topping):
            geometry = bridge.sections[self.girder - 1].geometry
        weight = self.surfacing_kN_per_m or 0.0
        if geometry:
            weight += geometry.topping_area * bridge.concrete.unit_weight_kN_per_m3
        if not self.surfacing_kPa:
            return weight
        if bridge.deck:
            left, right = deck_shares(bridge.deck)[self.girder - 1]
        elif geometry and geometry.topping:
            left, right = geometry.topping[:2]
        else:
            raise InputError(
                f"{TABLE}.surfacing_kPa: needs a deck or a topping for its width; "
                "give surfacing_kN_per_m"
            )
        return weight + self.surfacing_kPa * (right - left)

    def check(self, bridge: "Bridge") -> None:
        girders = bridge.deck.girders if bridge.deck else 1
        if self.girder > girders:
            raise InputError(
                f"{TABLE}.girder: there is no girder {self.girder}; give 1 to {girders}"
            )
        rig = self.rig(bridge)
        if rig.length > rig.span or (not rig.stacked and rig.length > 0.99 * rig.span):
            key = "loaded_length_m" if rig.stacked else "jack_spacing_m"
            raise InputError(
                f"{TABLE}.{key}: {rig.length:g} m does not fit in the span of {rig.span:g} m; "
                "make it shorter"
            )
        if self.bare and self.bare.topping:
            raise InputError(f"{TABLE}.bare.topping: a bare beam has none; move it to finished")
        self._check_moments(bridge)
        self._check_prestress(bridge, self.sections(bridge)[0])

    def _check_moments(self, bridge: "Bridge") -> None:
        if self.surfacing_moment_kNm is None and not self.surfacing_weight(bridge):
            raise InputError(
                f"{TABLE}.surfacing_moment_kNm: missing; add it (0 for none), or a topping, "
                "surfacing_kPa or surfacing_kN_per_m"
            )
        if self.live_moment_kNm is None:
            if not has_jtg_traffic(bridge):
                raise InputError(
                    f"{TABLE}.live_moment_kNm: missing; add it, or a deck with JTG D60 [traffic]"
                )
            if len(bridge.spans_m) > 1:
                raise InputError(
                    f"{TABLE}.live_moment_kNm: missing; only a single span's follows from "
                    "[traffic], so give it"
                )

    def _check_prestress(self, bridge: "Bridge", bare: BendingSection) -> None:
        if self.prestress is None:
            return
        if bare.area is None:
            raise InputError(f"{TABLE}.bare.A_m2: missing; the check on cracking needs the area")
        if self.tensile_strength_MPa is None and bridge.concrete.grade is None:
            raise InputError(
                f"{TABLE}.tensile_strength_MPa: missing; the check on cracking needs it, "
                "or concrete.grade"
            )
        top = bare.geometry.depth if bare.geometry else 2 * bare.centroid
        if self.prestress.z_m >= top:
            raise InputError(
                f"{TABLE}.prestress.z_m: is too high for this beam; give metres above the soffit"
            )

    def cautions(self, bridge: "Bridge") -> list[str]:
        cautions = [
            caution
            for section in (self.bare, self.finished)
            for caution in (section.cautions(bridge) if section else ())
        ]
        weighed = self.prestress or self.surfacing_moment_kNm is None
        if weighed and "unit_weight_kN_per_m3" not in bridge.concrete.model_fields_set:
            weight = bridge.concrete.unit_weight_kN_per_m3
            cautions.append(
                Text(
                    f"The beam and any topping are assumed to weigh {weight:g} kN/m³; set "
                    "concrete.unit_weight_kN_per_m3.",
                    f"梁体及现浇层的容重假定为 {weight:g} kN/m³；"
                    "可设置 concrete.unit_weight_kN_per_m3。",
                )
            )
        if bridge.cracks or (bridge.section and bridge.section.stiffness_factors != 1):
            cautions.append(
                Text(
                    "The bare-beam test takes its sections as intact: cracks and stiffness "
                    "factors act on the deck alone.",
                    "裸梁试验按完好截面计算；裂缝与刚度系数仅作用于全桥模型。",
                )
            )
        return cautions
