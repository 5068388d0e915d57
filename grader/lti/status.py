"""What an instructor sees of a course's links: who is matched, and which scores are owed."""

from collections import Counter, defaultdict
from dataclasses import dataclass
from datetime import datetime
from typing import Any, TypeVar

from sqlalchemy import Select, case, exists, func, select, update
from sqlalchemy.orm import Session

from grader import clock
from grader.course.issuing import active_students, lock_course
from grader.course.paging import PAGE_SIZE, Page, page_of
from grader.course.passback import look_again, send_again
from grader.course.staff import ON_STAFF
from grader.language import Message
from grader.lti.admission import needs_password
from grader.lti.roles import HAS_WORK
from grader.lti.roster import ENROLLED, matches
from grader.short_text import folded
from grader.storage.database import Database
from grader.storage.models.people import Course, Member, User
from grader.storage.models.platforms import (
    Delivery,
    GradeColumn,
    OwedScore,
    PlatformCourse,
    PlatformEnrolment,
    PlatformUser,
    RemovedStaff,
)
from grader.storage.models.sets import ProblemSet

Query = TypeVar("Query", bound="Select[*tuple[Any, ...]]")


@dataclass(frozen=True, slots=True)
class Waiting:
    """A score that the platform does not have yet."""

    student: Member
    set_title: str
    failed: bool
    reason: Message | None
    next_try: datetime | None


@dataclass(frozen=True, slots=True)
class SetProgress:
    problem_set: ProblemSet
    has_column: bool
    counts: Counter[str]  # "sent", and each state but the settled one


@dataclass(frozen=True, slots=True)
class Overview:
    links: list[PlatformCourse]
    sets: list[SetProgress]
    waiting: Page[Waiting]
    matched: int
    unmatched: int
    absent: list[Member]  # active here and not on the platform, so their scores go nowhere
    removed: list[RemovedStaff]
    set_aside: list[Member]  # deactivated places, with work, of people who are on the staff


@dataclass(frozen=True, slots=True)
class Pairing:
    user: PlatformUser
    place: Member | None
    likely: Member | None = None
    needs_password: bool = False
    has_left: bool = False


def overview(db: Database, course: Course, page: int = 1) -> Overview:
    students = select(PlatformUser.member_id).filter_by(course_id=course.id).where(ENROLLED)
    removed = select(RemovedStaff).filter_by(course_id=course.id).order_by(RemovedStaff.id)
    of_staff = select(PlatformUser.member_id).filter_by(course_id=course.id).where(ON_STAFF)
    set_aside = select(Member).where(Member.id.in_(of_staff), ~Member.active, HAS_WORK)
    with db.reading() as session:
        placed = session.scalars(students).all()
        absent = active_students(course.id).where(
            Member.id.not_in(students.where(PlatformUser.member_id.is_not(None)))
        )
        return Overview(
            links=_links(session, course),
            sets=_progress(session, course),
            waiting=_waiting(session, course, page),
            matched=len(set(placed) - {None}),
            unmatched=placed.count(None),
            absent=list(session.scalars(absent.order_by(Member.student_id))),
            removed=list(session.scalars(removed)),
            set_aside=list(session.scalars(set_aside.order_by(Member.id))),
        )


def pairings(db: Database, course: Course, search: str = "", page: int = 1) -> Page[Pairing]:
    """The platforms' students, beginning with those who need an instructor."""
    placed = (
        select(PlatformUser, Member, User, ENROLLED)
        .join_from(PlatformUser, Member)
        .outerjoin(User, User.id == Member.user_id)
        .where(PlatformUser.course_id == course.id, ~ON_STAFF)
    )
    with db.reading() as session:
        found = [
            Pairing(user, None, match.place or match.likely)
            for platform in {link.platform for link in _links(session, course)}
            for user, match in matches(session, course.id, platform)
        ]
        for user, place, account, enrolled in session.execute(placed):
            asks = account is not None and needs_password(user, place, account)
            found.append(Pairing(user, place, None, asks, not enrolled))
    words = folded(search).split()
    found = [each for each in found if all(word in _text(each) for word in words)]
    found.sort(key=lambda each: (each.place is not None, not each.needs_password, _text(each)))
    return page_of(found, page)


