"""What was assumed, fitted or taken second-hand on the way from the file to the laws."""

from collections.abc import Iterator

from ...analytic.restraint.bilinear import SUSTAINED_AFTER_D
from ...codes.creep.fitted import Hyperbola
from ...codes.creep.jtg3362 import HIGHEST_FCM_MPA
from ...codes.creep.materials import fitted_creep, fitted_shrinkage
from ...codes.creep.programme import staging_of, table_of, tensile_strength
from ...models.arrays import Floats
from ...models.bridge import Bridge
from ...models.continuity.members import Member, members_of
from ...models.continuity.staging import Staging
from ...models.text import Text
from ...models.units import KPA_PER_MPA, M2_PER_MM2
from .labels import PARTS


def input_notes(bridge: Bridge) -> Iterator[str]:
    table, members = table_of(bridge), members_of(bridge)
    for member, name in zip(members, PARTS, strict=False):
        yield from _law_notes(member, name)
    for series in table.measured:
        yield from series.file_notes
    yield from _strength_note(members[-1])
    if steel := staging_of(bridge).reinforcement:
        yield Text(
            f"Should a joint crack, the cracks are taken to spread {steel.length / 2:.3g} m each "
            f"side of the pier, and β₂ to fall to 0.5 by {SUSTAINED_AFTER_D:g} days after "
            "continuity (assumed).",
            f"接缝开裂时，假定开裂区为墩顶两侧各 {steel.length / 2:.3g} m，"
            f"β₂ 在体系转换后 {SUSTAINED_AFTER_D:g} d 降至 0.5。",
        )
    if len(bridge.sections) > 1:
        yield Text(
            f"Restraint moments are those of G{table.girder} alone (continuity.girder).",
            f"约束弯矩仅针对 G{table.girder} 单梁；可用 continuity.girder 另选。",
        )
    if geometry := bridge.sections[table.girder - 1].geometry:
        if geometry.topping:
            yield Text(
                "For restraint moments, [continuity.deck] stands in place of section.topping.",
                "计算约束弯矩时以 [continuity.deck] 代替 section.topping。",
            )
        if geometry.steel:
            yield Text(
                "The steel in section.shape counts as concrete, and creeps with it. Leave out of "
                "it the strands that [continuity.prestress] gives.",
                "section.shape 中的钢筋按换算混凝土计并随之徐变；"
                "[continuity.prestress] 中已给出的钢束不应重复计入。",
            )


def bare_joint_notes(staging: Staging, ages: Floats, reached: Floats) -> tuple[Text, ...]:
    """What is assumed if a joint cracks before its slab has cured, since the file cannot say.

    `reached` is the greatest stress over strength so far, `[age, pier, face]`.
    """
    slab, steel = staging.late_deck, staging.reinforcement
    if not (slab and steel and (reached[ages < slab.start] > 1).any()):
        return ()
    area, width = steel.top.steel / M2_PER_MM2, steel.top.width
    inset = steel.bottom.steel_height
    return (
        Text(
            f"Assumed: where a joint cracks before the slab has cured, all "
            f"{area:.0f} mm² of continuity.joint.top_steel_mm2 already cross it, {inset:g} m below "
            f"the girder's top, and that top is {width:g} m wide (top_width_m). If some of that "
            "steel lies in the slab, both models overstate the hogging moment that the joint "
            "keeps, and understate the sagging in the spans. If all of it does, the joint is "
            "nearly a hinge.",
            f"假定输入：接缝在现浇层硬化前开裂时，"
            f"continuity.joint.top_steel_mm2 的 {area:.0f} mm² 钢筋已全部穿过接缝，"
            f"位于预制梁顶以下 {inset:g} m，且梁顶宽 {width:g} m（top_width_m）。"
            "若部分钢筋位于现浇层内，两种模型均高估接缝保留的负弯矩、低估跨内正弯矩；"
            "若全部位于现浇层内，接缝接近于铰。",
        ),
    )


