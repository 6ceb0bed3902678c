"""Traffic that would take more than minutes is refused before any of it is solved."""

from collections.abc import Iterable

from ...fem.deck_model import DeckModel
from ...models import limits
from ...models.errors import InputError
from ...models.vehicle import Vehicle, VehiclePath

# A slab's rigid arms make each solve dearer, and skew makes each search dearer, about this much.
_DEARER = 3
# An envelope keeps the wheels behind every extreme, so a wheel costs memory as positions cost time.
_POSITIONS_PER_WHEEL = 50


def require_searchable(model: DeckModel, sections: int) -> None:
    size = model.deck.girders * sections * _nodes(model) * (_DEARER if model.bridge.skew_deg else 1)
    if size > limits.SEARCH_SIZE:
        raise InputError(
            f"traffic: the search has a size of {size}, past the limit of {limits.SEARCH_SIZE}; "
            "lower mesh.cells_per_span or traffic.sections_per_span"
        )


def require_drivable(model: DeckModel, drives: Iterable[tuple[Vehicle, VehiclePath]]) -> None:
    size = 0
    for vehicle, path in drives:
        positions, wheels, _ = path.stops(vehicle, model.stations, model.bridge.skew_slope).shape
        size += (positions + _POSITIONS_PER_WHEEL * wheels) * _nodes(model)
        if size > limits.DRIVE_SIZE:
            raise InputError(
                f"path.positions: with {vehicle.name!r} the drives have a size of {size}, past the "
                f"limit of {limits.DRIVE_SIZE}; use fewer positions or lower mesh.cells_per_span"
            )


def _nodes(model: DeckModel) -> int:
    return model.node_tags.size * (_DEARER if model.bridge.joints else 1)
