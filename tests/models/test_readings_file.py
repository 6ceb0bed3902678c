import pytest
from girdercheck.models import InputError
from girdercheck.models.readings import Reading
from girdercheck.models.readings_file import read_readings
from support import example


def deck(spans=(19.5,), x=9.75):
    cases = [
        {"name": name, "points": [{"x_m": x, "y_m": y, "force_kN": 100}]}
        for name, y in (("left", 0.8), ("right", 7.2))
    ]
    return example("five-t-girders", {"load_cases": cases, "spans_m": spans})


@pytest.fixture
def read(tmp_path):
    def read(text, bridge=None):
        path = tmp_path / "readings.csv"
        path.write_text(text, encoding="utf-8")
        return read_readings(path, bridge or deck())

    return read


def values(readings, *fields):
    return [tuple(getattr(each, field) for field in fields) for each in readings.rows]


def test_every_column(read):
    readings = read(
        "工况,梁号,测点,x (m),距梁底(cm),挠度(mm),卸载挠度(mm),支点沉降(mm),卸载支点沉降(mm),"
        "应变(με),残余应变(με)\nleft,2#,A,9,10,3.2,0.2,0.1,0.05,80,4"
    )
    place = {"case": "left", "member": 2, "row": 2, "gauge": "A", "x_m": 9}
    settled = {"settlement_mm": 0.1, "unloaded_settlement_mm": 0.05}
    assert readings.rows == (
        Reading(**place, quantity="deflection", value=3.2, unloaded=0.2, **settled),
        Reading(**place, quantity="strain", value=80, unloaded=4, z_m=0.1),
    )
    assert readings.notes == ()


def test_dial_readings_are_taken_from_the_initial_one(read):
    readings = read("case,girder,initial,loaded (0.01 mm),unloaded\nleft,1,1010,1330,1030")
    assert values(readings, "quantity", "value", "unloaded") == [("deflection", 3.2, 0.2)]
    assert "initial reading is subtracted" in readings.notes[-1]


@pytest.mark.parametrize(
    "text",
    [
        "case,girder,deflection_mm,slip_mm\nleft,1,2,\nleft,J4,,-0.1",
        "case,girder,joint,deflection_mm,slip_mm\nleft,1,4,2,-0.1",
        "case,G1 deflection (mm),J4 slip (mm)\nleft,2,-0.1",
    ],
)
def test_slips_belong_to_joints(read, text):
    readings = read(text)
    assert values(readings, "quantity", "member", "value") == [
        ("deflection", 1, 2),
        ("slip", 4, -0.1),
    ]
    assert readings.notes == ()


def test_blank_is_a_missing_gauge_and_is_named(read):
    readings = read("girder,left deflection (mm),right deflection (mm)\n1,2,\n2,1,1")
    assert values(readings, "case", "member") == [("left", 1), ("left", 2), ("right", 2)]
    assert readings.notes == (
        "Blank, and so taken as missing: deflection of G1 under right (row 2).",
    )


def test_wide_table_that_names_nothing_holds_deflections(read):
    readings = read("slab,left,right\n1,2,0.5")
    assert values(readings, "quantity", "value") == [("deflection", 2), ("deflection", 0.5)]
    assert "read as deflection_mm" in " ".join(readings.notes)


def test_one_case_needs_no_column(read):
    readings = read("Deflection (mm)\ngirder,deflection_mm\n1,2", example("five-t-girders"))
    assert values(readings, "case", "value") == [("edge", 2)]
    assert readings.notes == ("The table has no column case; every row is taken as edge.",)


@pytest.mark.parametrize("settlement", [0.1, -0.1])
def test_downward_negative_is_reversed_though_the_far_girder_lifts(read, settlement):
    readings = read(
        "case,girder,deflection_mm,unloaded_mm,settlement_mm\n"
        f"left,1,-4,-0.2,{settlement}\nleft,5,0.8,,"
    )
    assert values(readings, "value", "unloaded", "settlement_mm") == [
        (4, 0.2, 0.1),
        (-0.8, None, None),
    ]
    assert "signs have been reversed" in readings.notes[0]


def test_one_wild_gauge_does_not_reverse_the_others(read):
    readings = read("case,G1,G2,G3,G4\nleft,3,2,-40,1")
    assert values(readings, "value") == [(3,), (2,), (-40,), (1,)]


