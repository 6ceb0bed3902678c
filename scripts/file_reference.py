"""Writes docs/file-reference.md from the bridge file's schema."""

import json
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from girdercheck.models.schema import bridge_schema
from girdercheck.models.spec import LARGEST, SMALLEST

Schema = dict[str, Any]

PAGE = Path(__file__).parents[1] / "docs" / "file-reference.md"
INTRODUCTION = """\
# The bridge file

<!-- Written by `python scripts/file_reference.py`. Edit the descriptions in models/ instead. -->

A bridge is one TOML file. `girdercheck example` lists files to start from.

- Every key with a dimension ends in its unit. An unknown key is an error.
- `x` runs along the bridge from the first bearing line, and `y` across from the left edge. On a
  skew deck, `x` starts from the bearing line at that `y`.
- The drawings are right-handed, so their left is as you look back towards `x` = 0. If you take left
  looking along `x`, every number holds, and the plan and the views are your deck's mirror image.
- Girders and joints count from 1 at the left. Downward load, downward deflection and sagging moment
  are positive.
- Top-level keys go above the first `[table]`.
- The file may be saved in any encoding that [tables](tables.md#encodings) may. Outside quotes,
  full-width characters and a Unicode minus count as their plain forms.

An editor that reads JSON Schema can complete the keys and check their ranges. Save the schema, and
for Taplo or Even Better TOML start the file with the line `#:schema ./bridge.schema.json`. Rules
that tie one key to another are checked only when the file is run.

```sh
girdercheck schema > bridge.schema.json
```
"""


def _forms(schema: Schema) -> list[Schema]:
    choices = schema.get("oneOf") or schema.get("anyOf")
    return [form for each in choices for form in _forms(each)] if choices else [schema]


def _tables_in(schema: Schema) -> Iterator[tuple[str, bool]]:
    """The name of each table that a key may hold, and whether it is in a list."""
    for form in _forms(schema):
        if "$ref" in form:
            yield form["$ref"].split("/")[-1], False
        elif "items" in form:
            yield from ((name, True) for name, _ in _tables_in(form["items"]))


def _headings(schema: Schema) -> dict[str, str]:
    """Each table's heading, by the shortest path to it, in the order of the file."""
    paths: dict[str, tuple[list[int], str, bool]] = {}
    waiting: list[tuple[list[int], str, Schema]] = [([], "", schema)]
    for order, prefix, table in waiting:
        for place, (key, value) in enumerate(table["properties"].items()):
            for number, (name, is_list) in enumerate(_tables_in(value)):
                if name not in paths:
                    paths[name] = [*order, place, number], prefix + key, is_list
                    waiting.append((paths[name][0], f"{prefix}{key}.", schema["$defs"][name]))
    headings = {}
    for name, (_, path, is_list) in sorted(paths.items(), key=lambda item: item[1]):
        headings[name] = f"`[[{path}]]`" if is_list else f"`[{path}]`"
        if sum(other == path for _, other, _ in paths.values()) > 1:
            tag = next(filter(_choices, schema["$defs"][name]["properties"].values()), None)
            headings[name] += f", {', '.join(map(str, _choices(tag))) if tag else name}"
    return headings


def _choices(schema: Schema) -> list[Any]:
    return [schema["const"]] if "const" in schema else schema.get("enum", [])


def _link(heading: str) -> str:
    kept = "".join(each for each in heading.lower() if each.isalnum() or each in " _-")
    return f"[{heading.partition(', ')[2] or 'table'}](#{kept.replace(' ', '-')})"


def _range(form: Schema) -> str:
    low, high = form.get("minimum", -LARGEST), form.get("maximum", LARGEST)
    above = form.get("exclusiveMinimum")
    bounds = []
    if above is not None and low <= max(above, SMALLEST):
        bounds.append(f"> {above:g}")
    elif low > -LARGEST:
        bounds.append(f"≥ {low:g}")
    if "exclusiveMaximum" in form:
        bounds.append(f"< {form['exclusiveMaximum']:g}")
    elif high < LARGEST:
        bounds.append(f"≤ {high:g}")
    return f" ({', '.join(bounds)})" if bounds else ""


def _value(schema: Schema, headings: dict[str, str]) -> str:
    return " or ".join(_form_text(form, headings) for form in _forms(schema))


def _form_text(form: Schema, headings: dict[str, str]) -> str:
    if "$ref" in form:
        return _link(headings[form["$ref"].split("/")[-1]])
    if choices := _choices(form):
        return ", ".join(map(_literal, choices))
    if "prefixItems" in form:
        items = [_value(each, headings) for each in form["prefixItems"]]
        return f"pair of {items[0]}" if items == items[:1] * 2 else f"[{', '.join(items)}]"
    if form["type"] == "array":
        most = f" (up to {form['maxItems']})" if "maxItems" in form else ""
        return f"list{most} of {_value(form['items'], headings)}"
    words = {"integer": "whole number", "string": "text", "boolean": "`true`, `false`"}
    return words.get(form["type"], form["type"]) + _range(form)


def _literal(value: Any) -> str:
    return f"`{json.dumps(value, ensure_ascii=False)}`"


def _section(heading: str, table: Schema, headings: dict[str, str]) -> str:
    lines = [f"## {heading}", "", " ".join(table.get("description", "").split()), ""]
    lines += ["| Key | Value | Default | Meaning |", "| --- | --- | --- | --- |"]
    for key, value in table["properties"].items():
        default = _literal(value["default"]) if value.get("default", []) != [] else ""
        default = "required" if key in table.get("required", ()) else default
        meaning = value.get("description", "").replace("|", r"\|")
        cells = f"`{key}`", _value(value, headings), default, meaning
        lines.append(f"| {' | '.join(cells)} |")
    return "\n".join(lines) + "\n"


def file_reference() -> str:
    schema = bridge_schema()
    headings = _headings(schema)
    tables = [
        ("Top level", schema),
        *((headings[name], schema["$defs"][name]) for name in headings),
    ]
    return "\n".join([INTRODUCTION, *(_section(*each, headings) for each in tables)])


if __name__ == "__main__":
    PAGE.write_text(file_reference(), encoding="utf-8", newline="\n")
