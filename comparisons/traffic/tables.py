"""Envelopes as findings and tables."""

from collections.abc import Iterator, Mapping
from itertools import product

import numpy as np

from ...models.bridge import Bridge
from ...models.envelope import EFFECTS, SENSES, Effect, Envelope, Sense
from ...models.text import Text, chinese
from ..columns import CASE, EFFECT, GIRDER, X
from ..result import Result
from ..tables import Cell, Column, Table

EFFECT_TITLES: dict[Effect, Text] = {
    "moment_kNm": Text("Moment, kN·m", "弯矩，kN·m"),
    "shear_kN": Text("Shear, kN", "剪力，kN"),
    "torque_kNm": Text("Torque, kN·m", "扭矩，kN·m"),
    "deflection_mm": Text("Deflection, mm", "挠度，mm"),
    "reaction_kN": Text("Reaction, kN", "反力，kN"),
}

_SENSES = {"max": Text("max", "最大"), "min": Text("min", "最小")}
_SIDES = {"left": Text("left", "左"), "right": Text("right", "右"), "mean": Text("mean", "平均")}
_EFFECT_NAMES = {
    effect: Text(title.split(",")[0].lower(), title.zh.split("，")[0])
    for effect, title in EFFECT_TITLES.items()
}
_NUMBERED: list[tuple[int, Effect]] = list(enumerate(EFFECTS))
_BOTH: list[tuple[int, Sense]] = list(enumerate(SENSES))
_SENSE = Column("sense", Text("Extreme", "极值"))
_WHICH = CASE, GIRDER, EFFECT, _SENSE, X
_EFFECTS = tuple(Column(effect, title, 2) for effect, title in EFFECT_TITLES.items())


def describe_envelopes(
    bridge: Bridge, fem: Mapping[str, Envelope], hand: Mapping[str, Envelope]
) -> Result:
    labels = bridge.require_deck().labels
    extremes = Table(
        "traffic_extremes",
        Text("OpenSees extremes under nominal traffic", "有限元活载效应极值（标准值）"),
        (CASE, _SENSE, *_EFFECTS),
        tuple(
            (name, _SENSES[sense], *(_overall(envelope, effect, sense) for effect in EFFECTS))
            for name, envelope in fem.items()
            for sense in SENSES
        ),
    )
    governing = Table(
        "governing_traffic",
        Text("Each girder's governing loading, by OpenSees", "各梁最不利布载（有限元）"),
        (*_WHICH, *_EFFECTS, Column("loading", Text("Loading", "布载"))),
        tuple(row for envelope in fem.values() for row in _governing_rows(labels, envelope)),
        _COINCIDENT,
        detail=True,
    )
    envelopes = Table(
        "traffic_envelopes",
        Text("Traffic envelopes", "活载效应包络"),
        (
            *_WHICH,
            Column("side", Text("Side", "截面侧")),
            Column("analytic", "line-beam", 2),
            *_EFFECTS,
        ),
        tuple(row for name in fem for row in _envelope_rows(labels, fem[name], hand.get(name))),
        _COINCIDENT,
        detail=True,
    )
    return Result(
        bridge=bridge,
        findings=tuple(_finding(labels, envelope) for envelope in fem.values()),
        tables=(extremes, governing, envelopes),
    )


def _overall(envelope: Envelope, effect: Effect, sense: Sense) -> float:
    return float(getattr(envelope.extreme(effect, sense), sense)())


def _first_largest(values: np.ndarray) -> int:
    """Of mirror images, the first, whatever the round-off."""
    return int((np.abs(values) >= np.abs(values).max() * (1 - 1e-6)).argmax())


def _finding(labels: tuple[str, ...], envelope: Envelope) -> Text:
    moments = envelope.extreme("moment_kNm")
    girder, section = divmod(_first_largest(moments.ravel()), moments.shape[1])
    loading, name = envelope.describe("moment_kNm", "max", girder, section), envelope.name
    moment, x, label = moments[girder, section], envelope.sections[section].x_m, labels[girder]
    return Text(
        f"{name}: the largest sagging moment is {moment:.1f} kN·m, in {label} at x = {x:.2f} m. "
        f"Loading: {loading}.",
        f"{chinese(name)}：最大正弯矩 {moment:.1f} kN·m，位于 {label}，x = {x:.2f} m。"
        f"布载：{loading.zh}。",
    )


def _governing_rows(labels: tuple[str, ...], envelope: Envelope) -> Iterator[tuple[Cell, ...]]:
    for girder, (e, effect), (s, sense) in product(range(len(labels)), _NUMBERED, _BOTH):
        values = envelope.values[e, s, girder]
        section = _first_largest(values[:, e])
        if values[section, e]:
            which = envelope.name, labels[girder], _EFFECT_NAMES[effect], _SENSES[sense]
            loading = envelope.describe(effect, sense, girder, section)
            yield *which, envelope.sections[section].x_m, *values[section].tolist(), loading


def _envelope_rows(
    labels: tuple[str, ...], fem: Envelope, hand: Envelope | None
) -> Iterator[tuple[Cell, ...]]:
    """A row that is nil on both sides is left out."""
    for (e, effect), (s, sense) in product(_NUMBERED, _BOTH):
        by_hand = hand.extreme(effect, sense).tolist() if hand and effect != "torque_kNm" else None
        for girder, rows in enumerate(fem.values[e, s].tolist()):
            which = fem.name, labels[girder], _EFFECT_NAMES[effect], _SENSES[sense]
            for section, (cut, values) in enumerate(zip(fem.sections, rows, strict=True)):
                beam = by_hand[girder][section] if by_hand else None
                if beam or values[e]:
                    yield *which, cut.x_m, _SIDES[cut.side], beam, *values


_COINCIDENT = Text(
    "The five effects of a row are OpenSees's, and act together.",
    "每行的五项效应均为有限元结果，且同时发生。",
)