def test_title_names_a_wide_tables_quantity(read):
    readings = read("Measured strain when loaded\n,left,right\nG1,80,12")
    assert values(readings, "quantity", "value") == [("strain", 80), ("strain", 12)]


def test_span_beside_the_loaded_one_truly_rises(read):
    readings = read("case,girder,deflection_mm\nleft,1,-1", deck(spans=(19.5, 19.5), x=29))
    assert values(readings, "value") == [(-1,)]
    assert "read as upward" in readings.notes[0]


def test_bare_beam_stages_with_a_column_per_gauge(read):
    readings = read(
        "stage,deflection (mm),strain 1 (με),strain 2 (με)\n"
        "0,10,0,0\nS1,11,15,16\n第2级,12,30,31\nunloaded,10.1,1,2",
        example("bare-beam"),
    )
    assert values(readings, "case", "member", "gauge", "value", "unloaded") == [
        ("stage 1", 1, None, 1, None),
        ("stage 1", 1, "1", 15, None),
        ("stage 1", 1, "2", 16, None),
        ("stage 2", 1, None, 2, 0.1),
        ("stage 2", 1, "1", 30, 1),
        ("stage 2", 1, "2", 31, 2),
    ]
    with pytest.raises(InputError, match="there is no case '5'"):
        read("stage,deflection_mm\n5,1", example("bare-beam"))


def test_a_row_of_numbers_is_not_blamed_for_the_header_above_it(read):
    # Each 0 could head a stage's column, so row 2 looks more like a header than row 1 does.
    with pytest.raises(InputError, match="row 1: has no column case"):
        read("trial,deflection_mm,strain,remark\n初始,0,0,0,0", example("bare-beam"))


LONG = "case,girder,deflection_mm\n"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (LONG + "middle,1,2", "row 2, column 'case': there is no case 'middle'"),
        (LONG + "left,6,2", "row 2, column 'girder': there is no girder or slab '6'"),
        ("case,G1,G6\nleft,1,2", "row 2, column 'G6': there is no girder or slab 'G6'"),
        (LONG + "left,1,2\nleft,G1,2.1", "row 3.*disagrees with 2.0 in row 2"),
        (LONG + "left,1,0\nright,1,0", "the readings are all zero"),
        (LONG + "left,1,2\nright,1,0", "deflections under 'right' are all zero"),
        (LONG + "left,1,", "holds no readings"),
        (LONG + "left,1,2\nright,1,-2", "row 3.*negative under 'right' but positive under 'left'"),
        (LONG + "left,1,2\nleft,2,-9999", "row 3: a deflection of -9999 mm is over 1/20"),
        ("case,girder,strain (mm)\nleft,1,2", "has a unit that is not known"),
        ("case,girder,截面,挠度\nleft,1,跨中,2\nleft,2,L/4,1", "row 3.*'L/4' is not known"),
        ("trial,girder,deflection_mm,strain\n0,1,2,3", "row 1: has no column case"),
        (LONG + "left,J1,2", "J1 is a joint"),
        (LONG + "left,,2", "needs its girder"),
        ("case,girder,slip_mm\nleft,1,2", "a slip needs its joint"),
        ("case,joint,slip_mm\nleft,5,2", "there is no joint '5'; give 1 to 4"),
        ("case,girder,x_m,deflection_mm\nleft,1,25,2", "column 'x_m': 25 m is off the deck"),
        ("case,girder,initial,deflection_mm\nleft,1,,2", "column 'initial': is blank"),
        ("case,girder,initial,total deflection\nleft,1,9,2", "is already a change"),
        ("case,girder,deflection,strain,unloaded\nleft,1,2,9,1", "'unloaded' may be"),
    ],
)
def test_bad_readings_are_refused(read, text, message):
    with pytest.raises(InputError, match=message):
        read(text)


def test_a_footnote_gives_the_unit_and_a_bare_residual_is_understood(read):
    readings = read("case,girder,deflection,residual\nleft,1,0.32,0.02\n注：单位为cm")
    assert values(readings, "value", "unloaded") == [(3.2, 0.2)]


@pytest.mark.parametrize(
    ("last", "cells", "message"), [("remark", "1,474", "decimals"), ("unit", "0.3,cm", "says cm")]
)
def test_a_column_that_changes_the_reading_beside_it_is_refused(read, last, cells, message):
    with pytest.raises(InputError, match=f"row 2, column '{last}': .*{message}"):
        read(f"case,girder,deflection_mm,{last}\nleft,1,{cells}")
