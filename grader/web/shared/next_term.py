"""The fields of a copy, which a course's, a set's and a platform's pages share."""

from dataclasses import dataclass
from datetime import date, timedelta
from math import ceil

from grader import clock
from grader.course.copying import NewTerm, first_day
from grader.errors import Refused
from grader.language import Message
from grader.storage.models.people import Course, Rights, User
from grader.web.shared.context import database
from grader.web.shared.forms import typed

_YEAR = timedelta(weeks=52)  # so that each date keeps its day of the week


@dataclass(frozen=True, slots=True)
class Start:
    """The first date of what is being copied, and a likely one for the copy."""

    old: date
    suggested: date


def start_of(course: Course, slug: str | None = None) -> Start | None:
    if (old := first_day(database(), course, slug)) is None:
        return None
    return Start(old, old + _YEAR * max(ceil((clock.now().date() - old) / _YEAR), 0))


def typed_shift(start: Start | None) -> int:
    text = typed("first_day").strip()
    if start is None or not text:
        return 0
    try:
        return (date.fromisoformat(text) - start.old).days
    except ValueError:
        raise Refused(Message("Give a date, such as 2030-09-16."), "first_day") from None


def typed_term(user: User, start: Start | None) -> NewTerm:
    if user.rights is Rights.MEMBER:
        raise Refused(Message("Your account cannot create courses. Ask an administrator."))
    return NewTerm(typed("code"), typed("title"), typed_shift(start))
