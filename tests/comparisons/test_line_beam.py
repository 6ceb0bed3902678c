"""Code traffic through `verify`, against hand calculations."""

import math

import numpy as np
import pytest
from girdercheck.analytic.frequency import fundamental_frequency
from girdercheck.codes.bs5400.ha import DISPLACED, FREE, NARROWED
from girdercheck.codes.bs5400.hb import lane_states
from girdercheck.codes.jtg_d60.loads import design_moment
from girdercheck.comparisons import verify
from girdercheck.comparisons.traffic.deck_moment import hand_deck_moments
from girdercheck.comparisons.traffic.distribution import distribution_method
from girdercheck.comparisons.traffic.envelopes import traffic_envelopes
from girdercheck.fem.decks import deck_model
from girdercheck.fem.frequency import lowest_frequency
from girdercheck.fem.solver import opensees, run
from girdercheck.fem.stations import tributary_edges
from girdercheck.models import InputError
from girdercheck.models.envelope import EFFECTS, SENSES
from support import example

TRUCK = {"name": "truck", "axles_kN": [100, 100], "spacings_m": [4], "path": {"y_m": 4.0}}
# Girders that share nothing, for which the lever rule and a line beam are exact.
APART = {"deck.slab_thickness_m": 0, "deck.bearings": "twist-fixed"}
HINGED = APART | {"deck.overhang_m": None, "joints": {"kind": "hinge"}}


def british(changes=None, **traffic):
    keys = {"traffic": {"code": "BS 5400", "sections_per_span": 2, **traffic}}
    return example(
        "wide-deck", keys | {"mesh.cells_per_span": 6, "load_cases": None} | (changes or {})
    )


def line_beam(bridge):
    return verify(bridge, methods=["line-beam"])


def udl(length):
    return 336 * length**-0.67 if length <= 50 else 36 * length**-0.1


def test_whole_deck_moments_equal_statics_on_both_sides():
    result = line_beam(british({"mesh.cells_per_span": 10}, hb_units=30))
    alpha = 0.0137 * (10.75 / 3 * 10 + 3.65 * 10)
    expected = {"HA": (2 * alpha + 0.6) * (udl(30) * 30**2 / 8 + 120 * 30 / 4), "HB": 30 * 225.0}
    for case, moment in expected.items():
        found = result.comparison("line-beam", case, "deck_moment_kNm")
        assert (*found.analytic, *found.fem) == pytest.approx((moment, moment), rel=1e-5)


def test_continuous_deck_is_loaded_on_adverse_lengths_only():
    # Two 3.65 m lanes on two equal spans. One span loaded, with the KEL at a = x/L, gives
    # M = w L² (7a/16 − a²/2) + P L a (1 − a)(1 − a (1 + a)/4).
    bridge = british({"spans_m": [30, 30], "deck.carriageway_m": [1, 8.3]})
    a = np.linspace(0.3, 0.5, 2001)
    lane = udl(30) * 900 * (7 * a / 16 - a**2 / 2) + 3600 * a * (1 - a) * (1 - a * (1 + a) / 4)
    assert hand_deck_moments(bridge)["HA"] == pytest.approx(2 * 1.0001 * lane.max(), rel=1e-4)


@pytest.mark.parametrize(
    ("span", "both"),
    # Hogging is w L²/16 a span, and at most 0.0962 P L.
    [(10, udl(20) * 100 / 8 + 0.09623 * 1200), (30, udl(60) * 900 / 8 + 0.09623 * 3600)],
)
def test_hogging_takes_the_intensity_of_both_spans_together(span, both):
    lanes = {"deck.carriageway_m": [3.3375, 10.6375], "spans_m": [span, span]}
    envelope = traffic_envelopes(british(APART | lanes))["HA"]
    pier = [cut.x_m for cut in envelope.sections].index(span)
    # G3 stands in the first lane, which covers its line from the left foot to 1.1125 m past it.
    first = (2.5375 / 2 + 1.1125 - 1.1125**2 / (2 * 2.5375)) / 3.65
    second = (2.5375 / 3.65 - first) * (1 if span == 10 else 7.1 / math.sqrt(60))
    hogging = envelope.extreme("moment_kNm", "min")[2, pier]
    assert hogging == pytest.approx(-(first + second) * both, rel=1e-3)


