"""Whose distribution factors the line-beam method uses."""

from ...models.bridge import Bridge
from ...models.errors import InputError
from ...models.messages import suggestion
from ..decks.assumptions import NARROW_DECK, NO_LOAD_SHARING, STIFF_CROSS_MEMBERS
from ..method import Method
from ..registry import registered_methods


def distribution_method(bridge: Bridge) -> Method:
    """The file's choice, or else the method that a hand calculation of this deck would take."""
    offered = {
        method.name: method
        for method in registered_methods()
        if method.lines and method.applies(bridge)
    }
    chosen = bridge.traffic.distribution if bridge.traffic else None
    if chosen is None:
        chosen = next((name for name in _preferred(bridge) if name in offered), "")
    if chosen not in offered:
        mend = suggestion(chosen, offered)
        raise InputError(
            f"traffic.distribution: no method {chosen!r} gives factors for this deck; {mend}"
        )
    return offered[chosen]


def _preferred(bridge: Bridge) -> list[str]:
    if bridge.joints:
        return ["spring-hinge", "hinged-slab"]
    if NO_LOAD_SHARING.holds(bridge, None):
        return ["lever-rule"]
    twist_fixed = bridge.require_deck().bearings == "twist-fixed"
    rigid = "rigid-cross-beam-torsion" if twist_fixed else "rigid-cross-beam"
    if STIFF_CROSS_MEMBERS.holds(bridge, None) and NARROW_DECK.holds(bridge, None):
        return [rigid]
    return ["guyon-massonnet", "rigid-jointed-girder", rigid]
