"""The kinds of shape that a file can name."""

import math
from typing import Annotated, Any, ClassVar, Literal

from pydantic import Discriminator, Field, Tag

from .. import limits
from ..spec import OneOrEach
from . import torsion
from .figures import Figure, Point, Polygon
from .geometry import Geometry, Slab
from .parts import Points, Shape, Size, SizeOrNil, Void, require_simple, require_voids_inside

_Figures = tuple[Polygon, tuple[Figure, ...]]


def _symmetric(*right_half: Point) -> Polygon:
    """From the corners right of the axis, soffit first."""
    return Polygon.through(right_half + tuple((-y, z) for y, z in reversed(right_half)))


# Voids up to this share of a polygon are ducts, and make no closed cell.
_DUCT_SHARE = 0.05


class Rectangle(Shape):
    """A solid rectangle."""

    kind: Literal["rectangle"] = Field(description="Names the shape.")
    width_m: Size = Field(description="Width.")
    depth_m: Size = Field(description="Depth.")

    def figures(self) -> _Figures:
        return _symmetric((self.width_m / 2, 0.0), (self.width_m / 2, self.depth_m)), ()

    def torsion_constant(self, topping: Slab | None) -> float:
        return torsion.rectangles([(self.width_m, self.depth_m)], topping)


class Flanged(Shape):
    """A T, or with a bottom flange a bulb T or an I."""

    kind: Literal["T", "bulb-T", "I"] = Field(description="Names the shape.")
    depth_m: Size = Field(description="Overall depth.")
    web_thickness_m: Size = Field(description="Thickness of the web.")
    top_width_m: Size = Field(description="Width of the top flange.")
    top_thickness_m: Size = Field(description="Thickness of the top flange at its tips.")
    top_haunch_m: SizeOrNil = Field(default=0.0, description="Its added thickness at the web.")
    top_haunch_width_m: Size | None = Field(
        default=None, description="How far the haunch runs from the web; to the tip if left out."
    )
    bottom_width_m: Size | None = Field(default=None, description="Of the bulb or bottom flange.")
    bottom_thickness_m: Size | None = Field(default=None, description="Its thickness at the tips.")
    bottom_haunch_m: SizeOrNil = Field(default=0.0, description="Its added thickness at the web.")

    @property
    def _haunch_width(self) -> float:
        return self.top_haunch_width_m or (self.top_width_m - self.web_thickness_m) / 2

    def require_proportions(self) -> None:
        bottom = self.bottom_width_m, self.bottom_thickness_m
        if self.kind == "T" and (any(bottom) or self.bottom_haunch_m):
            raise ValueError('a T has no bottom flange; use kind = "bulb-T" or "I"')
        if self.kind != "T" and not all(bottom):
            raise ValueError(f'kind = "{self.kind}" needs bottom_width_m and bottom_thickness_m')
        if self.web_thickness_m > min(self.top_width_m, self.bottom_width_m or math.inf):
            raise ValueError("web_thickness_m is wider than a flange; check the widths")
        if self.web_thickness_m + 2 * self._haunch_width > self.top_width_m + 1e-9:
            raise ValueError("top_haunch_width_m runs past the flange's tip; make it smaller")
        flanges = self.top_thickness_m + self.top_haunch_m + self.bottom_haunch_m
        if flanges + (self.bottom_thickness_m or 0) >= self.depth_m:
            raise ValueError("the flanges and haunches leave no web; check them against depth_m")

    def figures(self) -> _Figures:
        web, tip = self.web_thickness_m / 2, self.top_width_m / 2
        toe, heel = (self.bottom_width_m or 2 * web) / 2, self.bottom_thickness_m or 0.0
        under = self.depth_m - self.top_thickness_m
        return _symmetric(
            (toe, 0.0),
            (toe, heel),
            (web, heel + self.bottom_haunch_m),
            (web, under - self.top_haunch_m),
            (min(round(web + self._haunch_width, 12), tip), under),
            (tip, under),
            (tip, self.depth_m),
        ), ()

    def torsion_constant(self, topping: Slab | None) -> float:
        """Each flange has the mean thickness of its outstands."""
        outstand = (self.top_width_m - self.web_thickness_m) / 2
        haunched = self._haunch_width / outstand if outstand else 0.0
        top = self.top_thickness_m + self.top_haunch_m * haunched / 2
        bottom = (self.bottom_thickness_m or 0.0) + self.bottom_haunch_m / 2
        plates = (
            (self.top_width_m, top),
            (self.web_thickness_m, self.depth_m - top - bottom),
            (self.bottom_width_m or 0.0, bottom),
        )
        return torsion.rectangles(plates, topping)


