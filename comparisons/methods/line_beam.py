"""The line-beam method under traffic."""

from collections.abc import Sequence

from ...models.bridge import Bridge
from ...models.text import Text
from ..decks import assumptions as assumes
from ..method import TEXTBOOK, Assumption, Method
from ..result import Result


def _check(bridge: Bridge, methods: Sequence[Method], tolerance: float) -> Result:
    from ..traffic.check import check_traffic

    return check_traffic(bridge, methods[0], tolerance)


def _screen(bridge: Bridge) -> None:
    from ..traffic.check import screen_traffic

    screen_traffic(bridge)


def _working(bridge: Bridge) -> list[str]:
    from ..traffic.working import working

    return working(bridge)


def _distribution_holds(bridge: Bridge) -> bool:
    from ..traffic.distribution import distribution_method

    return not distribution_method(bridge).warnings(bridge)


METHODS = (
    Method(
        name="line-beam",
        title=Text("Line beam with distribution factors", "单梁影响线乘横向分布系数法"),
        source=Text(
            f"{TEXTBOOK}; Xiao (2021), section 3.2",
            f"{TEXTBOOK.zh}；肖磊 (2021) 第 3.2 节",
        ),
        formula="Si = Σ ηi(y) [q Ω + Σ P ω(x)]",
        assumptions=(
            assumes.NO_SKEW,
            Assumption(
                Text(
                    "the deck suits the method that gives the distribution factors",
                    "桥梁满足所用横向分布方法的假定",
                ),
                lambda bridge, case: _distribution_holds(bridge),
            ),
        ),
        applies=lambda bridge: bridge.traffic is not None,
        check=_check,
        screen=_screen,
        working=_working,
    ),
)
