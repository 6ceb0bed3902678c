"""Design effects by OpenSees and by hand, with the loading that governs each."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from ...codes.bs5400.combinations import (
    GAMMA_F3,
    Combination,
    LimitState,
    combinations,
)
from ...models.arrays import Floats
from ...models.forces import at_bearings
from ...models.text import Text, chinese
from ..comparison import Comparison, Quantity, compare
from .actions import Actions, Design, worst_force
from .girders import Girders


class Effect(NamedTuple):
    """A field of `Forces` at its largest, over those signs. `least` reports it with its sign."""

    quantity: Quantity
    field: str
    signs: tuple[int, ...]
    least: bool = False

    @property
    def name_and_unit(self) -> tuple[Text, str]:
        title = self.quantity.title
        name, unit = title.split(", ")
        return Text(name, chinese(title).split("，")[0]), unit


def _quantity(key: str, en: str, zh: str) -> Quantity:
    return Quantity(key, Text(en, zh), 1)


SAGGING = Effect(_quantity("design_moment_kNm", "moment, kN·m", "弯矩，kN·m"), "moment", (1,))
HOGGING = Effect(
    _quantity("design_hogging_moment_kNm", "least moment, kN·m", "最小弯矩，kN·m"),
    "moment",
    (-1,),
    True,
)
SHEAR = Effect(_quantity("design_shear_kN", "shear, kN", "剪力，kN"), "shear", (1, -1))
TORQUE = Effect(_quantity("design_torque_kNm", "torque, kN·m", "扭矩，kN·m"), "torque", (1, -1))
REACTION = Effect(_quantity("design_reaction_kN", "reaction, kN", "反力，kN"), "reaction", (1,))
UPLIFT = Effect(
    _quantity("least_reaction_kN", "least reaction, kN", "最小反力，kN"), "reaction", (-1,), True
)


class Peak(NamedTuple):
    """One girder's extreme of an effect."""

    value: float
    girder: int
    section: int
    design: Design


class Side:
    """The design effects of one set of actions: OpenSees's, or the hand method's."""

    def __init__(self, source: str, girders: Girders, actions: Actions) -> None:
        self.source, self.girders, self.actions = source, girders, actions
        self._designs: dict[tuple[Combination, str, int], Design] = {}

    def combinations(self, *states: LimitState) -> list[Combination]:
        return [each for state in states or GAMMA_F3 for each in combinations(state, self.actions)]

    def designs(self, among: Sequence[Combination], field: str, *signs: int) -> list[Design]:
        keys = [(combination, field, sign) for combination in among for sign in signs]
        for key in keys:
            if key not in self._designs:
                self._designs[key] = worst_force(self.actions, *key)
        return [self._designs[key] for key in keys]

    def envelope(self, state: LimitState, field: str, *signs: int) -> Floats:
        """The largest of the field times any of those signs, `[girder, section]`."""
        designs = self.designs(self.combinations(state), field, *signs)
        return np.max([design.value for design in designs], axis=0)

    def peaks(self, among: Sequence[Combination], effect: Effect) -> list[Peak]:
        designs = self.designs(among, effect.field, *effect.signs)
        values = np.array([design.value for design in designs])
        if effect.field == "reaction":
            bearings = at_bearings(self.girders.bridge.bearing_x, self.girders.cuts).any(axis=0)
            values = np.where(bearings, values, -np.inf)
        peaks = []
        for girder, own in enumerate(values.swapaxes(0, 1)):
            design, section = divmod(int(own.round(3).argmax()), own.shape[1])
            value = float(own[design, section]) * (-1 if effect.least else 1)
            peaks.append(Peak(value, girder, section, designs[design]))
        return peaks


def compared_effects(girders: Girders) -> tuple[Effect, ...]:
    return (SAGGING, HOGGING, SHEAR) if len(girders.bridge.spans_m) > 1 else (SAGGING, SHEAR)


def compare_sides(
    fem: Side, hand: Side, tolerance: float, warnings: Sequence[str]
) -> Iterator[Comparison]:
    """Each girder's worst over the combinations of a limit state."""
    labels = fem.girders.deck.labels
    for state in GAMMA_F3:
        for effect in compared_effects(fem.girders):
            by_hand, by_fem = (
                [peak.value for peak in side.peaks(side.combinations(state), effect)]
                for side in (hand, fem)
            )
            yield compare(
                hand.source,
                state,
                effect.quantity,
                labels,
                by_hand,
                by_fem,
                tolerance,
                warnings=warnings,
            )
