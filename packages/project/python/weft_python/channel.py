"""Lines of JSON to and from Weft. Weft makes calls, and a call may ask Weft questions before it returns."""

from __future__ import annotations

import json
import os
import sys
import threading
from collections.abc import Callable
from itertools import count
from typing import Any

from .errors import AnswerError

Message = dict[str, Any]

# Whatever a wrapper script or sitecustomize prints before this line is not a message.
GREETING = b"\nweft-python-ready\n"


class Call:
    """One request from Weft."""

    def __init__(self, channel: Channel, message: Message) -> None:
        self.channel = channel
        self.id: int = message["call"]
        self.method: str = message["method"]
        self.parameters: Message = message["parameters"]

    def ask(self, question: str, **parameters: object) -> Any:
        return self.channel.ask(self, question, parameters)


# The calls in progress, innermost last.
active: list[Call] = []


class Channel:
    """Takes over standard input and output, so that neither `print` nor a child process can touch the protocol."""

    def __init__(self, handle: Callable[[Call], Message]) -> None:
        self._handle = handle
        self._input = os.fdopen(os.dup(0), "rb")
        self._output = os.dup(1)
        self._answers: dict[int, Message] = {}
        self._numbers = count()
        # A model's own threads take turns.
        self._turn = threading.RLock()
        nothing = os.open(os.devnull, os.O_RDONLY)
        os.dup2(nothing, 0)
        os.close(nothing)
        os.dup2(2, 1)
        sys.stdout = sys.stderr
        self._write(GREETING)

    def serve(self) -> None:
        while True:
            self._receive()

    def ask(self, call: Call, question: str, parameters: Message) -> Any:
        with self._turn:
            number = next(self._numbers)
            self._send({"call": call.id, "ask": number, "question": question, "parameters": parameters})
            # Answering may take another call, such as a macro in the query that was asked for.
            while number not in self._answers:
                self._receive()
            answer = self._answers.pop(number)
        if "error" in answer:
            raise AnswerError(answer["error"], number)
        return answer.get("value")

    def _receive(self) -> None:
        line = self._input.readline()
        if not line:
            raise KeyboardInterrupt
        message = json.loads(line)
        if "answer" in message:
            self._answers[message["answer"]] = message
            return
        call = Call(self, message)
        active.append(call)
        try:
            outcome = self._handle(call)
        finally:
            active.pop()
        self._send({"call": call.id, **outcome})

    def _send(self, message: Message) -> None:
        self._write(json.dumps(message, separators=(",", ":"), allow_nan=False).encode() + b"\n")

    def _write(self, data: bytes) -> None:
        # With no buffer, which Python would try to flush again at exit.
        rest = memoryview(data)
        try:
            while rest:
                rest = rest[os.write(self._output, rest) :]
        except OSError:
            raise KeyboardInterrupt from None
