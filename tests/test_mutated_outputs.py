"""Odd and mutated bridges pass through every command, and into every form of output.

Drawing is slow, so a round takes only some of the shipped bridges; `MUTATION_ROUNDS` adds more.
"""

import random

import pytest
from girdercheck.comparisons import diagnose, explain, verify
from girdercheck.comparisons.explanations.splitting import with_explanations
from girdercheck.models import example_path, parse_bridge
from girdercheck.models.readings_file import read_readings
from girdercheck.reports.figures.files import figure_bytes
from girdercheck.reports.views.deck_scene import deck_scene
from girdercheck.reports.views.picture import draw_scene
from mutations import ROUNDS, mutated, shipped_bridges
from odd_bridges import odd_bridge
from outcomes import check_exports, check_report, check_svg, outcome, survivor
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


@pytest.mark.parametrize(("name", "seed"), in_turn(TESTED, 3))
def test_diagnose(name, seed, tmp_path):
    rng, readings = random.Random(f"diagnose {seed}"), example_path(f"{name}.csv")
    bridge = unusual(name, rng, lambda data: read_readings(readings, parse_bridge(data)))
    if (result := outcome(lambda: diagnose(bridge, readings))) and seed % 4 == 3:
        check_report(result, tmp_path / "report.html", rng.choice(["en", "zh"]))


def test_name_that_xml_cannot_hold_or_that_reverses_numbers_is_spelt_out(tmp_path):
    name = "\uffff\u202e"
    bridge = example("wide-deck", {"name": name, "load_cases.1.name": name})
    check_exports(outcome(lambda: verify(bridge, methods=["lever-rule"])), tmp_path)
    assert rb"\uffff\u202e" in figure_bytes(draw_scene(deck_scene(bridge), None, "en"), "svg")


def test_working_of_girders_with_no_torsional_stiffness():
    bridge = example("five-t-girders", {"section.J_m4": 0})
    result = verify(bridge, methods=["rigid-jointed-girder"])
    assert result.methods[0].working[0].endswith("= ∞")
