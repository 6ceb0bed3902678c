"""The restraint moment, split among the actions that cause it."""

import numpy as np

from ...analytic.restraint.bilinear import bm_aaem
from ...analytic.restraint.rate_of_creep import RATE_OF_CREEP
from ...codes.creep.programme import table_of
from ...fem.staged.history import solve_history
from ...models.arrays import Floats
from ...models.bridge import Bridge
from ...models.continuity.staging import Staging
from ...models.text import Text
from ..columns import FEM_TITLE
from ..result import Result
from ..tables import Column, Table, plain_rows
from .labels import ACTIONS, AGE, PIER


def describe_actions(bridge: Bridge, staging: Staging, grid: Floats, relief: Floats) -> Result:
    """Each action alone on the uncracked beam, and then what cracking takes away."""
    table = table_of(bridge)
    ages = np.array(table.ages)
    bilinear = bm_aaem(staging, ages, table.ageing_coefficient)
    others = [method(staging, ages) for method in RATE_OF_CREEP.values()]
    parts = {
        title: (
            solve_history(staging, grid, [action]).at(ages),
            bilinear.by_action[action],
            *(each[action] for each in others),
        )
        for action, title in ACTIONS.items()
        if action in staging.starts
    }
    if relief.any() or bilinear.relief.any():
        parts[Text("cracking", "开裂")] = relief, bilinear.relief, 0 * relief, 0 * relief
    rows = [
        (pier + 1, age, title, *(each[at, pier] for each in moments))
        for pier in range(staging.piers)
        for at, age in enumerate(ages)
        for title, moments in parts.items()
    ]
    columns = (
        PIER,
        AGE,
        Column("action", Text("Cause", "作用")),
        Column("fem_kNm", FEM_TITLE, 1),
        *(Column(f"{name.replace('-', '_')}_kNm", name, 1) for name in ("bm-aaem", *RATE_OF_CREEP)),
    )
    last = [row for row in rows if row[1] == ages[-1]]
    tables = (
        Table(
            "final_restraint_by_action",
            Text(
                "Restraint moment by cause at the last age, kN·m", "最后龄期各作用的约束弯矩，kN·m"
            ),
            columns,
            plain_rows(last),
        ),
        Table(
            "restraint_by_action",
            Text("Restraint moment by cause and age, kN·m", "各龄期各作用的约束弯矩，kN·m"),
            columns,
            plain_rows(rows),
            detail=True,
        ),
    )
    return Result(bridge=bridge, tables=tables)
