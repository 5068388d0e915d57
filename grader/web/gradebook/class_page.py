"""The class page of a set, and what to reteach."""

from flask import Blueprint, render_template, request
from flask.typing import ResponseReturnValue

from grader.course.grades.class_page import STUCK_AFTER, class_report
from grader.course.grades.lookalikes import MOST_CHECKED
from grader.course.grades.reteaching import reteaching
from grader.course.paging import page_of
from grader.storage.models.people import STAFF, Member
from grader.web.shared import forms
from grader.web.shared.access import course_role
from grader.web.shared.context import database

blueprint = Blueprint("class_page", __name__, url_prefix="/c/<code>/teach")

_ROWS = 15


@blueprint.get("/sets/<slug>/class")
@course_role(*STAFF)
def report(member: Member, slug: str) -> ResponseReturnValue:
    compare = "fits" in request.args
    found = class_report(database(), member.course, slug, forms.search(), compare=compare)
    return render_template(
        "gradebook/class_page.html",
        member=member,
        view=found.view,
        report=found,
        stuck=page_of(found.stuck, forms.page_number("stuck"), _ROWS),
        lookalikes=page_of(found.lookalikes or [], forms.page_number("fits"), _ROWS),
        stuck_after=STUCK_AFTER,
        most_checked=MOST_CHECKED,
    )


@blueprint.get("/reteach")
@blueprint.get("/sets/<slug>/reteach")
@course_role(*STAFF)
def reteach(member: Member, slug: str | None = None) -> ResponseReturnValue:
    topic = request.args.get("topic", "")
    found = reteaching(database(), member.course, slug, topic, forms.page_number())
    return render_template("gradebook/reteach.html", member=member, found=found)
