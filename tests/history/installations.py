"""A populated database of each released schema, which every later release must open whole.

NNNN.sql is a SQLite dump and NNNN.json its gradebook. Once released, neither ever changes.
"""

import json
import sqlite3
from contextlib import closing
from pathlib import Path
from tempfile import TemporaryDirectory

from sqlalchemy import select

from grader.course.grades.student_grades import grades_of
from grader.settings import Settings
from grader.storage import schema, transfer
from grader.storage.database import Database, open_database
from grader.storage.models import Base
from grader.storage.models.people import Member
from grader.storage.models.sets import ProblemSet

FOLDER = Path(__file__).parent
REVISIONS = sorted(path.stem for path in FOLDER.glob("*.sql"))
COURSE = "ctl201"


def install(settings, revision):
    """Leaves the installation as that release left it, without upgrading it."""
    if settings.database_url is None:
        with closing(sqlite3.connect(settings.private_folder() / "grader.sqlite3")) as file:
            file.executescript((FOLDER / f"{revision}.sql").read_text(encoding="utf-8"))
        return
    with TemporaryDirectory() as home, closing(Database(settings)) as db:
        install(Settings(Path(home)), revision)
        with db.backend.migrating() as connection:
            schema.migrate(connection, revision)
        _copy(Database(Settings(Path(home))), db)


def load(db):
    """Fills an empty database of today's schema."""
    with TemporaryDirectory() as home:
        install(Settings(Path(home)), REVISIONS[-1])
        _copy(open_database(Settings(Path(home))), db)


def _copy(source, target):
    with closing(source), source.backend.reading() as old, target.backend.writing() as new:
        transfer.copy_rows(old, new)


def rows(db):
    """Every row of every table but the secrets, which SQLite keeps in files."""
    with db.reading() as session:
        return {
            table.name: sorted(map(repr, session.execute(select(table))))
            for table in Base.metadata.sorted_tables
            if table.name != "secrets"
        }


def gradebook(db):
    """Points, by set and then by student."""
    with db.reading() as session:
        student_ids = dict(session.execute(select(Member.id, Member.student_id)).all())
        return {
            problem_set.slug: {
                student_ids[member_id]: round(grade.points, 6)
                for member_id, grade in grades_of(session, problem_set).items()
            }
            for problem_set in session.scalars(select(ProblemSet)).all()
        }


def expected_gradebook(revision):
    return json.loads((FOLDER / f"{revision}.json").read_text(encoding="utf-8"))
