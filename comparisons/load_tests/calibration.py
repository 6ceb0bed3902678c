"""Calibration coefficients, residuals and linearity, and a verdict on each gauge."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...codes.jtg_j21 import LARGEST_COEFFICIENT, LARGEST_RESIDUAL
from ...models.arrays import Floats
from ...models.text import Text
from .observations import Gauge, Observation

# The codes judge the "main" gauges and ask for "linear" readings, with no numbers. These are ours.
MAIN_SHARE = 0.3
LEAST_SIGNAL_TO_NOISE = 5.0
ALARMING_SIGNAL_TO_NOISE = 3.0
LEAST_CREDIBLE_COEFFICIENT = 0.2
LARGEST_NONLINEARITY = 0.05
FAILING_NONLINEARITY = 0.1

PASSES = Text("passes", "满足")
FAILS = Text("fails", "不满足")
SUSPECT = Text("suspect", "读数可疑")
NONLINEAR = Text("nonlinear", "非线性")
INCOMPLETE = Text("incomplete", "缺卸载读数")
NOT_JUDGED = Text("not-judged", "不作评定")


def alarming_residual(total: float, residual: float | None, noise: float) -> bool:
    """Whether what stays after unloading is past its limit by far more than the noise."""
    stays = (residual or 0.0) * np.sign(total)
    return bool(stays > LARGEST_RESIDUAL * abs(total) + ALARMING_SIGNAL_TO_NOISE * noise)


@dataclass(frozen=True)
class Calibration:
    """One observation against its theoretical value.

    It is `final` unless it is a stage on the way to a larger load, and `main` if it is large.
    """

    observation: Observation
    expected: float
    final: bool
    main: bool

    @property
    def judged(self) -> bool:
        return (self.final and self.main) or self._alarming

    @property
    def _alarming(self) -> bool:
        """Whether even a small or an early reading is past a limit by far more than the noise."""
        seen = self.observation
        if self.coefficient is None:
            return False
        if alarming_residual(seen.total, seen.residual, seen.noise):
            return True
        # A total may hold as much residual as is allowed.
        allowed = LARGEST_COEFFICIENT / (1 - LARGEST_RESIDUAL) * abs(self.expected)
        return abs(seen.total) > allowed + ALARMING_SIGNAL_TO_NOISE * seen.noise

    @property
    def coefficient(self) -> float | None:
        """Elastic over theoretical; None where the latter is lost in the noise."""
        if abs(self.expected) < LEAST_SIGNAL_TO_NOISE * self.observation.gauge.noise:
            return None
        return self.observation.elastic / self.expected

    @property
    def relative_residual(self) -> float | None:
        total, residual = self.observation.total, self.observation.residual
        return None if residual is None or not total or not self.coefficient else residual / total

    @property
    def excess(self) -> float:
        """How far the elastic value lies past its limit, in standard deviations of the noise."""
        limit = LARGEST_COEFFICIENT * abs(self.expected)
        return (abs(self.observation.elastic) - limit) / self.observation.noise

    @property
    def too_flexible(self) -> bool:
        return round(self.coefficient or 0.0, 3) > LARGEST_COEFFICIENT

    @property
    def stays_deformed(self) -> bool:
        return round(self.relative_residual or 0.0, 3) > LARGEST_RESIDUAL

    @property
    def incredible(self) -> bool:
        """Nearly nothing, the wrong sign, or a recovery far past zero."""
        return (
            self.observation.total / self.expected < LEAST_CREDIBLE_COEFFICIENT
            or (self.relative_residual or 0.0) < -LARGEST_RESIDUAL
        )


@dataclass(frozen=True)
class GaugeRecord:
    """All the readings of one gauge. They are `staged` if only the load's size changed."""

    gauge: Gauge
    readings: tuple[Calibration, ...]
    staged: bool

    @property
    def judged(self) -> list[Calibration]:
        return [each for each in self.readings if each.judged]

    @property
    def governing(self) -> Calibration:
        """The judged reading with the largest coefficient, or else the largest reading."""
        if self.judged:
            return max(self.judged, key=lambda each: each.coefficient or 0.0)
        return max(self.readings, key=lambda each: abs(each.expected))

    @property
    def relative_residual(self) -> float | None:
        residuals = (each.relative_residual for each in self.judged)
        return max((each for each in residuals if each is not None), default=None)

    @property
    def suspect(self) -> bool:
        return any(each.incredible for each in self.judged)

    @property
    def verdict(self) -> Text:
        if not self.judged:
            return NOT_JUDGED
        if any(
            each.too_flexible or each.stays_deformed for each in self.judged if not each.incredible
        ):
            return FAILS
        if self.suspect:
            return SUSPECT
        if self.breaks_linearity:
            return NONLINEAR
        return INCOMPLETE if self.relative_residual is None else PASSES

    @property
    def departure(self) -> tuple[float, float] | None:
        """The totals' largest gap from their best line through zero, and the largest total.

        None with fewer than three different sizes of load effect among the main readings.
        """
        main = [each for each in self.readings if each.main]
        expected = np.array([each.expected for each in main])
        totals = np.array([each.observation.total for each in main])
        if not totals.any() or len(set(np.round(expected / np.abs(expected).max(), 2))) < 3:
            return None
        line = expected * (expected @ totals) / (expected @ expected)
        return float(np.abs(totals - line).max()), float(np.abs(totals).max())

    @property
    def nonlinearity(self) -> float | None:
        return None if self.departure is None else self.departure[0] / self.departure[1]

    @property
    def is_nonlinear(self) -> bool:
        gap, largest = self.departure or (0.0, 0.0)
        return gap > max(LARGEST_NONLINEARITY * largest, 3 * self.gauge.noise)

    @property
    def breaks_linearity(self) -> bool:
        """Loads that move may be out of proportion for other reasons, so only stages count."""
        return self.staged and self.is_nonlinear and (self.nonlinearity or 0) > FAILING_NONLINEARITY


def calibrate(
    observations: Sequence[Observation], expected: Floats, staged: bool
) -> list[Calibration]:
    """In a `staged` test a reading is final if it is its gauge's last, or was unloaded."""
    pairs = list(zip(observations, expected.tolist(), strict=True))
    in_case: dict[tuple[str, str], float] = defaultdict(float)
    of_gauge: dict[Gauge, float] = defaultdict(float)
    for each, value in pairs:
        key = each.case, each.gauge.quantity
        in_case[key] = max(in_case[key], abs(value))
        of_gauge[each.gauge] = max(of_gauge[each.gauge], abs(value))
    return [
        Calibration(
            each,
            value,
            final=not staged or each.residual is not None or abs(value) == of_gauge[each.gauge],
            main=abs(value) >= MAIN_SHARE * in_case[each.case, each.gauge.quantity]
            and abs(value) >= LEAST_SIGNAL_TO_NOISE * each.gauge.noise,
        )
        for each, value in pairs
    ]


def by_gauge(calibrations: Sequence[Calibration], staged: bool) -> list[GaugeRecord]:
    groups: dict[Gauge, list[Calibration]] = defaultdict(list)
    for each in calibrations:
        groups[each.observation.gauge].append(each)
    order = sorted(groups, key=lambda gauge: (gauge.quantity, gauge.girder, gauge.x, gauge.z))
    return [GaugeRecord(gauge, tuple(groups[gauge]), staged) for gauge in order]
