"""Comparisons as tables and numbers as text, alike in every format."""

from collections.abc import Sequence

from ..models.text import Text, chinese
from .columns import CASE, FEM, FEM_TITLE, METHOD, QUANTITY, VERDICT
from .comparison import Comparison
from .result import ModelRecord
from .tables import Cell, Column, Table

VERDICTS = {
    "agrees": Text("agrees", "吻合"),
    "conservative": Text("conservative", "偏安全"),
    "unconservative": Text("unconservative", "偏不安全"),
}


def cell_text(cell: Cell, decimals: int | None) -> str:
    if cell is None:
        return "-"
    if isinstance(cell, str):
        return cell
    if isinstance(cell, bool):
        return Text("yes", "是") if cell else Text("no", "否")
    return f"{cell:zg}" if decimals is None else f"{cell:z.{decimals}f}"


def verdict_table(comparisons: Sequence[Comparison]) -> Table:
    """One row per comparison, the worst first."""
    columns = (
        VERDICT,
        METHOD,
        CASE,
        QUANTITY,
        Column("discrepancy_percent", Text("Apart, %", "最大偏差，%"), 1),
        Column("governing", Text("Governs", "控制位置")),
        Column("governing_margin_percent", Text("Margin, %", "该处富余，%"), 1),
        Column("mesh_error_percent", Text("Mesh, %", "网格误差，%"), 2),
    )
    rows = tuple(
        (
            VERDICTS[each.verdict],
            each.method,
            each.case,
            each.title,
            100 * each.discrepancy,
            each.governing,
            100 * each.governing_margin,
            None if each.mesh_error is None else 100 * each.mesh_error,
        )
        for each in sorted(comparisons, key=lambda each: each.severity)
    )
    tolerance = f"{100 * comparisons[0].tolerance:g}%"
    title = Text(f"Verdicts, to a tolerance of {tolerance}", f"对比结论（容差 {tolerance}）")
    return Table("verdicts", title, columns, rows)


def side_by_side(comparisons: Sequence[Comparison]) -> list[list[Comparison]]:
    """Comparisons grouped by the FE values that they share."""
    groups: dict[tuple, list[Comparison]] = {}
    for each in comparisons:
        groups.setdefault((each.case, each.quantity, each.labels, each.fem), []).append(each)
    return list(groups.values())


def member_table(group: Sequence[Comparison]) -> Table:
    """One row per member: OpenSees, each method, and the measurement if there is one."""
    first = group[0]
    sources: list[tuple[str, str, Sequence[float | None]]] = [
        (FEM, FEM_TITLE, first.fem),
        *((each.method, each.method, each.analytic) for each in group),
    ]
    if first.measured is not None:
        sources.append(("measured", Text("measured", "实测"), first.measured))
    if first.external is not None:
        sources.append(("external", Text("other program", "其他程序"), first.external))
    return Table(
        f"{first.case}: {first.quantity}",
        Text(f"{first.case}: {first.title}", f"{chinese(first.case)}：{chinese(first.title)}"),
        (Column("label", ""), *(Column(key, title, first.decimals) for key, title, _ in sources)),
        tuple(zip(first.labels, *(values for *_, values in sources), strict=True)),
    )


def warning_lines(comparisons: Sequence[Comparison]) -> list[str]:
    """Each warning once per method, naming the comparisons if it is not true of them all."""
    lines: list[str] = []
    for method in dict.fromkeys(each.method for each in comparisons):
        own = [each for each in comparisons if each.method == method]
        for warning in dict.fromkeys(warning for each in own for warning in each.warnings):
            where = _where(own, warning)
            en, zh = "; ".join(where), "；".join(map(chinese, where))
            lines.append(
                Text(
                    f"{method}{f' ({en})' if where else ''}: {warning}",
                    f"{method}{f'（{zh}）' if where else ''}：{chinese(warning)}",
                )
            )
    return lines


def _where(comparisons: list[Comparison], warning: str) -> list[str]:
    warned = [each for each in comparisons if warning in each.warnings]
    if len(warned) == len(comparisons):
        return []
    partly = {each.case for each in comparisons if warning not in each.warnings}
    places = [
        Text(f"{each.case}, {each.title}", f"{chinese(each.case)}，{chinese(each.title)}")
        if each.case in partly
        else each.case
        for each in warned
    ]
    return list(dict.fromkeys(places))


def model_line(model: ModelRecord) -> Text:
    en = f"OpenSees {model.title}: {model.mesh}, {model.nodes} nodes, {model.elements} elements."
    zh = f"OpenSees {chinese(model.title)}：{chinese(model.mesh)}，"
    zh += f"{model.nodes} 个节点，{model.elements} 个单元。"
    for residual, name in (
        (model.force_residual, Text("Force", "力")),
        (model.moment_residual, Text("Moment", "力矩")),
    ):
        if residual is not None:
            en += f" {name} equilibrium to {residual:.0e}."
            zh += f"{name.zh}平衡残差 {residual:.0e}。"
    return Text(en, zh)
