from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from girdercheck.comparisons.diagnosis import diagnose
from girdercheck.comparisons.slabs.diagnosis import diagnose_joints
from girdercheck.comparisons.slabs.estimates import joint_estimates
from girdercheck.comparisons.slabs.fit import fits, fitter_of, variance_factor
from girdercheck.comparisons.slabs.gauges import observations
from girdercheck.comparisons.slabs.judgement import judge
from girdercheck.comparisons.slabs.prediction import Prediction
from girdercheck.comparisons.slabs.sentences import unsettled_sentences
from girdercheck.comparisons.slabs.solution import SlabSolution
from girdercheck.fem import solve_deck
from girdercheck.models import InputError, example_path
from girdercheck.models.readings import Reading, Readings
from support import example

TRUCKS = [
    {"name": name, "points": [{"x_m": 8, "y_m": y + track, "force_kN": 100} for track in (0, 1.8)]}
    for name, y in (("left", 0.3), ("right", 3.9))
]
DECK = {"deck.girders": 5, "joints.damage": None, "gauges.noise_mm": 0.01, "load_cases": TRUCKS}


def deck(**changes):
    return example("ten-slabs", DECK | changes)


@cache
def measured(damage=0.0, skew=0, moment_damage=0.0):
    """OpenSees readings with seeded noise, from a bridge a quarter stiffer than its file."""
    lost = {"joints.damage": damage, "joints.moment_damage": moment_damage}
    bridge = deck(skew_deg=skew, **lost, **{"concrete.E_MPa": 32500 * 1.25})
    fem, noise, rows = SlabSolution(bridge), np.random.default_rng(0), []
    fem.solve(bridge.load_cases)
    for case in bridge.load_cases:
        found = {
            "deflection": fem.deflections(case, 8),
            "slip": fem.joint_effects(case, 8).best.slip,
        }
        rows += [
            Reading(
                case=case.name,
                quantity=kind,
                member=n,
                value=1e3 * v + noise.normal(0, 0.01),
                row=n,
            )
            for kind, values in found.items()
            for n, v in enumerate(values, start=1)
        ]
    return rows


def deflections(*arguments):
    return [row for row in measured(*arguments) if row.quantity == "deflection"]


def judged(rows):
    return judge(fitter_of(Prediction(deck(), observations(deck(), Readings(tuple(rows))))))


def under_one_truck(values):
    """Ten slabs, with a 300 kN truck in the middle."""
    points = [
        {"x_m": x, "y_m": y, "force_kN": force}
        for x, force in ((8, 100), (4, 50))
        for y in (5.1, 6.9)
    ]
    cases = [{"name": "middle", "points": points}]
    bridge = deck(load_cases=cases, **{"deck.girders": 10})
    rows = tuple(
        Reading(case="middle", quantity="deflection", member=n, value=value, row=n)
        for n, value in enumerate(values, start=1)
    )
    return judge(fitter_of(Prediction(bridge, observations(bridge, Readings(rows)))))


# From OpenSees under that truck. J4, open in shear and moment, slips 2.500 mm.
J3_OPEN = 0, 0, 0, 1.958, 1.827, 1.692, 1.553, 1.413, 1.275, 1.138
J4_OPEN = 0, 0, 0, 0, 2.383, 2.152, 1.921, 1.692, 1.466, 1.243
# The same for the intact deck, with noise, and with G5 reading 15% high.
G5_HIGH = 1.060, 1.072, 1.094, 1.101, 1.269, 1.112, 1.113, 1.097, 1.066, 1.047


def test_an_open_joint_condemns_no_other():
    judgement = under_one_truck(J4_OPEN)
    assert (judgement.damaged, judgement.unplaced, judgement.rivals) == ([3], [], [])
    _, low, high = joint_estimates(judgement)[3].slip
    assert 2.4 < low < 2.5 < high < 2.6


