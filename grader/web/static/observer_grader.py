"""Loads your own problem from Observer Grader, and sends your answer. It needs only Python.

p = observer_grader.load(ADDRESS)  # the problem's page gives its address
p.data["A"]                        # matrices are lists of rows, and poles are complex
p.submit(L)                        # or, for several steps, {"observer-gain": L, ...}
"""

from __future__ import annotations

import getpass
import json
import os
import time
from typing import Any
from urllib.error import HTTPError
from urllib.request import Request, urlopen

_TRIES = 24  # while the server cannot reach its records. The answer keeps its first time
_tokens: dict[str, str] = {}


class Refused(Exception):
    """The server's own sentence says why."""


class Problem:
    def __init__(self, address: str, token: str) -> None:
        self._address, self._token = address, token
        found = self._call("")
        self.title, self.statement = found["title"], found["statement"]
        self.steps, self._version = [step["name"] for step in found["steps"]], found["version"]
        self.data = {
            key: _poles(value) if key.endswith("poles") else value
            for key, value in found["data"].items()
        }

    def submit(self, answer: Any) -> Any:
        """Prints the verdict, and returns it as a dict."""
        reply = self._call("/attempts", {"answer": answer, "version": self._version})
        print(reply["summary"])
        return reply

    def _call(self, path: str, body: Any = None) -> Any:
        address, mark, query = self._address.partition("?")
        headers = {"Authorization": "Bearer " + self._token, "Content-Type": "application/json"}
        for _ in range(_TRIES):
            data = body and json.dumps(body, default=_plain).encode()
            try:
                with urlopen(
                    Request(address + path + mark + query, data, headers), timeout=120
                ) as reply:
                    return json.load(reply)
            except HTTPError as error:
                with error:
                    if "json" not in error.headers.get("Content-Type", ""):
                        raise
                    failure = json.load(error)
            if failure["code"] == "unauthorized":
                _tokens.clear()
            if failure["code"] != "unavailable":
                break
            body = body and dict(body, arrival=failure.get("arrival"))
            time.sleep(5)
        raise Refused(failure["message"])


def load(address: str, token: str | None = None) -> Problem:
    """Without a token it takes GRADER_TOKEN, or asks for one."""
    site = address.partition("/api/")[0]
    token = (
        token or os.environ.get("GRADER_TOKEN") or _tokens.get(site) or getpass.getpass("Token: ")
    )
    _tokens[site] = token.strip()
    return Problem(address, _tokens[site])


def _poles(value: Any) -> Any:
    if isinstance(value[0], list):
        return [_poles(each) for each in value]
    return complex(*value) if value[1] else value[0]


def _plain(value: Any) -> Any:
    """NumPy's arrays, python-control's transfer functions, and anything that prints as itself."""
    if hasattr(value, "tolist"):
        return value.tolist()
    if hasattr(value, "num") and hasattr(value, "den"):
        return "tf({}, {})".format(*(list(map(float, p[0][0])) for p in (value.num, value.den)))
    return str(value).strip("()") if isinstance(value, complex) else str(value)
