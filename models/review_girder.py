"""The girder of a design review: its rectangles, its reinforcement and its tendons."""

import math
from collections.abc import Sequence
from typing import TYPE_CHECKING, Annotated, Literal, Self

import numpy as np
from pydantic import Field, model_validator

from . import limits
from .arrays import Floats, interval_of
from .errors import InputError
from .spec import Count, NonNegative, OneOrEach, Positive, Spec, SteelArea, each
from .stack import Stack
from .units import KPA_PER_MPA

if TYPE_CHECKING:
    from .bridge import Bridge

Size = Annotated[Positive, Field(ge=0.01, le=50)]
CubeStrength = Annotated[Positive, Field(ge=15, le=120)]
Loss = Annotated[NonNegative, Field(le=0.7)]
ServiceClass = Annotated[int, Field(strict=True, ge=1, le=2)]

_KEY = "review.prestress"


class Links(Spec):
    """Closed links, the same all along the girder."""

    diameter_mm: Positive = Field(ge=4, le=50, description="Of the bar.")
    spacing_mm: Positive = Field(ge=25, le=5000, description="Along the girder.")
    legs: Count = Field(default=2, ge=2, le=20, description="Legs that cross a shear crack.")

    @property
    def per_leg(self) -> float:
        """One leg's area per length of girder, in mm²/mm."""
        return math.pi * self.diameter_mm**2 / 4 / self.spacing_mm


class Rectangle(Spec):
    """One layer of the girder's section. The narrowest is the web."""

    width_m: OneOrEach[Size] = Field(description="One number, or one per girder.")
    depth_m: Size = Field(description="Its own depth.")
    end_width_m: Size | None = Field(default=None, description="Its width near the bearings.")
    links: Links | None = Field(default=None, description="For torsion; in the web, shear too.")
    torsion_bars_mm2: NonNegative = Field(
        default=0.0, description="Longitudinal bars round the links that are there for torsion."
    )


class Bars(Spec):
    """A layer of longitudinal reinforcement, anchored at the girder's ends."""

    area_mm2: SteelArea = Field(description="Of the whole layer.")
    height_m: Positive = Field(description="Above the soffit.")


class Tendon(Spec):
    """A bonded tendon, or a group of them, that runs the whole length of each girder."""

    area_mm2: OneOrEach[SteelArea] = Field(description="One number, or one per girder.")
    height_m: OneOrEach[Positive] = Field(
        description="Above the soffit: one number if straight, or else the heights at every "
        "bearing line and midspan in turn, with a parabola in each span."
    )

    def profile(self, bearing_x: Sequence[float], x: Floats) -> tuple[Floats, Floats]:
        """Its height and its slope at each x."""
        bearings = np.array(bearing_x)
        heights = np.broadcast_to(self.height_m, 2 * len(bearings) - 1)
        span = interval_of(bearings, x)
        start, middle, end = (heights[2 * span + step] for step in range(3))
        length = np.diff(bearings)[span]
        t, sag = (x - bearings[span]) / length, (start + end) / 2 - middle
        height = start + (end - start) * t - 4 * sag * t * (1 - t)
        return height, (end - start - 4 * sag * (1 - 2 * t)) / length


class Transfer(Spec):
    """The girder when it is stressed."""

    fci_MPa: CubeStrength = Field(description="Cube strength at that age.")
    loss: Loss = Field(description="The share of stress_MPa that is lost at once.")


