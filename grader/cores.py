"""Runs long calculations side by side, each in a copy of the process.

That is safe only on Linux and with one thread, as in a command. Elsewhere they run in turn, and
so does any whose copy fails, so that the results and the errors are the same everywhere.

It pays: on two cores a large file or set takes from half to three quarters of the time.
"""

import gc
import os
import signal
from collections.abc import Callable, Sequence
from contextlib import ExitStack, suppress
from typing import TYPE_CHECKING, Any, TypeVar

if TYPE_CHECKING:
    from multiprocessing.connection import Connection

T = TypeVar("T")
Advance = Callable[[int], None]  # by so many more things done
Job = Callable[[Advance], T]  # it changes nothing that is needed later, and uses no database

_MOST = 4


def usable() -> int:
    """How many cores can be put to work from here."""
    with suppress(OSError, AttributeError):
        if len(os.listdir("/proc/self/task")) == 1:  # noqa: PTH208
            return min(len(os.sched_getaffinity(0)), _MOST)
    return 1


def side_by_side(jobs: Sequence[Job[T]], advance: Advance = lambda _: None) -> list[T]:
    """The first job runs in this process, which keeps what it has worked out."""
    with ExitStack() as stack:
        copies: dict[int, Connection] = {}
        if len(jobs) > 1 and usable() > 1:
            with suppress(OSError):  # no room for another process
                for place in range(1, len(jobs)):
                    copies[place] = _start(jobs[place], stack)
        results = {0: jobs[0](advance)} if jobs else {}
        if copies:
            results |= _collect(copies, advance)
    return [results[place] if place in results else job(advance) for place, job in enumerate(jobs)]


def _start(job: Job[Any], stack: ExitStack) -> "Connection":
    from multiprocessing import Pipe

    reading, writing = Pipe(duplex=False)
    stack.enter_context(reading)
    with writing:
        if not (copy := os.fork()):
            try:
                gc.freeze()  # or it might close what belongs to the original
                reading.close()
                writing.send([job(writing.send)])
            finally:
                os._exit(0)
    stack.callback(_stop, copy)
    return reading


def _stop(copy: int) -> None:
    with suppress(OSError):  # whoever started this process may have had its children reaped
        os.kill(copy, signal.SIGKILL)
        os.waitpid(copy, 0)


def _collect(copies: dict[int, "Connection"], advance: Advance) -> dict[int, Any]:
    """A copy sends numbers as it advances, and then its result in a list."""
    from multiprocessing.connection import wait

    results = {}
    while copies:
        ready = wait(list(copies.values()))
        for place in [place for place, pipe in copies.items() if pipe in ready]:
            try:
                sent = copies[place].recv()
            except (EOFError, OSError):
                del copies[place]
                continue
            if isinstance(sent, int):
                advance(sent)
            else:
                (results[place],) = sent
                del copies[place]
    return results
