"""A finished study as a result, with its worst bridges as files."""

from collections.abc import Iterator, Sequence
from pathlib import Path

import numpy as np

from ...models.bridge_file import changed
from ...models.output_file import write_whole
from ...models.text import Text, chinese
from ...models.toml_file import toml_text
from ..columns import METHOD
from ..result import Result
from ..tables import Column, Table, plain_rows
from .job import Job
from .maps import validity_map, wanted_maps
from .sampling import Sample
from .statistics import Predictor, predictor_table, predictors, summary_table, worst_bridge
from .tidy import Columns, MethodColumns

_REASONS_SHOWN = 5
_WEAK_CORRELATION = 0.3


def describe_study(
    job: Job, sample: Sample, columns: Columns, folder: Path, inputs: Sequence[Path]
) -> Result:
    study = job.study
    ranked = [predictors(method, columns.parameters) for method in columns.methods]
    tables = [
        summary_table(columns),
        _worst_bridges(job, sample, columns, folder, inputs),
        predictor_table([each for found in ranked for each in found]),
    ]
    if columns.reasons:
        tables.append(_reason_table(columns))
    notes, charts = [*_notes(job), *job.base.input_cautions], []
    for number, wanted in enumerate(wanted_maps(study, columns), start=1):
        for method in columns.methods:
            if chart := validity_map(study, wanted, number, method, columns):
                charts.append(chart)
                continue
            notes.append(
                Text(
                    f"Map {number} of {method.name} is left out: {wanted.x} and {wanted.y} do not "
                    "both vary as numbers over the bridges that it solved.",
                    f"未绘制 {method.name} 的第 {number} 幅图：在已求解的桥梁中，"
                    f"{wanted.x} 与 {wanted.y} 并非均为变化的数值。",
                )
            )
    return Result(
        bridge=changed(job.base, {"name": study.name}),
        failures=tuple(line for method in columns.methods for line in _failures(method)),
        findings=tuple(_finding(found[0], study.size) for found in ranked if found),
        notes=tuple(notes),
        tables=tuple(tables),
        charts=tuple(charts),
    )


def _notes(job: Job) -> Iterator[str]:
    study = job.study
    yield Text(
        f"{study.size} bridges from {job.base.name}, compared by {study.quantity} for the case "
        f"{study.case}, to a tolerance of {100 * study.tolerance:g}%.",
        f"由“{job.base.name}”生成 {study.size} 座桥梁，对比工况 {study.case} 的 {study.quantity}，"
        f"容差 {100 * study.tolerance:g}%。",
    )
    if study.move_positions:
        yield Text(
            "Diaphragms, loads and kerbs move with the spans and the deck (move_positions).",
            "横隔梁、荷载与路缘位置随跨径和桥宽相应移动（move_positions）。",
        )


def _failures(method: MethodColumns) -> Iterator[str]:
    size, name = len(method.agrees), method.name
    if outside := int((method.agrees == 0).sum()):
        yield Text(
            f"{name} is out of tolerance on {outside} of {size} bridges.",
            f"{size} 座桥梁中，{name} 有 {outside} 座超出容差。",
        )
    if failed := int(np.isnan(method.agrees).sum()):
        yield Text(
            f"{name} has no result on {failed} of {size} bridges; the statistics leave them out.",
            f"{size} 座桥梁中，{name} 有 {failed} 座无结果，未计入统计。",
        )


def _finding(best: Predictor, bridges: int) -> Text:
    # The best of several chance correlations reaches about 2.5 / √n.
    if abs(best.rank_correlation) < max(_WEAK_CORRELATION, 2.5 / bridges**0.5):
        return Text(
            f"{best.method}: no one parameter predicts the discrepancy in this sample.",
            f"{best.method}：在此样本中，没有单个参数能预测偏差。",
        )
    en = f"{best.method}: {best.parameter} predicts the discrepancy best "
    en += f"(rank correlation {best.rank_correlation:.2f})"
    zh = f"{best.method}：{best.parameter} 对偏差的预测最好"
    zh += f"（秩相关系数 {best.rank_correlation:.2f}）"
    if best.side:
        en += f'; "agrees when it is {best.side} {best.limit:.3g}" is right for '
        en += f"{best.sorted_percent:.0f}% of these bridges"
        zh += f"；以“{chinese(best.side)} {best.limit:.3g} 时吻合”判别，"
        zh += f"正确率为 {best.sorted_percent:.0f}%"
    return Text(en + ".", zh + "。")


def _worst_bridges(
    job: Job, sample: Sample, columns: Columns, folder: Path, inputs: Sequence[Path]
) -> Table:
    rows = []
    for method in columns.methods:
        if number := worst_bridge(method):
            name = f"{job.study.name}: bridge {number}, the worst for {method.name}"
            bridge = job.bridge(sample.values(number)).to_dict() | {"name": name}
            path = folder / f"worst-{method.name}.toml"
            with write_whole(path, inputs) as draft:
                draft.write_text(toml_text(bridge), encoding="utf-8")
            apart, unsafe = method.discrepancy[number - 1], method.unconservative[number - 1] == 1
            rows.append((method.name, number, 100 * apart, unsafe, str(path)))
    return Table(
        "worst_bridges",
        Text("Worst bridges, unconservative ones first", "最不利桥梁（优先取偏不安全者）"),
        (
            METHOD,
            Column("bridge", Text("Bridge", "桥梁编号"), 0),
            Column("discrepancy_percent", Text("Apart, %", "偏差，%"), 1),
            Column("unconservative", Text("Unconservative", "偏不安全")),
            Column("file", Text("File", "文件")),
        ),
        plain_rows(rows),
    )


def _reason_table(columns: Columns) -> Table:
    return Table(
        "failed_rows",
        Text("Commonest reasons for no result", "无结果的主要原因"),
        (Column("rows", Text("Rows", "行数"), 0), Column("reason", Text("Reason", "原因"))),
        tuple((count, reason) for reason, count in columns.reasons.most_common(_REASONS_SHOWN)),
    )
