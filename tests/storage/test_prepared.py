"""SQLAlchemy's own execution of the same statements is the reference."""

from datetime import UTC, datetime

import pytest
from sqlalchemy import bindparam, func, inspect, select

from grader.storage.database import DatabaseUnavailable
from grader.storage.models import Base
from grader.storage.models.attempts import Attempt
from grader.storage.models.people import Course, Member, Role, User
from grader.storage.prepared import Prepared, entities, insertion
from tests.history import installations


def test_every_column_of_every_table_reads_as_it_does_through_sqlalchemy(db):
    installations.load(db)
    with db.reading() as session:
        for table in Base.metadata.sorted_tables:
            query = select(table).order_by(*table.primary_key)
            rows = [row._asdict() for row in Prepared(query).rows(session, {})]
            assert repr(rows) == repr(
                [{str(k): v for k, v in row._asdict().items()} for row in session.execute(query)]
            )


def test_values_and_constants_are_converted_and_may_repeat(db):
    installations.load(db)
    name = bindparam("name")
    query = select(Member.id, Member.name.like("%a%")).where(
        Member.role == Role.STUDENT,
        (Member.student_id != name) & (Member.name != name),
        Member.course.has(Course.created_at < bindparam("moment")),
    )
    prepared, sizes = Prepared(query.order_by(Member.id)), set()
    for name, year in [("s02", 9000), ("'\0%s?", 9000), ("s02", 1990)]:
        values = {"name": name, "moment": datetime(year, 1, 1, tzinfo=UTC)}
        with db.reading_once() as session:
            rows = prepared.rows(session, values)
            assert rows == list(map(tuple, session.execute(query.order_by(Member.id), values)))
        sizes.add(len(rows))
    assert len(sizes) == 3


def test_an_insertion_belongs_to_its_transaction_and_fills_in_defaults(db):
    installations.load(db)
    adding, moment = insertion(Attempt), datetime(2030, 1, 2, 3, 4, 5, 6, UTC)
    with db.reading() as session:
        issued_id, before = session.execute(select(func.min(Attempt.issued_id), func.count())).one()
    values = {"issued_id": issued_id, "answer": "ñ\0", "submitted_at": moment, "uses_attempt": True}
    with pytest.raises(KeyError), db.writing() as session:
        adding.rows(session, values)
        raise KeyError
    with db.writing() as session:
        ids = [adding.rows(session, values | more)[0].id for more in ({"result": {"a": [1]}}, {})]
    with db.reading() as session:
        assert session.scalar(select(func.count(Attempt.id))) == before + 2
        one = session.get_one(Attempt, ids[0])
        assert session.scalar(select(Attempt.result.is_(None)).where(Attempt.id == ids[1]))
    assert (one.answer, one.submitted_at, one.result) == ("ñ\ufffd", moment, {"a": [1]})
    assert (one.undated, one.uses_attempt, one.import_id) == (False, True, None)


def test_entities_are_like_those_of_a_closed_session(db):
    installations.load(db)
    joined = select(Member.__table__, User.__table__).outerjoin_from(Member, User)
    with db.reading() as session:
        rows = Prepared(joined).rows(session, {})
        for member, user in (entities(row, Member, User) for row in rows):
            loaded = session.get_one(Member, member.id)
            assert (inspect(member).key, inspect(member).detached) == (inspect(loaded).key, True)
            assert (member.role, member.label) == (loaded.role, loaded.label)
            assert (user and user.id) == loaded.user_id


@pytest.mark.parametrize("transaction", ["reading_once", "writing"])
def test_a_connection_lost_in_use_is_an_outage_and_is_replaced(postgres_db, transaction, caplog):
    leaving = Prepared(select(func.pg_terminate_backend(func.pg_backend_pid())))
    with pytest.raises(DatabaseUnavailable), getattr(postgres_db, transaction)() as session:
        leaving.rows(session, {})
    assert postgres_db.answers()
    assert "ERROR" not in caplog.text
