"""The list of sets, a set, a problem with its form and feedback, and its solution."""

from contextlib import suppress
from typing import Any

from flask import Response, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from grader.course.attempts import searching, student_view, submitting, timed
from grader.course.attempts.disclosure import OwnAttempt
from grader.course.by_hand import queries
from grader.course.sets.terms import GRADED, Phase
from grader.errors import Refused
from grader.exercises import Verdict, solve
from grader.storage.models.people import Member, Role
from grader.web.shared import figures
from grader.web.shared.access import course_role
from grader.web.shared.context import course_url, database
from grader.web.shared.guards import accepts_upload
from grader.web.shared.unsent import keeps_typing
from grader.web.student import answer_form
from grader.web.student.area import PROBLEM, blueprint, problem_url
from grader.web.student.arrival import arrival_stamp, arrived_at, outwaits_locks
from grader.web.student.by_hand import take_files
from grader.web.student.search import search_page
from grader.web.student.sitting import keep_draft

_STATUS = {submitting.Blocked: 409, submitting.TooFast: 429}


@blueprint.get("")
@course_role()
def sets(member: Member) -> ResponseReturnValue:
    if member.is_staff:
        return redirect(course_url(member), 303)
    own = student_view.own_sets(database(), member)
    return render_template("student/sets.html", course=member.course, sets=own)


@blueprint.get("/<slug>")
@course_role()
def problem_set(member: Member, slug: str) -> str:
    own, problems = student_view.own_set(database(), member, slug)
    if own.terms.started_at and own.phase is Phase.CLOSED:
        timed.hand_in(database(), Member.id == member.id)
        own, problems = student_view.own_set(database(), member, slug)
    return render_template("student/set.html", course=member.course, set=own, problems=problems)


@blueprint.get(PROBLEM)
@course_role()
def problem(member: Member, slug: str, number: int) -> ResponseReturnValue:
    try:
        own = student_view.own_problem(database(), member, slug, number)
    except student_view.NotStarted:
        return redirect(url_for(".problem_set", code=member.course.code, slug=slug), 303)
    if own.unsent and own.set.phase is Phase.CLOSED:
        timed.hand_in(database(), Member.id == member.id)
        own = student_view.own_problem(database(), member, slug, number)
    position = request.args.get("answer", len(own.attempts), type=int)
    shown = own.attempt(position) if position else None
    return _problem_page(member, own, shown, resent="resent" in request.args)


@blueprint.post(PROBLEM)
@accepts_upload
@keeps_typing(answer_form.posted_text, arrival_stamp)
@outwaits_locks
@course_role()
def submit(member: Member, slug: str, number: int) -> ResponseReturnValue:
    form = request.form.copy()
    answer_form.remember_entry(form)
    step, version = form.get("step"), form.get("version", type=int)
    try:
        take_files(member, slug, number, form)
        if "preview" in form:
            with suppress(Refused):  # which is how it is saved without scripts
                keep_draft(member, slug, number, form)
            return _form_again(member, slug, number, form, None)
        sent = (answer_form.posted_answer(form), arrived_at(), step)
        receipt = submitting.submit(database(), member, slug, number, *sent, version=version)
    except Refused as refusal:
        return _form_again(member, slug, number, form, refusal), _STATUS.get(type(refusal), 400)
    page = problem_url(member, slug, number)
    # After a lone step the browser keeps the anchor that the form was sent to, which is that step.
    return redirect(page + "?resent" * receipt.resent + "#result" * (step is None), 303)


@blueprint.post(f"{PROBLEM}/preview")
@course_role()
def preview(member: Member, slug: str, number: int) -> str:
    asked = student_view.opened_problem(database(), member, slug, number)
    previews = answer_form.previews(asked.fields, request.form, asked)
    return render_template("student/preview.html", previews=previews)


@blueprint.route(f"{PROBLEM}/mistake", methods=["GET", "POST"])
@keeps_typing(answer_form.posted_text)
@course_role()
def search(member: Member, slug: str, number: int) -> str:
    return _search_page(member, slug, number)


@blueprint.post(f"{PROBLEM}/mistake/begin")
@course_role()
def begin_search(member: Member, slug: str, number: int) -> ResponseReturnValue:
    agreed = request.form.get("cost", -1.0, type=float)
    try:
        searching.begin_search(database(), member, slug, number, agreed)
    except Refused as refusal:
        return _search_page(member, slug, number, refusal), 409
    page = url_for(".search", code=member.course.code, slug=slug, number=number)
    return redirect(f"{page}#your-answer", 303)


