"""The slab methods against the spring-hinge model."""

from collections.abc import Iterator, Sequence

from ...analytic.girder_effects import girder_effects
from ...analytic.slab_series import JointEffects
from ...models.bridge import Bridge
from ...models.joints import joint_labels
from ...models.loads import LoadCase
from ...models.text import Text
from ...models.traffic import has_jtg_traffic
from ..columns import CASE, GIRDER
from ..comparison import Comparison, compare
from ..decks.check import model_record
from ..decks.factors import compare_factors, traffic_factors
from ..decks.influence_lines import describe_lines
from ..decks.load_cases import compare_case
from ..decks.measured import describe_measured
from ..decks.quantities import DISTRIBUTION_FACTOR
from ..decks.responses import describe_responses
from ..method import Method
from ..result import Result
from ..tables import Column, Table, plain_rows
from .forms import FORMS, averaging_reach
from .quantities import joint_quantities
from .solution import SlabSolution


def check_slabs(bridge: Bridge, methods: Sequence[Method], tolerance: float) -> Result:
    """Load cases, the joints' forces, influence lines and traffic factors."""
    fem = SlabSolution(bridge)
    # With no load case, the model proves its equilibrium under the unit load.
    solved = [fine for fine, _ in fem.solve(bridge.load_cases or [fem.unit_case(0.0)])]
    result = Result(
        bridge=bridge, models=(model_record(solved[0].model, solved),), notes=_notes(fem)
    )
    result += describe_measured(bridge)
    hand_lines = {method: method.influence_lines(bridge) for method in methods}
    for case in bridge.load_cases:
        hand = {m: FORMS[m.name].effects(bridge, case) for m in methods if m.name in FORMS}
        # A user's own method has lines, and nothing to say of the joints.
        slabs = {
            method: hand[method][0] if method in hand else girder_effects(bridge, case, lines)
            for method, lines in hand_lines.items()
        }
        model = fem.effects(case)
        result += compare_case(bridge, case, slabs, model.best, model.rough, tolerance)
        for method, (_, joints) in hand.items():
            compared = _compare_joints(fem, method, case, joints, tolerance)
            result += Result(bridge=bridge, comparisons=tuple(compared))
    result += describe_responses(bridge, solved[: len(bridge.load_cases)])
    result += describe_lines(bridge, hand_lines, fem.lines.best)
    result += compare_factors(
        bridge, hand_lines, fem.lines.best, lambda: fem.lines.rough, tolerance
    )
    return result + _factors_by_load_shape(fem)


def _compare_joints(
    fem: SlabSolution, method: Method, case: LoadCase, hand: JointEffects, tolerance: float
) -> Iterator[Comparison]:
    bridge, joints = fem.bridge, FORMS[method.name].slabs(fem.bridge).joints
    if bridge.in_span_x != bridge.report_x:
        return
    solved = fem.joint_effects(case, bridge.report_x, averaging_reach(bridge, case))
    best, rough = (joint_quantities(each, joints) for each in solved)
    for quantity, values in joint_quantities(hand, joints).items():
        yield compare(
            method.name,
            case.name,
            quantity,
            joint_labels(bridge.require_deck()),
            values,
            best[quantity],
            tolerance,
            coarse_fem=rough[quantity],
            warnings=method.warnings(bridge, case),
        )


def _factors_by_load_shape(fem: SlabSolution) -> Result:
    bridge = fem.bridge
    if not has_jtg_traffic(bridge):
        return Result(bridge=bridge)
    point, sine = (
        traffic_factors(bridge, lines) for lines in (fem.lines.best, fem.moment_shares("sine"))
    )
    key = [key for key in point if key[1] == DISTRIBUTION_FACTOR][:2][-1]
    slabs = zip(bridge.require_deck().labels, sine[key], point[key], strict=True)
    table = Table(
        "factors_by_load_shape",
        Text(
            "OpenSees factors, by the load's shape along the span", "不同纵向荷载形式下的有限元系数"
        ),
        (
            CASE,
            GIRDER,
            Column("sine", Text("Half sine wave", "半波正弦荷载"), 3),
            Column("point", Text("Point load", "集中荷载"), 3),
        ),
        plain_rows((key[0], *slab) for slab in slabs),
        Text(
            "The comparisons use the point load, since a wheel stays more on its own slab than a "
            "sine wave does. The sine wave is what the one-term methods assume, and is near to a "
            "load spread along the span.",
            "对比采用集中荷载的结果：车轮荷载比正弦荷载更多地由所在板承担。"
            "正弦荷载是单项级数法的假定，与沿跨径均布的荷载相近。",
        ),
    )
    return Result(bridge=bridge, tables=(table,))


def _notes(fem: SlabSolution) -> tuple[str, ...]:
    bridge, notes = fem.bridge, []
    if fem.extrapolates:
        notes.append(
            Text(
                "OpenSees values in the comparisons are extrapolated from two meshes; its tables "
                "of effects and reactions come from the finer one.",
                "对比中的有限元值由两套网格外推得到；有限元效应表和反力表取自较细的网格。",
            )
        )
    if bridge.skew_deg:
        notes.append(
            Text(
                "On a skew slab deck the single reactions and end shears depend on the mesh, as "
                "stiff joints meet rigid bearings; do not design from them.",
                "斜交板桥的刚性铰缝与刚性支座相邻，各支座反力和端部剪力随网格变化，不应用于设计。",
            )
        )
    if bridge.in_span_x != bridge.report_x:
        notes.append(
            Text(
                "The section is at a bearing line, so the joints' forces are not compared.",
                "计算截面位于支承线处，故不比较铰缝内力。",
            )
        )
    elif reach := max((averaging_reach(bridge, case) for case in bridge.load_cases), default=0):
        notes.append(
            Text(
                f"Except under sine loads, the joints' forces and slips are weighted means over "
                f"{reach:.2f} m each side of the section; the peak beside a wheel is higher.",
                f"除正弦荷载外，铰缝内力和错动为截面两侧各 {reach:.2f} m 内的加权平均值；"
                "车轮附近的峰值更高。",
            )
        )
    return tuple(notes)
