"""Seeded damage to valid bridges, studies and tables."""

import copy
import math
import os
import random
import re
from functools import cache

from girdercheck.models.examples import example_files
from girdercheck.models.schema import bridge_schema
from girdercheck.models.study import Study
from girdercheck.models.toml_file import read_toml

ROUNDS = range(int(os.environ.get("MUTATION_ROUNDS", "1")))
# Slips of unit and sign, sizes at the edge of what is allowed, and near misses.
FACTORS = (0, -1, 0.5, 0.9, 1.1, 2, 10, 0.1, 1e3, 1e-3, 1e6, 1e-6, 1 + 1e-9, 1 - 1e-9)
NUMBERS = (0, 1, 2, 3, -1, 0.001, 0.05, 0.3, 0.5, 1.0, 7.5, 28, 100, 1e-15, 1e12, -1e12)
NONSENSE = (math.nan, math.inf, 1e308, 10**30, True, "", "12 m", [], {}, [[1]], [1, "a"])
TEXTS = ("[bold]<b>$x^{$", "工况 1", "a\nb\x1b[31m", "=1+1", "2 lanes", "HA", "stage 1", "-")
CELLS = (
    *("", "0", "-1", "1e12", "1e-300", "1e999", "nan", "inf", "99", "1,234", "1.2.3", "0.5 cm"),
    *("G0", "J1", "１", "−0.2", '"', "case", "unloaded", "合计", "#REF!", "\0", "x" * 300),
)


def shipped_bridges():
    """The data of every shipped bridge by name, with the coarsest mesh to keep analyses short."""
    files = {name: path for name, path in example_files().items() if path.suffix == ".toml"}
    tables = {name: read_toml(path) for name, path in files.items()}
    coarse = {"mesh": {"cells_per_span": 4}}
    return {name: data | coarse for name, data in tables.items() if "spans_m" in data}


@cache
def _definitions():
    """The schema of every table. A study's free values are numbers, as most keys take."""
    bridge, study = bridge_schema(), Study.model_json_schema()
    whole = {"Bridge": bridge, "Study": study, "JsonValue": {"type": "number"}}
    return study["$defs"] | bridge["$defs"] | whole


def _forms(schema):
    """Each plain form that a value may take."""
    if "$ref" in schema:
        return [_definitions()[schema["$ref"].split("/")[-1]]]
    choices = schema.get("oneOf") or schema.get("anyOf")
    return [form for each in choices for form in _forms(each)] if choices else [schema]


def _invented(schema, rng):
    """A value of the right type, often at a bound."""
    form = rng.choice(_forms(schema))
    if "enum" in form or "const" in form:
        return rng.choice(form.get("enum") or [form["const"]])
    kind = form.get("type")
    if kind == "object":
        keys = form.get("properties", {})
        wanted = [key for key in keys if key in form.get("required", ()) or rng.random() < 0.2]
        return {key: _invented(keys[key], rng) for key in wanted}
    if kind == "array":
        count = form.get("minItems", 0) + rng.randrange(3)
        return [_invented(each, rng) for each in form.get("prefixItems") or [form["items"]] * count]
    if kind == "integer":
        return form.get("minimum", 0) + rng.randrange(4)
    if kind == "number":
        low, high = form.get("minimum", -1e12), form.get("maximum", 1e12)
        return rng.choice([low, high, *(each for each in NUMBERS if low <= each <= high)])
    return rng.random() < 0.5 if kind == "boolean" else rng.choice(TEXTS)


def _places(holder, schema, path=()):
    """Each (path, holder, key, schema) that holds a value, or that could."""
    forms = _forms(schema)
    if isinstance(holder, dict):
        form = max(forms, key=lambda form: len(holder.keys() & form.get("properties", {}).keys()))
        inside = form.get("properties", {}).items()
    else:
        form = next((form for form in forms if form.get("type") == "array"), {})
        inside = enumerate(form.get("prefixItems") or [form.get("items", {})] * len(holder))
    for key, each in inside:
        if isinstance(holder, list) and key >= len(holder):
            return
        yield (*path, key), holder, key, each
        value = holder.get(key) if isinstance(holder, dict) else holder[key]
        if isinstance(value, dict | list):
            yield from _places(value, each, (*path, key))


