"""Grillages of a girder deck with some of its features idealised away."""

from dataclasses import dataclass
from itertools import pairwise
from typing import Any, Literal

import numpy as np

from ..models.arrays import Floats, split
from ..models.bridge import Bridge
from ..models.bridge_file import parse_bridge
from ..models.load_points import LoadPoints
from ..models.stiffness import StiffnessProfile
from ..models.units import KPA_PER_MPA
from .grillage import Grillage
from .section_effects import section_effects
from .stations import mesh_stations

# As near to rigid and to torsion-free as leaves five good digits in the solve.
_RIGID = 1e5
_TORSION_FREE = 1e-7


@dataclass(frozen=True)
class Idealisation:
    """What a grillage keeps of the real deck. Without `continuous`, it is the reported span alone.

    Cross-members are `real`; or `none`; or one rigid, torsion-free beam at `midspan`; or `rigid`,
    which is that beam and others like it wherever the deck has a slab or a diaphragm.
    """

    girders: tuple[StiffnessProfile, ...]
    continuous: bool
    cross_members: Literal["real", "rigid", "midspan", "none"] = "none"
    torsion: bool = True
    twist_free: bool = False
    skew: bool = False


def extent(bridge: Bridge, continuous: bool) -> tuple[float, float]:
    """The stretch of the real bridge that an idealised one covers, and measures its x from."""
    return (0.0, bridge.length) if continuous else bridge.span_around(bridge.report_x)


def idealised_grillage(bridge: Bridge, kept: Idealisation) -> Grillage:
    deck, E = bridge.require_deck(), bridge.concrete.E
    start, end = extent(bridge, kept.continuous)
    inertia = [max(girder.EI) / E for girder in kept.girders]
    torsion = [section.torsion_constant if kept.torsion else 0 for section in bridge.sections]
    real = kept.cross_members == "real"
    data: dict[str, Any] = {
        "format": bridge.format,
        "name": bridge.name,
        "spans_m": bridge.spans_m if kept.continuous else [end - start],
        "skew_deg": bridge.skew_deg * kept.skew,
        "concrete": {"E_MPa": E / KPA_PER_MPA, "G_MPa": bridge.concrete.G / KPA_PER_MPA},
        "deck": {
            "girders": deck.girders,
            "spacing_m": deck.spacings,
            "overhang_m": deck.overhangs,
            "slab_thickness_m": deck.slab_thickness_m * real,
            "bearings": "twist-free" if kept.twist_free else "twist-fixed",
        },
        "section": {
            "I_m4": inertia,
            "J_m4": [J or _TORSION_FREE * I for J, I in zip(torsion, inertia, strict=True)],
        },
        "cracks": _cracks(kept.girders, start, end),
        "mesh": bridge.mesh,
    }
    if start < bridge.report_x < end:
        data["report_x_m"] = bridge.report_x - start
    inside = [beam for beam in bridge.diaphragms if start <= beam.x_m <= end]
    diaphragms = [beam.model_dump() | {"x_m": beam.x_m - start} for beam in inside]
    first, last = bridge.span_around(bridge.report_x)
    middle = (first + last) / 2 - start
    if not deck.slab_thickness_m or kept.cross_members in ("midspan", "none"):
        # Beams are exact on any mesh; only a slab needs a fine one.
        data["mesh"] = {"cells_per_span": 4}
    if real:
        model = parse_bridge(data | {"diaphragms": diaphragms})
        return Grillage(model, mesh_stations(model, 2))

    reach = deck.girder_y[-1] - deck.girder_y[0]
    rigid = _RIGID * sum(inertia) * (reach / (last - first)) ** 3
    places = [] if kept.cross_members == "none" else [middle]
    if kept.cross_members == "rigid":
        places += [beam["x_m"] for beam in diaphragms]
    model = parse_bridge(data | {"diaphragms": [{"x_m": x, "I_m4": rigid} for x in places]})
    stations = mesh_stations(model, 1)
    if kept.cross_members == "rigid" and deck.slab_thickness_m:
        everywhere = [model.diaphragms[0].model_copy(update={"x_m": x}) for x in stations.tolist()]
        model = model.model_copy(update={"diaphragms": tuple(everywhere)})
    return Grillage(model, stations)


def _cracks(
    girders: tuple[StiffnessProfile, ...], start: float, end: float
) -> list[dict[str, Any]]:
    cracks = []
    for number, girder in enumerate(girders, start=1):
        for left, right in pairwise(split(start, end, girder.edges).tolist()):
            factor = float(girder.at((left + right) / 2)) / max(girder.EI)
            if factor < 1 and left - start < right - start:
                cracks.append(
                    {"girder": number, "x_m": [left - start, right - start], "factor": factor}
                )
    return cracks


def midspan_stiffnesses(
    bridge: Bridge, girders: tuple[StiffnessProfile, ...], continuous: bool
) -> Floats:
    """EI in kN·m² of uniform simple beams as stiff at midspan as OpenSees finds those girders."""
    model = idealised_grillage(bridge, Idealisation(girders, continuous))
    first, last = bridge.span_around(bridge.report_x)
    middle, y = (first + last) / 2 - extent(bridge, continuous)[0], model.girder_y
    loads = LoadPoints(np.full_like(y, middle), y, np.ones_like(y))
    return (last - first) ** 3 / 48 / section_effects(model, [(loads, middle)])[0, 0]
