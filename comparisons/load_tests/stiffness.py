"""The fitted stiffness factors as sentences, a table and a chart."""

from collections.abc import Iterator, Sequence

import numpy as np

from ...models.bridge import Bridge
from ...models.text import Text, chinese
from ..charts import Chart, Series
from ..columns import GIRDER
from ..result import Result
from ..tables import Column, Table, plain_rows
from .observations import QUANTITIES, Observation
from .stiffness_fit import CONFIDENCE, StiffnessFit

SOFTER = Text("softer", "低于设计")
STIFFER = Text("stiffer", "高于设计")
NO_EVIDENCE = Text("no-evidence", "无显著差异")
UNDETERMINED = Text("undetermined", "无法确定")

_FACTOR = Text("Stiffness factor", "刚度系数")
# A girder stands out if it is this much softer than the others, over and above the intervals.
_STANDS_OUT = 0.95


def describe_stiffness(
    bridge: Bridge, girders: Sequence[str], fit: StiffnessFit, used: Sequence[Observation]
) -> Result:
    verdicts = [_verdict(fit, index) for index in range(len(girders))]
    values = np.array([fit.factors, fit.low, fit.high], object)
    values[:, ~fit.seen] = None
    table = Table(
        "stiffness_factors",
        Text("Stiffness fitted to the readings", "由实测值反算的刚度"),
        (
            GIRDER,
            Column("factor", _FACTOR, 3),
            Column("low", Text("From", "下限"), 3),
            Column("high", Text("To", "上限"), 3),
            Column("verdict", Text("Against the design", "与设计相比")),
        ),
        plain_rows(zip(girders, *values, verdicts, strict=True)),
        _basis(fit, len(used)),
    )
    return Result(
        bridge=bridge,
        findings=tuple(_findings(girders, fit, used)),
        tables=(table,),
        charts=(_chart(girders, fit),) if fit.seen.sum() > 1 else (),
    )


def _verdict(fit: StiffnessFit, index: int) -> Text:
    if fit.seen[index] and not fit.low[index] <= 1 <= fit.high[index]:
        return SOFTER if fit.high[index] < 1 else STIFFER
    return NO_EVIDENCE if fit.determined[index] else UNDETERMINED


def _basis(fit: StiffnessFit, readings: int) -> Text:
    chi = f"χ² = {fit.chi_squared:.1f}"
    en = f"Factors on EI, with {CONFIDENCE:.0%} intervals. Readings: {readings}; {chi}; "
    en += f"degrees of freedom: {fit.freedom}."
    zh = f"EI 的系数及其 {CONFIDENCE:.0%} 置信区间。读数 {readings} 个，{chi}，"
    zh += f"自由度 {fit.freedom}。"
    if len(fit.factors) > 1:
        en += f" The deck's other stiffness fits at {fit.rest:.2f} of the file's."
        zh += f"横向联系及抗扭刚度反算为输入值的 {fit.rest:.2f} 倍。"
    return Text(en, zh)


def _findings(
    girders: Sequence[str], fit: StiffnessFit, used: Sequence[Observation]
) -> Iterator[Text]:
    if not fit.explains_readings:
        worst = used[int(np.abs(fit.misfits).argmax())]
        label, quantity = worst.gauge.label, QUANTITIES[worst.gauge.quantity]
        yield Text(
            "No stiffness factors explain these readings within their noise, so the intervals are "
            f"widened and are only a guide. The furthest off is {label} {quantity}, {worst.case}.",
            "任何刚度系数都无法在读数噪声范围内解释实测值，置信区间已放宽，仅供参考。"
            f"偏差最大的是 {label} {quantity.zh}（{chinese(worst.case)}）。",
        )
    elif not fit.freedom:
        yield Text(
            "There are no spare readings to test the fitted stiffness against.",
            "没有多余读数可用于检验反算的刚度。",
        )
    for index in np.flatnonzero(fit.seen).tolist():
        others = np.delete(fit.low, index)[np.delete(fit.seen, index)]
        label, high = girders[index], fit.high[index]
        value = f"{fit.factors[index]:.2f} ({fit.low[index]:.2f}–{high:.2f})"
        if high < 1:
            yield Text(
                f"{label} is softer than designed, with a stiffness factor of {value}.",
                f"{label} 的刚度低于设计值，刚度系数为 {value}。",
            )
        elif len(others) > 1 and high < _STANDS_OUT * np.median(others):
            yield Text(
                f"{label} is softer than most girders, with a stiffness factor of {value}.",
                f"{label} 的刚度低于多数主梁，刚度系数为 {value}。",
            )
    if unknown := [girder for girder, ok in zip(girders, fit.determined, strict=True) if not ok]:
        yield Text(
            f"These readings do not fix the stiffness of {', '.join(unknown)}; add strain gauges, "
            "deflections away from the diaphragms, or load positions.",
            f"现有读数不足以确定 {'、'.join(unknown)} 的刚度；"
            "可增加应变测点、横隔梁之间的挠度测点或加载位置。",
        )


def _chart(girders: Sequence[str], fit: StiffnessFit) -> Chart:
    shown = np.flatnonzero(fit.seen)
    low, high = fit.low[shown], fit.high[shown]
    return Chart(
        "stiffness-factors",
        Text("Fitted stiffness factors", "反算刚度系数"),
        GIRDER.title,
        _FACTOR,
        (
            Series(
                Text("fitted", "反算值"), shown, fit.factors[shown], "points", "measured", low, high
            ),
            Series(Text("design", "设计值"), [-0.5, len(girders) - 0.5], [1.0, 1.0], "limit"),
        ),
        categories=tuple(girders),
    )
