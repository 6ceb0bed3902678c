"""What the `[review]` table refuses."""

import re

import pytest
from girdercheck.models import InputError
from reviews import (
    TENDONS,
    xiao,
)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"traffic": {"code": "JTG D60-2015"}}, 'code = "BS 5400"'),
        ({"section.A_m2": None}, "section.A_m2: missing"),
        ({"diaphragms.1.A_m2": None}, "diaphragms[1].A_m2: missing"),
        ({"review.fixed_bearing_line": 3}, "review.fixed_bearing_line: must be 1 to 2"),
        ({"review.superimposed": [{"y_m": 12, "force_kN_per_m": 1}]}, "superimposed[1].y_m"),
        ({"review.end_length_m": None}, "review.end_length_m: give it"),
        ({"review.made_continuous": True}, "only one span"),
        ({"review.end_length_m": 16}, "at most half a span"),
        ({"review.wind.depth_m": 1.5}, "review.wind.depth_m: must be at least"),
        ({"review.temperature.setting_C": 50}, "setting_C must lie"),
        ({"review.temperature.heating": [[0, 13], [1.5, 0]]}, "from 0 to 2 m"),
        ({"review.temperature.cooling": [[0, 8], [2, 0]]}, "wrong sign"),
        ({"review.shrinkage.strain": 200}, "review.shrinkage.strain"),
        ({"review.prestress.loss": 25}, "review.prestress.loss"),
        ({"review.prestress.fcu_MPa": None}, "give it, or concrete.grade"),
        ({"review.prestress.service_class": [1, 2]}, "one per combination"),
        ({"review.prestress.kind": "pretensioned"}, "transmission_length_m"),
        ({"review.prestress.transfer.loss": 0.3}, "transfer.loss must not exceed"),
        ({"review.prestress.ducts_m": 0.2}, "less than the web's 0.2 m"),
        ({"review.prestress.link_cover_m": 0.1}, "no room for the links of rectangle 2"),
        ({TENDONS: [{"area_mm2": 900, "height_m": [1, 0.1]}]}, "give one number, or 3"),
        ({TENDONS: [{"area_mm2": 900, "height_m": [1.9, 0.05, 0.1]}]}, "must stay between"),
        (
            {"review.rectangles": [{"width_m": 0.5, "end_width_m": 0.6, "depth_m": 2}]},
            "links: missing",
        ),
    ],
)
def test_bad_input_is_named(changes, message):
    with pytest.raises(InputError, match=re.escape(message)):
        xiao(changes)
