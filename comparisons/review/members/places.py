"""Where the girders are checked, and the OpenSees actions there."""

from collections.abc import Mapping

import numpy as np

from ....fem.deck_model import DeckModel
from ....fem.factorised import factorised
from ....fem.girder_elements import cuts_at
from ....models.envelope import Cut, Envelope
from ...columns import FEM
from ...traffic.envelopes import code_search, fem_envelopes
from ...traffic.sizes import require_searchable
from ..effects import Side
from ..girders import Girders
from ..horizontal import HorizontalLoads
from ..sides import fem_actions

# A net stress is a small difference of large ones, and tendons, bond and end blocks change the
# resistance quickly: the traffic's tenth points are too far apart for either.
_PARTS_PER_SPAN = 40


def close_cuts(model: DeckModel, given: tuple[Cut, ...]) -> tuple[Cut, ...]:
    """The given sections and those at the stations nearest the fortieth points."""
    bearings = model.bridge.bearing_x
    even = np.linspace(bearings[:-1], bearings[1:], _PARTS_PER_SPAN + 1)
    cuts = cuts_at(model, np.append(even, [cut.x_m for cut in given]))
    if cuts != given:
        require_searchable(model, len(given) + len(cuts))
    return cuts


def at_close_sections(
    model: DeckModel, given: Girders, traffic: Mapping[str, Envelope]
) -> list[Side]:
    """The actions at the `close_cuts`.

    An end block's last section is there twice: thin on the first side, and thick on a second.
    """
    bridge, review = given.bridge, given.review
    cuts = close_cuts(model, given.cuts)
    if cuts != given.cuts:
        with factorised(model) as deck:
            traffic = fem_envelopes(deck, code_search(bridge), cuts)
    shapes = [Girders(bridge, review, cuts)]
    if review.end_length_m:
        shapes.append(Girders(bridge, review, cuts, whole_blocks=True))
    horizontal = HorizontalLoads(shapes[0]).actions()
    return [Side(FEM, each, fem_actions(each, model, traffic, horizontal)) for each in shapes]
