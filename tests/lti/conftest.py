import pytest

from tests.builders import PASSWORD
from tests.lti.campus import campus
from tests.lti.doubles import Canvas, Moodle


@pytest.fixture(autouse=True)
def _quick_passwords(monkeypatch):
    """Every test here links a course, and hashing is slow on purpose."""
    monkeypatch.setattr("grader.accounts.users.verify", lambda _, given: given == PASSWORD)


@pytest.fixture
def unlinked(sqlite_db, set_time):
    with campus(sqlite_db, Moodle, set_time) as made:
        yield made


@pytest.fixture
def moodle(unlinked):
    unlinked.link()
    return unlinked


@pytest.fixture
def canvas(sqlite_db, set_time):
    with campus(sqlite_db, Canvas, set_time) as made:
        made.link()
        yield made


@pytest.fixture(params=[(Moodle, "sqlite"), (Canvas, "postgres")], ids=["moodle", "canvas"])
def either(request, set_time):
    """Each platform and each database, in two runs."""
    kind, database = request.param
    with campus(request.getfixturevalue(f"{database}_db"), kind, set_time) as made:
        made.link()
        yield made
