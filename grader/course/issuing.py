"""Gives each student their own problems, once.

Drawing for a large roster is slow, and a write transaction stops every submission on SQLite. So
problems are drawn beforehand into a `Stock`, and the transaction stores them and draws only for
whoever arrived in between.
"""

import json
from collections import ChainMap, defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache, partial

from sqlalchemy import ColumnElement, Select, exists, insert, or_, select
from sqlalchemy.orm import Session

from grader import cores
from grader.bank import Recipe, draw, fingerprint, load_recipe
from grader.course.archive import refuse_archived
from grader.errors import Refused
from grader.exercises import Problem, load_problem
from grader.language import Message, UserError
from grader.storage.database import Database
from grader.storage.models.base import Json
from grader.storage.models.people import Course, Member, Role
from grader.storage.models.sets import IssuedProblem, Item, ProblemSet

Progress = Callable[[int, int], None]

_MANY = 1000  # problems, which are worth more than one core


@dataclass(frozen=True, slots=True)
class Drawn:
    problem: Json
    fingerprint: str
    gain: list[float] | None


@dataclass(frozen=True, slots=True)
class Need:
    """The students, by their draw keys, who lack one problem of a set."""

    problem_set: ProblemSet
    item: Item
    keys: Sequence[str]

    @property
    def secret(self) -> str:
        return f"{self.problem_set.secret}:{self.item.number}"

    @property
    def source(self) -> str:
        """Everything a draw depends on, so that stock from before an edit is never used."""
        return json.dumps(
            [self.problem_set.secret, self.item.number, self.item.recipe], sort_keys=True
        )


Stock = dict[str, dict[str, Drawn]]  # by `Need.source`, then by draw key
Taken = defaultdict[str, set[str]]  # fingerprints, by the secret of the set that holds them


def problem_of(issued: IssuedProblem, item: Item) -> Problem:
    """What the student was asked, under the grading that now stands."""
    return stored_problem(issued.problem, item.grading)


def stored_problem(problem: Json, grading: Json) -> Problem:
    return _loaded(json.dumps([problem, grading]))


@lru_cache(maxsize=8192)
def _loaded(stored: str) -> Problem:
    mapping, grading = json.loads(stored)
    if "credit" in grading:  # which adds to the problem's own
        return load_problem(mapping).with_grading(grading)
    return load_problem(mapping | grading)


def sample(recipe: Recipe, roll: str = "") -> Problem:
    """A draw to show an instructor. No set's secret plays a part, so it tells of nobody's own."""
    return draw(recipe, "sample", [roll])[0]


def is_issued(session: Session, set_id: int) -> bool:
    """Whether students hold this set's problems: it is published, or was drawn for paper."""
    return bool(session.scalar(select(ProblemSet.id).where(ProblemSet.id == set_id, _issued())))


def issued_sets(session: Session, course_id: int) -> list[ProblemSet]:
    query = select(ProblemSet).where(ProblemSet.course_id == course_id, _issued())
    return list(session.scalars(query.order_by(ProblemSet.id)))


def lock_course(session: Session, course_id: int, *, even_archived: bool = False) -> None:
    """Makes changes to a course's roster and sets take turns, so that nobody is left out."""
    session.execute(select(Course.id).where(Course.id == course_id).with_for_update(key_share=True))
    if not even_archived:
        refuse_archived(session, course_id)


def issue_missing(session: Session, course_id: int, stock: Stock | None = None) -> None:
    """Gives every active student each problem they lack, in every set that has been issued."""
    lock_course(session, course_id)
    for problem_set in issued_sets(session, course_id):
        issue_set(session, problem_set, stock)


def issue_set(session: Session, problem_set: ProblemSet, stock: Stock | None = None) -> None:
    """As `issue_missing`, for one set. The caller holds the course's lock."""
    session.flush()
    taken: set[str] | None = None
    for item in items_of(session, problem_set.id):
        members = _lacking(session, problem_set.course_id, item.id)
        if not members:
            continue
        if taken is None:
            taken = _fingerprints(session, problem_set.id)
        need = Need(problem_set, item, list(members))
        drawn = _fill(need, taken, (stock or {}).get(need.source, {}))
        rows = [
            {
                "item_id": item.id,
                "member_id": members[key],
                "problem": one.problem,
                "fingerprint": one.fingerprint,
                "gain": one.gain,
            }
            for key, one in drawn.items()
        ]
        session.connection().execute(insert(IssuedProblem), rows)


