"""Everything that one command found about one bridge."""

from dataclasses import dataclass, fields, replace
from typing import Self

from ..models.bridge import Bridge
from ..models.errors import InputError
from .charts import Chart, SurfaceChart
from .comparison import Comparison
from .explanation import Explanation
from .tables import Table, table_named


@dataclass(frozen=True, kw_only=True)
class ModelRecord:
    """An FE model that was solved, and how well it proved itself.

    The residuals are the worst of any load case, as fractions of the load.
    """

    title: str
    mesh: str
    nodes: int
    elements: int
    force_residual: float | None = None
    moment_residual: float | None = None


@dataclass(frozen=True, kw_only=True)
class MethodRecord:
    """A method as it was applied: each assumption with whether it holds, and the working."""

    name: str
    title: str
    source: str
    formula: str
    assumptions: tuple[tuple[str, bool], ...]
    working: tuple[str, ...]


@dataclass(frozen=True, kw_only=True)
class Result:
    """Comparisons, and the findings, tables and charts that go with them.

    `findings` are conclusions, one sentence each. `failures` are checks that the bridge, or
    another program, fails. `notes` say what was assumed or left out.
    """

    bridge: Bridge
    comparisons: tuple[Comparison, ...] = ()
    explanations: tuple[Explanation, ...] = ()
    failures: tuple[str, ...] = ()
    findings: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()
    methods: tuple[MethodRecord, ...] = ()
    models: tuple[ModelRecord, ...] = ()
    tables: tuple[Table, ...] = ()
    charts: tuple[Chart | SurfaceChart, ...] = ()

    @property
    def name(self) -> str:
        return self.bridge.name

    @property
    def passed(self) -> bool:
        """Whether every comparison is within tolerance and no check fails."""
        return not self.failures and all(each.verdict == "agrees" for each in self.comparisons)

    def comparison(self, method: str, case: str, quantity: str) -> Comparison:
        for each in self.comparisons:
            if (each.method, each.case, each.quantity) == (method, case, quantity):
                return each
        raise InputError(f"there is no comparison of {quantity!r} by {method!r} for case {case!r}")

    def table(self, key: str) -> Table:
        return table_named(self.tables, key)

    def _repr_html_(self) -> str:
        from .notebook import notebook_html

        return notebook_html(self)

    def __add__(self, other: "Result") -> Self:
        parts = [field.name for field in fields(Result) if field.name != "bridge"]
        joined = {part: getattr(self, part) + getattr(other, part) for part in parts}
        joined["notes"] = tuple(dict.fromkeys(joined["notes"]))
        return replace(self, **joined)
