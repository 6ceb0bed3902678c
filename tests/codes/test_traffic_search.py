"""The search on random small decks, against a plain scan and against direct OpenSees solves."""

import re
from functools import cache
from itertools import product

import numpy as np
import pytest
from girdercheck.comparisons.traffic.envelopes import traffic_envelopes
from girdercheck.fem.decks import deck_model
from girdercheck.models import parse_bridge
from girdercheck.models.envelope import EFFECTS, SENSES
from traffic_scan import Surface, scanned_bs5400, scanned_jtg

SEEDS = range(6)
# Both stand a load a micrometre beside a jump.
ROUND_OFF = 1e-6


@cache
def random_deck(seed, code):
    """Every second deck is continuous, and every third is skew."""
    rng = np.random.default_rng(seed)
    girders, spacing = int(rng.integers(3, 6)), float(rng.uniform(2.2, 2.8))
    spans = rng.uniform(10, 40, 1 + seed % 2 * rng.integers(1, 3)).round(1).tolist()
    traffic = (
        {"hb_units": float(rng.uniform(15, 45))} if code == "BS 5400" else {"with_vehicle": True}
    )
    bridge = parse_bridge(
        {
            "format": 1,
            "name": "random",
            "spans_m": spans,
            "skew_deg": float(rng.uniform(-40, 40)) if seed % 3 == 2 else 0.0,
            "concrete": {"E_MPa": 34500},
            "deck": {
                "girders": girders,
                "spacing_m": spacing,
                "slab_thickness_m": float(rng.uniform(0.15, 0.3)),
                "carriageway_m": [float(rng.uniform(0.5, 1.2)), min(girders * spacing - 0.3, 11)],
                "footways_m": [[-0.5, 0.5]],
                "bearings": str(rng.choice(["twist-fixed", "twist-free"])),
            },
            "section": {
                "I_m4": float(rng.uniform(0.1, 0.5)),
                "J_m4": float(rng.uniform(0.01, 0.1)),
            },
            "traffic": {"code": code, "sections_per_span": 2, **traffic},
            "mesh": {"cells_per_span": 6},
        }
    )
    return bridge, traffic_envelopes(bridge)


@cache
def random_slabs(seed, code):
    """Skew slabs, hinged or sprung, whose surfaces have sharp peaks at the ends."""
    rng = np.random.default_rng(seed)
    slabs, width = int(rng.integers(6, 9)), float(rng.uniform(1.0, 1.4))
    traffic = {"hb_units": 30} if code == "BS 5400" else {"with_vehicle": True}
    springs = {"kind": "spring", "width_m": 0.1, "depth_m": 0.6}
    bridge = parse_bridge(
        {
            "format": 1,
            "name": "random",
            "spans_m": [round(float(rng.uniform(8, 20)), 1)],
            "skew_deg": float(rng.uniform(10, 40) * rng.choice([-1, 1])),
            "concrete": {"E_MPa": 30000},
            "deck": {
                "girders": slabs,
                "spacing_m": width,
                "carriageway_m": [float(rng.uniform(0.2, 0.5)), slabs * width - 0.4],
            },
            "section": {
                "I_m4": float(rng.uniform(0.01, 0.06)),
                "J_m4": float(rng.uniform(0.02, 0.1)),
            },
            "joints": springs if seed % 2 else {"kind": "hinge"},
            "traffic": {"code": code, "sections_per_span": 2, **traffic},
            "mesh": {"cells_per_span": 6},
        }
    )
    return bridge, traffic_envelopes(bridge)


def random_targets(seed, bridge, envelope, count):
    """Effect, sense, girder and section, where the envelope is not nil by its nature."""
    rng = np.random.default_rng(seed)
    while count:
        effect, sense = EFFECTS[rng.integers(5)], SENSES[rng.integers(2)]
        girder, section = rng.integers(bridge.deck.girders), rng.integers(len(envelope.sections))
        on_bearing = envelope.sections[section].x_m in bridge.bearing_x
        if effect != ("deflection_mm" if on_bearing else "reaction_kN"):
            count -= 1
            yield effect, sense, girder, section


