"""Transverse influence lines as a table and as charts, with the governing wheels on them."""

from collections.abc import Mapping

import numpy as np

from ...codes.jtg_d60.factors import vehicle_factors
from ...fem.unit_loads import unit_load_x
from ...models.arrays import split
from ...models.bridge import Bridge
from ...models.influence import InfluenceLines
from ...models.text import Text
from ...models.traffic import has_jtg_traffic
from ..charts import Chart, Series
from ..columns import FEM, FEM_TITLE, GIRDER, SOURCE, Y
from ..method import Method
from ..result import Result
from ..tables import Column, Table, plain_rows


def describe_lines(
    bridge: Bridge, hand_lines: Mapping[Method, InfluenceLines], fem_lines: InfluenceLines
) -> Result:
    deck = bridge.require_deck()
    by_name = {method.name: lines for method, lines in hand_lines.items()} | {FEM: fem_lines}
    rows = []
    for name, lines in by_name.items():
        y = split(0.0, deck.width, lines.y)
        for label, ordinates in zip(deck.labels, lines.at(y), strict=True):
            rows += [(name, label, *point) for point in zip(y, ordinates, strict=True)]
    table = Table(
        "influence_lines",
        Text("Transverse influence lines", "横向影响线"),
        (SOURCE, GIRDER, Y, Column("ordinate", Text("Ordinate", "竖标"), 4)),
        plain_rows(rows),
        detail=True,
    )
    x = unit_load_x(bridge)
    note = Text(
        f"Hogging governs, so OpenSees's influence lines are for a load at x = {x:g} m.",
        f"计算截面由负弯矩控制，故有限元横向影响线的荷载位于 x = {x:g} m。",
    )
    return Result(
        bridge=bridge,
        notes=() if x == bridge.report_x else (note,),
        tables=(table,),
        charts=_charts(bridge, hand_lines, fem_lines),
    )


def _charts(
    bridge: Bridge, hand_lines: Mapping[Method, InfluenceLines], fem_lines: InfluenceLines
) -> tuple[Chart, ...]:
    deck = bridge.require_deck()
    y = split(
        0.0, deck.width, np.concatenate([fem_lines.y, *(lines.y for lines in hand_lines.values())])
    )
    hand = {method.title: lines.at(y) for method, lines in hand_lines.items()}
    model = fem_lines.at(y)
    vehicles = vehicle_factors(bridge, fem_lines) if has_jtg_traffic(bridge) else None
    charts = []
    for girder, label in enumerate(deck.labels):
        series = [
            Series(title, y, values[girder], role="analytic") for title, values in hand.items()
        ]
        series.append(Series(FEM_TITLE, y, model[girder], role="fem"))
        if vehicles:
            wheels = vehicles.governing_wheels(girder)
            title = Text("Governing wheels, OpenSees", "有限元最不利轮位")
            series.append(Series(title, wheels, fem_lines.at(wheels)[girder], "wheels", "fem"))
        charts.append(
            Chart(
                f"influence-line-{label}",
                Text(f"Transverse influence line of {label}", f"{label} 横向影响线"),
                Text("Place of the load, y, m", "荷载位置 y，m"),
                Text("Share of the load", "影响线竖标"),
                tuple(series),
            )
        )
    return tuple(charts)
