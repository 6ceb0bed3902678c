"""The fundamental frequency of a deck as one beam."""

import numpy as np

from ..models.arrays import gauss_points
from ..models.bridge import Bridge
from ..models.weights import girder_masses
from .girder_effects import deck_beam


def fundamental_frequency(bridge: Bridge) -> float | None:
    """Hz; None when the file gives no weight.

    One span: f = π/(2l²) √(EI/m). Several: 1/ω² is the largest eigenvalue of the beam's
    flexibility times its mass, which for equal spans is the same.
    """
    masses = girder_masses(bridge)
    if masses is None:
        return None
    beam, mass = deck_beam(bridge), masses.sum()
    if len(bridge.spans_m) == 1:
        EI = beam.equivalent_stiffness(0.0, bridge.length)
        return float(np.pi / (2 * bridge.length**2) * np.sqrt(EI / mass))
    edges = np.unique(np.linspace(beam.bearing_x[:-1], beam.bearing_x[1:], 5))
    x, lengths = gauss_points(edges)
    flexibility = np.array([beam.deflection_line(place, x) for place in x])
    roots = np.sqrt(mass * lengths)
    return float(np.linalg.eigvalsh(roots[:, None] * flexibility * roots)[-1] ** -0.5 / (2 * np.pi))


def hogging_frequency(bridge: Bridge) -> float | None:
    """f₂ = 23.651/(2πl²) √(EI/m) in Hz, for impact on a continuous deck's hogging moments.

    JTG D60, commentary on clause 4.3.2, unconfirmed. l is the longest span.
    """
    masses, span = girder_masses(bridge), max(bridge.spans_m)
    if masses is None:
        return None
    middle = bridge.bearing_x[bridge.spans_m.index(span)] + span / 2
    EI = deck_beam(bridge).stiffness.at(middle)
    return float(23.651 / (2 * np.pi * span**2) * np.sqrt(EI / masses.sum()))
