"""Dates a request by its last byte, and only then makes it wait for its turn.

The time must not depend on what the working threads are doing, or an answer that queued across a
deadline would be late. So each server reads requests apart from working on them. Linux also says
how long the bytes lay unread, which covers a connection that had not even been accepted.
"""

import socket
import struct
import sys
from collections.abc import Iterable
from datetime import datetime, timedelta
from threading import BoundedSemaphore
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from grader import clock

_LAST_DATA_RECV = struct.Struct("52xI")  # in Linux's struct tcp_info, in milliseconds
_TICK = 0.01  # the kernel's coarsest; allowing for it keeps two quick answers in their order


def last_heard(connection: socket.socket) -> datetime:
    """When the latest byte came in, and never earlier than that."""
    silence = timedelta(seconds=_silence(connection))
    return clock.now() - silence


def _silence(connection: socket.socket) -> float:
    if sys.platform != "linux":
        return 0
    try:
        state = connection.getsockopt(socket.IPPROTO_TCP, socket.TCP_INFO, _LAST_DATA_RECV.size)
        return max(0, int(_LAST_DATA_RECV.unpack(state)[0]) / 1000 - _TICK)
    except (OSError, struct.error):  # a sandbox that only imitates Linux
        return 0


class Turns:
    """Lets only so many requests be worked on at once, however many have been read."""

    def __init__(self, app: WSGIApplication, at_once: int) -> None:
        self._app = app
        self._places = BoundedSemaphore(at_once)

    def __call__(self, environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        with self._places:
            return self._app(environ, start_response)
