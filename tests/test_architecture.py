import ast
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
# A layer imports only from those with a lower number, so `analytic` and `fem` never meet.
LAYERS = {
    "models": 0,
    "codes": 1,
    "analytic": 2,
    "fem": 2,
    "comparisons": 3,
    "reports": 4,
    "cli": 5,
}


def shipped_files(layer):
    files = (ROOT / layer).rglob("*")
    return [file for file in files if file.is_file() and "__pycache__" not in file.parts]


def imported_names(file):
    package = ["girdercheck", *file.relative_to(ROOT).parent.parts]
    for node in ast.walk(ast.parse(file.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name.split(".") for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            base = package[: len(package) + 1 - node.level] if node.level else []
            module = node.module.split(".") if node.module else []
            yield from ([*base, *module, alias.name] for alias in node.names)


@pytest.mark.parametrize("layer", LAYERS)
def test_imports_point_one_way(layer):
    sources = [file for file in shipped_files(layer) if file.suffix == ".py"]
    assert sources
    for file in sources:
        for top, *rest in imported_names(file):
            if top == "girdercheck":
                assert rest[0] == layer or LAYERS[rest[0]] < LAYERS[layer], (
                    f"{file} imports {rest[0]}"
                )
            assert layer == "fem" or not top.startswith("openseespy"), f"{file} imports OpenSees"


def test_wheel_holds_every_source_and_data_file(tmp_path):
    for layer in LAYERS:
        shutil.copytree(
            ROOT / layer, tmp_path / layer, ignore=shutil.ignore_patterns("__pycache__")
        )
    for name in ("pyproject.toml", "README.md", "LICENSE"):
        shutil.copy(ROOT / name, tmp_path)
    build = [sys.executable, "-m", "build", "--wheel", "--no-isolation"]
    subprocess.run(build, cwd=tmp_path, check=True, capture_output=True)
    (wheel,) = tmp_path.glob("dist/*.whl")
    packed = {name for name in zipfile.ZipFile(wheel).namelist() if ".dist-info/" not in name}
    files = [file.relative_to(ROOT) for layer in LAYERS for file in shipped_files(layer)]
    assert packed == {f"girdercheck/{file.as_posix()}" for file in files}
