"""What the registry knows of a closed-form method."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from ..models.bridge import Bridge
from ..models.errors import InputError
from ..models.influence import InfluenceLines
from ..models.loads import LoadCase
from ..models.text import Text, chinese
from .experiment import Experiment
from .result import MethodRecord, Result

# Runs a family of methods against their shared FE model, to a tolerance.
Check = Callable[[Bridge, Sequence["Method"], float], Result]

TEXTBOOK = Text("Liu and Wang, Bridge Engineering, 2nd ed.", "刘龄嘉、王晓明《桥梁工程》第 2 版")


@dataclass(frozen=True)
class Assumption:
    """Something that a method takes for granted, and the test of it.

    `holds` gets the load case in question, or None when only the bridge is.
    """

    statement: str
    holds: Callable[[Bridge, LoadCase | None], bool]


@dataclass(frozen=True, kw_only=True)
class Method:
    """A registry entry.

    `applies` says whether a bridge has the data for the method, and `check` runs it. A deck
    method gives its transverse influence `lines`. `working` is the formula with the numbers put
    in. With an `experiment`, the method's discrepancies can be split into their causes.
    `screen` refuses a bridge that would take too long, before any method has run.
    """

    name: str
    title: str
    source: str
    formula: str
    assumptions: tuple[Assumption, ...]
    applies: Callable[[Bridge], bool]
    check: Check
    lines: Callable[[Bridge], InfluenceLines] | None = None
    working: Callable[[Bridge], Sequence[str]] = lambda bridge: ()
    experiment: Callable[[Bridge], Experiment] | None = None
    screen: Callable[[Bridge], None] = lambda bridge: None

    def influence_lines(self, bridge: Bridge) -> InfluenceLines:
        if self.lines is None or not self.applies(bridge):
            raise InputError(f"the method {self.name} gives no influence lines for this bridge")
        return self.lines(bridge)

    def warnings(self, bridge: Bridge, case: LoadCase | None = None) -> list[str]:
        """A sentence for each assumption that does not hold."""
        return [
            Text(
                f"Assumption not met: {each.statement}.", f"不满足假定：{chinese(each.statement)}。"
            )
            for each in self.assumptions
            if not each.holds(bridge, case)
        ]

    def record(self, bridge: Bridge) -> MethodRecord:
        cases = None, *bridge.load_cases
        return MethodRecord(
            name=self.name,
            title=self.title,
            source=self.source,
            formula=self.formula,
            assumptions=tuple(
                (each.statement, all(each.holds(bridge, case) for case in cases))
                for each in self.assumptions
            ),
            working=tuple(self.working(bridge)),
        )
