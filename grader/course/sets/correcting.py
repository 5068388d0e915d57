"""Correcting a problem that students already have.

New wording reaches them at once. For new numbers, the instructor chooses a remedy.
"""

from dataclasses import asdict, dataclass
from typing import Any, NamedTuple

from sqlalchemy import insert, select, update
from sqlalchemy.orm import Session

from grader import clock
from grader.bank import Recipe, draw
from grader.bank.rewording import reworded, same_numbers
from grader.course.issuing import Drawn, Need, as_stored, draw_key
from grader.course.passback import scores_changed
from grader.course.sets.finding import find_item, lock_set
from grader.course.sets.summaries import worked_on
from grader.errors import Refused
from grader.language import Message, UserError
from grader.short_text import remark
from grader.storage.database import Database
from grader.storage.models.base import Json
from grader.storage.models.people import Member
from grader.storage.models.sets import (
    Correction,
    EarlierVersion,
    IssuedProblem,
    Item,
    ProblemSet,
    Remedy,
)


class Choice(NamedTuple):
    remedy: Remedy
    made_by: str
    note: str = ""


class Affected(NamedTuple):
    student: Member
    answered: bool
    held: IssuedProblem
    new: Drawn


@dataclass(frozen=True, slots=True)
class Change:
    """What a recipe would do to the problems that students hold."""

    held: dict[int, int]  # their versions when it was worked out, by id
    reworded: dict[int, Json]  # by id, where only the words differ
    affected: list[Affected]  # whose numbers or steps differ


class NeedsRemedy(Refused):
    def __init__(self, change: Change) -> None:
        super().__init__(Message("This changes students' numbers or steps. Choose what to do."))
        self.change = change


def change_of(session: Session, problem_set: ProblemSet, item: Item, recipe: Recipe) -> Change:
    """Slow for a large class, so it is first worked out under no lock."""
    query = select(IssuedProblem, Member, worked_on()).join(Member).order_by(Member.id)
    rows = session.execute(query.where(IssuedProblem.item_id == item.id)).all()
    by_key = {draw_key(row[1].id, row[1].student_id): row for row in rows}
    secret = Need(problem_set, item, ()).secret
    found = reworded(recipe, secret, {key: row[0].problem for key, row in by_key.items()})
    others = select(IssuedProblem.fingerprint).join(Item).where(Item.id != item.id)
    taken = set(session.scalars(others.where(Item.set_id == problem_set.id)))
    taken.update(by_key[key][0].fingerprint for key in found)
    if rest := [key for key in by_key if key not in found]:
        try:
            found |= zip(rest, draw(recipe, secret, rest, taken), strict=True)
        except UserError as error:
            raise Refused(error.message) from None
    change = Change({row[0].id: row[0].version for row in rows}, {}, [])
    for key, (held, student, answered) in by_key.items():
        new = as_stored(found[key])
        if not same_numbers(new.problem, held.problem):
            change.affected.append(Affected(student, answered, held, new))
        elif new.problem != held.problem:
            change.reworded[held.id] = new.problem
    return change


def apply_change(
    session: Session,
    problem_set: ProblemSet,
    item: Item,
    recipe: Recipe,
    change: Change | None,
    choice: Choice | None,
) -> None:
    """The caller holds the course's lock. An answer on its way in is stored first, or sees this."""
    held = select(IssuedProblem.id, IssuedProblem.version).filter_by(item_id=item.id)
    versions = dict(session.execute(held.order_by(IssuedProblem.id).with_for_update()).all())
    if change is None or change.held != versions:
        change = change_of(session, problem_set, item, recipe)
    if change.affected and choice is None:
        raise NeedsRemedy(change)
    rows: list[dict[str, Any]] = [{"id": id, "problem": new} for id, new in change.reworded.items()]
    if rows:
        session.execute(update(IssuedProblem), rows)
    if change.affected and choice:
        correction = _record(session, item, choice)
        if choice.remedy is Remedy.REISSUE:
            _reissue(session, correction, change.affected)
        scores_changed(session, problem_set.id)


def set_remedy(db: Database, staff: Member, slug: str, item_id: int, choice: Choice) -> None:
    """Gives everyone the points, withdraws the problem, or undoes either, with no edit."""
    if choice.remedy not in (Remedy.GRANT, Remedy.WITHDRAW, Remedy.RESTORE):
        raise Refused(Message("To reissue a problem, edit its numbers."))
    with db.writing() as session:
        problem_set = lock_set(session, staff.course_id, slug)
        item = find_item(session, problem_set, item_id)
        if choice.remedy is not (item.remedy or Remedy.RESTORE):
            _record(session, item, choice)
            scores_changed(session, problem_set.id)


def corrections_of(db: Database, items: list[Item]) -> dict[int, list[Correction]]:
    """By item id, oldest first."""
    found: dict[int, list[Correction]] = {item.id: [] for item in items}
    with db.reading() as session:
        query = select(Correction).where(Correction.item_id.in_(found)).order_by(Correction.id)
        for correction in session.scalars(query):
            found[correction.item_id].append(correction)
    return found


def _record(session: Session, item: Item, choice: Choice) -> Correction:
    remedy, now = choice.remedy, clock.now()
    if remedy is not Remedy.KEEP:
        points, withdrawn = item.own_points, remedy is Remedy.WITHDRAW
        item.points, item.withdrawn_points = (0.0, points) if withdrawn else (points, None)
        in_force = remedy in (Remedy.GRANT, Remedy.WITHDRAW)
        item.remedy, item.remedied_at = (remedy, now) if in_force else (None, None)
    note = remark(choice.note, "note")
    made = Correction(
        item_id=item.id, remedy=remedy, note=note, made_by=choice.made_by, made_at=now
    )
    session.add(made)
    session.flush()
    return made


def _reissue(session: Session, correction: Correction, affected: list[Affected]) -> None:
    old = [each.held for each in affected]
    session.execute(
        insert(EarlierVersion),
        [
            {
                "issued_id": o.id,
                "version": o.version,
                "problem": o.problem,
                "correction_id": correction.id,
            }
            for o in old
        ],
    )
    session.execute(
        update(IssuedProblem),
        [
            {"id": each.held.id, "version": each.held.version + 1, **asdict(each.new)}
            for each in affected
        ],
    )
