"""Cracked stretches of girders, and the stiffness that they keep."""

import math
from typing import TYPE_CHECKING, Self

from pydantic import Field, model_validator

from .errors import InputError
from .spec import Count, NonNegative, Number, Positive, Spec
from .text import Text

if TYPE_CHECKING:
    from .bridge import Bridge

# √λ ln λ is least here; the fitted formula rises again for deeper cracks.
DEEPEST_FITTED_RATIO = math.exp(-2)
_LEAST_SHARE = 1e-4


def crack_factor_as_printed(height_ratio: float, width_mm: float) -> float:
    """ξ = 2.988 + 2.866 √λ ln λ / e^(−0.174 δ), with no bounds.

    Qian and Su, eq. 2. λ is crack height over girder depth. δ is crack width, taken to be in mm:
    the paper gives no unit.
    """
    _require_height_ratio(height_ratio)
    return 2.988 + 2.866 * math.sqrt(height_ratio) * math.log(height_ratio) * math.exp(
        0.174 * width_mm
    )


def crack_factor(height_ratio: float, width_mm: float) -> float:
    """Qian and Su's eq. 2, never above 1 and never rising as the crack deepens."""
    _require_height_ratio(height_ratio)
    return min(1.0, crack_factor_as_printed(min(height_ratio, DEEPEST_FITTED_RATIO), width_mm))


def _require_height_ratio(height_ratio: float) -> None:
    if not 0 < height_ratio <= 1:
        raise InputError(f"crack height over depth is {height_ratio:g}; it must lie in (0, 1]")


class Crack(Spec):
    """A stretch of one girder with less bending stiffness: a factor, or the cracks' size."""

    girder: Count = Field(description="Its number, from 1 at the left.")
    x_m: tuple[Number, Number] | None = Field(
        default=None, description="[from, to]; the whole girder if left out."
    )
    factor: Positive | None = Field(default=None, le=1, description="Share of EI that is left.")
    height_m: Positive | None = Field(default=None, description="Crack height from the soffit.")
    width_mm: NonNegative | None = Field(
        default=None, le=100, description="Crack width; if left out, the cracked section is used."
    )

    @model_validator(mode="after")
    def _one_description(self) -> Self:
        sized = self.height_m is not None or self.width_mm is not None
        if (self.height_m is None) if self.factor is None else sized:
            raise ValueError("give either factor, or both height_m and width_mm")
        if self.x_m and self.x_m[0] >= self.x_m[1]:
            raise ValueError("x_m must be [from, to], the smaller first")
        return self

    def stretch(self, bridge: "Bridge") -> tuple[float, float]:
        return self.x_m or (0.0, bridge.length)

    def remaining_stiffness(self, bridge: "Bridge") -> float:
        if self.factor is not None:
            return self.factor
        fitted, bound = self._fitted(bridge), self._cracked_section(bridge)
        if bound is None:
            return fitted
        return bound if self._is_past_the_formula(bridge) else max(fitted, bound)

    def _fitted(self, bridge: "Bridge") -> float:
        return crack_factor(self._height_ratio(bridge), self.width_mm or 0.0)

    def _is_past_the_formula(self, bridge: "Bridge") -> bool:
        return self._height_ratio(bridge) > DEEPEST_FITTED_RATIO or self.width_mm is None

    def _cracked_section(self, bridge: "Bridge") -> float | None:
        """The share of I left with no concrete below the tip: a lower bound, since the concrete
        between cracks still helps. None unless the shape is known.
        """
        geometry = bridge.sections[self.girder - 1].geometry
        if geometry is None:
            return None
        return geometry.cracked(self.height_m or 0.0).inertia / geometry.whole.inertia

    def _height_ratio(self, bridge: "Bridge") -> float:
        depth = bridge.sections[self.girder - 1].depth
        if depth is None:
            raise InputError(
                "section.depth_m: missing; a crack's height_m needs the girder's depth"
            )
        if (self.height_m or 0.0) > depth:
            raise InputError(f"cracks: height_m on G{self.girder} exceeds its depth of {depth:g} m")
        return (self.height_m or 0.0) / depth

    def check(self, bridge: "Bridge") -> None:
        girders = bridge.require_deck("cracks").girders
        if self.girder > girders:
            raise InputError(f"cracks: there is no girder {self.girder}; give 1 to {girders}")
        for x in self.stretch(bridge):
            bridge.require_along(x, "cracks.x_m")
        shaped = self.factor is None and self._cracked_section(bridge) is not None
        if self.factor is None and self.width_mm is None and not shaped:
            raise InputError(
                f"cracks: width_mm is missing on G{self.girder}; give both height_m and width_mm, "
                "or a section.shape"
            )
        if shaped and self.remaining_stiffness(bridge) < _LEAST_SHARE:
            raise InputError(
                f"cracks: height_m = {self.height_m:g} leaves G{self.girder} no stiffness; "
                "add the shape's steel, or give a factor instead"
            )
        if self.remaining_stiffness(bridge) <= 0:
            raise InputError(
                f"cracks: width_mm = {self.width_mm:g} on G{self.girder} is past the crack "
                "formula, which leaves no stiffness; give a factor instead"
            )

    def cautions(self, bridge: "Bridge") -> list[str]:
        if self.factor is not None:
            return []
        ratio, kept = self._height_ratio(bridge), self.remaining_stiffness(bridge)
        if kept == self._cracked_section(bridge):
            return [
                Text(
                    f"The crack formula does not cover the crack on G{self.girder}, at {ratio:.2f} "
                    f"of the depth, so the cracked section's {kept:.3f} of EI is used. That is a "
                    "lower bound: the girder may attract more load than is shown.",
                    f"G{self.girder} 的裂缝（高度为梁高的 {ratio:.2f}）不在裂缝公式的适用范围内，"
                    f"现按开裂截面取 EI 的 {kept:.3f}。该值为下限，该梁实际分担的荷载可能更大。",
                )
            ]
        if ratio <= DEEPEST_FITTED_RATIO:
            return []
        return [
            Text(
                f"The crack on G{self.girder} reaches {ratio:.2f} of the depth, past the 0.135 "
                f"where the crack formula turns upward. Its least value, {kept:.3f}, is used; the "
                "girder may be much softer. A section.shape would give a lower bound.",
                f"G{self.girder} 的裂缝高度达梁高的 {ratio:.2f}，超过裂缝公式的拐点 0.135。"
                f"现取公式最小值 {kept:.3f}，实际刚度可能低得多；给出 section.shape 可得其下限。",
            )
        ]
