"""What a design review assumed, could not confirm, or left out."""

from collections.abc import Iterator

import numpy as np

from ...codes.bs5400.temperature import FIGURE_SURFACING_M
from ...models.bridge import Bridge
from ...models.review import Review, Temperature
from ...models.review_girder import Prestress
from ...models.text import Text


def review_notes(bridge: Bridge, review: Review) -> Iterator[str]:
    yield Text(
        "Braking, skidding, wind and bearing restraint reach both sides by one hand method: "
        "a rigid cross-section on square bearing lines, held lengthwise at line "
        f"{review.fixed_bearing_line}.",
        "制动力、滑移力、风荷载与支座约束力在两侧均按同一手算方法计入：横截面刚性、支承线正交，"
        f"纵向固定于第 {review.fixed_bearing_line} 条支承线。",
    )
    yield Text(
        "Bearing friction (combination 5), settlement and removal of surfacing are left out.",
        "未计支座摩阻（组合 5）、基础沉降及铺装层移除。",
    )
    if keys := uncombined(bridge):
        yield Text(
            f"Left out of the BS 5400 combinations and member checks: {' and '.join(keys)}.",
            f"BS 5400 荷载组合与构件验算未计入：{'、'.join(keys)}。",
        )
    yield from _stages(bridge, review)
    yield from _defaults(bridge, review)
    if review.wind:
        yield Text(
            "Unconfirmed: the longitudinal wind, and which winds act together (BS 5400-2 5.3.4 to "
            "5.3.6).",
            "未经核实：纵向风荷载及各向风荷载的组合（BS 5400-2 第 5.3.4 至 5.3.6 条）。",
        )
    if review.temperature:
        yield from _temperature(review, review.temperature)
    if review.prestress:
        yield from _sections(bridge, review)
        yield from _readings(review.prestress)
    yield from _missing(review)


def uncombined(bridge: Bridge) -> list[str]:
    """The keys of the file's own loads, for which the standard has no factors."""
    vehicles = bridge.traffic and bridge.traffic.vehicles
    given = {"traffic.vehicles": vehicles, "load_cases": bridge.load_cases}
    return [key for key, loads in given.items() if loads]


def _readings(prestress: Prestress) -> Iterator[str]:
    yield Text(
        "The text of BS 5400-4 was not seen. Unconfirmed: clause numbers, the steel's curves, "
        "the 1.15 margin in flexure, link spacing, dt, vtmin, vtu, torsion bars, and the stress "
        "limits for tendons, for pretensioning and at transfer.",
        "未查阅 BS 5400-4 原文。未经核实：条文编号、钢材应力应变曲线、抗弯 1.15 倍富余、"
        "箍筋间距、dt、vtmin、vtu、抗扭纵筋，以及预应力筋、先张构件与传力阶段的应力限值。",
    )
    yield Text(
        "Two unconfirmed rules take their safer reading: tension at transfer is limited to 1 MPa "
        "in class 2 as well, and the longitudinal steel for shear is additional to that for "
        "flexure.",
        "两条未经核实的规定按偏安全的理解取用：2 级构件传力阶段拉应力同样以 1 MPa 为限；"
        "抗剪纵筋在抗弯所需钢筋之外另计。",
    )
    if prestress.pretensioned:
        yield Text(
            "Assumed: strands end at the bearing line, and at ULS bond anchors their prestress in "
            "one transmission length and a third as much in each further one. Stresses are "
            "checked with the full prestress: cracking within that length is not checked.",
            "假定先张钢绞线止于支承线；承载能力极限状态下，粘结在一个传递长度内锚固有效预应力，"
            "此后每个传递长度再增加其三分之一。应力按全部预应力验算，未验算传递长度内的开裂。",
        )


