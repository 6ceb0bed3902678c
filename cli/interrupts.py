"""Ctrl-C with no traceback, and nothing left behind."""

import _thread
import math
import os
import signal
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from . import INTERRUPTED

# Further presses wait this long, or they would cut short the removal of drafts and workers.
_CLEAN_UP_S = 2.0


@contextmanager
def quiet_interrupts() -> Iterator[None]:
    """Let Ctrl-C unwind the block, so that drafts are removed, and then exit with status 130."""
    pressed, finished, deaf_until = False, False, -math.inf

    def on_interrupt(*_: object) -> None:
        nonlocal pressed, deaf_until
        if time.monotonic() < deaf_until:
            return
        if finished:
            os._exit(INTERRUPTED)
        pressed, deaf_until = True, time.monotonic() + _CLEAN_UP_S
        raise KeyboardInterrupt

    def on_unraisable(event: Any) -> None:
        nonlocal deaf_until
        if not pressed:
            sys.__unraisablehook__(event)
        elif event.exc_type is KeyboardInterrupt:
            # It struck inside a finaliser, where Python drops it.
            threading.Timer(0.01, _thread.interrupt_main).start()
            deaf_until = -math.inf

    try:
        # A shell starts its background jobs with Ctrl-C ignored, and so they stay.
        if signal.getsignal(signal.SIGINT) is not signal.SIG_IGN:
            sys.unraisablehook = on_unraisable
            signal.signal(signal.SIGINT, on_interrupt)
        yield
    except BaseException:
        # Compiled libraries turn an interrupt into errors of their own, ImportError for one.
        if not pressed:
            raise
    finally:
        finished = True
    if pressed:
        sys.exit(INTERRUPTED)
