"""Attempts as they stand today: under their newest regrade, and less withdrawn imports."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime
from itertools import chain
from typing import Any, TypeAlias

from sqlalchemy import ColumnElement, Select, and_, bindparam, case, exists, func, select
from sqlalchemy.orm import Session, aliased

from grader.exercises import Result, Verdict
from grader.storage.models.attempts import Attempt, MistakeSearch, RegradedResult
from grader.storage.models.base import Json
from grader.storage.models.by_hand import GradeQuery, WrittenMark
from grader.storage.models.imports import attempt_stands
from grader.storage.models.sets import EarlierVersion, IssuedProblem
from grader.storage.prepared import Prepared

Query: TypeAlias = "Select[*tuple[Any, ...]]"


def current(column: str) -> ColumnElement[Any]:
    """A column of the result that stands, to select from `current_attempts`."""
    regraded = RegradedResult.attempt_id.is_not(None)
    first, newest = getattr(Attempt, column), getattr(RegradedResult, column)
    return case((regraded, newest), else_=first).label(column)


def result_columns(result: Result | None) -> Json:
    """How a result is stored. None is a failure of the checker."""
    if result is None:
        return dict.fromkeys(("verdict", "score", "mistake", "result", "written"))
    waiting = [part for part in result.parts if part.verdict is Verdict.PENDING]
    whole = sum(part.points for part in result.parts) if waiting else 0
    return {
        "verdict": result.verdict.value,
        "score": result.score,
        "mistake": result.mistake,
        "result": result.to_json(),
        "written": {part.name: [part.points / whole, part.digest] for part in waiting} or None,
    }


def with_attempts(query: Query) -> Query:
    """Adds the columns that `scoring.tally` takes to a query that has joined `Attempt`."""
    other = aliased(RegradedResult)
    newest = select(func.max(other.regrade_id)).where(other.attempt_id == Attempt.id)
    in_force = and_(
        RegradedResult.attempt_id == Attempt.id,
        RegradedResult.regrade_id == newest.correlate(Attempt).scalar_subquery(),
    )
    # A paper with no time on it may have been written before the search.
    after_search = and_(
        MistakeSearch.issued_id == Attempt.issued_id,
        MistakeSearch.version == Attempt.version,
        MistakeSearch.after_attempt < Attempt.id,
        MistakeSearch.begun_at <= Attempt.submitted_at,
        ~Attempt.undated,
    )
    replaced = and_(
        EarlierVersion.issued_id == Attempt.issued_id, EarlierVersion.version == Attempt.version
    )
    return (
        query.add_columns(
            Attempt.id,
            Attempt.issued_id,
            Attempt.submitted_at,
            Attempt.undated,
            Attempt.uses_attempt,
            Attempt.repeat_of,
            Attempt.import_id,
            current("verdict"),
            current("score"),
            current("mistake"),
            current("held_late"),
            Attempt.step,
            Attempt.fewest_tries,
            MistakeSearch.cost.label("agreed_cost"),
            EarlierVersion.version.label("earlier"),
            current("written"),
        )
        .outerjoin(RegradedResult, in_force)
        .outerjoin(MistakeSearch, after_search)
        .outerjoin(EarlierVersion, replaced)
        .order_by(Attempt.submitted_at, Attempt.id)
    )


def current_attempts(*extra: Any, withdrawn: bool = False) -> Query:
    """Rows that `scoring.tally` takes, oldest first, with any extra columns. Add a `where`."""
    query = with_attempts(select().select_from(Attempt)).add_columns(*extra)
    return query if withdrawn else query.where(attempt_stands())


@dataclass(frozen=True, slots=True)
class AttemptRecord:
    """Everything known about an attempt. Students see it only through `student_view`."""

    id: int
    issued_id: int
    submitted_at: datetime
    undated: bool
    uses_attempt: bool
    repeat_of: int | None
    import_id: int | None
    verdict: str | None  # None when the checker failed
    score: float | None  # before late credit
    mistake: str | None
    held_late: bool
    step: str | None  # the field of a step that was sent alone
    fewest_tries: int | None
    agreed_cost: float | None  # as agreed, if it came after "Find my mistake"
    earlier: int | None  # the version that it answered, if that has since been reissued
    written: Json | None
    informed: bool
    handed_in: bool
    queried: bool
    answer: str
    result: Json | None  # for Result.from_json
    first_verdict: str | None
    first_score: float | None
    regraded: bool
    withdrawn: bool  # or replaced by a corrected file


def _records(*, withdrawn: bool) -> Query:
    return current_attempts(
        Attempt.informed,
        Attempt.handed_in,
        exists().where(GradeQuery.attempt_id == Attempt.id).label("queried"),
        Attempt.answer,
        current("result"),
        Attempt.verdict.label("first_verdict"),
        Attempt.score.label("first_score"),
        RegradedResult.attempt_id.is_not(None).label("regraded"),
        (~attempt_stands()).label("withdrawn"),
        withdrawn=withdrawn,
    )


_RECORDS = {withdrawn: _records(withdrawn=withdrawn) for withdrawn in (False, True)}
_OWN_RECORDS = Prepared(_RECORDS[False].where(Attempt.issued_id == bindparam("issued_id")))


def own_records(session: Session, issued_id: int) -> list[AttemptRecord]:
    """Those that stand, oldest first, for a student's page and each of its pictures."""
    return [AttemptRecord(*row) for row in _OWN_RECORDS.rows(session, {"issued_id": issued_id})]


def current_results(
    session: Session, issued_ids: Collection[int], *, withdrawn: bool = False
) -> dict[int, list[AttemptRecord]]:
    """Each issued problem's attempts, oldest first, in one query."""
    found: dict[int, list[AttemptRecord]] = {issued_id: [] for issued_id in issued_ids}
    for row in session.execute(_RECORDS[withdrawn].where(Attempt.issued_id.in_(issued_ids))):
        found[row.issued_id].append(AttemptRecord(*row))
    return found


def item_results(session: Session, item_id: int) -> list[AttemptRecord]:
    """Every student's attempts at one problem of a set, oldest first, withdrawn ones too."""
    query = _RECORDS[True].join(IssuedProblem, IssuedProblem.id == Attempt.issued_id)
    rows = session.execute(query.where(IssuedProblem.item_id == item_id))
    return [AttemptRecord(*row) for row in rows]


def rows_of(session: Session, query: Query) -> Iterator[Sequence[Any]]:
    """For a whole class: quicker than one at a time, and lighter than all at once."""
    return chain.from_iterable(session.connection().execute(query).partitions(1000))


def marks_at(
    session: Session, *wanted: ColumnElement[bool]
) -> dict[int, dict[tuple[str, str], WrittenMark]]:
    """The newest marks, by issued problem. `wanted` are conditions on that."""
    found: dict[int, dict[tuple[str, str], WrittenMark]] = {}
    query = select(WrittenMark).join(IssuedProblem).where(*wanted).order_by(WrittenMark.id)
    for mark in session.scalars(query):
        found.setdefault(mark.issued_id, {})[mark.step, mark.digest] = mark
    return found


def earlier_versions(
    session: Session, *wanted: ColumnElement[bool]
) -> dict[tuple[int, int | None], Json]:
    """Problems by issued problem and version. `wanted` are conditions on the former."""
    rows = session.scalars(select(EarlierVersion).join(IssuedProblem).where(*wanted))
    return {(each.issued_id, each.version): each.problem for each in rows}
