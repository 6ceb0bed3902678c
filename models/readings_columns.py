"""The columns that a table of load-test readings may have."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import NamedTuple

from .bridge import Bridge
from .input_file import plain
from .readings import Quantity
from .table_file import Column, case_column, girder_column, units
from .table_file.columns import girder_number, member_number
from .text import Text

QUANTITIES: dict[Quantity, str] = {
    "deflection": "deflection_mm",
    "strain": "strain_microstrain",
    "slip": "slip_mm",
}
# The rows of a bare-beam test before and after loading. They are compared with `is`, since a load
# case may have the same name.
ZERO, UNLOADED = Text("stage 0", "初始"), Text("unloaded", "卸载")

_NAMES = {
    "deflection": (
        *("deflection", "deflections", "displacement", "vertical displacement", "defl", "w", "f"),
        *("midspan deflection", "挠度", "位移", "竖向位移", "跨中挠度", "变位"),
    ),
    "strain": ("strain", "strains", "soffit strain", "应变", "梁底应变", "跨中应变"),
    "slip": ("slip", "slips", "joint slip", "relative displacement", "错动", "错台", "相对位移"),
}
_STATES = {
    "": ("loaded", "total", "加载", "满载", "总"),
    "unloaded_": ("unloaded", "after unloading", "卸载", "卸载后"),
    "initial_": ("initial", "zero", "初始", "初", "加载前"),
}
_RESIDUAL = ("residual", "残余")
_SETTLEMENT = ("settlement", "support settlement", "支点沉降", "支座沉降", "沉降")
_JOINT = ("joint", "hinge", "hinge joint", "铰缝", "缝")
_GAUGE = ("gauge", "gage", "sensor", "point", "channel", "测点", "传感器")
_HEIGHT = ("z", "height", "gauge height", "距梁底", "距梁底高度", "测点高度")
# A bare "position" may as well be across the deck.
_POSITION = ("x", "station", "longitudinal position", "纵向位置")
_SECTION = ("section", "cross section", "截面", "断面", "测试截面", "截面位置")
_LOAD = ("load", "test load", "jack load", "force", "荷载", "试验荷载", "加载值", "加载量")


class Member(NamedTuple):
    """A girder, or the joint to its right."""

    number: int
    is_joint: bool

    def __str__(self) -> str:
        return f"{'J' if self.is_joint else 'G'}{self.number}"


def stage_names(bridge: Bridge) -> tuple[str, ...]:
    """The cases of a bare-beam test; none for a bridge without one."""
    count = len(bridge.bare_beam_test.shares) if bridge.bare_beam_test else 0
    return tuple(f"stage {number}" for number in range(1, count + 1))


def reading_columns(bridge: Bridge) -> list[Column]:
    girders = bridge.deck.girders if bridge.deck else 1
    stages = stage_names(bridge)

    def joint(text: str) -> int:
        number = member_number(text, ("J", *_JOINT))
        if number is None or not 1 <= number < girders:
            mend = f"give 1 to {girders - 1}" if girders > 1 else "the bridge has none"
            raise ValueError(f"there is no joint {text[:40]!r}; {mend}")
        return number

    def member(text: str) -> Member:
        if member_number(text, ()) is None and member_number(text, ("J", *_JOINT)) is not None:
            return Member(joint(text), True)
        return Member(girder_number(text, girders), False)

    cases = [*(case.name for case in bridge.load_cases), *stages]
    return [
        case_column(cases, _stage_spellings(stages)),
        # Not required: a slip has a joint instead, and a bare beam needs neither.
        replace(girder_column(girders), kind=member, required=False, spread=_spread(bridge)),
        Column("joint", _JOINT, joint, spread="(?!)"),
        Column("gauge", _GAUGE, plain, spread=r"[a-z]{0,3}-?\d+#?" if stages else "(?!)"),
        Column("x_m", _POSITION, units=units.METRES),
        Column("z_m", _HEIGHT, units=units.METRES),
        Column("section", _SECTION, "text"),
        *([Column("load_kN", _LOAD, units=units.FORCE_KN)] if stages else []),
        *_value_columns(),
    ]


def _spread(bridge: Bridge) -> str:
    return ".+" if bridge.load_cases else "(?!)"


def _stage_spellings(stages: tuple[str, ...]) -> Mapping[str, str]:
    if not stages:
        return {}
    spellings: dict[str, str] = dict.fromkeys(("initial", "zero", "初始", "初读数", "加载前"), ZERO)
    spellings |= dict.fromkeys(("unloaded", "unload", "unloading", "卸载", "卸载后"), UNLOADED)
    for number, name in enumerate((ZERO, *stages)):
        numerals = (number, *"零一二三四五六七八九十"[number : number + 1])
        for form in ("{}", "{}.0", "stage {}", "step {}", "S{}", "第{}级", "{}级"):
            spellings |= {form.format(numeral): name for numeral in numerals}
    return spellings


def _value_columns() -> Iterator[Column]:
    for quantity, key in QUANTITIES.items():
        names = _NAMES[quantity]
        scale = units.MICROSTRAIN if quantity == "strain" else units.MM
        for prefix, states in _STATES.items():
            aliases = _qualified(names, states + (_RESIDUAL if prefix == "unloaded_" else ()))
            if quantity != "slip":
                # "Unloaded (mm)": the unit, or the column beside it, tells the quantity.
                aliases += tuple(each for each in states if each not in ("total", "总"))
                aliases += _RESIDUAL if prefix == "unloaded_" else ()
                aliases += _qualified(("reading", "读数"), states)
                aliases += () if prefix else ("reading", "measured", "读数", "实测值")
            if prefix:
                yield Column(prefix + key, aliases, units=scale, needs=key)
            else:
                yield Column(key, names + aliases, units=scale, measured=True)
    loaded = _SETTLEMENT + _qualified(_SETTLEMENT, _STATES[""])
    unloaded = _qualified(_SETTLEMENT, _STATES["unloaded_"] + _RESIDUAL)
    yield Column("settlement_mm", loaded, units=units.MM, needs="deflection_mm")
    yield Column("unloaded_settlement_mm", unloaded, units=units.MM, needs="deflection_mm")


def _qualified(names: tuple[str, ...], states: tuple[str, ...]) -> tuple[str, ...]:
    pairs = [
        (state, name) for state in states for name in names if name.isascii() == state.isascii()
    ]
    return tuple(f"{first} {second}" for pair in pairs for first, second in (pair, pair[::-1]))
