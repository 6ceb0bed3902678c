"""From transverse shares to each girder's moment and deflection, as a hand calculation goes."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ..models.arrays import Floats
from ..models.bridge import Bridge
from ..models.influence import InfluenceLines
from ..models.load_points import load_points
from ..models.loads import LoadCase
from ..models.stiffness import StiffnessProfile, stiffness_profiles, stiffnesses_at
from .continuous_beam import ContinuousBeam


class GirderEffects(NamedTuple):
    """Per girder, at the reported section, in kN·m and metres."""

    moment: Floats
    deflection: Floats


def girder_beams(bridge: Bridge) -> list[ContinuousBeam]:
    """Each girder as a beam on its own; girders that are alike share one."""
    profiles = stiffness_profiles(bridge)
    beams = {profile: ContinuousBeam(bridge.bearing_x, profile) for profile in profiles}
    return [beams[profile] for profile in profiles]


def equivalent_stiffnesses(bridge: Bridge) -> Floats:
    """EI in kN·m² of the uniform simple girders that stand for the reported span's real ones."""
    span, girders = bridge.span_around(bridge.report_x), stiffness_profiles(bridge)
    return np.array([_equivalent(bridge.bearing_x, girder, span) for girder in girders])


@lru_cache(maxsize=256)
def _equivalent(
    bearing_x: tuple[float, ...], girder: StiffnessProfile, span: tuple[float, float]
) -> float:
    return ContinuousBeam(bearing_x, girder).equivalent_stiffness(*span)


def section_stiffnesses(bridge: Bridge) -> Floats:
    """As `equivalent_stiffnesses`, with each girder everywhere as it is at the reported section.

    That is how Qian and Su apply ξ (their section 1.2).
    """
    section = bridge.report_x
    uniform = ContinuousBeam(bridge.bearing_x, StiffnessProfile((0.0, bridge.length), (1.0,)))
    continuity = uniform.equivalent_stiffness(*bridge.span_around(section))
    return continuity * stiffnesses_at(bridge, section)


def girder_effects(bridge: Bridge, case: LoadCase, lines: InfluenceLines) -> GirderEffects:
    """Each girder takes η(y) of every load, wherever it is along the span, and carries it alone."""
    beams, section = girder_beams(bridge), bridge.report_x
    steps = [edge for beam in beams for edge in beam.stiffness.edges]
    loads = load_points(bridge, case, [section, *bridge.bearing_x, *steps], lines.y)
    unit_effects = {
        beam: np.array([beam.moment_line(section, loads.x), beam.deflection_line(section, loads.x)])
        for beam in set(beams)
    }
    taken = lines.at(loads.y) * loads.force
    effects = [unit_effects[beam] @ forces for beam, forces in zip(beams, taken, strict=True)]
    return GirderEffects(*np.transpose(effects))


def deck_beam(bridge: Bridge) -> ContinuousBeam:
    """All the girders as one beam."""
    profiles = stiffness_profiles(bridge)
    edges = np.unique([edge for profile in profiles for edge in profile.edges])
    EI = np.sum([profile.at((edges[:-1] + edges[1:]) / 2) for profile in profiles], axis=0)
    stiffness = StiffnessProfile(tuple(edges.tolist()), tuple(EI.tolist()))
    return ContinuousBeam(bridge.bearing_x, stiffness)


def deck_moment(bridge: Bridge, case: LoadCase) -> float:
    """Moment in kN·m at the reported section, with the whole deck as one right beam."""
    beam = deck_beam(bridge)
    edges = beam.stiffness.edges
    loads = load_points(bridge, case, [bridge.report_x, *bridge.bearing_x, *edges], ())
    return float(beam.moment_line(bridge.report_x, loads.x) @ loads.force)
