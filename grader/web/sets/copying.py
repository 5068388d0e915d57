"""Copying a set, within its course or into another that the instructor teaches."""

from flask import render_template, request, url_for
from flask.typing import ResponseReturnValue

from grader.course.copying import copy_set
from grader.course.courses import places_of
from grader.course.sets.summaries import set_view
from grader.errors import Refused
from grader.language import Message
from grader.storage.models.people import Course, Member, Role
from grader.web.sets.area import blueprint
from grader.web.shared.access import course_role, current_visitor
from grader.web.shared.context import database, flash
from grader.web.shared.forms import see, status_for, typed
from grader.web.shared.next_term import start_of, typed_shift


@blueprint.route("/sets/<slug>/copy", methods=["GET", "POST"])
@course_role(Role.INSTRUCTOR)
def copy(member: Member, slug: str) -> ResponseReturnValue:
    db, course, error = database(), member.course, None
    view, start, taught = set_view(db, course, slug), start_of(course, slug), _taught()
    if request.method == "POST":
        try:
            if (target := taught.get(typed("target"))) is None:
                raise Refused(Message("Choose one of the courses that you teach."), "target")
            made = copy_set(db, course, slug, target, typed("title"), typed_shift(start))
        except Refused as refusal:
            error = refusal
        else:
            flash(Message("“{title}” is a draft. Students cannot see it yet.", title=made.title))
            return see(url_for(".problems", code=target.code, slug=made.slug))
    targets = [(code, f"{each.title} ({code})") for code, each in taught.items()]
    shown = {"member": member, "view": view, "start": start, "targets": targets, "error": error}
    return render_template("sets/copy.html", **shown), status_for(error)


def _taught() -> dict[str, Course]:
    who = current_visitor()
    return {
        place.course.code: place.course
        for place in places_of(database(), who.user)
        if place.is_instructor
        and not place.course.archived_at
        and who.only_course_id in (None, place.course_id)
    }
