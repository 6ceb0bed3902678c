"""The rigid cross-beam method, with and without girder torsion.

A rigid cross-beam at midspan sinks by w and turns by φ about the centre of stiffness. Girder i, at
offset a_i, pushes back with (48 EI_i / l³)(w + a_i φ) and twists back with (4 GJ_i / l) φ.
Balancing force and moment gives both formulas below.
"""

import numpy as np
from numpy.typing import ArrayLike

from ..models.arrays import Floats
from ..models.errors import InputError
from ..models.influence import InfluenceLines


def stiffness_offsets(girder_y: ArrayLike, EI: ArrayLike) -> Floats:
    """Each girder's distance from the centre of stiffness, the only origin that keeps Ση = 1."""
    y = np.asarray(girder_y, dtype=float)
    return y - np.average(y, weights=np.asarray(EI, dtype=float))


def torsion_correction(girder_y: ArrayLike, EI: ArrayLike, GJ: ArrayLike, span: float) -> float:
    """β = 1 / (1 + l² ΣGJ_i / (12 Σa_i² EI_i)).

    Qian and Su, eq. 5. Lengths in one unit and stiffnesses in another. For cracked girders, EI is
    the reduced stiffness.
    """
    EI, GJ = _per_girder(girder_y, EI), _per_girder(girder_y, GJ)
    against_turning = EI @ stiffness_offsets(girder_y, EI) ** 2
    return float(1 / (1 + span**2 * GJ.sum() / (12 * against_turning)))


def rigid_cross_beam(girder_y: ArrayLike, EI: ArrayLike, beta: float = 1.0) -> InfluenceLines:
    """η_i(e) = EI_i / ΣEI + β e a_i EI_i / Σa² EI, for a load at offset e.

    Qian and Su, eq. 4; with reduced stiffnesses, their eq. 6. Any one unit of length and of EI.
    """
    y, EI = np.asarray(girder_y, dtype=float), _per_girder(girder_y, EI)
    a = stiffness_offsets(y, EI)
    return InfluenceLines(y, (EI / EI.sum())[:, None] + beta * np.outer(a * EI, a) / (EI @ a**2))


def _per_girder(girder_y: ArrayLike, values: ArrayLike) -> Floats:
    """One number stands for every girder."""
    given, girders = np.asarray(values, dtype=float), np.size(girder_y)
    if given.ndim and given.shape != (girders,):
        raise InputError(f"give one stiffness, or {girders}: one per girder")
    return np.broadcast_to(given, girders)
