"""Another program's table of girder results, matched to the comparisons."""

from collections.abc import Sequence
from itertools import product
from os import PathLike

import numpy as np

from ...models.arrays import Floats
from ...models.errors import InputError
from ...models.table_file import Column as FileColumn
from ...models.table_file import case_column, girder_column, read_table, units
from ..comparison import Comparison
from ..decks.quantities import CROWD_FACTOR, DEFLECTION, DESIGN_FACTOR, DISTRIBUTION_FACTOR, MOMENT

# Values by case and quantity; NaN stands for a girder that the file leaves out.
External = dict[tuple[str, str], Floats]
_COLUMNS = (
    FileColumn(
        MOMENT.key,
        ("moment", "bending moment", "M", "My", "弯矩"),
        units=units.MOMENT_KNM,
        measured=True,
    ),
    FileColumn(
        DEFLECTION.key,
        ("deflection", "displacement", "DZ", "UZ", "挠度", "位移", "竖向位移"),
        units=units.MM,
        measured=True,
    ),
    FileColumn(
        DISTRIBUTION_FACTOR.key, ("distribution factor", "DF", "横向分布系数"), measured=True
    ),
    FileColumn(DESIGN_FACTOR.key, ("design factor", "设计横向分布系数"), measured=True),
    FileColumn(CROWD_FACTOR.key, ("crowd factor", "人群横向分布系数"), measured=True),
)


def read_external(
    path: str | PathLike[str], comparisons: Sequence[Comparison]
) -> tuple[External, list[str]]:
    keys = [column.key for column in _COLUMNS]
    known = dict.fromkeys(
        (each.case, each.quantity) for each in comparisons if each.quantity in keys
    )
    if not known:
        raise InputError(f"{path}: the bridge has no case to compare it with; add [[load_cases]]")
    cases, girders = {case: case for case, _ in known}, len(comparisons[0].labels)
    table = read_table(path, [case_column(cases), girder_column(girders), *_COLUMNS])
    values: External = {}
    for row, key in product(table.distinct("case", "girder"), keys):
        if row[key] is None:
            continue
        if (row["case"], key) not in known:
            raise row.error(
                key, f"the case {row['case']!r} has no {key} to compare; leave it blank"
            )
        values.setdefault((cases[row["case"]], key), np.full(girders, np.nan))[
            row["girder"] - 1
        ] = row[key]
    if not values:
        raise InputError(f"{path}: holds no values")
    return values, list(table.notes)
