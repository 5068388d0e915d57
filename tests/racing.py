"""Runs several calls at the same instant."""

import threading
from concurrent.futures import ThreadPoolExecutor

from grader.errors import Forbidden, NotFound, Refused


def race(call, arguments):
    """What each call returned, or the refusal that it raised."""
    start = threading.Barrier(len(arguments))

    def run(argument):
        start.wait()
        try:
            return call(argument)
        except (Forbidden, NotFound, Refused) as refusal:
            return refusal

    with ThreadPoolExecutor(len(arguments)) as pool:
        return list(pool.map(run, arguments))
