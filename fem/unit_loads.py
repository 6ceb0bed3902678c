"""Where a unit load stands for a deck's transverse influence lines."""

from functools import lru_cache

import numpy as np

from ..models.arrays import Floats, split
from ..models.bridge import Bridge
from ..models.load_points import LoadPoints
from .deck_model import DeckModel
from .decks import deck_model
from .section_effects import section_effects

# The influence line of a pier's moment peaks about this far into each span beside it.
_HOGGING_PEAK = 0.4
_SKEW_OVERHANG_PIECES = 4


@lru_cache(maxsize=8)
def unit_load_x(bridge: Bridge) -> float:
    """Where a load bends the deck most at the reported section: on it, unless hogging governs."""
    section, bearings = bridge.report_x, bridge.bearing_x
    piers = [
        (bearings[line], *bridge.spans_m[line - 1 : line + 1])
        for line in range(1, len(bridge.spans_m))
        if bearings[line - 1] <= section <= bearings[line + 1]
    ]
    if not piers:
        return section
    places = [section]
    for pier, before, after in piers:
        places += [pier - _HOGGING_PEAK * before, pier + _HOGGING_PEAK * after]
    model = deck_model(bridge, 1)
    y = model.girder_y
    loadings = [(LoadPoints(np.full_like(y, x), y, np.ones_like(y)), section) for x in places]
    moments = np.abs(section_effects(model, loadings)[:, 1].sum(axis=1))
    return places[int(np.argmax(moments >= moments.max() * (1 - 1e-6)))]


def unit_load_y(model: DeckModel) -> Floats:
    """The knots of the lines. On a skew overhang they curve, as the load reaches another x."""
    y, girders, width = model.carrier_edges, model.girder_y, model.deck.width
    if model.bridge.skew_deg and girders[0] in y:
        ends = [0.0, girders[-1]], [girders[0], width]
        y = np.append(y, np.linspace(*ends, _SKEW_OVERHANG_PIECES + 1))
    y = split(0.0, width, np.append(girders, y))
    return y[np.append(True, np.diff(y) > 1e-6)]
