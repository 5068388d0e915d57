"""One person: their details, their way in, and their data."""

from flask import render_template
from flask.typing import ResponseReturnValue

from grader.course import privacy
from grader.course.people import invitations, members
from grader.course.people.members import reset_member
from grader.errors import Refused
from grader.language import Message
from grader.storage.models.people import STAFF, Member, Purpose, Role
from grader.web.people.area import blueprint, index_url, person_url, typed_staff_role, typed_student
from grader.web.shared.access import course_role, current_visitor
from grader.web.shared.context import database, flash
from grader.web.shared.forms import download, see, status_for, typed
from grader.web.shared.link_page import link_page


@blueprint.get("/<int:member_id>")
@course_role(*STAFF)
def show(member: Member, member_id: int) -> ResponseReturnValue:
    return _page(member, member_id)


@blueprint.post("/<int:member_id>")
@course_role(Role.INSTRUCTOR)
def edit(member: Member, member_id: int) -> ResponseReturnValue:
    try:
        members.edit_student(database(), member.course, member_id, typed_student())
    except Refused as refusal:
        return _page(member, member_id, refusal)
    flash(Message("The details are saved."))
    return see(person_url(member, member_id))


@blueprint.post("/<int:member_id>/staff")
@course_role(Role.INSTRUCTOR)
def edit_staff(member: Member, member_id: int) -> ResponseReturnValue:
    try:
        members.edit_staff(
            database(), member, member_id, typed_staff_role(), typed("name"), typed("email")
        )
    except Refused as refusal:
        return _page(member, member_id, refusal)
    flash(Message("The details are saved."))
    return see(person_url(member, member_id))


@blueprint.post("/<int:member_id>/invitation")
@course_role(*STAFF)
def invite(member: Member, member_id: int) -> ResponseReturnValue:
    person, token = invitations.invite_again(database(), member, member_id)
    return link_page(Purpose.INVITATION, token, person.label, person_url(member, member_id))


@blueprint.post("/<int:member_id>/reset")
@course_role(*STAFF)
def reset(member: Member, member_id: int) -> ResponseReturnValue:
    as_admin = current_visitor().is_admin
    person, token = reset_member(database(), member, member_id, as_admin)
    return link_page(Purpose.RESET, token, person.label, person_url(member, member_id))


@blueprint.post("/<int:member_id>/unlink")
@course_role(Role.INSTRUCTOR)
def unlink(member: Member, member_id: int) -> ResponseReturnValue:
    person = members.unlink_account(database(), member.course, member_id)
    flash(Message("No account holds the place of {name} now. Invite them.", name=person.label))
    return see(person_url(member, member_id))


@blueprint.post("/<int:member_id>/active")
@course_role(Role.INSTRUCTOR)
def set_active(member: Member, member_id: int) -> ResponseReturnValue:
    person = members.set_active(database(), member.course, member_id, typed("active") == "yes")
    if person.active:
        flash(Message("{name} is back in the course.", name=person.label))
    else:
        flash(Message("{name} is deactivated. Their work is kept.", name=person.label))
    return see(person_url(member, member_id))


@blueprint.post("/<int:member_id>/remove")
@course_role(Role.INSTRUCTOR)
def remove(member: Member, member_id: int) -> ResponseReturnValue:
    person = members.remove_staff(database(), member, member_id)
    flash(Message("{name} is no longer on the staff.", name=person.label))
    return see(index_url(member))


@blueprint.get("/<int:member_id>/data.json")
@course_role(Role.INSTRUCTOR)
def export(member: Member, member_id: int) -> ResponseReturnValue:
    person, data = privacy.export_student(database(), member.course, member_id)
    return download(data, f"{member.course.code}-{person.student_id}.json")


@blueprint.post("/<int:member_id>/erase")
@course_role(Role.INSTRUCTOR)
def erase(member: Member, member_id: int) -> ResponseReturnValue:
    try:
        privacy.erase_student(database(), member.course, member_id, typed("confirmation"))
    except Refused as refusal:
        return _page(member, member_id, refusal)
    flash(Message("The student and all their work are erased."))
    return see(index_url(member))


def _page(member: Member, member_id: int, error: Refused | None = None) -> ResponseReturnValue:
    person, user = members.person(database(), member.course, member_id)
    page = render_template(
        "people/person.html",
        member=member,
        person=person,
        user=user,
        may_let_in=member.is_instructor or not person.is_staff,
        error=error,
    )
    return page, status_for(error)
