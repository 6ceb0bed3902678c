"""The scene of a solved deck."""

import math
from collections.abc import Iterator
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from ...fem.decks import solve_deck
from ...fem.girder_loads import TWIST
from ...fem.response import Response
from ...models.arrays import Floats, split
from ...models.bridge_file import BridgeSource, opened
from ...models.errors import InputError
from ...models.text import Text, chinese
from ...models.units import MM_PER_M
from ..colours import BLACK, GREY, ORANGE, PURPLE
from ..deck_case import shown_case
from ..deck_parts import BEARINGS, CRACKED, DAMAGED_JOINT, LOADS, damaged_joints, girder_edges
from .scene import Marks, Scene

Colouring = Literal["deflection", "moment", "shear", "torque"]

_COLOURINGS = {
    "deflection": ("deflection_m", MM_PER_M, Text("Deflection, mm", "挠度，mm")),
    "moment": ("moment_kNm", 1.0, Text("Moment, kN·m", "弯矩，kN·m")),
    "shear": ("shear_kN", 1.0, Text("Shear, kN", "剪力，kN")),
    "torque": ("torque_kNm", 1.0, Text("Torque, kN·m", "扭矩，kN·m")),
}
_LARGEST_EXAGGERATION = 1e9
# Of its share of the deck, how much a girder's strip covers. Slabs nearly touch, to show slip.
_GIRDER_COVER, _SLAB_COVER = 0.4, 0.9


def deck_scene(
    bridge: BridgeSource,
    case: str | None = None,
    colour: Colouring = "deflection",
    exaggeration: float | None = None,
) -> Scene:
    if colour not in _COLOURINGS:
        raise InputError(f"colour: must be one of {', '.join(_COLOURINGS)} (got {colour!r})")
    if exaggeration is not None and not 0 <= exaggeration <= _LARGEST_EXAGGERATION:
        raise InputError(
            f"exaggeration: must lie from 0 to {_LARGEST_EXAGGERATION:g} (got {exaggeration:g})"
        )
    with opened(bridge) as bridge:
        shape = _Shape(solve_deck(bridge, shown_case(bridge, case)), exaggeration)
    response, deck = shape.response, shape.deck
    name, factor, value_title = _COLOURINGS[colour]
    # Each section comes twice, so that shear and torque can jump there.
    values = np.stack([getattr(side, name) for side in shape.sides], axis=-1) * factor
    roomy = min(deck.spacings) > 0.05 * max(bridge.length, deck.width)
    edges = (0, deck.girders - 1) if deck.width > 0.08 * bridge.length else (0,)
    labelled = range(deck.girders) if roomy else edges
    shown = response.case.name
    return Scene(
        title=Text(f"{bridge.name}: {shown}", f"{bridge.name}：{chinese(shown)}"),
        value_title=value_title,
        scale_note=Text(
            f"Deflections exaggerated {shape.scale:g} times", f"变形放大 {shape.scale:g} 倍"
        ),
        strips=np.repeat(shape.strips, 2, axis=1),
        values=values.reshape(deck.girders, -1).round(9) + 0.0,
        marks=tuple(marks for marks in _marks(shape) if marks.lines.size or marks.faces.size),
        labels=tuple(
            (
                deck.labels[girder],
                shape.flat(-0.04 * max(bridge.length, deck.width), deck.girder_y[girder]),
            )
            for girder in labelled
        ),
        towards_eye=shape.towards_eye,
    )


class _Shape:
    """The deck's exaggerated shape."""

    def __init__(self, response: Response, exaggeration: float | None) -> None:
        self.response, model = response, response.model
        self.bridge, self.deck = model.bridge, model.deck
        self.size = max(math.sqrt(self.bridge.length * max(self.bridge.spans_m)), self.deck.width)
        from_above = self.bridge.length > 4 * self.deck.width or self.bridge.skew_deg < -20
        eye = np.array([-0.75, -1.0, 1.2 if from_above else 0.7])
        self.towards_eye = eye / np.linalg.norm(eye)
        # A peak under a load between two nodes must reach the colour scale.
        self.x = split(
            0.0, self.bridge.length, [*model.stations, *(each.x_m for each in response.case.points)]
        )
        self.sides = response.at(self.x, "left"), response.at(self.x, "right")
        self.deflection = self.sides[0].deflection_m
        largest = np.abs(self.deflection).max()
        fitting = (
            float(f"{0.08 * max(*self.bridge.spans_m, self.deck.width) / largest:.0e}")
            if largest > 1e-12
            else 1.0
        )
        self.scale = fitting if exaggeration is None else exaggeration
        cover = _SLAB_COVER if self.bridge.joints else _GIRDER_COVER
        edges, axes = girder_edges(self.bridge), model.girder_y[:, None]
        across = axes + cover * (np.column_stack([edges[:-1], edges[1:]]) - axes)
        self.strips = np.array(
            [self.on_girder(girder, self.x[:, None], y) for girder, y in enumerate(across)]
        )

    def flat(self, x: ArrayLike, y: ArrayLike) -> Floats:
        x, y = np.broadcast_arrays(np.asarray(x, dtype=float), np.asarray(y, dtype=float))
        return np.stack([x + y * self.bridge.skew_slope, y, np.zeros_like(x)], axis=-1)

    def on_girder(self, girder: int, x: Floats, y: ArrayLike) -> Floats:
        """Points that move with one girder as it bends and twists."""
        twists = self.response.displacements[girder, :, TWIST]
        twist = np.interp(x, self.response.model.stations, twists)
        offset = np.asarray(y) - self.deck.girder_y[girder]
        points = self.flat(x, y)
        points[..., 2] = np.interp(x, self.x, self.deflection[girder]) + twist * offset
        points[..., 2] *= -self.scale
        return points

    def on_deck(self, x: ArrayLike, y: ArrayLike) -> Floats:
        """Points `[point, xyz]`, each moving with the girders that would carry a load there."""
        x, y = np.broadcast_arrays(*np.atleast_1d(np.asarray(x, float), np.asarray(y, float)))
        girders, shares, offsets = self.response.model.carriers(y)
        points = self.flat(x, y)
        for girder, axis in enumerate(self.deck.girder_y):
            height = self.on_girder(girder, x, axis + offsets)[..., 2]
            points[:, 2] += (height * shares * (girders == girder)).sum(axis=0)
        return points


