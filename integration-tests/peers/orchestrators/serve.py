"""Answers the calls of driver.ts."""

import importlib
import json
import os
import sys
import traceback
from unittest.mock import patch

answers = os.fdopen(3, "w")
for line in sys.stdin:
    name, arguments = json.loads(line)
    module, function = name.split(".")
    try:
        call = getattr(importlib.import_module(module), function)
        with patch.dict(os.environ, arguments.pop("env", {})):
            answer = json.dumps({"result": call(**arguments)}, default=str)
    except Exception:
        answer = json.dumps({"error": traceback.format_exc()})
    print(answer, file=answers, flush=True)
