"""The bridge as tables: its main data in words, and then every key."""

import json
from collections.abc import Iterator
from typing import Any

from ...comparisons.columns import GIRDER
from ...comparisons.tables import Cell, Column, Table
from ...models.bridge import Bridge
from ...models.spec import Spec
from ...models.text import Text
from ...models.units import KPA_PER_MPA

_BEARINGS = {
    "twist-fixed": Text("hold the girders against twist", "约束主梁扭转"),
    "twist-free": Text("let the girders twist", "不约束主梁扭转"),
}
_SECTION_COLUMNS = {
    "inertia": "I, m⁴",
    "torsion_constant": "J, m⁴",
    "area": Text("Concrete area, m²", "混凝土面积，m²"),
    "depth": Text("Depth, m", "梁高，m"),
    "soffit_to_centroid": Text("Centroid above soffit, m", "形心距梁底，m"),
    "stiffness_factor": Text("Factor on EI", "EI 修正系数"),
}


def main_data(bridge: Bridge) -> list[tuple[str, str]]:
    rows: list[tuple[str, str]] = [
        (Text("Spans", "计算跨径"), " + ".join(f"{span:g}" for span in bridge.spans_m) + " m"),
        (Text("Modulus E", "弹性模量 E"), f"{bridge.concrete.E / KPA_PER_MPA:g} MPa"),
    ]
    if deck := bridge.deck:
        rows += [
            (Text("Deck width", "桥宽"), f"{deck.width:g} m"),
            (Text("Shear modulus G", "剪切模量 G"), f"{bridge.concrete.G / KPA_PER_MPA:g} MPa"),
            (Text("Girders", "主梁片数"), str(deck.girders)),
            (Text("Skew", "斜交角"), f"{bridge.skew_deg:g}°"),
            (Text("Reported section", "计算截面"), _reported_section(bridge)),
            (Text("Bearings", "支座"), _BEARINGS[deck.bearings]),
        ]
    return rows


def _reported_section(bridge: Bridge) -> str:
    place = f"x = {bridge.report_x:g} m"
    if not bridge.skew_deg:
        return place
    return Text(f"{place}, from each girder's first bearing", f"{place}（自各梁首个支座量起）")


def section_table(bridge: Bridge) -> Table | None:
    """The properties that were used, with one row for girders that are alike."""
    if bridge.section is None:
        return None
    labels = bridge.deck.labels if bridge.deck else ("G1",)
    names = [name for name in _SECTION_COLUMNS if getattr(bridge.sections[0], name) is not None]
    alike: dict[tuple[Cell, ...], list[str]] = {}
    for label, section in zip(labels, bridge.sections, strict=True):
        values = tuple(float(f"{getattr(section, name) or 0:.5g}") for name in names)
        alike.setdefault(values, []).append(label)
    return Table(
        "sections",
        Text("Section properties", "截面特性"),
        (GIRDER, *(Column(name, _SECTION_COLUMNS[name]) for name in names)),
        tuple((", ".join(girders), *values) for values, girders in alike.items()),
    )


def input_keys(table: Spec, prefix: str = "") -> Iterator[tuple[str, str, bool]]:
    """Each key, its value, and whether that is a default. A list's items give what was given."""
    for name, value in table:
        key = prefix + (type(table).model_fields[name].alias or name)
        if value is None or value == () or key in ("format", "name", "assumed"):
            continue
        if isinstance(value, Spec):
            yield from input_keys(value, f"{key}.")
        elif isinstance(value, tuple) and isinstance(value[0], Spec):
            for number, item in enumerate(value, start=1):
                yield (
                    f"{key}[{number}]",
                    _written(item).removeprefix("{ ").removesuffix(" }"),
                    False,
                )
        else:
            yield key, _written(value), name not in table.model_fields_set


def _written(value: Any) -> str:
    """As a bridge file would give it."""
    if isinstance(value, Spec):
        value = value.model_dump(exclude_unset=True, exclude_none=True, by_alias=True)
    if isinstance(value, dict):
        return "{ " + ", ".join(f"{key} = {_written(item)}" for key, item in value.items()) + " }"
    if isinstance(value, tuple | list):
        return f"[{', '.join(map(_written, value))}]"
    if isinstance(value, float):
        return f"{value:.12g}"
    return json.dumps(value, ensure_ascii=False)
