"""The girder's and the slab's sizes and strengths, with what the file leaves out filled in."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

from ..concrete import Concrete
from ..errors import InputError
from ..units import KPA_PER_MPA, MM_PER_M
from .mix import Mix
from .parts import CastInPlace

if TYPE_CHECKING:
    from ..bridge import Bridge


@dataclass(frozen=True)
class Outline:
    """A concrete cross-section in metres, with heights above the girder's soffit."""

    area: float
    inertia: float
    centroid: float
    top: float
    bottom: float = 0.0


@dataclass(frozen=True)
class Member:
    """One concrete. `key` is its table in the file; `size` is its notional size in mm."""

    key: str
    mix: Mix
    outline: Outline
    concrete: Concrete
    size: float | None

    @property
    def strength_is_guessed(self) -> bool:
        return self.mix.fcm_MPa is None and self.concrete.grade is None

    @property
    def fcm(self) -> float:
        """In MPa: given; 0.8 fcu,k + 8 (JTG 3362, C.1.1); or from E by EC2's table 3.1."""
        if self.mix.fcm_MPa:
            return self.mix.fcm_MPa
        if cube := self.concrete.cube_strength:
            return 0.8 * cube / KPA_PER_MPA + 8
        return min(max(10 * (self.concrete.E / 22e6) ** (1 / 0.3), 20), 88)


def _girder_member(bridge: "Bridge", mix: Mix, number: int) -> Member:
    """The precast girder alone, without any topping."""
    if number > len(bridge.sections):
        raise InputError(
            f"continuity.girder: there is no G{number}; give 1 to {len(bridge.sections)}"
        )
    section = bridge.sections[number - 1]
    if section.geometry:
        bare = section.geometry.bare()
        outline = Outline(bare.whole.area, bare.whole.inertia, bare.whole.centroid, bare.depth)
    elif section.area and section.soffit_to_centroid and section.depth:
        outline = Outline(section.area, section.inertia, section.soffit_to_centroid, section.depth)
    else:
        given = {"A_m2": section.area, "depth_m": section.depth, "soffit_to_centroid_m": None}
        key = next(key for key, value in given.items() if value is None)
        raise InputError(f"section.{key}: missing; [continuity] needs it")
    return Member("continuity", mix, outline, bridge.concrete, mix.notional_size_mm)


def _deck_member(deck: CastInPlace, girder: Member) -> Member:
    """The slab, which dries from both faces unless its notional size is given."""
    thickness, area = deck.thickness_m, deck.width_m * deck.thickness_m
    base = girder.outline.top if deck.soffit_height_m is None else deck.soffit_height_m
    outline = Outline(area, area * thickness**2 / 12, base + thickness / 2, base + thickness, base)
    own = deck.grade or deck.E_MPa
    concrete = Concrete(grade=deck.grade, E_MPa=deck.E_MPa) if own else girder.concrete
    size = deck.notional_size_mm or MM_PER_M * thickness
    return Member("continuity.deck", deck, outline, concrete, size)


def members_of(bridge: "Bridge") -> list[Member]:
    """The girder, and then any slab. The joints are cast from the last one's mix."""
    table = bridge.continuity
    assert table is not None
    girder = _girder_member(bridge, table, table.girder)
    return [girder, _deck_member(table.deck, girder)] if table.deck else [girder]
