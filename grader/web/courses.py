"""The start page, a new course, and a course's settings."""

from flask import Blueprint, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from grader.course import archive, copying, courses, privacy
from grader.errors import Forbidden, Refused
from grader.language import Message
from grader.storage.models.people import Member, Rights, Role
from grader.web.shared import context
from grader.web.shared.access import course_role, current_user, signed_in, visitor
from grader.web.shared.context import course_url, database, flash
from grader.web.shared.forms import see, status_for, typed
from grader.web.shared.next_term import start_of, typed_term

blueprint = Blueprint("courses", __name__)


@blueprint.get("/")
def home() -> ResponseReturnValue:
    found = visitor()
    if found is None:
        return redirect(url_for("demo.enter" if context.settings().demo else "accounts.sign_in"))
    places = [
        place
        for place in courses.places_of(database(), found.user)
        if found.only_course_id in (None, place.course_id)
    ]
    may_create = found.user.rights is not Rights.MEMBER and not found.limited
    if len(places) == 1 and not may_create:
        return redirect(course_url(places[0]))
    return render_template("courses/home.html", places=places, may_create=may_create, who=found)


@blueprint.get("/c/<code>/", strict_slashes=False)
@course_role()
def front(member: Member) -> ResponseReturnValue:
    """The one address that serves a course's staff and students alike."""
    return redirect(course_url(member))


@blueprint.route("/courses/new", methods=["GET", "POST"])
@signed_in
def create() -> ResponseReturnValue:
    user, error = current_user(), None
    if user.rights is Rights.MEMBER:
        raise Forbidden(Message("Your account cannot create courses. Ask an administrator."))
    if request.method == "POST":
        try:
            course = courses.create_course(
                database(), typed("code"), typed("title"), typed("time_zone"), user
            )
        except Refused as refusal:
            error = refusal
        else:
            flash(Message("The course is ready. Add its students, then build a set."))
            return see(url_for("people.index", code=course.code))
    page = render_template("courses/create.html", zones=_zones(), error=error)
    return page, status_for(error)


@blueprint.route("/c/<code>/teach/settings", methods=["GET", "POST"])
@course_role(Role.INSTRUCTOR)
def settings(member: Member) -> ResponseReturnValue:
    if request.method != "POST":
        return _settings_page(member)
    try:
        courses.update_course(database(), member.course, typed("title"), typed("time_zone"))
    except Refused as refusal:
        return _settings_page(member, refusal)
    flash(Message("The course's settings are saved."))
    return see(url_for("courses.settings", code=member.course.code))


@blueprint.post("/c/<code>/teach/settings/joining")
@course_role(Role.INSTRUCTOR)
def joining(member: Member) -> ResponseReturnValue:
    if courses.set_joining(database(), member.course, typed("allow") == "yes"):
        flash(Message("Students can join with the code below. Any earlier code no longer works."))
    else:
        flash(Message("Students can no longer join by code."))
    return see(url_for("courses.settings", code=member.course.code))


@blueprint.route("/c/<code>/teach/settings/copy", methods=["GET", "POST"])
@course_role(Role.INSTRUCTOR)
def copy(member: Member) -> ResponseReturnValue:
    user, start, error = current_user(), start_of(member.course), None
    if request.method == "POST":
        try:
            made = copying.copy_course(database(), member.course, typed_term(user, start), user)
        except Refused as refusal:
            error = refusal
        else:
            flash(Message("This is the copy. Check each set's dates when you publish it."))
            return see(url_for("sets.index", code=made.code))
    page = render_template("courses/copy.html", course=member.course, start=start, error=error)
    return page, status_for(error)


@blueprint.post("/c/<code>/teach/settings/archive")
@course_role(Role.INSTRUCTOR)
def archiving(member: Member) -> ResponseReturnValue:
    archived = typed("archived") == "yes"
    archive.set_archived(database(), member.course, archived)
    if not archived:
        flash(Message("The course is open again."))
    return see(url_for("courses.settings", code=member.course.code))


@blueprint.post("/c/<code>/teach/settings/erase")
@course_role(Role.INSTRUCTOR)
def erase(member: Member) -> ResponseReturnValue:
    try:
        privacy.erase_course(database(), member.course, typed("confirmation"))
    except Refused as refusal:
        return _settings_page(member, refusal)
    flash(Message("{course} and all its work are erased.", course=member.course.title))
    return see(url_for("courses.home"))


def _settings_page(member: Member, error: Refused | None = None) -> ResponseReturnValue:
    zones = _zones()
    page = render_template("courses/settings.html", course=member.course, zones=zones, error=error)
    return page, status_for(error)


def _zones() -> list[tuple[str, str]]:
    return [(zone, zone.replace("_", " ")) for zone in courses.time_zones()]
