"""Scores for staff, from the whole course down to one attempt, with overrides and extensions."""

from flask import Blueprint, render_template, request
from flask.typing import ResponseReturnValue

from grader.course.grades import overrides
from grader.course.grades.gradebook import (
    Group,
    Order,
    course_book,
    needs_a_look,
    set_book,
    student_work,
    whole_book,
)
from grader.course.grades.scoring import is_late
from grader.course.local_time import wall_text
from grader.course.sets import extensions
from grader.errors import Refused
from grader.exercises import solve
from grader.language import Message
from grader.sheets.files.writer import Format
from grader.sheets.grades.whole_course import gradebook_file
from grader.storage.models.people import STAFF, Member
from grader.web.sets.area import go
from grader.web.shared import forms
from grader.web.shared.access import course_role
from grader.web.shared.context import database, flash
from grader.web.shared.figures import feedback_figure, solution_figure

blueprint = Blueprint("gradebook", __name__, url_prefix="/c/<code>/teach")
blueprint.add_app_template_global(is_late)
blueprint.add_app_template_global(needs_a_look)

_STUDENT = "/sets/<slug>/students/<int:member_id>"
_PROBLEM = f"{_STUDENT}/<int:number>"


@blueprint.get("/gradebook")
@course_role(*STAFF)
def course(member: Member) -> ResponseReturnValue:
    book = course_book(database(), member.course, forms.search(), forms.page_number())
    return render_template("gradebook/course.html", member=member, book=book)


@blueprint.get("/gradebook/download")
@course_role(*STAFF)
def download(member: Member) -> ResponseReturnValue:
    format = forms.choice("format", Format.XLSX)
    data = gradebook_file(whole_book(database(), member.course), format)
    return forms.download(data, f"{member.course.code}-gradebook{format.suffix}", format.media_type)


@blueprint.get("/sets/<slug>/scores")
@course_role(*STAFF)
def scores(member: Member, slug: str) -> ResponseReturnValue:
    group, order = forms.choice("show", Group.ALL), forms.choice("order", Order.NAME)
    book = set_book(
        database(), member.course, slug, forms.search(), group, order, forms.page_number()
    )
    return render_template(
        "gradebook/scores.html", member=member, view=book.view, book=book, group=group, order=order
    )


@blueprint.get(_STUDENT)
@course_role(*STAFF)
def student(member: Member, slug: str, member_id: int) -> ResponseReturnValue:
    return _student_page(member, slug, member_id)


@blueprint.post(f"{_STUDENT}/items/<int:item_id>/override")
@course_role(*STAFF)
def override(member: Member, slug: str, member_id: int, item_id: int) -> ResponseReturnValue:
    lifted = request.form.get("action") == "lift"
    try:
        points = None if lifted else forms.number("points")
        reason = request.form.get("reason", "")
        overrides.override(database(), member, slug, member_id, item_id, points, reason)
    except Refused as error:
        return _student_page(member, slug, member_id, error, item_id), 400
    flash(Message("The automatic score stands again.") if lifted else Message("The score was set."))
    return go(".student", member, slug=slug, member_id=member_id)


@blueprint.post(f"{_STUDENT}/extension")
@course_role(*STAFF)
def extension(member: Member, slug: str, member_id: int) -> ResponseReturnValue:
    db, course = database(), member.course
    if request.form.get("action") == "end":
        extensions.end_extension(db, course, slug, member_id)
        flash(Message("The extension was removed."))
        return go(".student", member, slug=slug, member_id=member_id)
    if request.form.get("action") == "restart":
        extensions.forget_start(db, course, slug, member_id)
        flash(Message("They can start the set again, with their whole time."))
        return go(".student", member, slug=slug, member_id=member_id)
    try:
        due_at = forms.instant("due_at", course.time_zone, None)
        extra = (forms.whole(name) or 0 for name in ("extra_attempts", "extra_minutes"))
        extensions.extend(db, course, slug, member_id, due_at, *extra)
    except Refused as error:
        return _student_page(member, slug, member_id, error), 400
    flash(Message("The extension was saved. Answers already sent are credited by it too."))
    return go(".student", member, slug=slug, member_id=member_id)


@blueprint.get(f"{_PROBLEM}/attempts/<int:position>")
@course_role(*STAFF)
def attempt(
    member: Member, slug: str, member_id: int, number: int, position: int
) -> ResponseReturnValue:
    work = student_work(database(), member.course, slug, member_id)
    record = work.problem(number).attempt(position)
    return render_template(
        "gradebook/attempt.html",
        member=member,
        work=work,
        own=work.problem(number),
        attempt=record,
        position=position,
    )


@blueprint.get(f"{_PROBLEM}/attempts/<int:position>/<name>.svg")
@course_role(*STAFF)
def attempt_plot(
    member: Member, slug: str, member_id: int, number: int, position: int, name: str
) -> ResponseReturnValue:
    own = student_work(database(), member.course, slug, member_id).problem(number)
    record = own.attempt(position)
    return feedback_figure(own.problem_of(record), own.result_of(record), name)


@blueprint.get(f"{_PROBLEM}/solution")
@course_role(*STAFF)
def solution(member: Member, slug: str, member_id: int, number: int) -> ResponseReturnValue:
    work = student_work(database(), member.course, slug, member_id)
    own = work.problem(number)
    return render_template(
        "gradebook/solution.html", member=member, work=work, own=own, solution=solve(own.problem)
    )


@blueprint.get(f"{_PROBLEM}/solution/<name>.svg")
@course_role(*STAFF)
def solution_plot(
    member: Member, slug: str, member_id: int, number: int, name: str
) -> ResponseReturnValue:
    own = student_work(database(), member.course, slug, member_id).problem(number)
    return solution_figure(own.problem, name)


def _student_page(
    member: Member,
    slug: str,
    member_id: int,
    error: Refused | None = None,
    item_id: int | None = None,
) -> str:
    """`error` is from the override form of `item_id`, or without one from the extension's."""
    work = student_work(database(), member.course, slug, member_id)
    granted = work.extension
    extension_form = {
        "due_at": wall_text(granted.due_at if granted else None, member.course.time_zone),
        "extra_attempts": forms.shown(granted.extra_attempts or None if granted else None),
        "extra_minutes": forms.shown(granted.extra_minutes or None if granted else None),
    }
    return render_template(
        "gradebook/student.html",
        member=member,
        work=work,
        error=error,
        failed_item=item_id,
        extension_form=request.form if error and item_id is None else extension_form,
    )
