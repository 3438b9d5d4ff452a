"""Answers the calls of driver.ts."""

import json
import os
import sys
import traceback
from unittest.mock import patch


def serve(functions):
    answers = os.fdopen(3, "w")
    for line in sys.stdin:
        name, arguments = json.loads(line)
        try:
            with patch.dict(os.environ, arguments.pop("env", {})):
                answer = {"result": functions[name](**arguments)}
        except Exception:
            answer = {"error": traceback.format_exc()}
        print(json.dumps(answer, default=str), file=answers, flush=True)
