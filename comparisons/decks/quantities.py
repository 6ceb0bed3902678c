"""The quantities that deck checks compare."""

from ...models.text import Text
from ..comparison import Quantity

MOMENT_SHARE = Quantity("moment_share", Text("moment share", "弯矩分配比例"), 3)
MOMENT = Quantity("moment_kNm", Text("moment, kN·m", "弯矩，kN·m"), 2)
DEFLECTION = Quantity("deflection_mm", Text("deflection, mm", "挠度，mm"), 3)
DISTRIBUTION_FACTOR = Quantity(
    "distribution_factor", Text("distribution factor", "横向分布系数"), 3
)
DESIGN_FACTOR = Quantity("design_factor", Text("design factor", "设计横向分布系数"), 3)
CROWD_FACTOR = Quantity("crowd_factor", Text("crowd factor", "人群横向分布系数"), 3)
