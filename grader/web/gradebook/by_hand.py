"""The queue of written steps, and students' queries."""

from flask import Blueprint, Response, render_template, request
from flask.typing import ResponseReturnValue

from grader.course.by_hand import attachments, marking, queries
from grader.course.grades.gradebook import student_work
from grader.course.paging import page_of
from grader.errors import Refused
from grader.language import Message
from grader.storage.models.people import STAFF, Member
from grader.typesetting.images import media_type
from grader.web.sets.area import go
from grader.web.shared import forms
from grader.web.shared.access import course_role
from grader.web.shared.context import database, flash
from grader.web.shared.uploaded import serve_uploaded

blueprint = Blueprint("by_hand", __name__, url_prefix="/c/<code>/teach")

_PROBLEM = "/sets/<slug>/students/<int:member_id>/<int:number>"


@blueprint.get("/sets/<slug>/marking")
@course_role(*STAFF)
def queue(member: Member, slug: str) -> str:
    found = marking.queue_of(database(), member.course, slug)
    return render_template(
        "by_hand/queue.html",
        member=member,
        view=found.view,
        queue=found,
        first=marking.first_for(database(), member, found),
        page=page_of(found.entries, forms.page_number()),
    )


@blueprint.route(f"{_PROBLEM}/written", methods=["GET", "POST"])
@course_role(*STAFF)
def written(member: Member, slug: str, member_id: int, number: int) -> ResponseReturnValue:
    db, error = database(), None
    place = (member.course, slug, member_id, number, request.args.get("step", ""))
    text = marking.marking_of(db, *place)
    if request.method == "POST":
        try:
            marking.mark(db, member, text, forms.typed("seen"), *_given(text))
        except Refused as refusal:
            error, text = refusal, marking.marking_of(db, *place)
    waiting = marking.queue_of(db, member.course, slug)
    after = waiting.after(number, text.writing.step, member_id)
    if request.method == "POST" and not error:
        if after is None:
            flash(Message("Everything that was waiting has been marked."))
            return go(".queue", member, slug=slug)
        theirs = {"member_id": after.student.id, "number": after.number}
        return go(".written", member, slug=slug, **theirs, step=after.writing.step)
    page = render_template(
        "by_hand/written.html",
        member=member,
        text=text,
        seen=marking.seal_of(text.writing),
        after=after,
        left=len(waiting.waiting),
        error=error,
    )
    return page, 409 if isinstance(error, marking.Collision) else forms.status_for(error)


def _given(text: marking.Marking) -> tuple[float, str]:
    """A comment's button carries its own score and words, since the list may have changed."""
    if "reuse" not in request.form:
        return forms.number("points"), forms.typed("comment")
    points, _, comment = forms.typed("reuse").partition(" ")
    return forms.decimal("points", points), comment


@blueprint.get(f"{_PROBLEM}/files/<file>")
@course_role(*STAFF)
def attachment(member: Member, slug: str, member_id: int, number: int, file: str) -> Response:
    data = attachments.attachment(database(), member.course_id, slug, number, member_id, file)
    return serve_uploaded(data, media_type(file))


@blueprint.get("/queries")
@course_role(*STAFF)
def query_list(member: Member) -> str:
    found = queries.queries_of(database(), member.course, forms.page_number())
    return render_template("by_hand/queries.html", member=member, found=found)


@blueprint.route("/queries/<int:query_id>", methods=["GET", "POST"])
@course_role(*STAFF)
def query(member: Member, query_id: int) -> ResponseReturnValue:
    db, error = database(), None
    if request.method == "POST":
        try:
            points = None if forms.is_blank("points") else forms.number("points")
            queries.reply(db, member, query_id, forms.typed("seen"), forms.typed("reply"), points)
        except Refused as refusal:
            error = refusal
        else:
            flash(Message("The student can now read your reply."))
            return go(".query_list", member)
    asked = queries.find_query(db, member.course, query_id)
    work = student_work(db, member.course, asked.problem_set.slug, asked.student.id)
    own = work.problem(asked.item.number)
    attempt = next(each for each in own.attempts if each.id == asked.query.attempt_id)
    page = render_template(
        "by_hand/query.html",
        member=member,
        asked=asked,
        work=work,
        own=own,
        attempt=attempt,
        error=error,
    )
    return page, forms.status_for(error)
