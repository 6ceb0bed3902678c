"""What every OpenSees deck has: girders as lines of beams on bearings, and loads on them.

OpenSees axes: X along the bridge, Y across, Z up. Subclasses add what joins the girders.
"""

import math
from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from typing import Any, ClassVar

import numpy as np
from numpy.typing import ArrayLike

from ..models import limits
from ..models.arrays import Floats, Indices
from ..models.bridge import Bridge
from ..models.deck import ROUND_OFF_M
from ..models.errors import InputError
from ..models.load_points import LoadPoints, load_points
from ..models.loads import LoadCase
from ..models.stiffness import StiffnessProfile, stiffness_profiles, torsional_stiffnesses
from .girder_loads import GirderLoads
from .response import Response
from .solver import Command, analyze, opensees, run

TRANSFORM = SERIES = PATTERN = 1
# Above any tag of a model's own, for what an analysis adds to it.
SPARE_TAG = 100_000_000

# A girder with J = 0 keeps this share of its EI against twist, so that its nodes stay solvable.
_LEAST_TWIST_STIFFNESS = 1e-9
# Tags of the ground under skew bearings start here, clear of every subclass's own.
_GROUND = 10_000_000
_HINGE_STIFFNESS_RATIO = 1e7
# OpenSees's (Z, about Y, about X), and the signs that make them deflection, slope and twist.
_FREEDOMS = [2, 4, 3]
_SIGNS = np.array([-1.0, 1.0, -1.0])


