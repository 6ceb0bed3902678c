"""Whether the joints will crack, and when."""

import numpy as np

from ...analytic.restraint.bilinear import Restraint
from ...analytic.restraint.joint import joint_stresses
from ...codes.creep.programme import table_of
from ...fem.staged.history import Life
from ...models.arrays import Floats
from ...models.bridge import Bridge
from ...models.continuity.members import members_of
from ...models.continuity.staging import Staging
from ...models.text import Text
from ...models.units import KPA_PER_MPA
from ..charts import Chart, Series
from ..result import Result
from ..tables import Column, Table, plain_rows
from .labels import AGE, AGE_TITLE, PIER, days, pier_name
from .risk import first_crack
from .spans import span_finding, span_table, span_tensions

_FACES = Text("top", "顶缘"), Text("bottom", "底缘")
_LATE_FACES = Text("slab's top", "现浇层顶缘"), _FACES[1], Text("girder's top", "预制梁顶缘")
# EC2's lower characteristic tensile strength over the mean.
_NEAR = 0.7
_STRENGTH = Text("tensile strength", "抗拉强度")
_SLAB_STRENGTH = Text("slab's tensile strength", "现浇层抗拉强度")
_UNCRACKED = Text(
    "Every moment is that of uncracked joints. A [continuity.joint] table with "
    "cracking = true lets cracks relieve them.",
    "各弯矩均按接缝未开裂计算；给出 [continuity.joint] 并设 cracking = true "
    "可计入开裂引起的弯矩释放。",
)
_NO_TRAFFIC = Text(
    "From OpenSees with the joints uncracked; tension is positive. Traffic and temperature are "
    "not included.",
    "按接缝未开裂的 OpenSees 模型计算，受拉为正；未计入汽车荷载和温度作用。",
)
_REDISTRIBUTED = Text(
    f"{_NO_TRAFFIC} The ages also count the moment that cracks redistribute, so a face may be at "
    "risk with a ratio below 1.",
    f"{_NO_TRAFFIC.zh}最早开裂龄期另计入开裂引起的弯矩重分布，"
    "故应力与强度之比小于 1 时也可能开裂。",
)


def judge_cracking(
    bridge: Bridge, staging: Staging, life: Life, hand_ages: Floats, bilinear: Restraint
) -> Result:
    """Over the whole service life. A face is at risk if it cracks with or without other cracks."""
    joined = life.uncracked.ages >= staging.continuity
    ages, stresses = life.uncracked.ages[joined], life.uncracked.joint_stresses[joined]
    strengths, faces = staging.face_strengths(ages), _LATE_FACES if staging.late_deck else _FACES
    ratios = stresses / strengths[:, None]
    hand = joint_stresses(staging, hand_ages, bilinear.uncracked)
    hand /= staging.face_strengths(hand_ages)[:, None]

    risks, cracking, redistributed = [], (), False
    for pier, face in np.ndindex(staging.piers, len(faces)):
        age, brought_on = first_crack(ages, ratios, life.model.reached[joined], pier, face)
        hand_age, by_hand = first_crack(hand_ages, hand, bilinear.reached, pier, face)
        stress = stresses[:, pier, face].max() / KPA_PER_MPA
        risks.append((pier + 1, faces[face], stress, ratios[:, pier, face].max(), age, hand_age))
        redistributed |= brought_on or by_hand
        if age is not None:
            cracking += (_cracks(pier + 1, faces[face], stress, age, brought_on),)
    tensions = span_tensions(staging, life.model)
    overstressed = [pair for pair in tensions if pair[0].first_at_risk is not None]
    joint = members_of(bridge)[-1]
    guessed = joint.strength_is_guessed and joint.mix.tensile_strength_MPa is None
    findings = cracking if guessed else ()
    if not cracking:
        pier, face, _, ratio, *_ = max(risks, key=lambda risk: round(risk[3], 4))
        findings = (
            _holds(pier, face, ratio, ages[-1], [each.concrete for each, _ in overstressed]),
        )
    asked = np.searchsorted(ages, table_of(bridge).ages, side="right") - 1
    return Result(
        bridge=bridge,
        failures=() if guessed else cracking,
        findings=(*findings, *(span_finding(*pair) for pair in overstressed)),
        notes=(_UNCRACKED,) * bool(cracking and staging.reinforcement is None),
        tables=(
            _stress_table(staging, ages[asked], stresses[asked]),
            _risk_table(risks, ages[-1], _REDISTRIBUTED if redistributed else _NO_TRAFFIC),
            span_table(tensions, ages[-1]),
        ),
        charts=tuple(
            _chart(pier, faces, ages, stresses[:, pier], strengths) for pier in range(staging.piers)
        ),
    )