def _law_notes(member: Member, name: Text) -> Iterator[str]:
    mix = member.mix
    laws = [law for law in (mix.creep, mix.shrinkage, mix.modulus) if law]
    for law in laws:
        yield from law.file_notes
    if mix.creep.model == "tests":
        yield _fit_note(name, Text("creep coefficient", "徐变系数"), fitted_creep(member), "")
    if mix.shrinkage.model == "tests":
        yield _fit_note(name, Text("shrinkage", "收缩应变"), fitted_shrinkage(member), " με")
    if mix.modulus and mix.modulus.model == "tests":
        yield Text(
            f"For restraint moments, the {name}'s measured moduli stand in place of its E.",
            f"计算约束弯矩时，{name.zh}弹性模量采用实测值。",
        )
    if mix.modulus and mix.modulus.model in ("ACI 209", "JTG 3362"):
        yield Text(
            f"The growth of the modulus under {mix.modulus.model} is unconfirmed.",
            f"{mix.modulus.model} 的弹性模量增长规律未经核实。",
        )
    used = {mix.creep.model, mix.shrinkage.model}
    for code in sorted(used & {"ACI 209", "JTG 3362"}):
        yield Text(f"The laws of {code} are second-hand.", f"{code} 的收缩徐变公式系转引。")
    if "JTG 3362" in used and member.fcm > HIGHEST_FCM_MPA:
        yield Text(
            f"JTG 3362 states its formulas up to C50; the {name}'s are carried on to its strength.",
            f"JTG 3362 的公式适用于 C50 及以下；{name.zh}按其实际强度外推。",
        )
    if mix.fcm_MPa is None and used & {"EC2", "MC2010", "JTG 3362"}:
        source = (
            Text("modulus", "弹性模量") if member.strength_is_guessed else Text("grade", "强度等级")
        )
        yield Text(
            f"Assumed: the {name}'s mean strength is {member.fcm:.1f} MPa, from its {source}; "
            f"{member.key}.fcm_MPa overrides it.",
            f"假定输入：{name.zh}平均抗压强度按{source.zh}取 {member.fcm:.1f} MPa；"
            f"可用 {member.key}.fcm_MPa 另行指定。",
        )


def _fit_note(name: Text, what: Text, curve: Hyperbola, unit: str) -> Text:
    final, scatter = f"{curve.final:.4g}{unit}", f"{curve.scatter:.2g}{unit}"
    return Text(
        f"The {name}'s {what} is fitted to tests (RMS error {scatter}) and tends to {final}. They "
        f"reach {curve.covered:.0%} of that; the rest is extrapolated, and nothing is corrected "
        "for the specimens' size or climate.",
        f"{name.zh}{what.zh}由试验拟合（均方根误差 {scatter}），终值 {final}；"
        f"试验仅覆盖终值的 {curve.covered:.0%}，其余为外推，且未作试件尺寸和环境修正。",
    )


def _strength_note(joint: Member) -> Iterator[str]:
    if joint.mix.tensile_strength_MPa:
        return
    source = Text("EC2's mean for its strength", "按抗压强度取 EC2 平均值")
    if joint.concrete.grade:
        source = Text("the grade's ftk, unconfirmed", "取该等级的 ftk，未经核实")
    elif joint.strength_is_guessed:
        source = Text("a guess from the modulus", "由弹性模量估算")
    strength = tensile_strength(joint) / KPA_PER_MPA
    yield Text(
        f"Assumed: the joints' tensile strength is {strength:.2f} MPa at 28 days ({source}); "
        f"{joint.key}.tensile_strength_MPa overrides it.",
        f"假定输入：接缝混凝土 28 d 抗拉强度为 {strength:.2f} MPa（{source.zh}）；"
        f"可用 {joint.key}.tensile_strength_MPa 另行指定。",
    )