class DeckModel(ABC):
    """A deck on one mesh. Arrays run `[girder, station or element, ...]`, in kN and metres."""

    title: ClassVar[str]
    constraint_handler: ClassVar[str] = "Plain"

    def __init__(self, bridge: Bridge, stations: Floats) -> None:
        self.bridge = bridge
        self.deck = bridge.require_deck()
        self.stations = stations
        self.moduli = bridge.concrete.E, bridge.concrete.G
        self.girder_y = np.array(self.deck.girder_y)
        self.EI = np.array([_element_EI(girder, stations) for girder in stiffness_profiles(bridge)])
        self.GJ = np.maximum(torsional_stiffnesses(bridge), _LEAST_TWIST_STIFFNESS * self.EI.min(1))
        self.node_tags = 1 + np.arange(self.EI.size + len(self.EI)).reshape(len(self.EI), -1)
        self.element_tags = 1 + np.arange(self.EI.size).reshape(self.EI.shape)
        self.bearing_stations = [self.nearest_station(x) for x in bridge.bearing_x]

    @abstractmethod
    def connections(self) -> Iterator[Command]:
        """The commands that join the girders, with tags above the girders' own."""

    @abstractmethod
    def connected_nodes(self) -> Indices:
        """Pairs of girder node tags that those commands join, for drawing."""

    @abstractmethod
    def carriers(self, y: Floats) -> tuple[Indices, Floats, Floats]:
        """Girder, share and offset from that girder's axis, each `[carrier, load]`."""

    @property
    @abstractmethod
    def carrier_edges(self) -> Floats:
        """The y at which `carriers` has a kink or a jump."""

    def read_connections(self, ops: Any) -> dict[str, Floats]:
        """Results of the connections that a `Response` should keep."""
        return {}

    def held_in_plane(self) -> Iterator[Command]:
        """Commands to follow the model's own, which hold freedoms that no load can move."""
        return iter(())

    @property
    def size(self) -> tuple[int, int]:
        """The numbers of nodes and of elements."""
        names = [command[0] for command in self.commands()]
        return names.count("node"), names.count("element")

    def nearest_station(self, x: float) -> int:
        return int(np.abs(self.stations - x).argmin())

    def plan_coordinates(self) -> Floats:
        """X and Y of the girder nodes, `[girder, station, 2]`."""
        y = self.girder_y[:, None]
        return np.stack(np.broadcast_arrays(self.stations + y * self.bridge.skew_slope, y), axis=-1)

    def beam(self, tag: int, start: int, end: int, EI: float, GJ: float) -> Command:
        """A beam. Its area and its I in plan only steady freedoms that no load moves."""
        E, G = self.moduli
        section = 1.0, E, G, GJ / G, EI / E, 1.0
        return "element", "elasticBeamColumn", tag, start, end, *section, TRANSFORM

    def commands(self) -> Iterator[Command]:
        """The whole unloaded model and its linear analysis."""
        yield "model", "basic", "-ndm", 3, "-ndf", 6
        yield "geomTransf", "Linear", TRANSFORM, 0.0, 0.0, 1.0
        for tag, (x, y) in enumerate(self.plan_coordinates().reshape(-1, 2).tolist(), start=1):
            yield "node", tag, x, y, 0.0
        yield from self._bearings()
        starts, GJ = self.node_tags[:, :-1], np.broadcast_to(self.GJ[:, None], self.EI.shape)
        elements = (part.ravel().tolist() for part in (self.element_tags, starts, self.EI, GJ))
        for tag, node, bending, twisting in zip(*elements, strict=True):
            yield self.beam(tag, node, node + 1, bending, twisting)
        yield from self.connections()
        yield "timeSeries", "Constant", SERIES
        yield "constraints", self.constraint_handler
        yield "numberer", "RCM"
        yield "system", "BandSPD"
        yield "algorithm", "Linear", "-factorOnce"
        yield "integrator", "LoadControl", 1.0
        yield "analysis", "Static"

    @property
    def _on_skew_hinges(self) -> bool:
        return self.deck.bearings == "twist-fixed" and bool(self.bridge.skew_deg)

    def _bearings(self) -> Iterator[Command]:
        """A twist-fixed bearing is a hinge along its bearing line.

        Holding a skew deck's girders about their own axes instead would bend the end diaphragms
        and so clamp the span. OpenSees fixes global axes only, so a stiff spring does the holding.
        """
        tags = self.node_tags[:, self.bearing_stations].ravel().tolist()
        twist_fixed = int(self.deck.bearings == "twist-fixed" and not self._on_skew_hinges)
        for tag in tags:
            yield "fix", tag, 1, 1, 1, twist_fixed, 0, 0
        if not self._on_skew_hinges:
            return
        girder = max(self.EI.max(), self.GJ.max()) / min(self.bridge.spans_m)
        yield "uniaxialMaterial", "Elastic", _GROUND, float(_HINGE_STIFFNESS_RATIO * girder)
        skew = math.radians(self.bridge.skew_deg)
        axes = math.cos(skew), -math.sin(skew), 0.0, math.sin(skew), math.cos(skew), 0.0
        places = self.plan_coordinates()[:, self.bearing_stations].reshape(-1, 2).tolist()
        for tag, (x, y) in zip(tags, places, strict=True):
            ground, spring = _GROUND + tag, ("-mat", _GROUND, "-dir", 4, "-orient", *axes)
            yield "node", ground, x, y, 0.0
            yield "fix", ground, 1, 1, 1, 1, 1, 1
            yield "element", "zeroLength", ground, ground, tag, *spring

    def read_supports(self, ops: Any) -> Floats:
        """What the girders put on their bearings, `[girder, bearing line, freedom]`."""
        ops.reactions()
        tags = self.node_tags[:, self.bearing_stations]
        forces = -read_freedoms(ops.nodeReaction, tags)
        if self._on_skew_hinges:
            forces[..., 1:] = -read_freedoms(ops.nodeReaction, _GROUND + tags)[..., 1:]
        return forces

    def load_commands(self, nodal_loads: Floats) -> Iterator[Command]:
        """One load pattern, from nodal loads `[girder, station, freedom]`."""
        yield "pattern", "Plain", PATTERN, SERIES
        loaded = nodal_loads.any(axis=-1)
        rows = (nodal_loads[loaded] * _SIGNS).tolist()
        for tag, (z, about_y, about_x) in zip(self.node_tags[loaded].tolist(), rows, strict=True):
            yield "load", tag, 0.0, 0.0, z, about_x, about_y, 0.0

    def carry(self, loads: LoadPoints) -> GirderLoads:
        """Forces on the deck as actions on the girders, with the same total and centroid.

        An offset load reaches its girder square to it, which on a skew deck is at another x.
        """
        girder, share, offset = self.carriers(loads.y)
        force = share * loads.force
        reached = loads.x + offset * self.bridge.skew_slope
        x = self.snapped(np.clip(reached, 0.0, self.stations[-1]))
        couple = np.where(np.abs(reached - x) > 2 * ROUND_OFF_M, force * (reached - x), 0.0)
        actions = x, force, force * offset, couple
        return GirderLoads(girder.ravel(), *(part.ravel() for part in actions))

    def carry_apart(self, loads: LoadPoints, loading: Indices) -> GirderLoads:
        """Many loadings at once, for speed. Each has its girders numbered after the last one's."""
        carried = self.carry(loads)
        first = np.resize(loading, len(carried.girder)) * self.deck.girders
        return replace(carried, girder=first + carried.girder)

    def snapped(self, x: Floats) -> Floats:
        """`x`, with the values that miss a station only by round-off moved onto it."""
        after = np.minimum(np.searchsorted(self.stations, x - ROUND_OFF_M), len(self.stations) - 1)
        return np.where(np.abs(self.stations[after] - x) <= ROUND_OFF_M, self.stations[after], x)

    def deck_loads(self, case: LoadCase, sections: ArrayLike = ()) -> LoadPoints:
        """The case as forces, exact for effects at the stations and at `sections`."""

        def drift(y: float) -> float:
            if not self.bridge.skew_deg:
                return 0.0
            return float(self.carriers(np.array([y]))[2][0, 0]) * self.bridge.skew_slope

        cuts = np.append(self.stations, sections)
        return load_points(self.bridge, case, cuts, self.carrier_edges, drift)

    def girder_loads(self, case: LoadCase, sections: ArrayLike = ()) -> GirderLoads:
        return self.carry(self.deck_loads(case, sections))

    def nodal_loads(self, case: LoadCase) -> Floats:
        return self.girder_loads(case).on_nodes(self.stations, self.deck.girders)

    def solve(self, cases: Sequence[LoadCase]) -> list[Response]:
        """Each case's response, from one factorisation. Each has passed its equilibrium check."""
        if not cases:
            return []
        if (size := len(cases) * self.node_tags.size) > limits.CASE_NODES:
            raise InputError(
                f"load_cases: cases × nodes is {size}, past the limit of {limits.CASE_NODES}; "
                "use fewer cases or lower mesh.cells_per_span"
            )
        responses, girders = [], self.deck.girders
        with self.built() as ops:
            for case in cases:
                loads = self.girder_loads(case)
                fixed_ends = loads.on_elements(self.stations, girders)
                with self.loaded(ops, loads.on_nodes(self.stations, girders)):
                    responses.append(self.read_response(ops, case, fixed_ends))
        for response in responses:
            response.require_equilibrium()
        return responses

    @contextmanager
    def built(self) -> Iterator[Any]:
        """OpenSees with the unloaded model in it. Nothing else may use it inside the block."""
        with opensees() as ops:
            run(ops, self.commands())
            run(ops, self.held_in_plane())
            yield ops

    @contextmanager
    def loaded(self, ops: Any, nodal_loads: Floats) -> Iterator[None]:
        """The built model, solved under those loads for as long as the block lasts."""
        run(ops, self.load_commands(nodal_loads))
        analyze(ops)
        yield
        ops.remove("loadPattern", PATTERN)

    def read_response(self, ops: Any, case: LoadCase, fixed_ends: Floats) -> Response:
        """The whole answer to loads whose share of each element's ends is `fixed_ends`."""
        moved = read_freedoms(ops.nodeDisp, self.node_tags)
        starts = read_freedoms(ops.eleForce, self.element_tags) - fixed_ends[:, :, 0]
        held = self.read_supports(ops), self.read_connections(ops)
        return Response(self, case, moved, starts, *held)


def read_freedoms(query: Any, tags: Indices) -> Floats:
    """An OpenSees result for each tag, as `[..., freedom]` in the girders' own signs."""
    values = np.array([query(tag) for tag in tags.ravel().tolist()])
    return (values[:, _FREEDOMS] * _SIGNS).reshape(*tags.shape, 3)


def _element_EI(profile: StiffnessProfile, stations: Floats) -> Floats:
    """The mean in flexibility over each element, so that a crack shorter than one still counts."""
    flexibility = np.append(0.0, np.cumsum(np.diff(profile.edges) / profile.EI))
    return np.diff(stations) / np.diff(np.interp(stations, profile.edges, flexibility))
