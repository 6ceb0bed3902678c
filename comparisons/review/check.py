"""The design review of a deck, from the nominal envelopes of its traffic."""

from collections.abc import Mapping, Sequence

from ...fem.deck_model import DeckModel
from ...models.bridge import Bridge
from ...models.envelope import Envelope
from ...models.influence import InfluenceLines
from ..columns import FEM
from ..result import Result
from .bearings import describe_bearings
from .effects import Side, compare_sides
from .girders import Girders
from .horizontal import HorizontalLoads
from .members.check import check_members
from .members.places import at_close_sections
from .notes import review_notes
from .sides import fem_actions, hand_actions
from .tables import combination_table, design_table, moment_chart, nominal_table


def review_design(
    bridge: Bridge,
    model: DeckModel,
    fem: Mapping[str, Envelope],
    hand: Mapping[str, Envelope],
    lines: InfluenceLines,
    tolerance: float,
    warnings: Sequence[str],
) -> Result:
    """Combine both sides' effects, compare them, and check the girders under OpenSees's."""
    review = bridge.review
    assert review is not None
    girders = Girders(bridge, review, fem["HA"].sections)
    loads = HorizontalLoads(girders)
    horizontal = loads.actions()
    by_fem = Side(FEM, girders, fem_actions(girders, model, fem, horizontal))
    by_hand = Side("line-beam", girders, hand_actions(girders, lines, hand, horizontal))
    tables = combination_table, design_table, nominal_table
    result = Result(
        bridge=bridge,
        comparisons=tuple(compare_sides(by_fem, by_hand, tolerance, warnings)),
        notes=tuple(review_notes(bridge, review)),
        tables=tuple(table(by_fem, by_hand) for table in tables),
        charts=(moment_chart(by_fem, by_hand),),
    )
    if review.prestress:
        result += check_members(at_close_sections(model, girders, fem), review.prestress)
    return result + describe_bearings(loads, by_fem)
