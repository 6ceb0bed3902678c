"""The gauges' verdicts as sentences."""

from collections.abc import Iterator, Sequence

from ...codes.jtg_j21 import LARGEST_COEFFICIENT, LARGEST_RESIDUAL
from ...models.bridge import Bridge
from ...models.text import Text, chinese
from ..result import Result
from . import calibration as rules
from .calibration import Calibration, GaugeRecord
from .observations import QUANTITIES, UNITS
from .tables import calibration_charts, gauge_table, reading_table

_RULES = Text(
    f"A coefficient above {LARGEST_COEFFICIENT:g} or a relative residual above "
    f"{LARGEST_RESIDUAL:g} fails (JTG/T J21-2011, second-hand). By this program's own rule, a "
    f"reading is judged if theory puts it above {rules.MAIN_SHARE:.0%} of the largest in its case "
    f"and {rules.LEAST_SIGNAL_TO_NOISE:g} times the noise.",
    f"校验系数大于 {LARGEST_COEFFICIENT:g} 或相对残余大于 {LARGEST_RESIDUAL:g} 即不满足要求"
    "（JTG/T J21-2011，转引）。本程序自定：理论值不小于同工况最大值的 "
    f"{rules.MAIN_SHARE:.0%} 且不小于 {rules.LEAST_SIGNAL_TO_NOISE:g} 倍读数标准差时方予评定。",
)
_NOTHING_JUDGED = Text(
    "No gauge can be judged: every theoretical value is lost in the noise.",
    "各测点的理论值均与读数噪声相当，无法评定。",
)
_NO_LINEARITY = Text(
    "Linearity is not judged: no gauge was read under three sizes of load.",
    "没有测点具备三级以上荷载的读数，未评定线性关系。",
)


def describe_gauges(bridge: Bridge, records: Sequence[GaugeRecord]) -> Result:
    failures = [sentence for record in records for sentence in _failures(record)]
    judged = [record for record in records if record.judged]
    linearity = any(record.departure for record in records)
    return Result(
        bridge=bridge,
        failures=tuple(failures) if judged else (_NOTHING_JUDGED,),
        findings=tuple(_findings(records)) if judged else (),
        notes=(_RULES,) if linearity else (_RULES, _NO_LINEARITY),
        tables=(gauge_table(records), reading_table(records)),
        charts=tuple(calibration_charts(records)),
    )


def gauge_names(records: Sequence[GaugeRecord]) -> Text:
    gauges = [(each.gauge.label, QUANTITIES[each.gauge.quantity]) for each in records]
    return Text(
        ", ".join(f"{label} {quantity}" for label, quantity in gauges),
        "、".join(f"{label} {quantity.zh}" for label, quantity in gauges),
    )


def _about(record: GaugeRecord, reading: Calibration, en: str, zh: str) -> Text:
    name, case = gauge_names([record]), reading.observation.case
    return Text(f"{name}, {case}: {en}.", f"{name.zh}，{chinese(case)}：{zh}。")


def _failures(record: GaugeRecord) -> Iterator[Text]:
    credible = [each for each in record.judged if not each.incredible]
    if flexible := [each for each in credible if each.too_flexible]:
        worst = max(flexible, key=lambda each: each.coefficient or 0.0)
        en = f"the calibration coefficient of {worst.coefficient:.3f} exceeds 1"
        zh = f"校验系数 {worst.coefficient:.3f} 大于 1"
        if worst.excess < 2:
            en, zh = en + ", though by less than twice the noise", zh + "，但超出量小于 2 倍标准差"
        if worst.observation.residual is None:
            en, zh = en + "; with no unloaded reading it is from the total", zh + "；按总值计算"
        yield _about(record, worst, en, zh)
    if deformed := [each for each in credible if each.stays_deformed]:
        worst = max(deformed, key=lambda each: each.relative_residual or 0.0)
        left, limit = f"{worst.relative_residual:.1%}", f"{LARGEST_RESIDUAL:.0%}"
        en = f"{left} stays after unloading, where {limit} is allowed"
        yield _about(record, worst, en, f"相对残余 {left}，超过限值 {limit}")
    if record.suspect:
        odd = next(each for each in record.judged if each.incredible)
        unit, seen = UNITS[record.gauge.quantity], odd.observation
        en, zh = f"it reads {seen.total:.4g} {unit}", f"读数 {seen.total:.4g} {unit}"
        if seen.residual is not None:
            en, zh = f"{en}, and {seen.residual:.4g} unloaded,", f"{zh}，卸载后 {seen.residual:.4g}"
        yield _about(
            record,
            odd,
            f"{en} where {odd.expected:.4g} is expected; check the gauge, its sign and the load",
            f"{zh}，而理论值为 {odd.expected:.4g}；请检查仪表、正负号及荷载",
        )
    elif record.breaks_linearity:
        name, gap = gauge_names([record]), f"{record.nonlinearity:.0%}"
        yield Text(
            f"{name} is {gap} out of proportion to the load: the gauge may have stuck, or the beam "
            "cracked. Find out which.",
            f"{name.zh}与荷载不成比例，偏离 {gap}：可能是仪表卡滞或梁体开裂，请查明原因。",
        )


def _findings(records: Sequence[GaugeRecord]) -> Iterator[Text]:
    judged = [record for record in records if record.judged]
    passing = sum(record.verdict == rules.PASSES for record in judged)
    values = [each.coefficient or 0.0 for record in judged for each in record.judged]
    low, high = f"{min(values):.3f}", f"{max(values):.3f}"
    incomplete = [each for each in judged if each.verdict == rules.INCOMPLETE]
    en = f", and {len(incomplete)} more on the coefficient alone" if incomplete else ""
    zh = f"，另有 {len(incomplete)} 个仅校验系数满足" if incomplete else ""
    yield Text(
        f"{passing} of {len(judged)} judged gauges pass{en}; the calibration coefficients run from "
        f"{low} to {high}.",
        f"参与评定的 {len(judged)} 个测点中 {passing} 个满足要求{zh}；校验系数为 {low}～{high}。",
    )
    if incomplete:
        names = gauge_names(incomplete)
        yield Text(
            f"With no unloaded reading, the residual is not judged at {names}.",
            f"{names.zh}缺少卸载读数，未评定残余。",
        )
    if bent := [each for each in records if each.is_nonlinear]:
        names, limit = gauge_names(bent), f"{rules.LARGEST_NONLINEARITY:.0%}"
        yield Text(
            f"Readings are out of proportion to theory by more than {limit} at {names}.",
            f"{names.zh}的实测值与理论值不成线性关系，偏离超过 {limit}。",
        )
    if minor := [
        record
        for record in records
        if record.verdict != rules.FAILS
        and any(each.final and not each.main and each.excess > 3 for each in record.readings)
    ]:
        names = gauge_names(minor)
        yield Text(
            f"Readings too small to be judged exceed theory at {names}; load these more directly.",
            f"{names.zh}有未参与评定的读数大于理论值；宜针对其位置补充加载。",
        )
