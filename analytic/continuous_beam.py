"""A simple or continuous beam of stepped stiffness, by the force method."""

from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike

from ..models.arrays import Floats, gauss_points, interval_of, split
from ..models.deck import ROUND_OFF_M
from ..models.stiffness import StiffnessProfile


class ContinuousBeam:
    """Influence lines of a beam on rigid supports, in kN and metres.

    The pier moments are the redundants: each makes a triangle of moment over its two spans.
    Virtual work closes the kinks that a load leaves in the simple spans (three-moment equation).
    """

    def __init__(self, bearing_x: ArrayLike, stiffness: StiffnessProfile) -> None:
        self.bearing_x = np.asarray(bearing_x, dtype=float)
        self.stiffness = stiffness

    def moment_line(self, section: float, load_x: ArrayLike) -> Floats:
        """Sagging moment at `section` under a unit load at each `load_x`."""
        load_x = np.asarray(load_x, dtype=float)
        simple = self.simple_moment(np.array(section), load_x)
        return simple + self.pier_triangles(np.array([section]))[:, 0] @ self.pier_moments(load_x)

    def shear_line(self, section: float, load_x: ArrayLike, before: bool = False) -> Floats:
        """Shear dM/dx just after `section`, or just `before` it, under each unit load."""
        load_x = np.asarray(load_x, dtype=float)
        span = int(interval_of(self.bearing_x, section + (-1 if before else 1) * ROUND_OFF_M))
        start, end = self.bearing_x[span : span + 2]
        simple = (end - load_x) / (end - start) - (load_x < section)
        ends = np.pad(self.pier_moments(load_x), ((1, 1), (0, 0)))
        on_span = (load_x >= start) & (load_x <= end)
        return simple * on_span + (ends[span + 1] - ends[span]) / (end - start)

    def reaction_line(self, bearing: int, load_x: ArrayLike) -> Floats:
        """Upward reaction at that bearing line, counted from 0, under each unit load."""
        load_x = np.asarray(load_x, dtype=float)
        simple = np.interp(load_x, self.bearing_x, np.eye(len(self.bearing_x))[bearing])
        ends = np.pad(self.pier_moments(load_x), ((1, 1), (0, 0)))
        shears = np.pad(np.diff(ends, axis=0) / np.diff(self.bearing_x)[:, None], ((1, 1), (0, 0)))
        return simple + shears[bearing + 1] - shears[bearing]

    def deflection_line(self, section: float, load_x: ArrayLike) -> Floats:
        """Deflection at `section` under a unit load at each `load_x`, by reciprocity."""
        x, flexibility = self._quadrature(np.append(load_x, section))
        moment = self.simple_moment(x, np.array(section))
        moment += self.pier_moments(np.array([section]))[:, 0] @ self.pier_triangles(x)
        return self._sag(x, moment * flexibility, np.asarray(load_x, dtype=float))

    def equivalent_stiffness(self, start: float, end: float) -> float:
        """EI of the uniform simple beam that is as stiff at midspan as this span is."""
        middle = (start + end) / 2
        return float((end - start) ** 3 / (48 * self.deflection_line(middle, [middle])[0]))

    def pier_moments(self, load_x: Floats) -> Floats:
        """Moments `[pier, load]` under a unit load at each `load_x`."""
        if len(self.bearing_x) == 2:
            return np.zeros((0, len(load_x)))
        return _recalled(tuple(self.bearing_x), self.stiffness, np.asarray(load_x, float).tobytes())

    def _solve_piers(self, load_x: Floats) -> Floats:
        x, flexibility = self._quadrature(load_x)
        triangles = self.pier_triangles(x)
        kinks = np.array([self._sag(x, triangle * flexibility, load_x) for triangle in triangles])
        return -np.linalg.solve(triangles * flexibility @ triangles.T, kinks)

    def pier_triangles(self, x: Floats) -> Floats:
        """Moments `[pier, x]` under a unit moment at each pier."""
        units = np.eye(len(self.bearing_x))[1:-1]
        return np.array([np.interp(x, self.bearing_x, unit) for unit in units]).reshape(-1, len(x))

    def simple_moment(self, x: Floats, load_x: Floats) -> Floats:
        """Moment at `x` under a unit load at `load_x`, with the beam cut over every pier."""
        span = interval_of(self.bearing_x, x)
        start, end = self.bearing_x[span], self.bearing_x[span + 1]
        left, right = np.minimum(x, load_x) - start, end - np.maximum(x, load_x)
        return np.maximum(left, 0) * np.maximum(right, 0) / (end - start)

    def _quadrature(self, kinks: ArrayLike) -> tuple[Floats, Floats]:
        """Places, and their length over EI, for exact integrals of moments with those kinks."""
        cuts = np.concatenate([self.bearing_x, self.stiffness.edges, np.ravel(kinks)])
        x, lengths = gauss_points(split(0.0, self.bearing_x[-1], cuts))
        return x, lengths / self.stiffness.at(x)

    def _sag(self, x: Floats, rotations: Floats, at: Floats) -> Floats:
        """Deflection of the simple spans at `at`, from the small `rotations` at sorted `x`."""
        turned = np.append(0.0, np.cumsum(rotations))
        lever = np.append(0.0, np.cumsum(rotations * x))

        def rise(place: Floats) -> Floats:
            passed = np.searchsorted(x, place)
            return place * turned[passed] - lever[passed]

        return np.interp(at, self.bearing_x, rise(self.bearing_x)) - rise(at)


@lru_cache(maxsize=4)
def _recalled(bearing_x: tuple[float, ...], stiffness: StiffnessProfile, load_x: bytes) -> Floats:
    """The lines of every section ask for the pier moments of the same loads."""
    moments = ContinuousBeam(bearing_x, stiffness)._solve_piers(np.frombuffer(load_x))
    moments.flags.writeable = False
    return moments
