"""The `[deck]` table, its diaphragms and its mesh."""

from itertools import accumulate
from typing import TYPE_CHECKING, Annotated, Literal

from pydantic import Field

from . import limits
from .errors import InputError
from .spec import Count, NonNegative, Number, OneOrEach, Positive, Spec, each

if TYPE_CHECKING:
    from .bridge import Bridge

# A position this far past an edge is round-off, and counts as on the edge.
ROUND_OFF_M = 1e-9
FOOTWAY_CANTILEVER_M = 2.0

Spacing = Annotated[Positive, Field(ge=0.1, le=50)]
Overhang = Annotated[NonNegative, Field(le=25)]


class Deck(Spec):
    """The cross-section of the deck. `y` runs from its left edge."""

    girders: Count = Field(ge=2, le=limits.GIRDERS, description="Number of girders or slabs.")
    spacing_m: OneOrEach[Spacing] = Field(
        description="Centre to centre: one number or one per bay."
    )
    overhang_m: OneOrEach[Overhang] | None = Field(
        default=None,
        description="Edge girder to deck edge, or [left, right]; half a spacing if left out.",
    )
    slab_thickness_m: NonNegative = Field(default=0.0, le=5, description="0 for no slab.")
    carriageway_m: tuple[Number, Number] | None = Field(default=None, description="y of the kerbs.")
    footways_m: tuple[tuple[Number, Number], ...] | None = Field(
        default=None,
        max_length=limits.FOOTWAYS,
        description="[from y, to y] of each footway; it may cantilever past the edge.",
    )
    bearings: Literal["twist-fixed", "twist-free"] = Field(
        default="twist-fixed", description="A hinge along the bearing line, or a point."
    )

    @property
    def spacings(self) -> tuple[float, ...]:
        return each(self.spacing_m, self.girders - 1, "deck.spacing_m", "bay")

    @property
    def overhangs(self) -> tuple[float, ...]:
        if self.overhang_m is None:
            return self.spacings[0] / 2, self.spacings[-1] / 2
        return each(self.overhang_m, 2, "deck.overhang_m", "side")

    @property
    def girder_y(self) -> tuple[float, ...]:
        return tuple(accumulate(self.spacings, initial=self.overhangs[0]))

    @property
    def width(self) -> float:
        return self.girder_y[-1] + self.overhangs[1]

    @property
    def labels(self) -> tuple[str, ...]:
        return tuple(f"G{number}" for number in range(1, self.girders + 1))

    def require_across(self, y: float, key: str) -> None:
        if not -ROUND_OFF_M <= y <= self.width + ROUND_OFF_M:
            raise InputError(f"{key}: {y:g} m is off the deck; y runs from 0 to {self.width:g} m")

    def check(self, bridge: "Bridge") -> None:
        if bridge.section is None:
            raise InputError("section: missing; a deck needs a [section] table")
        reach = -FOOTWAY_CANTILEVER_M, self.width + FOOTWAY_CANTILEVER_M
        strips = [("deck.footways_m", strip) for strip in self.footways_m or ()]
        for key, (start, end) in strips:
            if start < reach[0] or end > reach[1]:
                raise InputError(
                    f"{key}: [{start:g}, {end:g}] reaches more than {FOOTWAY_CANTILEVER_M:g} m "
                    f"past the deck; y runs from 0 to {self.width:g} m"
                )
        if self.carriageway_m:
            strips.append(("deck.carriageway_m", self.carriageway_m))
            for kerb in self.carriageway_m:
                self.require_across(kerb, "deck.carriageway_m")
        taken_to = reach[0]
        for key, (start, end) in sorted(strips, key=lambda strip: strip[1]):
            if start >= end:
                raise InputError(f"{key}: give the left edge first, then a larger right edge")
            if start < taken_to - ROUND_OFF_M:
                raise InputError(f"{key}: overlaps a footway or the carriageway at y = {start:g} m")
            taken_to = end


class Diaphragm(Spec):
    """A cross-beam between the edge girders, parallel to the bearing lines."""

    x_m: Number = Field(description="Its station.")
    I_m4: Positive = Field(description="Second moment of area.")
    J_m4: NonNegative = Field(default=0.0, description="Torsion constant.")
    A_m2: NonNegative | None = Field(
        default=None, description="Area below the slab, for self-weight."
    )


class Mesh(Spec):
    """The finite-element mesh."""

    cells_per_span: Count = Field(
        default=20,
        ge=4,
        le=limits.CELLS_PER_SPAN,
        description="Cells of the first mesh. Results come from a second, twice as fine.",
    )
