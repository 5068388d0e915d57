"""Other ways to sit a problem: under a time limit, from a program, or as a trial by staff."""

from flask import render_template, request, url_for
from flask.typing import ResponseReturnValue

from grader.course.attempts import student_view, timed, trial
from grader.errors import Refused
from grader.storage.models.people import STAFF, Member, Role
from grader.web.shared.access import course_role
from grader.web.shared.context import database, language, public_url
from grader.web.shared.forms import see, typed
from grader.web.student import answer_form
from grader.web.student.area import PROBLEM, blueprint, problem_url
from grader.web.student.arrival import arrived_at, outwaits_locks


@blueprint.post("/<slug>/start")
@course_role(Role.STUDENT)
def start(member: Member, slug: str) -> ResponseReturnValue:
    timed.start(database(), member, slug)
    return see(url_for(".problem_set", code=member.course.code, slug=slug))


@blueprint.post(f"{PROBLEM}/draft")
@outwaits_locks
@course_role(Role.STUDENT)
def draft(member: Member, slug: str, number: int) -> ResponseReturnValue:
    try:
        return {"seconds": keep_draft(member, slug, number, request.form)}
    except Refused as refusal:
        return {"error": refusal.message.render(language())}


def keep_draft(member: Member, slug: str, number: int, form: answer_form.Form) -> float:
    """Gives the seconds that are left, which extra time may have changed."""
    if member.is_staff:
        return 0
    db = database()
    texts = answer_form.posted_parts(
        student_view.opened_problem(db, member, slug, number).fields, form
    )
    place = (form.get("step"), form.get("version", type=int))
    return timed.save_draft(db, member, slug, number, texts, arrived_at(), *place).total_seconds()


@blueprint.get(f"{PROBLEM}/program")
@course_role(Role.STUDENT)
def program(member: Member, slug: str, number: int) -> str:
    own = student_view.own_problem(database(), member, slug, number)
    address = public_url("api.own_problem", code=member.course.code, slug=slug, number=number)
    # A quote in a set's name would end the string that the address stands in.
    address = address.replace("'", "%27")
    return render_template("student/program.html", course=member.course, own=own, address=address)


@blueprint.post(f"{PROBLEM}/trial")
@course_role(*STAFF)
def change_trial(member: Member, slug: str, number: int) -> ResponseReturnValue:
    trial.change_trial(database(), member, slug, number, typed("action"))
    return see(problem_url(member, slug, number))
