"""Design standards: traffic, its placement, combinations and member checks."""

from .bs5400.lanes import hb_vehicle
from .jtg_d60.loads import jtg_vehicle

__all__ = ["hb_vehicle", "jtg_vehicle"]
