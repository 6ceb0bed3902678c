"""Torsion of a section made of rectangles, BS 5400-4 clauses 6.3.5 and 5.3.4. N, mm and MPa."""

import numpy as np
from numpy.typing import ArrayLike

from ....models.arrays import Floats
from .shear import Values, greatest_shear_stress, steel_stress


def torque_shares(widths: ArrayLike, depths: ArrayLike) -> Floats:
    """hmax hmin³ / Σ hmax hmin³, with the rectangles on the last axis (5.3.4.4)."""
    stiffness = np.maximum(widths, depths) * np.minimum(widths, depths) ** 3
    return stiffness / stiffness.sum(axis=-1, keepdims=True)


def torsion_modulus(width: Values, depth: Values) -> Floats:
    """T / vt = hmin² (hmax − hmin / 3) / 2: twice the volume of the sand heap (5.3.4.4)."""
    short, long = np.minimum(width, depth), np.maximum(width, depth)
    return short**2 * (long - short / 3) / 2


def unreinforced_stress(fcu: float) -> float:
    """vtmin = min(0.067 √fcu, 0.42), up to which no torsion steel is needed (5.3.4.3)."""
    return min(0.067 * fcu**0.5, 0.42)


def greatest_torsion_stress(fcu: float, y1: Values) -> Floats:
    """vtu, times y1 / 550 where the link's longer side y1 is under 550 mm (5.3.4.3)."""
    return greatest_shear_stress(fcu) * np.minimum(y1 / 550, 1)


def torque_per_steel(x1: Values, y1: Values, fy: float) -> Values:
    """T / (Ast / sv) = 1.6 x1 y1 × 0.87 fy, for a closed link of sides x1 and y1 (5.3.4.4).

    It is 0.8 of a thin tube's 2 x1 y1 q, so Ast is one leg. Longitudinal bars, as area per length
    of the link's perimeter, follow the same rule.
    """
    return 1.6 * x1 * y1 * steel_stress(fy)


def widest_link_spacing(x1: Values, y1: Values) -> Floats:
    """The lesser of (x1 + y1) / 4 and 300 mm, so that every spiral crack meets a link (5.3.4.6).

    Unconfirmed. The clause's limit of 16 corner-bar diameters is not applied.
    """
    return np.minimum((x1 + y1) / 4, 300)
