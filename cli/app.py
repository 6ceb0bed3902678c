"""Gathers the commands, and turns bad input into one line and status 2.

Whatever is slow to import is imported only once the process is tuned.
"""

import atexit
import gc
import importlib
import os
import sys
from typing import TYPE_CHECKING

from . import INTERRUPTED, commands
from .interrupts import quiet_interrupts
from .streams import OutputLost, harden_streams

if TYPE_CHECKING:
    import typer

BAD_INPUT = 2


def build_app() -> "typer.Typer":
    import pkgutil

    import typer

    from .root import root_options

    app = typer.Typer(
        add_completion=False,
        no_args_is_help=True,
        pretty_exceptions_enable=False,
        rich_markup_mode=None,
    )
    app.callback()(root_options)
    for module in pkgutil.iter_modules(commands.__path__):
        app.command(module.name)(
            importlib.import_module(f"{commands.__name__}.{module.name}").command
        )
    return app


def _silence_solver_farewell() -> None:
    """OpenSees writes "Process 0 Terminating" to standard error after Python has finished."""
    sys.stderr.flush()
    os.dup2(os.open(os.devnull, os.O_WRONLY), 2)


def _tune_process() -> None:
    """Most of a short run is start-up and shut-down, and this process is ours to tune."""
    gc.set_threshold(200_000)
    atexit.register(gc.freeze)
    # The matrices are small, and sweeps use processes, so BLAS threads only cost their start.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "1")


def _dispatch() -> None:
    try:
        build_app()(prog_name="girdercheck")
    finally:
        sys.stdout.flush()


def run() -> None:
    try:
        with quiet_interrupts():
            harden_streams()
            atexit.register(_silence_solver_farewell)
            _tune_process()
            _dispatch()
    except KeyboardInterrupt:
        sys.exit(INTERRUPTED)
    except (ValueError, MemoryError, OutputLost) as error:
        from ..models.errors import InputError
        from ..models.text import printable

        if isinstance(error, ValueError) and not isinstance(error, InputError):
            raise
        cause = "out of memory; use a smaller model" if isinstance(error, MemoryError) else error
        print(f"error: {printable(str(cause))}", file=sys.stderr)
        sys.exit(BAD_INPUT)