def _stages(bridge: Bridge, review: Review) -> Iterator[str]:
    if review.made_continuous:
        yield Text(
            "Creep brings 1 − e^−φ of the restraint to dead load and prestress (unconfirmed). The "
            "joints over the piers have bars only: their crack widths are not checked, and their "
            "shear is checked by the prestressed rules with no prestress.",
            "徐变使自重与预应力产生 1 − e^−φ 倍的一次成桥约束效应（未经核实）。"
            "墩顶接头仅有普通钢筋：未验算其裂缝宽度，抗剪按预应力为零的预应力构件公式验算。",
        )
    elif len(bridge.spans_m) > 1:
        yield Text(
            "The deck is taken as cast and stressed continuous; for girders that are joined later, "
            "set review.made_continuous.",
            "按一次成桥、连续张拉计算；先简支后连续时请设置 review.made_continuous。",
        )
    if review.prestress:
        yield Text(
            "Dead load and prestress act on the whole section. If the slab is cast later, check "
            "the bare girder as well: its stresses may be higher.",
            "自重与预应力均按全截面承担；桥面板后浇时裸梁应力可能更大，应另行验算。",
        )


def _sections(bridge: Bridge, review: Review) -> Iterator[str]:
    if review.end_length_m:
        yield Text(
            "The last section inside an end block is checked with the thin web, and its "
            "stresses with the thick one too.",
            "梁端加厚段内最后一个截面按薄腹板验算，其应力另按加厚截面验算。",
        )
    if _is_closed(bridge, review):
        yield Text(
            "The section is far stiffer in torsion than its rectangles, as a box or a hollow slab "
            "is: the torsion checks, which are for open sections, are too severe for it.",
            "截面抗扭刚度远大于各矩形之和（如箱梁、空心板）：按开口截面进行的抗扭验算过于保守。",
        )
    if bridge.cracks or any(section.stiffness_factor != 1 for section in bridge.sections):
        yield Text(
            "Cracks and stiffness factors change the effects, but resistances are those of sound "
            "girders.",
            "裂缝与刚度系数仅影响荷载效应，抗力仍按完好主梁计算。",
        )


def _is_closed(bridge: Bridge, review: Review) -> bool:
    """Whether J is over twice Σ hmax hmin³ / 3, which is the most that open rectangles give."""
    stack = review.stack(len(bridge.sections))
    short, long = np.minimum(stack.widths, stack.depths), np.maximum(stack.widths, stack.depths)
    given = np.array([section.torsion_constant for section in bridge.sections])
    return bool((given > 2 * (long * short**3).sum(axis=1) / 3).any())


def _defaults(bridge: Bridge, review: Review) -> Iterator[str]:
    tables = {
        "concrete": (bridge.concrete, ["unit_weight_kN_per_m3"]),
        "review": (review, ["surfacing_kN_per_m3", "bearing_stiffness_kN_per_m"]),
        "review.temperature": (review.temperature, ["expansion_per_C"]),
        "review.prestress": (review.prestress, ["fy_MPa", "Ep_MPa", "ducts_m"]),
    }
    taken = [
        f"{name}.{key} = {getattr(table, key):g}"
        for name, (table, keys) in tables.items()
        for key in keys
        if table and key not in table.model_fields_set
    ]
    if taken:
        yield Text(
            f"The review assumes {', '.join(taken)}.", f"审查采用假定值：{'，'.join(taken)}。"
        )


def _temperature(review: Review, given: Temperature) -> Iterator[str]:
    if given.heating and given.cooling:
        return
    yield Text(
        "Unconfirmed: the temperature difference of BS 5400-2 figure 9, for 100 mm of surfacing.",
        "未经核实：BS 5400-2 图 9 的梯度温度（铺装厚 100 mm）。",
    )
    if review.surfacing_m < FIGURE_SURFACING_M:
        yield Text(
            "Thinner surfacing gives a larger temperature difference than was used; give "
            "review.temperature.heating and cooling.",
            "铺装较薄时梯度温度大于所用值；请给出 review.temperature.heating 与 cooling。",
        )


def _missing(review: Review) -> Iterator[str]:
    transfer = review.prestress is None or review.prestress.transfer
    for key, given, en, zh in (
        ("wind", review.wind, "combination 2", "组合 2"),
        ("temperature", review.temperature, "combination 3", "组合 3"),
        ("shrinkage", review.shrinkage, "creep and shrinkage", "收缩徐变效应"),
        ("superimposed", review.superimposed, "parapets and services", "护栏与管线荷载"),
        ("prestress", review.prestress, "prestress and the member checks", "预应力与构件验算"),
        ("prestress.transfer", transfer, "the stresses at transfer", "传力阶段应力"),
    ):
        if not given:
            yield Text(
                f"Left out, for want of review.{key}: {en}.", f"因未给出 review.{key}，未计{zh}。"
            )