class HollowSlab(Shape):
    """A rectangle with voids. An edge slab may have a cantilever on its left."""

    kind: Literal["hollow-slab"] = Field(description="Names the shape.")
    width_m: Size = Field(description="Width, with no cantilever.")
    depth_m: Size = Field(description="Depth.")
    voids: tuple[Void, ...] = Field(
        min_length=1,
        max_length=limits.VOIDS,
        description="With y from the middle of the soffit and z up from it.",
    )
    cantilever_m: Size | None = Field(default=None, description="Its reach from the left face.")
    cantilever_thickness_m: OneOrEach[Size] | None = Field(
        default=None, description="One number, or [tip, root]."
    )

    @property
    def _cantilever_thicknesses(self) -> tuple[float, ...]:
        given = self.cantilever_thickness_m or 0.0
        return given if isinstance(given, tuple) else (given, given)

    def require_proportions(self) -> None:
        if (self.cantilever_m is None) != (self.cantilever_thickness_m is None):
            raise ValueError("give both cantilever_m and cantilever_thickness_m, or neither")
        thicknesses = self._cantilever_thicknesses
        if self.cantilever_m and (len(thicknesses) != 2 or not 0 < max(thicknesses) < self.depth_m):
            raise ValueError("cantilever_thickness_m must be a number or [tip, root] below depth_m")
        require_voids_inside(*self.figures())

    def figures(self) -> _Figures:
        half, depth = self.width_m / 2, self.depth_m
        left: tuple[Point, ...] = ((-half, depth),)
        if self.cantilever_m:
            (tip, root), end = self._cantilever_thicknesses, -half - self.cantilever_m
            left = (end, depth), (end, depth - tip), (-half, depth - root)
        outline = Polygon(((-half, 0.0), (half, 0.0), (half, depth), *left))
        return outline, tuple(void.figure for void in self.voids)

    def torsion_constant(self, topping: Slab | None) -> float | None:
        body = Polygon.rectangle(-self.width_m / 2, self.width_m / 2, 0.0, self.depth_m)
        cell = torsion.around_voids(Geometry(body, self.figures()[1], topping=topping))
        reach, thickness = self.cantilever_m or 0.0, sum(self._cantilever_thicknesses) / 2
        return cell and cell + torsion.cantilevers(reach, thickness, self.width_m + reach, topping)


