"""The OpenSees side of a slab deck: two meshes, and what they extrapolate to."""

from collections.abc import Sequence
from functools import cache, cached_property
from typing import Generic, Literal, NamedTuple, TypeVar, cast

import numpy as np
from numpy.typing import ArrayLike

from ...analytic.girder_effects import GirderEffects, girder_effects
from ...analytic.slab_series import JointEffects
from ...fem.response import Response
from ...fem.section_effects import Wanted, solved_effects
from ...fem.slab_deck import SlabDeck, graded_stations
from ...fem.stations import mesh_stations, tributary_edges
from ...fem.transverse_lines import transverse_lines
from ...fem.unit_loads import unit_load_x
from ...models.arrays import Floats
from ...models.bridge import Bridge
from ...models.influence import InfluenceLines
from ...models.jointing import Jointing, jointing
from ...models.loads import LoadCase, PointLoad
from ..decks.load_cases import fem_effects
from .forms import is_sine

Shape = Literal["point", "sine"]
_T = TypeVar("_T")
_CONNECTIONS = "shear_kN_per_m", "transverse_kN_per_m", "slip_m"


class Estimate(NamedTuple, Generic[_T]):
    """The value to report, and a rougher one whose distance from it is the mesh's error."""

    best: _T
    rough: _T


class SlabSolution:
    """A deck on the file's mesh and on one twice as fine. `joints` stands in for the file's."""

    def __init__(self, bridge: Bridge, joints: Jointing | None = None) -> None:
        self.bridge, self.joints = bridge, joints or jointing(bridge)
        # Joint forces peak sharply at a skew or twist-free end; the error then falls more slowly.
        self.extrapolates = not bridge.skew_deg and bridge.require_deck().bearings == "twist-fixed"
        self._responses: dict[LoadCase, tuple[Response, ...]] = {}
        self._shares = cache(self._solve_shares)

    def models(self, sine: bool) -> list[SlabDeck]:
        """Fine, then coarse. Even cells suit a sine wave best, and graded ones any other load."""
        stations = mesh_stations if sine else graded_stations
        return [
            SlabDeck(self.bridge, stations(self.bridge, parts), self.joints) for parts in (2, 1)
        ]

    def estimate(self, fine: ArrayLike, coarse: ArrayLike) -> Estimate[Floats]:
        """Richardson's extrapolation of an error that falls as h²."""
        fine, coarse = np.asarray(fine, dtype=float), np.asarray(coarse, dtype=float)
        if self.extrapolates:
            return Estimate(fine + (fine - coarse) / 3, fine)
        return Estimate(fine, coarse)

    def solve(self, cases: Sequence[LoadCase]) -> list[tuple[Response, ...]]:
        """Each case on the fine and the coarse mesh. Cases given together share a factorisation."""
        for sine in False, True:
            if new := [c for c in cases if c not in self._responses and is_sine(c) == sine]:
                pairs = zip(*(model.solve(new) for model in self.models(sine)), strict=True)
                self._responses.update(zip(new, pairs, strict=True))
        return [self._responses[case] for case in cases]

    def effects(self, case: LoadCase) -> Estimate[GirderEffects]:
        values = self.estimate(*map(fem_effects, self.solve([case])[0]))
        return Estimate(*(GirderEffects(*each) for each in values))

    def deflections(self, case: LoadCase, x: float) -> Floats:
        return self.estimate(*(each.at(x).deflection_m for each in self.solve([case])[0])).best

    def joint_effects(self, case: LoadCase, x: float, reach: float = 0.0) -> Estimate[JointEffects]:
        """At `x`, as a mean whose weight falls straight to nothing at `reach` either side."""
        values = []
        for response in self.solve([case])[0]:
            along = cast(SlabDeck, response.model).joint_stations
            rows = np.array([response.connections[key] for key in _CONNECTIONS])
            weights = np.maximum(reach - np.abs(along - x), 0) * np.diff(tributary_edges(along))
            if not weights.any():
                weights = np.array([np.interp(x, along, unit) for unit in np.eye(len(along))])
            values.append(rows @ weights / weights.sum())
        return Estimate(*(JointEffects(*each) for each in self.estimate(*values)))

    @cached_property
    def lines(self) -> Estimate[InfluenceLines]:
        """Moment under a point load: the lines that make a hand calculation of a wheel right."""
        fine, coarse = map(transverse_lines, self.models(sine=False))
        values = self.estimate(fine.ordinates, coarse.ordinates)
        return Estimate(*(InfluenceLines(fine.y, each) for each in values))

    def unit_case(self, y: float, shape: Shape = "point") -> LoadCase:
        point = PointLoad(x_m=unit_load_x(self.bridge), y_m=y, force_kN=1.0)
        return LoadCase(name="unit load", shape=shape, points=(point,))

    def shares(self, shape: Shape, knots: tuple[float, ...]) -> tuple[InfluenceLines, ...]:
        """Each slab's moment and deflection under a load of that shape, over its own alone.

        Each of the `knots` costs a solve, so ask for those beside the loads and no more.
        """
        return self._shares(shape, knots, "both")

    def moment_shares(self, shape: Shape) -> InfluenceLines:
        """The moment's, right across the deck, for one solve a slab."""
        return self._shares(shape, tuple(self.joints.knots.tolist()), "moments")[0]

    def _solve_shares(
        self, shape: Shape, knots: tuple[float, ...], wanted: Wanted
    ) -> tuple[InfluenceLines, ...]:
        cases, solved = [self.unit_case(y, shape) for y in knots], []
        for model in self.models(shape == "sine"):
            loadings = [(model.deck_loads(case), self.bridge.report_x) for case in cases]
            with model.built() as ops:
                solved.append(solved_effects(ops, model, loadings, wanted))
        effects, y = self.estimate(*solved).best.transpose(1, 2, 0)[::-1], np.array(knots)
        whole = InfluenceLines(y, np.ones_like(effects[0]))
        alone = np.array(girder_effects(self.bridge, cases[0], whole))[: len(effects), :, None]
        shares = np.divide(effects, alone, out=0 * effects, where=alone != 0)
        return tuple(InfluenceLines(y, each) for each in shares)
