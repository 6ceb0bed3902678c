"""The grillage: girders joined by slab strips and diaphragms."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import pairwise

import numpy as np

from ..models.arrays import Floats, Indices, interval_of
from ..models.bridge import Bridge
from ..models.errors import InputError
from ..models.loads import LoadCase
from ..models.stiffness import torsional_stiffnesses
from ..models.text import Text
from .deck_model import SERIES, SPARE_TAG, DeckModel
from .response import Response
from .solver import Command
from .stations import tributary_edges

# Tags of the two nodes, then I and J in m⁴.
_CrossMember = tuple[int, int, float, float]


class Grillage(DeckModel):
    """Girders with their own I and J, slab strips square to them, diaphragms along the skew."""

    title = Text("grillage", "梁格模型")

    def __init__(self, bridge: Bridge, stations: Floats) -> None:
        super().__init__(bridge, stations)
        joined = self.deck.slab_thickness_m or bridge.diaphragms
        resists_twist = self.deck.bearings == "twist-fixed" and torsional_stiffnesses(bridge).all()
        if not joined and not resists_twist:
            raise InputError(
                "the deck is a mechanism: nothing stops the girders twisting; add "
                "deck.slab_thickness_m or diaphragms, or give twist-fixed bearings and J_m4 above 0"
            )

    @property
    def carrier_edges(self) -> Floats:
        return self.girder_y

    def carriers(self, y: Floats) -> tuple[Indices, Floats, Floats]:
        """The lever rule between girders; on an overhang, the edge girder with an offset."""
        inside = np.clip(y, self.girder_y[0], self.girder_y[-1])
        left = interval_of(self.girder_y, inside)
        right_share = (inside - self.girder_y[left]) / np.diff(self.girder_y)[left]
        shares = np.array([1 - right_share, right_share])
        return np.array([left, left + 1]), shares, np.array([y - inside] * 2)

    def connections(self) -> Iterator[Command]:
        E, G = self.moduli
        for tag, (left, right, I, J) in enumerate(self._cross_members, self.element_tags.size + 1):
            yield self.beam(tag, left, right, E * I, G * J)

    def held_in_plane(self) -> Iterator[Command]:
        """That halves the equations. `sp` is quicker than `fix`."""
        yield "pattern", "Plain", SPARE_TAG, SERIES
        for tag in self.node_tags.ravel().tolist():
            yield "sp", tag, 6, 0.0
        for tag in np.delete(self.node_tags, self.bearing_stations, axis=1).ravel().tolist():
            yield "sp", tag, 1, 0.0
            yield "sp", tag, 2, 0.0

    def connected_nodes(self) -> Indices:
        return np.array([member[:2] for member in self._cross_members], np.intp).reshape(-1, 2)

    @cached_property
    def _cross_members(self) -> list[_CrossMember]:
        members: dict[tuple[int, int], tuple[float, float]] = {}
        for left, right, I, J in (*self._slab_strips(), *self._diaphragms()):
            earlier = members.get((left, right), (0.0, 0.0))
            members[left, right] = earlier[0] + I, earlier[1] + J
        return [(*nodes, *section) for nodes, section in members.items()]

    def _diaphragms(self) -> Iterator[_CrossMember]:
        for diaphragm in self.bridge.diaphragms:
            nodes = self.node_tags[:, self.nearest_station(diaphragm.x_m)].tolist()
            for left, right in pairwise(nodes):
                yield left, right, diaphragm.I_m4, diaphragm.J_m4

    def _slab_strips(self) -> Iterator[_CrossMember]:
        """I = t³/12 and J = t³/6 per metre of width.

        A slab spans square to its girders, and strips laid along a 60° skew would have a sixteenth
        of its stiffness. So two nodes are joined over the length that their stretches face each
        other. In the triangle at each end the strips fan into the next girder's bearing.
        """
        if not self.deck.slab_thickness_m:
            return
        cubed = self.deck.slab_thickness_m**3
        edges, length = tributary_edges(self.stations), self.stations[-1]
        for bay, spacing in enumerate(self.deck.spacings):
            shift = spacing * self.bridge.skew_slope
            cuts = np.sort(np.append(edges, edges + shift)) if shift else edges
            middles = (cuts[:-1] + cuts[1:]) / 2
            left, right = interval_of(edges, middles), interval_of(edges, middles - shift)
            breadth = spacing * _covered_share(middles, shift, length)
            run = np.hypot(self.stations[right] + shift - self.stations[left], spacing)
            widths = np.diff(cuts) * breadth / run
            nodes = self.node_tags[bay, left].tolist(), self.node_tags[bay + 1, right].tolist()
            for start, end, width in zip(*nodes, widths.tolist(), strict=True):
                if width > 1e-9:
                    yield start, end, width * cubed / 12, width * cubed / 6

    def require_torque_path(self, cases: Sequence[LoadCase]) -> None:
        """Refuse an overhang load that only the twist of a girder with J = 0 could carry."""
        limp = torsional_stiffnesses(self.bridge) == 0
        if self.deck.slab_thickness_m or not limp.any():
            return
        held = [self.stations[self.nearest_station(beam.x_m)] for beam in self.bridge.diaphragms]
        for case in cases:
            loads = self.girder_loads(case)
            twisting = np.abs(loads.torque) > 1e-9 * np.abs(loads.force)
            if (twisting & limp[loads.girder] & ~np.isin(loads.x, held)).any():
                raise InputError(
                    f"the deck is a mechanism under {case.name!r}: a girder with J_m4 = 0 and no "
                    "slab cannot carry a load on its overhang; give it a torsion constant"
                )

    def solve(self, cases: Sequence[LoadCase]) -> list[Response]:
        self.require_torque_path([case for case in cases if case in self.bridge.load_cases])
        return super().solve(cases)


def _covered_share(x: Floats, shift: float, length: float) -> Floats:
    """How much of the way across a bay, square to the left girder at `x`, lies on the deck."""
    if not shift:
        return np.ones_like(x)
    return np.abs(np.clip(x / shift, 0, 1) - np.clip((x - length) / shift, 0, 1))
