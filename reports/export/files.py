"""`export`: the file that a name's ending asks for."""

from collections.abc import Iterable
from os import PathLike
from pathlib import Path

from ...comparisons.result import Result
from ...comparisons.tables import table_named
from ...comparisons.verification import verify
from ...fem.decks import deck_model, solve_deck
from ...models.bridge import Bridge
from ...models.bridge_file import BridgeSource, bridge_files, opened
from ...models.errors import InputError
from ...models.output_file import write_whole
from ..deck_case import case_note, shown_case
from .meshes import GEOMETRY_ONLY, MESH_FORMATS, write_mesh
from .script import script_text
from .spreadsheets import exported_tables, write_csv, write_workbook

_TABLE_FORMATS = ".csv", ".xlsx"


def export_file(
    source: BridgeSource | Result,
    path: str | PathLike[str],
    *,
    case: str | None = None,
    table: str | None = None,
    inputs: Iterable[str | PathLike[str]] = (),
) -> list[str]:
    """Write tables (.csv, .xlsx), an OpenSeesPy script (.py) or a mesh (.vtu and others).

    A bridge's tables are those of `verify`. A mesh holds one `case` and a CSV file one `table`,
    the first unless named. Returns notes on what the file leaves out.
    """
    suffix = Path(path).suffix.lower()
    known = *_TABLE_FORMATS, ".py", *MESH_FORMATS
    if suffix not in known:
        raise InputError(f"{path}: cannot export to this kind of file; use {', '.join(known)}")
    if suffix in _TABLE_FORMATS and case is not None:
        raise InputError("case: tables hold every case; it chooses one for a mesh or a script")
    if suffix not in _TABLE_FORMATS and table is not None:
        raise InputError("table: it chooses a table for .csv or .xlsx, not for a mesh or a script")
    files = [] if isinstance(source, Bridge | Result) else bridge_files(source)
    with write_whole(path, [*inputs, *files]) as draft:
        if suffix in _TABLE_FORMATS:
            return _tables(source if isinstance(source, Result) else verify(source), draft, table)
        with opened(source.bridge if isinstance(source, Result) else source) as bridge:
            return (_script if suffix == ".py" else _mesh)(bridge, draft, case)


def _tables(result: Result, path: Path, key: str | None) -> list[str]:
    tables = exported_tables(result)
    chosen = tables if key is None else [table_named(tables, key)]
    if path.suffix.lower() == ".xlsx":
        write_workbook(chosen, path)
        return []
    first, *others = chosen
    write_csv(first, path)
    rest = ", ".join(table.key for table in others)
    return [f"This is the table {first.key}; --table chooses another: {rest}."] if others else []


def _script(bridge: Bridge, path: Path, name: str | None) -> list[str]:
    every_case = name is None and bool(bridge.load_cases)
    cases = bridge.load_cases if every_case else [shown_case(bridge, name)]
    model = deck_model(bridge)
    # Solving refuses a mechanism here, rather than in the reviewer's hands.
    model.solve(cases)
    path.write_text(script_text(model, cases), encoding="utf-8")
    return [] if every_case else case_note(bridge, name)


def _mesh(bridge: Bridge, path: Path, name: str | None) -> list[str]:
    write_mesh(solve_deck(bridge, shown_case(bridge, name)), path)
    if path.suffix.lower() in GEOMETRY_ONLY:
        return [f"A {path.suffix} file holds nodes and lines only; .vtu holds the results too."]
    return case_note(bridge, name)
