"""The limits of a static test, on a slab deck as a whole. Sound joints alone do not pass it."""

from collections.abc import Sequence

import numpy as np

from ...codes.jtg_j21 import LARGEST_COEFFICIENT, LARGEST_RESIDUAL
from ...models.bridge import Bridge
from ...models.text import Text
from ..decks.measured import CREDIBLE_RATIOS
from ..load_tests.calibration import ALARMING_SIGNAL_TO_NOISE, MAIN_SHARE, alarming_residual
from ..result import Result
from .gauges import Observation

_SCOPE = Text(
    f"The limits of {LARGEST_COEFFICIENT:g} on the calibration coefficient and "
    f"{LARGEST_RESIDUAL:g} on the relative residual (JTG/T J21-2011, second-hand) fail this deck "
    "only if exceeded by three times the noise. The coefficient is the deck's, not each gauge's.",
    f"校验系数限值 {LARGEST_COEFFICIENT:g} 与相对残余限值 {LARGEST_RESIDUAL:g}"
    "（JTG/T J21-2011，转引）仅在超出量大于 3 倍标准差时判为不满足；校验系数按全桥评定。",
)
_NO_RESIDUAL = Text(
    "With no unloaded reading, the residual is not judged.", "缺少卸载读数，未评定残余。"
)


def judge_deck(bridge: Bridge, observed: Sequence[Observation], scale: float) -> Result:
    """`scale` is the fitted movement over that of the file's stiffness."""
    deflections = [each for each in observed if not each.gauge.slip]
    failures = _coefficient_failure(deflections, scale), _residual_failure(deflections)
    unloaded = any(each.residual is not None for each in deflections)
    return Result(
        bridge=bridge,
        failures=tuple(filter(None, failures)),
        notes=(_SCOPE,) if unloaded else (_SCOPE, _NO_RESIDUAL),
    )


def _coefficient_failure(deflections: Sequence[Observation], scale: float) -> Text | None:
    if scale < CREDIBLE_RATIOS[0]:
        return Text(
            f"The deck moves only {scale:.2f} of what is expected, so this test does not clear it.",
            f"实测变位仅为理论值的 {scale:.2f} 倍，本次试验不能证明结构满足要求。",
        )
    # One factor fitted to readings v has a relative error of 1 / |v / σ|.
    error = scale / np.linalg.norm([each.value / each.noise for each in deflections])
    if round(scale - ALARMING_SIGNAL_TO_NOISE * error, 2) <= LARGEST_COEFFICIENT:
        return None
    return Text(
        f"The deck's calibration coefficient of {scale:.2f} exceeds {LARGEST_COEFFICIENT:g}.",
        f"全桥校验系数 {scale:.2f} 大于 {LARGEST_COEFFICIENT:g}。",
    )


def _residual_failure(deflections: Sequence[Observation]) -> Text | None:
    largest: dict[str, float] = {}
    for each in deflections:
        largest[each.case] = max(largest.get(each.case, 0.0), each.total)
    deformed = [
        ((each.residual or 0.0) / each.total, each)
        for each in deflections
        if each.total > max(MAIN_SHARE * largest[each.case], 0)
        and alarming_residual(each.total, each.residual, each.noise)
    ]
    if not deformed:
        return None
    share, worst = max(deformed, key=lambda pair: pair[0])
    return Text(
        f"{worst.gauge.label}, {worst.case}: {share:.1%} stays after unloading, where "
        f"{LARGEST_RESIDUAL:.0%} is allowed. Readings past that limit: {len(deformed)}.",
        f"{worst.gauge.label}，{worst.case}：相对残余 {share:.1%}，"
        f"超过限值 {LARGEST_RESIDUAL:.0%}；共 {len(deformed)} 个读数超限。",
    )
