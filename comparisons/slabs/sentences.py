"""A joint diagnosis in plain sentences, the most important first."""

from collections.abc import Iterable, Iterator

from ...models.text import Text
from ..decks.measured import CREDIBLE_RATIOS
from .estimates import JointEstimate
from .explanations import Hypothesis
from .fit import Fit, fits, variance_factor
from .gauges import Gauge
from .judgement import Judgement

# A loss this large could go unseen at a joint that the test says little about.
_POORLY_TESTED = 0.5


def _named(joints: Iterable[int]) -> Text:
    labels = [f"J{joint + 1}" for joint in sorted(joints)]
    return Text(", ".join(labels), "、".join(labels))


def _either(gauges: list[Gauge]) -> Text:
    return Text(*(word.join(gauge.label for gauge in gauges) for word in (" or ", " 或 ")))


def _account(explanation: Hypothesis) -> Text:
    joints, gauge, parts = _named(explanation.joints), explanation.gauge, []
    if gauge:
        parts.append(Text(f"a bad gauge at {gauge.label}", f"{gauge.label} 测点失准"))
    if joints:
        parts.append(Text(f"damage at {joints}", f"{joints.zh} 损伤"))
    if not parts:
        return Text("noise alone", "仅为测量误差")
    return Text(" with ".join(parts), "且 ".join(part.zh for part in parts))


def damage_sentences(judgement: Judgement, estimates: list[JointEstimate]) -> Iterator[str]:
    """One for each damaged joint, with its caveat in the same breath."""
    for joint in judgement.damaged:
        label, each, caveat = f"J{joint + 1}", estimates[joint], Text("", "")
        if gauges := _either(judgement.resting.get(joint, [])):
            caveat = Text(
                f" Without the gauge {gauges}, that could not be shown.",
                f"若剔除 {gauges.zh} 测点，则无法得出此结论。",
            )
        slip, low, high = each.slip
        yield Text(
            f"{label} is damaged: it slips {slip:.3f} mm ({low:.3f} to {high:.3f}) in case "
            f"{each.case}, and has lost {each.lost[0]:.0%} of its load transfer.{caveat}",
            f"{label} 已损伤：工况 {each.case} 下错动 {slip:.3f} mm（{low:.3f}～{high:.3f}），"
            f"传力损失 {each.lost[0]:.0%}。{caveat.zh}",
        )


def unsettled_sentences(judgement: Judgement) -> Iterator[str]:
    """Why the deck cannot pass, although no further joint can be called damaged."""
    if not fits(judgement.whole):
        yield Text(
            "The fit to all the readings is rejected, so this test does not clear the deck.",
            "对全部读数的拟合未通过检验，本次试验不能证明铰缝完好。",
        )
    if accounts := [_account(each) for each in judgement.rivals]:
        yield Text(
            f"The readings cannot tell these apart: {'; '.join(accounts)}. No joint that one of "
            "them clears is flagged. Check each gauge named, and test again.",
            f"读数无法区分以下解释：{'；'.join(each.zh for each in accounts)}。"
            "凡被其中任一解释排除的铰缝均不判为损伤。请校核上述测点后复测。",
        )
    if joints := _named(judgement.unplaced):
        yield Text(
            f"The readings point to damage at or beside {joints}, but cannot show which joint "
            "slips, or whether one has only lost its moment.",
            f"读数表明 {joints.zh} 或其附近存在损伤，但无法确定哪一条铰缝错动，"
            "或是否仅丧失传递弯矩的能力。",
        )


