"""A set's grades for a learning platform: its own export filled in, or a new file."""

from pathlib import PurePath

from flask import request, url_for
from flask.typing import ResponseReturnValue

from grader.course.attempts.uploads import find_upload
from grader.course.grades.class_grades import class_grades
from grader.errors import NotFound, Refused
from grader.language import UserError
from grader.sheets.cells import SheetError
from grader.sheets.files.reader import open_table
from grader.sheets.grades.filling import Gradebook
from grader.sheets.grades.new_file import Platform, Scale, Username, bad_maximum, platform_file
from grader.storage.models.people import STAFF, Member
from grader.web.imports.area import blueprint, hold_file, page
from grader.web.shared.access import course_role
from grader.web.shared.context import database
from grader.web.shared.forms import download, see
from grader.web.shared.guards import accepts_upload


@blueprint.get("/grades")
@course_role(*STAFF)
def grades(member: Member, slug: str) -> ResponseReturnValue:
    return _choose(member, slug)


@blueprint.get("/grades/new")
@course_role(*STAFF)
def new_file(member: Member, slug: str) -> ResponseReturnValue:
    platform, username = request.args.get("platform"), request.args.get("username", "id")
    if platform not in list(Platform) or username not in list(Username):
        return _choose(member, slug)
    scores, title = class_grades(database(), member.course, slug), request.args.get("title", "")
    try:
        file = platform_file(scores, Platform(platform), _scale(), title, Username(username))
    except SheetError as error:
        return _choose(member, slug, error)
    if "download" in request.args:
        return download(file.content, f"{slug}-{platform}.csv", "text/csv")
    return page("grade_file", member, slug, scores=scores, file=file)


@blueprint.post("/grades")
@accepts_upload
@course_role(*STAFF)
def upload_export(member: Member, slug: str) -> ResponseReturnValue:
    try:
        token = hold_file(member, slug)
    except (SheetError, Refused) as error:
        return _choose(member, slug, error)
    return see(url_for(".fill", code=member.course.code, slug=slug, token=token))


@blueprint.get("/grades/uploads/<token>")
@course_role(*STAFF)
def fill(member: Member, slug: str, token: str) -> ResponseReturnValue:
    held = find_upload(database(), member, slug, token)
    scores = class_grades(database(), member.course, slug)
    try:
        gradebook = Gradebook(open_table(held.content), scores)
    except SheetError as error:
        return _choose(member, slug, error)
    column = request.args.get("column", gradebook.suggested, type=int)
    if column is not None and column not in gradebook.columns:
        raise NotFound
    file, refusal = None, None
    try:
        file = None if column is None else gradebook.fill(column, _scale())
    except SheetError as error:
        refusal = error
    if file and "download" in request.args:
        name = PurePath(held.file_name)
        suffix = name.suffix if gradebook.table.dialect else ".csv"
        return download(file.content, f"{name.stem}-{slug}{suffix}", "text/csv")
    values = {"scores": scores, "file": file, "gradebook": gradebook, "column": column}
    return page("grade_file", member, slug, refusal, **values)


def _choose(member: Member, slug: str, error: UserError | None = None) -> ResponseReturnValue:
    return page("grades", member, slug, error)


def _scale() -> Scale:
    text = request.args.get("out_of", "").strip().replace(",", ".")
    try:
        return Scale(float(text) if text else None, "zeros" in request.args)
    except ValueError:
        raise bad_maximum() from None
