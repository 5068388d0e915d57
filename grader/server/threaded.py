"""Waitress: one process with many threads, for Windows."""

import signal
import threading
import time
from collections.abc import Callable
from contextlib import AbstractContextManager
from datetime import datetime
from socket import socket
from typing import Any
from wsgiref.types import WSGIApplication, WSGIEnvironment

from waitress import create_server, wasyncore
from waitress.channel import HTTPChannel
from waitress.task import WSGITask

from grader import limits
from grader.server.arrival import last_heard
from grader.web.student.arrival import ARRIVED_AT

_CONNECTIONS = 10_000  # one that is left waiting to be accepted cannot be dated
_WATCHED_AT_ONCE = 500  # Windows can watch 512 sockets


class _DatedTask(WSGITask):  # type: ignore[misc]
    def get_environment(self) -> WSGIEnvironment:
        environ: WSGIEnvironment = super().get_environment()
        environ[ARRIVED_AT] = self.channel.heard_at
        return environ


class _DatingChannel(HTTPChannel):  # type: ignore[misc]
    """Reads in the main loop, and no further once it holds a whole request."""

    task_class = _DatedTask
    heard_at: datetime

    def received(self, data: bytes) -> bool:
        self.heard_at = last_heard(self.socket)
        return bool(super().received(data))


def run(
    app: WSGIApplication,
    listening: socket,
    workers: int,
    threads: int,
    shutdown_seconds: int,
    worker_life: Callable[[], AbstractContextManager[None]],
) -> None:
    sockets: dict[int, Any] = {}
    server = create_server(
        app,
        map=sockets,
        sockets=[listening],
        threads=workers * threads,
        connection_limit=_CONNECTIONS,
        # Waitress stores a body before we see it. Up to here, the refusal is our own page.
        max_request_body_size=2 * limits.MAX_UPLOAD_BYTES,
        clear_untrusted_proxy_headers=False,  # whom to trust is decided in one place, `proxy`
    )
    server.channel_class = _DatingChannel
    stop = threading.Event()
    for name in ("SIGINT", "SIGTERM", "SIGBREAK"):
        if hasattr(signal, name):
            signal.signal(getattr(signal, name), lambda *_: stop.set())

    def turn() -> None:
        watched = list(sockets.items())
        timeout = 0.2 if len(watched) <= _WATCHED_AT_ONCE else 0.001
        for start in range(0, len(watched), _WATCHED_AT_ONCE):
            some = dict(watched[start : start + _WATCHED_AT_ONCE])
            wasyncore.loop(timeout, use_poll=True, map=some, count=1)

    # Waitress's own loop stops without sending the answers that are being made.
    with worker_life():
        while not stop.is_set():
            turn()
        server.accepting = False
        deadline = time.monotonic() + shutdown_seconds
        while any(map(_busy, server.active_channels.values())) and time.monotonic() < deadline:
            turn()
        server.task_dispatcher.shutdown()
        wasyncore.close_all(sockets)


def _busy(channel: Any) -> bool:
    """Whether a request is being read, answered or sent on this connection."""
    return bool(channel.request or channel.requests or channel.total_outbufs_len)
