"""Polynomials in the fraction of a cell, powers on the last axis, and stretches cut into cells."""

import numpy as np

from .arrays import Floats, Indices, interval_of

POWERS = np.arange(4)
# A cubic's mean over its cell, and then the terms of its integral.
_INTEGRATED = np.column_stack([1 / (POWERS + 1), np.diag(1 / (POWERS + 1))])
_TO_CONTROL_POINTS = np.array([[3, 3, 3, 3], [0, 1, 2, 3], [0, 0, 1, 3], [0, 0, 0, 3]]) / 3


def located(edges: Floats, values: Floats) -> tuple[Indices, Floats]:
    """The interval that holds each value, and how far along it the value lies."""
    index = interval_of(edges, values)
    return index, (values - edges[index]) / np.diff(edges)[index]


def fitted(fractions: Floats, ordinates: Floats) -> Floats:
    """Cubics `[..., cell, power]` through `ordinates[..., cell × 4]` at four fractions of each."""
    cubics = ordinates.reshape(-1, 4) @ np.linalg.inv(np.vander(fractions, increasing=True)).T
    return cubics.reshape(*ordinates.shape[:-1], -1, 4)


def sampled_at(edges: Floats, fractions: Floats) -> Floats:
    """The x `[..., cell × 4]` of the ordinates that `fitted` takes."""
    x = edges[..., :-1, None] + np.diff(edges)[..., None] * fractions
    return x.reshape(*edges.shape[:-1], -1)


def control_points(cubics: Floats) -> Floats:
    """Bernstein's form. In its cell a cubic is a weighted mean of these; its own mean is theirs."""
    return (cubics.reshape(-1, 4) @ _TO_CONTROL_POINTS).reshape(cubics.shape)


def horner(coefficients: Floats, t: Floats) -> Floats:
    total = coefficients[..., -1] * t
    for power in range(coefficients.shape[-1] - 2, 0, -1):
        total += coefficients[..., power]
        total *= t
    return total + coefficients[..., 0]


def integrals(cubics: Floats, lengths: Floats) -> Floats:
    """Quartics for the area under `cubics[..., cell, power]`, from the start of the first cell."""
    quartics = (cubics.reshape(-1, 4) @ _INTEGRATED).reshape(*cubics.shape[:-2], -1)
    quartics *= lengths.repeat(5, axis=-1)
    quartics = quartics.reshape(*cubics.shape[:-1], 5)
    quartics[..., 1:, 0] = np.cumsum(quartics[..., :-1, 0], axis=-1)
    quartics[..., 0, 0] = 0.0
    return quartics


def turning_points(cubics: Floats, margin: Floats) -> Floats:
    """Four fractions `[4, ...]`, `margin` inside the cell, between which a cubic is monotonic."""
    c, b, a = cubics[..., 1], cubics[..., 2], 3 * cubics[..., 3]
    q = -(b + np.copysign(np.sqrt(np.maximum(b * b - a * c, 0)), b))
    t = np.empty((4, *q.shape))
    t[0], t[3] = margin, 1 - margin
    with np.errstate(all="ignore"):
        one, other = (np.fmin(np.fmax(root, t[0]), t[3]) for root in (q / a, c / q))
    t[1], t[2] = np.minimum(one, other), np.maximum(one, other)
    return t


def runs(first: Indices, end: Indices) -> tuple[Indices, Indices]:
    """Every whole number from each `first` up to its `end`: whose it is, and the number."""
    counts = np.maximum(end - first, 0)
    owner = np.repeat(np.arange(len(first)), counts)
    return owner, np.arange(len(owner)) + (first - counts.cumsum() + counts)[owner]


def passed(edges: Floats, low: Floats, high: Floats) -> tuple[Indices, Floats]:
    """The edges strictly inside each stretch: the stretch, and the edge."""
    owner, index = runs(np.searchsorted(edges, low, "right"), np.searchsorted(edges, high))
    return owner, edges[index]


def pieces(
    low: Floats, high: Floats, owner: Indices, cuts: Floats, least: float = 0.0
) -> tuple[Indices, Floats, Floats]:
    """Each stretch split at the cuts that it owns: the stretch, start and end of each piece."""
    each = np.arange(len(low))
    owner, cuts = np.concatenate([each, each, owner]), np.concatenate([low, high, cuts])
    order = np.lexsort((cuts, owner))
    owner, cuts = owner[order], cuts[order]
    kept = np.flatnonzero((np.diff(owner) == 0) & (np.diff(cuts) > least))
    return owner[kept], cuts[kept], cuts[kept + 1]
