import csv
import re
import subprocess
import sys

import meshio
import numpy as np
import openpyxl
import pytest
import pyvista as pv
from girdercheck.fem.decks import solve_deck
from girdercheck.models import InputError, example_path
from girdercheck.reports import export_file
from girdercheck.reports.export.meshes import GEOMETRY_ONLY, MESH_FORMATS
from support import example


def deflections_mm(bridge, case):
    return 1000 * solve_deck(bridge, case).at(bridge.report_x).deflection_m


def test_mesh_reads_back_in_pyvista_with_the_same_deflections(odd_result, odd_name, tmp_path):
    export_file(odd_result, tmp_path / "deck.vtu")
    mesh, bridge = pv.read(tmp_path / "deck.vtu"), odd_result.bridge
    reported = np.isclose(mesh.points[:, 0] - mesh.points[:, 1] * bridge.skew_slope, 9.75)
    compared = odd_result.comparison("rigid-cross-beam", odd_name, "deflection_mm")
    assert mesh["deflection_mm"][reported] == pytest.approx(compared.fem, rel=1e-9)
    assert mesh.warp_by_vector("displacement_m").points[reported, 2] * -1000 == pytest.approx(
        compared.fem
    )


@pytest.mark.parametrize("suffix", [".vtk", ".msh", ".ply", ".avs", ".dat", ".inp", ".bdf"])
def test_other_formats_hold_the_results_or_say_that_they_do_not(suffix, tmp_path):
    bridge, path = example("five-t-girders", {"mesh.cells_per_span": 4}), tmp_path / f"deck{suffix}"
    notes = export_file(bridge, path)
    fields = meshio.read(path, MESH_FORMATS[suffix]).point_data
    assert list(tmp_path.iterdir()) == [path]
    if suffix in GEOMETRY_ONLY:
        assert "nodes and lines only" in notes[0]
    else:
        assert fields["deflection_mm"].max() == pytest.approx(deflections_mm(bridge, "edge").max())


def run_alone(script):
    """With this package made unimportable."""
    code = "import runpy, sys; sys.modules['girdercheck'] = None; runpy.run_path(sys.argv[1])"
    done = subprocess.run([sys.executable, "-X", "utf8", "-c", code, script], capture_output=True)
    assert done.returncode == 0, done.stderr
    return done.stdout.decode()


def printed_deflections(output):
    return [float(value) for value in re.findall(r"deflection_mm (\S+)", output)]


def test_script_alone_prints_the_same_deflections_for_every_case(odd_name, tmp_path):
    patch = {"x_m": [3.3, 12], "y_m": [0, 5], "pressure_kPa": 8}
    cases = [
        {"name": odd_name, "points": [{"x_m": 7.1, "y_m": 0.2, "force_kN": 100}]},
        {"name": "spread", "patches": [patch]},
    ]
    bridge = example("five-t-girders", {"name": odd_name, "skew_deg": 25, "load_cases": cases})
    export_file(bridge, tmp_path / "model.py")
    output = run_alone(tmp_path / "model.py")
    expected = np.ravel([deflections_mm(bridge, case) for case in bridge.load_cases])
    assert printed_deflections(output) == pytest.approx(expected, abs=1e-6)
    assert output.count(odd_name.replace("\n", r"\n")) == 2


def test_script_and_mesh_of_a_spring_hinge_deck_agree(tmp_path):
    bridge = example("ten-slabs", {"mesh.cells_per_span": 4})
    for name in ("model.py", "deck.vtu"):
        export_file(bridge, tmp_path / name)
    mesh, expected = pv.read(tmp_path / "deck.vtu"), deflections_mm(bridge, "slab 2")
    assert mesh["deflection_mm"][mesh.points[:, 0] == 8] == pytest.approx(expected)
    assert printed_deflections(run_alone(tmp_path / "model.py")) == pytest.approx(
        expected, abs=1e-6
    )


def test_spreadsheets_keep_names_as_text_and_numbers_as_numbers(odd_result, odd_name, tmp_path):
    export_file(odd_result, tmp_path / "tables.xlsx")
    book = openpyxl.load_workbook(tmp_path / "tables.xlsx")
    assert book.sheetnames == ["comparisons", *(each.key for each in odd_result.tables), "remarks"]
    assert not any(cell.data_type == "f" for sheet in book for row in sheet for cell in row)
    first = odd_result.comparisons[0]
    row = [cell.value for cell in book["comparisons"][2]]
    assert row[:4] == [first.method, odd_name, first.quantity, "G1"]
    assert row[4:7] == pytest.approx([first.analytic[0], first.fem[0], first.measured[0]])

    export_file(odd_result, tmp_path / "reactions.csv", table="reactions")
    with (tmp_path / "reactions.csv").open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.DictReader(file))
    assert {row["case"] for row in rows} == {f"'{odd_name}"}
    assert sum(float(row["force_kN"]) for row in rows) == pytest.approx(100)


def test_a_case_that_was_not_chosen_is_named(tmp_path):
    notes = export_file(example("five-t-girders", {"load_cases": []}), tmp_path / "deck.vtu")
    assert notes == ["The file has no load case, so this is a trial load of 100 kN on G1."]


@pytest.mark.parametrize(
    ("name", "options", "message"),
    [
        ("out.stl", {}, "cannot export to this kind of file"),
        ("out.vtu", {"case": "middle"}, "no load case 'middle'"),
        ("out.csv", {"table": "loads"}, "no table 'loads'"),
        ("out.csv", {"case": "edge"}, "tables hold every case"),
    ],
)
def test_a_refused_export_leaves_the_old_file(odd_result, tmp_path, name, options, message):
    (tmp_path / name).write_text("old")
    with pytest.raises(InputError, match=message):
        export_file(odd_result, tmp_path / name, **options)
    assert [each.read_text() for each in tmp_path.iterdir()] == ["old"]


def test_a_bridge_file_that_the_system_refuses_is_an_error(tmp_path):
    with pytest.raises(InputError, match="cannot be read"):
        export_file("x" * 300, tmp_path / "out.csv")


def test_export_never_writes_over_its_bridge(tmp_path):
    source = tmp_path / "bridge.py"
    source.write_bytes(example_path("five-t-girders").read_bytes())
    with pytest.raises(InputError, match="is an input"):
        export_file(source, source)


def test_a_table_that_the_bridge_file_names_is_never_overwritten(tmp_path):
    bridge, table = tmp_path / "bridge.toml", tmp_path / "moments.csv"
    bridge.write_text('[continuity]\nmeasured = [{ file = "moments.csv" }]')
    table.write_text("age,moment\n100,-500")
    with pytest.raises(InputError, match="input"):
        export_file(bridge, table)
    assert table.read_text() == "age,moment\n100,-500"
