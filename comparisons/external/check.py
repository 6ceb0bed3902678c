"""Another program's girder results, as one more column beside both sides."""

from dataclasses import replace
from os import PathLike

import numpy as np

from ...models.text import Text
from ..columns import CASE, FEM, QUANTITY
from ..comparison import Comparison, discrepancy
from ..result import Result
from ..tables import Column, Table, plain_rows
from .slips import slip_hints, subject_of
from .statics import check_statics
from .table_file import read_external


def with_external(result: Result, path: str | PathLike[str]) -> Result:
    """`result` with the values in that table file beside every comparison that they belong to."""
    labels = result.bridge.require_deck("comparing another program's girders").labels
    matching = [each for each in result.comparisons if each.labels == labels]
    values, notes = read_external(path, matching)
    rows, failures, findings = [], [], []
    for (case, quantity), external in values.items():
        group = [each for each in matching if (each.case, each.quantity) == (case, quantity)]
        given = ~np.isnan(external)
        sides = {FEM: group[0].fem} | {each.method: each.analytic for each in group}
        gaps = {
            side: discrepancy(external[given], np.array(own)[given]) for side, own in sides.items()
        }
        rows += [
            (case, quantity, side, 100 * gap, gap <= group[0].tolerance)
            for side, gap in gaps.items()
        ]
        if gaps[FEM] > group[0].tolerance:
            failures.append(_apart(group[0], gaps[FEM]))
            findings += slip_hints(group[0], external, gaps[FEM])
        if not given.all():
            notes.append(
                _missing(
                    group[0],
                    [label for label, there in zip(labels, given, strict=True) if not there],
                )
            )
    table = Table(
        "external",
        Text("The other program against both sides", "其他程序与两种计算的对比"),
        (
            CASE,
            QUANTITY,
            Column("against", Text("Against", "对比对象")),
            Column("discrepancy_percent", Text("Apart, %", "偏差，%"), 1),
            Column("agrees", Text("Agrees", "是否吻合")),
        ),
        plain_rows(rows),
    )
    comparisons = tuple(
        replace(
            each, external=tuple(None if np.isnan(value) else value for value in external.tolist())
        )
        if each.labels == labels
        and (external := values.get((each.case, each.quantity))) is not None
        else each
        for each in result.comparisons
    )
    found = Result(
        bridge=result.bridge,
        failures=tuple(failures),
        findings=tuple(findings),
        notes=tuple(notes),
        tables=(table,),
    )
    return (
        replace(result, comparisons=comparisons)
        + found
        + check_statics(result.bridge, matching, values)
    )


def _apart(comparison: Comparison, gap: float) -> Text:
    subject = subject_of(comparison)
    return Text(f"{subject}: {gap:.1%} from OpenSees.", f"{subject.zh}：与有限元相差 {gap:.1%}。")


def _missing(comparison: Comparison, labels: list[str]) -> Text:
    subject = subject_of(comparison)
    return Text(
        f"{subject}: no value for {', '.join(labels)}.",
        f"{subject.zh}：缺少 {'、'.join(labels)} 的数值。",
    )
