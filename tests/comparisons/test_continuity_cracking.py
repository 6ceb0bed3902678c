import numpy as np
import pytest
from girdercheck.analytic.restraint.bilinear import bm_aaem
from girdercheck.analytic.restraint.joint import joint_stresses
from girdercheck.codes.creep.programme import staging_of
from girdercheck.comparisons import verify
from girdercheck.comparisons.continuity.spans import span_tensions
from girdercheck.comparisons.registry import method_named
from girdercheck.fem.staged.beam import Beam
from girdercheck.fem.staged.history import solve_history, solve_life
from girdercheck.models.errors import SolverError
from girdercheck.models.text import Text
from support import example

NONE = {"model": "none"}
STILL = {"loading_age_d": 7, "continuity_age_d": 60, "creep": NONE, "shrinkage": NONE}
SLAB = {"width_m": 2.9, "thickness_m": 0.1, "creep": NONE, "shrinkage": NONE}
JOINT = {"top_steel_mm2": 9000, "bottom_steel_mm2": 3000, "top_width_m": 2.9, "bottom_width_m": 1}
LATE = {
    "report_ages_d": [67, 97, 130],
    "deck": SLAB | {"casting_age_d": 90},
    "pier_tendons": {"force_kN": 4000, "height_m": 1.7, "reach_m": 6, "age_d": 67},
    "surfacing": {"weight_kN_per_m": 22, "age_d": 120},
}
# The wet slab cracks the joint at 150 days, and has cured at 157.
WET = {"deck": SLAB | {"casting_age_d": 150, "weight_kN_per_m": 20}, "joint": JOINT}
# The box girder under its slab, by parallel axes.
CENTROID = (1.25 * 1.05 + 0.29 * 1.85) / 1.54
INERTIA = 0.52 + 0.29 * 0.1**2 / 12 + 1.25 * 0.29 / 1.54 * 0.8**2


def two_boxes(**keys):
    return example("continuous-box-girders", {"spans_m": [35, 35], "continuity": STILL | keys})


def test_a_late_slab_gets_none_of_the_earlier_precompression():
    # By hand: the girder takes the tendons, their secondary moment and the wet slab.
    bridge = two_boxes(**LATE)
    wet = 0.29 * bridge.concrete.unit_weight_kN_per_m3 * 35**2 / 8
    early = 2600 * (1 - 1.5 * (1 - (29 / 35) ** 2)) - wet
    cured = np.array([0, -3200 + early * 1.05 / 0.52, -3200 - early * 0.75 / 0.52])
    laid = cured + 22 * 35**2 / 8 * (np.array([1.9, 0, 1.8]) - CENTROID) / INERTIA

    result, staging = verify(bridge, methods=["bm-aaem"]), staging_of(bridge)
    bare, *rows = result.table("joint_stresses").records()
    assert bare["top_MPa"] is None
    found = [
        [1000 * row[f"{face}_MPa"] for face in ("top", "bottom", "girder_top")] for row in rows
    ]
    assert found == pytest.approx(np.array([cured, laid]), abs=0.1)
    ages = np.array([96.999, 97, 130])
    hand = joint_stresses(staging, ages, bm_aaem(staging, ages, 0.8).total)
    assert hand[1:, 0] == pytest.approx(np.array([cured, laid]), abs=0.1)
    assert (
        "slab's top of the joint at pier 1 reaches its tensile strength at 120"
        in result.failures[0]
    )


@pytest.mark.parametrize(("surfacing", "cracks"), [(16, False), (22, True)])
def test_both_models_crack_a_late_slab_at_its_own_stress(surfacing, cracks):
    # 3.51 MPa under 22 kN/m, so 2.65 MPa under 16.6 kN/m.
    laid = {"surfacing": {"weight_kN_per_m": surfacing, "age_d": 120}, "joint": JOINT}
    staging, ages = staging_of(two_boxes(**LATE | laid)), np.array([130.0])
    life = solve_life(staging, ages, 2)
    assert (life.model.at(ages) - life.uncracked.at(ages) > 50).item() is cracks
    assert (bm_aaem(staging, ages, 0.8).relief > 50).item() is cracks


def test_the_girders_top_can_crack_under_a_late_slab_that_holds():
    wet = {"deck": SLAB | {"casting_age_d": 90, "weight_kN_per_m": 10}}
    keys = wet | {"surfacing": {"weight_kN_per_m": 5, "age_d": 120}, "report_ages_d": [130]}
    # 2.21 MPa from the wet slab and 0.68 from the surfacing; the slab has 0.80.
    (failure,) = verify(two_boxes(**keys), methods=["bm-aaem"]).failures
    assert "girder's top of the joint at pier 1 reaches its tensile strength at 120" in failure


