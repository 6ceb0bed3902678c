"""Slips of sign, order and unit that would explain another program's gap."""

from collections.abc import Iterator
from itertools import product

import numpy as np

from ...models.arrays import Floats
from ...models.text import Text, chinese
from ..comparison import Comparison, discrepancy

_SLIPS = {
    "sign": Text("the opposite sign convention", "符号约定相反"),
    "order": Text("girders numbered from the other side", "梁号顺序相反"),
    "large": Text("a unit 1000 times too small", "单位小了 1000 倍"),
    "small": Text("a unit 1000 times too large", "单位大了 1000 倍"),
}
# A slip is suggested when undoing it shrinks the gap this many times, to no more than this.
_HINT_GAIN, _HINT_GAP = 3.0, 0.25


def subject_of(comparison: Comparison) -> Text:
    return Text(
        f"The other program's {comparison.case}, {comparison.title}",
        f"其他程序的 {chinese(comparison.case)}，{chinese(comparison.title)}",
    )


def _undone(external: Floats) -> Iterator[tuple[list[str], Floats]]:
    """The values with each combination of slips undone."""
    orders = {None: external, "order": external[::-1]}
    signs, scales = {None: 1, "sign": -1}, {None: 1, "large": 1e-3, "small": 1e3}
    for slips in product(orders, signs, scales):
        order, sign, scale = slips
        yield [slip for slip in slips if slip], orders[order] * signs[sign] * scales[scale]


def slip_hints(comparison: Comparison, external: Floats, gap: float) -> list[Text]:
    """The fewest slips that would close most of the gap. The values are never changed."""
    model = np.array(comparison.fem)
    tried = [
        (slips, discrepancy(values[~np.isnan(values)], model[~np.isnan(values)]))
        for slips, values in _undone(external)
    ]
    best = min(left for _, left in tried)
    if best > min(gap / _HINT_GAIN, _HINT_GAP):
        return []
    slips, left = min(
        (each for each in tried if each[1] <= best + 0.01), key=lambda each: len(each[0])
    )
    subject, names = subject_of(comparison), [_SLIPS[slip] for slip in slips]
    return [
        Text(
            f"{subject}: this looks like {' and '.join(names)}; "
            f"without that it would be {left:.1%} apart.",
            f"{subject.zh}：疑似{'且'.join(name.zh for name in names)}；修正后相差 {left:.1%}。",
        )
    ]