def test_both_sides_agree_everywhere_when_the_hand_method_is_exact():
    bridge = british(APART | {"spans_m": [18, 25, 14], "deck.footways_m": [[0, 0.5]]}, hb_units=25)
    assert distribution_method(bridge).name == "lever-rule"
    fem, hand = traffic_envelopes(bridge), traffic_envelopes(bridge, "line-beam")
    assert list(fem) == ["HA", "HB", "HA+HB", "footway"]
    for name in fem:
        for effect in set(EFFECTS) - {"torque_kNm"}:
            # G3 alone: the two sides pass an overhang's load to the outer girders differently.
            for sense in SENSES:
                ours, theirs = (side[name].extreme(effect, sense)[2] for side in (hand, fem))
                assert ours == pytest.approx(theirs, rel=1e-3, abs=1e-3)


def test_far_half_of_a_symmetric_deck_equals_a_search_of_it():
    spans = {"spans_m": [20, 20], "report_x_m": 20}
    mirrored = traffic_envelopes(british(spans, hb_units=30))["HA+HB"]
    searched = traffic_envelopes(british(spans | {"spans_m": [20, 20.00001]}, hb_units=30))["HA+HB"]
    for effect in EFFECTS:
        for sense in SENSES:
            expected = searched.extreme(effect, sense)
            assert mirrored.extreme(effect, sense) == pytest.approx(expected, rel=2e-3, abs=0.05)


def test_hb_leaves_a_lane_whole_narrowed_or_displaced():
    lanes = np.array([(0, 3.65), (3.65, 7.3)])
    # Its right side is at 3.65, then leaves 2.5 m and 2.4 m of the second lane.
    assert lane_states(lanes, np.array([1.9, 3.05, 3.15, 4.25])).tolist() == [
        [DISPLACED, FREE],
        [DISPLACED, NARROWED],
        [DISPLACED, DISPLACED],
        [NARROWED, DISPLACED],
    ]


def test_narrow_carriageway_has_one_lane_and_5_kpa_beside_it():
    bridge = british({"deck.carriageway_m": [4, 8]}, hb_units=25)
    alpha = 0.0137 * (2.5 * 10 + 3.65 * 10)
    expected = alpha * (udl(30) * 112.5 + 900) + 5 * 1.5 * 112.5
    result = line_beam(bridge)
    assert result.comparison("line-beam", "HA", "deck_moment_kNm").fem[0] == pytest.approx(expected)
    assert any("5 kN/m² beside the one notional lane is unconfirmed" in n for n in result.notes)


def test_footway_carries_5_kpa():
    footway = traffic_envelopes(british({"deck.footways_m": [[-1, 0.5]]}))["footway"]
    assert (
        footway.describe("moment_kNm", "max", 0, 1)
        == "y = -1.00–0.50 m: 7.50 kN/m (x = 0.00–30.00)"
    )


def test_jtg_lane_load_is_the_factor_times_one_lane():
    bridge = example(
        "five-t-girders", {"traffic.impact_factor": 0.3, "traffic.code": "JTG D60-2004"}
    )
    result = line_beam(bridge)
    # The book's two-lane factor with torsion, 0.5245; Pk = 180 + 4 (19.5 − 5).
    expected = 0.5245 * (10.5 * 19.5**2 / 8 + 238 * 19.5 / 4)
    hand = result.comparison("line-beam", "lane load", "moment_kNm").analytic
    assert hand[0] == pytest.approx(expected, rel=2e-4)
    design = design_moment(bridge, distribution_method(bridge).influence_lines(bridge))
    assert design.vehicle_kNm == pytest.approx(1.3 * np.array(hand))
    assert design.crowd_kNm == pytest.approx(
        result.comparison("line-beam", "crowd", "moment_kNm").analytic
    )
    assert result.table("lane_load_with_impact").records()[0]["moment_kNm"] == pytest.approx(
        1.3 * hand[0]
    )


def test_jtg_shear_takes_1_2_pk():
    # G3 alone, by the lever rule: two vehicles put 1 + (1 − 1.3/s) + (1 − 1.8/s) wheels on it.
    bridge = british(APART, code="JTG D60-2015", lanes=2)
    factor = (3 - 3.1 / 2.5375) / 2
    shear = traffic_envelopes(bridge)["lane load"].extreme("shear_kN")[2, 0]
    assert shear == pytest.approx(factor * (10.5 * 15 + 1.2 * 320), rel=1e-5)


@pytest.mark.parametrize("changes", [{}, {"spans_m": [30, 30]}, HINGED])
def test_frequency_is_that_of_a_simple_beam_on_both_sides(changes):
    bridge = british(changes, code="JTG D60-2015")
    expected = math.pi / (2 * 30**2) * math.sqrt(34.5e6 * 0.45 / (0.85 * 25 / 9.81))
    found = line_beam(bridge).comparison("line-beam", "impact", "frequency_Hz")
    assert (*found.analytic, *found.fem) == pytest.approx((expected, expected), rel=1e-3)


