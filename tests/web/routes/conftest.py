from contextlib import closing

import pytest

from grader.storage.database import open_database
from tests.web.routes.campus import Campus


@pytest.fixture(scope="session")
def built_campus(sqlite_files, tmp_path_factory):
    with closing(open_database(sqlite_files.fresh(tmp_path_factory.mktemp("campus")))) as db:
        yield Campus(db)


@pytest.fixture
def campus(built_campus):
    with built_campus.undone():
        yield built_campus
    built_campus.db.engine.dispose()  # a failed test may have left a cursor open