def retry(db: Database, course: Course, everything: bool = False) -> None:
    """Ends any back-off. With `everything`, scores that the platform has accepted go again too."""
    ours = PlatformUser.course_id == course.id
    with db.writing() as session:
        lock_course(session, course.id, even_archived=True)
        links = update(PlatformCourse).where(PlatformCourse.course_id == course.id)
        session.execute(links.values(paused_until=None, outages=0))
        if everything:
            send_again(session, ours)
        else:
            look_again(session, ours, OwedScore.state.in_([Delivery.PENDING, Delivery.FAILED]))


def undelivered(db: Database) -> int:
    """Scores of any course that are pending or have failed."""
    with db.reading() as session:
        return session.scalars(_unsent(select(func.count()))).one()


def _links(session: Session, course: Course) -> list[PlatformCourse]:
    links = select(PlatformCourse).filter_by(course_id=course.id).order_by(PlatformCourse.id)
    return list(session.scalars(links))


def _cells(query: Query) -> Query:
    """Those of students who are active on both sides."""
    return (
        query.select_from(OwedScore)
        .join(GradeColumn)
        .join(ProblemSet)
        .join(PlatformUser, PlatformUser.id == OwedScore.platform_user_id)
        .join(Member, Member.id == PlatformUser.member_id)
        .join(PlatformEnrolment, PlatformEnrolment.platform_user_id == PlatformUser.id)
        .where(PlatformEnrolment.platform_course_id == GradeColumn.platform_course_id)
        .where(PlatformEnrolment.active, Member.active)
    )


def _unsent(query: Query) -> Query:
    return _cells(query).where(OwedScore.state.in_([Delivery.PENDING, Delivery.FAILED]))


def _progress(session: Session, course: Course) -> list[SetProgress]:
    given = OwedScore.points.is_not(None)
    tally = select(ProblemSet.id, OwedScore.state, func.count(), func.count().filter(given))
    tally = _cells(tally).where(ProblemSet.course_id == course.id)
    counts: defaultdict[int, Counter[str]] = defaultdict(Counter)
    for set_id, state, cells, sent in session.execute(
        tally.group_by(ProblemSet.id, OwedScore.state)
    ):
        counts[set_id].update({"sent": sent} if state is Delivery.SETTLED else {state: cells})
    has_column = exists().where(GradeColumn.set_id == ProblemSet.id)
    sets = select(ProblemSet, has_column).where(ProblemSet.course_id == course.id)
    return [
        SetProgress(each, added, counts[each.id])
        for each, added in session.execute(sets.order_by(ProblemSet.id))
    ]


def _waiting(session: Session, course: Course, number: int) -> Page[Waiting]:
    ours = ProblemSet.course_id == course.id
    total = session.scalars(_unsent(select(func.count())).where(ours)).one()
    page = page_of(range(total), number)
    failed_first = case((OwedScore.state == Delivery.FAILED, 0), else_=1)
    rows = session.execute(
        _unsent(select(OwedScore, Member, ProblemSet.title))
        .where(ours)
        .order_by(failed_first, OwedScore.id)
        .offset((page.number - 1) * PAGE_SIZE)
        .limit(PAGE_SIZE)
    )
    entries = [
        Waiting(
            student,
            title,
            cell.state is Delivery.FAILED,
            Message.from_json(cell.reason) if cell.reason else None,
            cell.due_at if cell.due_at and cell.due_at > clock.now() else None,
        )
        for cell, student, title in rows
    ]
    return Page(entries, page.number, page.pages, total)


def _text(pairing: Pairing) -> str:
    user, place = pairing.user, pairing.place
    here = f"{place.name} {place.student_id}" if place else ""
    return folded(f"{user.name} {user.email} {user.student_id} {user.username} {here}")
