"""What a student sees of their own sets, problems, feedback and solutions."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import datetime

from sqlalchemy import Select, select
from sqlalchemy.orm import Session

from grader import clock
from grader.course import pictures
from grader.course.attempts import trial
from grader.course.attempts.disclosure import OwnAttempt, OwnGrade, own_attempts, own_grade
from grader.course.attempts.one_at_a_time import open_steps
from grader.course.attempts.submitting import reader
from grader.course.grades.scoring import SetGrade
from grader.course.grades.student_grades import grades_by_set, grades_of, terms_by_member
from grader.course.issuing import problem_of
from grader.course.sets.instructions import read_instructions
from grader.course.sets.terms import GRADED, Obstacle, Phase, Terms
from grader.errors import Forbidden, NotFound
from grader.exercises import Problem, Result
from grader.exercises.grading.mistake_search import WrongGain, wrong_gains
from grader.language import Localised, Message
from grader.storage.database import Database
from grader.storage.models.attempts import Draft
from grader.storage.models.base import Json
from grader.storage.models.people import Member
from grader.storage.models.sets import Correction, IssuedProblem, Item, ProblemSet


class NotStarted(Forbidden):
    """The problems of a timed set are hidden until the student starts it."""


@dataclass(frozen=True, slots=True)
class OwnSet:
    slug: str
    title: str
    terms: Terms
    phase: Phase
    withheld: bool
    points: float | None  # None while withheld
    max_points: float
    problems: tuple[OwnGrade, ...]  # none before it opens, or before its time limit is started
    instructions: Localised | None
    problem_count: int


@dataclass(frozen=True, slots=True)
class OwnProblem:
    set: OwnSet
    grade: OwnGrade
    problem: Problem
    attempts: list[OwnAttempt]
    open_steps: dict[str, int | None] | None  # with the tries left; None if they are sent together
    wrong_gains: dict[str, WrongGain]  # those that "Find my mistake" is offered for
    search_cost: float | None  # what they pay for it, once they have taken it up
    version: int
    corrections: Sequence[Correction]
    unsent: Draft | None  # what was typed since their last answer, under a time limit

    def attempt(self, position: int) -> OwnAttempt:
        if not 0 < position <= len(self.attempts):
            raise NotFound(Message("There is no such answer. Open one from the problem's page."))
        return self.attempts[position - 1]


def own_sets(db: Database, member: Member) -> list[OwnSet]:
    """Every published set, the nearest deadline first."""
    now = clock.now()
    with db.reading() as session:
        sets = session.scalars(_published(member).order_by(ProblemSet.id)).all()
        by_set = grades_by_set(session, sets, [member.id])
    grades = [(each, by_set[each.id][member.id]) for each in sets]
    found = [_own_set(s.slug, s.title, None, own, now) for s, own in grades if own.terms.published]
    return sorted(found, key=lambda each: (each.terms.due_at is None, each.terms.due_at or now))


def own_set(db: Database, member: Member, slug: str) -> tuple[OwnSet, dict[int, Problem]]:
    """The set, and its problems by number once it has opened."""
    with db.reading() as session:
        read = trial.read_set if member.is_staff else _read_set
        problem_set, grade, problems = read(session, member, slug)
    found = _own_set(slug, problem_set.title, problem_set.instructions, grade, clock.now())
    return found, problems if found.problems else {}


def own_problem(db: Database, member: Member, slug: str, number: int) -> OwnProblem:
    with db.reading() as session:
        work = reader(member).read_in_set(session, member, slug, number)
    now, problem, truth = clock.now(), work.problem, work.grade.problems[number]
    _require_shown(work.grade.terms, now)
    found = _own_set(slug, work.title, work.instructions, work.grade, now)
    own = next(each for each in found.problems if each.number == number)
    if member.course.archived_at and not (member.is_staff or own.obstacle):
        own = replace(own, obstacle=Obstacle.CLOSED)
    terms, steps, gains = found.terms, None, {}
    attempts = own_attempts(work, truth, own)
    current = [each for each in work.records if each.earlier is None]
    latest = next((each for each in reversed(current) if each.verdict in GRADED), None)
    stepwise = terms.one_at_a_time and len(problem.steps) > 1
    offered = terms.search_cost is not None and not found.withheld and not truth.solved
    so_far = (
        Result.from_json(latest.result)
        if latest and latest.result and (stepwise or offered)
        else None
    )
    if stepwise:
        steps = open_steps(problem, so_far, truth.tries, terms.max_attempts)
    if offered and latest and so_far:
        gains = wrong_gains(problem, latest.answer, so_far, graded=not own.solution_shown)
    search_cost = None if work.search_cost is None else terms.charge(work.search_cost)
    draft = work.draft
    unsent = draft if draft and all(draft.saved_at > a.submitted_at for a in current) else None
    return OwnProblem(
        *(found, own, problem, attempts, steps, gains, search_cost),
        *(work.version, work.corrections, unsent),
    )


def opened_problem(db: Database, member: Member, slug: str, number: int) -> Problem:
    """The problem alone, in one query, for a preview that is asked for at every keystroke."""
    with db.reading_once() as session:
        state = reader(member).read_state(session, member, slug, number)
    _require_shown(state.terms, clock.now())
    return state.problem()


def picture_for(db: Database, member: Member, name: str) -> bytes:
    """A student sees only those in the instructions, and in the problems, that they can read."""
    with db.reading() as session:
        data = pictures.picture_data(session, member.course_id, name)
        if member.is_staff:
            return data
        instructed, asked = pictures.sets_showing(session, member, name)
        sets = session.scalars(
            _published(member).where(ProblemSet.id.in_(instructed | asked))
        ).all()
        for each in sets:
            terms, now = terms_by_member(session, each, [member.id])[member.id], clock.now()
            if terms.shows_problems(now) or (each.id in instructed and terms.has_opened(now)):
                return data
    raise NotFound


def released_problem(db: Database, member: Member, slug: str, number: int) -> OwnProblem:
    """As `own_problem`, but only if this student may see its solution."""
    found = own_problem(db, member, slug, number)
    if not found.grade.solution_shown:
        raise Forbidden(
            Message(
                "The solution appears once your instructor has released it and you can no longer "
                "submit. Until then, practice problems come with their solutions."
            )
        )
    return found


def _require_shown(terms: Terms, now: datetime) -> None:
    if not terms.has_opened(now):
        raise Forbidden(Obstacle.NOT_OPEN.message)
    if not terms.shows_problems(now):
        raise NotStarted(Obstacle.NOT_STARTED.message)


def _published(member: Member) -> Select[ProblemSet]:
    return select(ProblemSet).where(
        ProblemSet.course_id == member.course_id, ProblemSet.published_at.is_not(None)
    )


def _read_set(
    session: Session, member: Member, slug: str
) -> tuple[ProblemSet, SetGrade, dict[int, Problem]]:
    problem_set = session.scalar(_published(member).where(ProblemSet.slug == slug))
    grade = problem_set and grades_of(session, problem_set, [member.id])[member.id]
    if not (problem_set and grade and grade.terms.published):
        raise NotFound(Message("There is no set at this address. Look for it among your sets."))
    own = select(IssuedProblem, Item).join(Item).where(IssuedProblem.member_id == member.id)
    rows = session.execute(own.where(Item.set_id == problem_set.id))
    return problem_set, grade, {item.number: problem_of(issued, item) for issued, item in rows}


def _own_set(
    slug: str, title: str, instructions: Json | None, grade: SetGrade, now: datetime
) -> OwnSet:
    terms = grade.terms
    withheld = terms.withholds(now)
    problems = grade.problems if terms.shows_problems(now) else {}
    unknown = withheld or not problems or (grade.pending and not grade.points)
    return OwnSet(
        slug=slug,
        title=title,
        terms=terms,
        phase=terms.phase(now),
        withheld=withheld,
        points=None if unknown else grade.points,
        max_points=grade.max_points,
        problems=tuple(own_grade(n, each, terms, now) for n, each in problems.items()),
        instructions=read_instructions(instructions) if terms.has_opened(now) else None,
        problem_count=len(grade.problems),
    )
