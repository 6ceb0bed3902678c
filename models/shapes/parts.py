"""The tables that every kind of shape shares: voids, steel and the topping."""

from abc import abstractmethod
from typing import TYPE_CHECKING, Annotated, ClassVar, Self

from pydantic import Field, model_validator

from .. import limits
from ..concrete import Grade, Modulus, grade_cautions
from ..spec import Spec, SteelArea
from ..units import KPA_PER_MPA, M2_PER_MM2
from .figures import Circle, Figure, Polygon, Ring
from .geometry import Bars, Geometry, Slab

if TYPE_CHECKING:
    from ..bridge import Bridge

# A larger dimension is one given in millimetres or centimetres.
LARGEST_M = 50.0


Size = Annotated[float, Field(strict=True, ge=0.001, le=LARGEST_M)]
SizeOrNil = Annotated[float, Field(strict=True, ge=0, le=LARGEST_M)]
Coordinate = Annotated[float, Field(strict=True, ge=-LARGEST_M, le=LARGEST_M)]
Points = Annotated[
    tuple[tuple[Coordinate, Coordinate], ...], Field(min_length=3, max_length=limits.POLYGON_POINTS)
]


def require_simple(points: Ring) -> None:
    import shapely

    polygon = shapely.Polygon(points)
    if polygon.convex_hull.area < 1e-6:
        raise ValueError("points_m encloses no area; give the corners in order round the edge")
    if not polygon.is_valid:
        place = shapely.is_valid_reason(polygon).partition("[")[2].rstrip("]").split()
        near = ", ".join(f"{float(value):.3g}" for value in place)
        raise ValueError(
            f"points_m crosses itself at [{near}]; give the corners in order round the edge"
        )
    if polygon.area < 1e-6:
        raise ValueError("points_m encloses less than 1 mm²; give the corners in metres")


class Void(Spec):
    """A hole along the girder: a circle, or a polygon."""

    diameter_m: Size | None = Field(default=None, description="Of a round void.")
    centre_m: tuple[Coordinate, Coordinate] | None = Field(
        default=None, description="[y, z] of a round void's centre."
    )
    points_m: Points | None = Field(default=None, description="[y, z] of a polygon's corners.")

    @model_validator(mode="after")
    def _one_figure(self) -> Self:
        given = sum(value is not None for value in (self.diameter_m, self.centre_m))
        if given != (0 if self.points_m else 2):
            raise ValueError("give either points_m, or both diameter_m and centre_m")
        if self.points_m:
            require_simple(self.points_m)
        return self

    @property
    def figure(self) -> Figure:
        if self.diameter_m and self.centre_m:
            return Circle(*self.centre_m, self.diameter_m / 2)
        return Polygon.through(self.points_m or ())


def require_voids_inside(outline: Polygon, voids: tuple[Figure, ...]) -> None:
    import shapely

    concrete = shapely.Polygon(outline.points)
    holes = [shapely.Polygon(void.points) for void in voids]
    for number, hole in enumerate(holes, start=1):
        if not concrete.contains_properly(hole):
            raise ValueError(
                f"voids[{number}] reaches outside the section; move it or make it smaller"
            )
        for earlier, other in enumerate(holes[: number - 1], start=1):
            if hole.intersects(other):
                raise ValueError(
                    f"voids[{number}] overlaps voids[{earlier}]; part them, or give one polygon"
                )


class Steel(Spec):
    """A layer of bonded bars or strands."""

    area_mm2: SteelArea = Field(description="Of the whole layer.")
    z_m: Size = Field(description="Its height above the soffit.")
    E_MPa: Modulus = Field(default=200_000.0, description="Modulus of elasticity.")


class Topping(Spec):
    """Concrete cast on the girder, and bonded to it."""

    thickness_m: Size = Field(le=5, description="As cast, with the wearing depth.")
    wearing_m: SizeOrNil = Field(default=0.02, description="Depth that adds weight only.")
    width_m: Size | None = Field(
        default=None,
        description="If left out, the girder's share of the deck, or else the width of its top.",
    )
    grade: Grade | None = Field(default=None, description="JTG 3362 grade, which sets E.")
    E_MPa: Modulus | None = Field(
        default=None, description="If left out, the grade's, or else the girder's."
    )

    @model_validator(mode="after")
    def _outlasts_wear(self) -> Self:
        if self.wearing_m >= self.thickness_m:
            raise ValueError(
                f"wearing_m = {self.wearing_m:g} leaves nothing of thickness_m; make it smaller"
            )
        return self

    def cautions(self, bridge: "Bridge") -> list[str]:
        return grade_cautions(self.E_MPa, self.grade)


class Shape(Spec):
    """What every kind of shape has."""

    # Whether the hand formula for J is only a rough guide.
    rough_torsion: ClassVar[bool] = False

    steel: tuple[Steel, ...] = Field(
        default=(), max_length=limits.STEEL_LAYERS, description="Layers of bonded steel."
    )

    @abstractmethod
    def figures(self) -> tuple[Polygon, tuple[Figure, ...]]:
        """The outline and the voids."""

    @abstractmethod
    def torsion_constant(self, topping: Slab | None) -> float | None:
        """None where no hand formula fits."""

    def require_proportions(self) -> None:
        """Raise `ValueError` unless the dimensions make this kind of shape."""

    @model_validator(mode="after")
    def _is_sound(self) -> Self:
        self.require_proportions()
        concrete = Geometry(*self.figures())
        for number, layer in enumerate(self.steel, start=1):
            if layer.z_m >= concrete.girder_depth:
                raise ValueError(
                    f"steel[{number}].z_m lies above the girder; give a height below "
                    f"{concrete.girder_depth:g} m"
                )
        if sum(layer.area_mm2 for layer in self.steel) * M2_PER_MM2 > concrete.girder_area / 4:
            raise ValueError("steel takes over a quarter of the section; check area_mm2")
        return self

    def geometry(self, E: float) -> Geometry:
        """The girder with no topping, in concrete of modulus `E` (kPa)."""
        steel = (
            Bars(layer.area_mm2 * M2_PER_MM2, layer.z_m, layer.E_MPa * KPA_PER_MPA / E)
            for layer in self.steel
        )
        return Geometry(*self.figures(), tuple(steel))
