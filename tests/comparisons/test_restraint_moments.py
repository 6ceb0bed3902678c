import numpy as np
import pytest
from girdercheck.analytic.restraint.bilinear import bm_aaem
from girdercheck.analytic.restraint.rate_of_creep import ctl, pca
from girdercheck.codes.creep.programme import staging_of
from girdercheck.comparisons import explain, verify
from girdercheck.comparisons.registry import method_named
from girdercheck.fem.staged.history import solve_history
from girdercheck.fem.staged.steps import time_grid
from support import example

TWO, BOX, MOMENT = "made-continuous", "continuous-box-girders", "restraint_moment_kNm"
END = np.array([10000.0])
NONE = {"model": "none"}
MONOLITHIC = -30 * 35**2 / 8
PARALLEL = {"model": "rate-of-creep", "ultimate": 2.0, "half_time_d": 100}
SLAB = {"width_m": 2, "thickness_m": 0.2, "weight_kN_per_m": 0, "creep": NONE, "shrinkage": NONE}
STRANDS = {"force_kN": 5000, "area_mm2": 4000, "midspan_height_m": 0.3}
JOINT = {"top_steel_mm2": 8000, "bottom_steel_mm2": 2000, "top_width_m": 2, "bottom_width_m": 1}
CRACKED = {"cracking": True, "joint": JOINT, "tensile_strength_MPa": 2}


def bridge(name=TWO, spans=None, **keys):
    changes = {f"continuity.{key.replace('__', '.')}": value for key, value in keys.items()}
    return example(name, changes | ({"spans_m": spans} if spans else {}))


def by_every_method(bridge, ages=END):
    staging = staging_of(bridge)
    return {
        "fem": solve_history(staging, time_grid(staging, ages)).at(ages),
        "bm-aaem": bm_aaem(staging, ages, bridge.continuity.ageing_coefficient).total,
        "pca": sum(pca(staging, ages).values()),
        "ctl": sum(ctl(staging, ages).values()),
    }


def test_no_creep_and_no_shrinkage_give_no_moment():
    still = bridge(creep=NONE, deck=SLAB | {"weight_kN_per_m": 10}, prestress=STRANDS)
    for moments in by_every_method(still).values():
        assert moments == pytest.approx(0, abs=1e-6)


def test_earlier_continuity_and_more_creep_tend_to_the_monolithic_moment():
    def share(joined, ultimate):
        early = bridge(loading_age_d=1, continuity_age_d=joined, creep__ultimate=ultimate)
        return by_every_method(early)["fem"].item() / MONOLITHIC

    shares = [share(60, 2), share(7, 2), share(1, 2), share(1, 10)]
    assert shares == sorted(shares)
    assert shares[-1] == pytest.approx(1, abs=0.04)


def test_the_rate_of_creep_law_gives_dischingers_solution():
    phi = 2 * 0.5**0.6
    # The ageing coefficient that is exact for this law.
    chi = 1 / (1 - np.exp(-phi)) - 1 / phi
    for moments in by_every_method(bridge(creep=PARALLEL, ageing_coefficient=float(chi))).values():
        assert moments.item() == pytest.approx(MONOLITHIC * (1 - np.exp(-phi)), rel=2e-3)


def test_prestress_alone_sags_the_pier():
    found = by_every_method(bridge(self_weight_kN_per_m=0, prestress=STRANDS))
    assert all(moments.item() > 1000 for moments in found.values())


def test_a_shrinking_deck_hogs_the_pier_by_one_and_a_half_ms():
    slab = SLAB | {"shrinkage": {"model": "ACI 209", "ultimate_microstrain": 200}}
    # Ms = ε E A e, where the slab's centre is 1 m above the girder's: e = 1.8 / 2.2.
    expected = -1.5 * 200e-6 * 9940 / 9975 * 34.5e6 * 0.4 * 1.8 / 2.2
    for moments in by_every_method(bridge(creep=NONE, deck=slab)).values():
        assert moments.item() == pytest.approx(expected, rel=1e-5)


def test_later_loads_on_unequal_spans_follow_the_three_moment_equation():
    laid = bridge(
        TWO, [20, 30, 25], self_weight_kN_per_m=0, surfacing={"weight_kN_per_m": 10, "age_d": 60}
    )
    expected = np.linalg.solve(
        [[100, 30], [30, 110]], [-2.5 * (20**3 + 30**3), -2.5 * (30**3 + 25**3)]
    )
    for moments in by_every_method(laid).values():
        assert moments[0] == pytest.approx(expected, rel=1e-5)


def test_tendons_over_the_pier_give_their_secondary_moment_and_squeeze_the_joint():
    tendons = {"force_kN": 2000, "height_m": 1.6, "reach_m": 7, "age_d": 70}
    result = verify(bridge(self_weight_kN_per_m=0, pier_tendons=tendons))
    # −1.5 P e (1 − (1 − a/L)²), by virtual work.
    secondary = -1.5 * 2000 * 0.7 * (1 - 0.8**2)
    for each in result.comparisons:
        assert (*each.analytic, *each.fem) == pytest.approx((secondary, secondary), rel=1e-5)
    (row,) = result.table("joint_stresses").records()
    bending = (1400 + secondary) * 0.9 / 486
    assert (row["top_MPa"], row["bottom_MPa"]) == pytest.approx(
        (-2 / 1.8 - bending, -2 / 1.8 + bending), abs=1e-4
    )


