"""A design review's member checks, from the file to their tables."""

import json

import pytest
from girdercheck.models import InputError
from reviews import (
    QUICK,
    TENDONS,
    continuous_deck,
    inputs,
    joined_deck,
    record,
    reviewed,
    shipped,
    two_spans,
)

PRETENSIONED = {
    "review.prestress.kind": "pretensioned",
    "review.prestress.transmission_length_m": 0.8,
}


def test_the_example_is_of_the_papers_order_and_passes():
    result = shipped()
    # Xiao prints ULS moments of 9093 to 9719 kN·m and Mu of 14924 kN·m, from inputs not all given.
    flexure = record(result, "member_checks", check="flexure, sagging", girder="G1")
    assert flexure["demand"] == pytest.approx(9719, rel=0.25)
    assert flexure["capacity"] == pytest.approx(14924, rel=0.1)
    assert flexure["demand"] == pytest.approx(
        result.comparison("line-beam", "ULS", "design_moment_kNm").fem[0]
    )
    assert not result.failures and not any("too severe" in note for note in result.notes)
    assert len({row["combination"] for row in result.table("combinations").records()}) == 8


def test_every_check_gives_clause_inputs_demand_capacity_and_utilisation():
    result = shipped()
    rows = result.table("member_checks").records()
    assert len(rows) == 19 * 5
    for row in rows:
        assert row["clause"] and inputs(row) and row["loading"]
        assert row["utilisation"] == pytest.approx(max(row["demand"] / row["capacity"], 0))


def test_soffit_stress_and_shear_resistances_can_be_redone_by_hand():
    result = shipped()
    force, area, inertia, soffit = 4900 * 1046.25, 1.0743e6, 0.57423e12, 1244.39

    end = (1680 * 420 + 1680 * 770 + 1540 * 1130) / 4900

    def height_at(row):
        return 88.5 + (end - 88.5) * (1 - row["x_m"] / 15) ** 2

    def precompression(height):
        return force / area + force * (soffit - height) * soffit / inertia

    stress = record(result, "member_checks", check="service tension, class 2", girder="G3")
    assert inputs(stress)["σp"] == pytest.approx(-precompression(height_at(stress)), abs=0.06)

    uncracked = record(result, "member_checks", check="shear, Vco with links", girder="G3")
    ft = 0.24 * 50**0.5
    vco = 0.67 * 200 * 2000 * (ft**2 + 0.87 * force / area * ft) ** 0.5
    lift = 0.87 * force * 4 * (end - 88.5) * (1 - 2 * 0.1) / 30_000
    links = (2.262 * 0.87 * 460 - 0.4 * 200) * 1940
    assert uncracked["x_m"] == 3  # Where the web is first thin.
    assert uncracked["capacity"] == pytest.approx((vco + lift + links) / 1e3, rel=1e-3)

    cracked = record(result, "member_checks", check="shear, Vcr with links", girder="G3")
    height = height_at(cracked)
    mcr = (0.37 * 50**0.5 + 0.87 * precompression(height)) * inertia / soffit
    vcr = (
        0.037 * 200 * (2000 - height) * 50**0.5
        + mcr * cracked["demand"] / inputs(cracked)["M"] / 1e3
    )
    assert cracked["capacity"] == pytest.approx((vcr + links) / 1e3, rel=1e-3)