class Prestress(Spec):
    """Materials and steel for the checks of BS 5400-4."""

    kind: Literal["post-tensioned", "pretensioned"] = Field(description="Tendons are bonded.")
    service_class: OneOrEach[ServiceClass] = Field(
        description="1 or 2: one number, or one for each of combinations 1 to 4."
    )
    fcu_MPa: CubeStrength | None = Field(
        default=None, description="Cube strength; that of concrete.grade if left out."
    )
    fy_MPa: Positive = Field(default=460.0, ge=200, le=700, description="Of bars and links.")
    fpu_MPa: Positive = Field(ge=800, le=2500, description="The tendons' strength.")
    Ep_MPa: Positive = Field(default=195_000.0, ge=1.5e5, le=2.2e5, description="Their modulus.")
    stress_MPa: Positive = Field(ge=100, description="Their stress at the jack.")
    loss: Loss = Field(description="The share of it that is lost in the end, such as 0.25.")
    tendons: tuple[Tendon, ...] = Field(
        min_length=1, max_length=limits.TENDONS, description="The tendons."
    )
    bars: tuple[Bars, ...] = Field(
        default=(), max_length=limits.BAR_GROUPS, description="Longitudinal bars."
    )
    link_cover_m: Positive = Field(description="From a face to the centre line of the links.")
    ducts_m: NonNegative = Field(default=0.0, description="Width of web that is lost to ducts.")
    transmission_length_m: Positive | None = Field(
        default=None, description="Pretensioned: the length over which prestress builds up."
    )
    transfer: Transfer | None = Field(default=None, description="Needed for the transfer checks.")

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.stress_MPa > self.fpu_MPa:
            raise ValueError("stress_MPa must not exceed fpu_MPa")
        if self.pretensioned != (self.transmission_length_m is not None):
            raise ValueError('give transmission_length_m if, and only if, kind = "pretensioned"')
        if self.transfer and self.transfer.loss > self.loss:
            raise ValueError("transfer.loss must not exceed loss, of which it is a part")
        return self

    @property
    def pretensioned(self) -> bool:
        return self.kind == "pretensioned"

    @property
    def effective_stress_MPa(self) -> float:
        return self.stress_MPa * (1 - self.loss)

    @property
    def service_classes(self) -> tuple[int, ...]:
        classes = each(self.service_class, 4, f"{_KEY}.service_class", "combination")
        return tuple(map(int, classes))

    def cube_strength_MPa(self, bridge: "Bridge") -> float:
        if self.fcu_MPa:
            return self.fcu_MPa
        if bridge.concrete.cube_strength is None:
            raise InputError(f"{_KEY}.fcu_MPa: missing; give it, or concrete.grade")
        return bridge.concrete.cube_strength / KPA_PER_MPA

    def areas_mm2(self, girders: int) -> Floats:
        """`[tendon, girder]`."""
        return np.array(
            [
                each(tendon.area_mm2, girders, f"{_KEY}.tendons[{number}].area_mm2", "girder")
                for number, tendon in enumerate(self.tendons, start=1)
            ]
        )

    def require_fit(self, bridge: "Bridge", rectangles: Sequence[Rectangle], stack: Stack) -> None:
        _ = self.service_classes, self.cube_strength_MPa(bridge), self.areas_mm2(len(stack.widths))
        inside = f"must stay between the soffit and the top, at {stack.depth:g} m"
        x = np.linspace(bridge.bearing_x[:-1], bridge.bearing_x[1:], 101).ravel()
        for number, tendon in enumerate(self.tendons, start=1):
            key = f"{_KEY}.tendons[{number}].height_m"
            each(tendon.height_m, 2 * len(bridge.spans_m) + 1, key, "bearing line and midspan")
            heights = tendon.profile(bridge.bearing_x, x)[0]
            if heights.min() <= 0 or heights.max() >= stack.depth:
                raise InputError(f"{key}: the tendon {inside}")
        for number, bars in enumerate(self.bars, start=1):
            if bars.height_m >= stack.depth:
                raise InputError(f"{_KEY}.bars[{number}].height_m: {inside}")
        if self.ducts_m >= (web := stack.widths.min()):
            raise InputError(f"{_KEY}.ducts_m: must be less than the web's {web:g} m")
        if rectangles[stack.web].links is None:
            raise InputError(
                f"review.rectangles[{stack.web + 1}].links: missing; the web needs them for shear"
            )
        for index, part in enumerate(rectangles):
            least = min(part.depth_m, stack.widths[:, index].min())
            if part.links and 2 * self.link_cover_m >= least:
                raise InputError(
                    f"{_KEY}.link_cover_m: leaves no room for the links of rectangle {index + 1}; "
                    f"it must be under {least / 2:g} m"
                )