def doubt_sentences(judgement: Judgement, estimates: list[JointEstimate]) -> Iterator[str]:
    for joint, gauges in judgement.resting.items():
        either = _either(gauges)
        yield Text(
            f"One bad gauge at {either} could leave J{joint + 1} sound, with the fault in that "
            "gauge or at another joint; check each such gauge before any repair.",
            f"若 {either.zh} 测点失准，则 J{joint + 1} 可能完好，问题出在该测点或其他铰缝；"
            "维修前请先校核上述测点。",
        )
    if judgement.masked:
        joints = _named(judgement.masked)
        yield Text(
            f"Slip at {joints} would improve the fit, but so would an error in the slabs' torsion "
            "constant or in the moment that the joints pass.",
            f"{joints.zh} 发生错动可改善拟合，但板的抗扭惯性矩或铰缝传递的弯矩有误也有同样效果。",
        )
    if not (judgement.damaged or judgement.unplaced or judgement.rivals):
        yield Text(
            "The readings do not show any joint to be damaged.", "读数未能证实任何铰缝损伤。"
        )
    blind = [
        joint
        for joint, each in enumerate(estimates)
        if joint not in judgement.damaged and (each.detectable or 1) > _POORLY_TESTED
    ]
    if blind:
        yield Text(
            f"This test says little about {_named(blind)}: half of the load transfer could be lost "
            "there unseen.",
            f"本次试验难以评定 {_named(blind).zh}：即使传力损失一半也可能无法发现。",
        )


def fit_sentences(judgement: Judgement, intact: Fit) -> Iterator[str]:
    """`intact` is the fit of the intact deck to every reading."""
    whole, best = judgement.whole, judgement.best
    figures = Text(
        f"χ² = {whole.chi_squared:.1f} on {whole.freedom} degrees of freedom, against "
        f"{intact.chi_squared:.1f} for the intact deck",
        f"χ² = {whole.chi_squared:.1f}，自由度 {whole.freedom}；完好桥为 {intact.chi_squared:.1f}",
    )
    if whole.freedom < 1:
        yield Text(
            "There are too few readings to check the fit; add load cases or gauges.",
            "读数过少，无法检验拟合优度；请增加工况或测点。",
        )
    elif fits(whole):
        yield Text(
            f"The model fits the readings within their noise: {figures}.",
            f"模型与读数在测量误差范围内吻合：{figures.zh}。",
        )
    else:
        yield Text(
            f"No pattern of joint damage explains these readings within their noise: {figures}.",
            f"任何铰缝损伤分布都不能在测量误差范围内解释这些读数：{figures.zh}。",
        )
    if gauge := judgement.suspect:
        share = 1 - best.chi_squared / whole.chi_squared
        without = judgement.fitter.only([]).chi_squared
        what = "joint" if gauge.slip else "slab"
        yield Text(
            f"The gauge on {what} {gauge.member + 1}, {gauge.label}, accounts for "
            f"{'most' if share > 0.5 else 'much'} of the misfit ({share:.0%}): without it "
            f"χ² falls to {best.chi_squared:.1f}, and the intact deck has χ² = {without:.1f}. "
            "The verdicts leave it out. Recheck that gauge "
            f"and its mount, the {what} and its bearings, and where the wheels stood.",
            f"{gauge.label} 测点占残差平方和的 {share:.0%}：剔除后 χ² 降至 {best.chi_squared:.1f}，"
            f"完好桥的 χ² = {without:.1f}。"
            "各项结论均不采用该测点。请复查该测点及其支架、所在构件及其支座，以及车轮的实际位置。",
        )
    if not fits(best):
        factor = variance_factor(best) ** 0.5
        yield Text(
            f"The readings that are used scatter {factor:.1f} times as much as their stated noise, "
            "so the intervals and verdicts allow for that. Recheck the noise, the loads and the "
            "section.",
            f"所用读数的离散程度为给定标准差的 {factor:.1f} 倍，置信区间和结论已按此放宽。"
            "请复核测量误差、荷载和截面参数。",
        )
    advice = Text("", "")
    if not CREDIBLE_RATIOS[0] <= best.scale <= CREDIBLE_RATIOS[1]:
        advice = Text(
            " That is not plausible; check the units of the readings, the loads and the section.",
            "此比值不合理，请检查读数、荷载和截面参数的单位。",
        )
    yield Text(
        f"The deck moves {best.scale:.2f} times as much as the file's stiffness gives.{advice}",
        f"实测变位为按输入刚度计算值的 {best.scale:.2f} 倍。{advice.zh}",
    )
