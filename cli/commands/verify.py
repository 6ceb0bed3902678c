import sys
from contextlib import redirect_stdout
from pathlib import Path
from typing import Annotated

import typer

from ..options import (
    DEFAULT_TOLERANCE,
    AsJson,
    BridgeFile,
    Lang,
    Only,
    OwnMethods,
    Report,
    Strict,
    Tolerance,
)
from ..output import deliver

Against = Annotated[
    Path | None,
    typer.Option(metavar="TABLE", help="Another program's girder results (.csv, .xlsx)."),
]
Explain = Annotated[
    bool | None,
    typer.Option("--explain/--no-explain", help="Add the causes; on by default with --report."),
]


def command(
    file: BridgeFile,
    as_json: AsJson = False,
    strict: Strict = False,
    tolerance: Tolerance = DEFAULT_TOLERANCE,
    only: Only = None,
    method: OwnMethods = None,
    against: Against = None,
    explain: Explain = None,
    report: Report = None,
    lang: Lang = "en",
) -> None:
    """Compare every closed form that applies with OpenSees."""
    from ... import comparisons

    # What a user's own method prints must not spoil the JSON.
    with redirect_stdout(sys.stderr):
        own = [comparisons.load_method(each).name for each in method or ()]
        chosen = only and only + own
        result = comparisons.verify(file, tolerance=tolerance, methods=chosen, against=against)
        if explain or (report and explain is None):
            from ...comparisons.explanations.splitting import with_explanations

            result = with_explanations(result)
    inputs = [file, against] if against else [file]
    deliver(result, inputs, as_json=as_json, strict=strict, report=report, lang=lang)
