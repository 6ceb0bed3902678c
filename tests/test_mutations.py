"""Damaged input gives a finite result or a clear error, for every shipped bridge and table.

`MUTATION_ROUNDS=50 pytest tests/test_mutations.py` searches fifty times as far.
"""

import random

import pytest
from girdercheck.comparisons import diagnose, verify
from girdercheck.comparisons.external.check import with_external
from girdercheck.models import InputError, example_path, load_bridge, parse_bridge
from girdercheck.models.examples import example_files
from girdercheck.models.messages import nearest
from girdercheck.models.readings_file import read_readings
from mutations import ROUNDS, damaged_tables, mutated, mutated_bytes, saved, shipped_bridges
from outcomes import outcome, survivor
from support import example

BRIDGES = shipped_bridges()
TABLES = [name for name in example_files() if name.endswith(".csv")]
# Reading is quick and analysis is not, so each round reads many mutants and analyses one.
READ = 20
CREEP_TEST = "age_d,coefficients\n8.0,0.16\n10.0,0.29\n14.0,0.44\n21.0,0.59\n35.0,0.77\n63.0,0.96"
OTHER_PROGRAM = "case,girder,moment (kN.m),deflection_mm\n" + "".join(
    f"edge,{girder},{500.5 - 100 * girder},{2.5 / girder}\n" for girder in range(1, 6)
)


@pytest.mark.parametrize("round_", ROUNDS)
@pytest.mark.parametrize("name", BRIDGES)
def test_mutated_bridge(name, round_):
    rng = random.Random(f"{name} {round_}")
    data = survivor((mutated(BRIDGES[name], rng) for _ in range(READ)), parse_bridge)
    outcome(lambda: verify(parse_bridge(data)))


@pytest.mark.parametrize("round_", ROUNDS)
@pytest.mark.parametrize("name", BRIDGES)
def test_damaged_bridge_file(name, round_, tmp_path):
    rng, content = random.Random(f"{name} {round_}"), example_path(name).read_bytes()
    files = saved((mutated_bytes(content, rng) for _ in range(10)), tmp_path, ".toml")
    assert None in [outcome(lambda path=path: load_bridge(path)) for path, _ in files]


@pytest.mark.parametrize("round_", ROUNDS)
@pytest.mark.parametrize("name", TABLES)
def test_mutated_readings(name, round_, tmp_path):
    bridge = parse_bridge(BRIDGES[nearest(name.removesuffix(".csv"), BRIDGES)])
    files = damaged_tables(example_path(name).read_text("utf-8"), f"{name} {round_}", tmp_path)
    path = survivor(files, lambda path: read_readings(path, bridge))
    outcome(lambda: diagnose(bridge, path))


@pytest.mark.parametrize("round_", ROUNDS)
def test_mutated_results_of_another_program(round_, tmp_path):
    bridge = load_bridge(example_path("wide-deck"))
    own = verify(bridge, methods=["lever-rule"])
    files = damaged_tables(OTHER_PROGRAM, round_, tmp_path, READ // 2)
    assert survivor(files, lambda path: with_external(own, path))


@pytest.mark.parametrize("round_", ROUNDS)
def test_mutated_creep_test(round_, tmp_path):
    def bridge(path):
        creep = {"model": "tests", "loading_age_d": 7, "file": str(path)}
        return example("made-continuous", {"continuity.creep": creep})

    path = survivor(damaged_tables(CREEP_TEST, round_, tmp_path), bridge)
    outcome(lambda: verify(bridge(path)))


@pytest.mark.parametrize("x", [1e-9, 19.5 - 1e-12])
def test_section_within_round_off_of_an_end_is_refused(x):
    with pytest.raises(InputError, match="report_x_m: must lie between the ends"):
        example("five-t-girders", {"report_x_m": x})
