"""Programs written against a release keep working, and the manual says what they may use."""

import re
import tomllib
from pathlib import Path

import interface
import pytest

HERE = Path(__file__).parent
RELEASED = tomllib.loads((HERE / "released.toml").read_text(encoding="utf-8"))


def manual(page):
    return (HERE.parent / "docs" / page).read_text(encoding="utf-8")


def last_cells(page):
    """The names in the last cell of each table row, by the name in its first."""
    rows = re.findall(r"^\| `([^`]+)` \|(?:.*\|)?([^|]*)\|$", page, re.MULTILINE)
    return {first: re.findall(r"`([^`]+)`", last) for first, last in rows}


def as_sets(lists):
    return {key: set(names) for key, names in lists.items()}


@pytest.fixture(scope="module")
def json_fields(tmp_path_factory):
    return interface.json_fields(tmp_path_factory.mktemp("interface"))


def test_functions_keep_their_arguments():
    assert as_sets(interface.arguments()) == as_sets(RELEASED["arguments"])


def test_commands_keep_their_flags():
    assert as_sets(interface.flags()) == as_sets(RELEASED["flags"])


def test_objects_keep_their_members():
    for name, owner in interface.objects().items():
        members = RELEASED["members"][name]
        assert [interface.member(owner, each.split("(")[0]) for each in members] == members


def test_files_keep_their_keys():
    assert as_sets(interface.file_keys()) == as_sets(RELEASED["keys"])


def test_json_keeps_its_fields(json_fields):
    assert as_sets(json_fields) == as_sets(RELEASED["json"])


def test_manual_names_every_public_function_and_member():
    page = manual("python-api.md")
    names = [name.split(".")[1] for name in RELEASED["arguments"] if name != "cli.main"]
    assert [name for name in names if not re.search(rf"`{name}\b", page)] == []
    in_json = {name: RELEASED["members"][name] for name in ("Comparison", "Explanation")}
    assert last_cells(page.split("## Members")[1]) | in_json == RELEASED["members"]


def test_manual_gives_every_json_field(json_fields):
    document, tables = manual("json.md").split("## Tables")
    listed = last_cells(tables)
    assert listed == {key: json_fields[key] for key in listed}
    others = [name for key, names in json_fields.items() if key not in listed for name in names]
    assert [name for name in others if f"`{name}`" not in document] == []
