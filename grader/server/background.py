"""Work that a server does beside answering requests."""

import logging
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager

log = logging.getLogger(__name__)

_RESTART_SECONDS = 10.0
_STOP_SECONDS = 10.0


@contextmanager
def running(name: str, job: Callable[[threading.Event], None]) -> Iterator[None]:
    """Runs `job(stop)` in a thread until the block ends, and again a while after it returns."""
    stop = threading.Event()

    def keep_running() -> None:
        while not stop.is_set():
            try:
                job(stop)
            except Exception:
                log.exception("The %s failed, and will start again", name)
            stop.wait(_RESTART_SECONDS)

    # A daemon, so that a platform that never answers cannot hold up a shutdown.
    thread = threading.Thread(target=keep_running, name=name, daemon=True)
    thread.start()
    try:
        yield
    finally:
        stop.set()
        thread.join(_STOP_SECONDS)
