"""A study file: a base bridge, what to vary, and what to compare."""

import math
from collections.abc import Iterator, Mapping
from itertools import combinations
from typing import Any, Literal, Self

from pydantic import Field, JsonValue, field_validator, model_validator

from . import limits
from .errors import InputError
from .spec import LARGEST, Count, Flag, Name, Number, Positive, Spec

FORMAT = 1


def _overwrites(later: str, earlier: str) -> bool:
    """Whether one dotted key covers all of another."""
    steps, inside = later.split("."), earlier.split(".")
    pairs = zip(steps, inside, strict=False)
    return len(steps) <= len(inside) and all(step in ("*", other) for step, other in pairs)


def _within_range(value: Any) -> Any:
    """Free values are checked only bridge by bridge, yet tables and maps take them as numbers."""
    if isinstance(value, dict | list | tuple):
        for item in value.values() if isinstance(value, dict) else value:
            _within_range(item)
    elif isinstance(value, int | float) and not abs(value) <= LARGEST:
        raise ValueError(f"numbers must be finite, and no larger than {LARGEST:g}")
    return value


class Vary(Spec):
    """One key of the bridge, and the values that it takes."""

    key: Name = Field(description="Dotted, as deck.spacing_m, spans_m.1 or diaphragms.*.I_m4.")
    range: tuple[Number, Number] | None = Field(default=None, description="[least, largest].")
    steps: Count | None = Field(
        default=None,
        ge=2,
        le=limits.STUDY_BRIDGES,
        description="Cuts the range into so many values.",
    )
    scale: Literal["linear", "log"] = Field(default="linear", description="Of the range.")
    values: tuple[JsonValue, ...] | None = Field(
        default=None, min_length=1, description="In place of a range: numbers, lists or tables."
    )

    _sound_numbers = field_validator("values", mode="before")(_within_range)

    @model_validator(mode="after")
    def _one_description(self) -> Self:
        if (self.range is None) == (self.values is None):
            raise ValueError("give either range or values")
        if self.range is None:
            if self.steps or self.scale == "log":
                raise ValueError("steps and scale belong to a range; remove them")
        elif self.range[0] >= self.range[1]:
            raise ValueError("range must be [least, largest], the smaller first")
        elif self.scale == "log" and self.range[0] <= 0:
            raise ValueError('scale = "log" needs a range above 0')
        return self

    @property
    def levels(self) -> int | None:
        """How many values it takes; None for any in its range."""
        return len(self.values) if self.values else self.steps


class Map(Spec):
    """A validity map, drawn for each method."""

    x: Name = Field(description="A varied key, or a derived parameter such as width_over_span.")
    y: Name = Field(description="Another.")
    statistic: Literal["largest", "median"] = Field(
        default="largest", description="Which discrepancy of its bridges a cell shows."
    )


class Study(Spec):
    """A study. It names methods and bridges, and never code."""

    format: int = Field(strict=True, description="Version of the study file format: 1.")
    name: Name = Field(description="Heads the result.")
    bridge: Name | None = Field(default=None, description="The base bridge's file, from this one.")
    example: Name | None = Field(default=None, description="Or a shipped example as the base.")
    methods: tuple[Name, ...] = Field(
        default=(), max_length=limits.STUDY_METHODS, description="The methods to measure."
    )
    case: Name = Field(default="design", description="The comparison's case, as in verify.")
    quantity: Name = Field(default="design_factor", description="Its quantity, as in verify.")
    tolerance: Number = Field(default=0.05, ge=0, lt=1, description="Largest that agrees.")
    sampling: Literal["grid", "latin-hypercube"] = Field(
        default="grid", description="Every combination, or a sample."
    )
    bridges: Count | None = Field(
        default=None, le=limits.STUDY_BRIDGES, description="Size of the Latin hypercube."
    )
    seed: int | None = Field(
        default=None, strict=True, ge=0, lt=2**32, description="Its seed; 0 if left out."
    )
    move_positions: Flag = Field(
        default=True, description="Whether diaphragms, loads and kerbs move with the deck."
    )
    timeout_s: Positive = Field(default=600.0, le=86_400, description="Time for one bridge.")
    set: dict[str, JsonValue] = Field(
        default_factory=dict, description="Keys of the base bridge to change for every bridge."
    )
    vary: tuple[Vary, ...] = Field(
        min_length=1, max_length=limits.VARIED_KEYS, description="What varies."
    )
    maps: tuple[Map, ...] = Field(
        default=(), max_length=limits.MAPS, description="Over the first two keys if left out."
    )

    _sound_numbers = field_validator("set", mode="before")(_within_range)

    @field_validator("format")
    @classmethod
    def _known_format(cls, version: int) -> int:
        if version != FORMAT:
            raise ValueError(f"this girdercheck reads studies of format {FORMAT}, not {version}")
        return version

    @model_validator(mode="after")
    def _fits_together(self) -> Self:
        if (self.bridge is None) == (self.example is None):
            raise InputError('bridge: give either bridge = "FILE.toml" or example = "NAME"')
        keys = [*self.fixed, *(each.key for each in self.vary)]
        for earlier, later in combinations(keys, 2):
            if earlier == later:
                raise InputError(f"vary: {later} is given twice in [set] and [[vary]]; keep one")
            if _overwrites(later, earlier):
                raise InputError(f"vary: {later} overwrites {earlier}; put it first, or keep one")
        if self.sampling == "latin-hypercube":
            if self.bridges is None:
                raise InputError("bridges: missing; a Latin hypercube needs its size")
            return self
        for key in ("bridges", "seed"):
            if getattr(self, key) is not None:
                raise InputError(f'{key}: belongs to sampling = "latin-hypercube"; add that')
        for number, each in enumerate(self.vary, start=1):
            if each.levels is None:
                raise InputError(f"vary[{number}].steps: missing; a range in a grid needs it")
        if self.size > limits.STUDY_BRIDGES:
            raise InputError(
                f"vary: the grid has {self.size:,} bridges, past the limit of "
                f"{limits.STUDY_BRIDGES:,}; "
                "use fewer steps, or a Latin hypercube"
            )
        return self

    @property
    def size(self) -> int:
        return self.bridges or math.prod(each.levels or 1 for each in self.vary)

    @property
    def fixed(self) -> dict[str, Any]:
        """`set` by dotted key, since TOML reads an unquoted `deck.girders` as a table."""
        return dict(_flattened(self.set, ""))


def _flattened(table: Mapping[str, Any], prefix: str) -> Iterator[tuple[str, Any]]:
    for key, value in table.items():
        if isinstance(value, dict) and value:
            yield from _flattened(value, f"{prefix}{key}.")
        else:
            yield prefix + key, value
