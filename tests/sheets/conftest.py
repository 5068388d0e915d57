from contextlib import closing

import pytest

from grader.storage.database import open_database
from tests.sheets.lab import Lab


@pytest.fixture(scope="module")
def previews(sqlite_files, tmp_path_factory):
    """A database that a module's tests share, because they store no answers."""
    with closing(open_database(sqlite_files.fresh(tmp_path_factory.mktemp("home")))) as database:
        yield database


@pytest.fixture(scope="module")
def lab(previews):
    return Lab(previews)
