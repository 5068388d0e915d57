"""Uploading a roster: always a preview first, then the same file again to confirm it.

The file travels in the preview's own form, so no server has to remember it.
"""

import base64
from contextlib import suppress
from dataclasses import dataclass

from flask import abort, render_template, request
from flask.typing import ResponseReturnValue

from grader.course.people import roster
from grader.errors import Refused
from grader.language import Message, join, plural
from grader.limits import MAX_UPLOAD_BYTES
from grader.sheets.cells import SheetError
from grader.sheets.files.reader import open_table
from grader.sheets.rosters.class_list import read_roster
from grader.storage.models.people import Member, Role
from grader.web.people.area import blueprint, index_url
from grader.web.shared.access import course_role
from grader.web.shared.context import database, flash, language
from grader.web.shared.forms import see, typed
from grader.web.shared.guards import accepts_upload

_LARGEST_FILE = MAX_UPLOAD_BYTES // 2  # it must still fit once it is base64 in a form
_MOST_COLUMNS = 40


@dataclass(frozen=True, slots=True)
class Sheet:
    name: str
    data: bytes
    roles: dict[str, str]  # by column, written as "#3"

    @property
    def packed(self) -> str:
        return base64.urlsafe_b64encode(self.data).decode()

    def columns(self) -> dict[str, str]:
        """Labels for choosing roles, if the file is a table at all."""
        with suppress(SheetError):
            table = open_table(self.data)
            shown = range(min(len(table.header), _MOST_COLUMNS))
            return {f"#{index + 1}": table.label(index) for index in shown}
        return {}


@blueprint.route("/roster", methods=["GET", "POST"])
@accepts_upload
@course_role(Role.INSTRUCTOR)
def upload(member: Member) -> ResponseReturnValue:
    if request.method != "POST":
        return render_template("people/upload.html", member=member)
    sheet = None
    try:
        sheet = _sheet()
        read = read_roster(sheet.data, sheet.name, sheet.roles)
        if typed("confirm"):
            flash(_summary(roster.enrol(database(), member.course, read.entries)))
            return see(index_url(member))
        plan = roster.preview_enrolment(database(), member.course, read.entries)
    except (Refused, SheetError) as error:
        return render_template("people/upload.html", member=member, sheet=sheet, error=error), 400
    notes = [*read.notes, *plan.notes]
    return render_template(
        "people/preview.html", member=member, sheet=sheet, plan=plan, notes=notes
    )


def _sheet() -> Sheet:
    roles = {name: role for name, role in request.form.items() if name.startswith("#") and role}
    if file := request.files.get("file"):
        name, data = file.filename or "", file.read(_LARGEST_FILE + 1)
    elif typed("packed"):
        try:
            name, data = typed("file_name"), base64.urlsafe_b64decode(typed("packed"))
        except ValueError:
            abort(400)
    elif typed("pasted").strip():
        name, data = Message("Pasted list").render(language()), typed("pasted").encode()
    else:
        raise Refused(Message("Choose a file, or paste the list."), "file")
    if len(data) > _LARGEST_FILE:
        raise Refused(
            Message(
                "A roster may be up to {size} MB. Keep only its ids, names and addresses.",
                size=_LARGEST_FILE // 1_000_000,
            ),
            "file",
        )
    return Sheet(name[:100], data, roles)


def _summary(done: roster.Enrolment) -> Message:
    added = plural("{count} student added.", "{count} students added.", len(done.added))
    changed = plural("{count} student updated.", "{count} students updated.", len(done.changed))
    return join([added, changed] if done.changed else [added])
