"""Courses, people and sets for tests, made through the use cases wherever one exists."""

from functools import cache

from sqlalchemy import select

from grader import clock
from grader.accounts.passwords import hash_password
from grader.bank import SetFile, load_recipe
from grader.course.attempts.import_plan import Answer
from grader.course.attempts.import_target import load_target
from grader.course.attempts.importing import import_answers
from grader.course.courses import create_course
from grader.course.issuing import problem_of
from grader.course.people.roster import RosterEntry, enrol
from grader.course.sets.creating import create_set
from grader.storage.models import Base
from grader.storage.models.people import Member, Role, User
from grader.storage.models.sets import IssuedProblem, Item, ProblemSet

PASSWORD = "three unrelated words"

# det(sI - A + LC) = s² + l1·s + l2, so (s + 2)(s + 3) needs L = [5; 6].
FREE_MASS = {"kind": "full", "A": [[0, 1], [0, 0]], "C": [[1, 0]], "poles": [-2, -3]}
RIGHT, WRONG = "[5; 6]", "[40; 17]"


@cache
def _password_hash():
    return hash_password(PASSWORD, "")


def make_user(db, login="user", **columns):
    """An account whose password is PASSWORD."""
    defaults = {"name": login, "password_hash": _password_hash(), "created_at": clock.now()}
    user = User(login=login, **defaults | columns)
    with db.writing() as session:
        session.add(user)
    return user


def make_course(db, code="control", title="Control Systems", time_zone="UTC"):
    return create_course(db, code, title, time_zone)


def make_staff(db, course, role=Role.INSTRUCTOR, user=None):
    """A member of staff with an account, whose user name is like instructor@control."""
    user = user or make_user(db, f"{role}@{course.code}", name=role.capitalize())
    with db.writing() as session:
        session.add(Member(course_id=course.id, user_id=user.id, role=role, name=user.name))
    return find_member(db, course, user_id=user.id)


def make_student(db, course, student_id="s01", user=None, account=True):
    """A student with their problems, and with an account like s01@control unless told not to."""
    name = f"Student {student_id}"
    enrol(db, course, [RosterEntry(student_id, name, f"{student_id}@example.edu")])
    member = find_member(db, course, student_id=student_id)
    if account:
        user = user or make_user(db, f"{student_id.lower()}@{course.code}", name=name)
        with db.writing() as session:
            session.get_one(Member, member.id).user_id = member.user_id = user.id
    return member


def find_member(db, course, **columns):
    with db.reading() as session:
        return session.scalars(select(Member).filter_by(course_id=course.id, **columns)).one()


def user_of(db, member):
    with db.reading() as session:
        return session.get_one(User, member.user_id)


def make_set(db, course, slug="lab", problems=(FREE_MASS,), points=1.0, publish=True, **columns):
    """`problems` are fixed problems or recipes. `columns` are the set's, such as due_at."""
    recipes = tuple((load_recipe(problem), points) for problem in problems)
    made = create_set(db, course, SetFile(slug, slug.capitalize(), recipes), publish)
    with db.writing() as session:
        problem_set = session.get_one(ProblemSet, made.id)
        for name, value in columns.items():
            assert hasattr(problem_set, name), name
            setattr(problem_set, name, value)
    return problem_set


def issued_problem(db, member, slug="lab", number=1):
    """The Problem that this student was given. Its `.answer()` is right."""
    query = (
        select(IssuedProblem, Item)
        .join(Item, Item.id == IssuedProblem.item_id)
        .join(ProblemSet)
        .where(IssuedProblem.member_id == member.id, ProblemSet.slug == slug, Item.number == number)
    )
    with db.reading() as session:
        return problem_of(*session.execute(query).one())


def import_one(db, member, text, slug="lab"):
    """The id of an import that holds this one answer to problem 1."""
    target, answer = load_target(db, member.course, slug), Answer(member.id, 1, text, None)
    return import_answers(db, target, [answer], "answers.csv", "Instructor").import_id


def everything(db):
    """Every row of every table, as text."""
    with db.reading() as session:
        return str([session.execute(select(table)).all() for table in Base.metadata.sorted_tables])
