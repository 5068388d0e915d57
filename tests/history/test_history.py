from contextlib import closing

import pytest
from sqlalchemy import func, select

from grader.course.issuing import problem_of
from grader.exercises import Result, check
from grader.settings import Settings
from grader.storage import schema, transfer
from grader.storage.backups import back_up, restore
from grader.storage.database import Database, open_database
from grader.storage.models import Base
from grader.storage.models.attempts import Attempt
from grader.storage.models.sets import IssuedProblem, Item
from tests.builders import PASSWORD
from tests.client import make_app
from tests.history import installations

releases = pytest.mark.parametrize("revision", installations.REVISIONS)


def counts(db):
    with db.backend.reading() as connection:
        return {
            name: connection.scalar(select(func.count()).select_from(table))
            for name, table in transfer.tables(connection).items()
        }


def test_todays_schema_is_recorded_with_every_table_filled(tmp_path):
    """If not, run `python -m tests.history.record`."""
    installations.install(Settings(tmp_path), schema.revisions()[-1])
    with closing(Database(Settings(tmp_path))) as db, db.backend.reading() as connection:
        assert {name for name, count in counts(db).items() if count} == set(Base.metadata.tables)
        assert {
            name: set(table.columns.keys()) for name, table in transfer.tables(connection).items()
        } == {name: set(table.columns.keys()) for name, table in Base.metadata.tables.items()}


@releases
def test_a_released_database_opens_whole(blank, revision):
    installations.install(blank, revision)
    with closing(Database(blank)) as untouched:
        before = counts(untouched)
    with closing(open_database(blank)) as db:
        assert before.items() <= counts(db).items()
        assert installations.gradebook(db) == installations.expected_gradebook(revision)
        with db.reading() as session:
            query = select(IssuedProblem, Item).join(Item)
            problems = {row[0].id: problem_of(*row) for row in session.execute(query)}
            attempts = session.scalars(select(Attempt)).all()
    assert all(problem.statement() for problem in problems.values())
    for attempt in attempts:
        result = Result.from_json(attempt.result)
        assert result.feedback.render("es")
        assert result.verdict == check(problems[attempt.issued_id], attempt.answer).verdict


@releases
def test_its_student_can_still_sign_in_and_read_everything(revision, tmp_path):
    installations.install(Settings(tmp_path), revision)
    with closing(open_database(Settings(tmp_path))) as db:
        client, course = make_app(db).test_client(), installations.COURSE
        client.post("/sign-in", data={"login": f"0429@{course}", "password": PASSWORD})
        pages = ["homework/1", "homework/1/solution", *(f"every-kind/{n}" for n in range(1, 9))]
        assert {client.get(f"/c/{course}/sets/{page}").status_code for page in pages} == {200}


@releases
def test_it_can_be_backed_up_without_an_upgrade_and_restored(blank, revision, tmp_path):
    installations.install(blank, revision)
    restore(Settings(tmp_path / "new"), back_up(blank).path)
    with closing(Database(blank)) as old, old.backend.reading() as connection:
        assert schema.revision(connection) == revision
    with closing(open_database(Settings(tmp_path / "new"))) as db:
        assert installations.gradebook(db) == installations.expected_gradebook(revision)
