from dataclasses import replace

import numpy as np
import pytest
from girdercheck.comparisons import diagnose as diagnose_file
from girdercheck.comparisons.load_tests.diagnosis import diagnose_static_test
from girdercheck.fem.decks import solve_deck
from girdercheck.models import InputError, changed, example_path
from girdercheck.models.readings import Reading, Readings
from support import example

FACTORS = [1.1, 0.7, 1.0, 0.85, 1.25]
# Hao et al.'s beam under its whole load: M y / EI, and W (8L^3 - 4Lc^2 + c^3) / 384EI.
STRAIN = 682.3 * 0.415 / (34.5 * 0.133)
DEFLECTION = 292.2 * (8 * 15.34**3 - 4 * 15.34 * 144 + 1728) / (384 * 34.5e3 * 0.133)


@pytest.fixture(scope="module")
def deck():
    return example("girder-deck-test", {"mesh.cells_per_span": 4})


def deflections(bridge, factors, x_m=5.0):
    real = changed(bridge, {"section.stiffness_factors": factors})
    return [
        Reading(case=case.name, quantity="deflection", member=girder, value=value, row=2, x_m=x_m)
        for case in bridge.load_cases
        for girder, value in enumerate(solve_deck(real, case).at(x_m).deflection_m * 1000, start=1)
    ]


def diagnose(bridge, rows):
    return diagnose_static_test(bridge, Readings(tuple(rows)))


def column(result, table, key):
    return [row[key] for row in result.table(table).records()]


def staged(values, quantity="strain", **last):
    rows = [
        Reading(case=f"stage {stage}", quantity=quantity, member=1, value=value, row=stage + 1)
        for stage, value in enumerate(values, start=1)
    ]
    return [*rows[:-1], replace(rows[-1], **last)]


def judge(rows):
    result = diagnose(example("bare-beam"), rows)
    return result, result.table("gauges").records()[0]


def ramp(top):
    return [top * stage / 4 for stage in (1, 2, 3, 4)]


# The midspan diaphragm keeps its section straight, which hides the inner girders' stiffness there.
@pytest.mark.parametrize(
    ("x_m", "inner"), [(9.75, ["undetermined"] * 2), (5.0, ["softer", "no-evidence"])]
)
def test_stiffness_factors_come_back_from_three_load_positions(deck, x_m, inner):
    result = diagnose(deck, deflections(deck, FACTORS, x_m))
    assert column(result, "stiffness_factors", "factor") == pytest.approx(FACTORS, abs=0.005)
    verdicts = column(result, "stiffness_factors", "verdict")
    assert (verdicts[1:3], verdicts[4]) == (inner, "stiffer")


def test_a_deck_that_is_stiffer_all_over_is_not_misread(deck):
    rows = [replace(row, value=row.value / 1.4) for row in deflections(deck, 1.0)]
    result = diagnose(deck, rows)
    assert column(result, "stiffness_factors", "factor") == pytest.approx([1.4] * 5, abs=0.005)
    assert column(result, "gauges", "calibration_coefficient") == pytest.approx([1 / 1.4] * 5)
    assert set(column(result, "gauges", "verdict")) == {"incomplete"}


def test_measured_factors_are_weighted_by_the_fitted_stiffness(deck):
    rows = deflections(deck, FACTORS)
    result, moved = diagnose(deck, rows), np.array([row.value for row in rows[:5]])
    assert column(result, "measured_distribution", "unweighted")[:5] == pytest.approx(
        moved / moved.sum()
    )
    assert column(result, "measured_distribution", "weighted")[:5] == pytest.approx(
        moved * FACTORS / (moved @ FACTORS), abs=1e-3
    )


def test_too_few_readings_fix_no_stiffness(deck):
    result = diagnose(deck, deflections(deck, FACTORS)[:2])
    assert column(result, "stiffness_factors", "factor") == [None] * 5
    assert any("gauge on every girder" in note for note in result.notes)


def test_a_dead_gauge_is_named_and_fitted_around(deck):
    rows = [replace(r, value=0.0) if r.member == 3 else r for r in deflections(deck, FACTORS)]
    result = diagnose(deck, rows)
    assert column(result, "gauges", "verdict")[2] == "suspect"
    assert "The fit leaves out G3 x=5 deflection." in result.notes
    assert column(result, "stiffness_factors", "factor") == pytest.approx(FACTORS, abs=0.02)


def test_readings_that_no_stiffness_explains_are_said_to_be_so(deck):
    rows = deflections(deck, 1.2)
    rows[6] = replace(rows[6], value=rows[6].value * 0.7)
    assert any("is G2 x=5 deflection, centre" in f for f in diagnose(deck, rows).findings)


def test_the_shipped_readings_give_back_the_factors_that_made_them(deck):
    result = diagnose_file(deck, example_path("girder-deck-test.csv"))
    rows = result.table("stiffness_factors").records()
    for row, made_with in zip(rows, [1.25, 0.8, 1.2, 1.15, 1.25], strict=True):
        assert row["low"] < made_with < row["high"] < row["low"] + 0.35
    assert result.passed
    assert result.findings[1].startswith("G2 is softer than designed")


def test_the_shipped_beam_passes_with_the_stiffness_that_made_its_readings():
    result = diagnose_file(example_path("hollow-slab-test"), example_path("hollow-slab-test.csv"))
    assert column(result, "gauges", "verdict") == ["passes"] * 5
    assert column(result, "stiffness_factors", "factor") == pytest.approx([1.15], abs=0.01)


