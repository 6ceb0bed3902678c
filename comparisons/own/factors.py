"""A user's distribution factors against those of the FE model, under the bridge's own code."""

from collections.abc import Mapping, Sequence

from ...fem.decks import deck_model
from ...fem.transverse_lines import transverse_lines
from ...models.arrays import Floats
from ...models.bridge import Bridge
from ...models.errors import InputError
from ...models.text import Text
from ...models.traffic import has_jtg_traffic
from ..aashto.check import moment_factors, proved_record
from ..comparison import Comparison, Quantity, compare
from ..decks.factors import traffic_factors
from ..method import Method
from ..result import Result
from ..slabs.solution import SlabSolution
from .method import Factors, OwnMethod

FemFactors = Mapping[tuple[str, Quantity], Floats]


def check_factors(bridge: Bridge, methods: Sequence[Method], tolerance: float) -> Result:
    fine, coarse = fem_factors(bridge), fem_factors(bridge, rough=True)
    record = proved_record(deck_model(bridge), Text("model for your factors", "模型（自定义系数）"))
    comparisons = [
        comparison
        for method in methods
        if isinstance(method, OwnMethod) and method.factors
        for comparison in compare_own_factors(
            bridge, method, method.factors(bridge), fine, coarse, tolerance
        )
    ]
    return Result(bridge=bridge, comparisons=tuple(comparisons), models=(record,))


def fem_factors(bridge: Bridge, rough: bool = False) -> FemFactors:
    """The factors that `verify` reports for OpenSees, or the rough ones that show their error."""
    refinement = 1 if rough else 2
    if has_jtg_traffic(bridge):
        if bridge.joints is not None:
            return traffic_factors(bridge, SlabSolution(bridge).lines[rough])
        return traffic_factors(bridge, transverse_lines(deck_model(bridge, refinement)))
    if bridge.aashto:
        return moment_factors(deck_model(bridge, refinement))
    raise InputError(
        "a method that returns distribution factors needs traffic to place: add [traffic] with a "
        "JTG D60 code, or [aashto]"
    )


def compare_own_factors(
    bridge: Bridge,
    method: Method,
    factors: Factors,
    fem: FemFactors,
    coarse_fem: FemFactors,
    tolerance: float,
) -> list[Comparison]:
    keys = {key[0]: key for key in fem}
    for case in factors:
        if case not in keys:
            raise InputError(
                f"the method {method.name} gives factors for {case!r}; this bridge has the cases "
                + ", ".join(map(repr, keys))
            )
    return [
        compare(
            method.name,
            *keys[case],
            bridge.require_deck().labels,
            values,
            fem[keys[case]],
            tolerance,
            coarse_fem=coarse_fem.get(keys[case]),
            warnings=method.warnings(bridge),
        )
        for case, values in factors.items()
    ]
