import zipfile

import pytest
from girdercheck.models import InputError, limits
from girdercheck.models.table_file import Column, case_column, girder_column, read_table, units
from openpyxl import Workbook

COLUMNS = [
    case_column(["centre", "偏载"]),
    girder_column(2),
    Column("deflection_mm", ("deflection", "挠度"), units=units.MM, measured=True),
    Column("moment_kNm", ("moment", "M", "弯矩"), units=units.MOMENT_KNM, measured=True),
]
VALUES = {("centre", 1): 0.474, ("centre", 2): 1.5, ("偏载", 1): -0.02, ("偏载", 2): 2.125}
CLEAN = "case,girder,deflection_mm\ncentre,1,0.474\ncentre,2,1.5\n偏载,1,-0.02\n偏载,2,2.125\n"
WIDE = "1,0.474,-0.02\n2,1.5,2.125\n"
SAME = {
    **{each: CLEAN.encode(each) for each in ("utf-8-sig", "utf-16", "utf-16-be", "gb18030")},
    "tabs": CLEAN.replace(",", "\t"),
    "decimal commas": CLEAN.replace(",", ";").replace(".", ","),
    "quoted decimal commas": 'girder,centre/mm,偏载/mm\n1,"0,474","-0,02"\n2,"1,5","2,125"',
    "title and empty rows": "Test of 3 May, span 16 m\n,,\n" + CLEAN.replace("\n", ",\r\n\r\n"),
    "spaces and case": CLEAN.upper().replace(",", " ,\u3000"),
    "full width": CLEAN.replace("0.474", "０．４７４").replace("-", "−").replace(",2,", ",２,"),
    "girder names": CLEAN.replace(",1,", ",G1,").replace("e,2", "e,2#").replace("载,2", "载,2号梁"),
    "Chinese header": CLEAN.replace("case,girder,deflection_mm", "工况,梁号,实测挠度值（mm）"),
    "worded header": CLEAN.replace("case,girder,deflection_mm", "Load case,Slab no.,Deflection/mm"),
    "row of units": CLEAN.replace("_mm\n", "\n,-,(mm)\n"),
    "unit twice": CLEAN.replace("_mm\n", "_mm\n,,mm\n"),
    "metres twice": "girder,centre (m),偏载 (m)\n,m,m\n1,.000474,-2e-5\n2,.0015,.002125",
    "unit in a cell": CLEAN.replace("1.5", "1.5 mm"),
    "repeated header and row": CLEAN + CLEAN,
    "order and unit": "deflection (cm),girder,case\n.0474,1,centre\n.15,2,centre\n"
    "-2E-3,1,偏载\n.2125,2,偏载",
    "a column per case": "girder,Centre (mm),偏载挠度(mm)\n" + WIDE,
    "a column per girder": "case,G1 (mm),deflection_2_mm\ncentre,0.474,1.5\n偏载,-0.02,2.125",
    "split corner": "梁号\\工况,centre (mm),偏载 (mm)\n" + WIDE,
    "corner that heads its row": "Slab,1 (mm),2 (mm)\ncentre,0.474,1.5\n偏载,-0.02,2.125",
    "merged header": "梁号,挠度(mm),\n,centre,偏载\n" + WIDE,
}
NOTED = {
    "no unit for deflection; it is read in mm": CLEAN.replace("_mm", ""),
    "it is read in cm": "Deflections (cm)\ngirder,centre,偏载\n1,.0474,-.002\n2,.15,.2125",
    "not used: 'weather'": CLEAN.replace("_mm", "_mm,weather").replace("1.5", "1.5,rain"),
    "not read: 6, 7": CLEAN + "Total,,4.079\nRead by the site office\n",
    "one above it, in rows 3": CLEAN.replace("centre,2", ",2"),
}
REFUSED = [
    ("", "is empty"),
    ("1,2\n3,4", "has no header; start with one such as case,girder,deflection_mm"),
    ("case,girder,deflection_mm\n", "no rows under its header"),
    (CLEAN.replace("girder", "gider"), r"row 1: has no column girder.*not understood: 'gider'"),
    (CLEAN.replace("_mm", " (yd)"), r"'deflection \(yd\)' has a unit that is not known"),
    (CLEAN.replace("_mm", "_mm,挠度"), "both give deflection_mm"),
    (CLEAN.replace("centre,2", "center,2"), "row 3, column 'case'.*did you mean 'centre'"),
    (CLEAN.replace("centre,2", "centre,3"), "row 3, column 'girder'.*give 1 to 2"),
    (CLEAN.replace("centre,2", "centre,"), "row 3, column 'girder': is blank"),
    ("girder,centre (mm),south (mm)\n" + WIDE, r"row 2, column 'south \(mm\)': there is no case"),
    ("girder,centre,偏载\n" + WIDE, "may be deflection_mm or moment_kNm"),
    (CLEAN.replace("1.5", "1,5"), "row 3, column 4: '5' has no heading"),
    (CLEAN.replace("1.5", '"1,500"'), "row 3, column 'deflection_mm'.*may be 1.500 or 1500"),
    (CLEAN.replace("1.5", "1.5 cm"), "row 3.*not in the column's unit, mm"),
    (CLEAN.replace("1.5", "1e999"), "row 3.*too large"),
    (CLEAN.replace("1.5", '"1.5'), "line 3 has a quote that is not closed"),
    *((CLEAN.replace("1.5", cell), "row 3.*not a number") for cell in ("10²", "1.5.1", "#REF!")),
    ("centre,1,0.5\n" + CLEAN, "row 1 lies above the header"),
    (CLEAN + "centre,G2,1.6", "row 6.*1.6 disagrees with 1.5 in row 3"),
    (b"\xd0\xcf\x11\xe0" + bytes(60), "is an .xls"),
    (b"PK\x03\x04" + bytes(60), "not a sound .xlsx"),
    (CLEAN + "," * limits.TABLE_COLUMNS + "1", "row 6 is past the limit of 1,000 columns"),
    (CLEAN + "1\n" * limits.TABLE_ROWS, "past the limit of 100,000 rows"),
]