def test_an_open_joint_hides_no_slip_elsewhere():
    rows = deflections((1, 0, 0.9995, 0), 0, (1, 0, 0, 0))
    judgement = judged(rows)
    assert judgement.damaged == [0, 2]
    assert fits(judgement.whole)


def test_an_open_joint_is_flagged_and_every_gauge_that_it_rests_on_is_named():
    judgement = under_one_truck(J3_OPEN)
    assert judgement.damaged == [2]
    assert [gauge.label for gauge in judgement.resting[2]] == ["G3", "G4"]


def test_a_rejected_fit_with_little_freedom_still_flags_an_open_joint():
    scatter = 0.03 * np.array([-1, 0, -1, 0, 0, 1, -1, 1, -1, 1])
    judgement = under_one_truck(J3_OPEN + scatter)
    assert not fits(judgement.best) and judgement.best.freedom == 3
    # Student's t on 3 degrees of freedom would ask for 60 times the variance.
    assert judgement.threshold < 20 * variance_factor(judgement.best)
    assert judgement.damaged == [2]
    assert "is rejected" in next(unsettled_sentences(judgement))


def test_a_bad_gauge_is_not_blamed_on_its_neighbour():
    judgement = under_one_truck(G5_HIGH)
    assert (judgement.suspect.label, judgement.damaged) == ("G5", [])


def test_a_gauge_and_a_joint_that_cannot_be_told_apart_are_both_named_and_neither_is_blamed():
    judgement = under_one_truck(G5_HIGH * np.array([0.85, 1, 1, 1, 1 / 1.15, 1, 1, 1, 1, 1]))
    assert (judgement.suspect, judgement.damaged) == (None, [])
    (said,) = unsettled_sentences(judgement)
    assert "a bad gauge at G1" in said and "damage at J1" in said


def test_the_field_test_blames_a_gauge_and_no_joint():
    result = diagnose(example_path("field-slabs"), example_path("field-slabs.csv"))
    said = " ".join(result.findings)
    assert {row["verdict"] for row in result.table("joints").records()} == {"no-evidence"}
    assert "No pattern of joint damage explains" in said
    assert "slab 5, G5, accounts for most of the misfit" in said
    assert "largest slip at J4 (0.47 mm) and J5" in said
    assert "To test J4" in said
    assert ["is rejected" in failure for failure in result.failures] == [True]
    assert [method.name for method in result.methods] == ["joint-fit", "damage-degree"]
    assert all(method.working for method in result.methods)
    steps = result.table("damage_degrees").records()
    assert [row["clipped"] for row in steps] == [row["degree"] != row["unclipped"] for row in steps]


def test_a_slipping_joint_is_measured_around_a_missing_gauge():
    damage = (0, 0.9998, 0, 0)
    rows = [row for row in deflections(damage) if (row.case, row.member) != ("right", 4)]
    result = diagnose_joints(deck(), Readings(tuple(rows)))
    joints = result.table("joints").records()
    assert [row["label"] for row in joints if row["verdict"] == "damaged"] == ["J2"]
    true_slip = max(abs(r.value) for r in measured(damage) if (r.quantity, r.member) == ("slip", 2))
    assert joints[1]["slip_low_mm"] - 0.02 < true_slip < joints[1]["slip_high_mm"] + 0.02
    assert result.table("joint_details").records()[1]["degree"] == pytest.approx(0.9998, abs=3e-5)
    assert result.table("joint_fit").records()[0]["scale"] == pytest.approx(0.8, abs=0.01)
    assert any("right: G4 has no deflection" in note for note in result.notes)
    edge = result.table("slab_factors").records()[0]
    assert edge["intact"] < edge["now"] < edge["alone"] == pytest.approx(0.5)
    assert not result.passed


def test_an_edge_joint_rests_on_one_gauge_until_a_slip_gauge_confirms_it():
    damage = (0.9985, 0, 0, 0)
    alone, confirmed = judged(deflections(damage)), judged(measured(damage))
    assert (alone.damaged, [gauge.label for gauge in alone.resting[0]]) == ([0], ["G1"])
    assert (confirmed.damaged, confirmed.resting) == ([0], {})


