"""A course of any size, for the benchmarks that need one."""

import tempfile
from collections.abc import Iterator, Mapping, Sequence
from contextlib import closing, contextmanager, nullcontext
from pathlib import Path

from sqlalchemy import select

from grader import clock
from grader.bank import SetFile, load_recipe
from grader.course.courses import create_course
from grader.course.issuing import problem_of
from grader.course.people.roster import RosterEntry, enrol
from grader.course.sets.creating import create_set
from grader.exercises import Problem
from grader.settings import Settings
from grader.storage.database import Database, open_database
from grader.storage.models.people import Member, Role, User
from grader.storage.models.sets import IssuedProblem, Item
from tests.databases import postgres_server

COURSE, SET = "control", "lab"
RECIPES = [{"kind": kind, "order": 3} for kind in ("full", "reduced", "mimo")]


@contextmanager
def empty_database(postgres: bool) -> Iterator[Database]:
    """In a temporary folder, which should be on a real disk (see TMPDIR): commits are synced."""
    with (
        tempfile.TemporaryDirectory() as home,
        postgres_server() if postgres else nullcontext() as server,
        closing(open_database(Settings(Path(home), server and server.get_uri()))) as db,
    ):
        yield db


def populate(
    db: Database, students: int, recipes: Sequence[Mapping[str, object]] = RECIPES
) -> dict[Role, list[User]]:
    """An instructor, and students who each have a problem of their own from each recipe."""
    course = create_course(db, COURSE, "Control Systems")
    enrol(db, course, [RosterEntry(f"s{n:05}", f"Student {n}", "") for n in range(students)])
    items = tuple((load_recipe(recipe), 1.0) for recipe in recipes)
    create_set(db, course, SetFile(SET, "Lab", items))
    with db.writing() as session:
        session.add(Member(course_id=course.id, role=Role.INSTRUCTOR, name="Instructor"))
        members = session.scalars(select(Member).order_by(Member.id)).all()
        users = [User(name=member.name, created_at=clock.now()) for member in members]
        session.add_all(users)
        session.flush()
        for member, user in zip(members, users, strict=True):
            member.user_id = user.id
    return {Role.STUDENT: users[:-1], Role.INSTRUCTOR: users[-1:]}


def problems(db: Database) -> Iterator[tuple[int, int, int, Problem]]:
    """The user's id, the problem's number, its issued id and the problem itself."""
    query = select(Member.user_id, IssuedProblem, Item).join_from(IssuedProblem, Member).join(Item)
    with db.reading() as session:
        for user_id, issued, item in session.execute(query):
            yield user_id, item.number, issued.id, problem_of(issued, item)