class Box(Shape):
    """A single cell with upright or sloping webs, and cantilevers if the top is wider."""

    kind: Literal["box"] = Field(description="Names the shape.")
    depth_m: Size = Field(description="Overall depth.")
    top_width_m: Size = Field(description="Width of the top flange, with its cantilevers.")
    top_thickness_m: Size = Field(description="Thickness of the top flange.")
    bottom_width_m: Size = Field(description="Width of the soffit.")
    bottom_thickness_m: Size = Field(description="Thickness of the bottom flange.")
    web_thickness_m: Size = Field(description="Of each web, square to it.")
    web_flare_m: SizeOrNil = Field(
        default=0.0, description="How far each web leans out between soffit and top flange."
    )

    @property
    def _slope(self) -> float:
        return self.web_flare_m / (self.depth_m - self.top_thickness_m)

    def _web_at(self, z: float, through: float) -> Point:
        """The point of the right web at that height, that share of the way in from outside."""
        inward = through * self.web_thickness_m * math.hypot(1, self._slope)
        return round(self.bottom_width_m / 2 + self._slope * z - inward, 12), z

    def require_proportions(self) -> None:
        if self.top_thickness_m + self.bottom_thickness_m >= self.depth_m:
            raise ValueError("the flanges leave no void; check their thicknesses against depth_m")
        if self._web_at(self.bottom_thickness_m, 1)[0] <= 0:
            raise ValueError("the webs leave no void; check web_thickness_m and bottom_width_m")
        if self.bottom_width_m + 2 * self.web_flare_m > self.top_width_m + 1e-9:
            raise ValueError("the webs lie outside the top flange; widen top_width_m")

    def figures(self) -> _Figures:
        under, tip = self.depth_m - self.top_thickness_m, self.top_width_m / 2
        outside = self._web_at(0.0, 0), self._web_at(under, 0), (tip, under), (tip, self.depth_m)
        inside = self._web_at(self.bottom_thickness_m, 1), self._web_at(under, 1)
        return _symmetric(*outside), (_symmetric(*inside),)

    def torsion_constant(self, topping: Slab | None) -> float:
        flanges = self.bottom_thickness_m, self.top_thickness_m
        bottom = 2 * self._web_at(flanges[0] / 2, 0.5)[0]
        top = 2 * self._web_at(self.depth_m - flanges[1] / 2, 0.5)[0]
        webs = self.web_thickness_m, self.web_thickness_m
        cell = torsion.cell((bottom, top), self.depth_m, flanges, webs, topping)
        reach = max(self.top_width_m - top, 0.0)
        return cell + torsion.cantilevers(reach, flanges[1], self.top_width_m, topping)


class AnyPolygon(Shape):
    """Any outline, with any voids."""

    rough_torsion: ClassVar[bool] = True

    kind: Literal["polygon"] = Field(description="Names the shape.")
    points_m: Points = Field(description="[y, z] of the corners in order, z up, from any origin.")
    voids: tuple[Void, ...] = Field(
        default=(), max_length=limits.VOIDS, description="From the same origin."
    )

    def require_proportions(self) -> None:
        require_simple(self.points_m)
        require_voids_inside(*self.figures())

    def figures(self) -> _Figures:
        outline = Polygon.through(self.points_m)
        soffit = outline.heights[0]
        shift = -sum(outline.extent_at(soffit)) / 2, -soffit
        return outline.moved(*shift), tuple(void.figure.moved(*shift) for void in self.voids)

    def torsion_constant(self, topping: Slab | None) -> float | None:
        import shapely

        outline, voids = self.figures()
        if sum(void.moments().area for void in voids) <= _DUCT_SHARE * outline.moments().area:
            return torsion.solid(outline, topping)
        cell = shapely.MultiPoint([point for void in voids for point in void.points]).convex_hull
        if not shapely.Polygon(outline.points).contains_properly(cell):
            return None
        return torsion.around_voids(Geometry(outline, voids, topping=topping))


_TAGS = {
    "rectangle": "<rectangle>",
    "T": "<flanged>",
    "bulb-T": "<flanged>",
    "I": "<flanged>",
    "hollow-slab": "<hollow-slab>",
    "box": "<box>",
    "polygon": "<polygon>",
}


def _tag(shape: Any) -> str | None:
    kind = shape.get("kind") if isinstance(shape, dict) else getattr(shape, "kind", None)
    return _TAGS.get(kind) if isinstance(kind, str) else None


AnyShape = Annotated[
    Annotated[Rectangle, Tag("<rectangle>")]
    | Annotated[Flanged, Tag("<flanged>")]
    | Annotated[HollowSlab, Tag("<hollow-slab>")]
    | Annotated[Box, Tag("<box>")]
    | Annotated[AnyPolygon, Tag("<polygon>")],
    Discriminator(
        _tag,
        custom_error_type="shape_kind",
        custom_error_message="must be a table whose kind is one of "
        + ", ".join(f'"{kind}"' for kind in _TAGS),
    ),
]
