"""The `[concrete]` table."""

from typing import TYPE_CHECKING, Annotated, Literal, Self

from pydantic import AfterValidator, Field, model_validator

from .spec import Positive, Spec
from .text import Text
from .units import KPA_PER_MPA

if TYPE_CHECKING:
    from .bridge import Bridge


Grade = Literal["C25", "C30", "C35", "C40", "C45", "C50", "C55", "C60", "C65", "C70", "C75", "C80"]

# JTG 3362-2018, in MPa: the modulus Ec (second-hand) and the tensile strength ftk (unconfirmed).
_GRADES: dict[Grade, tuple[float, float]] = {
    "C25": (28000, 1.78),
    "C30": (30000, 2.01),
    "C35": (31500, 2.20),
    "C40": (32500, 2.40),
    "C45": (33500, 2.51),
    "C50": (34500, 2.65),
    "C55": (35500, 2.74),
    "C60": (36000, 2.85),
    "C65": (36500, 2.93),
    "C70": (37000, 3.00),
    "C75": (37500, 3.05),
    "C80": (38000, 3.10),
}


_LIKELY_WEIGHTS = 12.0, 40.0


def _plausible_modulus(modulus: float) -> float:
    if modulus < 1000:
        raise ValueError(f"{modulus:g} looks like GPa; give it in MPa, as {modulus * 1000:g}")
    if modulus > 1e6:
        raise ValueError(f"{modulus:g} looks like kPa or Pa; give it in MPa, such as 34500")
    return modulus


Modulus = Annotated[Positive, AfterValidator(_plausible_modulus)]


def modulus(E_MPa: float | None, grade: Grade | None) -> float | None:
    """In kPa: the one given, or else the grade's."""
    if E_MPa is None:
        return None if grade is None else _GRADES[grade][0] * KPA_PER_MPA
    return E_MPa * KPA_PER_MPA


def grade_cautions(E_MPa: float | None, grade: Grade | None) -> list[str]:
    if grade is None or E_MPa is not None:
        return []
    return [
        Text(
            f"{grade} has E = {_GRADES[grade][0]:g} MPa by JTG 3362-2018 (second-hand); "
            "E_MPa overrides it.",
            f"{grade} 的弹性模量按 JTG 3362-2018（转引）取 {_GRADES[grade][0]:g} MPa；"
            "可用 E_MPa 另行指定。",
        )
    ]


class Concrete(Spec):
    """The girders' material."""

    grade: Grade | None = Field(default=None, description="JTG 3362 grade, which sets E.")
    E_MPa: Modulus | None = Field(
        default=None, description="Modulus of elasticity; the grade's if left out."
    )
    G_MPa: Modulus | None = Field(default=None, description="Shear modulus; 0.4 E if left out.")
    unit_weight_kN_per_m3: Positive = Field(default=25.0, description="Weight per volume.")

    @model_validator(mode="after")
    def _has_modulus(self) -> Self:
        if self.E_MPa is None and self.grade is None:
            raise ValueError('E_MPa is missing; add it, or a grade such as "C50"')
        return self

    @property
    def E(self) -> float:
        """Modulus of elasticity in kPa."""
        return modulus(self.E_MPa, self.grade) or 0.0

    @property
    def G(self) -> float:
        """Shear modulus in kPa."""
        return 0.4 * self.E if self.G_MPa is None else self.G_MPa * KPA_PER_MPA

    @property
    def cube_strength(self) -> float | None:
        """The grade's characteristic cube strength in kPa."""
        return None if self.grade is None else int(self.grade[1:]) * KPA_PER_MPA

    @property
    def tensile_strength(self) -> float | None:
        """The grade's characteristic axial tensile strength in kPa."""
        return None if self.grade is None else _GRADES[self.grade][1] * KPA_PER_MPA

    def cautions(self, bridge: "Bridge") -> list[str]:
        cautions, weight = grade_cautions(self.E_MPa, self.grade), self.unit_weight_kN_per_m3
        if not _LIKELY_WEIGHTS[0] <= weight <= _LIKELY_WEIGHTS[1]:
            cautions.append(
                Text(
                    f"A unit weight of {weight:g} kN/m³ is not that of concrete; check its unit.",
                    f"容重 {weight:g} kN/m³ 不在混凝土的常见范围内，请核对单位。",
                )
            )
        return cautions
