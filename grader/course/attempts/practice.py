"""Unlimited problems with their solutions. Nothing is stored, and nothing counts.

A variant is a topic and a seed, both in its address. Since anyone may try any seed, each one is
compared with what has been assigned every time it is opened.
"""

import secrets
from collections import Counter
from dataclasses import asdict, dataclass
from functools import cache, lru_cache
from typing import Any

from sqlalchemy import func, select

from grader.bank import Recipe, SetFile, draw, fingerprint, generate, ready_course
from grader.control.exact import Pole
from grader.course.issuing import problem_of
from grader.errors import NotFound, Refused
from grader.exercises import Problem, ProblemError
from grader.language import Message
from grader.storage.database import Database
from grader.storage.models.people import Member
from grader.storage.models.sets import IssuedProblem, Item, ProblemSet

ORDERS = range(2, 7)
_SEEDS = 2**31
_TRIES = 30


@dataclass(frozen=True, slots=True)
class Topic:
    """Options of a recipe, blank for the usual. Plants come from the built-in bank alone, since
    an instructor's own may be meant for an exam.
    """

    kind: str
    plant: str = ""
    order: int | None = None
    poles: str = ""
    domain: str = ""
    exercise: str = ""  # with the kind `steps`, in place of the other options

    @property
    def options(self) -> dict[str, str | int]:
        return {name: value for name, value in asdict(self).items() if value}


@cache
def exercises(language: str = "en") -> dict[str, tuple[SetFile, Recipe]]:
    """The ready course's exercises in steps, but for those that are the same for everyone."""
    return {
        f"{unit.slug}.{number}": (unit, recipe)
        for unit in ready_course(language)
        for number, (recipe, _) in enumerate(unit.problems, 1)
        if not recipe.fixed and recipe.kind == "steps"
    }


def fresh_seed(db: Database, member: Member, topic: Topic) -> int:
    for _ in range(_TRIES):
        seed = secrets.randbelow(_SEEDS)
        if not _is_assigned(db, member, _drawn(topic, seed)):
            return seed
    raise Refused(Message("There are no spare problems like that. Choose another plant or order."))


def variant(db: Database, member: Member, topic: Topic, seed: int) -> Problem:
    problem = _drawn(topic, seed)
    if _is_assigned(db, member, problem):
        raise NotFound(Message("That practice problem is not available. Draw another one."))
    return problem


@lru_cache(maxsize=1024)
def _drawn(topic: Topic, seed: int) -> Problem:
    if topic.kind == "steps":
        if topic.exercise not in exercises():
            raise Refused(Message("Choose an exercise from the list."))
        return draw(exercises()[topic.exercise][1], "practice", [str(seed)])[0]
    if topic.order is not None and topic.order not in ORDERS:
        raise Refused(
            Message("Choose an order from {least} to {most}.", least=ORDERS[0], most=ORDERS[-1])
        )
    options: dict[str, Any] = {
        name: value for name, value in topic.options.items() if name not in ("kind", "exercise")
    }
    try:
        return generate(topic.kind, seed=f"practice {seed}", **options)
    except ProblemError as error:
        raise Refused(error.message) from error


def _is_assigned(db: Database, member: Member, problem: Problem) -> bool:
    """Whether it would give away one of this student's problems, or is a classmate's."""
    # A fingerprint is only a lead, since different plants may need the same gain.
    alike = (
        select(func.min(IssuedProblem.id))
        .join(Item)
        .join(ProblemSet)
        .where(IssuedProblem.fingerprint == fingerprint(problem))
        .where(ProblemSet.course_id == member.course_id)
        .group_by(Item.id)
    )
    with db.reading() as session:
        suspects = IssuedProblem.id.in_(session.scalars(alike).all())
        query = select(IssuedProblem, Item).join(Item)
        held = session.execute(query.where(suspects | (IssuedProblem.member_id == member.id))).all()
    return any(_gives_away(problem, problem_of(issued, item)) for issued, item in held)


def _gives_away(practice: Problem, assigned: Problem) -> bool:
    """The same matrix with the same poles, whatever the kind, the story or the sensor's scale."""
    if not any(matrix in _state_matrices(assigned) for matrix in _state_matrices(practice)):
        return False
    if assigned.kind == "steps":  # the plant alone answers some of its steps
        return True
    ours, theirs = _pole_sets(practice), _pole_sets(assigned)
    return not ours or not theirs or any(poles in theirs for poles in ours)


def _state_matrices(problem: Problem) -> list[object]:
    """A reduced-order gain depends on one block of A, which other plants may share."""
    block = [problem.target.F.tolist()] if problem.observer_step else []
    return [problem.A.tolist(), *block]


def _pole_sets(problem: Problem) -> list[Counter[Pole]]:
    """Empty where the statement gives no poles, so that the plant alone is the question."""
    data = problem.data()
    if "p" not in data:
        return []
    rows = [data["p"]] if isinstance(data["p"][0], Pole) else list(data["p"])
    return [Counter(row) for row in [*rows, data.get("pc")] if row]
