"""Calls the functions of the script that it is given, as python-driver.ts asks."""

import json
import os
import runpy
import sys
import traceback

functions = runpy.run_path(sys.argv[1])
with os.fdopen(3) as requests, os.fdopen(4, "w", buffering=1) as replies:
    for request in map(json.loads, requests):
        try:
            reply = {"value": functions[request["name"]](**request["arguments"])}
        except Exception:
            reply = {"failure": traceback.format_exc()}
        replies.write(json.dumps(reply, default=str) + "\n")