def carried(inertia, cracked):
    """F / (F + c) for two 35 m spans, with cracks over 2 × 1.9 m."""
    beam = 2 * 35 / 3 / inertia
    return beam / (beam + 3.8 * (1 / cracked - 1 / inertia))


def both_models(bridge, ages):
    staging, ages = staging_of(bridge), np.array(ages, dtype=float)
    fem = solve_life(staging, ages, 2).model.at(ages)
    return fem[:, 0], bm_aaem(staging, ages, 0.8).total[:, 0]


@pytest.mark.parametrize(("surfacing", "laid"), [(10, 170), (30, 170), (30, 157)])
def test_a_slab_that_cures_on_a_cracked_top_takes_only_what_is_added(surfacing, laid):
    keys = WET | {"surfacing": {"weight_kN_per_m": surfacing, "age_d": laid}}
    fem, hand = both_models(two_boxes(**keys), [156.99, laid - 1e-3, 200])
    # n = 5.797: I_II is 0.11341 m⁴ for the bare joint, and 0.12803 under the slab.
    bare, deep = carried(0.52, 0.11341), carried(INERTIA, 0.12803)
    wet, added = -20 * 35**2 / 8, -surfacing * 35**2 / 8
    # The slab takes 1.6 MPa from 10 kN/m and holds, so the joint is rigid; 30 kN/m cracks it.
    share = deep if surfacing == 30 else 1
    assert fem == pytest.approx(bare * wet + np.array([0, 0, share * added]), rel=1e-3)
    # With β₂ = 0.5, X = share X_I + (1 − share) β₂ Mcr; Mcr is the girder's and then the slab's.
    cured = bare * wet - (1 - bare) * 0.5 * 2650 * 0.52 / 0.75
    added = share * added - (1 - share) * 0.5 * 2650 * INERTIA / (1.9 - CENTROID)
    assert hand == pytest.approx(cured + np.array([0, 0, added]), rel=1e-3)


def test_a_crack_at_the_bottom_stays_open_under_a_new_slab():
    keys = WET | {
        "deck": WET["deck"] | {"weight_kN_per_m": 0},
        "pier_tendons": {"force_kN": 8000, "height_m": 1.7, "reach_m": 1, "age_d": 100},
        "surfacing": {"weight_kN_per_m": 2, "age_d": 170},
    }
    fem, hand = both_models(two_boxes(**keys), [156.99, 160, 200])
    # In sagging, I_II is 0.04622 m⁴ for the bare joint, and 0.05191 under the slab.
    bare, deep = carried(0.52, 0.04622), carried(INERTIA, 0.05191)
    secondary, opening = -1.5 * 5200 * (1 - (34 / 35) ** 2), 8000 * (0.52 / 1.05 / 1.25 - 0.65)
    added = np.array([0, 0, deep * -2 * 35**2 / 8])
    assert fem == pytest.approx(bare * secondary + (1 - bare) * opening + added, rel=1e-3)
    opening += 0.5 * 2650 * 0.52 / 1.05
    assert hand == pytest.approx(bare * secondary + (1 - bare) * opening + added, rel=1e-3)


@pytest.mark.parametrize(("wet", "noted"), [(11, False), (13, True)])
def test_the_steel_of_a_joint_that_cracks_before_its_slab_is_a_stated_assumption(wet, noted):
    # The bare joint cracks under 2650 × 0.52 / 0.75 × 8 / 35² = 12.0 kN/m.
    keys = {"deck": WET["deck"] | {"weight_kN_per_m": wet}, "report_ages_d": [200]}
    laid = {"surfacing": {"weight_kN_per_m": 30, "age_d": 170}}
    result = verify(two_boxes(**WET | keys | laid), methods=["bm-aaem"])
    assert result.failures
    assert sum("all 9000 mm² of continuity.joint.top_steel" in n for n in result.notes) == noted


def test_a_kink_kept_under_a_slab_leaves_no_residual_in_explain():
    creep = {"model": "ACI 209", "ultimate": 2}
    laid = {"weight_kN_per_m": 30, "age_d": 157}
    bridge = two_boxes(**WET | {"creep": creep, "surfacing": laid, "report_ages_d": [157, 3000]})
    _, hand = both_models(bridge, [157, 3000])
    ideal = method_named("bm-aaem").experiment(bridge).solve(frozenset())
    assert ideal["pier 1", "restraint_moment_kNm"] == pytest.approx(hand, rel=1e-4)


