"""What the pages for answers and for grades have in common."""

from typing import Any

from flask import Blueprint, render_template, request

from grader.course.attempts.uploads import hold_upload
from grader.course.sets.summaries import set_view
from grader.errors import Refused
from grader.language import Message, UserError
from grader.limits import MAX_UPLOAD_BYTES
from grader.sheets.files.reader import open_table
from grader.storage.models.people import Member
from grader.web.shared.context import database

blueprint = Blueprint("imports", __name__, url_prefix="/c/<code>/teach/sets/<slug>")


def hold_file(member: Member, slug: str) -> str:
    """The token of the request's file, once it is known to be a table."""
    file = request.files.get("file")
    if file is None or not file.filename:
        raise Refused(Message("Choose a file first."), "file")
    content = file.read()
    open_table(content)
    return hold_upload(database(), member, slug, file.filename, content)


def page(
    name: str, member: Member, slug: str, error: UserError | None = None, **values: Any
) -> tuple[str, int]:
    text = render_template(
        f"imports/{name}.html",
        member=member,
        view=set_view(database(), member.course, slug),
        here={"code": member.course.code, "slug": slug},
        error=error,
        most_megabytes=MAX_UPLOAD_BYTES // 1_000_000,
        **values,
    )
    return text, 400 if error else 200
