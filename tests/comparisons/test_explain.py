import json

import numpy as np
import pytest
from girdercheck.comparisons import explain
from girdercheck.comparisons.explanations.shapley import shapley_values
from girdercheck.comparisons.explanations.splitting import with_explanations
from girdercheck.comparisons.result import Result
from girdercheck.models import InputError, changed, example_path
from random_decks import point_case, random_deck
from support import example, run_cli

PLAIN, TORSION = "rigid-cross-beam", "rigid-cross-beam-torsion"
IDEAL = {"deck.slab_thickness_m": 0, "diaphragms": [{"x_m": 9.75, "I_m4": 1e4}], "traffic": None}


def moment_of(result, label):
    return next(e for e in result.explanations if (e.quantity, e.label) == ("moment_kNm", label))


def test_shapley_values_share_an_interaction_evenly():
    def value(released):
        return np.array([3 * ("a" in released) + 6 * ({"a", "b", "c"} <= released)])

    amounts = shapley_values(["c", "a", "b"], value)
    assert {cause: each[0] for cause, each in amounts.items()} == pytest.approx(
        {"a": 5, "b": 2, "c": 2}
    )


def test_textbook_closeness_hides_two_opposite_errors():
    done = run_cli("explain", example_path("five-t-girders"), "--only", PLAIN, "--json")
    explanations = json.loads(done.stdout)["explanations"]
    edge = next(e for e in explanations if (e["quantity"], e["label"]) == ("moment_kNm", "G1"))
    # 0.6 × 100 × 19.5 / 4 by hand, against an independent grillage.
    assert (edge["analytic"], edge["fem"]) == pytest.approx((292.5, 289.65), abs=0.01)
    assert set(edge["causes"]) == {"girder-torsion", "flexible-cross-members", "residual"}
    assert edge["causes"]["girder-torsion"] < -3 * 2.85
    assert edge["causes"]["flexible-cross-members"] > 3 * 2.85
    assert edge["cancelling"]
    assert "luck" in edge["findings"][1]


def test_round_off_over_a_pier_is_not_told_as_errors_that_cancel():
    changes = {"spans_m": [19.5, 22], "skew_deg": -20, "report_x_m": 19.5, "traffic": None}
    result = explain(example("five-t-girders", changes | {"mesh.cells_per_span": 8}))
    # A girder cannot deflect on its bearing.
    nil = [each for each in result.explanations if each.quantity == "deflection_mm"]
    assert nil and not any(each.cancelling or each.findings for each in nil)


def test_a_deck_too_large_to_explain_is_refused_and_a_report_says_so():
    bridge = example(
        "five-t-girders", {"deck.girders": 100, "spans_m": [19.5] * 20, "diaphragms": None}
    )
    # (100 girders + 1 case) × 100 × 801 stations.
    with pytest.raises(InputError, match="a size of 8090100, past the limit"):
        explain(bridge)
    noted = with_explanations(Result(bridge=bridge), [PLAIN])
    assert "not split into causes" in noted.notes[0] and not noted.explanations


def test_a_method_within_tolerance_is_named():
    result = explain(example("five-t-girders", IDEAL), methods=[PLAIN])
    member = moment_of(result, "G1")
    assert TORSION in member.alternatives
    assert any(TORSION in " ".join(each.findings) for each in result.explanations)
    assert not member.cancelling


@pytest.mark.parametrize("seed", range(3))
def test_causes_add_up_and_the_residual_is_nil_on_random_decks(seed):
    bridge = random_deck(seed, mesh={"cells_per_span": 4})
    patch = {"x_m": [2, bridge.length], "y_m": [0, 2], "pressure_kPa": 5}
    cases = [point_case(0.3 * bridge.length, 0.2), {"name": "patch", "patches": [patch]}]
    methods = ["lever-rule", PLAIN, TORSION, "rigid-cross-beam-cracked"]
    result = explain(changed(bridge, {"load_cases": cases}), methods=methods)
    assert {each.method for each in result.explanations} == set(methods)
    for each in result.explanations:
        largest = np.abs(result.comparison(each.method, each.case, each.quantity).fem).max()
        assert sum(each.causes.values()) == pytest.approx(
            each.fem - each.analytic, abs=1e-9 * largest
        )
        assert abs(each.causes["residual"]) < 1e-3 * largest


@pytest.mark.parametrize(
    ("method", "changes", "cause"),
    [
        (PLAIN, {}, "girder-torsion"),
        (TORSION, {"diaphragms.1.I_m4": 0.01}, "flexible-cross-members"),
        (TORSION, {"load_cases.1.points.1.x_m": 4}, "load-position"),
        (TORSION, {"deck.bearings": "twist-free"}, "bearing-twist"),
        (TORSION, {"skew_deg": 45}, "skew"),
        (
            "rigid-cross-beam-cracked",
            {"cracks": [{"girder": 1, "x_m": [8, 11], "factor": 0.5}]},
            "uneven-cracking",
        ),
        ("lever-rule", {}, "load-sharing"),
        ("lever-rule", {"diaphragms": None, "load_cases.1.points.1.y_m": 0.1}, "overhang"),
    ],
)
def test_the_one_broken_assumption_takes_the_whole_discrepancy(method, changes, cause):
    bridge = changed(example("five-t-girders", IDEAL), changes)
    member = moment_of(explain(bridge, methods=[method]), "G1")
    assert set(member.causes) == {cause, "residual"}
    assert member.causes[cause] == pytest.approx(member.fem - member.analytic, rel=0.01)


@pytest.mark.parametrize(("slab", "matters"), [(0, False), (0.2, True)])
def test_equivalent_stiffness_covers_continuity_only_for_one_midspan_cross_beam(slab, matters):
    changes = {"spans_m": [19.5, 19.5], "diaphragms.1.I_m4": 0.01, "deck.slab_thickness_m": slab}
    result = explain(example("five-t-girders", IDEAL | changes), methods=[TORSION])
    causes = moment_of(result, "G1").causes
    assert (abs(causes.get("continuity", 0)) > 0.1) == matters
    assert abs(causes["residual"]) < 0.01
