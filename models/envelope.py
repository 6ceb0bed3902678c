"""The extremes of one kind of traffic along every girder, whichever side they come from."""

from dataclasses import dataclass
from typing import Literal, NamedTuple, get_args

import numpy as np

from .arrays import Floats
from .errors import InputError
from .loading import as_load_case, describe_loads
from .loads import LoadCase
from .text import Text

Effect = Literal["moment_kNm", "shear_kN", "torque_kNm", "deflection_mm", "reaction_kN"]
Sense = Literal["max", "min"]
Side = Literal["left", "right", "mean"]
EFFECTS: tuple[Effect, ...] = get_args(Effect)
SENSES: tuple[Sense, ...] = get_args(Sense)
# Which of the effects are shear forces, for which hand methods and standards have other rules.
SHEARS = np.isin(EFFECTS, ("shear_kN", "reaction_kN"))


class Cut(NamedTuple):
    """A section through every girder. It has a side where effects jump, as over a pier."""

    x_m: float
    side: Side


@dataclass(frozen=True, eq=False)
class Envelope:
    """Nominal extremes, with the loading behind each. Girders and sections count from 0.

    Signs are those of a solved load case. A reaction is nil at a section with no bearing.
    """

    name: str
    sections: tuple[Cut, ...]
    values: Floats  # [effect, sense, girder, section, effect that acts with it]
    loads: Floats  # [effect, sense, girder, section, load, 5], as in `loading`
    skew_slope: float

    def extreme(self, effect: Effect, sense: Sense = "max") -> Floats:
        """The largest or the least value, `[girder, section]`."""
        return self.coincident(effect, sense)[effect]

    def largest(self, effect: Effect) -> Floats:
        """Each girder's largest size of the effect, of either sign and anywhere along it."""
        return np.abs([self.extreme(effect, sense) for sense in SENSES]).max(axis=(0, 2))

    def coincident(self, effect: Effect, sense: Sense = "max") -> dict[Effect, Floats]:
        """Every effect `[girder, section]` under the loading that governs `effect` there."""
        values = self.values[_index(effect, sense)]
        return {name: values[..., number] for number, name in enumerate(EFFECTS)}

    def describe(self, effect: Effect, sense: Sense, girder: int, section: int) -> Text:
        """The governing loading in words."""
        return describe_loads(self.loads[_index(effect, sense)][girder, section])

    def load_case(self, effect: Effect, sense: Sense, girder: int, section: int) -> LoadCase:
        """The governing loading as a case to solve."""
        loads = self.loads[_index(effect, sense)][girder, section]
        return as_load_case(self.name, loads, self.skew_slope)


def effect_index(effect: Effect) -> int:
    if effect not in EFFECTS:
        raise InputError(f"effect: must be one of {', '.join(EFFECTS)} (got {effect!r})")
    return EFFECTS.index(effect)


def require_side(side: Side) -> None:
    if side not in get_args(Side):
        raise InputError(f"side: must be 'left', 'right' or 'mean' (got {side!r})")


def _index(effect: Effect, sense: Sense) -> tuple[int, int]:
    if sense not in SENSES:
        raise InputError(f"sense: must be 'max' or 'min' (got {sense!r})")
    return effect_index(effect), SENSES.index(sense)
