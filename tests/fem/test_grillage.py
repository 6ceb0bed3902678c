from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from girdercheck.fem import solve_deck
from girdercheck.fem.decks import deck_model
from girdercheck.models import InputError, LoadCase, SolverError, changed
from random_decks import SEEDS, point_case, random_deck
from support import example

SPAN, EI, GJ = 19.5, 30e6 * 0.06628, 12e6 * 0.002799
LOOSE_GIRDERS = {"diaphragms": [], "deck.slab_thickness_m": 0}


def solve(bridge, case):
    return solve_deck(bridge, LoadCase(**{"name": "case"} | case))


def test_point_load_between_nodes_gives_simple_beam_statics_on_both_sides():
    a, b = 7.123, SPAN - 7.123
    response = solve(example("five-t-girders", LOOSE_GIRDERS), point_case(a, 0.3))
    left, right = response.at(a, "left"), response.at(a, "right")
    # Simple beam under P = 100 at a, and a shaft held at both ends under T = P × (−0.5 m).
    assert left.moment_kNm[0] == pytest.approx(100 * a * b / SPAN)
    assert right.moment_kNm[0] == pytest.approx(100 * a * b / SPAN)
    assert (left.shear_kN[0], right.shear_kN[0]) == pytest.approx((100 * b / SPAN, -100 * a / SPAN))
    assert (left.torque_kNm[0], right.torque_kNm[0]) == pytest.approx(
        (-50 * b / SPAN, 50 * a / SPAN)
    )
    assert left.deflection_m[0] == pytest.approx(100 * a**2 * b**2 / (3 * EI * SPAN))
    assert response.reaction_torques_kNm[0] == pytest.approx([-50 * b / SPAN, -50 * a / SPAN])


def test_line_load_gives_simple_beam_statics_between_nodes():
    line = {"x_m": [0, SPAN], "y_m": 1.2, "force_kN_per_m": 10}
    x = np.array([0, 3.21, 11.07, SPAN])
    effects = solve(example("five-t-girders", LOOSE_GIRDERS), {"lines": [line]}).at(x)
    # The lever rule gives G1 q = 7.5 and G2 2.5 kN/m; the rest is the uniformly loaded beam.
    q = np.array([[7.5], [2.5]])
    assert effects.moment_kNm[:2] == pytest.approx(q * x * (SPAN - x) / 2, abs=1e-6)
    assert effects.shear_kN[:2] == pytest.approx(q * (SPAN / 2 - x))
    sag = q * x * (SPAN**3 - 2 * SPAN * x**2 + x**3) / (24 * EI)
    assert effects.deflection_m[:2] == pytest.approx(sag, abs=1e-10)


def test_self_weight_on_two_spans_gives_the_textbook_pier_moment():
    bridge = example("wide-deck", {"spans_m": [30, 30]})
    response, q = solve(bridge, {"self_weight": True}), 25 * 0.85
    # Two equal spans: −qL²/8 over the pier; reactions 3/8, 10/8 and 3/8 of qL.
    assert response.at(30).moment_kNm == pytest.approx(-q * 30**2 / 8)
    assert response.reactions_kN[2] == pytest.approx(q * 30 * np.array([3, 10, 3]) / 8)


