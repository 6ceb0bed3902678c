"""The simplest accounts of the readings: a few damaged joints, and at most one bad gauge."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np
from scipy.special import chdtri

from .fit import REJECTION, Fit, Fitter, fits, variance_factor
from .gauges import Gauge

# The readings tell two explanations apart only at odds of 20 to 1.
_MARGIN = 2 * np.log(20)
# Each step of the search fits this many joints, if they promise nearly as much as the best.
_TRIED, _NEARLY = 2, 0.8


class Hypothesis(NamedTuple):
    """`misfit` is χ² over the variance factor, and `cost` adds a price for each fault."""

    gauge: Gauge | None
    joints: frozenset[int]
    fit: Fit
    misfit: float
    cost: float


def explanations(fitter: Fitter, whole: Fit) -> list[Hypothesis]:
    """The cheapest explanation, then those that the readings cannot tell from it.

    A gauge that may read anything mimics any slip at an edge joint. So it can be the cheapest
    explanation, but only a gauge that is out by one factor in every case can be a rival.
    """
    gauges, variance = fitter.gauges, variance_factor(whole)
    if not fits(whole):
        others = (fitter.without(gauge).best(whole) for gauge in gauges)
        variance = min([variance, *(variance_factor(fit) for fit in others if fit.freedom > 0)])
    fitter = fitter.doubting(fitter.only([]))

    def price(unknowns: int) -> float:
        return float(chdtri(unknowns, REJECTION / len(gauges)))

    def priced(gauge: Gauge | None, joints: set[int], fit: Fit, unknowns: int) -> Hypothesis:
        misfit = fit.chi_squared / variance
        cost = misfit + price(1) * len(joints) + (price(unknowns) if gauge else 0.0)
        return Hypothesis(gauge, frozenset(joints), fit, misfit, cost)

    trusting = priced(None, *_fewest_joints(fitter, price(1) * variance), 0)
    if trusting.misfit > whole.chi_squared / variance + 2 * price(1):
        # Adding one joint at a time stalls where joints help only together.
        every = set(range(fitter.prediction.joints))
        pruned = _pruned(fitter, price(1) * variance, every, fitter.best(whole))
        trusting = min(trusting, priced(None, *pruned, 0), key=lambda each: each.cost)
    steady, erratic = [], []
    for gauge in gauges:
        others = fitter.without(gauge)
        most = int((trusting.cost + _MARGIN) / price(1)) - 1
        joints, fit = _fewest_joints(others, price(1) * variance, most, trusting)
        erratic.append(priced(gauge, joints, fit, int(fitter.read_by(gauge).sum())))
        if priced(gauge, joints, fit, 1).cost < trusting.cost + _MARGIN:
            scaled = replace(fitter, miscalibrated=gauge).only(joints, fit)
            steady.append(priced(gauge, joints, scaled, 1))

    first = min([trusting, *steady, *erratic], key=lambda each: each.cost)
    rivals = [
        each
        for each in steady
        if each.cost < first.cost + _MARGIN
        and each.gauge != first.gauge
        and (first.gauge or not each.joints >= first.joints)
    ]
    # A gauge is never blamed outright while damage, however widespread, fits as well.
    if trusting.joints != first.joints and (
        trusting.cost < first.cost + _MARGIN or trusting.misfit < first.misfit + _MARGIN
    ):
        rivals.append(trusting)
    return [first, *sorted(rivals, key=lambda each: each.cost)]


def _fewest_joints(
    fitter: Fitter, price: float, most: int | None = None, known: Hypothesis | None = None
) -> tuple[set[int], Fit]:
    """Stepwise selection: up to `most` joints, each of which lowers χ² by more than `price`."""
    joints: set[int] = set()
    fit = fitter.only(joints)
    while fit.chi_squared > price and (most is None or len(joints) < most):
        gains = fitter.promise(fit)
        gains[list(joints)] = 0.0
        least = max(price / 2, _NEARLY * gains.max())
        likely = [joint for joint in np.argsort(-gains)[:_TRIED].tolist() if gains[joint] > least]
        tried = {
            joint: fitter.only(
                {*joints, joint}, known.fit if known and known.joints == {*joints, joint} else fit
            )
            for joint in likely
        }
        joint = min(tried, key=lambda joint: tried[joint].chi_squared, default=None)
        if joint is None or fit.chi_squared - tried[joint].chi_squared <= price:
            break
        joints, fit = {*joints, joint}, tried[joint]
    return _pruned(fitter, price, joints, fit) if len(joints) > 1 else (joints, fit)


def _pruned(fitter: Fitter, price: float, joints: set[int], fit: Fit) -> tuple[set[int], Fit]:
    """Without each joint that is not worth its price, tried from the least damaged up."""
    for joint in sorted(joints, key=fit.lost.__getitem__):
        fewer = fitter.only(joints - {joint}, fit)
        if fewer.chi_squared - fit.chi_squared <= price:
            joints, fit = joints - {joint}, fewer
    return joints, fit
