"""Judging any answer to any problem, which would be a free attempt for a student."""

from typing import Any, cast

from grader.exercises import check, load_problem
from grader.exercises.grading.checking import Submitted
from grader.exercises.result import Report
from grader.storage.models.people import STAFF
from grader.web.api.area import Body, asked_language, route

AnyAnswer = str | float | int | bool | list[Any] | dict[str, Any]


class Check(Body):
    """`problem` has the keys of a problem file."""

    problem: dict[str, Any]
    answer: AnyAnswer


@route("POST", "/check", *STAFF)
def check_answer(body: Check) -> Report:
    """Judge an answer as `grader check --json` does, and store nothing.

    For staff, other than those who are also a student on this site.
    """
    return check(load_problem(body.problem), cast(Submitted, body.answer)).report(asked_language())
