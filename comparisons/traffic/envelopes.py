"""Influence surfaces and envelopes of a bridge: the Python calls."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from ...analytic.line_beam import line_beam_surfaces
from ...codes.bs5400.traffic import bs5400_search
from ...codes.envelopes import Search, code_envelopes
from ...codes.jtg_d60.traffic import jtg_search
from ...fem.deck_model import DeckModel
from ...fem.decks import deck_model
from ...fem.factorised import FactorisedDeck, factorised
from ...fem.girder_elements import cuts_at
from ...fem.influence_surfaces import girder_surfaces
from ...fem.moving_load import drive
from ...models.arrays import Floats
from ...models.bridge import Bridge
from ...models.bridge_file import BridgeSource, opened
from ...models.envelope import Cut, Effect, Envelope, Side, effect_index, require_side
from ...models.errors import InputError
from ...models.influence import InfluenceLines
from ...models.surfaces import Surfaces
from ...models.traffic import require_path_on_deck
from ...models.vehicle import Vehicle, VehiclePath
from .distribution import distribution_method
from .sizes import require_drivable, require_searchable

_SECTIONS_PER_SPAN = 10


def traffic_envelopes(
    bridge: BridgeSource, by: Literal["fem", "line-beam"] = "fem"
) -> dict[str, Envelope]:
    """The nominal envelope of each kind of traffic in the bridge's standard, by its name."""
    if by not in ("fem", "line-beam"):
        raise InputError(f"by: must be 'fem' or 'line-beam' (got {by!r})")
    with opened(bridge) as bridge:
        search, model = code_search(bridge), deck_model(bridge)
        cuts = design_cuts(model)
        if by == "line-beam":
            lines = distribution_method(bridge).influence_lines(bridge)
            return hand_envelopes(model, lines, search, cuts)
        with factorised(model) as deck:
            return fem_envelopes(deck, search, cuts)


def vehicle_envelope(bridge: BridgeSource, vehicle: Vehicle, path: VehiclePath) -> Envelope:
    """The envelope of one vehicle on one path, by OpenSees, at every station of the mesh."""
    with opened(bridge) as bridge:
        require_path_on_deck(bridge, vehicle, path, "path")
        model = deck_model(bridge)
        require_drivable(model, [(vehicle, path)])
        with factorised(model) as deck:
            return drive(deck, vehicle, path)


@dataclass(frozen=True, eq=False)
class InfluenceSurface:
    """One effect at one section of every girder, per kN of load anywhere on the deck."""

    section: Cut
    _surfaces: Surfaces

    def at(self, x_m: ArrayLike, y_m: ArrayLike) -> Floats:
        """Ordinates with girders on the first axis. A load past an end has no effect."""
        x, y = np.broadcast_arrays(np.asarray(x_m, dtype=float), np.asarray(y_m, dtype=float))
        first, last = self._surfaces.y[[0, -1]]
        if not (np.isfinite(x).all() and ((y >= first) & (y <= last)).all()):
            raise InputError(f"x_m must be finite, and y_m from {first:g} to {last:g} m")
        girders = np.arange(len(self._surfaces)).reshape(-1, *[1] * x.ndim)
        return self._surfaces.at(girders, x, y)


def influence_surface(
    bridge: BridgeSource,
    effect: Effect = "moment_kNm",
    x_m: float | None = None,
    side: Side = "mean",
) -> InfluenceSurface:
    """The OpenSees surface of an effect at `x_m`, or at the reported section.

    The section is the nearest station of the mesh, and the result says which.
    """
    require_side(side)
    effect_index(effect)
    with opened(bridge) as bridge:
        x = bridge.report_x if x_m is None else x_m
        bridge.require_along(x, "x_m")
        model = deck_model(bridge)
        station = model.nearest_station(x)
        if effect == "reaction_kN" and station not in model.bearing_stations:
            lines = ", ".join(f"{x:g}" for x in bridge.bearing_x)
            raise InputError(f"x_m: there is no bearing at {x:g} m; they are at {lines} m")
        if station in (0, len(model.stations) - 1):
            side = "left" if station else "right"
        cut = Cut(float(model.stations[station]), side)
        with factorised(model) as deck:
            return InfluenceSurface(cut, girder_surfaces(deck, [cut], [effect]))


def code_search(bridge: Bridge) -> Search:
    if bridge.traffic is None or not bridge.traffic.has_code:
        raise InputError('traffic.code: missing; give "JTG D60-2015", "JTG D60-2004" or "BS 5400"')
    return (jtg_search if bridge.traffic.is_jtg else bs5400_search)(bridge)


def design_cuts(model: DeckModel) -> tuple[Cut, ...]:
    """The sections of a standard's envelopes."""
    bridge = model.bridge
    parts = (bridge.traffic and bridge.traffic.sections_per_span) or _SECTIONS_PER_SPAN
    even = np.linspace(bridge.bearing_x[:-1], bridge.bearing_x[1:], parts + 1)
    cuts = cuts_at(model, np.append(even, bridge.report_x))
    require_searchable(model, len(cuts))
    return cuts


def fem_envelopes(deck: FactorisedDeck, search: Search, cuts: Sequence[Cut]) -> dict[str, Envelope]:
    model = deck.model

    def surfaces(cuts: Sequence[Cut], girders: slice) -> Surfaces:
        return girder_surfaces(deck, cuts, girders=girders)

    return code_envelopes(model.bridge, search, cuts, model.stations, surfaces)


def hand_envelopes(
    model: DeckModel, lines: InfluenceLines, search: Search, cuts: Sequence[Cut]
) -> dict[str, Envelope]:
    """Of the model, only its stations are used, so that both sides have the same sections."""
    surfaces = partial(line_beam_surfaces, model.bridge, lines, model.stations)
    return code_envelopes(model.bridge, search, cuts, model.stations, surfaces)
