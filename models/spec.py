"""The base of every table in an input file, and the kinds of value that tables hold."""

from operator import attrgetter
from typing import TYPE_CHECKING, Annotated, Any, TypeVar

from pydantic import (
    BaseModel,
    ConfigDict,
    Discriminator,
    Field,
    Tag,
    field_validator,
    model_validator,
)
from pydantic_core import PydanticCustomError

from . import limits
from .errors import InputError
from .messages import suggestion

if TYPE_CHECKING:
    from .bridge import Bridge

_T = TypeVar("_T")

# No real quantity comes near these in the file's units, and products of them stay finite.
LARGEST = 1e12
SMALLEST = 1e-15

Number = Annotated[float, Field(strict=True, ge=-LARGEST, le=LARGEST)]
Positive = Annotated[float, Field(strict=True, gt=0, ge=SMALLEST, le=LARGEST)]
NonNegative = Annotated[float, Field(strict=True, ge=0, le=LARGEST)]
SteelArea = Annotated[Number, Field(ge=1, le=1e6)]
Count = Annotated[int, Field(strict=True, ge=1)]
Flag = Annotated[bool, Field(strict=True)]
Name = Annotated[str, Field(min_length=1, max_length=limits.TEXT_CHARACTERS, pattern=r"\S")]

# Union tags in angle brackets are left out of the key that an error names.
OneOrEach = Annotated[
    Annotated[_T, Tag("<one>")] | Annotated[tuple[_T, ...], Tag("<each>")],
    Discriminator(lambda value: "<each>" if isinstance(value, list | tuple) else "<one>"),
]


def each(value: float | tuple[float, ...], count: int, key: str, what: str) -> tuple[float, ...]:
    """One number repeated `count` times, or a list of just that length; `what` names one item."""
    if not isinstance(value, tuple):
        return (value,) * count
    if len(value) != count:
        raise InputError(
            f"{key}: has {len(value)} values; give one number, or {count} (one per {what})"
        )
    return value


class Spec(BaseModel):
    """A frozen, validated table that refuses unknown keys."""

    model_config = ConfigDict(
        frozen=True,
        extra="forbid",
        allow_inf_nan=False,
        defer_build=True,
    )

    @classmethod
    def __pydantic_init_subclass__(cls, **kwargs: Any) -> None:
        """Put the tightest bounds last, or a type's wide `le` would replace its field's own."""
        for field in cls.model_fields.values():
            for bound, widest_first in (("le", True), ("ge", False)):
                places = [at for at, item in enumerate(field.metadata) if hasattr(item, bound)]
                items = [field.metadata[at] for at in places]
                items.sort(key=attrgetter(bound), reverse=widest_first)
                for at, item in zip(places, items, strict=True):
                    field.metadata[at] = item

    @model_validator(mode="before")
    @classmethod
    def _refuse_unknown_keys(cls, data: Any) -> Any:
        known = [field.alias or name for name, field in cls.model_fields.items()]
        for key in data if isinstance(data, dict) else ():
            if key not in known:
                mend = suggestion(str(key), known, "the keys here are")
                raise PydanticCustomError(
                    "unknown_key", "unknown key; {mend}", {"key": str(key), "mend": mend}
                )
        return data

    @field_validator("*")
    @classmethod
    def _refuse_vanishing_numbers(cls, value: Any) -> Any:
        """Their powers underflow to zero, past every test for zero."""
        for number in value if isinstance(value, tuple) else (value,):
            if isinstance(number, float) and 0 < abs(number) < SMALLEST**2:
                raise ValueError(f"{number:g} is too small to compute with; give 0")
        return value

    def check(self, bridge: "Bridge") -> None:
        """Raise `InputError`, naming the key, if this table does not fit the rest of the bridge."""

    def cautions(self, bridge: "Bridge") -> list[str]:
        """What every reader of a result must know about this table's values."""
        return []
