"""The weight that vibrates with a deck."""

import numpy as np

from .arrays import Floats
from .bridge import Bridge
from .units import GRAVITY


def girder_masses(bridge: Bridge) -> Floats | None:
    """Tonnes per metre of each girder, with the diaphragms spread evenly; None with no areas."""
    deck = bridge.require_deck()
    if bridge.traffic and bridge.traffic.deck_weight_kN_per_m:
        return np.full(deck.girders, bridge.traffic.deck_weight_kN_per_m / deck.girders / GRAVITY)
    areas = [section.area for section in bridge.sections]
    if None in areas:
        return None
    reach = (deck.girder_y[-1] - deck.girder_y[0]) * np.hypot(1, bridge.skew_slope)
    cross_beams = sum(beam.A_m2 or 0.0 for beam in bridge.diaphragms) * reach / bridge.length
    volumes = np.array(areas, dtype=float) + cross_beams / deck.girders
    return volumes * bridge.concrete.unit_weight_kN_per_m3 / GRAVITY