def shortfalls(bridge, envelopes, targets):
    """How far the search falls below the scan, over the larger extreme there."""
    first = next(iter(envelopes.values()))
    for target in targets:
        effect, sense, girder, section = target
        surface = Surface(bridge, first, *target)
        if bridge.traffic.code == "BS 5400":
            scanned = scanned_bs5400(bridge, surface)
        else:
            scanned = scanned_jtg(bridge, surface, effect in ("shear_kN", "reaction_kN"))
        for name, value in scanned.items():
            found = abs(envelopes[name].extreme(effect, sense)[girder, section])
            scale = max(abs(envelopes[name].extreme(effect, s)[girder, section]) for s in SENSES)
            yield (value - found) / max(value, scale, 0.01), name, target


@pytest.mark.parametrize("code", ["BS 5400", "JTG D60-2015"])
@pytest.mark.parametrize("seed", SEEDS)
def test_search_is_never_below_a_scan(seed, code):
    bridge, envelopes = random_deck(seed, code)
    targets = random_targets(seed, bridge, next(iter(envelopes.values())), 2)
    worst = max(shortfalls(bridge, envelopes, targets))
    assert worst[0] < ROUND_OFF, worst


@pytest.mark.parametrize(
    ("code", "targets"),
    [
        ("BS 5400", [("torque_kNm", "max", 1, 1), ("shear_kN", "min", 6, 2)]),
        ("JTG D60-2015", [("reaction_kN", "max", 3, 2), ("torque_kNm", "min", 3, 0)]),
    ],
)
def test_search_finds_the_sharp_peaks_of_skew_slabs(code, targets):
    """A search that ignores drift, or only samples the lines, is 1 to 18% short at these."""
    worst = max(shortfalls(*random_slabs(2, code), targets))
    assert worst[0] < ROUND_OFF, worst


@pytest.mark.parametrize("code", ["BS 5400", "JTG D60-2015"])
@pytest.mark.parametrize("seed", SEEDS)
def test_governing_loading_solved_directly_gives_every_coincident_effect(seed, code):
    bridge, envelopes = random_deck(seed, code)
    model = deck_model(bridge)
    for envelope in envelopes.values():
        for effect, sense, girder, section in random_targets(seed, bridge, envelope, 4):
            expected = [
                each[girder, section] for each in envelope.coincident(effect, sense).values()
            ]
            if not any(expected):
                continue
            (response,) = model.solve([envelope.load_case(effect, sense, girder, section)])
            x, side = envelope.sections[section]
            at, reactions = (
                response.at(x, side),
                dict(zip(bridge.bearing_x, response.reactions_kN[girder], strict=True)),
            )
            direct = [at.moment_kNm, at.shear_kN, at.torque_kNm, 1000 * at.deflection_m]
            direct = [*(each[girder] for each in direct), reactions.get(x, 0.0)]
            # On a skew overhang the two integrate a patch by different rules.
            slack = 1e-3 if bridge.skew_deg else 1e-6
            assert direct == pytest.approx(expected, abs=slack * np.abs(expected).max())


def test_no_load_is_worded_as_an_intensity_over_no_length():
    for code in ("BS 5400", "JTG D60-2015"):
        bridge, envelopes = random_slabs(2, code)
        for envelope in envelopes.values():
            places = range(bridge.deck.girders), range(len(envelope.sections))
            words = " ".join(envelope.describe(*at) for at in product(EFFECTS, SENSES, *places))
            assert not re.search(r"kN/m \(x = ([\d.]+)–\1\)", words)
            # HA on 1 m is 336 kN/m, and nothing is more intense.
            assert all(float(load) <= 336 for load in re.findall(r"([\d.]+) kN/m", words))
