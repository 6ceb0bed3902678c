"""The one comparison that a study asks for, with no more work than it takes.

The numbers are those of `verify`. Methods with influence lines share one FE solution, and skip
what only estimates the mesh error. Any other method runs its whole check.
"""

from collections.abc import Sequence
from functools import cached_property

from ...analytic.girder_effects import GirderEffects, girder_effects
from ...fem.decks import deck_model
from ...models.bridge import Bridge
from ...models.errors import InputError
from ...models.traffic import has_jtg_traffic
from ..comparison import Comparison, compare
from ..decks.check import check_deck
from ..decks.factors import traffic_factors
from ..decks.load_cases import compare_case, fem_effects
from ..method import Method
from ..own.factors import FemFactors, compare_own_factors, fem_factors
from ..own.method import OwnMethod
from ..slabs.check import check_slabs
from ..slabs.forms import FORMS
from ..slabs.solution import SlabSolution


class Measurer:
    """Compares any method on one bridge, for one case and quantity."""

    def __init__(self, bridge: Bridge, case: str, quantity: str, tolerance: float) -> None:
        self.bridge, self.wanted, self.tolerance = bridge, (case, quantity), tolerance
        self.load_case = next((each for each in bridge.load_cases if each.name == case), None)

    def comparison(self, method: Method) -> Comparison:
        found = self._among(self._quick(method))
        if found is not None:
            return found
        method.screen(self.bridge)
        every = method.check(self.bridge, [method], self.tolerance).comparisons
        found = self._among(every)
        if found is None:
            known = ", ".join(f"{each.case!r} {each.quantity}" for each in every) or "none"
            raise InputError(
                f"{method.name} has no case {self.wanted[0]!r} with the quantity {self.wanted[1]} "
                f"here; it has {known}"
            )
        return found

    def _among(self, comparisons: Sequence[Comparison]) -> Comparison | None:
        return next((c for c in comparisons if (c.case, c.quantity) == self.wanted), None)

    def _quick(self, method: Method) -> Sequence[Comparison]:
        bridge, tolerance = self.bridge, self.tolerance
        lines = method.lines if method.check in (check_deck, check_slabs) else None
        if lines and self.load_case:
            case, form = self.load_case, FORMS.get(method.name)
            hand = (
                form.effects(bridge, case)[0]
                if form
                else girder_effects(bridge, case, lines(bridge))
            )
            fem = self._fem_effects
            return compare_case(bridge, case, {method: hand}, fem, None, tolerance).comparisons
        if not has_jtg_traffic(bridge):
            return ()
        if isinstance(method, OwnMethod) and method.factors:
            factors = method.factors(bridge)
            return compare_own_factors(bridge, method, factors, self._fem_factors, {}, tolerance)
        labels = bridge.require_deck().labels
        return [
            compare(method.name, *key, labels, values, self._fem_factors[key], tolerance)
            for key, values in (traffic_factors(bridge, lines(bridge)) if lines else {}).items()
            if (key[0], key[1].key) == self.wanted
        ]

    @cached_property
    def _fem_factors(self) -> FemFactors:
        return fem_factors(self.bridge)

    @cached_property
    def _fem_effects(self) -> GirderEffects:
        case = self.bridge.load_case(self.wanted[0])
        if self.bridge.joints is not None:
            return SlabSolution(self.bridge).effects(case).best
        return fem_effects(deck_model(self.bridge).solve([case])[0])
