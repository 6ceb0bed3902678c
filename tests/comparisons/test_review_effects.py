"""A design review's loads and combinations, from the file to its tables."""

import numpy as np
import pytest
from girdercheck.comparisons import verify
from girdercheck.comparisons.traffic.envelopes import traffic_envelopes
from girdercheck.fem.decks import solve_deck
from girdercheck.models import LoadCase
from girdercheck.models.text import Text
from reviews import QUICK, continuous_deck, joined_deck, record, reviewed, shipped, xiao


def test_the_governing_loading_solved_in_one_go_gives_the_design_moment():
    bridge = xiao(QUICK | {"review.prestress": None, "review.shrinkage": None})
    result = verify(bridge, methods=["line-beam"])
    row = record(
        result,
        "design_effects",
        combination="ULS-1",
        girder="G1",
        effect="moment",
        source="fem",
    )
    envelope = traffic_envelopes(bridge)["HA"]
    section = [cut.x_m for cut in envelope.sections].index(row["x_m"])
    blocks = [
        {"x_m": x, "y_m": y, "force_kN_per_m": 1.15 * 25 * 0.44 * 1.33}
        for x in ((0, 3), (27, 30))
        for y in bridge.deck.girder_y
    ]
    parapets = [{"x_m": (0, 30), "y_m": y, "force_kN_per_m": 1.2 * 8} for y in (0.25, 11.5)]
    surfacing = {"x_m": (0, 30), "y_m": (0.5, 11.25), "pressure_kPa": 1.75 * 23 * 0.15}
    permanent = LoadCase(
        name="all",
        self_weight=True,
        self_weight_factor=1.15,
        lines=blocks + parapets,
        patches=[surfacing],
    )
    weight, traffic = (
        solve_deck(bridge, case).at(row["x_m"]).moment_kNm[0]
        for case in (permanent, envelope.load_case("moment_kNm", "max", 0, section))
    )
    assert row["value"] == pytest.approx(1.1 * (weight + 1.5 * traffic), rel=1e-3)
    assert row["loading"].startswith("1.15 dead + 1.75 surfacing + 1.2 superimposed + 1.5 HA (")


def test_both_sides_carry_the_whole_permanent_load():
    result = shipped()
    # w L² / 8 at midspan; an end block of length a adds w a² / 2, and the diaphragm P L / 4.
    girders = 25 * (2 * 0.9806 + 3 * 1.0743) * 112.5 + 5 * 25 * 0.44 * 1.33 * 4.5
    statics = {"dead": girders + 25 * 0.3 * 10.15 * 7.5, "superimposed": 16 * 112.5}
    statics |= {"surfacing": 23 * 0.15 * 10.75 * 112.5, "secondary prestress": 0}
    rows = result.table("nominal_effects").records()
    for load, expected in statics.items():
        # Guyon-Massonnet's shares add up to 1 only nearly.
        for source, tolerance in (("fem", 1e-4), ("line-beam", 0.02)):
            own = [row for row in rows if (row["load"], row["source"]) == (load, source)]
            total = sum(row["max_moment_kNm"] for row in own)
            assert total == pytest.approx(expected, rel=tolerance, abs=0.1)


def test_secondary_effects_at_a_pier_match_closed_forms_on_both_sides():
    continuous = continuous_deck()
    # Two equal spans restrain a free moment M(x) with −3 ∫ M t dt, t running from end to pier.
    t = (np.arange(1000) + 0.5) / 1000
    height = np.polyval(np.polyfit([0, 0.5, 1], [1.2, 0.3, 1.7], 2), t)
    prestress = -3 * np.mean(4200 * 1.04625 * (height - 1.24439) * t)
    # The slab's shrinkage force, relaxed by creep, on its arm from the centroid.
    shrinkage = -1.5 * 1e-4 * 0.4323 * 34e6 * 2.5375 * 0.2 * (0.75561 - 0.1)
    for source in ("fem", "line-beam"):
        where = {"girder": "G3", "source": source}
        for load, expected in (
            ("secondary prestress", prestress),
            ("creep and shrinkage", shrinkage),
        ):
            row = record(continuous, "nominal_effects", load=load, **where)
            assert row["max_moment_kNm"] == pytest.approx(expected, rel=1e-3)
        heat = record(continuous, "nominal_effects", load="temperature difference", **where)
        assert heat["max_moment_kNm"] > 500 > -100 > heat["min_moment_kNm"]


def test_girders_made_continuous_regain_their_pier_moment_by_creep():
    continuous = continuous_deck()
    joined = joined_deck()
    for source in ("fem", "line-beam"):
        (dead, prestress, shrinkage), staged = (
            [
                record(result, "nominal_effects", load=load, girder="G3", source=source)[
                    "max_moment_kNm"
                ]
                for load in ("dead", "secondary prestress", "creep and shrinkage")
            ]
            for result in (continuous, joined)
        )
        creep = (1 - np.exp(-2)) * (dead + prestress)
        assert staged == pytest.approx([0, 0, shrinkage + creep], abs=0.5)


def test_movements_and_restraint_reach_the_bearings():
    result = reviewed(
        QUICK
        | {
            "review.bearing_stiffness_kN_per_m": 2000,
            "review.temperature.cooling": [[0, 0], [2, 0]],
        }
    )
    free = record(result, "bearing_lines", x_m=30)
    shortening = 200e-6 + 2 * 5 * 4900 * 1.04625 / (34e6 * 5.184)
    assert (free["rise_mm"], free["fall_mm"]) == pytest.approx((12 * 0.36, -10 * 0.36))
    assert free["long_term_mm"] == pytest.approx(-30_000 * shortening, rel=1e-3)
    pull = 2000 * 30 * (1.2 * shortening + 1.3 * 10 * 12e-6)
    assert free["along_kN"] == pytest.approx(1.1 * pull, rel=1e-3)


def test_what_the_file_leaves_out_is_said_and_uplift_is_found():
    left_out = ("wind", "temperature", "shrinkage", "prestress")
    light = {
        "concrete.unit_weight_kN_per_m3": 0.1,
        "review.surfacing_m": 0,
        "review.superimposed": [],
    }
    result = reviewed(QUICK | light | {f"review.{key}": None for key in left_out})
    for key in left_out:
        assert any(f"for want of review.{key}" in note for note in result.notes)
    names = {row["combination"] for row in result.table("combinations").records()}
    assert names == {"ULS-1", "ULS-4", "SLS-1", "SLS-4"}
    assert any("pulls on its bearing" in finding for finding in result.findings)


def test_worded_cells_have_chinese():
    result = shipped()
    for table, column in (
        ("member_checks", "check"),
        ("design_effects", "loading"),
        ("combinations", "transient_loads"),
    ):
        assert all(isinstance(row[column], Text) for row in result.table(table).records())