def test_cracked_stretch_adds_the_deflection_that_virtual_work_gives():
    crack = {"girder": 1, "x_m": [SPAN / 4, 3 * SPAN / 4], "factor": 0.5}
    response = solve_deck(example("five-t-girders", LOOSE_GIRDERS | {"cracks": [crack]}), "edge")
    # The middle half holds 7/8 of ∫M², and is twice as flexible.
    expected = 100 * SPAN**3 / (48 * EI) * (1 / 8 + 2 * 7 / 8)
    assert response.at(SPAN / 2).deflection_m[0] == pytest.approx(expected)


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize("seed", SEEDS)
def test_reactions_equal_every_kind_of_load(seed, sign):
    bridge = random_deck(seed)
    length, width, slope = bridge.length, bridge.deck.width, bridge.skew_slope
    reach = bridge.deck.girder_y[-1] - bridge.deck.girder_y[0]
    diaphragms = 0.2 * len(bridge.diaphragms) * reach * np.hypot(1, slope)
    diagonal = {"x_m": [length, 0], "y_m": [0, width], "force_kN_per_m": 7 * sign}
    patch = {"x_m": [0, 0.6 * length], "y_m": [0.1, width], "pressure_kPa": 3 * sign}
    totals = [
        (point_case(0.37 * length, 0.41 * width, 90 * sign), 90),
        (point_case(0, 0, 90 * sign), 90),
        (point_case(length, width, 90 * sign), 90),
        (point_case(bridge.spans_m[0] / 2, 0, 90 * sign) | {"shape": "sine"}, 4 * 90 / np.pi),
        ({"lines": [diagonal]}, 7 * np.hypot(width * slope - length, width)),
        ({"patches": [patch]}, 3 * 0.6 * length * (width - 0.1)),
        (
            {"self_weight": True, "self_weight_factor": sign},
            25 * (sum(bridge.section.A_m2) * length + diaphragms),
        ),
    ]
    cases = [LoadCase(**{"name": "case"} | case) for case, _ in totals]
    for response, (_, total) in zip(deck_model(bridge).solve(cases), totals, strict=True):
        assert response.reactions_kN.sum() == pytest.approx(sign * total, rel=1e-6)
        assert max(response.residuals) < 1e-6


@pytest.mark.parametrize("seed", SEEDS)
def test_deflections_are_reciprocal(seed):
    bridge = random_deck(seed)
    y, (a, b) = bridge.deck.girder_y, np.array([0.23, 0.71]) * bridge.length
    there = solve(bridge, point_case(a, y[0])).at(b).deflection_m[-1]
    back = solve(bridge, point_case(b, y[-1])).at(a).deflection_m[0]
    assert there == pytest.approx(back, rel=1e-6)  # Maxwell's theorem


@pytest.mark.parametrize("seed", SEEDS)
def test_mirrored_deck_gives_mirrored_effects(seed):
    bridge = random_deck(seed)
    lists = "deck.spacing_m", "deck.overhang_m", "section.I_m4", "section.J_m4", "section.A_m2"
    given = bridge.to_dict()
    flipped = {key: given[key.split(".")[0]][key.split(".")[1]][::-1] for key in lists}
    mirror = changed(
        bridge, flipped | {"skew_deg": -bridge.skew_deg, "cracks.1.girder": bridge.deck.girders}
    )
    x, section = 0.3 * bridge.length, 0.45 * bridge.length
    one = solve(bridge, point_case(x, 0.2)).at(section)
    other = solve(mirror, point_case(x, bridge.deck.width - 0.2)).at(section)
    for mine, theirs, sign in zip(one, other, (1, 1, 1, -1), strict=True):
        assert mine == pytest.approx(sign * theirs[::-1], abs=1e-6 * np.abs(mine).max())


@pytest.mark.parametrize("seed", SEEDS)
def test_girders_of_a_simple_right_deck_add_up_to_statics(seed):
    bridge = random_deck(seed, spans_m=[40], skew_deg=0, diaphragms=[])
    patch = {"x_m": [3.3, 17.9], "y_m": [0, 1.9], "pressure_kPa": 5}
    effects, q = solve(bridge, {"patches": [patch]}).at(12.34), 5 * 1.9
    reaction = q * 14.6 * (40 - 10.6) / 40
    assert effects.shear_kN.sum() == pytest.approx(reaction - q * 9.04)
    assert effects.moment_kNm.sum() == pytest.approx(reaction * 12.34 - q * 9.04**2 / 2)


def test_skew_strips_converge_to_a_mesh_whose_strips_are_exactly_square():
    def moments(cells):
        changes = {"skew_deg": 45, "deck.spacing_m": 2.5, "mesh.cells_per_span": cells}
        return solve_deck(example("wide-deck", changes), "edge").at(15).moment_kNm

    # 96 cells of 0.3125 m divide the 2.5 m shift between girders, so no strip there is oblique.
    assert moments(20) == pytest.approx(moments(48), abs=0.003 * moments(48).max())


