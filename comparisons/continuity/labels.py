"""What restraint moments, their piers and their actions are called."""

from ...models.continuity.staging import Action
from ...models.text import Text
from ..comparison import Quantity
from ..tables import Column

RESTRAINT = Quantity("restraint_moment_kNm", Text("restraint moment, kN·m", "约束弯矩，kN·m"), 1)
AGE_TITLE = Text("Girder age, d", "预制梁龄期，d")
AGE = Column("age_d", AGE_TITLE)
PIER = Column("pier", Text("Pier", "桥墩"))
PARTS = Text("girder", "预制梁"), Text("slab", "现浇层")
ACTIONS: dict[Action, Text] = {
    "girder_weight": Text("girder weight", "预制梁自重"),
    "deck_weight": Text("deck weight", "现浇层自重"),
    "prestress": Text("prestress with its losses", "预应力（计入损失）"),
    "shrinkage": Text("differential shrinkage", "收缩差"),
    "pier_tendons": Text("tendons over the pier", "墩顶负弯矩钢束"),
    "surfacing": Text("surfacing", "二期铺装"),
}


def pier_name(index: int) -> Text:
    return Text(f"pier {index + 1}", f"{index + 1} 号墩")


def days(age: float) -> str:
    """An age that was computed, to a precision worth reading."""
    return f"{age:.0f}" if age >= 100 else f"{age:.3g}"
