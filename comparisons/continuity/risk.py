"""When a stress first passes a strength."""

import numpy as np

from ...models.arrays import Floats


def first_age_at_risk(ages: Floats, ratios: Floats) -> float | None:
    """Where stress over strength first passes 1, between the two ages either side."""
    at = int((ratios > 1).argmax())
    if ratios[at] <= 1:
        return None
    return float(np.interp(1, ratios[at - 1 : at + 1], ages[at - 1 : at + 1]) if at else ages[0])


def first_crack(
    ages: Floats, uncracked: Floats, reached: Floats, pier: int, face: int
) -> tuple[float | None, bool]:
    """A face's first age at risk, and whether other cracks brought it on.

    Both arrays are stress over strength, `[age, pier, face]`: with every joint uncracked, and the
    greatest so far where joints crack.
    """
    alone, shared = uncracked[:, pier, face], reached[:, pier, face]
    age = first_age_at_risk(ages, shared)
    if age is None or alone[: (shared > 1).argmax() + 1].max() > 1:
        return first_age_at_risk(ages, alone), False
    # Interpolation must not put it before the crack that caused it.
    return max(age, first_age_at_risk(ages, uncracked.max(axis=(1, 2))) or 0), True
