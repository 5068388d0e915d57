"""The list of sets, a set, a problem with its form and feedback, and its solution."""

from typing import Any

from flask import Blueprint, Response, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from grader.course.attempts import searching, student_view, submitting
from grader.course.attempts.disclosure import OwnAttempt
from grader.course.sets.terms import GRADED
from grader.errors import Refused
from grader.exercises import Verdict, solve
from grader.storage.models.people import Member, Role
from grader.web.shared import figures
from grader.web.shared.access import course_role
from grader.web.shared.context import database
from grader.web.shared.unsent import keeps_typing
from grader.web.student import answer_form, parts
from grader.web.student.arrival import arrival_stamp, arrived_at, note_arrival, outwaits_locks
from grader.web.student.search import search_page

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
        step = form.get("step")
        receipt = submitting.submit(database(), member, slug, number, answer, arrived_at(), step)
    except Refused as refusal:
        return _form_again(member, slug, number, refusal), _STATUS.get(type(refusal), 400)
    page = url_for(".problem", code=member.course.code, slug=slug, number=number)
    # After a lone step the browser keeps the anchor that the form was sent to, which is that step.
    return redirect(page + "?resent" * receipt.resent + "#result" * (step is None), 303)


@blueprint.post(f"{_PROBLEM}/preview")
@course_role(Role.STUDENT)
def preview(member: Member, slug: str, number: int) -> str:
    asked = student_view.opened_problem(database(), member, slug, number)
    previews = answer_form.previews(asked.fields, request.form, asked)
    return render_template("student/preview.html", previews=previews)


@blueprint.route(f"{_PROBLEM}/mistake", methods=["GET", "POST"])
@keeps_typing(answer_form.posted_text)
@course_role(Role.STUDENT)
def search(member: Member, slug: str, number: int) -> str:
    return _search_page(member, slug, number)


@blueprint.post(f"{_PROBLEM}/mistake/begin")
@course_role(Role.STUDENT)
def begin_search(member: Member, slug: str, number: int) -> ResponseReturnValue:
    agreed = request.form.get("cost", -1.0, type=float)
    try:
        searching.begin_search(database(), member, slug, number, agreed)
    except Refused as refusal:
        return _search_page(member, slug, number, refusal), 409
    page = url_for(".search", code=member.course.code, slug=slug, number=number)
    return redirect(f"{page}#your-answer", 303)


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
        values=request.form.to_dict(),
        typed=answer_form.posted_text(request.form),
        error=refusal,
        previews={} if refusal else answer_form.previews(problem.fields, request.form, problem),
    )


def _search_page(member: Member, slug: str, number: int, refusal: Refused | None = None) -> str:
    own = student_view.own_problem(database(), member, slug, number)
    address: dict[str, Any] = {"code": member.course.code, "slug": slug, "number": number}
    context = {"address": address, "back": url_for(".problem", **address), "graded": True}
    if own.search_cost is not None:
        return search_page(own.problem, own.wrong_gains, **context)
    offer = {"cost": own.set.terms.search_cost, "refusal": refusal} if own.wrong_gains else {}
    return search_page(own.problem, {}, **context, **offer)


def _current_step(own: student_view.OwnProblem, shown: OwnAttempt | None) -> str | None:
    """The one asked for; else the first that needs an answer, from the one that was sent last."""
    available, names = own.open_steps or {}, [field.name for field in own.problem.fields]
    if (asked := request.values.get("step")) in available:
        return asked
    parts = shown.outline.parts if shown and shown.outline else ()
    done = {n for n, part in zip(names, parts, strict=False) if part.verdict is Verdict.CORRECT}
    start = names.index(shown.step) if shown and shown.step in names else 0
    in_turn = (name for name in names[start:] + names[:start] if name not in done)
    return next((name for name in in_turn if name in available), None)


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
    if own.open_steps is not None:
        # A step that could not be judged leaves the marks of the others standing.
        earlier = own.attempts[: shown.position if shown else 0]
        judged = [each.outline for each in earlier if each.status in GRADED]
        context |= {"current": _current_step(own, shown), "so_far": judged[-1] if judged else None}
        if "step" in request.form:
            context["values"] = answered | request.form.to_dict()
    return render_template("student/problem.html", course=member.course, own=own, **context)
