"""Another program's total moment against the deck as one beam."""

from collections.abc import Sequence

import numpy as np

from ...analytic.girder_effects import deck_moment
from ...models.bridge import Bridge
from ...models.text import Text
from ..columns import CASE
from ..comparison import NEGLIGIBLE, Comparison
from ..decks.quantities import MOMENT
from ..result import Result
from ..tables import Column, Table, plain_rows
from .table_file import External

_STATICS_LIMIT = 0.01


def check_statics(bridge: Bridge, comparisons: Sequence[Comparison], values: External) -> Result:
    """Each load case's moments, added up, against the deck as one beam."""
    rows, failures = [], []
    determinate = len(bridge.spans_m) == 1 and not bridge.skew_deg
    for case in bridge.load_cases:
        external = values.get((case.name, MOMENT.key))
        if external is None or np.isnan(external).any():
            continue
        own = next(
            each for each in comparisons if (each.case, each.quantity) == (case.name, MOMENT.key)
        )
        total, statics = float(external.sum()), deck_moment(bridge, case)
        gap = abs(total - statics) / max(abs(statics), *map(abs, own.fem), NEGLIGIBLE)
        rows.append((case.name, total, statics, sum(own.fem), 100 * gap))
        if determinate and gap > _STATICS_LIMIT:
            failures.append(
                Text(
                    f"The other program's moments under {case.name} add up to {total:.1f} kN·m, "
                    f"but statics needs {statics:.1f}: check its loads, section and units, and "
                    "whether a slab or axial forces carry the rest.",
                    f"其他程序在工况 {case.name} 下的弯矩之和为 {total:.1f} kN·m，"
                    f"而静力平衡要求 {statics:.1f}：请核对荷载、截面位置和单位，"
                    "以及是否有桥面板或轴力分担。",
                )
            )
    table = Table(
        "external_statics",
        Text("Total moment against statics", "总弯矩的静力校核"),
        (
            CASE,
            Column("external_kNm", Text("Other program, kN·m", "其他程序，kN·m"), 2),
            Column("statics_kNm", Text("One beam, kN·m", "整体单梁，kN·m"), 2),
            Column("fem_kNm", "OpenSees, kN·m", 2),
            Column("discrepancy_percent", Text("From one beam, %", "与单梁之差，%"), 1),
        ),
        plain_rows(rows),
        "" if determinate else _INDETERMINATE,
    )
    return Result(bridge=bridge, failures=tuple(failures), tables=(table,) if rows else ())


_INDETERMINATE = Text(
    "On a skew or continuous deck statics alone does not fix the total, so this is a guide only.",
    "斜桥或连续梁的总弯矩不能仅由静力平衡确定，此表仅供参考。",
)
