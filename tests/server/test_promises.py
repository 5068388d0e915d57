"""Deadline night: real servers, on both databases, while things go wrong."""

import itertools
import sqlite3
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, closing, contextmanager, suppress
from dataclasses import replace

import httpx
import psutil
import pytest
from sqlalchemy import select, text

from grader.settings import Settings
from grader.storage.backups import back_up
from grader.storage.database import open_database
from grader.storage.models.attempts import Attempt
from tests.builders import make_course, make_set, make_student
from tests.client import hidden_fields, login_cookie, make_app
from tests.history import installations
from tests.processes import NO_DELIVERY, wait_until

PROBLEM = "/c/control/sets/lab/1"
_numbers = itertools.count(100, 7)


def new_answer():
    """Wrong, and unlike any other."""
    return f"[{next(_numbers)}; 1]"


class Student:
    """A signed-in browser with the problem open."""

    def __init__(self, app, member, url, browser):
        self.browser, self.url = browser, url
        browser.cookies.set(*login_cookie(app, member))
        self.form_token = hidden_fields(browser.get(url + PROBLEM).raise_for_status())["csrf_token"]

    def submit(self, answer, url=None):
        form = {"answer": answer, "csrf_token": self.form_token}
        return self.browser.post((url or self.url) + PROBLEM, data=form)


@pytest.fixture
def enter():
    """`enter(db, url, count, **rules)` sets a problem and signs that many students in."""
    with ExitStack() as browsers:

        def sign_in(db, url, count=1, **rules):
            course = make_course(db)
            members = [make_student(db, course, f"s{number}") for number in range(count)]
            make_set(db, course, **rules)
            app = make_app(db)
            options = {"timeout": 120, "trust_env": False, "verify": False}
            return [
                Student(app, member, url, browsers.enter_context(httpx.Client(**options)))
                for member in members
            ]

        yield sign_in


def stored(db):
    with db.reading() as session:
        return session.scalars(select(Attempt.answer).order_by(Attempt.id)).all()


@contextmanager
def submitting(students, each=25):
    """Yields the acknowledged answers, which grow until the students or the server stop."""
    acknowledged = []

    def keep_trying(student):
        with suppress(httpx.TransportError):
            for _ in range(each):
                answer = new_answer()
                assert student.submit(answer).status_code == 303
                acknowledged.append(answer)

    with ThreadPoolExecutor(len(students)) as pool:
        running = [pool.submit(keep_trying, student) for student in students]
        yield acknowledged
    for future in running:
        future.result()


def test_acknowledged_attempts_survive_kill_9_under_load(db, serve, enter):
    server = serve(db.settings, workers=2)
    students = enter(db, server.url, 10)
    db.close()  # so that recovery is left to the next server
    with submitting(students) as acknowledged:
        wait_until(lambda: len(acknowledged) >= 60)
        server.kill()
    assert len(acknowledged) < 250

    last = new_answer()
    assert students[0].submit(last, serve(db.settings).url).status_code == 303
    assert set(stored(db)) >= {*acknowledged, last}


def test_an_import_killed_before_its_end_leaves_nothing(db, launch, tmp_path):
    course = make_course(db)
    for number in range(20):
        make_student(db, course, f"s{number}", account=False)
    make_set(db, course)
    # More rows than the import writes in one statement.
    rows = [f"s{number % 20},1,{new_answer()}" for number in range(2100)]
    sheet = tmp_path / "answers.csv"
    sheet.write_text("\n".join(["student,problem,answer", *rows]))
    before = installations.rows(db)
    # At the last possible moment, so that any earlier commit would show.
    killed_once_all_is_written = """
import os, sqlalchemy
@sqlalchemy.event.listens_for(sqlalchemy.Engine, "commit")
def die(connection):
    if connection.exec_driver_sql("SELECT count(*) FROM attempts").scalar() == 2100:
        os.kill(os.getpid(), 9)
"""
    command = (db.settings, "grade", sheet, "--set", "lab")
    assert launch(*command, prelude=killed_once_all_is_written).wait() == -9
    assert installations.rows(db) == before
    assert launch(*command).wait() == 0
    assert len(stored(db)) == 2100


def test_fifty_submissions_over_two_servers_use_one_last_attempt(db, serve, enter, tmp_path):
    # With PostgreSQL the second server has a disk of its own.
    elsewhere = replace(db.settings, home=tmp_path) if db.settings.database_url else db.settings
    # A pause before each insert makes the race certain for a use case that has not locked.
    slow = """
import time, sqlalchemy
@sqlalchemy.event.listens_for(sqlalchemy.Engine, "before_cursor_execute")
def pause(connection, cursor, statement, *rest):
    time.sleep(0.5 * statement.startswith("INSERT INTO attempts"))
"""
    servers = [serve(settings, prelude=slow) for settings in (db.settings, elsewhere)]
    urls = [server.url for server in servers]
    (student,) = enter(db, urls[0], max_attempts=2)
    assert student.submit(new_answer(), urls[1]).status_code == 303
    together = threading.Barrier(50)

    def submit(number):
        answer = new_answer()
        together.wait(120)
        return student.submit(answer, urls[number % 2]).status_code, answer

    with ThreadPoolExecutor(50) as pool:
        outcomes = sorted(pool.map(submit, range(50)))
    assert [status for status, _ in outcomes] == [303] + [409] * 49
    assert stored(db)[1:] == [outcomes[0][1]]


