"""What else could happen: another creep model, or another age at continuity. Both by BM-AAEM."""

from typing import Any

import numpy as np

from ...analytic.restraint.bilinear import bm_aaem
from ...analytic.restraint.joint import joint_stresses
from ...codes.creep.materials import STANDARDS, USUAL_HUMIDITY_PERCENT, USUAL_SIZE_MM
from ...codes.creep.programme import staging_of, table_of
from ...fem.staged.steps import time_grid
from ...models.arrays import Floats
from ...models.bridge import Bridge
from ...models.bridge_file import changed
from ...models.continuity.members import members_of
from ...models.errors import InputError
from ...models.text import Text
from ..charts import Chart, Series
from ..result import Result
from ..tables import Column, Table, plain_rows
from .labels import AGE_TITLE, RESTRAINT, days, pier_name
from .notes import bare_joint_notes

_CONTINUITY_AGES_D = 14.0, 28.0, 60.0, 90.0, 180.0
_OWN = Text("as given", "按输入")


def _columns(until: float) -> tuple[Column, ...]:
    return (
        Column("least_kNm", Text("Least", "最小值"), 0),
        Column("greatest_kNm", Text("Greatest", "最大值"), 0),
        Column("final_kNm", Text(f"At {days(until)} d", f"{days(until)} d 时"), 0),
        Column("stress_over_strength", Text("Joint stress / strength", "接缝应力与强度之比"), 2),
    )


def _end_of_life(bridge: Bridge) -> float:
    return staging_of(bridge).end_of_life(table_of(bridge).ages[-1])


class _Outcome:
    """A bridge's moments `[age, pier]` from continuity to the age `until`."""

    def __init__(self, bridge: Bridge, until: float) -> None:
        staging = staging_of(bridge)
        grid = time_grid(staging, [until])
        self.ages = grid[grid >= staging.continuity]
        found = bm_aaem(staging, self.ages, table_of(bridge).ageing_coefficient)
        self.moments: Floats = found.total
        self.notes = bare_joint_notes(staging, self.ages, found.reached)
        stresses = joint_stresses(staging, self.ages, found.uncracked).max(axis=1)
        self.ratio = float((stresses / staging.face_strengths(self.ages)).max())

    @property
    def governing(self) -> int:
        return int(np.abs(self.moments).max(axis=0).round(1).argmax())

    def row(self, pier: int) -> tuple[float, ...]:
        moments = self.moments[:, pier]
        return moments.min(), moments.max(), moments[-1], self.ratio


def compare_creep_models(bridge: Bridge) -> Result:
    """Each standard's creep and shrinkage in both concretes. A law that is off stays off."""
    table, members = table_of(bridge), members_of(bridge)
    laws = [
        f"{member.key}.{key}"
        for member in members
        for key in ("creep", "shrinkage")
        if getattr(member.mix, key).model != "none"
    ]
    if not laws:
        return Result(bridge=bridge)
    usual = {"humidity_percent": USUAL_HUMIDITY_PERCENT, "notional_size_mm": USUAL_SIZE_MM}
    assumed = {key: value for key, value in usual.items() if getattr(table, key) is None}
    climate = {f"continuity.{key}": value for key, value in assumed.items()}
    until = _end_of_life(bridge)
    outcomes = {_OWN: _Outcome(bridge, until)}
    notes = []
    for code in STANDARDS:
        try:
            other = changed(bridge, climate | {law: {"model": code} for law in laws})
        except InputError:
            notes.append(
                Text(
                    f"{code} does not cover this humidity or strength, so the spread omits it.",
                    f"{code} 不适用于此湿度或强度，未列入徐变模型对比。",
                )
            )
        else:
            outcomes[Text(code, code)] = _Outcome(other, until)
    if assumed:
        listed = ", ".join(f"{key} = {value:g}" for key, value in assumed.items())
        notes.append(
            Text(
                f"Assumed for the spread among creep models alone: {listed}.",
                f"仅用于徐变模型对比的假定输入：{listed}。",
            )
        )
    pier = outcomes[_OWN].governing
    name, finals = pier_name(pier), {code: each.row(pier)[2] for code, each in outcomes.items()}
    low, high = min(finals, key=finals.__getitem__), max(finals, key=finals.__getitem__)
    finding = Text(
        f"The creep model moves the moment at {name} at {days(until)} days between "
        f"{finals[low]:z.0f} ({low}) and {finals[high]:z.0f} kN·m ({high}), by bm-aaem.",
        f"按 bm-aaem，不同徐变模型下 {name.zh}龄期 {days(until)} d 的约束弯矩介于 "
        f"{finals[low]:z.0f}（{low.zh}）与 {finals[high]:z.0f} kN·m（{high.zh}）之间。",
    )
    findings = [finding]
    cracking = [code for code, each in outcomes.items() if each.ratio > 1]
    if cracking and _OWN not in cracking:
        findings.append(
            Text(
                f"A joint would crack within {days(until)} days under the laws of "
                f"{', '.join(cracking)}, by bm-aaem.",
                f"按 bm-aaem，若采用 {'、'.join(cracking)} 的收缩徐变模型，"
                f"接缝将在龄期 {days(until)} d 内开裂。",
            )
        )
    title = Text(
        f"Creep models: bm-aaem at {name}, kN·m", f"徐变模型对比：{name.zh}，bm-aaem，kN·m"
    )
    rows = plain_rows((code, *each.row(pier)) for code, each in outcomes.items())
    series = tuple(
        Series(code, each.ages, each.moments[:, pier]) for code, each in outcomes.items()
    )
    columns = Column("model", Text("Model", "模型")), *_columns(until)
    return Result(
        bridge=bridge,
        findings=tuple(findings),
        notes=(*notes, *(note for each in outcomes.values() for note in each.notes)),
        tables=(Table("creep_models", title, columns, rows),),
        charts=(Chart("creep-models", title, AGE_TITLE, RESTRAINT.title, series, log_x=True),),
    )