def test_mesh_error_falls_as_the_square_of_the_cell():
    bridge = example("wide-deck", {"mesh.cells_per_span": 40})
    values = [
        deck_model(bridge, n).solve(bridge.load_cases)[0].at(15).moment_kNm[0] for n in (1, 2, 4)
    ]
    assert (values[1] - values[0]) / (values[2] - values[1]) == pytest.approx(4, rel=0.1)


@pytest.mark.parametrize("gap", [1e-12, 1e-6, 1e-3, 0.0098, 0.011, 0.04])
def test_stations_that_nearly_coincide_act_as_one(gap):
    def moments(apart):
        diaphragms = [{"x_m": x, "I_m4": 0.03} for x in (apart, 9.75, 9.75 + apart, 4, 4 + apart)]
        bridge = example("five-t-girders", {"diaphragms": diaphragms})
        return solve_deck(bridge, "edge").at(9.75).moment_kNm

    assert moments(gap) == pytest.approx(moments(0), abs=0.003 * 290)


def test_decks_never_disturb_each_other():
    bridges = [random_deck(seed, load_cases=[point_case(5, 1)]) for seed in range(4)]
    alone = [solve_deck(bridge, "point") for bridge in bridges]
    before = [response.at(5).moment_kNm for response in alone]
    with ThreadPoolExecutor(2) as pool:
        threaded = list(pool.map(solve_deck, bridges * 4, ["point"] * 16))
    for response, expected in zip(alone + threaded, before * 5, strict=True):
        assert response.at(5).moment_kNm == pytest.approx(expected, rel=1e-9)


@pytest.mark.parametrize(
    "changes",
    [
        LOOSE_GIRDERS | {"deck.bearings": "twist-free"},
        LOOSE_GIRDERS | {"section.J_m4": 0},
        {
            "deck.slab_thickness_m": 0,
            "section.J_m4": 0,
            "load_cases": [point_case(7, 0, name="edge")],
        },
    ],
)
def test_mechanism_is_named(changes):
    with pytest.raises(InputError, match="is a mechanism"):
        solve_deck(example("five-t-girders", changes), "edge")


def test_stiffnesses_too_far_apart_are_refused_rather_than_answered_badly():
    with pytest.raises(SolverError, match="too far apart"):
        solve_deck(example("five-t-girders", {"diaphragms.*.I_m4": 1e12}), "edge")


def test_twist_fixed_skew_girder_matches_the_skew_beam():
    bridge = example("five-t-girders", LOOSE_GIRDERS | {"skew_deg": 40})
    # By the force method, hinges along the skew leave end moments of −(PL/8) / (1 + EI / GJ tan²θ).
    relief = 1 / 8 / (1 + EI / (GJ * np.tan(np.radians(40)) ** 2))
    moment = solve_deck(bridge, "edge").at(SPAN / 2).moment_kNm[0]
    assert moment == pytest.approx(100 * SPAN * (1 / 4 - relief))


def test_twist_fixed_bearings_do_not_clamp_a_skew_deck_through_its_end_diaphragms():
    fixed, free = (
        solve_deck(example("five-t-girders", {"skew_deg": 30, "deck.bearings": kind}), "edge")
        for kind in ("twist-fixed", "twist-free")
    )
    # A stiff end diaphragm already makes the bearing line a hinge.
    assert fixed.at(9.75).moment_kNm == pytest.approx(free.at(9.75).moment_kNm, abs=0.5)


def test_more_cases_than_the_mesh_can_take_in_minutes_are_refused():
    bridge = example("wide-deck", {"deck.girders": 25, "mesh.cells_per_span": 500})
    # 400 cases × 25 girders × 1,001 stations.
    with pytest.raises(InputError, match="cases × nodes is 10010000, past the limit"):
        deck_model(bridge).solve(bridge.load_cases[:1] * 400)
