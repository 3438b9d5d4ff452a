"""Notes the project's files that modules read as they are imported, so that editing one makes a new version."""

from __future__ import annotations

import hashlib
import os
import re
from typing import Any

from . import modules

# Code is versioned by its meaning, and a new password must rebuild nothing.
PASSED_OVER = re.compile(
    r"(^|/)\.|\.pyc?$|^config\.ya?ml$|secret|credential|token|passw|service.?account|\.(env|key|pem)$", re.I
)


def on_event(event: str, arguments: tuple[Any, ...]) -> None:
    if event != "open" or modules.current.is_stored or not isinstance(arguments[0], (str, os.PathLike)):
        return
    file = modules.without_dots(os.fsdecode(arguments[0]))
    if arguments[2] & (os.O_WRONLY | os.O_RDWR) or not modules.is_in_project(file):
        return
    path = file.relative_to(modules.root).as_posix()
    place = next((each for each in modules.importing() if each[0] in modules.current.sources), None)
    if place and not PASSED_OVER.search(path) and file.is_file():
        modules.current.opened.add((*place, path))


def digest_of(path: str) -> str:
    file = modules.root / path
    # Git may change line ends.
    content = file.read_bytes().replace(b"\r\n", b"\n") if file.is_file() else b""
    return hashlib.sha256(content).hexdigest()