def test_a_bad_gauge_hides_no_damage_and_makes_none():
    for damage, expected in (0.0, []), ((0, 0.9998, 0, 0), [1]):
        rows = [
            replace(r, value=r.value * (0.8 if r.member == 4 else 1)) for r in deflections(damage)
        ]
        judgement = judged(rows)
        assert (judgement.suspect.label, judgement.damaged) == ("G4", expected)


def test_the_least_detectable_damage_is_detected_and_a_third_of_it_is_not():
    intact = judged(deflections())
    least, fitter, noise = intact.least_detectable(1), intact.fitter, np.random.default_rng(1)

    def found(share):
        exact = 0.8 * fitter.prediction(share * np.eye(8)[1])[0]
        noisy = (replace(fitter, values=exact + noise.normal(0, 0.01, 10)) for _ in range(10))
        return sum(1 in judge(each).damaged for each in noisy)

    assert found(least) >= 8
    assert found(least / 3) <= 3


def test_skew_is_not_taken_for_damage():
    damage = (0, 0, 0.9999, 0)
    result = diagnose_joints(deck(skew_deg=30), Readings(tuple(deflections(damage, 30))))
    assert [row[0] for row in result.table("joints").rows if row[1] == "damaged"] == ["J3"]
    assert result.table("joint_fit").records()[0]["fits"]


@pytest.mark.parametrize(
    "changes",
    [{}, {"joints": {"kind": "hinge", "flange_length_m": 0.4, "flange_thickness_m": 0.08}}],
)
def test_the_slopes_of_the_fit_are_those_of_its_model(changes):
    bridge, lost = deck(**changes), np.array([0.1, 0.5, 0.01, 0.9, 0.3, 0.02, 0.8, 0.6])
    model = Prediction(bridge, observations(bridge, Readings(tuple(measured()))))
    steps = [(model(lost + d)[0] - model(lost - d)[0]) / 2e-6 for d in 1e-6 * np.eye(8)]
    assert model(lost)[1] == pytest.approx(np.transpose(steps), abs=1e-5)


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("south,1,0.4", "south"),
        ("centre,11,0.4", "11"),
        ("centre,1,0.4\ncentre,1,0.5", "row"),
        ("centre,1,0\ncentre,2,0\ncentre,3,0", "zero"),
        ("centre,1,474\ncentre,2,474\ncentre,3,493", "they are in mm"),
        ("centre,1,0.4", "fewer than 3"),
    ],
)
def test_readings_that_cannot_be_judged_are_refused(tmp_path, rows, message):
    (tmp_path / "r.csv").write_text(f"case,girder,deflection_mm\n{rows}\n")
    with pytest.raises(InputError, match=message):
        diagnose(example_path("field-slabs"), tmp_path / "r.csv")


@pytest.mark.parametrize(
    ("scale", "left", "why"),
    [
        (1.0, 0.15, None),
        (1.45, 0.0, "coefficient of 1.45 exceeds 1"),
        (0.9, 0.4, "40.0% stays after unloading"),
        (0.2, 0.0, "only 0.20 of what is expected"),
    ],
)
def test_sound_joints_do_not_pass_a_deck_that_is_past_a_limit(scale, left, why):
    bridge, rows = deck(), []
    for case in bridge.load_cases:
        elastic = 1000 * scale * solve_deck(bridge, case).at(8).deflection_m
        for slab, total in enumerate(elastic / (1 - left), start=1):
            read = {"value": total, "unloaded": left * total, "row": slab}
            rows.append(Reading(case=case.name, quantity="deflection", member=slab, **read))
    failures = diagnose_joints(bridge, Readings(tuple(rows))).failures
    assert [why in each for each in failures] == ([True] if why else [])
