"""The loading plan as findings, tables and charts."""

import numpy as np

from ...codes.jtg_j21 import EFFICIENCY_RANGES
from ...fem.single_beam import BeamResponse
from ...models.bridge import Bridge
from ...models.text import Text
from ...models.units import MICRO, MM_PER_M
from ..charts import Chart, Series
from ..columns import FEM, SOURCE
from ..result import Result
from ..tables import Column, Table, plain_rows
from .plan import Plan

_LOAD = Column("load_kN", Text("Load, kN", "荷载，kN"), 1)
_MOMENT = Column("moment_kNm", Text("Moment, kN·m", "弯矩，kN·m"), 1)
_EFFICIENCY = Column("efficiency", Text("Efficiency", "荷载效率"), 3)
_PURPOSES = {"acceptance": "验收性", "appraisal": "鉴定性"}


def describe_plan(bridge: Bridge, plan: Plan, tested: BeamResponse, fem_control: float) -> Result:
    return judge_efficiency(bridge, plan, plan.efficiency) + Result(
        bridge=bridge,
        findings=(_loading(plan), _against_conventional(plan)),
        tables=(_moments(plan, fem_control), _stages(plan, tested)),
        charts=(_plan_chart(plan), _deflection_chart(plan, tested)),
    )


def judge_efficiency(bridge: Bridge, plan: Plan, efficiency: float) -> Result:
    purpose = plan.test.purpose
    low, high = EFFICIENCY_RANGES[purpose]
    inside = low <= round(efficiency, 3) <= high
    sentence = Text(
        f"The load efficiency of {efficiency:.3f} is {'within' if inside else 'outside'} the "
        f"{low:g} to {high:g} allowed in an {purpose} test (JTG/T J21-01-2015, second-hand).",
        f"荷载效率 {efficiency:.3f} {'在' if inside else '不在'}{_PURPOSES[purpose]}试验允许的 "
        f"{low:g}～{high:g} 范围内（JTG/T J21-01-2015，转引）。",
    )
    if inside:
        return Result(bridge=bridge, findings=(sentence,))
    return Result(bridge=bridge, failures=(sentence,))


def weaker_when_finished(plan: Plan) -> list[str]:
    bare, finished = (1 / each.soffit_strain_per_moment for each in (plan.bare, plan.finished))
    if finished >= bare * (1 - 1e-9):
        return []
    less = 100 * (1 - finished / bare)
    return [
        Text(
            f"The finished section is weaker at the soffit than the bare one: its EI/y is "
            f"{less:.1f}% less, though a topping should raise it. Check both sections before "
            "loading, as this puts the control moment above the conventional sum.",
            f"成桥截面的梁底抗弯能力弱于裸梁截面：EI/y 反而小 {less:.1f}%，而铺装层本应使其增大。"
            "控制弯矩因此高于常规叠加值，加载前应核对两个截面。",
        )
    ]


def _loading(plan: Plan) -> Text:
    load, length, span, label = plan.load, plan.rig.length, plan.rig.span, plan.test.label
    if plan.rig.stacked:
        en = f"stack {load:.1f} kN over the middle {length:g} m ({load / length:.2f} kN/m)"
        zh = f"在跨中 {length:g} m 范围内均匀堆载 {load:.1f} kN（{load / length:.2f} kN/m）"
    elif length:
        en = f"apply {load / 2:.1f} kN by each of two jacks {length:g} m apart"
        zh = f"用两台间距 {length:g} m 的千斤顶各加载 {load / 2:.1f} kN"
    else:
        en, zh = f"apply {load:.1f} kN by one jack at midspan", f"在跨中用千斤顶加载 {load:.1f} kN"
    return Text(
        f"With {label} on a span of {span:g} m, {en}.", f"{label} 试验跨径 {span:g} m，{zh}。"
    )


