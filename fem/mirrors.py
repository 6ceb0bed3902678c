"""Mirror images of a deck. A load's image needs no solve once the load itself has had one."""

from collections.abc import Callable

import numpy as np

from ..models.arrays import Floats

Solve = Callable[[Floats], Floats]

# Each maps nodal values `[girder, station, freedom]`: side for side, end for end, and both.
_MIRRORS: tuple[Solve, ...] = (
    lambda nodal: nodal[::-1] * [1.0, 1.0, -1.0],
    lambda nodal: nodal[:, ::-1] * [1.0, -1.0, 1.0],
    lambda nodal: nodal[::-1, ::-1] * [1.0, -1.0, -1.0],
)
_KEPT_BYTES = 200_000_000


class MirroredSolves:
    """`solve`, with its answers kept and reused for whatever symmetry the deck proves to have."""

    def __init__(self, solve: Solve, girders: int, stations: int) -> None:
        self._solve, self._known = solve, {}
        # A load with no pattern of its own shows the symmetry of the model, whatever it holds.
        probe = np.sin(np.arange(girders * stations * 3.0) ** 2).reshape(girders, stations, 3)
        moved = solve(probe)
        allowed = 1e-7 * np.abs(moved).max(axis=(0, 1))
        self._mirrors = [
            mirror
            for mirror in _MIRRORS
            if (np.abs(solve(mirror(probe)) - mirror(moved)) <= allowed).all()
        ]

    def __call__(self, loads: Floats) -> Floats:
        key, scale = _fingerprint(loads)
        if key in self._known:
            mirror, moved, ratio = self._known[key]
            return (mirror(moved) if mirror else moved) * (scale / ratio)
        moved = self._solve(loads)
        for mirror in (*self._mirrors, None):
            image, ratio = _fingerprint(mirror(loads)) if mirror else (key, scale)
            self._known[image] = mirror, moved, ratio
        # The oldest go first: a girder's mirror image comes soon after it.
        while len(self._known) * moved.nbytes > _KEPT_BYTES * (1 + len(self._mirrors)):
            del self._known[next(iter(self._known))]
        return moved


def _fingerprint(loads: Floats) -> tuple[bytes, float]:
    """What a load shares with its multiples, and its size with a sign."""
    flat = loads.ravel()
    loaded = flat.nonzero()[0]
    values = flat[loaded]
    largest = np.abs(values).max()
    steps = np.rint(values * (1e10 / largest)).astype(np.int64)
    loaded, steps = loaded[steps != 0], steps[steps != 0]
    sign = 1 if steps[0] > 0 else -1
    return loaded.tobytes() + (sign * steps).tobytes(), float(sign * largest)
