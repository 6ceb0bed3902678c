"""The readings that a joint diagnosis uses, each with its gauge's place and noise."""

import math
from dataclasses import dataclass

from ...models.bridge import Bridge
from ...models.errors import InputError
from ...models.gauges import Gauges
from ...models.readings import Reading, Readings
from ...models.text import Text

_ASSUMED_NOISE_MM = 0.01
_FEWEST_READINGS = 3


@dataclass(frozen=True)
class Gauge:
    """On a slab or, for `slip`, across a joint. `member` counts from 0."""

    label: str
    slip: bool
    member: int
    x: float


@dataclass(frozen=True)
class Observation:
    """The elastic part of a reading, net of settlement, its noise and what stayed; all in mm."""

    gauge: Gauge
    case: str
    value: float
    noise: float
    residual: float | None = None

    @property
    def total(self) -> float:
        return self.value + (self.residual or 0.0)


def observations(bridge: Bridge, readings: Readings) -> list[Observation]:
    observed = [_observe(bridge, row) for row in readings.rows if row.quantity != "strain"]
    if sum(not each.gauge.slip for each in observed) < _FEWEST_READINGS:
        raise InputError(
            f"readings: the joints cannot be judged from fewer than {_FEWEST_READINGS} "
            "deflections; give one for each slab under each load case"
        )
    if not any(each.value for each in observed if not each.gauge.slip):
        raise InputError("readings: the deflections are all zero; give the changes under load")
    return observed


def _observe(bridge: Bridge, reading: Reading) -> Observation:
    slip, gauges = reading.quantity == "slip", bridge.gauges or Gauges()
    x = bridge.report_x if reading.x_m is None else reading.x_m
    start, end = bridge.span_around(bridge.report_x)
    if not start < x < end:
        raise InputError(
            f"readings, row {reading.row}: a gauge at x = {x:g} m is not inside the span under "
            f"test, {start:g} to {end:g} m; remove it, or set report_x_m inside its span"
        )
    value = reading.value - (0.0 if slip else reading.settlement_mm or 0.0)
    noise = (slip and gauges.slip_noise_mm) or gauges.noise_mm or _ASSUMED_NOISE_MM
    if (residual := reading.unloaded) is not None:
        residual -= 0.0 if slip else reading.unloaded_settlement_mm or 0.0
        value -= residual
        noise *= math.sqrt(2)
    label = f"{'J' if slip else 'G'}{reading.member}"
    if reading.gauge or x != bridge.report_x:
        label += f" ({reading.gauge or f'x = {x:g} m'})"
    gauge = Gauge(label, slip, reading.member - 1, x)
    return Observation(gauge, reading.case, value, noise, residual)


def gauge_notes(bridge: Bridge, readings: Readings, observed: list[Observation]) -> list[str]:
    """What was assumed, what was not used, and which gauges are missing."""
    notes: list[str] = []
    if (bridge.gauges or Gauges()).noise_mm is None:
        notes.append(
            Text(
                f"A reading's noise is assumed to be {_ASSUMED_NOISE_MM:g} mm; every verdict "
                "depends on it, so set gauges.noise_mm.",
                f"读数的标准差假定为 {_ASSUMED_NOISE_MM:g} mm；各项结论均与此有关，"
                "请设置 gauges.noise_mm。",
            )
        )
    if strains := len(readings.rows) - len(observed):
        notes.append(
            Text(
                f"The joints are judged by deflection and slip; {strains} strain readings are "
                "not used.",
                f"铰缝按挠度和错动评定，{strains} 个应变读数未采用。",
            )
        )
    if any(row.unloaded is not None for row in readings.rows):
        notes.append(
            Text(
                "What stayed after unloading is taken off; the fit sees elastic movement only.",
                "已扣除卸载后的残余值，拟合仅采用弹性变位。",
            )
        )
    labels = bridge.require_deck().labels
    for case in bridge.load_cases:
        read = {o.gauge.member for o in observed if o.case == case.name and not o.gauge.slip}
        missing = [label for slab, label in enumerate(labels) if slab not in read]
        if missing and read:
            notes.append(
                Text(
                    f"Case {case.name}: {', '.join(missing)} has no deflection, and is fitted "
                    "around. The paper's steps need every slab, so they leave this case out.",
                    f"工况 {case.name}：{'、'.join(missing)} 缺少挠度读数，拟合时绕过该测点。"
                    "原文步骤需要每块板的读数，故不计算此工况。",
                )
            )
        elif missing:
            notes.append(
                Text(f"Case {case.name} has no deflections.", f"工况 {case.name} 没有挠度读数。")
            )
    return notes
