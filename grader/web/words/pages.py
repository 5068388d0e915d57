"""A set's instructions, a course's pictures, and what the Markdown box's script asks for."""

from flask import Blueprint, render_template, request, url_for
from flask.typing import ResponseReturnValue

from grader.course import pictures
from grader.course.attempts.student_view import picture_for
from grader.course.sets.instructions import read_instructions, set_instructions
from grader.course.sets.summaries import set_view
from grader.errors import Refused
from grader.language import Message, plural
from grader.limits import MAX_STORY_CHARS
from grader.storage.models.people import Member, Role
from grader.typesetting.images import media_type
from grader.typesetting.words import Markdown, faults
from grader.web.shared.access import course_role
from grader.web.shared.context import database, flash, language
from grader.web.shared.forms import see, status_for, typed
from grader.web.shared.guards import accepts_upload
from grader.web.shared.uploaded import serve_uploaded
from grader.web.words import box

blueprint = Blueprint("words", __name__, url_prefix="/c/<code>")


@blueprint.get("/pictures/<picture>")
@course_role()
def picture(member: Member, picture: str) -> ResponseReturnValue:
    return serve_uploaded(picture_for(database(), member, picture), media_type(picture))


@blueprint.post("/teach/pictures/new")
@accepts_upload
@course_role(Role.INSTRUCTOR)
def upload(member: Member) -> ResponseReturnValue:
    try:
        return {"markdown": box.picture_line(member, request.files.get("picture"), typed("alt"))}
    except Refused as error:
        return {"error": error.message.render(language())}, 400


@blueprint.route("/teach/pictures", methods=["GET", "POST"])
@course_role(Role.INSTRUCTOR)
def gallery(member: Member) -> ResponseReturnValue:
    if request.method == "POST":
        count = pictures.remove_unused(database(), member.course, request.form.getlist("name"))
        flash(plural("{count} picture was removed.", "{count} pictures were removed.", count))
        return see(url_for(".gallery", code=member.course.code))
    held = pictures.pictures_of(database(), member.course)
    return render_template("words/pictures.html", member=member, pictures=held)


@blueprint.post("/teach/words/preview")
@course_role(Role.INSTRUCTOR)
def preview(member: Member) -> ResponseReturnValue:
    text = Markdown({language(): typed("text")[:MAX_STORY_CHARS]})
    return render_template("words/preview.html", text=text, faults=faults(text))


@blueprint.route("/teach/sets/<slug>/instructions", methods=["GET", "POST"])
@accepts_upload
@course_role(Role.INSTRUCTOR)
def instructions(member: Member, slug: str) -> ResponseReturnValue:
    problem_set, error = set_view(database(), member.course, slug).problem_set, None
    stored = problem_set.instructions
    form = box.fields("instructions", stored)
    if request.method == "POST":
        form = request.form.to_dict()
        try:
            box.take_pictures(member, form)
            set_instructions(
                database(), member.course, slug, box.read(form, "instructions", stored)
            )
        except Refused as refused:
            error = refused
        else:
            flash(Message("The instructions are saved."))
            return see(url_for(".instructions", code=member.course.code, slug=slug))
    text = read_instructions(stored)
    page = render_template(
        "words/instructions.html",
        member=member,
        set=problem_set,
        form=form,
        error=error,
        text=text,
        faults=faults(text),
    )
    return page, status_for(error)
