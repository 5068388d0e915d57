"""The list of people, their invitations, and adding one student or colleague."""

from flask import abort, render_template, request
from flask.typing import ResponseReturnValue

from grader.course.people import invitations, joining, members
from grader.errors import Refused
from grader.language import Message, plural
from grader.sheets.files.writer import Format, table_bytes
from grader.storage.models.people import STAFF, Member, Purpose, Role
from grader.web.people.area import blueprint, index_url, person_url, typed_staff_role, typed_student
from grader.web.shared.access import course_role
from grader.web.shared.context import database, flash, site_url
from grader.web.shared.forms import download, see, status_for, typed
from grader.web.shared.link_page import link_page


@blueprint.get("")
@course_role(*STAFF)
def index(member: Member) -> ResponseReturnValue:
    search = request.args.get("q", "")[:100]
    found = members.directory(database(), member.course, search, request.args.get("page", 1, int))
    return render_template("people/index.html", member=member, found=found, search=search)


@blueprint.post("/invitations")
@course_role(Role.INSTRUCTOR)
def invitation_list(member: Member) -> ResponseReturnValue:
    if typed("format") not in list(Format):
        abort(400)
    kind = Format(typed("format"))
    rows = invitations.invitation_list(database(), member.course, site_url(), member)
    name = f"{member.course.code}-invitations{kind.suffix}"
    return download(table_bytes(invitations.LIST_HEADER, rows, kind), name, kind.media_type)


@blueprint.route("/joined", methods=["GET", "POST"])
@course_role(Role.INSTRUCTOR)
def confirm_ids(member: Member) -> ResponseReturnValue:
    if request.method == "POST":
        count = joining.confirm_ids(database(), member.course, request.form.getlist("member", int))
        flash(plural("{count} id is confirmed.", "{count} ids are confirmed.", count))
        return see(index_url(member))
    claims = joining.open_claims(database(), member.course)
    return render_template("people/confirm_ids.html", member=member, claims=claims)


@blueprint.route("/new-student", methods=["GET", "POST"])
@course_role(Role.INSTRUCTOR)
def add_student(member: Member) -> ResponseReturnValue:
    error = None
    if request.method == "POST":
        try:
            added = members.add_student(database(), member.course, typed_student())
        except Refused as refusal:
            error = refusal
        else:
            flash(Message("{name} is enrolled. Now make their invitation.", name=added.label))
            return see(person_url(member, added.id))
    return render_template("people/add_student.html", member=member, error=error), status_for(error)


@blueprint.route("/new-staff", methods=["GET", "POST"])
@course_role(Role.INSTRUCTOR)
def add_staff(member: Member) -> ResponseReturnValue:
    error = None
    if request.method == "POST":
        try:
            added, token = invitations.invite_staff(
                database(), member.course, typed_staff_role(), typed("name"), typed("email"), member
            )
        except Refused as refusal:
            error = refusal
        else:
            return link_page(Purpose.INVITATION, token, added.label, index_url(member))
    return render_template("people/add_staff.html", member=member, error=error), status_for(error)
