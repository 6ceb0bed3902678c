"""How each method did over a study, and which parameter tells where it holds."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

import numpy as np

from ...models.arrays import Floats
from ...models.text import Text
from ..columns import METHOD
from ..tables import Cell, Column, Table, plain_rows
from .tidy import Columns, MethodColumns

# With fewer bridges a correlation says nothing.
_LEAST_BRIDGES = 10

_ALL, _MET = Text("all", "全部"), Text("assumptions met", "满足假定")


def worst_bridge(method: MethodColumns) -> int | None:
    """The number of the furthest unconservative bridge, or with none of those, of the furthest."""
    for chosen in (method.unconservative == 1, np.isfinite(method.discrepancy)):
        if chosen.any():
            return 1 + int(np.where(chosen, method.discrepancy, -1).argmax())
    return None


def summary_table(columns: Columns) -> Table:
    rows = [
        (method.name, scope, *_statistics(method, chosen))
        for method in columns.methods
        for scope, chosen in (
            (_ALL, np.isfinite(method.discrepancy)),
            (_MET, method.assumptions_met == 1),
        )
    ]
    return Table(
        "summary",
        Text("Each method against OpenSees", "各方法与 OpenSees 的对比"),
        (
            METHOD,
            Column("scope", Text("Over", "范围")),
            Column("bridges", Text("Bridges", "桥梁数"), 0),
            Column("bias", Text("Bias", "均值比"), 3),
            Column("scatter_percent", Text("Scatter, %", "变异系数，%"), 1),
            Column("agrees_percent", Text("Agree, %", "吻合，%"), 1),
            Column("unconservative_percent", Text("Unconservative, %", "偏不安全，%"), 1),
            Column("short_anywhere_percent", Text("Short anywhere, %", "任一处偏小，%"), 1),
            Column("largest_discrepancy_percent", Text("Largest, %", "最大偏差，%"), 1),
        ),
        plain_rows(rows),
        Text(
            "Bias is the mean of method over OpenSees at the governing member, and scatter is its "
            "coefficient of variation. Unconservative is judged there too; short anywhere counts "
            "the bridges with any member too small by more than the tolerance.",
            "均值比为控制位置处简化方法与 OpenSees 结果之比的均值，变异系数为该比值的离散程度。"
            "偏不安全按控制位置判定；任一处偏小指任一构件偏小且超出容差的桥梁。",
        ),
    )


def _statistics(method: MethodColumns, chosen: np.ndarray) -> tuple[Cell, ...]:
    if not chosen.any():
        return 0, None, None, None, None, None, None
    ratios = method.ratio[chosen & np.isfinite(method.ratio)]
    bias = ratios.mean() if len(ratios) else None
    return (
        chosen.sum(),
        bias,
        100 * ratios.std(ddof=1) / abs(bias) if bias and len(ratios) > 1 else None,
        100 * method.agrees[chosen].mean(),
        100 * method.unconservative[chosen].mean(),
        100 * method.short_anywhere[chosen].mean(),
        100 * method.discrepancy[chosen].max(),
    )


class Predictor(NamedTuple):
    """A parameter's rank correlation with the discrepancy, and its best single limit.

    `side` is where the method agrees. The limit sorts `sorted_percent` of the bridges rightly.
    """

    method: str
    parameter: str
    rank_correlation: float
    side: str | None = None
    limit: float | None = None
    sorted_percent: float | None = None


def predictors(method: MethodColumns, parameters: Mapping[str, Floats]) -> list[Predictor]:
    """The strongest first."""
    return sorted(_predictors(method, parameters), key=lambda p: -round(abs(p.rank_correlation), 9))


def _predictors(method: MethodColumns, parameters: Mapping[str, Floats]) -> Iterator[Predictor]:
    for key, column in parameters.items():
        known = np.isfinite(column) & np.isfinite(method.discrepancy)
        values, errors = column[known], method.discrepancy[known]
        if len(values) >= _LEAST_BRIDGES and np.ptp(values) and np.ptp(errors):
            correlation = float(np.corrcoef(_ranks(values), _ranks(errors))[0, 1])
            limit = _best_limit(values, method.agrees[known], below=correlation > 0)
            yield Predictor(method.name, key, correlation, *limit)


def _ranks(values: Floats) -> Floats:
    """Ties share their mean rank, as Spearman's coefficient needs."""
    _, which, counts = np.unique(values, return_inverse=True, return_counts=True)
    return (np.cumsum(counts) - counts / 2)[which]


def _best_limit(
    values: Floats, agrees: Floats, below: bool
) -> tuple[str, float, float] | tuple[None, None, None]:
    """None unless it mends a quarter of the mistakes of calling every bridge the same."""
    sign = 1 if below else -1
    levels, which = np.unique(sign * values, return_inverse=True)
    outside = len(agrees) - agrees.sum()
    right = outside + np.cumsum(np.bincount(which, 2 * agrees - 1))
    best = int(right.argmax())
    if len(agrees) - right[best] >= 0.75 * min(outside, agrees.sum()):
        return None, None, None
    side = Text("at most", "不大于") if below else Text("at least", "不小于")
    return side, float(sign * levels[best]), float(100 * right[best] / len(agrees))


def predictor_table(found: list[Predictor]) -> Table:
    return Table(
        "predictors",
        Text("What predicts the discrepancy", "偏差的预测参数"),
        (
            METHOD,
            Column("parameter", Text("Parameter", "参数")),
            Column("rank_correlation", Text("Rank correlation", "秩相关系数"), 2),
            Column("side", Text("Agrees when", "吻合条件")),
            Column("limit", Text("Limit", "界限")),
            Column("sorted_percent", Text("Sorted rightly, %", "判别正确率，%"), 1),
        ),
        plain_rows(found),
        detail=True,
    )
