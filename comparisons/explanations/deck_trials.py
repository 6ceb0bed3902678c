"""A bridge's loads on idealised grillages of it.

An idealised deck may lack the span that a load stands on, or be allowed loads at midspan only. What
a girder alone would feel of the real load, and does not feel there, is shared out as that deck
shares a load at midspan. That is just what the hand methods do, and it vanishes for the real deck.
"""

from dataclasses import replace
from functools import cache, lru_cache
from typing import NamedTuple

import numpy as np

from ...analytic.girder_effects import GirderEffects
from ...fem.decks import deck_model
from ...fem.idealised import Idealisation, extent, idealised_grillage
from ...fem.section_effects import section_effects
from ...fem.unit_loads import unit_load_x, unit_load_y
from ...models.arrays import Floats
from ...models.bridge import Bridge
from ...models.influence import InfluenceLines
from ...models.load_points import LoadPoints
from ...models.stiffness import StiffnessProfile, stiffness_profiles

_DEFLECTION, _MOMENT = 0, 1


class _Solved(NamedTuple):
    """Effects `[..., effect, girder]` of a unit load at each knot, and of each load case."""

    at_midspan: Floats
    at_section: Floats
    cases: Floats


class _Alone(NamedTuple):
    """Lone girders under 1 kN at midspan, and `[case, knot, ...]` under each knot's loads."""

    at_midspan: Floats
    cases: Floats


class DeckTrials:
    """Solves each idealisation once, whichever methods ask for it."""

    def __init__(self, bridge: Bridge) -> None:
        real = deck_model(bridge)
        self.bridge = bridge
        self.girders = stiffness_profiles(bridge)
        self.girder_y = real.girder_y
        self.knots = unit_load_y(real)
        self.midspan = sum(bridge.span_around(bridge.report_x)) / 2
        self.loads = [real.deck_loads(case, [bridge.report_x]) for case in bridge.load_cases]
        self._solved = cache(self._solve)
        self._alone = cache(self._solve_alone)

    def off_midspan(self, case: int | None) -> bool:
        """Whether the section, or a load of that case, lies anywhere but at midspan."""
        places = np.append(self.bridge.report_x, () if case is None else self.loads[case].x)
        return not np.allclose(places, self.midspan, rtol=0, atol=1e-6)

    def effects(self, kept: Idealisation, case: int, in_place: bool) -> GirderEffects:
        """With `in_place`, the loads stand where they really do."""
        solved, alone = self._solved(kept), self._alone(kept.girders, kept.continuous)
        unfelt = self._alone(self.girders, True).cases[case]
        if in_place:
            unfelt = unfelt - alone.cases[case]
        total = (solved.at_midspan / alone.at_midspan * unfelt).sum(axis=0)
        total += solved.cases[case] * in_place
        return GirderEffects(moment=total[_MOMENT], deflection=total[_DEFLECTION])

    def lines(self, kept: Idealisation, in_place: bool) -> InfluenceLines:
        """As the real grillage's lines are defined."""
        in_place &= kept.continuous or unit_load_x(self.bridge) == self.bridge.report_x
        own, squared = (
            (each.at_section if in_place else each.at_midspan)[:, _MOMENT].T
            for each in (self._solved(kept), self._solved(replace(kept, skew=False)))
        )
        return InfluenceLines(self.knots, own / squared.sum(axis=0))

    def _on_deck(self, loads: LoadPoints, continuous: bool) -> tuple[LoadPoints, float]:
        """The loads that an idealised deck holds, and the section, in that deck's own x."""
        start, end = extent(self.bridge, continuous)
        held = continuous | ((loads.x >= start) & (loads.x <= end))
        moved = LoadPoints(np.clip(loads.x, start, end) - start, loads.y, loads.force * held)
        return moved, self.bridge.report_x - start

    def _solve(self, kept: Idealisation) -> _Solved:
        start = extent(self.bridge, kept.continuous)[0]
        crossings = [(self.midspan, self.midspan)]
        if self.off_midspan(None):
            crossings.append((unit_load_x(self.bridge), self.bridge.report_x))
        units = [
            (LoadPoints(*np.array([[x - start], [y], [1.0]])), section - start)
            for x, section in crossings
            for y in self.knots
        ]
        cases = [self._on_deck(loads, kept.continuous) for loads in self.loads]
        effects = section_effects(idealised_grillage(self.bridge, kept), units + cases)
        at_section = effects[len(units) - len(self.knots) : len(units)]
        return _Solved(effects[: len(self.knots)], at_section, effects[len(units) :])

    def _solve_alone(self, girders: tuple[StiffnessProfile, ...], continuous: bool) -> _Alone:
        def on_every_girder(x: Floats, force: Floats) -> LoadPoints:
            count = len(self.girder_y)
            return LoadPoints(
                np.tile(x, count), np.repeat(self.girder_y, len(x)), np.tile(force, count)
            )

        middle = self.midspan - extent(self.bridge, continuous)[0]
        loadings = [(on_every_girder(np.array([middle]), np.ones(1)), middle)]
        nearness = InfluenceLines(self.knots, np.eye(len(self.knots)))
        for loads, section in (self._on_deck(each, continuous) for each in self.loads):
            for share in nearness.at(loads.y):
                near = share != 0
                loadings.append(
                    (on_every_girder(loads.x[near], (share * loads.force)[near]), section)
                )
        model = idealised_grillage(self.bridge, Idealisation(girders, continuous))
        effects = section_effects(model, loadings)
        return _Alone(effects[0], effects[1:].reshape(-1, len(self.knots), *effects[0].shape))


@lru_cache(maxsize=1)
def deck_trials(bridge: Bridge) -> DeckTrials:
    return DeckTrials(bridge)
