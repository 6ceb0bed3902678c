"""Odd and mutated bridges pass through every command, and into every form of output.

Drawing is slow, so a round takes only some of the shipped bridges; `MUTATION_ROUNDS` adds more.
"""

import csv
import io
import random

import pytest
from girdercheck.comparisons import diagnose, explain, verify
from girdercheck.comparisons.explanations.splitting import with_explanations
from girdercheck.comparisons.external.check import with_external
from girdercheck.models import example_path, parse_bridge
from girdercheck.models.readings_file import read_readings
from girdercheck.reports.figures.files import figure_bytes
from girdercheck.reports.views.deck_scene import deck_scene
from girdercheck.reports.views.picture import draw_scene
from mutations import ROUNDS, damaged_tables, mutated, shipped_bridges
from odd_bridges import odd_bridge
from outcomes import check_exports, check_figures, check_report, check_svg, outcome, survivor
from support import example

BRIDGES = shipped_bridges()
TESTED = ["field-slabs", "girder-deck-test", "hollow-slab-test"]
DECKS = ["five-t-girders", "nine-slabs", "wide-deck", "cracked-t-girders", "ten-slabs"]
EVERY = list(dict.fromkeys([*DECKS, *BRIDGES]))


def in_turn(names, each_round):
    return [(names[n % len(names)], n) for n in range(each_round * len(ROUNDS))]


def unusual(name, rng, read=parse_bridge):
    """An odd bridge, or one time in three a mutant of one, that `read` accepts."""
    odd = (odd_bridge(BRIDGES[name], rng).to_dict() for _ in range(200))
    data = next(each for each in odd if outcome(lambda each=each: read(each)))
    if rng.random() < 1 / 3:
        data = survivor([(data, "as it is"), *(mutated(data, rng) for _ in range(8))], read)
    return parse_bridge(data)


@pytest.mark.parametrize(("name", "seed"), in_turn(EVERY, 3))
def test_explain_and_export(name, seed, tmp_path):
    bridge = unusual(name, random.Random(f"explain {seed}"))
    if result := outcome(lambda: explain(bridge)) or outcome(lambda: verify(bridge)):
        for each in result.explanations:
            size = max(map(abs, [each.fem, each.analytic, *each.causes.values()]))
            gap = pytest.approx(each.fem - each.analytic, abs=1e-9 * size)
            assert sum(each.causes.values()) == gap
        check_exports(result, tmp_path)


@pytest.mark.parametrize(("name", "seed"), in_turn(DECKS, 5))
def test_view(name, seed):
    rng = random.Random(f"view {seed}")
    bridge, colour = unusual(name, rng), rng.choice(["deflection", "moment", "shear", "torque"])
    if scene := outcome(lambda: deck_scene(bridge, None, colour, rng.choice([None, None, 0, 1e9]))):
        check_svg(outcome(lambda: figure_bytes(draw_scene(scene, None, "en"), "svg")))


@pytest.mark.parametrize(("name", "seed"), in_turn(EVERY, 1))
def test_report(name, seed, tmp_path):
    rng = random.Random(f"report {seed}")
    bridge = unusual(name, rng)
    if result := outcome(lambda: with_explanations(verify(bridge))):
        check_report(result, tmp_path / "report.html", ("zh", "en")[seed % 2])


@pytest.mark.parametrize(("name", "seed"), in_turn(EVERY, 2))
def test_figures(name, seed):
    rng = random.Random(f"figures {seed}")
    bridge = unusual(name, rng)
    if result := outcome(lambda: verify(bridge)):
        check_figures(result, rng)


@pytest.mark.parametrize(("name", "seed"), in_turn(TESTED, 3))
def test_diagnose(name, seed, tmp_path):
    rng, readings = random.Random(f"diagnose {seed}"), example_path(f"{name}.csv")
    bridge = unusual(name, rng, lambda data: read_readings(readings, parse_bridge(data)))
    tables = damaged_tables(readings.read_text("utf-8"), seed, tmp_path, seed % 2 * 6)
    table = survivor([(readings, "as it is"), *tables], lambda path: read_readings(path, bridge))
    if result := outcome(lambda: diagnose(bridge, table)):
        check_any_output(result, seed, rng, tmp_path)


@pytest.mark.parametrize(("name", "seed"), in_turn(DECKS, 2))
def test_against(name, seed, tmp_path):
    rng = random.Random(f"against {seed}")
    bridge = unusual(name, rng, lambda data: parse_bridge(data).load_cases)
    if own := outcome(lambda: verify(bridge)):
        case, text = bridge.load_cases[0].name, io.StringIO()
        rows = [(case, n + 1, 90.5 - 20 * n, 2.5 / (n + 1)) for n in range(bridge.deck.girders)]
        csv.writer(text).writerows([("case", "girder", "moment_kNm", "deflection_mm"), *rows])
        tables = damaged_tables(text.getvalue(), seed, tmp_path, 6)
        results = [outcome(lambda path=path: with_external(own, path)) for path, _ in tables]
        check_any_output(next(filter(None, reversed(results)), own), seed, rng, tmp_path)


def check_any_output(result, seed, rng, folder):
    if seed % 8 == 7:
        check_report(result, folder / "report.html", rng.choice(["en", "zh"]))
    elif rng.random() < 0.5:
        check_figures(result, rng)
    else:
        check_exports(result, folder)


def test_name_that_xml_cannot_hold_or_that_reverses_numbers_is_spelt_out(tmp_path):
    name = "\uffff\u202e"
    bridge = example("wide-deck", {"name": name, "load_cases.1.name": name})
    check_exports(outcome(lambda: verify(bridge, methods=["lever-rule"])), tmp_path)
    assert rb"\uffff\u202e" in figure_bytes(draw_scene(deck_scene(bridge), None, "en"), "svg")


def test_working_of_girders_with_no_torsional_stiffness():
    bridge = example("five-t-girders", {"section.J_m4": 0})
    result = verify(bridge, methods=["rigid-jointed-girder"])
    assert result.methods[0].working[0].endswith("= ∞")
