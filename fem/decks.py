"""The OpenSees model that suits a deck."""

from ..models.bridge import Bridge
from ..models.bridge_file import BridgeSource, opened
from ..models.loads import LoadCase
from .deck_model import DeckModel
from .grillage import Grillage
from .response import Response
from .slab_deck import SlabDeck
from .stations import mesh_stations


def deck_model(bridge: Bridge, refinement: int = 2) -> DeckModel:
    """The deck with each cell of the file's mesh split into `refinement`. Results come from 2."""
    model = Grillage if bridge.joints is None else SlabDeck
    return model(bridge, mesh_stations(bridge, refinement))


def solve_deck(bridge: BridgeSource, case: LoadCase | str) -> Response:
    """The OpenSees answer to one load case, given whole or by its name in the bridge."""
    with opened(bridge) as bridge:
        case = bridge.load_case(case) if isinstance(case, str) else case
        case.check(bridge)
        return deck_model(bridge).solve([case])[0]
