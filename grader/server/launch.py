"""From settings to a running server."""

import gc
import logging
import os
import sys
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager, suppress

from flask import Flask

from grader.course.attempts import timed
from grader.lti import delivery
from grader.server import background, listener, logs
from grader.server.arrival import Turns
from grader.server.bodies import WholeBodies
from grader.server.proxy import TrustedProxies
from grader.settings import Settings
from grader.storage.database import Database, DatabaseUnavailable, open_database
from grader.web import create_app

THREADS = 12  # at work in each worker
SHUTDOWN_SECONDS = 30  # for requests in flight to finish
COLLECTING_EVERY = 100_000  # new objects; a class's page makes a million, with no cycles


def serve(
    settings: Settings,
    host: str,
    port: int,
    workers: int | None = None,
    ready: Callable[[Database, str], None] = lambda db, url: None,
    make_app: Callable[[Settings, Database], Flask] = create_app,
) -> None:
    """Serves until interrupted. `ready` gets the local address once the port is ours."""
    logs.configure(logging.WARNING if settings.demo else logging.INFO)
    with listener.listen(host, port) as socket, closing(open_database(settings)) as db:
        site = make_app(settings, db)
        _compile_templates(site)
        ready(db, listener.address(socket))
        gc.set_threshold(COLLECTING_EVERY)
        db.close()  # a connection must not cross a fork
        workers = workers or min(os.cpu_count() or 1, 4)
        if sys.platform == "win32":
            from grader.server.threaded import run

            workers, threads = 1, workers * THREADS
        else:
            from grader.server.forking import run

            threads = THREADS
        app = TrustedProxies(logs.RequestLog(WholeBodies(Turns(site, threads))), settings)
        run(app, socket, workers, threads, SHUTDOWN_SECONDS, lambda: _worker_life(db))


def _compile_templates(site: Flask) -> None:
    """Or each thread of each worker does, when a whole class opens the first problem at once."""
    for name in site.jinja_env.list_templates(filter_func=lambda name: "student/" in name):
        site.jinja_env.get_template(name)


@contextmanager
def _worker_life(db: Database) -> Iterator[None]:
    """What each process does beside answering requests."""
    with closing(db):
        db.answers()  # its open connection is how a restore knows that a server is running
        with (
            background.running("delivery of scores", lambda stop: delivery.run(db, stop)),
            background.running("handing in of drafts", lambda stop: _hand_in(db)),
        ):
            yield


def _hand_in(db: Database) -> None:
    with suppress(DatabaseUnavailable):  # which the database has logged
        timed.hand_in(db)
