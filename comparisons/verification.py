"""`verify`: every comparison that a bridge has data for."""

from collections import Counter
from collections.abc import Iterable
from os import PathLike

from ..models.bridge_file import BridgeSource, opened
from ..models.errors import InputError
from ..models.text import Text
from ..models.units import MM_PER_M
from .comparison import DEFAULT_TOLERANCE, require_tolerance
from .coverage import describe_coverage
from .registry import methods_for
from .result import Result
from .sections import describe_sections


def verify(
    bridge: BridgeSource,
    *,
    tolerance: float = DEFAULT_TOLERANCE,
    methods: Iterable[str] | None = None,
    against: str | PathLike[str] | None = None,
) -> Result:
    """Run the closed forms and OpenSees on a bridge, or on the file that holds one.

    `tolerance` is a fraction of the largest FE value. `methods` limits the run to those names.
    `against` is a table file of another program's girder results.
    """
    require_tolerance(tolerance)
    with opened(bridge) as bridge:
        chosen = methods_for(bridge, methods)
        if not chosen:
            raise InputError(
                "there is nothing to verify; `girdercheck example` lists files to start from"
            )
        for method in chosen:
            method.screen(bridge)
        records = tuple(method.record(bridge) for method in chosen)
        result = Result(bridge=bridge, notes=bridge.input_cautions, methods=records)
        for check in dict.fromkeys(method.check for method in chosen):
            result += check(
                bridge, [method for method in chosen if method.check == check], tolerance
            )
        _require_distinct_cases(result)
        result += describe_coverage(result, chosen) + describe_sections(bridge)
        result += Result(bridge=bridge, notes=_doubts_about_size(result))
    if against is None:
        return result
    from .external.check import with_external

    return with_external(result, against)


def _doubts_about_size(result: Result) -> tuple[str, ...]:
    """No bridge in service bends by a fiftieth of its span, but a load in newtons does that."""
    deflections = (each.fem for each in result.comparisons if each.quantity == "deflection_mm")
    largest = max((abs(value) for values in deflections for value in values), default=0.0)
    if largest <= MM_PER_M * max(result.bridge.spans_m) / 50:
        return ()
    return (
        Text(
            f"A deflection of {largest:.0f} mm is over 1/50 of the span; check the units of the "
            "loads and the section.",
            f"挠度 {largest:.0f} mm 超过跨径的 1/50，请核对荷载与截面参数的单位。",
        ),
    )


def _require_distinct_cases(result: Result) -> None:
    """A load case may not pass for one that the traffic makes, such as "crowd" or "HA"."""
    keys = {(each.case, each.quantity, each.fem) for each in result.comparisons}
    counts = Counter(key[:2] for key in keys)
    for case in result.bridge.load_cases:
        if any(name == case.name and count > 1 for (name, _), count in counts.items()):
            raise InputError(f"load_cases: {case.name!r} is also a case of the traffic; rename it")
