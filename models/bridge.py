"""A whole bridge, as one file describes it."""

import math
from bisect import bisect_left
from collections.abc import Iterator
from itertools import accumulate
from typing import Annotated, Any, Self

from pydantic import Field, field_validator, model_validator

from . import limits
from .aashto import Aashto
from .bare_beam import BareBeamTest
from .concrete import Concrete
from .continuity import Continuity
from .cracks import Crack
from .deck import ROUND_OFF_M, Deck, Diaphragm, Mesh
from .errors import InputError
from .gauges import Gauges
from .joints import Joints
from .loads import LoadCase
from .review import Review
from .section import Section, SectionProperties
from .spec import Name, Number, Positive, Spec
from .text import Text
from .traffic import Traffic

FORMAT = 1

Span = Annotated[Positive, Field(ge=0.5, le=limits.SPAN_M)]


class Bridge(Spec):
    """A bridge. Fields carry the file's units; properties are in kN and metres."""

    format: int = Field(strict=True, description="Version of the file format: 1.")
    name: Name = Field(description="Heads every result.")
    assumed: tuple[Name, ...] = Field(
        default=(), description="Inputs that are assumed; every result repeats them."
    )
    spans_m: tuple[Span, ...] = Field(
        min_length=1, max_length=limits.SPANS, description="Spans, continuous over the piers."
    )
    skew_deg: Number = Field(
        default=0.0, ge=-60, le=60, description="Positive when the right edge lies further along."
    )
    report_x_m: Number | None = Field(
        default=None, description="The reported section; the middle of the first span if left out."
    )
    diaphragms: tuple[Diaphragm, ...] = Field(
        default=(), max_length=limits.DIAPHRAGMS, description="Cross-beams."
    )
    cracks: tuple[Crack, ...] = Field(
        default=(), max_length=limits.CRACKS, description="Cracked stretches of girders."
    )
    concrete: Concrete
    deck: Deck | None = None
    section: Section | None = None
    traffic: Traffic | None = None
    joints: Joints | None = None
    aashto: Aashto | None = None
    gauges: Gauges | None = None
    review: Review | None = None
    bare_beam_test: BareBeamTest | None = None
    continuity: Continuity | None = None
    mesh: Mesh = Field(default_factory=Mesh)
    load_cases: tuple[LoadCase, ...] = Field(
        default=(), max_length=limits.LOAD_CASES, description="Static load cases."
    )

    @field_validator("format")
    @classmethod
    def _known_format(cls, version: int) -> int:
        if version != FORMAT:
            raise ValueError(f"this girdercheck reads format {FORMAT}, not {version}")
        return version

    @model_validator(mode="after")
    def _fits_together(self) -> Self:
        for table in self._tables():
            table.check(self)
        for number, diaphragm in enumerate(self.diaphragms, start=1):
            self.require_deck("diaphragms")
            self.require_along(diaphragm.x_m, f"diaphragms[{number}].x_m")
        # Within round-off of an end there is no moment to share out.
        if min(self.report_x, self.length - self.report_x) < 1e-6 * min(self.spans_m):
            raise InputError(f"report_x_m: must lie between the ends, 0 and {self.length:g} m")
        names: set[str] = set()
        for case in self.load_cases:
            if case.name in names:
                raise InputError(f"load_cases: two are named {case.name!r}; rename one")
            names.add(case.name)
        return self

    def __hash__(self) -> int:
        return hash(self.model_dump_json())

    def _tables(self) -> Iterator[Spec]:
        """Single tables first, since the lists of cracks and loads rely on them being sound."""
        values = [value for _, value in self]
        yield from (value for value in values if isinstance(value, Spec))
        for value in values:
            if isinstance(value, tuple):
                yield from (item for item in value if isinstance(item, Spec))

    @property
    def bearing_x(self) -> tuple[float, ...]:
        return tuple(accumulate(self.spans_m, initial=0.0))

    @property
    def length(self) -> float:
        return self.bearing_x[-1]

    @property
    def skew_slope(self) -> float:
        """How far a bearing line moves along the bridge per metre across."""
        return math.tan(math.radians(self.skew_deg))

    @property
    def report_x(self) -> float:
        return self.spans_m[0] / 2 if self.report_x_m is None else self.report_x_m

    @property
    def in_span_x(self) -> float:
        """The reported section, or the middle of its span if it lies at a bearing."""
        start, end = self.span_around(self.report_x)
        at_bearing = min(self.report_x - start, end - self.report_x) < 0.01 * (end - start)
        return (start + end) / 2 if at_bearing else self.report_x

    @property
    def sections(self) -> tuple[SectionProperties, ...]:
        """Each girder's section; just one where there is no deck."""
        if self.section is None:
            raise InputError("section: missing; add a [section] table")
        return self.section.of(self)

    @property
    def input_cautions(self) -> tuple[str, ...]:
        """Assumed inputs, and what else a reader must know about the input."""
        assumed = [Text(f"Assumed: {what}", f"假定输入：{what}") for what in self.assumed]
        cautions = [caution for table in self._tables() for caution in table.cautions(self)]
        return tuple(dict.fromkeys(assumed + cautions))

    def span_around(self, x: float) -> tuple[float, float]:
        """The bearing lines either side of `x`. A pier belongs to the span before it."""
        bearings = self.bearing_x
        end = min(max(bisect_left(bearings, x), 1), len(self.spans_m))
        return bearings[end - 1], bearings[end]

    def require_deck(self, needed_by: str = "this analysis") -> Deck:
        if self.deck is None:
            raise InputError(f"deck: missing; add a [deck] table for {needed_by}")
        return self.deck

    def require_along(self, x: float, key: str) -> None:
        if not -ROUND_OFF_M <= x <= self.length + ROUND_OFF_M:
            raise InputError(f"{key}: {x:g} m is off the deck; x runs from 0 to {self.length:g} m")

    def load_case(self, name: str) -> LoadCase:
        for case in self.load_cases:
            if case.name == name:
                return case
        known = ", ".join(repr(case.name) for case in self.load_cases) or "none"
        raise InputError(f"there is no load case {name!r}; the bridge has {known}")

    def to_dict(self) -> dict[str, Any]:
        """The keys that were given, as `parse_bridge` takes them."""
        return self.model_dump(mode="json", exclude_unset=True, exclude_none=True, by_alias=True)