def draw_ahead(
    db: Database,
    course_id: int,
    student_ids: Iterable[str] = (),
    progress: Progress | None = None,
    coming: Sequence[tuple[ProblemSet, Sequence[Item]]] = (),
) -> Stock:
    """Draws, under no lock, what the course will lack once these students are enrolled.

    `coming` holds sets about to be issued or extended, with their items, stored yet or not.
    """
    taken: Taken = defaultdict(set)
    needs = []
    with db.reading() as session:
        enrolled = select(Member.student_id).where(Member.course_id == course_id)
        known = set(session.scalars(enrolled))
        newcomers = [key for key in dict.fromkeys(student_ids) if key not in known]
        replaced = {problem_set.secret for problem_set, _ in coming}
        current = [
            (problem_set, items_of(session, problem_set.id))
            for problem_set in issued_sets(session, course_id)
            if problem_set.secret not in replaced
        ]
        for problem_set, items in [*current, *coming]:
            for item in items:
                if keys := [*_lacking(session, course_id, item.id), *newcomers]:
                    needs.append(Need(problem_set, item, keys))
                    if problem_set.secret not in taken:
                        taken[problem_set.secret] = _fingerprints(session, problem_set.id)
    return _stock_up(needs, taken, progress or (lambda done, total: None))


def items_of(session: Session, set_id: int) -> list[Item]:
    return list(session.scalars(select(Item).where(Item.set_id == set_id).order_by(Item.number)))


def active_students(course_id: int) -> Select[Member]:
    return select(Member).where(
        Member.course_id == course_id, Member.role == Role.STUDENT, Member.active
    )


def _stock_up(needs: Sequence[Need], taken: Taken, progress: Progress) -> Stock:
    """Problems of different kinds never count as the same, so the kinds are drawn side by side."""
    total, finished = sum(len(need.keys) for need in needs), 0
    groups = defaultdict(list)
    for need in needs:
        groups[need.item.recipe.get("kind") if total >= _MANY else None].append(need)

    def advance(count: int) -> None:
        nonlocal finished
        finished = min(finished + count, total)
        progress(finished, total)

    jobs = [partial(_drawn_in_turn, group, taken) for group in groups.values()]
    return dict(ChainMap(*cores.side_by_side(jobs, advance)))


def _drawn_in_turn(needs: Sequence[Need], taken: Taken, advance: cores.Advance) -> Stock:
    stock: Stock = {}
    reported = 0

    def report(done: int, _of_this_need: int = 0) -> None:
        nonlocal reported
        advance(done - reported)
        reported = done

    for need in needs:
        reported = 0
        stock[need.source] = _fill(need, taken[need.problem_set.secret], {}, report)
        report(len(need.keys))
    return stock


def _fill(
    need: Need, taken: set[str], ready: dict[str, Drawn], progress: Progress | None = None
) -> dict[str, Drawn]:
    """A problem for each key, from `ready` where it is still free. Adds them to `taken`."""
    drawn = {key: ready[key] for key in need.keys if key in ready}
    recipe = load_recipe(need.item.recipe)
    secret = need.secret
    if recipe.fixed:
        shared = as_stored(draw(recipe, secret, need.keys[:1])[0])
        taken.add(shared.fingerprint)
        return dict.fromkeys(need.keys, shared)
    drawn = {key: one for key, one in drawn.items() if one.fingerprint not in taken}
    taken.update(one.fingerprint for one in drawn.values())
    if rest := [key for key in need.keys if key not in drawn]:
        try:
            problems = draw(recipe, secret, rest, taken=taken, progress=progress)
        except UserError as error:
            raise Refused(
                Message(
                    "Problem {number} of “{title}”: {cause}",
                    number=need.item.number,
                    title=need.problem_set.title,
                    cause=error.message,
                )
            ) from error
        drawn.update(zip(rest, map(as_stored, problems), strict=True))
        taken.update(drawn[key].fingerprint for key in rest)
    return drawn


def as_stored(problem: Problem) -> Drawn:
    gain = None
    if problem.gain is not None:
        gain = [float(entry) for entry in problem.gain.flat]
    return Drawn(problem.to_mapping(), fingerprint(problem), gain)


def _issued() -> ColumnElement[bool]:
    held = exists().where(Item.set_id == ProblemSet.id, IssuedProblem.item_id == Item.id)
    return or_(ProblemSet.published_at.is_not(None), held)


def _lacking(session: Session, course_id: int, item_id: int | None) -> dict[str, int]:
    """Member ids by draw key. The key is the student's id, which is known before enrolment."""
    held = exists().where(IssuedProblem.item_id == item_id, IssuedProblem.member_id == Member.id)
    query = active_students(course_id).with_only_columns(Member.id, Member.student_id)
    rows = session.execute(query.where(~held).order_by(Member.id))
    return {draw_key(member_id, student_id): member_id for member_id, student_id in rows}


def draw_key(member_id: int, student_id: str | None) -> str:
    return student_id or f"\0{member_id}"


def _fingerprints(session: Session, set_id: int | None) -> set[str]:
    query = select(IssuedProblem.fingerprint).join(Item).where(Item.set_id == set_id)
    return set(session.scalars(query))
