"""The blueprint that a student's pages share. Staff open the same pages to try a set."""

from flask import Blueprint, request, url_for

from grader.limits import MAX_ATTACHMENT_BYTES
from grader.storage.models.people import Member
from grader.web.student import parts
from grader.web.student.arrival import note_arrival

PROBLEM = "/<slug>/<int:number>"

blueprint = Blueprint("student", __name__, url_prefix="/c/<code>/sets")
blueprint.before_request(note_arrival)
blueprint.add_app_template_global(MAX_ATTACHMENT_BYTES // 1_000_000, "attachment_megabytes")  # type: ignore[arg-type]
for helper in parts.HELPERS:
    blueprint.add_app_template_global(helper)


def problem_url(member: Member, slug: str, number: int, **query: str | int) -> str:
    return url_for(".problem", code=member.course.code, slug=slug, number=number, **query)  # type: ignore[arg-type]


@blueprint.app_template_global()
def own_file_url(name: str) -> str:
    """With no name, where a file is sent."""
    here = request.view_args or {}
    place = {key: here[key] for key in ("code", "slug", "number")}
    return (
        url_for("student.attachment", file=name, **place)
        if name
        else url_for("student.upload", **place)
    )
