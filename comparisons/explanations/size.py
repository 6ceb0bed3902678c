"""Whether splitting a deck's discrepancies would take more than minutes."""

from collections.abc import Sequence

from ...fem.stations import mesh_stations
from ...models import limits
from ...models.bridge import Bridge
from ...models.text import Text
from ..method import Method


def too_large_to_explain(bridge: Bridge, methods: Sequence[Method]) -> Text | None:
    """The reason, if so. A slab deck is solved in full for every combination of its causes."""
    experiments = [method.experiment for method in methods if method.lines and method.experiment]
    if not experiments:
        return None
    girders = bridge.require_deck().girders
    size = (girders + len(bridge.load_cases)) * girders * len(mesh_stations(bridge, 2))
    if bridge.joints:
        size *= max(2 ** len(experiment(bridge).causes) for experiment in experiments)
    if size <= limits.EXPLAIN_SIZE:
        return None
    return Text(
        f"The discrepancies are not split into causes: that job has a size of {size}, past the "
        f"limit of {limits.EXPLAIN_SIZE}; lower mesh.cells_per_span or use fewer load cases.",
        f"未作成因分解：计算规模为 {size}，超过上限 {limits.EXPLAIN_SIZE}；"
        "请减小 mesh.cells_per_span 或减少工况。",
    )
