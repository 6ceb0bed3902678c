"""Which joints the readings show to be damaged, and what else could explain them."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache
from itertools import product

import numpy as np
from scipy.optimize import brentq
from scipy.special import ndtri, stdtrit

from .explanations import Hypothesis, explanations
from .fit import Fit, Fitter, fits, variance_factor
from .gauges import Gauge
from .prediction import ALL_LOST

# The chance that noise alone flags any joint of an intact deck is at most this.
FALSE_ALARMS = 0.02
# Intervals, and the chance of finding the least detectable damage.
_CONFIDENCE = 0.95
# The stated noise still says something of a rejected fit's scatter, so Student's t is given at
# least this many degrees of freedom. With one, nothing short of 140 deviations would count.
_LEAST_FREEDOM = 8


def _critical(fit: Fit, chance: float) -> float:
    """The rise in χ² that noise passes with that chance, in one direction of one unknown."""
    deviate = ndtri(chance) if fits(fit) else stdtrit(max(fit.freedom, _LEAST_FREEDOM), chance)
    return float(deviate**2 * variance_factor(fit))


@dataclass(frozen=True, eq=False)
class Judgement:
    """`whole` fits every reading. `fitter` and all that follows leave out the `suspect` gauge.

    `resting` maps a damaged joint to each gauge without which there would be no evidence.
    `masked` joints would be damaged, but for doubt about the deck's own stiffnesses. One or more
    of the `unplaced` joints slip, and the readings cannot say which. `rivals` are the explanations
    that the readings cannot tell apart, if there are several.
    """

    whole: Fit
    suspect: Gauge | None
    fitter: Fitter
    best: Fit
    threshold: float
    damaged: list[int]
    resting: dict[int, list[Gauge]]
    masked: list[int]
    unplaced: list[int]
    settled: Fit
    rivals: list[Hypothesis]

    @property
    def rise(self) -> float:
        """How far χ² may rise above the best within an interval."""
        return _critical(self.best, (1 - _CONFIDENCE) / 2)

    def interval(self, joint: int) -> tuple[Fit, Fit]:
        """The best fits at the two ends of the joint's profile-likelihood interval."""
        rise, middle = self.rise, self.best.lost[joint]

        @cache
        def held(lost: float) -> Fit:
            return self.fitter.holding(joint, lost, self.best)

        def excess(lost: float) -> float:
            gain = held(lost).chi_squared - self.best.chi_squared
            return np.sqrt(max(gain, 0)) - np.sqrt(rise)

        def end(bound: float) -> Fit:
            return held(bound if excess(bound) <= 0 else _root(excess, middle, bound))

        return end(0.0), end(ALL_LOST)

    def least_detectable(self, joint: int) -> float | None:
        """The lost share that would be noticed 19 times in 20; None if not even failure would."""
        needed = np.sqrt(self.threshold) + np.sqrt(_critical(self.best, 1 - _CONFIDENCE))

        @cache
        def excess(share: float) -> float:
            lost = self.settled.lost.copy()
            lost[joint] = share
            truth = replace(self.settled, lost=lost)
            exact = replace(self.fitter, values=truth.scale * self.fitter.prediction(lost)[0])
            return np.sqrt(exact.doubting(truth).holding(joint, 0.0, truth).chi_squared) - needed

        return None if excess(ALL_LOST) <= 0 else _root(excess, 0.0, ALL_LOST)


def _root(excess: Callable[[float], float], start: float, end: float) -> float:
    return float(np.asarray(brentq(excess, start, end, xtol=1e-4)))


def judge(fitter: Fitter) -> Judgement:
    """A joint is damaged when no fit with it intact comes near the best, whatever the rest do.

    It must also be part of every explanation that the readings leave standing.
    """
    whole = fitter.best()
    standing = explanations(fitter, whole)
    rivals = standing if standing[1:] else []
    suspect = standing[0].gauge if all(each.gauge for each in standing) else None
    # Beside an open joint very different decks fit alike; the simplest is the one to report.
    simplest = fitter.best(standing[0].fit)
    best = whole = simplest if simplest.chi_squared < whole.chi_squared + 1 else whole
    if suspect:
        fitter = fitter.without(suspect)
        best = fitter.best(standing[0].fit)
    joints = range(fitter.prediction.joints)
    threshold = _critical(best, FALSE_ALARMS / len(joints))

    intact = fitter.only([])
    if intact.chi_squared - best.chi_squared <= threshold:
        return Judgement(whole, suspect, fitter, best, threshold, [], {}, [], [], intact, rivals)

    def needs(joint: int, by: Fitter, free: Fit) -> bool:
        return by.holding(joint, 0.0, free).chi_squared - free.chi_squared > threshold

    doubting = fitter.doubting(best)
    doubted = doubting.best(best)
    agreed = sorted(frozenset.intersection(*(each.joints for each in standing)))
    apparent = [joint for joint in agreed if needs(joint, fitter, best)]
    damaged = [joint for joint in apparent if needs(joint, doubting, doubted)]
    resting: dict[int, list[Gauge]] = {}
    for joint, gauge in product(damaged, fitter.gauges):
        if joint - gauge.member in ((0,) if gauge.slip else (0, -1)):
            others = doubting.without(gauge)
            if not needs(joint, others, others.best(best)):
                resting.setdefault(joint, []).append(gauge)
    unplaced, left = [], doubting.only(damaged, best).chi_squared
    if not rivals and left - doubted.chi_squared > threshold:
        added = {joint: doubting.only([*damaged, joint], best).chi_squared for joint in joints}
        near = min(min(added.values()) + threshold, left - threshold)
        unplaced = [joint for joint in joints if added[joint] < near]
    masked = [joint for joint in apparent if joint not in damaged + unplaced]
    settled = fitter.only(damaged, best)
    return Judgement(
        whole, suspect, fitter, best, threshold, damaged, resting, masked, unplaced, settled, rivals
    )