def test_every_check_can_fail_and_a_failure_is_reported():
    weak = {
        "review.rectangles": [
            {"width_m": 1.2, "depth_m": 0.2},
            {"width_m": 0.12, "depth_m": 1.33, "links": {"diameter_mm": 6, "spacing_mm": 900}},
            {"width_m": 0.3, "depth_m": 0.47},
        ],
        "review.end_length_m": None,
        "review.prestress.link_cover_m": 0.03,
        "review.prestress.fcu_MPa": 25,
        "review.prestress.transfer.fci_MPa": 15,
        "review.prestress.service_class": [1, 2, 2, 2],
        "review.prestress.bars": [],
        "review.prestress.stress_MPa": 1860,
        "section.J_m4": 0.04,
        TENDONS: [{"area_mm2": 1500, "height_m": 0.1}],
    }
    result = reviewed(QUICK | weak)
    rows = result.table("member_checks").records()
    # Past its limit, "no steel needed" gives way to the rows of links and bars.
    checks = {row["check"] for row in rows} - {"torque, no steel needed"}
    assert {row["check"] for row in rows if not row["passes"]} == checks
    stressing = ("tendon at the jack", "tendon after anchoring", "transfer tension")
    limits = [record(result, "governing_checks", check=each)["capacity"] for each in stressing]
    assert limits == [1488, 1302, 1]  # 0.8 fpu, 0.7 fpu and 1 MPa.
    assert len(result.failures) == 19 and not result.passed
    assert result.failures[0].startswith("BS 5400-4 6.3.3.1, flexure, sagging, fails on G1, G2")
    assert record(result, "governing_checks", check="flexure, hogging")["utilisation"] is None
    assert any("differ from [section]" in note for note in result.notes)
    assert any("too severe" in note for note in result.notes)
    json.dumps([table.records() for table in result.tables], allow_nan=False)


def test_a_continuous_deck_is_checked_in_hogging_over_its_pier():
    continuous = continuous_deck()
    row = record(continuous, "member_checks", check="flexure, hogging", girder="G1")
    compared = continuous.comparison("line-beam", "ULS", "design_hogging_moment_kNm")
    assert (row["x_m"], row["demand"]) == pytest.approx((30, -compared.fem[0]))
    assert "1.2 creep and shrinkage" in row["loading"]


def test_a_joint_has_bars_only_and_transfer_is_on_simple_spans():
    joined = joined_deck()
    # A simple span's w L² / 8, with its end blocks.
    transfer = record(joined, "member_checks", check="transfer compression", girder="G3")
    x, weight = transfer["x_m"], 25 * 1.0743
    simple = weight * x * (30 - x) / 2 + 25 * 0.44 * 1.33 * 4.5
    assert inputs(transfer)["M"] == pytest.approx(simple, abs=1)
    joint = record(joined, "member_checks", check="flexure, hogging", girder="G3")
    assert (joint["x_m"], inputs(joint)["Aps"], joint["passes"]) == (30, 0, False)
    # The yielded top bars and the axial force, about the compression zone at the soffit.
    couple = 1570 * 0.4 * 1.92 - inputs(joint)["N"] * (1.244 - 0.02)
    assert joint["capacity"] == pytest.approx(couple, rel=0.01)


def test_a_pretensioned_girder_has_no_prestress_against_shear_at_its_end():
    result = reviewed(QUICK | PRETENSIONED | {"skew_deg": 25, "deck.bearings": "twist-fixed"})
    row = record(result, "member_checks", check="shear, Vco with links", girder="G3")
    assert row["x_m"] in (0, 30) and inputs(row)["fcp"] < 0.01
    limit = record(result, "governing_checks", check="service tension, class 2")["capacity"]
    assert limit == pytest.approx(0.45 * 50**0.5)


def test_a_girder_made_continuous_is_checked_at_its_end_with_its_prestress():
    tendon = {"area_mm2": 4200, "height_m": [1, 0.0885, 1, 0.0885, 1]}
    result = two_spans({"review.made_continuous": True, TENDONS: [tendon]})
    row = record(result, "member_checks", check="service tension, class 2", girder="G3")
    assert (row["x_m"], inputs(row)["z"], row["passes"]) == (30, 0, False)
    # −P / A + P e y / I at the top of the end block, from its three rectangles.
    force, area, inertia, top = 4200 * 1046.25, 1.6595e6, 0.66503e12, 794.19
    prestress = -force / area + force * (1000 - top) * top / inertia
    assert inputs(row)["σp"] == pytest.approx(prestress, abs=0.01)


def test_the_checks_do_not_hang_on_the_traffics_sections():
    changes = QUICK | {"report_x_m": 7.5, "diaphragms": [], "review.wind": None}
    few, many = (reviewed(changes | {"traffic.sections_per_span": n}) for n in (3, 8))
    assert few.table("member_checks").rows == many.table("member_checks").rows
    assert record(few, "governing_checks", check="flexure, sagging")["x_m"] == 15
    assert any("at most 3.75 m apart" in note for note in few.notes)


