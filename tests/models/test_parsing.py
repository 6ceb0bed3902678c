"""What a user reads when a bridge file is wrong."""

import math

import numpy as np
import pytest
from girdercheck.models import InputError, changed, example_path, limits, load_bridge
from support import example

POINT = "load_cases.1.points.1"
MISTAKES = [
    ({"format": None}, "format: missing; add it"),
    ({"format": 2}, "format: this girdercheck reads format 1, not 2"),
    ({"name": 5}, "name: must be text in quotes (got 5)"),
    ({"name": " "}, "name: must not be blank"),
    ({"name": "x" * 2001}, "name: is too long; use at most 2000 characters"),
    ({"spans_m": 19.5}, "spans_m: must be a list in square brackets (got 19.5)"),
    ({"spans_m": []}, "spans_m: has too few values; give at least 1"),
    ({"spans_m": [20, 19500]}, "spans_m[2]: must be at most 1000 (got 19500)"),
    ({"spans_m": [20] * 51}, "spans_m: has too many values; give at most 50"),
    ({"skew_deg": 80}, "skew_deg: must be at most 60 (got 80)"),
    ({"skew_deg": -80}, "skew_deg: must be at least -60 (got -80)"),
    ({"deck.slab_thickness_m": 110}, "deck.slab_thickness_m: must be at most 5 (got 110)"),
    ({"deck.girders": 5.0}, "deck.girders: must be a whole number"),
    ({"deck.girders": True}, "deck.girders: must be a whole number"),
    ({"deck.girders": 10**9}, f"deck.girders: must be at most {limits.GIRDERS}"),
    ({"deck.spacing_m": [1.6, 1.6]}, "deck.spacing_m: has 2 values; give one number, or 4"),
    ({"deck.spacing_m": [1.6, "a", 1, 1]}, "deck.spacing_m[2]: must be a number"),
    ({"deck.carriageway_m": [1]}, "deck.carriageway_m: has too few values; give a pair"),
    ({"deck.bearings": "fixed"}, "deck.bearings: must be 'twist-fixed' or 'twist-free'"),
    ({"section.I_m4": 0}, "section.I_m4: must be greater than 0 (got 0)"),
    ({"deck.slab_thickness_m": 1e-100}, "deck.slab_thickness_m: 1e-100 is too small to compute"),
    ({"section.I_m4": math.nan}, "section.I_m4: must be a finite number (got nan)"),
    ({"section.I_m4": 10**5000}, "section.I_m4: is far too large"),
    ({"concrete.E_MPa": "30000"}, "concrete.E_MPa: must be a number, with no quotes or unit"),
    ({"concrete.E_MPa": 30}, "concrete.E_MPa: 30 looks like GPa; give it in MPa, as 30000"),
    ({f"{POINT}.force_kN": None}, "load_cases[1].points[1].force_kN: missing; add it"),
    ({f"{POINT}.force_kn": 1}, "load_cases[1].points[1].force_kn: unknown key; did you mean fo"),
    ({f"{POINT}.y_m": 9}, "load_cases['edge'].points[1].y_m: 9 m is off the deck"),
    ({"deck.spacing_mm": 1600}, "deck.spacing_mm: unknown key; did you mean spacing_m?"),
    ({"deck.girder": 5}, "deck.girder: unknown key; did you mean girders?"),
    ({"mesh.qqq": 1}, "mesh.qqq: unknown key; the keys here are cells_per_span"),
    ({"deck.a\nb": 1}, r"deck.'a\nb': unknown key"),
    ({"deck.spans_m": [20]}, "deck.spans_m: unknown key here; move it to the top of the file"),
    ({"deck.I_m4": 1}, "deck.I_m4: unknown key here; it belongs under [section]"),
    ({"load_cases": {"name": "a"}}, "load_cases: must be a list; head each of its tables with do"),
    ({"deck": [{"girders": 3}]}, "deck: must be one table; head it with single brackets"),
]


@pytest.mark.parametrize(("changes", "start"), MISTAKES, ids=[start for _, start in MISTAKES])
def test_error_names_the_key_and_the_mend_in_one_line(changes, start):
    with pytest.raises(InputError) as caught:
        example("five-t-girders", changes)
    assert str(caught.value).startswith(start)
    assert "\n" not in str(caught.value)


def test_error_names_the_file(tmp_path):
    path = tmp_path / "bridge.toml"
    path.write_bytes(example_path("five-t-girders").read_bytes().replace(b"girders = 5", b""))
    with pytest.raises(InputError) as caught:
        load_bridge(path)
    assert str(caught.value) == f"{path}: deck.girders: missing; add it"


def test_changes_may_be_numpy_values_and_start_from_a_file():
    changes = {"deck.girders": np.int64(6), "spans_m": np.array([20.0, 30.0])}
    bridge = changed(example_path("five-t-girders"), changes)
    assert (bridge.deck.girders, bridge.spans_m) == (6, (20, 30))
