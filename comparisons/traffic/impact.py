"""JTG D60 impact: each side's frequency, and the lane load's design effects with it."""

from collections.abc import Mapping

from ...analytic.frequency import fundamental_frequency, hogging_frequency
from ...codes.jtg_d60.loads import impact_factor
from ...codes.jtg_d60.traffic import LANE_LOAD
from ...fem.deck_model import DeckModel
from ...fem.frequency import lowest_frequency
from ...models.bridge import Bridge
from ...models.envelope import Envelope
from ...models.text import Text
from ...models.weights import girder_masses
from ..columns import FEM, GIRDER, SOURCE
from ..comparison import Quantity, compare
from ..method import Method
from ..result import Result
from ..tables import Column, Table, plain_rows

FREQUENCY = Quantity("frequency_Hz", Text("fundamental frequency, Hz", "基频，Hz"), 3)


def compare_impact(
    model: DeckModel,
    method: Method,
    fem: Mapping[str, Envelope],
    hand: Mapping[str, Envelope],
    tolerance: float,
) -> Result:
    bridge, masses = model.bridge, girder_masses(model.bridge)
    assert bridge.traffic is not None
    given, by_hand = bridge.traffic.impact_factor, fundamental_frequency(bridge)
    sides = {method.name: hand[LANE_LOAD], FEM: fem[LANE_LOAD]}
    if masses is None or by_hand is None:
        if given is None:
            return Result(bridge=bridge, notes=(_NO_WEIGHT,))
        return Result(bridge=bridge, tables=(_table(bridge, sides, [given] * 2, given),))

    frequencies = by_hand, lowest_frequency(model, masses)
    case, deck = Text("impact", "冲击"), [Text("deck", "全桥")]
    comparison = compare(method.name, case, FREQUENCY, deck, [by_hand], frequencies[1:], tolerance)
    notes: list[str] = []
    if given is None:
        factors = [impact_factor(frequency) for frequency in frequencies]
        hogging = impact_factor(hogging_frequency(bridge) or 0.0)
        notes += [_CONTINUOUS] if len(bridge.spans_m) > 1 else []
    else:
        factors, hogging = [given] * 2, given
    notes += [] if bridge.traffic.deck_weight_kN_per_m else [_bare_weight(bridge)]
    table = _table(bridge, sides, factors, hogging)
    return Result(bridge=bridge, comparisons=(comparison,), notes=tuple(notes), tables=(table,))


def _table(
    bridge: Bridge, sides: Mapping[str, Envelope], factors: list[float], hogging: float
) -> Table:
    columns = [
        SOURCE,
        GIRDER,
        Column("impact_factor", "μ", 3),
        Column("moment_kNm", Text("Sagging, kN·m", "正弯矩，kN·m"), 1),
        Column("shear_kN", Text("Shear, kN", "剪力，kN"), 1),
        Column("reaction_kN", Text("Reaction, kN", "反力，kN"), 1),
        Column("hogging_impact_factor", Text("μ, hogging", "负弯矩 μ"), 3),
        Column("hogging_moment_kNm", Text("Hogging, kN·m", "负弯矩，kN·m"), 1),
    ][: 6 if len(bridge.spans_m) == 1 else None]
    rows = []
    for (source, envelope), factor in zip(sides.items(), factors, strict=True):
        for girder, label in enumerate(bridge.require_deck().labels):
            static = (
                envelope.extreme("moment_kNm")[girder].max(),
                envelope.largest("shear_kN")[girder],
                envelope.extreme("reaction_kN")[girder].max(),
            )
            least = (1 + hogging) * envelope.extreme("moment_kNm", "min")[girder].min()
            row = source, label, factor, *((1 + factor) * each for each in static), hogging, least
            rows.append(row[: len(columns)])
    title = Text("Lane load with impact, unfactored", "计入冲击的车道荷载效应标准值")
    return Table("lane_load_with_impact", title, tuple(columns), plain_rows(rows))


def _bare_weight(bridge: Bridge) -> Text:
    weight = bridge.concrete.unit_weight_kN_per_m3
    return Text(
        f"The frequency counts the girders and diaphragms alone, at {weight:g} kN/m³, which "
        "overstates impact; set traffic.deck_weight_kN_per_m to count the surfacing.",
        f"基频仅计主梁与横隔梁自重（{weight:g} kN/m³），冲击系数偏大；"
        "可设置 traffic.deck_weight_kN_per_m 计入桥面系。",
    )


_NO_WEIGHT = Text(
    "Impact is left out, as the deck's weight is unknown; give section.A_m2, "
    "traffic.deck_weight_kN_per_m or traffic.impact_factor.",
    "缺少桥梁自重，未计算冲击系数；请给出 section.A_m2、traffic.deck_weight_kN_per_m "
    "或 traffic.impact_factor。",
)
_CONTINUOUS = Text(
    "Impact on hogging moments takes f₂ = 23.651/(2πl²) √(EI/m) on both sides, which is "
    "unconfirmed. Other effects take the true fundamental frequency, which is lower than the "
    "estimate in the code's commentary; traffic.impact_factor overrides both.",
    "负弯矩冲击系数两种方法均按 f₂ = 23.651/(2πl²) √(EI/m) 计算，此式未经原文核实；"
    "其余效应采用结构真实基频，低于条文说明的估算值；可用 traffic.impact_factor 直接指定。",
)
