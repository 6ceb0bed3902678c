from pathlib import Path
from typing import Annotated

import typer

from ..options import AsJson, OwnMethods, Strict
from ..output import deliver


def command(
    study: Annotated[Path, typer.Argument(metavar="STUDY", help="The study file (TOML).")],
    method: OwnMethods = None,
    out: Annotated[
        Path | None,
        typer.Option(metavar="FOLDER", help="Where results go; STUDY-results if left out."),
    ] = None,
    workers: Annotated[
        int | None, typer.Option(metavar="N", help="Local processes; one per core if left out.")
    ] = None,
    scheduler: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help="Run on the Dask cluster there.")
    ] = None,
    restart: Annotated[
        bool, typer.Option("--restart", help="Discard the saved rows, and start again.")
    ] = False,
    as_json: AsJson = False,
    strict: Strict = False,
) -> None:
    """Measure methods against OpenSees over many bridges, and map where they hold."""
    import sys
    from contextlib import redirect_stdout
    from dataclasses import replace

    from rich.console import Console
    from rich.progress import MofNCompleteColumn, Progress

    from ...comparisons.own.loading import load_method
    from ...comparisons.sweeps.run import results_folder, sweep
    from ...reports.sweep_files import save_sweep

    with redirect_stdout(sys.stderr):
        own = [load_method(each).name for each in method or ()]
    console, columns = Console(stderr=True), Progress.get_default_columns()
    with Progress(
        *columns,
        MofNCompleteColumn(),
        console=console,
        refresh_per_second=2,
        transient=True,
        disable=not console.is_terminal,
    ) as bar:
        task = bar.add_task("Bridges", total=None)
        result = sweep(
            study,
            methods=own,
            out=out,
            workers=workers,
            scheduler=scheduler,
            restart=restart,
            progress=lambda done, total: bar.update(task, completed=done, total=total),
        )
    notes = save_sweep(result, results_folder(study, out))
    deliver(replace(result, notes=(*result.notes, *notes)), [study], as_json=as_json, strict=strict)
