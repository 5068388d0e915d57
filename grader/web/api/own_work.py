"""A student's own problem, and their answers to it."""

from collections.abc import Mapping
from contextlib import suppress
from datetime import datetime
from typing import Any

import msgspec
import numpy as np
from flask import g, request
from msgspec import Struct
from werkzeug.datastructures import MultiDict

from grader.course.attempts import student_view, submitting, timed
from grader.course.attempts.disclosure import OwnAttempt, OwnGrade, Status
from grader.course.attempts.student_view import OwnProblem
from grader.course.sets.terms import GRADED, Obstacle
from grader.errors import Refused
from grader.exercises.grading.checking import as_text, by_box
from grader.exercises.result import StepReport
from grader.exercises.statement import file_data
from grader.language import Message
from grader.reading import NotationError
from grader.storage.models.people import Member, Role
from grader.typesetting.text import to_text
from grader.web.api.area import Body, asked_language, blueprint, read_body, route, said
from grader.web.api.checking import AnyAnswer
from grader.web.api.summary import summary_of
from grader.web.shared.context import database
from grader.web.student.arrival import arrived_at

_PROBLEM = "/courses/<code>/sets/<slug>/problems/<int:number>"


class Standing(Struct):
    """`points` is null while it is withheld. `obstacle` says why no answer can be sent."""

    points: float | None
    max_points: float
    attempts_used: int
    attempts_left: int | None
    obstacle: Obstacle | None


class Asked(Struct):
    """One step. An answer names it by `name`."""

    name: str
    label: str
    type: str


class OwnAnswer(Struct):
    """What the page shows of an answer. The verdict is `received` while it is withheld."""

    answer: str
    submitted_at: datetime
    verdict: Status
    score: float | None
    mistake: str | None
    message: str
    poles: list[list[float]]
    parts: list[StepReport]
    uses_attempt: bool
    late: bool


class Problem(Struct):
    """`data` has the numbers that the statement gives, under the keys of a problem file."""

    title: str
    statement: str
    data: dict[str, Any]
    steps: list[Asked]
    one_at_a_time: bool
    version: int
    due_at: datetime | None
    grade: Standing
    attempts: list[OwnAnswer]


class Answer(Body):
    """A text, a matrix as a list of rows, or a mapping from the names of steps to either.

    With the problem's `version`, an answer to one that has since been corrected is not charged.
    """

    answer: AnyAnswer
    version: int | None = None
    arrival: str | None = None


class Receipt(OwnAnswer):
    """`repeated` answers cost no attempt. `summary` is all of it in words, to be printed."""

    repeated: bool
    grade: Standing
    summary: str


class Started(Struct):
    ends_at: datetime | None


@route("POST", "/courses/<code>/sets/<slug>/start", Role.STUDENT)
def start(member: Member, slug: str) -> Started:
    """Start your time limit, if the set has one. Starting twice changes nothing."""
    timed.start(database(), member, slug)
    return Started(student_view.own_set(database(), member, slug)[0].terms.closes_at)


@route("GET", _PROBLEM, Role.STUDENT)
def own_problem(member: Member, slug: str, number: int) -> Problem:
    """Your own problem, with your answers so far."""
    own = student_view.own_problem(database(), member, slug, number)
    problem = own.problem
    return Problem(
        said(problem.title or problem.label),
        to_text(problem.statement(), asked_language()),
        _plain(file_data(problem.given, problem.steps)),
        [Asked(step.name, said(step.label), step.field.type) for step in problem.steps],
        own.open_steps is not None,
        own.version,
        own.set.terms.due_at,
        _standing(own.grade),
        [OwnAnswer(**_disclosed(attempt)) for attempt in own.attempts],
    )


@blueprint.before_request
def _note_answer() -> None:
    """Before the database is asked for anything, so that an outage can hand back its time."""
    if request.endpoint == "api.submit":
        with suppress(Refused):
            body = read_body(Answer)
            fields = {"answer": msgspec.json.encode(body.answer).decode(), "arrival": body.arrival}
            g.answer_form = MultiDict({name: text for name, text in fields.items() if text})


@route("POST", f"{_PROBLEM}/attempts", Role.STUDENT)
def submit(member: Member, slug: str, number: int, body: Answer) -> Receipt:
    """Send an answer, on the same terms as the page.

    A step that is left out scores 0, except where steps go one at a time and one is sent alone.
    """
    db, arrived = database(), arrived_at(g.answer_form)
    answer, step = _as_submitted(student_view.own_problem(db, member, slug, number), body.answer)
    receipt = submitting.submit(
        db, member, slug, number, answer, arrived, step, version=body.version
    )
    own = student_view.own_problem(db, member, slug, number)
    sent = next((a for a in reversed(own.attempts) if a.submitted_at == arrived), own.attempts[-1])
    repeated = receipt.resent or sent.repeat_of is not None
    return Receipt(
        **_disclosed(sent),
        repeated=repeated,
        grade=_standing(own.grade),
        summary="\n".join(map(said, summary_of(own, sent, repeated=repeated))),
    )


def _as_submitted(own: OwnProblem, answer: AnyAnswer) -> tuple[str, str | None]:
    try:
        if own.open_steps is not None and isinstance(answer, dict) and len(answer) == 1:
            [(step, text)] = by_box(own.problem, answer).items()
            return text, step
        return as_text(own.problem, answer), None
    except NotationError as error:
        raise Refused(error.message, "answer") from None
    except RecursionError:
        raise Refused(Message("The answer is nested too deeply."), "answer") from None


def _standing(grade: OwnGrade) -> Standing:
    return Standing(*(getattr(grade, name) for name in Standing.__struct_fields__))


def _disclosed(attempt: OwnAttempt) -> dict[str, Any]:
    report = attempt.outline.report(asked_language()) if attempt.outline else None
    whole = report if attempt.result else None
    return {
        "answer": attempt.answer,
        "submitted_at": attempt.submitted_at,
        "verdict": attempt.status,
        "score": attempt.score,
        "mistake": whole and whole["mistake"],
        "message": report["message"] if report else "",
        "poles": whole["poles"] if whole else [],
        "parts": report["parts"] if report and attempt.status in GRADED else [],
        "uses_attempt": attempt.uses_attempt,
        "late": attempt.late,
    }


def _plain(value: Any) -> Any:
    """Exact numbers as floats. A pole is already a pair."""
    if isinstance(value, Mapping):
        return {key: _plain(each) for key, each in value.items()}
    if isinstance(value, np.ndarray | list | tuple):
        return [_plain(each) for each in value]
    return value if value is None or isinstance(value, str | bool) else float(value)
