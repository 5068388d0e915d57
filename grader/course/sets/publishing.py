"""When a set is open, on what terms, and when its solutions come out."""

from sqlalchemy.orm import Session

from grader import clock
from grader.course.issuing import draw_ahead, issue_set, items_of
from grader.course.passback import scores_changed
from grader.course.sets.finding import find_set, lock_set
from grader.course.sets.rules import Rules, check_rules
from grader.course.sets.terms import terms_for
from grader.errors import Refused
from grader.language import Message
from grader.storage.database import Database
from grader.storage.models.people import Course
from grader.storage.models.sets import ProblemSet


def set_rules(db: Database, course: Course, slug: str, rules: Rules) -> None:
    check_rules(rules)
    with db.writing() as session:
        _store(session, lock_set(session, course.id, slug), rules)


def publish(db: Database, course: Course, slug: str, rules: Rules) -> None:
    """Gives every student their problems, and shows the set from its opening time."""
    check_rules(rules)
    _issue(db, course, slug, rules)


def draw_for_paper(db: Database, course: Course, slug: str) -> None:
    """Gives every student their problems without showing the set to anyone."""
    _issue(db, course, slug, None)


def unpublish(db: Database, course: Course, slug: str) -> None:
    """Hides the set. Problems and attempts stay as they are."""
    with db.writing() as session:
        problem_set = lock_set(session, course.id, slug)
        problem_set.published_at = None
        scores_changed(session, problem_set.id)


def release_solutions(db: Database, course: Course, slug: str, released: bool) -> None:
    with db.writing() as session:
        problem_set = lock_set(session, course.id, slug)
        now = clock.now()
        if released and not terms_for(problem_set).has_opened(now):
            raise Refused(Message("This set has not opened yet. Release its solutions later."))
        # Releasing twice keeps the first time, which may be when the set closed.
        problem_set.solutions_at = min(problem_set.solutions_at or now, now) if released else None
        scores_changed(session, problem_set.id)


def _issue(db: Database, course: Course, slug: str, rules: Rules | None) -> None:
    with db.reading() as session:
        problem_set = find_set(session, course.id, slug)
        items = items_of(session, problem_set.id)
    stock = draw_ahead(db, course.id, coming=[(problem_set, items)])
    with db.writing() as session:
        problem_set = lock_set(session, course.id, slug)
        if not items_of(session, problem_set.id):
            raise Refused(Message("This set has no problems yet. Add one first."))
        issue_set(session, problem_set, stock)
        if rules:
            problem_set.published_at = problem_set.published_at or clock.now()
            _store(session, problem_set, rules)


def _store(session: Session, problem_set: ProblemSet, rules: Rules) -> None:
    for name, value in rules.columns().items():
        setattr(problem_set, name, value)
    scores_changed(session, problem_set.id)
