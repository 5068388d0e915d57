"""What `make quick` leaves to `make test`."""

import os

QUICK = bool(os.environ.get("QUICK"))


def skip_if_quick(started):
    """Called by whatever starts a server or another program, so that no list names tests."""
    if QUICK:
        import pytest  # not at the top: the preludes of `grader` processes import this file

        pytest.skip(f"`make quick` starts no {started}")


def sample(cases):
    """Of many cases of one property, `make quick` tries every fifth."""
    return list(cases)[:: 5 if QUICK else 1]


def fewer(count):
    """Of so many random cases, likewise."""
    return len(sample(range(count)))
