"""The test that every outcome of damaged or odd input must pass, in each form of output."""

import ast
import base64
import csv
import dataclasses
import io
import re
import warnings
from xml.etree import ElementTree

import numpy as np
from girdercheck.models import InputError
from girdercheck.reports import (
    draw_figure,
    export_file,
    figure_keys,
    print_result,
    to_json,
    write_report,
)
from girdercheck.reports.figures.files import figure_bytes
from girdercheck.reports.terminal import print_explanations

# In quotes, it is the user's own text.
_NOT_FINITE = r"(?<!')\b(nan|inf)\b"
_CONTROL = r"[\x00-\x09\x0b-\x1f\x7f-\x9f\u202e]"


def outcome(run):
    """What `run` returns, or None after a clear error. A warning or a NaN is a failure."""
    try:
        with warnings.catch_warnings(action="error"):
            result = run()
    except InputError as error:
        assert re.fullmatch(r"[^\n]{10,900}", str(error)), f"unclear error: {error}"
        print("refused:", error)  # Shown if the test fails.
        return None
    if hasattr(result, "comparisons"):
        to_json(result).encode()  # It refuses NaN and infinity.
        shown = io.StringIO()
        print_result(result, shown)
        if result.explanations:
            print_explanations(result, shown)
        require_none(f"{_NOT_FINITE}|{_CONTROL}", shown.getvalue())
        require_none(_NOT_FINITE, "\n".join(line for m in result.methods for line in m.working))
        assert not any(np.isinf(each).any() for each in _numbers_in(result.charts))
    return result


def survivor(mutants, read):
    """The last mutant that `read` accepts, after it has been tried on all of them."""
    accepted = []
    for mutant, description in mutants:
        print(description)
        if outcome(lambda mutant=mutant: read(mutant)):
            accepted.append((mutant, description))
    print("analysing", accepted[-1][1])
    return accepted[-1][0]


def require_none(pattern, text):
    found = re.search(pattern, text)
    assert not found, text[max(found.start() - 100, 0) : found.end() + 40]


def _numbers_in(value):
    if dataclasses.is_dataclass(value):
        value = [getattr(value, field.name) for field in dataclasses.fields(value)]
    if isinstance(value, tuple | list):
        for item in value:
            yield from _numbers_in(item)
    elif isinstance(value, float) or (isinstance(value, np.ndarray) and value.dtype.kind == "f"):
        yield value


def check_report(result, path, lang):
    """A result always has a report, in which names stay text and every picture opens."""
    with warnings.catch_warnings(action="error"):
        write_report(result, path, lang=lang)
    pieces = re.split(r"base64,([\w+/=]+)", path.read_text(encoding="utf-8"))
    require_none(f"{_NOT_FINITE}|{_CONTROL}|<script|<b>\\$", "".join(pieces[::2]))
    for picture in pieces[1::2]:
        check_svg(base64.b64decode(picture))


def check_figures(result, rng):
    """A few of the result's figures, each of which must be drawn."""
    keys = list(figure_keys(result))
    for key in rng.sample(keys, min(len(keys), 3)):
        with warnings.catch_warnings(action="error"):
            check_svg(figure_bytes(draw_figure(result, key, lang=rng.choice(["en", "zh"])), "svg"))


def check_svg(content):
    require_none(_NOT_FINITE, " ".join(ElementTree.fromstring(content).itertext()))


def check_csv(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.reader(file))
    assert len(set(map(len, rows))) == 1
    for cell in (cell for row in rows for cell in row):
        require_none(f"{_NOT_FINITE}|^[=@]", cell)


def check_exports(result, folder):
    """Each kind of file is refused clearly, or else reads back with finite numbers."""
    import meshio
    import openpyxl

    for suffix in (".csv", ".xlsx", ".vtu", ".py"):
        path = folder / f"out{suffix}"
        if outcome(lambda path=path: export_file(result, path)) is None:
            assert suffix in (".vtu", ".py") and not path.exists()
        elif suffix == ".csv":
            check_csv(path)
        elif suffix == ".xlsx":
            book = openpyxl.load_workbook(path)
            kinds = {cell.data_type for sheet in book for row in sheet for cell in row}
            assert not kinds & {"f", "e"}
        elif suffix == ".vtu":
            mesh = meshio.read(path)
            fields = mesh.points, *mesh.point_data.values(), *mesh.cell_data.values()
            assert all(np.isfinite(each).all() for each in fields)
        else:
            code = ast.parse(path.read_text(encoding="utf-8"))
            assert not {getattr(node, "id", "") for node in ast.walk(code)} & {"nan", "inf"}
