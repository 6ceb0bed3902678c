"""Both routes to the effects at a section, against full solves and OpenSees's element forces."""

import numpy as np
import pytest
from girdercheck.fem.decks import deck_model
from girdercheck.fem.section_effects import section_effects
from girdercheck.models import LoadCase
from support import example

DECKS = {
    "right": ("five-t-girders", {}),
    "skew and continuous": ("five-t-girders", {"spans_m": [19.5, 14], "skew_deg": 35.0}),
    "cracked": ("cracked-t-girders", {}),
    "skew slabs": ("ten-slabs", {"skew_deg": -20.0, "deck.girders": 4, "joints.damage": None}),
}


# Two sections of five girders have twenty effects, so 3 loadings are solved and 30 are not.
@pytest.mark.parametrize("count", [3, 30])
@pytest.mark.parametrize("deck", DECKS)
def test_effects_equal_full_solves(deck, count):
    name, changes = DECKS[deck]
    bridge = example(name, changes | {"mesh.cells_per_span": 4})
    model, rng = deck_model(bridge), np.random.default_rng(count)
    sections = np.resize([bridge.report_x, 0.31 * bridge.length], count).tolist()
    cases = []
    for section in sections:
        # On the section, inside its elements, at an end of the deck, and anywhere.
        places = section, section + rng.uniform(-0.5, 0.5), 0.0, rng.uniform(0, bridge.length)
        across = rng.uniform(0, bridge.deck.width, 4).tolist()
        points = [{"x_m": x, "y_m": y, "force_kN": 9} for x, y in zip(places, across, strict=True)]
        cases.append(LoadCase(name="a", points=points))
    loadings = [(model.deck_loads(case), x) for case, x in zip(cases, sections, strict=True)]
    solved = zip(model.solve(cases), sections, strict=True)
    expected = np.array([response.at(x)[:2] for response, x in solved])
    size = np.abs(expected).max(axis=(0, 2), keepdims=True)
    assert section_effects(model, loadings) / size == pytest.approx(expected / size, abs=1e-7)