def test_each_cause_is_within_a_tenth_when_shrinkage_keeps_step_with_creep():
    aci = {"model": "ACI 209"}
    laws = dict.fromkeys(("creep", "shrinkage", "deck__creep", "deck__shrinkage"), aci)
    staging, ages = staging_of(bridge(BOX, **laws)), np.array([90, 365, 36500.0])
    for action, moments in bm_aaem(staging, ages, 0.8).by_action.items():
        model = solve_history(staging, time_grid(staging, ages), [action]).at(ages)
        assert np.abs(moments - model).max() < 0.1 * np.abs(model).max(), action


def test_cracked_joint_by_hand():
    load = {"weight_kN_per_m": 30, "age_d": 200}
    found = by_every_method(bridge(creep=NONE, surfacing=load, **CRACKED))
    # n = 5.797 puts the neutral axis 0.3480 m above the soffit, so I_II = 0.10218 m⁴.
    beam, crack = 2 * 35 / 3 / 0.486, 3.6 * (1 / 0.10218 - 1 / 0.486)
    cracked = MONOLITHIC * beam / (beam + crack)
    assert found["fem"].item() == pytest.approx(cracked, rel=1e-3)
    # The paper's eqs. 4 and 5, at the moment that was found; Mcr = 2000 × 0.54.
    moment = found["bm-aaem"].item()
    zeta = 1 - 0.5 * 1080 / -moment
    blend = zeta / ((1 - zeta) * beam / (beam + crack) + zeta)
    assert moment == pytest.approx((1 - blend) * MONOLITHIC + blend * cracked, rel=1e-3)


def test_a_crack_is_reported_with_its_age_and_both_treatments():
    result = verify(bridge(measured=[{"ages_d": [100], "moments_kNm": [-400]}], **CRACKED))
    top, bottom = result.table("joint_risks").records()
    age = top["first_age_at_risk_d"]
    assert by_every_method(bridge(), np.array([age]))["fem"].item() == pytest.approx(
        -1080, rel=0.01
    )
    assert bottom["first_age_at_risk_d"] is None
    assert (
        f"top of the joint at pier 1 reaches its tensile strength at {age:.0f}"
        in result.failures[0]
    )
    found = result.comparison("bm-aaem", "pier 1", MOMENT)
    assert (found.labels, found.measured) == (("100 d", "10000 d"), (-400, None))
    assert "treated differently" in found.warnings[0]
    assert -1728 < found.analytic[1] < found.fem[1] < 0


def test_everything_may_happen_on_one_day():
    tendons = {"force_kN": 2000, "height_m": 1.6, "reach_m": 17.5, "age_d": 14}
    result = verify(bridge(continuity_age_d=14, report_ages_d=[14], pier_tendons=tendons))
    # −1.5 P e (1 − 0.5²); the girder's weight came first and has not yet crept.
    for each in result.comparisons:
        assert (*each.analytic, *each.fem) == pytest.approx((-1575, -1575), rel=1e-5)


def test_verify_answers_the_designers_questions():
    result = verify(bridge(BOX))
    assert {each.case for each in result.comparisons} == {"pier 1", "pier 2"}
    found = result.comparison("bm-aaem", "pier 1", MOMENT)
    assert 0 < found.mesh_error < 0.002
    causes = [
        row for row in result.table("final_restraint_by_action").records() if row["pier"] == 1
    ]
    assert len(causes) == 6
    assert sum(row["bm_aaem_kNm"] for row in causes) == pytest.approx(found.analytic[-1])
    assert sum(row["fem_kNm"] for row in causes) == pytest.approx(found.fem[-1])
    assert result.table("restraint_peaks").rows[0] == (1, "fem", found.fem[-1], 36500)
    finals = {row["model"]: row["final_kNm"] for row in result.table("creep_models").records()}
    assert len(set(finals.values())) == 5
    assert finals["as given"] == pytest.approx(found.analytic[-1])
    later = {row[0]: row[3] for row in result.table("continuity_ages").rows}
    assert later[14] > later[60] == pytest.approx(found.analytic[-1])


@pytest.mark.parametrize("method", ["bm-aaem", "pca", "ctl"])
@pytest.mark.parametrize("cast", [30, 70])
def test_opensees_under_a_methods_own_assumptions_equals_it(method, cast):
    keys = {"deck__casting_age_d": cast, "report_ages_d": [65, 5000], "pier_tendons__force_kN": 300}
    odd = bridge(BOX, [25, 40, 32], deck__tensile_strength_MPa=1, **keys)
    staging, ages = staging_of(odd), np.array([65, 5000.0])
    hand = bm_aaem(staging, ages, 0.8)
    assert hand.relief.any()
    other = {"pca": pca, "ctl": ctl}.get(method)
    expected = sum(other(staging, ages).values()) if other else hand.total
    ideal = method_named(method).experiment(odd).solve(frozenset())
    for pier in (0, 1):
        gap = ideal[f"pier {pier + 1}", MOMENT] - expected[:, pier]
        assert np.abs(gap).max() < 1e-3 * np.abs(expected).max()


def test_one_broken_assumption_takes_the_whole_gap():
    explanations = explain(bridge()).explanations
    assert len(explanations) == 3
    for each in explanations:
        assert each.causes["creep-history"] == pytest.approx(each.fem - each.analytic, rel=0.01)
