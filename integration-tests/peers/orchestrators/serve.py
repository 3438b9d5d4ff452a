"""Calls the modules beside it, each with the environment variables that a test gives."""

import importlib
import os
import sys
from pathlib import Path
from unittest.mock import patch

sys.path.insert(0, str(Path(__file__).parent))


def call(target, given):
    module, function = target.split(".")
    with patch.dict(os.environ, given.pop("env", {})):
        return getattr(importlib.import_module(module), function)(**given)
