"""The worker's entry point."""

from __future__ import annotations

import signal
import sys
from collections.abc import Callable
from pathlib import Path

from . import data_files, failures, former, modules, reading, stand_in, tasks, watchdog
from .channel import Call, Channel, Message

METHODS: dict[str, Callable[[Call], object]] = {
    "read": reading.read_files,
    "tables": reading.find_tables,
    "former": former.compare,
    "isInstalled": reading.is_installed,
    "materialization": tasks.run_materialization,
    "model": tasks.run_model,
    "macro": tasks.run_macro,
    "signal": tasks.run_signal,
}


def handle(call: Call) -> Message:
    with modules.restoring():
        try:
            return {"result": METHODS[call.method](call)}
        except KeyboardInterrupt:
            raise
        except BaseException as error:
            return {"failure": failures.describe(error)}


def main() -> None:
    watchdog.start()
    modules.install(Path.cwd())
    sys.addaudithook(data_files.on_event)
    sys.meta_path.insert(0, stand_in.Finder())
    try:
        try:
            Channel(handle).serve()
        finally:
            signal.signal(signal.SIGINT, signal.SIG_IGN)
    except KeyboardInterrupt:
        pass
