"""What a student sees of their own sets, problems, feedback and solutions."""

from dataclasses import dataclass
from datetime import datetime

from sqlalchemy import Select, select
from sqlalchemy.orm import Session

from grader import clock
from grader.course.attempts.disclosure import OwnAttempt, OwnGrade, own_attempts, own_grade
from grader.course.attempts.one_at_a_time import open_steps
from grader.course.attempts.problem_state import read_in_set, read_state
from grader.course.grades.current_attempts import current_results
from grader.course.grades.scoring import SetGrade
from grader.course.grades.student_grades import grades_by_set, grades_of
from grader.course.issuing import problem_of
from grader.course.sets.rules import GRADED, Obstacle, Phase, Terms
from grader.errors import Forbidden, NotFound
from grader.exercises import Problem, Result
from grader.exercises.mistake_search import WrongGain, wrong_gains
from grader.language import Message
from grader.storage.database import Database
from grader.storage.models.attempts import MistakeSearch
from grader.storage.models.people import Member
from grader.storage.models.sets import IssuedProblem, Item, ProblemSet


@dataclass(frozen=True, slots=True)
class OwnSet:
    slug: str
    title: str
    terms: Terms
    phase: Phase
    withheld: bool
    points: float | None  # None while withheld
    max_points: float
    problems: tuple[OwnGrade, ...]  # none before it opens


@dataclass(frozen=True, slots=True)
class OwnProblem:
    set: OwnSet
    grade: OwnGrade
    problem: Problem
    attempts: list[OwnAttempt]
    open_steps: dict[str, int | None] | None  # with the tries left; None if they are sent together
    wrong_gains: dict[str, WrongGain]  # those that "Find my mistake" is offered for
    search_cost: float | None  # what they pay for it, once they have taken it up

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
    found = [_own_set(each.slug, each.title, by_set[each.id][member.id], now) for each in sets]
    return sorted(found, key=lambda each: (each.terms.due_at is None, each.terms.due_at or now))


def own_set(db: Database, member: Member, slug: str) -> tuple[OwnSet, dict[int, Problem]]:
    """The set, and its problems by number once it has opened."""
    with db.reading() as session:
        problem_set = _find(session, member, slug)
        grade = grades_of(session, problem_set, [member.id])[member.id]
        found = _own_set(slug, problem_set.title, grade, clock.now())
        if found.phase is Phase.UPCOMING:
            return found, {}
        rows = session.execute(_issued(problem_set, member)).all()
    return found, {item.number: problem_of(issued, item) for issued, item in rows}


def own_problem(db: Database, member: Member, slug: str, number: int) -> OwnProblem:
    with db.reading() as session:
        title, grade, problem = read_in_set(session, member, slug, number)
        truth = grade.problems[number]
        answered = truth.last_submitted_at is not None
        records = current_results(session, [truth.issued_id])[truth.issued_id] if answered else []
        failed = not truth.solved and answered
        search = session.get(MistakeSearch, truth.issued_id) if failed else None
    found = _own_set(slug, title, grade, clock.now())
    _require_opened(found.phase)
    own = next(each for each in found.problems if each.number == number)
    terms, steps, gains = found.terms, None, {}
    attempts = own_attempts(problem, records, truth, terms, own)
    latest = next((each for each in reversed(records) if each.verdict in GRADED), None)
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
    return OwnProblem(
        found, own, problem, attempts, steps, gains, terms.charge(search.cost) if search else None
    )


def opened_problem(db: Database, member: Member, slug: str, number: int) -> Problem:
    """The problem alone, in one query, for a preview that is asked for at every keystroke."""
    with db.reading_once() as session:
        state = read_state(session, member, slug, number)
    _require_opened(state.terms.phase(clock.now()))
    return state.problem()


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


def _require_opened(phase: Phase) -> None:
    if phase is Phase.UPCOMING:
        raise Forbidden(Obstacle.NOT_OPEN.message)


def _published(member: Member) -> Select[ProblemSet]:
    return select(ProblemSet).where(
        ProblemSet.course_id == member.course_id, ProblemSet.published_at.is_not(None)
    )


def _find(session: Session, member: Member, slug: str) -> ProblemSet:
    if problem_set := session.scalar(_published(member).where(ProblemSet.slug == slug)):
        return problem_set
    raise NotFound(Message("There is no set at this address. Look for it among your sets."))


def _issued(problem_set: ProblemSet, member: Member) -> Select[IssuedProblem, Item]:
    return (
        select(IssuedProblem, Item)
        .join(Item)
        .where(Item.set_id == problem_set.id, IssuedProblem.member_id == member.id)
    )


def _own_set(slug: str, title: str, grade: SetGrade, now: datetime) -> OwnSet:
    terms = grade.terms
    phase, withheld = terms.phase(now), terms.withholds(now)
    problems = {} if phase is Phase.UPCOMING else grade.problems
    return OwnSet(
        slug=slug,
        title=title,
        terms=terms,
        phase=phase,
        withheld=withheld,
        points=None if withheld or not problems else grade.points,
        max_points=grade.max_points,
        problems=tuple(own_grade(n, each, terms, now) for n, each in problems.items()),
    )
