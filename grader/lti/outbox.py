"""Takes owed scores out to be sent, and records how that went.

A server leases a cell, and gives it a later time stamp than it ever had, in the transaction that
reads its score. So one that dies loses nothing, and one that stalls cannot overwrite a newer score:
platforms refuse an older stamp.
"""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta

from sqlalchemy import and_, bindparam, select, update
from sqlalchemy.orm import Session

from grader import clock
from grader.course.grades.scoring import SetGrade
from grader.course.grades.student_grades import grades_of
from grader.course.sets.terms import Phase
from grader.lti.earlier_work import held_students
from grader.lti.protocol.errors import Outage, PlatformError, Setback
from grader.lti.protocol.services import Score
from grader.storage.database import Database
from grader.storage.models.people import Member
from grader.storage.models.platforms import (
    Delivery,
    GradeColumn,
    OwedScore,
    PlatformCourse,
    PlatformEnrolment,
    PlatformUser,
)
from grader.storage.models.sets import ProblemSet

LEASE = timedelta(seconds=30)

_BATCH = 20
_SECOND, _MOMENT = timedelta(seconds=1), timedelta(milliseconds=1)
_LONGEST_PAUSE, _LONGEST_BACK_OFF = timedelta(minutes=15), timedelta(hours=1)
_NOW = bindparam("now", type_=OwedScore.due_at.type)
# Every server asks this each second, so it is built once.
_DUE = (
    select(OwedScore)
    .where(
        and_(OwedScore.due_at <= _NOW, OwedScore.leased_until.is_(None))
        | (OwedScore.leased_until <= _NOW)
    )
    .order_by(OwedScore.due_at.nulls_first(), OwedScore.id)
    .limit(_BATCH)
)


@dataclass(frozen=True, slots=True)
class Parcel:
    cell_id: int
    leased_until: datetime
    link: PlatformCourse
    column_url: str
    score: Score


@dataclass(frozen=True, slots=True)
class _Address:
    link: PlatformCourse
    column: GradeColumn
    subject: str
    grade: SetGrade
    earlier: bool


def claim(db: Database) -> list[Parcel] | None:
    """Leases some scores that are due, or gives None if none is. Some due cells need no sending."""
    with db.reading() as session:
        if session.scalar(_DUE, {"now": clock.now()}) is None:
            return None
    with db.writing() as session:
        now = clock.now()
        # A change of score that has not committed yet either holds its cell, or waits for us.
        cells = session.scalars(_DUE.with_for_update(skip_locked=True), {"now": now}).all()
        addresses = _addresses(session, cells)
        parcels = [_look_at(cell, addresses.get(cell.id), now) for cell in cells]
    return [parcel for parcel in parcels if parcel] if cells else None


def is_current(db: Database, parcel: Parcel) -> bool:
    """Whether the lease holds, and nothing has changed since the score was read."""
    with db.reading() as session:
        cell = session.get(OwedScore, parcel.cell_id)
    return _holds(parcel, cell) and clock.now() < parcel.leased_until and not (cell and cell.due_at)


def put_back(db: Database, parcels: Sequence[Parcel]) -> None:
    """Unsent, for whoever comes next."""
    for parcel in parcels:
        with db.writing() as session:
            cell = session.get(OwedScore, parcel.cell_id, with_for_update=True)
            if cell and _holds(parcel, cell):
                cell.leased_until, cell.due_at = None, cell.due_at or clock.now()


def record(db: Database, parcel: Parcel, error: PlatformError | None) -> None:
    paused_until = _pause(db, parcel.link, error)
    with db.writing() as session:
        cell = session.get(OwedScore, parcel.cell_id, with_for_update=True)
        if cell is None or not _holds(parcel, cell):
            return
        cell.leased_until, cell.accepted = None, error is None
        cell.tries = cell.tries + 1 if error else 0
        cell.reason = error.message.to_json() if error else None
        if cell.due_at is not None:
            return  # it changed while it was on its way
        if isinstance(error, Setback):
            # After the others, in case it is this one score that the platform chokes on.
            turn = (paused_until or clock.now()) + _SECOND
            cell.due_at = max(turn, clock.now() + _back_off(cell.tries, _LONGEST_BACK_OFF))
        elif error:
            cell.state = Delivery.FAILED
        elif cell.points is None:
            cell.due_at = clock.now()  # emptied, and perhaps to get a zero when the set closes
        else:
            cell.state = Delivery.SETTLED


