"""Gunicorn: several processes, each with its threads. It does not run on Windows."""

import gc
import logging
import os
import signal
from collections.abc import Callable
from contextlib import AbstractContextManager, ExitStack
from socket import socket
from typing import Any
from wsgiref.types import WSGIApplication

from gunicorn.app.base import BaseApplication
from gunicorn.arbiter import Arbiter
from gunicorn.glogging import Logger

_CONNECTIONS = 1000  # in each worker
# Gunicorn reads a request in the thread that will answer it. These are started only when needed.
_RECEIVING_THREADS = 250


class _Application(BaseApplication):  # type: ignore[misc]
    def __init__(self, app: WSGIApplication, options: dict[str, Any]) -> None:
        self._app, self._options = app, options
        super().__init__()

    def load_config(self) -> None:
        for name, value in self._options.items():
            if name in self.cfg.settings:  # the control socket came with a later release
                self.cfg.set(name, value)

    def load(self) -> WSGIApplication:
        return self._app


class _Logger(Logger):  # type: ignore[misc]
    def setup(self, cfg: object) -> None:
        """Gunicorn's lines can quote a request, so they go through our formatter like the rest."""
        self.error_log.propagate = True
        self.error_log.setLevel(logging.WARNING)


class _Arbiter(Arbiter):  # type: ignore[misc]
    def handle_int(self) -> None:
        """Ctrl-C finishes the requests in flight, as SIGTERM does."""
        self.handle_term()


def run(
    app: WSGIApplication,
    listening: socket,
    workers: int,
    threads: int,
    shutdown_seconds: int,
    worker_life: Callable[[], AbstractContextManager[None]],
) -> None:
    in_worker = ExitStack()

    def start_worker(worker: Any) -> None:
        signal.signal(signal.SIGINT, worker.handle_exit)  # Ctrl-C reaches every process
        in_worker.enter_context(worker_life())

    options = {
        "bind": f"fd://{listening.detach()}",
        "workers": workers,
        "worker_class": "gthread",
        "threads": max(threads, _RECEIVING_THREADS),
        "worker_connections": _CONNECTIONS,
        "keepalive": 30,
        "timeout": 120,
        "graceful_timeout": shutdown_seconds,
        "limit_request_line": 8190,  # a learning platform's login carries long hints
        "forwarded_allow_ips": "",  # whom to trust is decided in one place, `proxy`
        "control_socket_disable": True,
        "logger_class": _Logger,
        "post_worker_init": start_worker,
    }
    parent = os.getpid()
    gc.freeze()  # the collector would otherwise touch, and so copy, what the workers share
    try:
        with in_worker:
            _Arbiter(_Application(app, options)).run()
    except SystemExit as leaving:
        if os.getpid() != parent:
            # A worker leaves through here too, and must not run the clean-up of our callers.
            os._exit(leaving.code if isinstance(leaving.code, int) else 0)
        if leaving.code:
            raise