def _changed_value(value, schema, rng):
    chance = rng.random()
    if chance < 0.1:
        return copy.deepcopy(rng.choice(NONSENSE))
    if isinstance(value, list) and value and chance < 0.8:
        again = copy.deepcopy(rng.choice(value))
        return rng.choice([value[:1], value[1:], value[::-1], [*value, again]])
    if type(value) in (int, float) and chance < 0.7 and _forms(schema)[0].get("type") != "integer":
        return value * rng.choice(FACTORS)
    return _invented(schema, rng)


def mutated(data, rng, kind="Bridge", most=2):
    """A copy with up to `most` values changed, added or removed, and a list of those changes."""
    data, changes = copy.deepcopy(data), []
    for _ in range(rng.randint(1, most)):
        # Each key is as likely as any other, however long the list that it lies in.
        by_key = {}
        for place in _places(data, {"$ref": kind}):
            by_key.setdefault(tuple(filter(lambda p: isinstance(p, str), place[0])), []).append(
                place
            )
        path, holder, key, schema = rng.choice(rng.choice(list(by_key.values())))
        is_there = isinstance(holder, list) or key in holder
        if is_there and rng.random() < 0.15:
            del holder[key]
            value = None
        else:
            value = holder[key] = _changed_value(holder[key] if is_there else None, schema, rng)
        changes.append((_dotted(path), copy.deepcopy(value)))
    return data, changes


def mutated_table(text, rng):
    """The bytes of a CSV table with a few cells, rows or columns damaged."""
    rows = [line.split(",") for line in text.splitlines()]
    for _ in range(rng.randint(1, 3)):
        at = rng.randrange(len(rows))
        column, action = rng.randrange(len(rows[at])), rng.randrange(7)
        if action == 0:
            rows[at][column] = rng.choice(CELLS)
        elif action == 1:
            rows.insert(rng.randrange(len(rows)), list(rows[at]))
        elif action == 2:
            share = rng.random()
            rows[1:] = [row for row in rows[1:] if rng.random() < share]
        elif action == 3:
            rows = [row[:column] + row[column + 1 :] or [""] for row in rows]
        else:
            factor = rng.choice(FACTORS)
            for row in [rows[at]] if action == 4 else rows[1:]:
                row[column:] = [_scaled(cell, factor) for cell in row[column:]]
    return "\n".join(map(",".join, rows)).encode()


def _scaled(cell, factor):
    return repr(float(cell) * factor) if re.fullmatch(r"-?\d+\.\d+", cell) else cell


def mutated_bytes(content, rng):
    """The file cut short, or with a few bytes lost, repeated or replaced."""
    content = bytearray(content)
    for _ in range(rng.randint(1, 3)):
        start = rng.randrange(len(content) + 1)
        end = start + rng.choice([0, 1, 1, 8, len(content)])
        noise = rng.choice([b"", content[start:end] * 2, rng.randbytes(2), b'"', b"[", b"\n", b","])
        content[start:end] = noise
    return bytes(content)


def saved(contents, folder, suffix):
    for number, content in enumerate(contents):
        path = folder / f"{number}{suffix}"
        path.write_bytes(content)
        yield path, path


def damaged_tables(text, seed, folder, count=20):
    rng = random.Random(seed)
    contents = [mutated_bytes(text.encode(), rng) for _ in range(count // 3)]
    return saved(contents + [mutated_table(text, rng) for _ in range(count)], folder, ".csv")


def bridge_keys(data):
    """Each dotted key that the bridge has or could have, with the values to try there."""
    places = _places(data, {"$ref": "Bridge"})
    return {_dotted(path): _values_for(holder, key, schema) for path, holder, key, schema in places}


def _values_for(holder, key, schema):
    value = holder.get(key) if isinstance(holder, dict) else holder[key]
    return lambda rng: _changed_value(value, schema, rng)


def _dotted(path):
    return ".".join(str(part + 1) if isinstance(part, int) else part for part in path)
