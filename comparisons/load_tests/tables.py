"""The gauges' readings and verdicts as tables and charts."""

from collections.abc import Iterator, Sequence

from ...models.text import Text
from ..charts import Chart, Series
from ..columns import CASE, GAUGE, GIRDER, VERDICT, X
from ..tables import Column, Table, plain_rows
from .calibration import GaugeRecord
from .observations import QUANTITIES, UNITS

_QUANTITY = Column("quantity", Text("Reads", "测量内容"))
_COEFFICIENT = Column("calibration_coefficient", Text("Coefficient", "校验系数"), 3)
_RESIDUAL = Column("relative_residual", Text("Relative residual", "相对残余"), 3)


def gauge_table(records: Sequence[GaugeRecord]) -> Table:
    return Table(
        "gauges",
        Text("Verdict on each gauge", "各测点评定"),
        (
            GAUGE,
            _QUANTITY,
            CASE,
            _COEFFICIENT,
            _RESIDUAL,
            Column("nonlinearity", Text("Nonlinearity", "非线性度"), 3),
            VERDICT,
        ),
        plain_rows(
            (
                each.gauge.label,
                QUANTITIES[each.gauge.quantity],
                each.governing.observation.case,
                each.governing.coefficient,
                each.relative_residual,
                each.nonlinearity,
                each.verdict,
            )
            for each in records
        ),
        Text(
            "The largest coefficient with its case, and the largest relative residual of any case.",
            "表中为最大校验系数及其工况，以及各工况中的最大相对残余。",
        ),
    )


def reading_table(records: Sequence[GaugeRecord]) -> Table:
    return Table(
        "gauge_readings",
        Text("Readings against theory, in mm or με", "实测值与理论值（mm 或 με）"),
        (
            GAUGE,
            _QUANTITY,
            GIRDER,
            X,
            CASE,
            Column("total", Text("Total", "总值"), 3),
            Column("elastic", Text("Elastic", "弹性值"), 3),
            Column("theoretical", Text("Theory", "理论值"), 3),
            _COEFFICIENT,
            _RESIDUAL,
            Column("judged", Text("Judged", "是否评定")),
        ),
        plain_rows(
            (
                record.gauge.label,
                QUANTITIES[record.gauge.quantity],
                f"G{record.gauge.girder}",
                record.gauge.x,
                each.observation.case,
                each.observation.total,
                None if each.observation.residual is None else each.observation.elastic,
                each.expected,
                each.coefficient,
                each.relative_residual,
                each.judged,
            )
            for record in records
            for each in record.readings
        ),
        detail=True,
    )


def calibration_charts(records: Sequence[GaugeRecord]) -> Iterator[Chart]:
    """Measured against theoretical, one chart per quantity and one series per case."""
    for quantity, name in QUANTITIES.items():
        cases: dict[str, list[tuple[float, float]]] = {}
        for record in records:
            for each in record.readings if record.gauge.quantity == quantity else ():
                point = each.expected, each.observation.elastic
                cases.setdefault(each.observation.case, []).append(point)
        if not cases:
            continue
        reach = [0.0, *(x for points in cases.values() for x, _ in points)]
        ends, unit = [min(reach), max(reach)], UNITS[quantity]
        series = [
            Series(case, [x for x, _ in points], [y for _, y in points], "points")
            for case, points in cases.items()
        ]
        yield Chart(
            f"calibration-{quantity}",
            Text(f"Measured against theoretical {name}", f"{name.zh}实测值与理论值"),
            Text(f"Theory, {unit}", f"理论值，{unit}"),
            Text(f"Measured, less any residual, {unit}", f"实测值（扣除残余），{unit}"),
            (*series, Series(Text("coefficient of 1", "校验系数为 1"), ends, ends, "limit")),
        )
