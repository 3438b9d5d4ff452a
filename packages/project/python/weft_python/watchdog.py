"""Ends the worker, and whatever it started, once Weft lets go of it or dies."""

from __future__ import annotations

import os
import signal
import sys
import time

# Weft holds the other end and never writes to it.
LIFELINE = 3
GRACE_SECONDS = 1.0


def start() -> None:
    """It is a process, because a thread would wait for any C code that holds the interpreter's lock."""
    if sys.platform == "win32":
        # Node puts its children in a job that ends with it.
        return
    signal.signal(signal.SIGINT, signal.default_int_handler)
    worker = os.getpid()
    if os.fork() != 0:
        os.close(LIFELINE)
        return
    try:
        signal.signal(signal.SIGINT, signal.SIG_IGN)
        os.closerange(0, LIFELINE)
        os.read(LIFELINE, 1)
        if os.getppid() == worker:
            # As Ctrl-C would, so that the code's `finally` blocks run.
            os.kill(worker, signal.SIGINT)
        deadline = time.monotonic() + GRACE_SECONDS
        while os.getppid() == worker and time.monotonic() < deadline:
            time.sleep(0.01)
    finally:
        # Weft made the worker's process group for it alone.
        os.killpg(0, signal.SIGKILL)
