"""Outside programs that some tests drive. CI installs them all and fails on any skip."""

import shutil
import sys

import pytest

from tests.quick import skip_if_quick


def program(*names):
    """The path of the first of these on PATH; without any, the calling test is skipped."""
    skip_if_quick(names[0])
    found = next(filter(None, map(shutil.which, names)), None)
    return found or pytest.skip(f"{names[0]} is not installed")


def python():
    """This interpreter, for a test that needs a fresh process."""
    skip_if_quick("second Python")
    return sys.executable