@pytest.fixture
def read(tmp_path):
    def read(content, key="deflection_mm"):
        path = tmp_path / "table"
        if isinstance(content, Workbook):
            content.save(path)
        else:
            path.write_bytes(content if isinstance(content, bytes) else content.encode())
        table = read_table(path, COLUMNS, implied=None)
        rows = table.distinct("case", "girder")
        return {(row["case"], row["girder"]): row[key] for row in rows}, table.notes

    return read


def workbook(*rows):
    book = Workbook()
    for row in rows:
        book.active.append(row)
    return book


@pytest.mark.parametrize("form", SAME)
def test_saved_any_way_it_reads_as_the_clean_file(read, form):
    assert read(SAME[form]) == (VALUES, ())


@pytest.mark.parametrize("note", NOTED)
def test_what_is_assumed_or_left_out_is_noted(read, note):
    values, (given,) = read(NOTED[note])
    assert values == VALUES
    assert note in given


@pytest.mark.parametrize(("content", "message"), REFUSED, ids=[each[1] for each in REFUSED])
def test_doubtful_table_is_refused(read, content, message):
    with pytest.raises(InputError, match=message):
        read(content)


@pytest.mark.parametrize(
    ("first", "second", "expected", "is_noted"),
    [
        ("1,234", "2,5", [1.234, 2.5], False),
        ("1.234", "2.345,5", [1234, 2345.5], False),
        ("1,234", "2,345.5", [1234, 2345.5], False),
        ("1 234,5", "-", [1234.5, None], False),
        ("1,234", "2", [1.234, 2], True),
    ],
)
def test_other_cells_settle_the_decimal_mark(read, first, second, expected, is_noted):
    values, notes = read(f"case;girder;M (kN.m)\ncentre;1;{first}\ncentre;2;{second}", "moment_kNm")
    assert (list(values.values()), bool(notes)) == (expected, is_noted)


def test_unit_alone_tells_a_wide_tables_quantity(read):
    assert read("girder,centre (MN·m)\n1,2", "moment_kNm") == ({("centre", 1): 2000}, ())


def test_workbook_with_a_cover_sheet_and_a_merged_header(read):
    book = workbook(
        ["Load test"],
        [],
        [None, "梁号", "挠度(mm)"],
        [None, None, "centre", "偏载"],
        [None, 1, 0.474, "-0.02"],
        [None, 2.0, 1.5, 2.125],
    )
    book.active.merge_cells("C3:D3")
    book.create_sheet("Cover", 0).append(["Report"])
    values, (note,) = read(book)
    assert values == VALUES and note.endswith("not read: 'Cover'.")
    book.copy_worksheet(book["Sheet"])
    with pytest.raises(InputError, match="'Sheet Copy' holds such a table too"):
        read(book)


def test_a_sheet_of_readings_that_are_not_understood_is_not_dropped(read):
    book = workbook(["case", "girder", "deflection_mm"], ["centre", 1, 0.474])
    more = book.create_sheet("More")
    for row in ["case", "girder", "sag (mm)"], ["centre", 2, 1.5]:
        more.append(row)
    with pytest.raises(InputError, match=r"sheet 'More'.*not understood: 'sag"):
        read(book)


def test_formula_needs_its_saved_value(read, tmp_path):
    book = workbook(
        ["case", "girder", "deflection_mm"], ["centre", 1, "=1+1"], ["centre", 2, "=A9"]
    )
    with pytest.raises(InputError, match=r"row 2.*formula with no saved value"):
        read(book)
    # As Excel saves them: a number, and the empty text of =IF(…, "").
    with zipfile.ZipFile(tmp_path / "table") as old, zipfile.ZipFile(tmp_path / "new", "w") as new:
        for name in old.namelist():
            part = old.read(name).replace(b"1+1</f>", b"1+1</f><v>2</v>")
            new.writestr(name, part.replace(b'<c r="C3"', b'<c r="C3" t="str"'))
    assert read((tmp_path / "new").read_bytes())[0] == {("centre", 1): 2, ("centre", 2): None}


def test_workbook_that_unpacks_too_far_is_not_opened(read, tmp_path):
    with zipfile.ZipFile(tmp_path / "big", "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("sheet.xml", bytes(limits.WORKBOOK_UNPACKED_BYTES + 1))
    with pytest.raises(InputError, match="unpacks to more than the limit"):
        read((tmp_path / "big").read_bytes())
