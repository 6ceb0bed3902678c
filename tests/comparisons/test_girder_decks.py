import numpy as np
import pytest
from girdercheck.comparisons import verify
from girdercheck.models import InputError, changed
from random_decks import SEEDS, point_case, random_deck
from support import example

TORSION = "rigid-cross-beam-torsion"


def idealised(seed):
    """A random deck, reduced to one rigid diaphragm and a load at midspan."""
    bridge = random_deck(seed, skew_deg=0)
    middle, width = bridge.spans_m[0] / 2, bridge.deck.width
    changes = {
        "diaphragms": [{"x_m": middle, "I_m4": 1e4}],
        "deck.slab_thickness_m": 0,
        "deck.bearings": "twist-fixed",
        "deck.carriageway_m": [0.0, width],
        "traffic.code": "JTG D60-2015",
        "section.stiffness_factors": np.linspace(0.6, 1, bridge.deck.girders).tolist(),
        "load_cases": [point_case(middle, 0.07 * width)],
    }
    return changed(bridge, changes)


@pytest.mark.parametrize(
    ("method", "changes"),
    [
        ("rigid-cross-beam", {"section.J_m4": 0}),
        (TORSION, {}),
        ("rigid-cross-beam-cracked", {"cracks.1.x_m": None}),
    ],
)
@pytest.mark.parametrize("seed", SEEDS[:6])
def test_grillage_equals_the_closed_form_under_its_assumptions(seed, method, changes):
    bridge = changed(idealised(seed), changes)
    result = verify(bridge, methods=[method])
    # A cracked continuous girder draws its own pier moment, so its factor is not its load share.
    exact = [
        each for each in result.comparisons if each.case == "point" or len(bridge.spans_m) == 1
    ]
    assert len(exact) >= 3
    assert max(each.discrepancy for each in exact) < 1e-4


@pytest.mark.parametrize("seed", SEEDS[:6])
def test_grillage_equals_the_lever_rule_when_nothing_joins_the_girders(seed):
    bridge = changed(idealised(seed), {"diaphragms": None})
    y = bridge.deck.girder_y
    case = {
        "name": "mixed",
        "self_weight": True,
        "patches": [
            {"x_m": [1.1, 0.8 * bridge.length], "y_m": [y[0], y[-1] - 0.3], "pressure_kPa": 4}
        ],
        "lines": [{"x_m": [bridge.length, 2], "y_m": [y[0], y[-1]], "force_kN_per_m": -9}],
    }
    result = verify(
        changed(bridge, {"load_cases": [case], "traffic": None}), methods=["lever-rule"]
    )
    assert max(each.discrepancy for each in result.comparisons) < 1e-6


@pytest.mark.parametrize("seed", SEEDS)
def test_shares_add_up_to_one(seed):
    result = verify(random_deck(seed, load_cases=[point_case(6, 0.3)]))
    shares = [each for each in result.comparisons if each.quantity == "moment_share"]
    assert len(shares) >= 4
    for each in shares:
        assert (sum(each.analytic), sum(each.fem)) == pytest.approx((1, 1))


def test_grillage_factor_is_what_its_own_wheels_give_when_solved_directly():
    bridge = example("five-t-girders")
    result = verify(bridge, methods=[TORSION])
    wheels = [
        {"x_m": 9.75, "y_m": row["y_m"], "force_kN": 0.5}
        for row in result.table("wheel_lines").records()
        if (row["source"], row["girder"], row["lanes"]) == ("fem", "G3", 2)
    ]
    direct = verify(changed(bridge, {"load_cases.1.points": wheels}), methods=[TORSION])
    moment = direct.comparison(TORSION, "edge", "moment_kNm").fem[2]
    factor = result.comparison(TORSION, "2 lanes", "distribution_factor").fem[2]
    assert factor == pytest.approx(moment / (19.5 / 4))


def test_mesh_error_bounds_the_distance_to_a_much_finer_mesh():
    def moments(cells):
        result = verify(example("wide-deck", {"mesh.cells_per_span": cells}), methods=[TORSION])
        return result.comparison(TORSION, "edge", "moment_kNm")

    coarse, fine = moments(4), moments(60)
    error = np.abs(np.subtract(coarse.fem, fine.fem)).max() / max(fine.fem)
    assert error < coarse.mesh_error < 5 * error


@pytest.mark.parametrize(
    ("changes", "named"),
    [
        ({"skew_deg": 30}, "skew"),
        ({"spans_m": [19.5, 19.5]}, "one simple span"),
        ({"deck.bearings": "twist-free"}, "bearings"),
        ({"diaphragms": []}, "cross-members"),
        ({"deck.spacing_m": 2.0}, "half as wide"),
        ({"load_cases.1.points.1.x_m": 2}, "middle half"),
        ({"cracks": [{"girder": 1, "x_m": [5, 9], "factor": 0.8}]}, "stiffness varies"),
    ],
)
def test_broken_assumption_is_named(changes, named):
    def warnings(bridge):
        comparison = verify(bridge, methods=[TORSION]).comparison(TORSION, "edge", "moment_kNm")
        return " ".join(comparison.warnings)

    assert named in warnings(example("five-t-girders", changes))
    assert named not in warnings(example("five-t-girders"))


