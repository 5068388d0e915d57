import math
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from dataclasses import replace
from datetime import UTC, datetime, timedelta, timezone

import pytest
from sqlalchemy import delete, func, select, text
from sqlalchemy.exc import DBAPIError, IntegrityError

from grader import clock
from grader.language import UserError
from grader.settings import Settings
from grader.storage.database import Database, DatabaseUnavailable, open_database
from grader.storage.models.people import Course, Member, Role
from grader.storage.models.sets import Item, ProblemSet
from grader.storage.shared_secrets import shared_secret


def course(code="c1", **values):
    return Course(code=code, **{"title": "Control", "created_at": clock.now(), **values})


def count(db):
    with db.reading() as session:
        return session.scalar(select(func.count(Course.id)))


def test_a_block_that_raises_stores_nothing(db):
    with pytest.raises(KeyError), db.writing() as session:
        session.add(course())
        session.flush()
        raise KeyError
    assert count(db) == 0


def test_rows_stay_readable_after_their_transaction(db):
    with db.writing() as session:
        session.add(written := course())
    with db.reading() as session:
        read = session.get(Course, written.id)
    assert (written.code, read.code) == ("c1", "c1")


def test_a_savepoint_undoes_only_its_own_part(db):
    with db.writing() as session:
        session.add(course())
        with pytest.raises(IntegrityError), session.begin_nested():
            session.add(course())
        session.add(course("c2"))
    assert count(db) == 2


def test_a_reader_sees_one_moment(db):
    with db.reading() as reader:
        assert reader.scalar(select(func.count(Course.id))) == 0
        with db.writing() as writer:
            writer.add(course())
        assert reader.scalar(select(func.count(Course.id))) == 0
    assert count(db) == 1


def test_a_result_left_half_read_does_not_keep_its_connection_in_the_past(db):
    with db.writing() as session:
        session.add_all(course(f"old{number}") for number in range(5))
    with db.reading() as session:
        abandoned = session.connection().execute(select(Course.id))
        abandoned.fetchone()
    with closing(Database(db.settings)) as other, other.writing() as session:
        session.add(course())
    with db.writing() as session:
        session.add(course("c2"))
    assert count(db) == 7


def test_a_single_query_leaves_later_transactions_whole(db):
    with db.reading_once() as session:
        assert session.scalar(select(func.count(Course.id))) == 0
    with pytest.raises(DBAPIError), db.reading_once() as session:
        session.execute(text("SELECT * FROM nowhere"))
    test_a_block_that_raises_stores_nothing(db)


@pytest.mark.parametrize("transaction", ["reading", "reading_once", "writing"])
def test_a_connection_that_postgres_has_closed_is_replaced(postgres, postgres_db, transaction):
    name = postgres_db.engine.url.database
    postgres.execute(
        f"SELECT pg_terminate_backend(pid, 60000) FROM pg_stat_activity WHERE datname = '{name}'"
    )
    with getattr(postgres_db, transaction)() as session:
        assert session.scalar(select(func.count(Course.id))) == 0


def test_foreign_keys_are_enforced(db):
    with pytest.raises(IntegrityError), db.writing() as session:
        session.add(Member(course_id=99, role=Role.STUDENT))


def test_an_id_is_never_given_twice(db):
    with db.writing() as session:
        session.add(first := course())
    with db.writing() as session:
        session.execute(delete(Course))
        session.add(second := course())
    assert second.id > first.id


def test_times_and_awkward_text_come_back_alike(db):
    moment = datetime(2030, 3, 31, 2, 30, 0, 7, timezone(timedelta(hours=2)))
    with db.writing() as session:
        session.add(course(title="ñ\0\ud800𝐋", created_at=moment))
    with db.reading() as session:
        stored = session.scalars(select(Course)).one()
    assert (stored.title, stored.created_at, stored.created_at.tzinfo) == ("ñ\ufffd?𝐋", moment, UTC)


def test_json_that_postgres_would_refuse_is_still_stored(db):
    with db.writing() as session:
        session.add(owner := course())
        session.flush()
        session.add(
            homework := ProblemSet(
                course_id=owner.id, slug="hw", title="", secret="", created_at=clock.now()
            )
        )
        session.flush()
        recipe = {"z": "\0\ud800", "poles": [-math.inf, math.nan, 0.1], "a": 10**30}
        session.add(Item(set_id=homework.id, number=1, points=1, recipe=recipe))
    with db.reading() as session:
        stored = session.scalars(select(Item.recipe)).one()
    assert list(stored) == list(recipe)
    assert stored == recipe | {"poles": [-sys.float_info.max, None, 0.1]}


def test_commits_are_synced_to_disk(sqlite_db, postgres, postgres_db):
    with sqlite_db.writing() as session:
        assert session.scalar(text("PRAGMA journal_mode")) == "wal"
        assert session.scalar(text("PRAGMA synchronous")) == 2
    postgres.execute(f"ALTER DATABASE {postgres_db.engine.url.database} SET synchronous_commit=off")
    postgres_db.close()
    with postgres_db.writing() as session:
        assert session.scalar(text("SHOW synchronous_commit")) == "on"


def test_a_fault_in_a_query_is_not_called_an_outage(db):
    with pytest.raises(DBAPIError), db.reading() as session:
        session.execute(text("SELECT * FROM nowhere"))


def test_a_second_writer_waits_for_a_limited_time(db):
    with db.writing() as session:
        session.add(course())
    locked = select(Course).with_for_update()
    with closing(Database(replace(db.settings, database_timeout=0.1))) as other:
        with db.writing() as first:
            first.execute(locked)
            with pytest.raises(DatabaseUnavailable), other.writing() as second:
                second.execute(locked)
            assert count(other) == 1
        with other.writing() as second:
            second.scalars(locked).one().title = "After"
    with db.reading() as session:
        assert session.scalar(select(Course.title)) == "After"


def test_a_database_file_that_has_gone_is_not_made_again_empty(sqlite_db):
    sqlite_db.close()
    sqlite_db.backend.path.unlink()
    assert not sqlite_db.answers()
    assert not sqlite_db.backend.path.exists()


def test_a_file_that_is_no_database_is_refused(tmp_path):
    (tmp_path / "grader.sqlite3").write_text("These are my notes. " * 100)
    with pytest.raises(DatabaseUnavailable, match="not a database"):
        open_database(Settings(tmp_path))


@pytest.mark.parametrize(
    "url",
    [
        "hunter2",
        "mysql://grader:hunter2@db/grader",
        "postgresql://grader:hunter2@db:port/grader",
        "sqlite://",
        "postgresql://grader:p@hunter2@/grader?host={folder}",
        "postgres://grader:hunter2@/grader?host={folder}",
        "postgresql:///grader?password=hunter2&host={folder}",
        "postgresql://grader:hunter2@/grader?host={folder}&colour=red",
    ],
)
def test_an_unusable_url_is_refused_without_showing_its_password(url, tmp_path):
    with pytest.raises(UserError) as refusal:
        open_database(Settings(tmp_path, url.format(folder=tmp_path)))
    assert "hunter2" not in str(refusal.value)


def test_servers_with_different_homes_share_a_secret_through_postgres(postgres_db, tmp_path):
    together = threading.Barrier(4)

    def make():
        together.wait(30)
        return str(threading.get_ident())

    def ask(number):
        with closing(Database(replace(postgres_db.settings, home=tmp_path / str(number)))) as db:
            return shared_secret(db, "key", make)

    with ThreadPoolExecutor(4) as pool:
        assert set(pool.map(ask, range(4))) == {shared_secret(postgres_db, "key", lambda: "late")}
