"""The instructor's pages: a course's links, the scores on their way, and who is who."""

from flask import render_template, request, url_for
from flask.typing import ResponseReturnValue

from grader.errors import Refused
from grader.language import Message
from grader.lti import linking, roles, roster, status
from grader.storage.models.people import Member, Role
from grader.web.lti.area import blueprint
from grader.web.shared.access import course_role
from grader.web.shared.context import database, flash
from grader.web.shared.forms import see, status_for, typed

_PAGE = "/c/<code>/teach/platform"
_LINK = f"{_PAGE}/<int:link_id>"


@blueprint.get(_PAGE, endpoint="course")
@course_role(Role.INSTRUCTOR)
def overview(member: Member) -> str:
    found = status.overview(database(), member.course, request.args.get("page", 1, type=int))
    return render_template(
        "lti/course.html", course=member.course, found=found, fault_of=Message.from_json
    )


@blueprint.route(f"{_PAGE}/students", methods=["GET", "POST"])
@course_role(Role.INSTRUCTOR)
def students(member: Member) -> ResponseReturnValue:
    error = None
    if request.method == "POST":
        try:
            roster.choose_places(database(), member.course, _choices())
        except Refused as refusal:
            error = refusal
        else:
            flash(Message("Saved who is who."))
            return see(request.full_path)
    search, number = request.args.get("q", ""), request.args.get("page", 1, type=int)
    found = status.pairings(database(), member.course, search, number)
    context = {"course": member.course, "found": found, "search": search, "error": error}
    return render_template("lti/students.html", **context), status_for(error)


@blueprint.post(f"{_PAGE}/retry")
@course_role(Role.INSTRUCTOR)
def retry(member: Member) -> ResponseReturnValue:
    status.retry(database(), member.course, everything=bool(typed("everything")))
    return _back(member, Message("The scores are being sent. Reload this page in a moment."))


@blueprint.post(f"{_LINK}/sync")
@course_role(Role.INSTRUCTOR)
def sync(member: Member, link_id: int) -> ResponseReturnValue:
    linking.ask_for_sync(database(), member.course_id, link_id)
    return _back(member, Message("The class list is being fetched. Reload this page in a moment."))


@blueprint.post(f"{_LINK}/zeros")
@course_role(Role.INSTRUCTOR)
def zeros(member: Member, link_id: int) -> ResponseReturnValue:
    linking.set_zeros(database(), member.course, link_id, bool(typed("zeros")))
    return _back(member, Message("Saved. The platform's gradebook will follow in a moment."))


@blueprint.post(f"{_LINK}/earlier")
@course_role(Role.INSTRUCTOR)
def send_earlier(member: Member, link_id: int) -> ResponseReturnValue:
    linking.send_earlier(database(), member.course, link_id)
    return _back(member, Message("The scores are being sent. Reload this page in a moment."))


@blueprint.post(f"{_PAGE}/readmit")
@course_role(Role.INSTRUCTOR)
def readmit(member: Member) -> ResponseReturnValue:
    roles.forget_removal(database(), member.course, request.form.get("removal", 0, type=int))
    return _back(member, Message("They can come in from the platform again, as an assistant."))


@blueprint.post(f"{_LINK}/unlink")
@course_role(Role.INSTRUCTOR)
def unlink(member: Member, link_id: int) -> ResponseReturnValue:
    link = linking.unlink(database(), member.course, link_id)
    return _back(member, Message("{title} is no longer linked.", title=link.title))


def _back(member: Member, news: Message) -> ResponseReturnValue:
    flash(news)
    return see(url_for("lti.course", code=member.course.code))


def _choices() -> roster.Choices:
    form = request.form
    typed_ids = {key: typed(f"place-{key}").strip() for key in form.getlist("user", type=int)}
    new = set(form.getlist("new", type=int))  # ticking it overrules a suggested id
    return roster.Choices(
        {key: text for key, text in typed_ids.items() if text and key not in new},
        new,
        set(form.getlist("trust", type=int)),
    )
