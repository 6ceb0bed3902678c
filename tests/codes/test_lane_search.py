"""The lane search skips most places. It must find what working out every place finds."""

import numpy as np
import pytest
from girdercheck.codes.adverse_areas import adverse_areas
from girdercheck.codes.jtg_d60.lane_search import worst_lane_loads
from girdercheck.codes.jtg_d60.lanes import WHEELS_M, best_abreast, lane_factor, vehicle_places
from girdercheck.codes.lane_lines import WheelLines
from girdercheck.fem.decks import deck_model
from girdercheck.fem.factorised import factorised
from girdercheck.fem.girder_elements import cuts_at
from girdercheck.fem.influence_surfaces import girder_surfaces
from support import example

UDL, POINT, LANES = 10.5, 300.0, 4
KERBS = 0.1, 14.3
WIDE = {"deck.girders": 9, "deck.footways_m": None, "deck.carriageway_m": KERBS}
SLABS = {"deck.girders": 12, "joints.damage": None}


@pytest.mark.parametrize(
    ("name", "changes"),
    [
        ("five-t-girders", WIDE),
        ("five-t-girders", WIDE | {"spans_m": [19.5, 12, 16]}),
        ("five-t-girders", WIDE | {"spans_m": [19.5, 15], "skew_deg": -50.0}),
        ("ten-slabs", SLABS | {"skew_deg": 30.0}),
    ],
    ids=["right", "continuous", "skew", "skew slabs"],
)
def test_no_skipped_place_could_have_governed(name, changes):
    model = deck_model(example(name, changes | {"mesh.cells_per_span": 4}))
    with factorised(model) as deck:
        cuts = cuts_at(model, np.array([8.0]))
        surfaces = girder_surfaces(deck, [cuts[0], cuts[len(cuts) // 2]], girders=slice(0, 9, 4))
    alive = np.flatnonzero(surfaces.cubics.any(axis=(1, 2, 3)))
    surfaces = surfaces.picked(alive.repeat(2), np.resize([1.0, -1.0], 2 * len(alive)))
    y = vehicle_places(surfaces.turns(), KERBS, LANES, bool(surfaces.drift.any()))
    factors = np.array([lane_factor(count + 1, "JTG D60-2015") for count in range(LANES)])
    wheels, each = WheelLines(surfaces, y[:, None] + WHEELS_M), np.arange(len(surfaces))

    lines = (wheels.on(np.full(len(y), surface), np.arange(len(y))) for surface in each)
    areas = [adverse_areas(line, surfaces.bearing_x) for line in lines]
    area = np.array([every.area[0].sum(axis=-1) for every in areas])
    peak = np.array([every.peak[0].max(axis=-1) for every in areas])
    bounds = wheels.bounds()
    assert (area <= bounds.area + 1e-9).all() and (peak <= bounds.peak + 1e-9).all()

    rows = best_abreast(UDL * area + POINT * peak, y, LANES)
    expected = (factors[:, None] * [totals for totals, _ in rows]).max(axis=0)
    loads = worst_lane_loads(surfaces, y, factors, UDL, np.full(len(each), POINT))
    assert surfaces.effects(each[:, None], loads)[:, 0] == pytest.approx(expected, 1e-6, 1e-4)
