"""Distribution factors under JTG D60, each side with its own worst placement."""

from collections.abc import Callable, Mapping

from ...codes.jtg_d60.factors import crowd_factors, factor_notes, vehicle_factors
from ...models.arrays import Floats
from ...models.bridge import Bridge
from ...models.influence import InfluenceLines
from ...models.text import Text
from ...models.traffic import has_jtg_traffic
from ..columns import FEM, GIRDER, SOURCE, Y
from ..comparison import Quantity, compare
from ..method import Method
from ..result import Result
from ..tables import Column, Table, plain_rows
from .quantities import CROWD_FACTOR, DESIGN_FACTOR, DISTRIBUTION_FACTOR


def compare_factors(
    bridge: Bridge,
    hand_lines: Mapping[Method, InfluenceLines],
    fem_lines: InfluenceLines,
    coarse_lines: Callable[[], InfluenceLines],
    tolerance: float,
) -> Result:
    """`coarse_lines` is called only if there is traffic to place on them."""
    if not has_jtg_traffic(bridge):
        note = Text(
            "Vehicle and crowd distribution factors need [traffic] with a JTG D60 code.",
            "汽车与人群横向分布系数需要在 [traffic] 中选用 JTG D60。",
        )
        return Result(bridge=bridge, notes=() if bridge.traffic else (note,))
    model, coarse = traffic_factors(bridge, fem_lines), traffic_factors(bridge, coarse_lines())
    labels = bridge.require_deck().labels
    comparisons = []
    for method, lines in hand_lines.items():
        warnings = method.warnings(bridge)
        comparisons += [
            compare(
                method.name,
                *key,
                labels,
                values,
                model[key],
                tolerance,
                coarse_fem=coarse[key],
                warnings=warnings,
            )
            for key, values in traffic_factors(bridge, lines).items()
        ]
    sources = {method.name: lines for method, lines in hand_lines.items()} | {FEM: fem_lines}
    return Result(
        bridge=bridge,
        comparisons=tuple(comparisons),
        notes=tuple(factor_notes(bridge)),
        tables=(_wheel_table(bridge, sources),),
    )


def traffic_factors(bridge: Bridge, lines: InfluenceLines) -> dict[tuple[str, Quantity], Floats]:
    """Each girder's factors, by case and quantity."""
    vehicles = vehicle_factors(bridge, lines)
    factors: dict[tuple[str, Quantity], Floats] = {
        (lanes_case(lanes), DISTRIBUTION_FACTOR): placement.factors
        for lanes, placement in enumerate(vehicles.placements, start=1)
    }
    factors[Text("design", "设计值"), DESIGN_FACTOR] = vehicles.design
    if (crowd := crowd_factors(bridge, lines)) is not None:
        factors[Text("crowd", "人群"), CROWD_FACTOR] = crowd
    return factors


def lanes_case(lanes: int) -> Text:
    return Text(f"{lanes} lane{'s' if lanes > 1 else ''}", f"{lanes} 车道")


def _wheel_table(bridge: Bridge, sources: Mapping[str, InfluenceLines]) -> Table:
    rows = []
    for name, lines in sources.items():
        vehicles = vehicle_factors(bridge, lines)
        for lanes, placement in enumerate(vehicles.placements, start=1):
            for girder, label in enumerate(bridge.require_deck().labels):
                governs = vehicles.governing_lanes[girder] == lanes
                rows += [(name, label, lanes, governs, y) for y in placement.wheels[girder]]
    lanes_column = Column("lanes", Text("Lanes", "车道数"))
    return Table(
        "wheel_lines",
        Text("Worst places of the wheel lines", "最不利轮位"),
        (SOURCE, GIRDER, lanes_column, Column("governs", Text("Governs", "是否控制")), Y),
        plain_rows(rows),
        detail=True,
    )
