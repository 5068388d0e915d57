"""Judging any answer to any problem, which would be a free attempt for a student."""

from typing import Any, cast

from grader.accounts.sessions import Visitor
from grader.course.courses import places_of
from grader.errors import Forbidden
from grader.exercises import check, load_problem
from grader.exercises.grading.checking import Submitted
from grader.exercises.result import Report
from grader.language import Message
from grader.storage.models.people import Rights
from grader.web.api.area import Body, asked_language, route
from grader.web.shared.context import database

AnyAnswer = str | float | int | bool | list[Any] | dict[str, Any]


class Check(Body):
    """`problem` has the keys of a problem file."""

    problem: dict[str, Any]
    answer: AnyAnswer


@route("POST", "/check")
def check_answer(visitor: Visitor, body: Check) -> Report:
    """Judge an answer as `grader check --json` does, and store nothing.

    For staff, other than those who are also a student on this site.
    """
    if visitor.limited or visitor.user.rights is Rights.MEMBER:
        places = places_of(database(), visitor.user)
        opened = [place for place in places if visitor.only_course_id in (None, place.course_id)]
        if not (opened and all(place.is_staff for place in places)):
            raise Forbidden(Message("Only staff who are not students here can check any answer."))
    return check(load_problem(body.problem), cast(Submitted, body.answer)).report(asked_language())
