"""The restraint moment over the bridge's life: its curves, its peaks and the prestress left."""

import numpy as np

from ...fem.staged.history import History
from ...models.arrays import Floats
from ...models.bridge import Bridge
from ...models.continuity.staging import Staging
from ...models.text import Text
from ..charts import Chart, Series
from ..columns import FEM, FEM_TITLE, SOURCE
from ..result import Result
from ..tables import Column, Table, plain_rows
from .labels import AGE_TITLE, PIER, days, pier_name


def moment_chart(
    pier: int, ages: Floats, curves: dict[str, Floats], measured: dict[float, float] | None
) -> Chart:
    style = "line" if len(ages) > 1 else "points"
    series = [
        Series(name, ages, moments[:, pier], style, "fem" if name == FEM_TITLE else "analytic")
        for name, moments in curves.items()
    ]
    if measured:
        label = Text("measured", "实测")
        series.append(Series(label, list(measured), list(measured.values()), "points", "measured"))
    name = pier_name(pier)
    return Chart(
        f"restraint-moment-P{pier + 1}",
        Text(f"Restraint moment at {name}", f"{name.zh}约束弯矩"),
        AGE_TITLE,
        Text("Moment, kN·m (sagging positive)", "弯矩，kN·m（下缘受拉为正）"),
        tuple(series),
        log_x=True,
    )


def describe_peaks(bridge: Bridge, ages: Floats, curves: dict[str, Floats]) -> Result:
    def peak(moments: Floats) -> tuple[float, float]:
        size = np.abs(moments).round(3)
        return float(moments[size.argmax()]), float(ages[size.argmax()])

    piers = range(curves[FEM].shape[1])
    rows = [
        (pier + 1, name, *peak(each[:, pier])) for pier in piers for name, each in curves.items()
    ]
    pier, _, moment, age = max(rows[:: len(curves)], key=lambda row: round(abs(row[2]), 1))
    name, sense = (
        pier_name(pier - 1),
        ("sagging", "正弯矩") if moment > 0 else ("hogging", "负弯矩"),
    )
    late = (", the last age analysed", "（即计算的最后龄期）") if age == ages[-1] else ("", "")
    finding = Text(
        f"By OpenSees the restraint moment peaks at {moment:.0f} kN·m ({sense[0]}) over {name}, "
        f"at {days(age)} days{late[0]}.",
        f"按 OpenSees，约束弯矩峰值为 {moment:.0f} kN·m（{sense[1]}），位于 {name.zh}，"
        f"龄期 {days(age)} d{late[1]}。",
    )
    if abs(moment) < 0.05:
        finding = Text("No restraint moment arises.", "不产生约束弯矩。")
    columns = (
        PIER,
        SOURCE,
        Column("moment_kNm", Text("Peak, kN·m", "峰值，kN·m"), 1),
        Column("age_d", AGE_TITLE, 0),
    )
    title = Text("Largest restraint moments", "约束弯矩峰值")
    peaks = Table("restraint_peaks", title, columns, plain_rows(rows), detail=True)
    return Result(bridge=bridge, findings=(finding,), tables=(peaks,))


def describe_prestress(bridge: Bridge, staging: Staging, model: History) -> Result:
    if staging.strands is None:
        return Result(bridge=bridge)
    left = ", ".join(f"{share:.0%}" for share in model.prestress[-1] / staging.strands.force)
    finding = Text(
        f"At {days(model.ages[-1])} days the spans' tendons keep {left} of their force at midspan.",
        f"龄期 {days(model.ages[-1])} d 时，各跨跨中有效预加力为传力时的 {left}。",
    )
    return Result(bridge=bridge, findings=(finding,))
