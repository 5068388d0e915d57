"""The list of sets, a set, a problem with its form and feedback, and its solution."""

from flask import Blueprint, Response, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from grader.course.attempts import student_view, submitting
from grader.course.attempts.disclosure import OwnAttempt
from grader.errors import Refused
from grader.exercises import Verdict, solve
from grader.storage.models.people import Member, Role
from grader.web.shared import figures
from grader.web.shared.access import course_role
from grader.web.shared.context import database
from grader.web.shared.unsent import keeps_typing
from grader.web.student import answer_form, parts
from grader.web.student.arrival import arrival_stamp, arrived_at, note_arrival, outwaits_locks

blueprint = Blueprint("student", __name__, url_prefix="/c/<code>/sets")
blueprint.before_request(note_arrival)
for helper in parts.HELPERS:
    blueprint.add_app_template_global(helper)

_PROBLEM = "/<slug>/<int:number>"
_STATUS = {submitting.Blocked: 409, submitting.TooFast: 429}


@blueprint.get("")
@course_role(Role.STUDENT)
def sets(member: Member) -> str:
    own = student_view.own_sets(database(), member)
    return render_template("student/sets.html", course=member.course, sets=own)


@blueprint.get("/<slug>")
@course_role(Role.STUDENT)
def problem_set(member: Member, slug: str) -> str:
    own, problems = student_view.own_set(database(), member, slug)
    return render_template("student/set.html", course=member.course, set=own, problems=problems)


@blueprint.get(_PROBLEM)
@course_role(Role.STUDENT)
def problem(member: Member, slug: str, number: int) -> str:
    own = student_view.own_problem(database(), member, slug, number)
    position = request.args.get("answer", len(own.attempts), type=int)
    shown = own.attempt(position) if position else None
    return _problem_page(member, own, shown, resent="resent" in request.args)


@blueprint.post(_PROBLEM)
@keeps_typing(answer_form.posted_text, arrival_stamp)
@outwaits_locks
@course_role(Role.STUDENT)
def submit(member: Member, slug: str, number: int) -> ResponseReturnValue:
    form = request.form
    answer_form.remember_entry(form)
    if "preview" in form:
        return _form_again(member, slug, number, None)
    try:
        answer = answer_form.posted_answer(form)
        receipt = submitting.submit(database(), member, slug, number, answer, arrived_at())
    except Refused as refusal:
        return _form_again(member, slug, number, refusal), _STATUS.get(type(refusal), 400)
    page = url_for(".problem", code=member.course.code, slug=slug, number=number)
    return redirect(page + ("?resent#result" if receipt.resent else "#result"), 303)


@blueprint.post(f"{_PROBLEM}/preview")
@course_role(Role.STUDENT)
def preview(member: Member, slug: str, number: int) -> str:
    asked = student_view.opened_problem(database(), member, slug, number)
    previews = answer_form.previews(asked.fields, request.form, asked)
    return render_template("student/preview.html", previews=previews)


@blueprint.get(f"{_PROBLEM}/answers/<int:position>/<name>.svg")
@course_role(Role.STUDENT)
def feedback_figure(member: Member, slug: str, number: int, position: int, name: str) -> Response:
    own = student_view.own_problem(database(), member, slug, number)
    return figures.feedback_figure(own.problem, own.attempt(position).result, name)


@blueprint.get(f"{_PROBLEM}/solution")
@course_role(Role.STUDENT)
def solution(member: Member, slug: str, number: int) -> str:
    own = student_view.released_problem(database(), member, slug, number)
    return render_template(
        "student/solution.html", course=member.course, own=own, solution=solve(own.problem)
    )


@blueprint.get(f"{_PROBLEM}/solution/<name>.svg")
@course_role(Role.STUDENT)
def solution_figure(member: Member, slug: str, number: int, name: str) -> Response:
    own = student_view.released_problem(database(), member, slug, number)
    return figures.solution_figure(own.problem, name)


def _form_again(member: Member, slug: str, number: int, refusal: Refused | None) -> str:
    """The page with what was just typed, and either why it was refused or how it reads."""
    own = student_view.own_problem(database(), member, slug, number)
    problem = own.problem
    return _problem_page(
        member,
        own,
        own.attempts[-1] if own.attempts else None,
        values=request.form,
        typed=answer_form.posted_text(request.form),
        error=refusal,
        previews={} if refusal else answer_form.previews(problem.fields, request.form, problem),
    )


def _problem_page(
    member: Member, own: student_view.OwnProblem, shown: OwnAttempt | None, **context: object
) -> str:
    marked = shown.outline.parts if shown and shown.outline else ()
    steps = zip(own.problem.steps, marked, strict=False)
    right = [
        step.box for step, part in steps if part.verdict is Verdict.CORRECT and len(marked) > 1
    ]
    answered = answer_form.filled_with(own.problem, shown.answer if shown else "", right)
    context = {"values": answered, "answered": answered, "shown": shown} | context
    return render_template("student/problem.html", course=member.course, own=own, **context)