def _cracks(pier: int, face: Text, stress: float, age: float, brought_on: bool) -> Text:
    name = pier_name(pier - 1)
    if brought_on:
        return Text(
            f"The {face} of the joint at {name} reaches its tensile strength at {days(age)} days, "
            "once other cracks have redistributed the moments; with no joint cracked, its stress "
            f"would be at most {stress:z.2f} MPa.",
            f"其他裂缝引起弯矩重分布后，{name.zh}接缝{face.zh}在龄期 {days(age)} d 达到抗拉强度；"
            f"若各接缝均不开裂，其应力至多为 {stress:z.2f} MPa。",
        )
    return Text(
        f"The {face} of the joint at {name} reaches its tensile strength at {days(age)} days; "
        f"uncracked, its stress would rise to {stress:.2f} MPa.",
        f"{name.zh}接缝{face.zh}在龄期 {days(age)} d 达到抗拉强度；"
        f"若不开裂，其拉应力将达 {stress:.2f} MPa。",
    )


def _holds(pier: int, face: Text, ratio: float, until: float, overstressed: list[Text]) -> Text:
    name = pier_name(pier - 1)
    near = (
        (" That is within the scatter of concrete.", "裕度小于混凝土的离散性。")
        if ratio > _NEAR
        else ("", "")
    )
    but = "", ""
    if overstressed:
        but = (
            f", but the {' and the '.join(overstressed)} {'do' if overstressed[1:] else 'does'}",
            f"，但{'和'.join(each.zh for each in overstressed)}已超过抗拉强度",
        )
    return Text(
        f"No joint reaches its tensile strength up to {days(until)} days (leaving out traffic and "
        f"temperature){but[0]}. Of the joints, the {face} at {name} comes nearest, with "
        f"{ratio:z.0%} of it.{near[0]}",
        f"不计汽车荷载和温度作用时，至龄期 {days(until)} d 各接缝均未达到抗拉强度{but[1]}。"
        f"各接缝中{name.zh}{face.zh}最接近，为抗拉强度的 {ratio:z.0%}。{near[1]}",
    )


def _stress_table(staging: Staging, ages: Floats, stresses: Floats) -> Table:
    late = staging.late_deck
    columns = (
        PIER,
        AGE,
        Column("top_MPa", Text("Slab's top", "现浇层顶缘") if late else Text("Top", "顶缘"), 2),
        Column("bottom_MPa", Text("Bottom", "底缘"), 2),
        Column("tensile_strength_MPa", Text("Strength", "抗拉强度"), 2),
    )
    if late:
        columns += (
            Column("girder_top_MPa", Text("Girder's top", "预制梁顶缘"), 2),
            Column("slab_tensile_strength_MPa", Text("Slab's strength", "现浇层抗拉强度"), 2),
        )
    stresses, strengths = stresses / KPA_PER_MPA, staging.face_strengths(ages) / KPA_PER_MPA

    def row(pier: int, at: int) -> tuple:
        (top, bottom, *girder), (slab, joint, *_) = stresses[at, pier], strengths[at]
        if late and ages[at] < late.start:
            top = slab = None
        return (pier + 1, ages[at], top, bottom, joint, *girder, slab)[: len(columns)]

    rows = plain_rows(row(pier, at) for pier in range(staging.piers) for at in range(len(ages)))
    title = Text("Stresses at the joints, MPa", "接缝应力，MPa")
    return Table("joint_stresses", title, columns, rows, _NO_TRAFFIC)


def _risk_table(rows: list[tuple], until: float, note: Text) -> Table:
    columns = (
        PIER,
        Column("face", Text("Face", "位置")),
        Column("greatest_stress_MPa", Text("Greatest stress, MPa", "最大应力，MPa"), 2),
        Column("stress_over_strength", Text("Stress / strength", "应力与强度之比"), 2),
        Column("first_age_at_risk_d", Text("First at risk, d", "最早开裂龄期，d"), 0),
        Column("bm_aaem_first_age_at_risk_d", Text("By bm-aaem, d", "按 bm-aaem，d"), 0),
    )
    title = Text(
        f"Risk of cracking at the joints up to {days(until)} days",
        f"至龄期 {days(until)} d 的接缝开裂风险",
    )
    return Table("joint_risks", title, columns, plain_rows(rows), note, detail=True)


def _chart(
    pier: int, faces: tuple[Text, ...], ages: Floats, stresses: Floats, strengths: Floats
) -> Chart:
    name = pier_name(pier)
    series = [Series(face, ages, stresses[:, at] / KPA_PER_MPA) for at, face in enumerate(faces)]
    series.append(Series(_STRENGTH, ages, strengths[:, 1] / KPA_PER_MPA, "limit"))
    if faces is _LATE_FACES:
        series.append(Series(_SLAB_STRENGTH, ages, strengths[:, 0] / KPA_PER_MPA, "limit"))
    return Chart(
        f"joint-stress-P{pier + 1}",
        Text(f"Stresses in the uncracked joint at {name}", f"{name.zh}接缝未开裂截面应力"),
        AGE_TITLE,
        Text("Stress, MPa (tension positive)", "应力，MPa（受拉为正）"),
        tuple(series),
        log_x=True,
    )
