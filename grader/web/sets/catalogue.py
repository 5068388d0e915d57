"""A course's sets: listing, starting, renaming and discarding them."""

from contextlib import suppress
from dataclasses import replace

from flask import render_template, request
from flask.typing import ResponseReturnValue

from grader.bank import SetFile, load_set, parse_set, ready_sets
from grader.bank.library import READY_COURSE
from grader.course.by_hand.queries import count_open
from grader.course.grades.class_grades import refuse_lowering
from grader.course.sets import building
from grader.course.sets.correcting import NeedsRemedy
from grader.course.sets.creating import create_draft
from grader.course.sets.files import rules_under, update_set
from grader.course.sets.summaries import course_view, set_view
from grader.errors import Refused
from grader.exercises import ProblemError
from grader.language import Message, plural
from grader.limits import MAX_SET_FILE_BYTES
from grader.storage.models.people import STAFF, Member, Role
from grader.web.sets.area import blueprint, chosen_remedy, go
from grader.web.shared.access import course_role
from grader.web.shared.context import database, flash, language, settings
from grader.web.shared.guards import accepts_upload


@blueprint.get("/sets")
@course_role(*STAFF)
def index(member: Member) -> ResponseReturnValue:
    view = course_view(database(), member.course_id)
    queries = count_open(database(), member.course_id)
    return render_template("sets/index.html", member=member, view=view, queries=queries)


@blueprint.route("/new-set", methods=["GET", "POST"])
@accepts_upload
@course_role(Role.INSTRUCTOR)
def new(member: Member) -> ResponseReturnValue:
    error = None
    if request.method == "POST":
        try:
            if request.form.get("start") == "course":
                return _add_ready_course(member)
            made = create_draft(database(), member.course, _starting_point())
        except (Refused, ProblemError) as refusal:
            error = Refused(refusal.message, getattr(refusal, "field", "file"))
        else:
            flash(Message("“{title}” is a draft. Students cannot see it yet.", title=made.title))
            return go(".problems", member, slug=made.slug)
    page = render_template("sets/new.html", member=member, ready=_ready(), error=error)
    return page, 400 if error else 200


def _add_ready_course(member: Member) -> ResponseReturnValue:
    for name, set_file in _ready().items():
        if name.startswith(READY_COURSE):
            create_draft(database(), member.course, set_file)
    flash(Message("The ready course was added. Its sets are drafts, to be edited and published."))
    return go(".index", member)


@blueprint.route("/sets/<slug>/manage", methods=["GET", "POST"])
@accepts_upload
@course_role(Role.INSTRUCTOR)
def manage(member: Member, slug: str) -> ResponseReturnValue:
    error = None
    if request.method == "POST":
        try:
            return _manage(member, slug)
        except NeedsRemedy as refusal:
            error = Refused(
                plural(
                    "This file changes the numbers or steps of {count} student. Choose what to do "
                    "about that, and upload it again.",
                    "This file changes the numbers or steps of {count} students. Choose what to do "
                    "about that, and upload it again.",
                    len(refusal.change.affected),
                ),
                "remedy",
            )
        except (Refused, ProblemError) as refusal:
            error = Refused(refusal.message, getattr(refusal, "field", "file"))
    view = set_view(database(), member.course, slug)
    page = render_template("sets/manage.html", member=member, view=view, error=error)
    return page, 400 if error else 200


def _manage(member: Member, slug: str) -> ResponseReturnValue:
    db, course, action = database(), member.course, request.form.get("action")
    if action == "delete":
        building.delete_set(db, course, slug, request.form.get("confirmation", ""))
        flash(Message("The set was deleted."))
        return go(".index", member)
    if action == "replace":
        set_file = replace(_uploaded(), slug=slug)
        refuse_lowering(db, course, slug, rules_under(db, course, set_file))
        update_set(db, course, set_file, choice=chosen_remedy(member))
        flash(Message("The set now matches the file."))
    elif action == "recall":
        building.recall_set(db, course, slug)
        flash(Message("The set is a draft again. Everyone will get new problems."))
    else:
        building.rename_set(db, course, slug, request.form.get("title", ""))
        flash(Message("The title was changed."))
    return go(".problems", member, slug=slug)


def _starting_point() -> SetFile:
    start = request.form.get("start")
    if start == "file":
        return _uploaded()
    if start == "ready":
        chosen = _ready().get(request.form.get("ready", ""))
        if chosen is None:
            raise Refused(Message("That ready set is no longer there. Choose another."))
        return chosen
    title = request.form.get("title", "")
    return SetFile(title, title, ())


def _uploaded() -> SetFile:
    file = request.files.get("file")
    if file is None or not file.filename:
        raise Refused(Message("Choose the set's TOML file first."), "file")
    try:
        data = file.read(MAX_SET_FILE_BYTES + 1)
        return parse_set(data, file.filename, settings().problem_folders, language())
    except ProblemError as error:
        raise Refused(error.message, "file") from None


def _ready() -> dict[str, SetFile]:
    """A file that does not load is left out, as in the lists of plants."""
    folders, found = settings().problem_folders, {}
    for name, path in ready_sets(folders).items():
        with suppress(ProblemError):
            found[name] = load_set(path, folders, language())
    return found