@pytest.mark.parametrize(("surfacing", "piers"), [(24, 1), (29, 2)])
def test_a_joint_that_cracks_by_redistribution_is_a_failure(surfacing, piers):
    # By the three-moment equation, each kN/m puts 0.1199 and 0.0873 MPa on the two tops. Once
    # pier 1 has cracked, pier 2 takes 0.1005, so it reaches 2.65 MPa at 26.4 kN/m and not at 30.4.
    laid = {"surfacing": {"weight_kN_per_m": surfacing, "age_d": 120}, "report_ages_d": [200]}
    keys = STILL | laid | {"deck": SLAB, "joint": JOINT}
    bridge = example("continuous-box-girders", {"spans_m": [35, 30, 30], "continuity": keys})
    result = verify(bridge, methods=["bm-aaem"])
    assert len(result.failures) == piers
    assert f"pier {piers} reaches its tensile strength at 120 days" in result.failures[-1]
    assert ["redistributed" in each for each in result.failures] == [False, True][:piers]
    second = result.table("joint_risks").records()[2]
    assert second["greatest_stress_MPa"] == pytest.approx(0.0873 * surfacing, rel=1e-3)
    ages = second["first_age_at_risk_d"], second["bm_aaem_first_age_at_risk_d"]
    assert ages == (pytest.approx((120, 120)) if piers == 2 else (None, None))


def test_a_sound_joint_is_never_reported_without_a_slab_that_cracks():
    drying = SLAB | {"shrinkage": {"model": "ACI 209", "ultimate_microstrain": 150}}
    bridge = two_boxes(deck=drying | {"weight_kN_per_m": 0}, self_weight_kN_per_m=0)
    result = verify(bridge, methods=["bm-aaem"])
    # Held at its length, less the release of that force and its moment; and 1.5 Ms at the pier.
    held, lever = 34500 * 150e-6 * 36500 / 36535, 1.85 - CENTROID
    beside = held * (1 - 0.29 / 1.54 + 0.5 * 0.29 * lever * (1.9 - CENTROID) / INERTIA)
    slab = result.table("span_tensions").records()[-1]
    assert (slab["x_m"], slab["stress_MPa"]) == pytest.approx((35, beside), rel=1e-4)
    (joints,) = (each for each in result.findings if "No joint" in each)
    assert "but the slab does" in joints
    assert any(f"beside a joint it has {beside:.2f} MPa" in each for each in result.findings)


def test_cracking_is_judged_beyond_the_last_report_age():
    changes = {"continuity.tensile_strength_MPa": 2.65, "continuity.report_ages_d": [90]}
    result = verify(example("made-continuous", changes))
    age = result.table("joint_risks").records()[0]["first_age_at_risk_d"]
    # Found with 10,000 days as the report age.
    assert age == pytest.approx(1037, rel=0.02)
    assert result.failures
    assert not any("final" in each or "No joint" in each for each in result.findings)
    assert sum("at 36500 days" in each for each in result.findings) == 3
    assert all(isinstance(each.label, Text) for chart in result.charts for each in chart.series)


def test_the_girders_ends_are_checked():
    straight = {"force_kN": 8000, "area_mm2": 6500, "midspan_height_m": 0.2}
    staging = staging_of(two_boxes(prestress=straight))
    ((worst, _),) = span_tensions(staging, solve_life(staging, np.array([90.0]), 1, True).model)
    # −P/A + P e y / I, at transfer.
    assert (worst.x, worst.first_at_risk) == (0, 7)
    assert worst.stress == pytest.approx(-8 / 1.25 + 8 * 0.85 * 0.75 / 0.52)


def test_a_step_left_out_of_balance_is_refused(monkeypatch):
    staging, grid = staging_of(two_boxes(**LATE)), np.array([7, 60, 67, 90, 97, 120, 130.0])
    assert solve_history(staging, grid).force_residual < 1e-8
    solved = Beam._analyze

    def with_a_stray_moment(beam, ops, loads):
        stray = beam.no_loads()
        stray.nodal[0, 1] = 50
        solved(beam, ops, loads + stray)

    # The reactions still add up to the load.
    monkeypatch.setattr(Beam, "_analyze", with_a_stray_moment)
    with pytest.raises(SolverError, match="out of equilibrium"):
        solve_history(staging, grid)
