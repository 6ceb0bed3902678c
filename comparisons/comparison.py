"""One quantity by a closed form and by OpenSees: the result that every check shares."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from ..models.arrays import Floats
from ..models.errors import InputError, SolverError
from ..models.text import Text

Verdict = Literal["agrees", "conservative", "unconservative"]

DEFAULT_TOLERANCE = 0.05
# Values below this, in any reported unit, are round-off.
NEGLIGIBLE = 1e-9
# Members whose effects are this close govern together, as mirror images do.
_TIE = 1e-6


@dataclass(frozen=True)
class Quantity:
    """What is compared: its JSON key, its title with the unit, and the decimals worth reading."""

    key: str
    title: str
    decimals: int


@dataclass(frozen=True, kw_only=True)
class Comparison:
    """A method against the FE model, for one case and quantity, member by member.

    `discrepancy`, `governing_margin` and `mesh_error` are fractions of the largest FE value. The
    margin is the gap at the governing member, positive on the safe side. `mesh_error` is the FE
    side's own estimated error, from a second mesh or time step. `external` holds the values of
    another program.
    """

    method: str
    case: str
    quantity: str
    labels: tuple[str, ...]
    analytic: tuple[float, ...]
    fem: tuple[float, ...]
    discrepancy: float
    tolerance: float
    verdict: Verdict
    governing: str
    governing_margin: float
    warnings: tuple[str, ...]
    mesh_error: float | None
    measured: tuple[float | None, ...] | None
    title: str
    decimals: int
    external: tuple[float | None, ...] | None = None

    @property
    def least_margin(self) -> float:
        """As `governing_margin`, at the member where the method is furthest on the unsafe side."""
        largest = np.abs(self.fem).max()
        margins = _margins(np.array(self.analytic), np.array(self.fem))
        return float(margins.min() / largest) if largest > NEGLIGIBLE else 0.0

    @property
    def severity(self) -> tuple[int, float]:
        """Sorts the worst first; round-off never reorders mirror images."""
        rank = ("unconservative", "conservative", "agrees").index(self.verdict)
        return rank, -round(self.discrepancy, 7)

    def _repr_html_(self) -> str:
        from .notebook import notebook_html

        return notebook_html(self)


def require_tolerance(tolerance: float) -> None:
    if not (math.isfinite(tolerance) and 0 <= tolerance < 1):
        raise InputError(
            f"tolerance: must be a fraction from 0 to below 1, such as 0.05 for 5% "
            f"(got {tolerance:g})"
        )


def discrepancy(values: ArrayLike, reference: ArrayLike) -> float:
    """Largest difference over the largest reference value; 1 if only the reference is nil."""
    values, reference = np.asarray(values, dtype=float), np.asarray(reference, dtype=float)
    gap, scale = np.abs(values - reference).max(), np.abs(reference).max()
    if scale <= NEGLIGIBLE:
        return float(gap > NEGLIGIBLE)
    return float(gap / scale)


def _margins(hand: Floats, model: Floats) -> Floats:
    return (hand - model) * np.where(model < 0, -1, 1)


def compare(
    method: str,
    case: str,
    quantity: Quantity,
    labels: Sequence[str],
    analytic: ArrayLike,
    fem: ArrayLike,
    tolerance: float,
    *,
    coarse_fem: ArrayLike | None = None,
    measured: Iterable[float | None] | None = None,
    warnings: Iterable[str] = (),
) -> Comparison:
    """Judge `analytic` against `fem` at the member where `fem` is largest in size.

    `coarse_fem` is the same result from a coarser mesh or time step.
    """
    hand, model = np.asarray(analytic, dtype=float), np.asarray(fem, dtype=float)
    if not (np.isfinite(hand).all() and np.isfinite(model).all()):
        raise SolverError(
            f"{method} has no finite {quantity.key} for {case!r}; check the units of the input"
        )
    gap, largest = discrepancy(hand, model), np.abs(model).max()
    margin = _margins(hand, model)
    contenders = np.where(np.abs(model) >= largest * (1 - _TIE), margin, np.inf)
    governing = int((contenders <= contenders.min() + _TIE * largest).argmax())
    safe = largest <= NEGLIGIBLE or margin[governing] >= -_TIE * largest
    verdict = "agrees" if gap <= tolerance else "conservative" if safe else "unconservative"
    mesh_error = None if coarse_fem is None else discrepancy(coarse_fem, model)

    notes = list(warnings)
    short = [
        label for label, spare in zip(labels, margin, strict=True) if spare < -tolerance * largest
    ]
    if verdict == "conservative" and short and largest > NEGLIGIBLE:
        notes.append(_safe_only_where_it_governs(labels[governing], short))
    if mesh_error is not None and abs(gap - tolerance) < mesh_error:
        notes.append(_TOO_CLOSE_TO_CALL)
    return Comparison(
        method=method,
        case=case,
        quantity=quantity.key,
        labels=tuple(labels),
        analytic=tuple(hand.tolist()),
        fem=tuple(model.tolist()),
        discrepancy=gap,
        tolerance=tolerance,
        verdict=verdict,
        governing=labels[governing],
        governing_margin=float(margin[governing] / largest) if largest > NEGLIGIBLE else gap,
        warnings=tuple(notes),
        mesh_error=mesh_error,
        measured=None
        if measured is None
        else tuple(v if v is None else float(v) for v in measured),
        title=quantity.title,
        decimals=quantity.decimals,
    )


def _safe_only_where_it_governs(governing: str, short: list[str]) -> Text:
    return Text(
        f"Safe at {governing}, which governs, but too small by more than the tolerance "
        f"at {', '.join(short)}.",
        f"控制位置 {governing} 偏安全，但 {'、'.join(short)} 处偏小且超出容差。",
    )


_TOO_CLOSE_TO_CALL = Text(
    "The FE model's own error could change this verdict.",
    "有限元模型自身的离散误差可能改变此结论。",
)
