"""Creating and finding courses, and their settings."""

import re
from functools import cache
from zoneinfo import available_timezones

from sqlalchemy import select
from sqlalchemy.exc import IntegrityError
from sqlalchemy.orm import Session

from grader import clock
from grader.accounts.administration import adopt_courses, appoint
from grader.accounts.tokens import new_code
from grader.course.archive import refuse_archived
from grader.errors import NotFound, Refused
from grader.language import Message
from grader.short_text import required_line
from grader.storage.database import Database
from grader.storage.models.people import Course, Member, User

DEFAULT_CODE = "course"
JOIN_CODE_LENGTH = 10  # about 50 bits, so guessing needs no throttle


@cache
def time_zones() -> tuple[str, ...]:
    return tuple(sorted(available_timezones() - {"localtime", "Factory"}))


def create_course(
    db: Database, code: str, title: str, time_zone: str = "UTC", instructor: User | None = None
) -> Course:
    """Without an instructor the course goes to the administrator, now or once there is one."""
    with db.writing() as session:
        return add_course(session, Course(code=code, title=title, time_zone=time_zone), instructor)


def add_course(session: Session, course: Course, instructor: User | None) -> Course:
    course.title = required_line(course.title, "title")
    code = course.code = _checked_code(course.code)
    course.time_zone, course.created_at = _checked_zone(course.time_zone), clock.now()
    session.add(course)
    try:
        session.flush()
    except IntegrityError as error:
        raise Refused(
            Message(
                "Another course has the short name “{code}”. Add the year or the group to it.",
                code=code,
            ),
            "code",
        ) from error
    if instructor is None:
        adopt_courses(session)
    else:
        appoint(session, course, instructor)
    return course


def find_course(db: Database, code: str | None, create: bool = False) -> Course:
    """The course with this code, or the only one in use. With `create`, a missing one is made."""
    courses = all_courses(db)
    matching = [course for course in courses if code is None or course.code == _folded(code)]
    matching = [course for course in matching if not course.archived_at] or matching
    codes = ", ".join(course.code for course in courses)
    if len(matching) == 1:
        return matching[0]
    if matching:
        raise Refused(
            Message("There are several courses ({codes}). Choose one with --course.", codes=codes)
        )
    if create:
        return create_course(db, code or DEFAULT_CODE, code or DEFAULT_CODE.capitalize())
    if not courses:
        raise NotFound(Message("There is no course yet. Make one with `grader course create`."))
    raise NotFound(
        Message("There is no course “{code}”. The courses are: {codes}.", code=code, codes=codes)
    )


def all_courses(db: Database) -> list[Course]:
    with db.reading() as session:
        return list(session.scalars(select(Course).order_by(Course.code)))


def places_of(db: Database, user: User) -> list[Member]:
    """Their active places, the newest course first."""
    query = select(Member).where(Member.user_id == user.id, Member.active)
    with db.reading() as session:
        return list(session.scalars(query.order_by(Member.course_id.desc())))


def update_course(db: Database, course: Course, title: str, time_zone: str) -> None:
    with db.writing() as session:
        refuse_archived(session, course.id)
        stored = session.get_one(Course, course.id)
        stored.title, stored.time_zone = required_line(title, "title"), _checked_zone(time_zone)


def set_joining(db: Database, course: Course, allowed: bool) -> str | None:
    """A new join code, or none. Either way the earlier code stops working."""
    code = new_code(JOIN_CODE_LENGTH) if allowed else None
    with db.writing() as session:
        refuse_archived(session, course.id)
        session.get_one(Course, course.id).join_code = code
    return code


def _folded(code: str) -> str:
    return "-".join(code.lower().split())


def _checked_code(text: str) -> str:
    code = _folded(text)
    if not re.fullmatch(r"[a-z0-9][a-z0-9._-]{0,39}", code):
        raise Refused(
            Message(
                "A short name is part of an address: use up to 40 plain letters, digits and "
                "hyphens, such as control-2."
            ),
            "code",
        )
    return code


def _checked_zone(text: str) -> str:
    wanted = text.strip().replace(" ", "_").lower()
    for zone in time_zones():
        if zone.lower() == wanted:
            return zone
    raise Refused(
        Message("“{zone}” is not a time zone. Use a name such as Europe/Madrid.", zone=text[:60]),
        "time_zone",
    )
