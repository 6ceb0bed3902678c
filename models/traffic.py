"""The `[traffic]` table."""

from typing import TYPE_CHECKING, Literal

from pydantic import Field

from . import limits
from .errors import InputError
from .spec import Count, Flag, Name, NonNegative, Positive, Spec
from .text import Text
from .vehicle import Crossing, Vehicle, VehiclePath

if TYPE_CHECKING:
    from .bridge import Bridge


# The envelopes of the standards, which a vehicle's name must not hide.
_TAKEN_NAMES = ("HA", "HB", "HA+HB", "footway", "lane load", "vehicle", "crowd")
_JTG_KEYS = ("lanes", "load_class", "with_vehicle", "impact_factor", "deck_weight_kN_per_m")
_LIKELY_DECK_KPA = 4.0, 60.0
_BS_KEYS = ("hb_units",)
_CODE_KEYS = ("direction", "distribution", "sections_per_span")


class Traffic(Spec):
    """The standard that sets the traffic, its options, and vehicles of the user's own."""

    code: Literal["JTG D60-2015", "JTG D60-2004", "BS 5400", "none"] = Field(
        default="none", description="The standard; none for your own vehicles alone."
    )
    direction: Literal["one-way", "two-way"] | None = Field(
        default=None,
        description="JTG D60: sets the lanes; if left out, whichever gives more. "
        "BS 5400: one-way lanes count twice in the lane factors.",
    )
    lanes: Count | None = Field(
        default=None, le=8, description="JTG D60: design lanes, in place of the code's number."
    )
    load_class: Literal["I", "II"] | None = Field(
        default=None, description="JTG D60: highway class of the lane load; I if left out."
    )
    with_vehicle: Flag | None = Field(
        default=None, description="JTG D60: place the 550 kN vehicle too, as well as the lane load."
    )
    deck_weight_kN_per_m: Positive | None = Field(
        default=None,
        description="JTG D60: weight of the whole deck with its surfacing, for the frequency; "
        "the girders and diaphragms alone if left out.",
    )
    impact_factor: NonNegative | None = Field(
        default=None, le=1, description="JTG D60: μ, in place of the one from the frequency."
    )
    hb_units: Positive | None = Field(default=None, le=1000, description="BS 5400: units of HB.")
    distribution: Name | None = Field(
        default=None,
        description="The method whose distribution factors line-beam uses; "
        "one that suits the deck if left out.",
    )
    sections_per_span: Count | None = Field(
        default=None,
        ge=2,
        le=limits.SECTIONS_PER_SPAN,
        description="Parts of a span between the sections of code envelopes; 10 if left out.",
    )
    vehicles: tuple[Crossing, ...] = Field(
        default=(), max_length=limits.VEHICLES, description="Your own vehicles, each on its path."
    )

    @property
    def is_jtg(self) -> bool:
        return self.code.startswith("JTG")

    @property
    def has_code(self) -> bool:
        return self.code != "none"

    def cautions(self, bridge: "Bridge") -> list[str]:
        weight = self.deck_weight_kN_per_m
        pressure = (weight or 0.0) / bridge.require_deck().width
        if weight is None or _LIKELY_DECK_KPA[0] <= pressure <= _LIKELY_DECK_KPA[1]:
            return []
        return [
            Text(
                f"traffic.deck_weight_kN_per_m makes the deck weigh {pressure:.3g} kN/m². It is "
                "the weight per metre of the whole deck, and sets the impact factor; check it.",
                f"按 traffic.deck_weight_kN_per_m，桥面单位面积重 {pressure:.3g} kN/m²。"
                "该值应为全桥每延米重量，且决定冲击系数，请核对。",
            )
        ]

    def check(self, bridge: "Bridge") -> None:
        deck = bridge.require_deck("traffic")
        if not self.has_code and not self.vehicles:
            raise InputError(
                'traffic.code: missing; give "JTG D60-2015", "JTG D60-2004" or "BS 5400", '
                "or add traffic.vehicles"
            )
        if self.has_code and deck.carriageway_m is None:
            raise InputError("deck.carriageway_m: missing; [traffic] needs the y of the two kerbs")
        foreign = _BS_KEYS if self.is_jtg else _JTG_KEYS
        for key in foreign if self.has_code else _JTG_KEYS + _BS_KEYS + _CODE_KEYS:
            if getattr(self, key) is not None:
                owner = self.code if self.has_code else "traffic with no code"
                raise InputError(f"traffic.{key}: does not belong to {owner}; remove it")
        names: list[str] = list(_TAKEN_NAMES)
        for number, vehicle in enumerate(self.vehicles, start=1):
            key = f"traffic.vehicles[{number}]"
            if vehicle.name in names:
                raise InputError(f"{key}.name: {vehicle.name!r} is taken; choose another")
            names.append(vehicle.name)
            require_path_on_deck(bridge, vehicle, vehicle.path, f"{key}.path")


def require_path_on_deck(bridge: "Bridge", vehicle: Vehicle, path: VehiclePath, key: str) -> None:
    """No wheel may leave by the side, and some wheel must come onto the deck."""
    wheel_x = vehicle.wheels(bridge.skew_slope, path.forwards)[0]
    x, y = path.corners(wheel_x, bridge.length)
    for wheel in (y.min() + min(vehicle.wheels_m), y.max() + max(vehicle.wheels_m)):
        bridge.require_deck().require_across(wheel, f"{key}, at the outer wheel")
    if not ((x[-1] + wheel_x > 0) & (x[0] + wheel_x < bridge.length)).any():
        raise InputError(f"{key}: never reaches the deck; x runs from 0 to {bridge.length:g} m")


def has_jtg_traffic(bridge: "Bridge") -> bool:
    return bridge.traffic is not None and bridge.traffic.is_jtg