@contextmanager
def sqlite_locked(db, _server, _postgres):
    with closing(sqlite3.connect(db.backend.path)) as other_program:
        other_program.execute("BEGIN IMMEDIATE")
        yield


@contextmanager
def sqlite_busy(db, _server, _postgres):
    with db.writing():
        yield


@contextmanager
def sqlite_full(db, server, _postgres):
    """The kernel refuses to let the worker's write-ahead log grow."""
    (worker,) = psutil.Process(server.process.pid).children()
    size = db.backend.path.with_suffix(".sqlite3-wal").stat().st_size
    before = worker.rlimit(psutil.RLIMIT_FSIZE)
    worker.rlimit(psutil.RLIMIT_FSIZE, (size, before[1]))
    yield
    worker.rlimit(psutil.RLIMIT_FSIZE, before)


@contextmanager
def postgres_locked(db, _server, _postgres):
    with db.writing() as session:
        session.execute(text("LOCK TABLE attempts"))
        yield


@contextmanager
def postgres_restarted(_db, server, postgres):
    postgres.crash()
    try:
        assert httpx.get(f"{server.url}/healthz", trust_env=False).status_code == 503
        yield
    finally:
        postgres.start()


@contextmanager
def postgres_full(db, _server, _postgres):
    """Filling a real disk needs privileges, so a trigger raises that error at the commit."""
    with db.writing() as session:
        session.connection().exec_driver_sql("""
            CREATE FUNCTION no_space() RETURNS trigger LANGUAGE plpgsql
                AS 'BEGIN RAISE disk_full; END';
            CREATE CONSTRAINT TRIGGER no_space AFTER INSERT ON attempts INITIALLY DEFERRED
                FOR EACH ROW EXECUTE FUNCTION no_space()
        """)
    yield
    with db.writing() as session:
        session.execute(text("DROP FUNCTION no_space CASCADE"))


@contextmanager
def postgres_read_only(db, _server, postgres):
    """As a host makes it when the disk is nearly full. A connection stays as it began."""
    name = db.engine.url.database
    postgres.execute(f"ALTER DATABASE {name} SET default_transaction_read_only = on")
    postgres.execute(
        f"SELECT pg_terminate_backend(pid, 60000) FROM pg_stat_activity WHERE datname = '{name}'"
    )
    yield
    postgres.execute(f"ALTER DATABASE {name} RESET default_transaction_read_only")


def test_an_outage_keeps_the_answer_and_ends_by_itself(db, serve, enter, request):
    if db.settings.database_url:
        postgres = request.getfixturevalue("postgres")
        outages = [postgres_locked, postgres_restarted, postgres_full, postgres_read_only]
    else:
        postgres, outages = None, [sqlite_locked, sqlite_busy, sqlite_full]
    server = serve(db.settings, database_timeout=0.5)
    (student,) = enter(db, server.url)
    answers = []
    for outage in outages:
        answer = new_answer()
        with outage(db, server, postgres):
            page = student.submit(answer)
        assert (page.status_code, stored(db)) == (503, answers), outage.__name__
        assert answer in page.text
        assert db.backend.name not in page.text

        # The page's own form is all that the student needs.
        assert (
            student.browser.post(server.url + PROBLEM, data=hidden_fields(page)).status_code == 303
        )
        answers.append(answer)
        assert stored(db) == answers
    assert "Traceback" not in server.log


def test_a_backup_taken_while_serving_restores_to_the_same_gradebook(
    db, serve, launch, enter, request, tmp_path
):
    installations.load(db)
    server = serve(db.settings, prelude=NO_DELIVERY)
    with submitting(enter(db, server.url, 4)) as acknowledged:
        wait_until(lambda: len(acknowledged) >= 20)
        before = set(acknowledged)
        backup = back_up(db.settings).path
    refused = launch(db.settings, "db", "restore", backup, "--replace")
    assert (refused.wait(), "is in use" in refused.log) == (2, True)

    on_postgres = db.settings.database_url
    new = request.getfixturevalue("blank_postgres") if on_postgres else Settings(tmp_path / "new")
    assert launch(new, "db", "restore", backup).wait() == 0
    with closing(open_database(new)) as restored:
        assert before <= set(stored(restored)) <= set(stored(db))
        assert installations.gradebook(restored) == installations.gradebook(db)