def _pause(db: Database, link: PlatformCourse, error: PlatformError | None) -> datetime | None:
    if isinstance(error, Outage):
        link.outages += 1
        until = clock.now() + max(error.wait, _back_off(link.outages, _LONGEST_PAUSE))
        news = {"paused_until": until, "pause_reason": error.message.to_json()}
    elif link.outages:
        link.outages, until, news = 0, None, {}
    else:
        return None
    with db.writing() as session:
        this = update(PlatformCourse).where(PlatformCourse.id == link.id)
        session.execute(this.values(outages=link.outages, **news))
    return until


def _back_off(failures: int, longest: timedelta) -> timedelta:
    return min(_SECOND * (1 << min(failures, 20)), longest)


def _holds(parcel: Parcel, cell: OwedScore | None) -> bool:
    lease = (parcel.leased_until, parcel.score.stamp)
    return cell is not None and (cell.leased_until, cell.stamp) == lease


def _addresses(session: Session, cells: Sequence[OwedScore]) -> dict[int, _Address]:
    """By cell, for the students who are active on both sides."""
    rows = session.execute(
        select(OwedScore.id, PlatformCourse, GradeColumn, PlatformUser.subject, Member.id)
        .join_from(OwedScore, GradeColumn)
        .join(PlatformCourse)
        .join(PlatformUser, PlatformUser.id == OwedScore.platform_user_id)
        .join(Member, Member.id == PlatformUser.member_id)
        .join(PlatformEnrolment, PlatformEnrolment.platform_user_id == PlatformUser.id)
        .where(PlatformEnrolment.platform_course_id == PlatformCourse.id)
        .where(OwedScore.id.in_([cell.id for cell in cells]))
        .where(PlatformEnrolment.active, Member.active)
    ).all()
    wanted = defaultdict(list)
    for cell_id, link, column, subject, member_id in rows:
        wanted[link, column].append((cell_id, subject, member_id))
    found = {}
    for (link, column), students in wanted.items():
        member_ids = [member_id for _, _, member_id in students]
        scores = grades_of(session, session.get_one(ProblemSet, column.set_id), member_ids)
        held = held_students(session, link, column.set_id, member_ids)
        for cell_id, subject, member_id in students:
            found[cell_id] = _Address(link, column, subject, scores[member_id], member_id in held)
    return found


def _look_at(cell: OwedScore, address: _Address | None, now: datetime) -> Parcel | None:
    cell.leased_until = None
    if address is None:
        return _rest(cell, Delivery.SETTLED)
    if address.earlier:
        return _rest(cell, Delivery.EARLIER)
    link, terms = address.link, address.grade.terms
    phase = terms.phase(now)
    if phase is Phase.DRAFT:
        return _rest(cell, Delivery.HELD)
    closing = terms.closes_at + _MOMENT if terms.closes_at else None
    if terms.withholds(now):
        return _rest(cell, Delivery.HELD, terms.over_at and terms.over_at + _MOMENT)
    if address.grade.pending:  # a mark will make it due again
        return _rest(cell, Delivery.HELD)
    value = _value(address.grade, zeros=link.zeros and phase is Phase.CLOSED)
    if value == (cell.points, cell.max_points) and (cell.accepted or cell.stamp is None):
        awaits_zero = link.zeros and value[0] is None and phase is not Phase.CLOSED
        return _rest(cell, Delivery.SETTLED, closing if awaits_zero else None)
    if link.paused_until and link.paused_until > now:
        cell.state, cell.due_at, cell.reason = (
            Delivery.PENDING,
            link.paused_until,
            link.pause_reason,
        )
        return None
    cell.state, cell.due_at, cell.leased_until = Delivery.PENDING, None, now + LEASE
    cell.stamp, cell.accepted = _next_stamp(cell.stamp, now), False
    cell.points, cell.max_points = value
    score = Score(address.subject, cell.points, address.grade.max_points or None, cell.stamp)
    return Parcel(cell.id, cell.leased_until, link, address.column.url, score)


def _rest(cell: OwedScore, state: Delivery, until: datetime | None = None) -> Parcel | None:
    cell.state, cell.due_at, cell.reason = state, until, None
    return None


def _value(grade: SetGrade, zeros: bool) -> tuple[float | None, float | None]:
    """As the gradebook shows it: a zero that was earned is a score, and no work is a blank."""
    if grade.max_points and (grade.scored or (zeros and grade.problems)):
        return min(round(grade.points, 8), grade.max_points), grade.max_points
    return None, None


def _next_stamp(last: datetime | None, now: datetime) -> datetime:
    """Moodle compares whole seconds, and a server's clock may be behind another's."""
    stamp = now.replace(microsecond=now.microsecond // 1000 * 1000)
    return max(stamp, last.replace(microsecond=0) + _SECOND) if last else stamp
