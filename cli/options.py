"""Arguments that several commands share."""

from pathlib import Path
from typing import Annotated, Literal

import typer

# The library's own, which `--help` must show without importing it. A test keeps the two equal.
DEFAULT_TOLERANCE = 0.05

BridgeFile = Annotated[Path, typer.Argument(metavar="FILE", help="The bridge file (TOML).")]
AsJson = Annotated[bool, typer.Option("--json", help="Print one JSON document and nothing else.")]
Strict = Annotated[
    bool,
    typer.Option("--strict", help="Exit with status 1 if anything is out of tolerance or fails."),
]
Tolerance = Annotated[
    float,
    typer.Option(help="Largest discrepancy that agrees, as a fraction of the largest FE value."),
]
Only = Annotated[
    list[str] | None, typer.Option(metavar="METHOD", help="Just this method; may be repeated.")
]
Report = Annotated[
    Path | None, typer.Option(metavar="OUT.html", help="Also write a calculation report.")
]
Lang = Annotated[Literal["en", "zh"], typer.Option(help="The language of the report.")]
OwnMethods = Annotated[
    list[str] | None,
    typer.Option(metavar="FILE.py:FUNCTION", help="Add a method of your own; may be repeated."),
]
