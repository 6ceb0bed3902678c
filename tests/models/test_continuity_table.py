import re

import pytest
from girdercheck.models import InputError, changed, example_path, load_bridge
from support import example


@pytest.mark.parametrize(
    ("key", "value", "message"),
    [
        ("continuity_age_d", 5, "continuity_age_d: 5 days is before loading_age_d"),
        ("continuity_age_d", 10, "give 14 or more"),
        ("report_ages_d", [30], "report_ages_d: 30 days is before continuity_age_d"),
        ("report_ages_d", [400, 100], "report_ages_d: out of order"),
        ("surfacing.age_d", 50, "surfacing.age_d: 50 days is before"),
        ("pier_tendons.age_d", 50, "pier_tendons.age_d: 50 days is before"),
        ("deck.casting_age_d", 3, "deck.casting_age_d: 3 days is before"),
        ("humidity_percent", 30, "30 is outside the range of JTG 3362; give 40 to 99"),
        ("humidity_percent", 0.7, "humidity_percent: 0.7 is outside"),
        ("humidity_percent", None, "humidity_percent: missing; JTG 3362 needs it"),
        ("creep", {"model": "EC2", "ultimate": 2}, "ultimate goes with the model 'ACI 209'"),
        ("creep.ages_d", [8, 10], "ages_d has 2 values and coefficients has 6"),
        ("creep.loading_age_d", 9, "ages_d begin before loading_age_d"),
        ("shrinkage.microstrain", [-1, -2, -3, -4, -5], "give shortening as positive"),
        ("prestress.force_kN", [6000, 6000], "give one number, or 3 (one per span)"),
        ("prestress.area_mm2", [], "area_mm2: has 0 values"),
        ("prestress.area_mm2", 50, "which no strand bears"),
        ("prestress.end_height_m", 950, "end_height_m: lies outside the girder"),
        ("pier_tendons.height_m", 2, "height_m: lies above the concrete"),
        ("pier_tendons.reach_m", 20, "passes the middle of a span"),
        ("measured", [{"pier": 3, "ages_d": [70], "moments_kNm": [1]}], "pier: give 1 to 2"),
        ("girder", 2, "there is no G2"),
    ],
)
def test_bad_input_names_its_key_and_mend(key, value, message):
    with pytest.raises(InputError, match=re.escape(message)):
        example("continuous-box-girders", {f"continuity.{key}": value})


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"spans_m": [35]}, "a single span has no pier"),
        ({"section.A_m2": None}, "section.A_m2: missing"),
        ({"section.I_m4": 48.6}, "section.I_m4: no section"),
        ({"continuity.cracking": True}, "continuity.joint: missing"),
    ],
)
def test_the_rest_of_the_bridge_must_fit(changes, message):
    with pytest.raises(InputError, match=message):
        example("made-continuous", changes)


def test_tables_are_found_beside_the_bridge_file_and_kept(tmp_path):
    text = example_path("made-continuous").read_text(encoding="utf-8")
    text = re.sub(
        "creep = .*", 'creep = {model = "tests", loading_age_d = 7, file = "c.csv"}', text
    )
    (tmp_path / "b.toml").write_text(text + 'measured = [{ file = "m.csv" }]\n', encoding="utf-8")
    (tmp_path / "c.csv").write_text(
        "龄期 (d);徐变系数\n28;0,7\n8;0,16\n14;0,44\n", encoding="gb18030"
    )
    (tmp_path / "m.csv").write_text("age_d,moment (MN·m)\n100,-0.5\n", encoding="utf-8")
    bridge = load_bridge(tmp_path / "b.toml")
    (tmp_path / "c.csv").unlink()
    table = changed(bridge, {}).continuity
    assert (table.creep.ages_d, table.creep.coefficients) == ((8, 14, 28), (0.16, 0.44, 0.7))
    assert (table.measured[0].moments_kNm, table.ages) == ((-500,), (100, 10000))