def test_moments_that_cancel_get_no_shares():
    couple = [{"x_m": 9.75, "y_m": y, "force_kN": force} for y, force in ((1, 50), (7, -50))]
    result = verify(example("five-t-girders", {"load_cases.1.points": couple}), methods=[TORSION])
    assert {each.quantity for each in result.comparisons if each.case == "edge"} == {
        "moment_kNm",
        "deflection_mm",
    }
    assert any("shares are left out" in note for note in result.notes)


def test_cracked_example_shows_the_papers_two_factors():
    result = verify(example("cracked-t-girders"))
    factors = result.comparison("rigid-cross-beam-cracked", "three lanes", "distribution_factor")
    measured = result.table("measured_factors").records()[2]
    # Qian and Su, section 3.2.
    assert (round(factors.analytic[2], 3), round(measured["unweighted"], 3)) == (0.585, 0.634)
    assert factors.measured[2] == measured["weighted"]
    assert sum("Assumed" in note for note in result.notes) == 3


def test_grillage_deflections_taken_as_readings_return_its_shares():
    bridge = changed(idealised(3), {"cracks": None, "traffic": None})
    deflections = (
        verify(bridge, methods=[TORSION]).comparison(TORSION, "point", "deflection_mm").fem
    )
    measured = changed(bridge, {"load_cases.1.measured_deflections_mm": deflections})
    shares = verify(measured, methods=[TORSION]).comparison(TORSION, "point", "moment_share")
    assert shares.measured == pytest.approx(shares.fem, abs=1e-6)


def test_unknown_method_suggests_the_nearest():
    with pytest.raises(InputError, match="did you mean lever-rule"):
        verify(example("five-t-girders"), methods=["lever"])


def two_span_factors(spans, section):
    stations = [0, spans[0] / 2, spans[0], spans[0] + spans[1] / 2, sum(spans)]
    diaphragms = [{"x_m": x, "I_m4": 0.03} for x in stations]
    changes = {"spans_m": spans, "report_x_m": section, "diaphragms": diaphragms}
    result = verify(example("five-t-girders", changes), methods=[TORSION])
    assert any("Hogging governs" in note for note in result.notes)
    return result.comparison(TORSION, "2 lanes", "distribution_factor").fem


def test_factors_near_a_pier_are_those_of_hogging_from_either_side():
    over = two_span_factors([20, 30], 20)
    assert two_span_factors([30, 20], 30) == pytest.approx(over)
    assert two_span_factors([20, 30], 19.7) == pytest.approx(over, abs=0.01)


def test_load_case_named_like_a_traffic_case_is_refused():
    bridge = example("five-t-girders", {"load_cases.1.name": "2 lanes", "load_cases.1.vehicles": 2})
    with pytest.raises(InputError, match="rename"):
        verify(bridge, methods=[TORSION])


@pytest.mark.parametrize(("scale", "doubted"), [(0.8, False), (-1, True), (10, True)])
def test_readings_of_the_wrong_sign_or_size_get_a_note(scale, doubted):
    readings = (scale * np.array([4.3, 2.9, 1.5, 0.2, -1.1])).tolist()
    bridge = example("five-t-girders", {"load_cases.1.measured_deflections_mm": readings})
    notes = verify(bridge, methods=[TORSION]).notes
    assert any("Check their sign" in note for note in notes) == doubted


def test_a_run_that_compares_nothing_fails_and_names_what_it_left_out():
    result = verify(example("xiao-t-girders"), methods=["guyon-massonnet"])
    said = " ".join(result.notes)
    assert (result.comparisons, result.passed) == ((), False)
    assert "JTG traffic: guyon-massonnet." in said and "review was not made" in said


@pytest.mark.parametrize(
    ("changes", "doubt"),
    [
        ({"load_cases.1.points.1.force_kN": 100_000}, "over 1/50 of the span"),
        ({"concrete.unit_weight_kN_per_m3": 2500}, "not that of concrete"),
        ({"traffic.deck_weight_kN_per_m": 4500}, "per metre of the whole deck"),
        ({"traffic.deck_weight_kN_per_m": 16}, "per metre of the whole deck"),
    ],
)
def test_a_likely_slip_of_units_gets_a_note(changes, doubt):
    sound = {"traffic.deck_weight_kN_per_m": 80}
    for keys, doubted in (changes, True), (sound, False):
        notes = verify(example("five-t-girders", keys), methods=["lever-rule"]).notes
        assert any(doubt in note for note in notes) == doubted


def test_a_long_neighbour_governs_by_hogging_far_from_the_pier():
    # Three-moment equation, at 7.4 m of 10 + 35 m: a load there sags 1.65, one at 24 m hogs 3.87.
    assert two_span_factors([10, 35], 7.4) == pytest.approx(
        two_span_factors([10, 35], 7.6), abs=0.01
    )
