"""The line-beam method: a beam's influence lines times each girder's share of the load.

Liu and Wang, Bridge Engineering. The product is a surface, so a standard's traffic is placed on it
just as on any other. The method gives no torque.
"""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from ..models.arrays import Floats, interval_of
from ..models.bridge import Bridge
from ..models.cubics import fitted, sampled_at
from ..models.deck import ROUND_OFF_M
from ..models.envelope import EFFECTS, SHEARS, Cut
from ..models.influence import InfluenceLines
from ..models.surfaces import Surfaces, surface_knots
from ..models.units import MM_PER_M
from .continuous_beam import ContinuousBeam
from .girder_effects import deck_beam, girder_beams
from .lever_rule import lever_rule

# Four ordinates inside a cell fix its cubic, and keep clear of a jump at its ends.
_FRACTIONS = np.array([1, 3, 5, 7]) / 8


def line_beam_surfaces(
    bridge: Bridge,
    lines: InfluenceLines,
    edges: Floats,
    cuts: Sequence[Cut],
    girders: slice = slice(None),
) -> Surfaces:
    """Surfaces `[section, girder, effect]`, on cells whose `edges` include the sections.

    For shear and reactions the shares turn into the lever rule's as the load nears a bearing.
    """
    deck, beams, x = (
        bridge.require_deck(),
        girder_beams(bridge)[girders],
        sampled_at(edges, _FRACTIONS),
    )
    y = surface_knots(deck, np.append(lines.y, deck.girder_y))
    along = {beam: [_beam_lines(beam, cut, x) for cut in cuts] for beam in set(beams)}
    ordinates = np.stack([along[beam] for beam in beams], axis=1)  # [section, girder, effect, x]
    by_lever = np.outer(SHEARS, nearness_to_bearing(bridge, x))
    parts = np.stack([ordinates * (1 - by_lever), ordinates * by_lever], axis=3)
    shares = np.stack([lines.at(y), lever_rule(deck.girder_y).at(y)], axis=-1)[girders]
    cubics = shares[:, None] @ fitted(_FRACTIONS, parts).reshape(parts.shape)
    section_x = np.repeat([cut.x_m for cut in cuts], len(beams) * len(EFFECTS))
    return _surfaces(bridge, edges, y, cubics, section_x)


def deck_beam_surfaces(bridge: Bridge, sections: Floats) -> Surfaces:
    """The moment of the whole deck at each x, which is the same wherever a load stands across."""
    beam = deck_beam(bridge)
    even = np.linspace(beam.bearing_x[:-1], beam.bearing_x[1:], 21)
    edges = np.unique(np.concatenate([even.ravel(), sections, beam.stiffness.edges]))
    edges = edges[np.append(True, np.diff(edges) > 1e-5)]
    edges[-1] = bridge.length
    x, y = sampled_at(edges, _FRACTIONS), surface_knots(bridge.require_deck(), ())
    ordinates = np.array([[beam.moment_line(section, x)] * len(y) for section in sections])
    return _surfaces(bridge, edges, y, fitted(_FRACTIONS, ordinates), sections)


def nearness_to_bearing(bridge: Bridge, x: Floats) -> Floats:
    """1 at a bearing, falling straight to 0 at the span's first inner diaphragm.

    In a span with fewer than two of those it falls to 0 at the quarter point.
    """
    bearings = np.array(bridge.bearing_x)
    reaches = []
    for start, end in pairwise(bridge.bearing_x):
        margin = (end - start) / 20
        inner = {beam.x_m for beam in bridge.diaphragms if start + margin < beam.x_m < end - margin}
        quarter = (end - start) / 4
        reaches.append((min(inner) - start, end - max(inner)) if len(inner) > 1 else (quarter,) * 2)
    span = interval_of(bearings, x)
    distances = np.array([x - bearings[span], bearings[span + 1] - x])
    return np.maximum(1 - distances / np.array(reaches)[span].T, 0).max(axis=0)


def _beam_lines(beam: ContinuousBeam, cut: Cut, x: Floats) -> Floats:
    """`[effect, x]`."""
    bearing = np.flatnonzero(np.abs(beam.bearing_x - cut.x_m) < ROUND_OFF_M)
    nil = np.zeros(len(x))
    return np.array(
        [
            beam.moment_line(cut.x_m, x),
            beam.shear_line(cut.x_m, x, before=cut.side == "left"),
            nil,
            nil if len(bearing) else beam.deflection_line(cut.x_m, x) * MM_PER_M,
            beam.reaction_line(int(bearing[0]), x) if len(bearing) else nil,
        ]
    )


def _surfaces(
    bridge: Bridge, edges: Floats, y: Floats, cubics: Floats, section_x: Floats
) -> Surfaces:
    cubics = cubics.reshape(len(section_x), len(y), len(edges) - 1, 4)
    return Surfaces(edges, y, np.zeros(len(y)), cubics, section_x, np.array(bridge.bearing_x), 0.0)