@blueprint.get(f"{PROBLEM}/answers/<int:position>/<name>.svg")
@course_role()
def feedback_figure(member: Member, slug: str, number: int, position: int, name: str) -> Response:
    own = student_view.own_problem(database(), member, slug, number)
    shown = own.attempt(position)
    return figures.feedback_figure(shown.problem, shown.result, name)


@blueprint.get(f"{PROBLEM}/solution")
@course_role()
def solution(member: Member, slug: str, number: int) -> str:
    own = student_view.released_problem(database(), member, slug, number)
    return render_template(
        "student/solution.html", course=member.course, own=own, solution=solve(own.problem)
    )


@blueprint.get(f"{PROBLEM}/solution/<name>.svg")
@course_role()
def solution_figure(member: Member, slug: str, number: int, name: str) -> Response:
    own = student_view.released_problem(database(), member, slug, number)
    return figures.solution_figure(own.problem, name)


@blueprint.post(f"{PROBLEM}/answers/<int:position>/query")
@keeps_typing(lambda form: form.get("query", ""))
@course_role(Role.STUDENT)
def query(member: Member, slug: str, number: int, position: int) -> ResponseReturnValue:
    db = database()
    try:
        if "withdraw" in request.form:
            queries.withdraw(db, member, slug, number, position)
        else:
            queries.ask(db, member, slug, number, position, request.form.get("query", ""))
    except Refused as refusal:
        own = student_view.own_problem(db, member, slug, number)
        return _problem_page(member, own, own.attempt(position), query_error=refusal), 400
    return redirect(problem_url(member, slug, number, answer=position, _anchor="result"), 303)


def _form_again(
    member: Member, slug: str, number: int, form: answer_form.Form, refusal: Refused | None
) -> str:
    """The page with what was just typed, and either why it was refused or how it reads."""
    own = student_view.own_problem(database(), member, slug, number)
    problem = own.problem
    return _problem_page(
        member,
        own,
        own.attempts[-1] if own.attempts else None,
        values=form.to_dict(),
        typed=answer_form.posted_text(form),
        error=refusal,
        previews={} if refusal else answer_form.previews(problem.fields, form, problem),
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
    if (asked := request.values.get("step", own.unsent and own.unsent.step)) in available:
        return asked
    parts = shown.outline.parts if shown and shown.outline else ()
    done = {n for n, part in zip(names, parts, strict=False) if part.verdict is Verdict.CORRECT}
    start = names.index(shown.step) if shown and shown.step in names else 0
    in_turn = (name for name in names[start:] + names[:start] if name not in done)
    return next((name for name in in_turn if name in available), None)


def _drafted(own: student_view.OwnProblem, sent: OwnAttempt | None) -> str:
    before = answer_form.parts_of(own.problem, sent.answer) if sent else {}
    return own.problem.compose(before | (own.unsent.texts if own.unsent else {}))


def _problem_page(
    member: Member, own: student_view.OwnProblem, shown: OwnAttempt | None, **context: object
) -> str:
    # An answer to an earlier version has its own card, and fills no box.
    current = shown if shown and not shown.earlier else None
    marked = current.outline.parts if current and current.outline else ()
    steps = zip(own.problem.steps, marked, strict=False)
    right = [
        step.box for step, part in steps if part.verdict is Verdict.CORRECT and len(marked) > 1
    ]
    answered = answer_form.filled_with(own.problem, current.answer if current else "", right)
    values = answered
    if own.unsent and "answer" not in request.args:
        values = answered | answer_form.filled_with(own.problem, _drafted(own, current))
    context = {"values": values, "answered": answered, "shown": shown, "marked": current} | context
    if own.open_steps is not None:
        # A step that could not be judged leaves the marks of the others standing.
        earlier = own.attempts[: shown.position if shown else 0]
        judged = [each.outline for each in earlier if each.status in GRADED and not each.earlier]
        context |= {
            "current": _current_step(own, current),
            "so_far": judged[-1] if judged else None,
        }
        if "step" in request.form:
            context["values"] = answered | context["values"]  # type: ignore[operator]
    return render_template("student/problem.html", course=member.course, own=own, **context)
