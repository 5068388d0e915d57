"""The blueprint, and what its views share."""

from flask import Blueprint, abort, url_for

from grader.course.people.roster import RosterEntry
from grader.storage.models.people import STAFF, Member, Role
from grader.web.shared.forms import typed

blueprint = Blueprint("people", __name__, url_prefix="/c/<code>/teach/people")


def index_url(member: Member) -> str:
    return url_for("people.index", code=member.course.code)


def person_url(member: Member, member_id: int) -> str:
    return url_for("people.show", code=member.course.code, member_id=member_id)


def typed_student() -> RosterEntry:
    return RosterEntry(typed("student_id"), typed("name"), typed("email"), typed("section"))


def typed_staff_role() -> Role:
    if typed("role") not in STAFF:
        abort(400)
    return Role(typed("role"))
