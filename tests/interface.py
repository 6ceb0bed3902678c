"""What a program can rely on, as lists of names: arguments, flags, members, keys and fields."""

import importlib
import inspect
import json

import typer
from girdercheck import analytic, comparisons, fem
from girdercheck.cli.app import build_app
from girdercheck.comparisons.validating import Validation
from girdercheck.models import example_path
from girdercheck.models.schema import bridge_schema
from girdercheck.models.study import Study
from girdercheck.models.toml_file import toml_text
from girdercheck.reports import to_json
from reviews import QUICK, xiao
from support import example

LAYERS = "models", "codes", "analytic", "fem", "comparisons", "reports", "cli"


def _argument(place, parameter):
    """Its place, if it can be given by place, its name, and any plain default."""
    default = parameter.default
    where = "" if parameter.kind > parameter.POSITIONAL_OR_KEYWORD else f"{place}:"
    if default is parameter.empty:
        return where + parameter.name
    return f"{where}{parameter.name}={'…' if callable(default) else repr(default)}"


def arguments():
    """Of each public name. A class has none here, since its members are listed."""
    found = {}
    for layer in LAYERS:
        package = importlib.import_module(f"girdercheck.{layer}")
        for name in package.__all__:
            value = getattr(package, name)
            given = {} if inspect.isclass(value) else inspect.signature(value).parameters
            found[f"{layer}.{name}"] = [_argument(*each) for each in enumerate(given.values())]
    return found


def flags():
    commands = typer.main.get_command(build_app()).commands
    return {
        name: [flag for each in command.params for flag in (*each.opts, *each.secondary_opts)]
        for name, command in commands.items()
    }


def objects():
    """One of each thing that the public functions hand out, by the manual's name for it."""
    bridge = example("five-t-girders", {"mesh.cells_per_span": 4})
    result = comparisons.explain(bridge, methods=["rigid-cross-beam"])
    method = comparisons.registered_methods()[0]
    envelope = comparisons.traffic_envelopes(bridge)["lane load"]
    response = fem.solve_deck(bridge, "edge")
    return {
        "Bridge": bridge,
        "bridge.deck": bridge.deck,
        "bridge.sections[i]": bridge.sections[0],
        "bridge.concrete": bridge.concrete,
        "bridge.cracks[i]": example("cracked-t-girders").cracks[0],
        "InfluenceLines": analytic.lever_rule([0, 1]),
        "Envelope": envelope,
        "envelope.sections[i]": envelope.sections[0],
        "influence_surface(…)": comparisons.influence_surface(bridge),
        "Result": result,
        "result.table(key)": result.tables[0],
        "Comparison": result.comparisons[0],
        "Explanation": result.explanations[0],
        "registered_methods()[i]": method,
        "solve_deck(…)": response,
        "solve_deck(…).at(x_m)": response.at(5),
        "validate()": Validation((), ()),
    }


def member(owner, name):
    """Its name, with the arguments if it is a method."""
    value = getattr(owner, name)
    if not inspect.ismethod(value):
        return name
    given = inspect.signature(value).parameters.values()
    plain = [each.replace(annotation=each.empty) for each in given]
    return f"{name}{inspect.Signature(plain)}".replace("'", '"')


def _results(folder):
    """Between them they hold every table."""
    coarse = {"mesh.cells_per_span": 4}
    for name in ("hollow-slab-test", "cracked-t-girders"):
        yield comparisons.verify(example(name, coarse))
    still = {"model": "none"}
    late = {
        "width_m": 2,
        "thickness_m": 0.2,
        "casting_age_d": 90,
        "creep": still,
        "shrinkage": still,
    }
    yield comparisons.verify(example("made-continuous", {"continuity.deck": late}))
    yield comparisons.verify(xiao(QUICK))
    weighed = {"spans_m": [19.5, 19.5], "section.A_m2": 0.39, "traffic.sections_per_span": 4}
    yield comparisons.verify(example("five-t-girders", coarse | weighed), methods=["line-beam"])
    for name in ("field-slabs", "girder-deck-test"):
        yield comparisons.diagnose(example(name, coarse), example_path(f"{name}.csv"))
    deck, other = example("five-t-girders", coarse | {"traffic": None}), folder / "other.csv"
    other.write_text("case,girder,moment_kNm\n" + "".join(f"edge,{n},97\n" for n in range(1, 6)))
    yield comparisons.verify(deck, against=other)
    yield comparisons.explain(deck, methods=["rigid-cross-beam"])
    study = {
        "format": 1,
        "name": "One width is impossible",
        "example": "five-t-girders",
        "methods": ["rigid-cross-beam"],
        "vary": [
            {"key": "spans_m.1", "range": [10, 30], "steps": 5},
            {"key": "deck.spacing_m", "values": [-1.0, 1.6, 1.8]},
        ],
    }
    (folder / "study.toml").write_text(toml_text(study))
    yield comparisons.sweep(folder / "study.toml", out=folder / "results", workers=1)


def json_fields(folder):
    """The document's own fields, and the keys of the rows in each of its lists."""
    empty = comparisons.Result(bridge=example("bare-beam"))
    found = {"document": dict.fromkeys(json.loads(to_json(empty)))}
    for result in _results(folder):
        for field, rows in json.loads(to_json(result)).items():
            if isinstance(rows, list) and rows and isinstance(rows[0], dict):
                found.setdefault(field, {}).update(rows[0])
    return {field: list(keys) for field, keys in found.items()}


def file_keys():
    """The keys of each table of a bridge or a study file, by the table's dotted path."""
    found = {}

    def visit(schema, path, definitions):
        if "$ref" in schema:
            schema = definitions[schema["$ref"].split("/")[-1]]
        for key, value in schema.get("properties", {}).items():
            found.setdefault(path, {})[key] = None
            visit(value, f"{path}.{key}", definitions)
        forms = *schema.get("anyOf", ()), *schema.get("oneOf", ()), schema.get("items")
        for form in filter(None, forms):
            visit(form, path, definitions)

    for name, schema in ("bridge", bridge_schema()), ("study", Study.model_json_schema()):
        visit(schema, name, schema["$defs"])
    return {path: list(keys) for path, keys in found.items()}
