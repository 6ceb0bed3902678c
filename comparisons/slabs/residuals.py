"""How well the fitted deck matches the readings, as tables and charts."""

import numpy as np

from ...models.text import Text
from ..charts import Chart, Series
from ..columns import CASE, GAUGE, GIRDER
from ..result import Result
from ..tables import Column, Table, plain_rows
from .fit import Fit, fits
from .judgement import Judgement


def describe_fit(judgement: Judgement, intact: Fit) -> Result:
    prediction, best, whole = judgement.fitter.prediction, judgement.best, judgement.whole
    suspect = judgement.suspect
    quality = Table(
        "joint_fit",
        Text("Quality of the fit", "拟合优度"),
        (
            Column("fits", Text("Fits", "是否吻合")),
            Column("chi_squared", "χ²", 1),
            Column("degrees_of_freedom", Text("Degrees of freedom", "自由度")),
            Column("intact_chi_squared", Text("Intact χ²", "完好桥 χ²"), 1),
            Column("suspect_gauge", Text("Suspect gauge", "可疑测点")),
            Column(
                "intact_chi_squared_without", Text("Intact χ² without it", "剔除后完好桥 χ²"), 1
            ),
            Column("scale", Text("Scale", "变位比例"), 3),
        ),
        (
            (
                fits(whole) if whole.freedom > 0 else None,
                whole.chi_squared,
                whole.freedom,
                intact.chi_squared,
                suspect.label if suspect else None,
                judgement.fitter.only([]).chi_squared if suspect else None,
                best.scale,
            ),
        ),
        detail=True,
    )
    pairs = list(zip(prediction.observed, best.predicted, strict=True))
    readings = Table(
        "fitted_readings",
        Text("Readings against the fit", "读数与拟合值"),
        (
            CASE,
            GAUGE,
            Column("measured_mm", Text("Measured, mm", "实测，mm"), 3),
            Column("fitted_mm", Text("Fitted, mm", "拟合，mm"), 3),
            Column("residual", Text("Gap over noise", "残差与标准差之比"), 1),
        ),
        plain_rows(
            (o.case, o.gauge.label, o.value, fit, (o.value - fit) / o.noise) for o, fit in pairs
        ),
        detail=True,
    )
    charts = []
    for number, case in enumerate(prediction.cases, start=1):
        rows = [
            (o.gauge.member, o.value, fit)
            for o, fit in pairs
            if o.case == case.name and not o.gauge.slip
        ]
        slab, measured, fitted = np.reshape(rows, (-1, 3)).T
        series = (
            Series(Text("Fitted", "拟合"), slab, fitted, "points", "analytic"),
            Series(Text("Measured", "实测"), slab, measured, "points", "measured"),
        )
        title = Text(f"Deflections in case {case.name}", f"工况 {case.name} 的挠度")
        axes = GIRDER.title, Text("Deflection, mm", "挠度，mm")
        labels = prediction.bridge.require_deck().labels
        if rows:
            charts.append(Chart(f"slab-fit-{number}", title, *axes, series, labels, y_down=True))
    return Result(bridge=prediction.bridge, tables=(quality, readings), charts=tuple(charts))