def compare_continuity_ages(bridge: Bridge) -> Result:
    """The deck, the tendons over the piers and the surfacing keep their time from continuity."""
    table = table_of(bridge)
    own = table.continuity_age_d
    earliest = table.loading_age_d + max(own - table.deck_casting_age, 0)
    ages = sorted({own, *(age for age in _CONTINUITY_AGES_D if age >= earliest)})
    bridges = {age: _joined_at(bridge, age) for age in ages}
    until = max(_end_of_life(bridge), *(staging_of(each).events[-1] for each in bridges.values()))
    outcomes = {age: _Outcome(each, until) for age, each in bridges.items()}
    pier = outcomes[own].governing
    name, rows = pier_name(pier), plain_rows((age, *outcomes[age].row(pier)) for age in ages)
    first, last = (outcomes[age].row(pier)[2] for age in (ages[0], ages[-1]))
    finding = Text(
        f"Joining the girders at {days(ages[-1])} days and not at {days(ages[0])} takes the "
        f"moment at {name} at {days(until)} days from {first:z.0f} to {last:z.0f} kN·m, "
        "by bm-aaem.",
        f"按 bm-aaem，体系转换龄期由 {days(ages[0])} d 推迟至 {days(ages[-1])} d，"
        f"{name.zh}龄期 {days(until)} d 的约束弯矩由 {first:z.0f} 变为 {last:z.0f} kN·m。",
    )
    title = Text(
        f"Age at continuity: bm-aaem at {name}, kN·m",
        f"体系转换龄期的影响：{name.zh}，bm-aaem，kN·m",
    )
    note = Text(
        "Every stage after transfer moves with continuity. The stress is that of the worst joint.",
        "传力之后的各施工阶段随体系转换同步平移；应力取最不利接缝。",
    )
    columns = Column("continuity_age_d", Text("Joined at, d", "体系转换龄期，d")), *_columns(until)
    return Result(
        bridge=bridge,
        findings=(finding,) * bool(abs(first - last) >= 0.5),
        notes=tuple(note for each in outcomes.values() for note in each.notes),
        tables=(Table("continuity_ages", title, columns, rows, note),),
    )


def _joined_at(bridge: Bridge, age: float) -> Bridge:
    table = table_of(bridge)
    stages = {
        "deck.casting_age_d": table.deck and table.deck.casting_age_d,
        "pier_tendons.age_d": table.pier_tendons and table.pier_tendons.age_d,
        "surfacing.age_d": table.surfacing and table.surfacing.age_d,
    }
    changes: dict[str, Any] = {"continuity_age_d": age, "report_ages_d": None, "measured": None}
    changes |= {
        key: round(at - table.continuity_age_d + age, 9) for key, at in stages.items() if at
    }
    return changed(bridge, {f"continuity.{key}": value for key, value in changes.items()})
