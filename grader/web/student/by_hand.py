"""The files of a student's written steps."""

from flask import Response, request
from flask.typing import ResponseReturnValue

from grader.course.attempts import student_view
from grader.course.by_hand import attachments
from grader.errors import Refused
from grader.limits import MAX_ATTACHMENT_BYTES
from grader.storage.models.people import Member
from grader.typesetting.images import media_type
from grader.web.shared.access import course_role
from grader.web.shared.context import database, language
from grader.web.shared.guards import accepts_upload
from grader.web.shared.uploaded import serve_uploaded
from grader.web.student.answer_form import Form
from grader.web.student.area import PROBLEM, blueprint, own_file_url
from grader.web.student.arrival import arrived_at


def take_files(member: Member, slug: str, number: int, form: Form) -> None:
    """Stores each `upload-BOX` that came with the request, and names it in the form."""
    for key, file in request.files.items():
        if key.startswith("upload-") and file.filename:
            box = key.removeprefix("upload-")
            file.seek(0)  # a busy database has the view run again
            sent = (file.read(MAX_ATTACHMENT_BYTES + 1), file.filename, arrived_at())
            try:
                form[f"file-{box}"] = attachments.attach(database(), member, slug, number, *sent)
            except Refused as refusal:
                refusal.field = box
                raise


@blueprint.post(f"{PROBLEM}/files")
@accepts_upload
@course_role()
def upload(member: Member, slug: str, number: int) -> ResponseReturnValue:
    """For the form's script, which sends a file as soon as it is chosen."""
    student_view.own_problem(database(), member, slug, number)
    form = Form()
    try:
        take_files(member, slug, number, form)
    except Refused as refusal:
        return {"error": refusal.message.render(language())}
    return next(({"name": name, "address": own_file_url(name)} for name in form.values()), {})


@blueprint.get(f"{PROBLEM}/files/<file>")
@course_role()
def attachment(member: Member, slug: str, number: int, file: str) -> Response:
    data = attachments.attachment(database(), member.course_id, slug, number, member.id, file)
    return serve_uploaded(data, media_type(file))