def test_coefficient_and_residual_are_net_of_settlement():
    total, left = 0.9 * DEFLECTION, 0.1 * DEFLECTION
    last = {"unloaded": left + 0.2, "settlement_mm": 0.5, "unloaded_settlement_mm": 0.2}
    result, gauge = judge(staged([*ramp(total)[:3], total + 0.5], "deflection", **last))
    assert gauge["calibration_coefficient"] == pytest.approx(0.8, rel=1e-4)
    assert (gauge["relative_residual"], gauge["nonlinearity"]) == pytest.approx((1 / 9, 0))
    assert (gauge["verdict"], result.passed) == ("passes", True)
    assert column(result, "stiffness_factors", "factor") == pytest.approx([1.25], rel=1e-4)


@pytest.mark.parametrize(
    ("total", "left", "verdict", "why"),
    [
        (1.1, 0.15, "passes", None),
        (1.2, 0.05, "fails", "coefficient of 1.150 exceeds 1."),
        (1.02, 0.0, "fails", "by less than twice the noise"),
        (0.8, 0.2, "fails", "25.0% stays after unloading"),
        (0.8, None, "incomplete", None),
        (-0.8, 0.0, "suspect", "its sign"),
        (0.7, -0.2, "suspect", "check the gauge"),
    ],
)
def test_verdict_on_a_gauge(total, left, verdict, why):
    result, gauge = judge(staged(ramp(total * STRAIN), unloaded=left and left * STRAIN))
    assert gauge["verdict"] == verdict
    assert [why in failure for failure in result.failures] == ([True] if why else [])


@pytest.mark.parametrize("strains", [[8, 16, 28, 55], [15, 15, 16, 17]], ids=["cracks", "sticks"])
def test_readings_far_out_of_proportion_neither_pass_nor_give_a_stiffness(strains):
    result, gauge = judge(staged(strains, unloaded=2))
    assert (gauge["nonlinearity"] > 0.1, gauge["verdict"]) == (True, "nonlinear")
    assert ["out of proportion" in failure for failure in result.failures] == [True]
    assert any("out of proportion" in finding for finding in result.findings)
    assert "stiffness_factors" not in [table.key for table in result.tables]


def test_a_test_stopped_early_fails_on_its_efficiency():
    result, gauge = judge(staged(ramp(0.8 * STRAIN)[:3], unloaded=1))
    assert gauge["verdict"] == "passes"
    assert "efficiency of 0.750 is outside" in result.failures[0]


def test_a_gauge_at_the_neutral_axis_is_not_judged():
    result, gauge = judge([replace(row, z_m=0.415) for row in staged([1, 0, -1, 1])])
    assert (gauge["verdict"], result.passed) == ("not-judged", False)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"case": "stage 9"}, "row 5: there is no 'stage 9'"),
        ({"case": "stage 1"}, "2 values for 'stage 1'"),
        ({"x_m": 20}, "x_m = 20 is off the girder"),
        ({"quantity": "slip"}, "only a deck with"),
    ],
)
def test_bad_readings_of_a_beam_are_refused(change, message):
    with pytest.raises(InputError, match=message):
        judge(staged(ramp(STRAIN), **change))


def test_bad_readings_of_a_deck_are_refused():
    row = Reading(case="edge", quantity="deflection", member=1, value=4.0, row=2)
    for rows, message in (
        ([replace(row, quantity="strain")], "soffit_to_centroid_m: missing"),
        ([replace(row, member=6)], "no girder 6"),
        ([replace(row, case="far")], "no load case 'far'"),
        ([replace(row, value=0.0)], "all are zero"),
    ):
        with pytest.raises(InputError, match=message):
            diagnose(example("five-t-girders"), rows)


@pytest.mark.parametrize(
    ("name", "old", "new", "failure"),
    [
        ("girder-deck-test", "left,G4,2.07,0.11", "left,G4,3.9,1.9", "stays after unloading"),
        ("girder-deck-test", "left,G4,2.07,0.11", "left,G4,6.0,", "exceeds 1"),
        ("girder-deck-test", "left,G4,2.07,0.11", "left,G4,6.0,0.11", "exceeds 1"),
        ("hollow-slab-test", "stage 4,S1,7.67,0,,,136", "stage 4,S1,7.67,0,,,260", "exceeds 1"),
    ],
)
def test_small_or_early_reading_far_past_a_limit_fails(tmp_path, name, old, new, failure):
    readings = tmp_path / "readings.csv"
    readings.write_text(example_path(f"{name}.csv").read_text("utf-8").replace(old, new), "utf-8")
    result = diagnose_file(example(name, {"mesh.cells_per_span": 4}), readings)
    assert failure in result.failures[0]


def test_the_tables_own_loads_must_be_those_of_the_plan(tmp_path):
    table = tmp_path / "readings.csv"
    table.write_text("加载级别,荷载(kN),挠度(mm)\n初始,0,0\n第2级,120,1.4\n第4级,240,2.8", "utf-8")
    with pytest.raises(InputError, match=r"row 3: the load is 120 kN, but stage 2 .* 146\.1 kN"):
        diagnose_file(example("bare-beam"), table)
    result = diagnose_file(example("bare-beam", {"bare_beam_test.load_kN": 240}), table)
    expected = 2.8 / (DEFLECTION * 240 / 292.2)
    assert column(result, "gauges", "calibration_coefficient") == pytest.approx([expected], 1e-3)