def _against_conventional(plan: Plan) -> Text:
    control, usual, reached = plan.control, plan.conventional, plan.conventional / plan.control
    return Text(
        f"The control moment is {control:.1f} kN·m. The conventional sum, {usual:.1f} kN·m, "
        f"would really reach an efficiency of {reached:.3f}.",
        f"控制弯矩为 {control:.1f} kN·m；"
        f"常规叠加值 {usual:.1f} kN·m 的实际荷载效率为 {reached:.3f}。",
    )


def _moments(plan: Plan, fem_control: float) -> Table:
    moments = {
        Text("strain-equivalent", "应变等效"): plan.control,
        Text("conventional", "常规叠加"): plan.conventional,
        FEM: fem_control,
    }
    live, surfacing = plan.live.value, plan.surfacing
    return Table(
        "control_moments",
        Text("Control moment", "控制弯矩"),
        (SOURCE, _MOMENT, _LOAD, _EFFICIENCY),
        plain_rows((by, M, M / plan.lever, M / plan.control) for by, M in moments.items()),
        Text(
            f"From a live moment of {live:.1f} kN·m with impact, and {surfacing:.1f} kN·m of "
            "surfacing.",
            f"活载弯矩（含冲击）{live:.1f} kN·m，二期恒载弯矩 {surfacing:.1f} kN·m。",
        ),
    )


def _stages(plan: Plan, tested: BeamResponse) -> Table:
    strain, deflection = tested.strain(tested.middle), tested.deflection(tested.middle)
    per_load = np.array(
        [1.0, plan.lever, plan.lever / plan.control, strain * MICRO, deflection * MM_PER_M]
    )
    return Table(
        "loading_stages",
        Text("Loading stages and expected readings", "分级加载与预期读数"),
        (
            Column("stage", Text("Stage", "加载级")),
            _LOAD,
            _MOMENT,
            _EFFICIENCY,
            Column("soffit_microstrain", Text("Soffit strain, με", "梁底应变，με"), 1),
            Column("deflection_mm", Text("Deflection, mm", "挠度，mm"), 2),
        ),
        plain_rows((name, *load * per_load) for name, load in plan.stage_loads.items()),
        Text(
            "Loads are totals. Readings are from OpenSees, at midspan, with the gauges zeroed "
            "under the beam's own weight.",
            "荷载为累计值。读数为跨中处的有限元结果，仪表在梁体自重下调零。",
        ),
    )


def _plan_chart(plan: Plan) -> Chart:
    rig, (start, end) = plan.rig, plan.rig.ends
    places = sorted({start, end})
    series = [Series("", [0.0, rig.span], [0.0, 0.0], role="fem")]
    for name, load in plan.stage_loads.items():
        if rig.stacked:
            height = load / rig.length
            series.append(Series(name, [start, start, end, end], [0, height, height, 0]))
        else:
            series.append(Series(name, places, [load / len(places)] * len(places), "points"))
    if not rig.stacked:
        series.append(Series(Text("jacks", "千斤顶"), places, [0.0] * len(places), "wheels", "fem"))
    series.append(Series(Text("supports", "支点"), [0.0, rig.span], [0.0, 0.0], "points", "fem"))
    stack, jacks = (
        Text("Stacked load, kN/m", "堆载集度，kN/m"),
        Text("Each jack, kN", "单顶荷载，kN"),
    )
    return Chart(
        "loading-plan",
        Text("Loading plan", "加载布置"),
        "x, m",
        stack if rig.stacked else jacks,
        tuple(series),
    )


def _deflection_chart(plan: Plan, tested: BeamResponse) -> Chart:
    x = np.linspace(0.0, plan.rig.span, 41)
    shape = np.array([tested.deflection(place) for place in x]) * MM_PER_M
    return Chart(
        "expected-deflections",
        Text("Expected deflection at each stage", "各级荷载下的预期挠度"),
        "x, m",
        Text("Deflection, mm", "挠度，mm"),
        tuple(Series(name, x, load * shape) for name, load in plan.stage_loads.items()),
        y_down=True,
    )
