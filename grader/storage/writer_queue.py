"""A queue for SQLite's writers.

SQLite makes a blocked writer sleep and try again, ever more rarely, so under load a newcomer
overtakes those who have waited longest. Here they wait in line and are woken when their turn comes.
The queue is only about fairness: SQLite's own lock still guards the data.
"""

import os
import sys
import threading
import time
from collections import deque
from collections.abc import Iterator
from concurrent.futures import Future
from contextlib import contextmanager
from pathlib import Path


class NoTurn(Exception):
    """Another writer kept the database for longer than we would wait."""


class _ThreadQueue:
    """A lock granted in order of arrival, which `threading.Lock` does not promise."""

    def __init__(self) -> None:
        self._guard = threading.Lock()
        self._line: deque[threading.Lock] = deque()  # its head has the turn

    @contextmanager
    def turn(self, timeout: float) -> Iterator[None]:
        called = threading.Lock()
        with self._guard:
            if self._line:
                called.acquire()
            self._line.append(called)
        try:
            if not called.acquire(timeout=timeout):
                raise NoTurn("another writer holds the database")
            yield
        finally:
            with self._guard:
                was_first = self._line[0] is called
                self._line.remove(called)
                if was_first and self._line:
                    self._line[0].release()


if sys.platform == "win32":

    @contextmanager
    def _process_turn(database: Path, timeout: float) -> Iterator[None]:
        yield  # the server is one process there

else:
    import fcntl

    def _lock(path: str, flags: int = 0) -> int:
        """A descriptor that holds the lock until it is closed or its process dies."""
        handle = os.open(path, os.O_RDONLY | os.O_CREAT, 0o600)
        try:
            fcntl.flock(handle, fcntl.LOCK_EX | flags)
        except BaseException:
            os.close(handle)
            raise
        return handle

    def _enter(database: Path, flags: int = 0) -> int:
        # Whoever is next holds the gate while waiting, so the last writer cannot slip back in.
        gate = _lock(f"{database}-gate", flags)
        try:
            return _lock(f"{database}-turn", flags)
        finally:
            os.close(gate)

    @contextmanager
    def _process_turn(database: Path, timeout: float) -> Iterator[None]:
        try:
            handle = _enter(database, fcntl.LOCK_NB)
        except BlockingIOError:
            handle = _wait(database, timeout)
        try:
            yield
        finally:
            os.close(handle)

    def _wait(database: Path, timeout: float) -> int:
        """flock has no time-out, so a thread waits for us and gives back a turn that comes late."""
        entered: Future[int] = Future()

        def wait() -> None:
            try:
                entered.set_result(_enter(database))
            except OSError as error:
                entered.set_exception(error)

        threading.Thread(target=wait, daemon=True).start()
        try:
            return entered.result(timeout)
        except BaseException as error:
            entered.add_done_callback(_give_back)
            if isinstance(error, TimeoutError):
                raise NoTurn("another process holds the database") from None
            raise

    def _give_back(entered: Future[int]) -> None:
        if not entered.exception():
            os.close(entered.result())


class WriterQueue:
    """Orders the threads of this process, and then the processes, that write to one file."""

    def __init__(self, database: Path) -> None:
        self._database = database
        self._threads = _ThreadQueue()

    @contextmanager
    def turn(self, timeout: float) -> Iterator[None]:
        deadline = time.monotonic() + timeout
        with (
            self._threads.turn(timeout),
            _process_turn(self._database, max(0.0, deadline - time.monotonic())),
        ):
            yield
