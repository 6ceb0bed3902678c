"""Loads once they have reached the girders, and their work-equivalent nodal loads."""

from dataclasses import dataclass

import numpy as np

from ..models.arrays import Floats, Indices, interval_of

# The three freedoms of a girder node, in the order that arrays hold them: deflection w (down),
# slope dw/dx and twist dw/dy. Loads are the forces that do work on them.
DEFLECTION, SLOPE, TWIST = range(3)


@dataclass(frozen=True, eq=False)
class GirderLoads:
    """Point actions on the girders' axes, in kN and metres.

    `couple` bends a girder at its very end: it is left by a load beyond that end on a skew deck.
    """

    girder: Indices
    x: Floats
    force: Floats
    torque: Floats
    couple: Floats

    def on_elements(self, stations: Floats, girders: int) -> Floats:
        """Fixed-end loads `[girder, element, end, freedom]`, exact for a uniform beam."""
        element = interval_of(stations, self.x)
        length = np.diff(stations)[element]
        far = (self.x - stations[element]) / length
        near = 1 - far
        force, torque = self.force, self.torque
        ends = [
            [force * near**2 * (1 + 2 * far), force * length * far * near**2, torque * near],
            [force * far**2 * (1 + 2 * near), -force * length * near * far**2, torque * far],
        ]
        loads = np.zeros((girders, len(stations) - 1, 2, 3))
        np.add.at(loads, (self.girder, element), np.moveaxis(np.array(ends), -1, 0))
        return loads

    def on_nodes(self, stations: Floats, girders: int) -> Floats:
        """Nodal loads `[girder, station, freedom]`."""
        loads = summed_at_nodes(self.on_elements(stations, girders))
        np.add.at(loads[..., SLOPE], (self.girder, np.where(self.x > 0, -1, 0)), self.couple)
        return loads


def summed_at_nodes(ends: Floats) -> Floats:
    """Loads `[girder, element, end, freedom]` as `[girder, station, freedom]`."""
    loads = np.zeros((len(ends), ends.shape[1] + 1, 3))
    loads[:, :-1] += ends[:, :, 0]
    loads[:, 1:] += ends[:, :, 1]
    return loads
