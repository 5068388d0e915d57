"""The server's log: one line a request, an id on every line, and nothing that lets someone in."""

import logging
import re
import secrets
import time
from collections.abc import Callable, Iterable
from contextvars import ContextVar
from typing import Any
from urllib.parse import quote
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

log = logging.getLogger(__name__)

_request_id: ContextVar[str] = ContextVar("request_id", default="-")

_SECRETS = re.compile(
    r"""
      (?:(?<=/setup/)|(?<=/invite/)|(?<=/reset/)|(?<=/join/)|(?<=/register/)) [^\s'"]+  # links
    | (?<=/) [\w%-]{32,}          # and one that was mangled on its way to the browser
    | (?<=\S\?) [^\s'"=]+=[^\s'"]*  # a query
    """,
    re.VERBOSE | re.IGNORECASE,
)


class Formatter(logging.Formatter):
    """Hides secrets in the finished text, because Flask and the WSGI server also quote paths."""

    converter = staticmethod(time.gmtime)

    def __init__(self) -> None:
        super().__init__(
            "%(asctime)s %(levelname)s [%(request)s] %(message)s", "%Y-%m-%dT%H:%M:%SZ"
        )

    def format(self, record: logging.LogRecord) -> str:
        record.request = _request_id.get()
        return _SECRETS.sub("…", super().format(record))


def configure(level: int) -> None:
    """Sends the log to standard error. Libraries speak only when something is wrong."""
    handler = logging.StreamHandler()
    handler.setFormatter(Formatter())
    logging.basicConfig(level=logging.WARNING, handlers=[handler], force=True)
    logging.getLogger("grader").setLevel(level)
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)  # it warns of every short queue


class RequestLog:
    """Gives each request an id, which is also sent back as X-Request-ID, and logs its outcome."""

    def __init__(self, app: WSGIApplication) -> None:
        self._app = app

    def __call__(self, environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        started = time.perf_counter()
        request_id = environ["grader.request_id"] = secrets.token_hex(6)

        def log_and_start(
            status: str, headers: list[tuple[str, str]], exc_info: Any = None, /
        ) -> Callable[[bytes], object]:
            log.log(
                logging.WARNING if status.startswith("5") else logging.INFO,
                "%s %s %s %s %.0f ms",
                environ["REMOTE_ADDR"],
                environ["REQUEST_METHOD"],
                quote(environ["PATH_INFO"], encoding="latin-1", errors="replace"),
                status[:3],
                1000 * (time.perf_counter() - started),
            )
            return start_response(status, [*headers, ("X-Request-ID", request_id)], exc_info)

        previous = _request_id.set(request_id)
        try:
            return self._app(environ, log_and_start)
        finally:
            _request_id.reset(previous)
