"""The FE model's own results, as tables."""

from collections.abc import Iterator, Sequence

import numpy as np

from ...fem.response import Response
from ...models.arrays import Floats
from ...models.bridge import Bridge
from ...models.text import Text
from ...models.units import MM_PER_M
from ..columns import CASE, GIRDER, X
from ..result import Result
from ..tables import Column, Table, plain_rows

_EFFECTS = (
    CASE,
    GIRDER,
    X,
    Column("deflection_mm", Text("Deflection, mm", "挠度，mm"), 3),
    Column("moment_kNm", Text("Moment, kN·m", "弯矩，kN·m"), 2),
    Column("shear_left_kN", Text("Shear left, kN", "左剪力，kN"), 2),
    Column("shear_right_kN", Text("Shear right, kN", "右剪力，kN"), 2),
    Column("torque_left_kNm", Text("Torque left, kN·m", "左扭矩，kN·m"), 2),
    Column("torque_right_kNm", Text("Torque right, kN·m", "右扭矩，kN·m"), 2),
)
_REACTIONS = (
    CASE,
    GIRDER,
    X,
    Column("force_kN", Text("Reaction, kN", "反力，kN"), 2),
    Column("torque_kNm", Text("Torque, kN·m", "扭矩，kN·m"), 2),
)


def describe_responses(bridge: Bridge, responses: Sequence[Response]) -> Result:
    """Girder effects at the reported section, and reactions."""
    if not responses:
        return Result(bridge=bridge)
    section = np.array([bridge.report_x])
    effects = [row for response in responses for row in effect_rows(response, section)]
    reactions = [
        (
            each.case.name,
            label,
            x,
            each.reactions_kN[girder, line],
            each.reaction_torques_kNm[girder, line],
        )
        for each in responses
        for line, x in enumerate(bridge.bearing_x)
        for girder, label in enumerate(each.model.deck.labels)
    ]
    tables = (
        Table(
            "girder_effects",
            Text("OpenSees girder effects", "有限元主梁效应"),
            _EFFECTS,
            plain_rows(effects),
            Text(
                "Left and right differ by any load there, and by the force of the strip or joint "
                "that the mesh lumps at that node.",
                "左右两侧之差包括该处的荷载，以及网格集中于该节点的板带或铰缝的作用力。",
            ),
        ),
        Table(
            "reactions",
            Text("OpenSees reactions", "有限元支座反力"),
            _REACTIONS,
            plain_rows(reactions),
        ),
    )
    return Result(bridge=bridge, tables=tables)


def effect_rows(response: Response, sections: Floats) -> Iterator[tuple[str | float, ...]]:
    left, right = response.at(sections, "left"), response.at(sections, "right")
    columns = np.array(
        [
            left.deflection_m * MM_PER_M,
            (left.moment_kNm + right.moment_kNm) / 2,
            left.shear_kN,
            right.shear_kN,
            left.torque_kNm,
            right.torque_kNm,
        ]
    )
    for girder, label in enumerate(response.model.deck.labels):
        for index, x in enumerate(sections):
            yield response.case.name, label, x, *columns[:, girder, index]