def test_lowest_frequency_equals_the_eigen_command_on_a_skew_continuous_grillage():
    model = deck_model(british({"spans_m": [22, 30, 25], "skew_deg": 30}))
    masses = np.array([3.0, 2.0, 2.0, 2.0, 2.5])
    lumped = np.outer(masses, np.diff(tributary_edges(model.stations)))
    with opensees() as ops:
        run(ops, model.commands())
        for tag, mass in zip(model.node_tags.flat, lumped.flat, strict=True):
            ops.mass(int(tag), 0.0, 0.0, float(mass), 0.0, 0.0, 0.0)
        expected = math.sqrt(ops.eigen(1)[0]) / (2 * math.pi)
    assert lowest_frequency(model, masses) == pytest.approx(expected, rel=1e-5)


def test_unknown_weight_leaves_impact_out_and_says_so():
    bridge = example("five-t-girders", {"mesh.cells_per_span": 4})
    assert fundamental_frequency(bridge) is None
    assert any(note.startswith("Impact is left out") for note in line_beam(bridge).notes)


def test_own_vehicle_needs_no_code():
    result = line_beam(example("wide-deck", APART | {"traffic": {"vehicles": [TRUCK]}}))
    found = result.comparison("line-beam", "truck", "moment_kNm")
    # One axle at midspan and one 4 m off, shared by the lever rule.
    assert sum(found.fem) == pytest.approx(100 * (7.5 + 5.5), rel=1e-5)
    assert found.analytic == pytest.approx(found.fem, abs=1e-3)


@pytest.mark.parametrize(
    ("changes", "traffic", "message"),
    [
        ({"deck.carriageway_m": [1, 3]}, {}, "only from 2.5 to 21.9 m"),
        ({"deck.girders": 12, "deck.carriageway_m": [1, 24]}, {}, "only from 2.5 to 21.9 m"),
        ({"deck.carriageway_m": [1, 4]}, {"hb_units": 30}, "HB needs from 3.5 to 21.9 m"),
        ({"spans_m": [900, 900]}, {}, "from 0 to 1600 m"),
        ({}, {"load_class": "II"}, "traffic.load_class: does not belong to BS 5400"),
        ({}, {"distribution": "lever"}, "did you mean lever-rule"),
        ({"traffic": {}}, {}, "traffic.code: missing"),
        ({}, {"vehicles": [TRUCK | {"name": "HB"}]}, "'HB' is taken"),
        ({}, {"vehicles": [TRUCK | {"spacings_m": []}]}, "one fewer than axles_kN"),
        ({}, {"vehicles": [TRUCK | {"path": {"y_m": 0.5}}]}, "-0.4 m is off the deck"),
        ({}, {"vehicles": [TRUCK | {"path": {"points_m": [[40, 3], [50, 3]]}}]}, "never reaches"),
        ({}, {"vehicles": [TRUCK | {"path": {"points_m": [[0, 3], [0, 4]]}}]}, "always rise"),
        ({"spans_m": [30] * 50, "deck.girders": 20}, {}, "past the limit"),
        # 20 girders × 60 sections × 9,620 nodes is within the limit, until skew trebles it.
        (
            {"spans_m": [30] * 20, "deck.girders": 20, "skew_deg": 9, "mesh.cells_per_span": 12},
            {},
            "a size of 34632000",
        ),
        # (20,000 positions + 50 × 4 wheels) × 5,005 nodes.
        (
            {"mesh.cells_per_span": 500},
            {"vehicles": [TRUCK | {"path": {"y_m": 4, "positions": 20_000}}]},
            "a size of 101101000",
        ),
    ],
)
def test_bad_traffic_is_refused_with_its_range(changes, traffic, message):
    with pytest.raises(InputError, match=message):
        line_beam(british(changes, **traffic))


@pytest.mark.parametrize("by", ["fem", "line-beam"])
def test_a_deck_searched_a_few_girders_at_a_time_keeps_them_in_order(by):
    changes = {"deck.girders": 30, "deck.carriageway_m": [38, 47], "deck.footways_m": None}
    changes |= {"traffic.sections_per_span": 2, "mesh.cells_per_span": 40, "diaphragms": None}
    bridge = example("five-t-girders", changes)
    moments = traffic_envelopes(bridge, by)["lane load"].extreme("moment_kNm")
    # By symmetry, the same carriageway on the other side of the 48 m deck gives the mirror image.
    mirrored = example("five-t-girders", changes | {"deck.carriageway_m": [1, 10]})
    expected = traffic_envelopes(mirrored, by)["lane load"].extreme("moment_kNm")[::-1]
    assert moments[-1].max() > 100 and moments == pytest.approx(expected, abs=1e-3)
