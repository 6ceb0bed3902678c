"""The command line: parse, call, print.

This file imports only what Python has loaded already, so that Ctrl-C is quiet from the start.
"""

import _signal  # pyright: ignore[reportMissingImports]
import os

__all__ = ["main"]

INTERRUPTED = 130


def main() -> None:
    """Run the `girdercheck` command."""
    if _signal.getsignal(_signal.SIGINT) is _signal.default_int_handler:
        # There is nothing to clean up yet.
        _signal.signal(_signal.SIGINT, lambda *_: os._exit(INTERRUPTED))
    from .app import run

    run()