def test_a_pass_says_that_the_files_own_loads_were_not_checked():
    vehicle = {
        "name": "SOV",
        "axles_kN": [500],
        "spacings_m": [],
        "wheels_m": [-1, 1],
        "path": {"y_m": 2.5},
    }
    own = {"traffic.vehicles": [vehicle], "load_cases": [{"name": "own", "self_weight": True}]}
    result = reviewed(QUICK | own | {"mesh.cells_per_span": 10, "review.wind": None})
    (verdict,) = [finding for finding in result.findings if "Every girder passes" in finding]
    assert verdict.endswith("No girder was checked under traffic.vehicles or load_cases.")
    assert any("member checks: traffic.vehicles and load_cases" in note for note in result.notes)
    assert not any("load_cases" in text for text in shipped().notes + shipped().findings)


def test_strands_with_no_bond_resist_nothing():
    result = reviewed(QUICK | PRETENSIONED | {"review.prestress.bars": []})
    for check in ("longitudinal steel", "flexure, hogging"):
        row = record(result, "member_checks", check=check, girder="G1")
        assert (row["x_m"], row["capacity"], row["passes"]) == (0, 0, False)
    assert any("bond anchors" in note for note in result.notes)


def test_steel_for_shear_is_what_flexure_leaves():
    result = reviewed(QUICK | {TENDONS: [{"area_mm2": 3150, "height_m": 0.1}]})
    row = record(result, "member_checks", check="longitudinal steel", girder="G1")
    given = inputs(row)
    spare = (given["Mu"] - given["M"]) * 1e6 / (given["d"] * 0.87 * 460)
    assert 0 < row["capacity"] == pytest.approx(spare, rel=0.01)
    assert row["capacity"] < given["As"] / 2


def test_torque_is_reported_under_what_resists_it():
    result = shipped()
    plain = record(result, "governing_checks", check="torque, no steel needed")
    # The edge girder's flange has no links: vtmin hmin² (hmax − hmin / 3) / 2.
    assert plain["capacity"] == pytest.approx(0.42 * 200**2 * (2068.75 - 200 / 3) / 2e6)
    for check, steel in (("torque, links", "Ast/sv"), ("torque, bars", "AsL/sL")):
        row = record(result, "member_checks", check=check, girder="G1")
        given = inputs(row)
        torque = 1.6 * given["x1"] * given["y1"] * given[steel] * 0.87 * 460 / 1e6
        assert row["capacity"] == pytest.approx(torque, rel=0.01)


def test_the_finer_search_counts_against_the_limit():
    # 5 girders × 55 sections × 25,005 nodes is 7 million. The fortieth points add 205 sections.
    tendon = {"area_mm2": 4200, "height_m": [1.2, 0.3, *[1.7, 0.3] * 4, 1.2]}
    changes = {"spans_m": [30] * 5, "mesh.cells_per_span": 500, TENDONS: [tendon]}
    with pytest.raises(InputError, match="a size of 32506500, past the limit"):
        two_spans(changes | {"traffic.sections_per_span": 10})


def test_links_too_far_apart_to_carry_torque_fail():
    sparse = {"review.rectangles.3.links": {"diameter_mm": 25, "spacing_mm": 700}}
    result = reviewed(QUICK | sparse | {"section.J_m4": 0.04})
    row = record(result, "governing_checks", check="torque, link spacing")
    given = inputs(record(result, "governing_check_inputs", check="torque, link spacing"))
    assert (row["demand"], row["capacity"]) == (700, (given["x1"] + given["y1"]) / 4)
    assert any("link spacing, fails" in failure for failure in result.failures)


def test_links_reach_the_tendons_centroid_where_there_are_no_bars():
    tendons = [{"area_mm2": 2000, "height_m": height} for height in (0.1, 0.7)]
    result = reviewed(QUICK | {TENDONS: tendons, "review.prestress.bars": []})
    row = record(result, "member_checks", check="shear links", girder="G3")
    assert inputs(row)["dt"] == 2000 - (100 + 700) / 2