def _marks(shape: _Shape) -> Iterator[Marks]:
    bridge, deck, model = shape.bridge, shape.deck, shape.response.model
    outline = [
        *(shape.flat([0.0, bridge.length], y) for y in (0.0, deck.width)),
        *(shape.flat(x, [0.0, deck.width]) for x in bridge.bearing_x),
    ]
    yield Marks(Text("Undeformed outline", "变形前轮廓"), GREY, 0.8, np.array(outline))
    nodes = np.vstack(
        [shape.on_girder(girder, model.stations, y) for girder, y in enumerate(deck.girder_y)]
    )
    if not bridge.joints:
        links = nodes[model.connected_nodes() - 1] - [0, 0, 0.003 * shape.size]
        yield Marks("", "#b4b8bd", 0.5, links)
    rims = [_segments(strip[:, side]) for strip in shape.strips for side in (0, 1)]
    yield Marks("", "#55595e", 0.4, np.vstack([*rims, shape.strips[:, 0], shape.strips[:, -1]]))
    bearings = nodes[model.node_tags[:, model.bearing_stations].ravel() - 1]
    height = min(0.025 * shape.size, 0.6 * min(deck.spacings))
    yield Marks(BEARINGS, GREY, faces=_pyramids(bearings, -height, 0.5 * height))
    yield _loads(shape)
    lift = 0.01 * shape.size * shape.towards_eye
    cracked: list[Floats] = [np.empty((0, 2, 3))]
    for crack in bridge.cracks:
        girder, x = crack.girder - 1, split(*crack.stretch(bridge), shape.x)
        cracked.append(_segments(shape.on_girder(girder, x, deck.girder_y[girder])))
    yield from _ringed(CRACKED, PURPLE, np.vstack(cracked), lift)
    damaged: list[Floats] = [np.empty((0, 2, 3))]
    for joint in damaged_joints(bridge):
        y = girder_edges(bridge)[joint]
        lips = [shape.on_girder(girder, shape.x, y) for girder in (joint - 1, joint)]
        damaged.append(_segments(np.maximum(*lips)))
    yield from _ringed(DAMAGED_JOINT, ORANGE, np.vstack(damaged), lift)


def _ringed(label: str, colour: str, lines: Floats, lift: Floats) -> Iterator[Marks]:
    """A bold line on a dark one, which stands out from any colour of the scale."""
    yield Marks("", BLACK, 4.2, lines + lift)
    yield Marks(label, colour, 2.8, lines + 2 * lift)


def _loads(shape: _Shape) -> Marks:
    """A long arrow for each point load, and rows of short ones for lines and patches."""
    case, bridge = shape.response.case, shape.bridge
    long, short, steps = 0.11 * shape.size, 0.045 * shape.size, np.linspace(0, 1, 9)
    rows: list[tuple[ArrayLike, ArrayLike, ArrayLike]] = []
    for point in case.points:
        if case.shape == "sine":
            x = np.linspace(*bridge.span_around(point.x_m), len(steps))
            rows.append((x, point.y_m, np.sign(point.force_kN) * long * np.sin(np.pi * steps)))
        else:
            rows.append(([point.x_m], point.y_m, np.sign(point.force_kN) * long))
    for line in case.all_lines(bridge):
        x, y = (np.linspace(*ends, len(steps)) for ends in (line.x, line.y))
        rows.append((x, y, np.sign(line.force_kN_per_m) * short))
    for patch in case.patches:
        x, length = np.linspace(*patch.x_m, len(steps)), np.sign(patch.pressure_kPa) * short
        rows += [(x, y, length) for y in np.linspace(*patch.y_m, 3)]
    lines, faces = [], []
    for x, y, length in rows:
        feet = shape.on_deck(x, y)
        lengths = np.broadcast_to(length, len(feet))
        tops = feet + np.outer(np.abs(lengths), [0, 0, 1])
        lines += [np.stack([feet, tops], axis=1), _segments(tops)]
        head = 0.4 * short if len(feet) > 1 else 0.25 * long
        faces.append(_pyramids(feet[lengths > head], head, 0.25 * head))
        faces.append(_pyramids(tops[lengths < -head], -head, 0.25 * head))
    return Marks(LOADS, BLACK, 1.3, np.vstack(lines), np.vstack(faces))


def _segments(path: Floats) -> Floats:
    return np.stack([path[:-1], path[1:]], axis=1)


def _pyramids(tips: Floats, rise: float, radius: float) -> Floats:
    """The faces of a square pyramid at each tip, whose base lies `rise` above it."""
    base = np.array([[1, 1, 0], [-1, 1, 0], [-1, -1, 0], [1, -1, 0]]) * radius + [0, 0, rise]
    faces = np.stack([np.zeros((4, 3)), base, np.roll(base, 1, axis=0)], axis=1)
    faces = np.vstack([faces, base[[[0, 1, 2], [0, 2, 3]], :]])
    return (tips[:, None, None] + faces).reshape(-1, 3, 3)
