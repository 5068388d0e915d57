"""Fixtures for every folder."""

import gc
import os
from contextlib import ExitStack, closing
from datetime import UTC, datetime

import pytest
from hypothesis import HealthCheck
from hypothesis import settings as hypothesis_settings

from tests.processes import Grader
from tests.quick import skip_if_quick

hypothesis_settings.register_profile(
    "repeatable",
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=[HealthCheck.too_slow],
)
hypothesis_settings.load_profile("repeatable")
os.environ["OPENBLAS_NUM_THREADS"] = "1"  # before NumPy loads: its idle threads spin


def pytest_collection_finish():
    gc.freeze()  # or every full collection searches all that the tests have imported
    gc.set_threshold(50_000)  # at the usual 700, collecting takes a twelfth of the time


@pytest.fixture(scope="session", autouse=True)
def _away_from_real_courses(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        for name in [name for name in os.environ if name.startswith("GRADER_")]:
            patch.delenv(name)
        patch.setenv("GRADER_HOME", str(tmp_path_factory.mktemp("default-home")))
        yield


@pytest.fixture(scope="session", autouse=True)
def _sparing_repeated_work():
    from tests import shortcuts

    with pytest.MonkeyPatch.context() as patch:
        shortcuts.install(patch)
        yield


@pytest.fixture(scope="session")
def sqlite_files(tmp_path_factory):
    from tests.databases import SqliteFiles

    return SqliteFiles(tmp_path_factory.mktemp("template"))


@pytest.fixture(scope="session")
def postgres():
    skip_if_quick("PostgreSQL")
    from tests.databases import PostgresCluster, postgres_server

    with postgres_server() as server:
        yield PostgresCluster(server)


@pytest.fixture(scope="session")
def chromium():
    """One for all folders, because a process can run only one Playwright."""
    from tests import browser

    with browser.launch() as launched:
        yield launched


@pytest.fixture
def settings(sqlite_files, tmp_path):
    """A home of the test's own, with an empty SQLite database."""
    return sqlite_files.fresh(tmp_path / "home")


@pytest.fixture
def sqlite_db(settings):
    from grader.storage.database import open_database

    with closing(open_database(settings)) as database:
        yield database


@pytest.fixture
def postgres_db(postgres, tmp_path):
    from grader.settings import Settings
    from grader.storage.database import open_database

    url = postgres.create()
    with closing(open_database(Settings(tmp_path / "postgres-home", url))) as database:
        yield database
    postgres.drop(url)


@pytest.fixture(params=["sqlite", "postgres"])
def db(request):
    """An empty database of each kind in turn. `db.settings` leads to the same one."""
    return request.getfixturevalue(f"{request.param}_db")


@pytest.fixture
def blank_postgres(postgres, tmp_path):
    """Settings that lead to a PostgreSQL database with no tables."""
    from grader.settings import Settings

    url = postgres.create("template0")
    yield Settings(tmp_path / "blank-postgres-home", url)
    postgres.drop(url)


@pytest.fixture(params=["sqlite", "postgres"])
def blank(request, tmp_path):
    """Settings of an installation that has never been started, of each kind in turn."""
    from grader.settings import Settings

    if request.param == "sqlite":
        return Settings(tmp_path / "blank-home")
    return request.getfixturevalue("blank_postgres")


@pytest.fixture
def set_time(monkeypatch):
    """`set_time(moment)` stops the server's clock at that moment."""

    def stop_at(moment):
        class Stopped(datetime):
            @classmethod
            def now(cls, tz=UTC):
                return moment.astimezone(tz)

        monkeypatch.setattr("grader.clock.datetime", Stopped)

    return stop_at


@pytest.fixture
def launch():
    """`launch(settings, "db", "backup")` starts `grader`, which is killed when the test ends."""
    with ExitStack() as started:
        yield lambda *args, **kwargs: started.enter_context(closing(Grader(*args, **kwargs)))


@pytest.fixture
def serve(launch):
    """`serve(settings).url` is a real `grader serve` on a free loopback port."""

    def start(settings, workers=1, **options):
        return launch(settings, "serve", "--port", 0, "--workers", workers, **options)

    return start
