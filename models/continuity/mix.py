"""A concrete's laws of creep, shrinkage and ageing, and what those laws need to know."""

from typing import Annotated, ClassVar, Literal, Self

from pydantic import Field, model_validator

from .. import limits
from ..concrete import Modulus
from ..errors import InputError
from ..spec import Flag, NonNegative, Number, Positive, Spec
from .series import Age, AgeSeries

Code = Literal["EC2", "MC2010", "ACI 209", "JTG 3362"]

HUMIDITY_PERCENT = {
    "EC2": (40, 100),
    "MC2010": (40, 100),
    "ACI 209": (40, 100),
    "JTG 3362": (40, 99),
}
STRENGTH_MPA = {"EC2": (20, 98), "MC2010": (20, 130), "JTG 3362": (20, 88)}


class Law(AgeSeries):
    """A named law, or a curve fitted to tests."""

    fewest_tests: ClassVar[int] = 3
    # The models that each optional key belongs to.
    belongs: ClassVar[dict[str, tuple[str, ...]]] = {}

    @property
    def name(self) -> str:
        return self.__dict__["model"]

    @model_validator(mode="after")
    def _keys_suit_model(self) -> Self:
        for key, models in ({"ages_d": ("tests",)} | self.belongs).items():
            if getattr(self, key) not in (None, ()) and self.name not in models:
                raise ValueError(
                    f"{key} goes with the model {' or '.join(map(repr, models))}, "
                    f"not {self.name!r}; remove it"
                )
        if self.name == "tests" and len(self.ages_d) < self.fewest_tests:
            raise ValueError(
                f"a fit needs at least {self.fewest_tests} tests; give ages_d and "
                f"{self.values_key}, or a file"
            )
        return self


class Creep(Law):
    """The creep law."""

    values_key = "coefficients"
    headers = ("creep coefficient", "coefficient", "creep", "phi", "φ", "徐变系数")
    belongs: ClassVar = {
        "ultimate": ("ACI 209", "rate-of-creep"),
        "half_time_d": ("rate-of-creep",),
        "loading_age_d": ("tests",),
    }

    model: Code | Literal["tests", "rate-of-creep", "none"] = Field(description="Creep model.")
    ultimate: Annotated[NonNegative, Field(le=20)] | None = Field(
        default=None,
        description="Final creep coefficient before the factor for loading age (ACI 209), "
        "or counted from casting (rate-of-creep).",
    )
    half_time_d: Age | None = Field(
        default=None, description="Days in which the creep still to come halves (rate-of-creep)."
    )
    loading_age_d: Age | None = Field(default=None, description="Age of the specimens at loading.")
    coefficients: tuple[Annotated[NonNegative, Field(le=20)], ...] = Field(
        default=(),
        max_length=limits.CREEP_READINGS,
        description="Measured creep strain over the elastic strain at loading.",
    )

    @model_validator(mode="after")
    def _is_complete(self) -> Self:
        needed = {"rate-of-creep": ("ultimate", "half_time_d"), "tests": ("loading_age_d",)}
        for key in needed.get(self.model, ()):
            if getattr(self, key) is None:
                raise ValueError(f"{key} is missing; the model {self.model!r} needs it")
        if self.loading_age_d and self.ages_d and self.ages_d[0] < self.loading_age_d:
            raise ValueError(
                "ages_d begin before loading_age_d; give the concrete's age, not days under load"
            )
        return self

    @property
    def needs_climate(self) -> bool:
        return self.model in HUMIDITY_PERCENT and self.ultimate is None


