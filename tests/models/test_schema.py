import json
import runpy
from pathlib import Path

import pytest
from girdercheck.models.schema import bridge_schema
from jsonschema import Draft202012Validator
from mutations import shipped_bridges
from support import run_cli

ROOT = Path(__file__).parents[2]
BRIDGES = shipped_bridges()


@pytest.fixture(scope="module")
def validator():
    return Draft202012Validator(json.loads(run_cli("schema").stdout))


def test_schema_is_valid_and_accepts_every_shipped_bridge(validator):
    validator.check_schema(validator.schema)
    for data in BRIDGES.values():
        validator.validate(data)


@pytest.mark.parametrize(
    "change",
    [{"span_m": 20}, {"spans_m": 20}, {"skew_deg": 80}, {"format": 2}, {"deck": {"girders": 5}}],
)
def test_schema_refuses_what_the_loader_does(validator, change):
    assert not validator.is_valid(BRIDGES["five-t-girders"] | change)


def test_every_key_is_described():
    schema = bridge_schema()
    bare = [
        f"{name}.{key}"
        for name, table in {"Bridge": schema, **schema["$defs"]}.items()
        for key, value in table["properties"].items()
        if "description" not in value and "$ref" not in value
    ]
    assert bare == []


def test_file_reference_is_current():
    script = runpy.run_path(str(ROOT / "scripts" / "file_reference.py"))
    assert script["PAGE"].read_text(encoding="utf-8") == script["file_reference"](), (
        "run python scripts/file_reference.py"
    )
