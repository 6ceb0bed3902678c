"""What a run of `verify` left unchecked, so that its passing is not read for more than it is."""

from collections.abc import Sequence

from ..models.text import Text
from .method import Method
from .result import Result

_NOTHING_COMPARED = Text(
    "Nothing was compared. Add a load case, or traffic that these methods take.",
    "未进行任何对比。请添加荷载工况，或这些方法适用的活载。",
)
_NO_REVIEW = Text(
    "The design review was not made, since its method, line-beam, was not chosen.",
    "未选择 line-beam 方法，故未进行设计复核。",
)


def describe_coverage(result: Result, chosen: Sequence[Method]) -> Result:
    bridge, compared = result.bridge, {each.method for each in result.comparisons}
    notes: list[str] = []
    if idle := [method.name for method in chosen if method.name not in compared]:
        notes.append(
            Text(
                f"Not compared, for want of a load case or of JTG traffic: {', '.join(idle)}.",
                f"缺少荷载工况或 JTG 活载，以下方法未作对比：{'、'.join(idle)}。",
            )
        )
    if bridge.review and "line-beam" not in compared:
        notes.append(_NO_REVIEW)
    failures = () if compared else (_NOTHING_COMPARED,)
    return Result(bridge=bridge, failures=failures, notes=tuple(notes))