class Shrinkage(Law):
    """The shrinkage law. Shortening is positive."""

    values_key = "microstrain"
    headers = ("shrinkage", "shrinkage strain", "strain", "收缩应变", "收缩", "应变")
    belongs: ClassVar = {"ultimate_microstrain": ("ACI 209",)}

    model: Code | Literal["tests", "none"] = Field(description="Shrinkage model.")
    ultimate_microstrain: Annotated[Number, Field(ge=1, le=5000)] | None = Field(
        default=None, description="Final shrinkage, in place of that from the climate (ACI 209)."
    )
    microstrain: tuple[Annotated[Number, Field(ge=-5000, le=5000)], ...] = Field(
        default=(),
        max_length=limits.CREEP_READINGS,
        description="Measured shortening since curing ended.",
    )

    @model_validator(mode="after")
    def _shortens(self) -> Self:
        if self.microstrain and self.microstrain[-1] < 1:
            raise ValueError(
                "microstrain must end at 1 or more; give shortening as positive, in με"
            )
        return self

    @property
    def needs_climate(self) -> bool:
        return self.model in HUMIDITY_PERCENT and self.ultimate_microstrain is None


class Ageing(Law):
    """How the modulus grows with age."""

    values_key = "moduli_MPa"
    headers = ("modulus", "moduli", "elastic modulus", "E", "弹性模量")
    fewest_tests = 2

    model: Code | Literal["tests", "constant"] = Field(description="Model of the modulus.")
    moduli_MPa: tuple[Modulus, ...] = Field(
        default=(),
        max_length=limits.CREEP_READINGS,
        description="Measured moduli, in place of E_MPa.",
    )


class Mix(Spec):
    """What the precast and the cast-in-place concrete each have of their own."""

    creep: Creep = Field(description="Creep law.")
    shrinkage: Shrinkage = Field(description="Shrinkage law.")
    modulus: Ageing | None = Field(
        default=None, description="Growth of E, which is then the 28-day value; none if left out."
    )
    fcm_MPa: Annotated[Number, Field(ge=10, le=200)] | None = Field(
        default=None,
        description="Mean cylinder strength at 28 days; from the grade or E if left out.",
    )
    tensile_strength_MPa: Annotated[Positive, Field(le=30)] | None = Field(
        default=None, description="At 28 days; the grade's ftk, or EC2's fctm, if left out."
    )
    notional_size_mm: Annotated[Number, Field(ge=20, le=5000)] | None = Field(
        default=None, description="Twice the area over the drying perimeter."
    )
    cement_class: Literal["S", "N", "R"] = Field(
        default="N", description="Slow, normal or rapid hardening."
    )
    steam_cured: Flag = Field(default=False, description="Read by ACI 209 alone.")
    curing_d: Annotated[Age, Field(le=365)] = Field(
        default=7.0, description="Age at which curing ends and drying starts."
    )

    def check_laws(self, key: str, humidity: float | None, size: float | None, fcm: float) -> None:
        """Refuse a climate or a strength that a chosen code does not cover."""
        for law in (self.creep, self.shrinkage):
            if not law.needs_climate:
                continue
            if humidity is None:
                raise InputError(f"continuity.humidity_percent: missing; {law.model} needs it")
            if size is None:
                raise InputError(f"{key}.notional_size_mm: missing; {law.model} needs it")
            if fault := outside(law.model, humidity, fcm, key):
                raise InputError(fault)
        if self.shrinkage.ages_d and self.shrinkage.ages_d[0] < self.curing_d:
            raise InputError(
                f"{key}.shrinkage.ages_d: begin before curing ends at {self.curing_d:g} days; "
                "give the concrete's age, or lower curing_d"
            )


def outside(code: str, humidity: float, fcm: float, key: str = "continuity") -> str | None:
    """Why `code` does not cover this humidity (%) or mean strength (MPa), if it does not."""
    for name, value, ranges in (
        ("continuity.humidity_percent", humidity, HUMIDITY_PERCENT),
        (f"{key}.fcm_MPa", fcm, STRENGTH_MPA),
    ):
        low, high = ranges.get(code, (value, value))
        if not low <= value <= high:
            return (
                f"{name}: {value:.4g} is outside the range of {code}; "
                f"give {low} to {high}, or choose another model"
            )
    return None
