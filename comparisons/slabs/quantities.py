"""What is compared at the joints."""

import numpy as np

from ...analytic.slab_series import JointEffects
from ...models.arrays import Floats
from ...models.jointing import Jointing
from ...models.text import Text
from ...models.units import MM_PER_M
from ..comparison import Quantity
from ..tables import Column

JOINT_SHEAR = Quantity("joint_shear_kN_per_m", Text("joint shear, kN/m", "铰缝剪力，kN/m"), 3)
TRANSVERSE_FORCE = Quantity(
    "transverse_force_kN_per_m", Text("transverse force, kN/m", "铰缝横向力，kN/m"), 3
)
SLIP = Quantity("slip_mm", Text("slip, mm", "铰缝错动，mm"), 5)

JOINT = Column("label", Text("Joint", "铰缝"))


def joint_quantities(effects: JointEffects, joints: Jointing) -> dict[Quantity, Floats]:
    """Those of the effects that such joints can have."""
    values = {JOINT_SHEAR: effects.shear}
    if joints.spring_stiffness.any():
        values[TRANSVERSE_FORCE] = effects.transverse
    if np.isfinite(joints.shear_stiffness).any():
        values[SLIP] = effects.slip * MM_PER_M
    return values
