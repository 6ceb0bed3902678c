"""A solved deck as points, lines and named fields, for meshio and PyVista alike."""

from typing import NamedTuple

import numpy as np

from ..fem.girder_loads import DEFLECTION, TWIST
from ..fem.response import Response
from ..models.arrays import Floats, Indices
from ..models.units import MM_PER_M


class MeshArrays(NamedTuple):
    """Undeformed, in metres and in OpenSees's axes: X along the bridge, Y across, Z up."""

    points: Floats
    lines: Indices
    point_fields: dict[str, Floats]
    line_fields: dict[str, Floats]


def mesh_arrays(response: Response) -> MeshArrays:
    """Point n is OpenSees node n + 1. Shear and torque jump at a node, so both sides are given."""
    model = response.model
    plan = model.plan_coordinates().reshape(-1, 2)
    starts = model.node_tags[:, :-1].ravel()
    links = model.connected_nodes()
    left, right = response.at(model.stations, "left"), response.at(model.stations, "right")
    deflection = response.displacements[..., DEFLECTION]
    reactions = np.zeros_like(deflection)
    reactions[:, model.bearing_stations] = response.reactions_kN
    fields = {
        "deflection_mm": deflection * MM_PER_M,
        "twist_rad": response.displacements[..., TWIST],
        "moment_kNm": (left.moment_kNm + right.moment_kNm) / 2,
        "shear_left_kN": left.shear_kN,
        "shear_right_kN": right.shear_kN,
        "torque_left_kNm": left.torque_kNm,
        "torque_right_kNm": right.torque_kNm,
        "reaction_kN": reactions,
    }
    point_fields: dict[str, Floats] = {name: values.ravel() for name, values in fields.items()}
    point_fields["displacement_m"] = np.outer(deflection, [0.0, 0.0, -1.0])
    girders = np.repeat(np.arange(len(deflection)) + 1.0, len(model.stations) - 1)
    return MeshArrays(
        points=np.column_stack([plan, np.zeros(len(plan))]),
        lines=np.vstack([np.column_stack([starts, starts + 1]), links]) - 1,
        point_fields=point_fields,
        line_fields={"girder": np.append(girders, np.zeros(len(links)))},
    )
