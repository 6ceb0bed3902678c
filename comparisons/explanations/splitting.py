"""`explain`: release a method's assumptions one by one until its model is the real bridge."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace

import numpy as np

from ...models.arrays import Floats
from ...models.bridge_file import BridgeSource, opened
from ...models.errors import InputError
from ...models.text import Text
from ..columns import METHOD
from ..comparison import DEFAULT_TOLERANCE, NEGLIGIBLE, Comparison
from ..explanation import Explanation
from ..method import Method
from ..registry import method_named, methods_for
from ..result import Result
from ..tables import Column, Table, plain_rows
from ..verification import verify
from .sentences import RESIDUAL, RESIDUAL_TITLE, findings, waterfall
from .shapley import shapley_values, subsets
from .size import too_large_to_explain

# Errors cancel when the smaller side exceeds this many gaps, and this share of the largest value.
_CANCELLING_RATIO = 2.0
_CANCELLING_SIZE = 0.01
# Values below this are all round-off, as are the deflections over a pier.
_NIL = 1e-6


def explain(
    bridge: BridgeSource,
    *,
    tolerance: float = DEFAULT_TOLERANCE,
    methods: Iterable[str] | None = None,
) -> Result:
    """Explanations for `methods`, or for all that have them, with their families' comparisons."""
    with opened(bridge) as bridge:
        chosen = methods_for(bridge, methods)
        if refusal := too_large_to_explain(bridge, chosen):
            raise InputError(refusal)
        families = {method.check for method in chosen if method.experiment}
        rivals = [method.name for method in methods_for(bridge) if method.check in families]
        result = Result(bridge=bridge)
        if rivals:
            result = verify(bridge, tolerance=tolerance, methods=rivals)
        result = _explained(result, chosen)
        if not result.explanations:
            raise InputError(
                "there is no discrepancy that can be split; add a load case or try another method"
            )
        return result


def with_explanations(result: Result, names: Iterable[str] | None = None) -> Result:
    """`result` with explanations for those of its methods, or for them all."""
    names = [method.name for method in result.methods] if names is None else names
    methods = [method_named(name) for name in names]
    if refusal := too_large_to_explain(result.bridge, methods):
        return result + Result(bridge=result.bridge, notes=(refusal,))
    return _explained(result, methods)


def _explained(result: Result, methods: Iterable[Method]) -> Result:
    explanations: list[Explanation] = []
    residuals, unsplit = [], []
    for method in methods:
        own = [each for each in result.comparisons if each.method == method.name]
        splits = list(_split(method, own, result))
        explanations += [each for members in splits for each in members]
        if splits:
            residuals.append((method.name, 100 * max(map(_residual, splits))))
        elif method.experiment is None:
            unsplit.append(method.name)
    table = Table(
        "residuals",
        Text(
            "Each method against OpenSees under its own assumptions",
            "各方法在其自身假定下与有限元的残差",
        ),
        (
            METHOD,
            Column("residual_percent", Text("Residual, %", "残差，%"), 4),
        ),
        plain_rows(residuals),
    )
    note = Text(
        f"Not split into causes, as no FE model has their assumptions: {', '.join(unsplit)}.",
        f"以下方法没有符合其自身假定的有限元模型，未作成因分解：{'、'.join(unsplit)}。",
    )
    return result + Result(
        bridge=result.bridge,
        explanations=tuple(explanations),
        tables=(table,) if residuals else (),
        notes=(note,) if unsplit else (),
    )


def _residual(members: list[Explanation]) -> float:
    largest = max(max(abs(each.fem), abs(each.analytic)) for each in members)
    return max(abs(each.causes[RESIDUAL]) for each in members) / max(largest, _NIL)


def _split(
    method: Method, comparisons: list[Comparison], result: Result
) -> Iterator[list[Explanation]]:
    """For each comparison that the method's experiment covers, an explanation per member."""
    if method.experiment is None or not comparisons:
        return
    experiment = method.experiment(result.bridge)
    titles = {cause.key: cause.title for cause in experiment.causes}
    solved = {released: experiment.solve(released) for released in subsets(list(titles))}
    covered = [
        c for c in comparisons if all((c.case, c.quantity) in each for each in solved.values())
    ]
    # Quantities that are multiples of each other tell one story; the last of them tells it.
    tellers = {(each.case, each.governing, round(each.discrepancy, 6)): each for each in covered}
    for comparison in covered:
        key = comparison.case, comparison.quantity
        values = {released: np.asarray(each[key]) for released, each in solved.items()}
        amounts = shapley_values(list(titles), values.__getitem__)
        # A cause with no effect at all is an assumption that this load case meets.
        least = NEGLIGIBLE * max(map(abs, comparison.fem))
        amounts = {cause: each for cause, each in amounts.items() if np.abs(each).max() > least}
        members = _members(comparison, amounts, result)
        if comparison in tellers.values():
            _tell(members, comparison, titles | {RESIDUAL: RESIDUAL_TITLE})
        yield members


def _members(
    comparison: Comparison, amounts: Mapping[str, Floats], result: Result
) -> list[Explanation]:
    alternatives = tuple(
        other.method
        for other in result.comparisons
        if (other.case, other.quantity, other.verdict)
        == (comparison.case, comparison.quantity, "agrees")
        and comparison.verdict != "agrees"
    )
    largest = max(map(abs, comparison.fem))
    members = []
    for index, label in enumerate(comparison.labels):
        hand, model = comparison.analytic[index], comparison.fem[index]
        causes = {key: float(values[index]) for key, values in amounts.items()}
        hidden = min(sum(max(sign * amount, 0) for amount in causes.values()) for sign in (1, -1))
        members.append(
            Explanation(
                method=comparison.method,
                case=comparison.case,
                quantity=comparison.quantity,
                label=label,
                analytic=hand,
                fem=model,
                causes=causes | {RESIDUAL: model - hand - sum(causes.values())},
                cancelling=hidden
                > max(_CANCELLING_RATIO * abs(model - hand), _CANCELLING_SIZE * largest, _NIL),
                alternatives=alternatives,
            )
        )
    return members


def _tell(members: list[Explanation], comparison: Comparison, titles: Mapping[str, str]) -> None:
    """Words for the governing member, and for the farthest if that alone is out of tolerance."""
    gaps = np.abs(np.subtract(comparison.fem, comparison.analytic))
    if not round(gaps.max(), comparison.decimals) and not any(each.cancelling for each in members):
        return
    governing = comparison.labels.index(comparison.governing)
    close = gaps[governing] <= comparison.tolerance * max(map(abs, comparison.fem))
    farthest = int(np.argmax(gaps >= gaps.max() * (1 - 1e-6)))
    told = [governing, farthest] if close and comparison.verdict != "agrees" else [governing]
    for index in told:
        member = members[index]
        said = member if index == told[-1] else replace(member, alternatives=())
        members[index] = replace(
            member,
            findings=findings(said, comparison, titles),
            waterfall=waterfall(member, comparison, titles),
        )
