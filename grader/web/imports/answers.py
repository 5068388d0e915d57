"""Upload a file of answers, see what it would do, store it, and withdraw it."""

from typing import Any

from flask import request, url_for
from flask.typing import ResponseReturnValue

from grader.course.attempts import import_history
from grader.course.attempts.import_target import load_target
from grader.course.attempts.uploads import find_upload
from grader.errors import Refused
from grader.language import UserError
from grader.sheets.answers.batch import Batch, Choices
from grader.sheets.answers.parts import is_blank
from grader.sheets.answers.report import Report
from grader.sheets.answers.roles import IGNORED, Role, possible_roles
from grader.sheets.answers.times import DateOrder
from grader.sheets.cells import SheetError
from grader.sheets.files.reader import open_table
from grader.sheets.files.table import Table
from grader.sheets.files.writer import Format, table_bytes
from grader.short_text import excerpt
from grader.storage.models.people import STAFF, Member
from grader.web.imports.area import blueprint, hold_file, page
from grader.web.shared.access import course_role
from grader.web.shared.context import database, flash, language
from grader.web.shared.forms import download, see, typed
from grader.web.shared.guards import accepts_upload

_LISTED = 500  # troubled rows; the results hold them all
_MOST_OPTIONS = 10_000  # in all of a page's lists together


@blueprint.get("/imports")
@course_role(*STAFF)
def index(member: Member, slug: str) -> ResponseReturnValue:
    return _index(member, slug)


@blueprint.post("/imports")
@accepts_upload
@course_role(*STAFF)
def upload(member: Member, slug: str) -> ResponseReturnValue:
    try:
        token = hold_file(member, slug)
    except (SheetError, Refused) as error:
        return _index(member, slug, error)
    return see(url_for(".review", code=member.course.code, slug=slug, token=token))


@blueprint.route("/imports/uploads/<token>", methods=["GET", "POST"])
@course_role(*STAFF)
def review(member: Member, slug: str, token: str) -> ResponseReturnValue:
    """The preview. Posted to, it applies the choices made, stores the file or gives its results."""
    db = database()
    held = find_upload(db, member, slug, token)
    storing = typed("action") == "store"
    try:
        target = load_target(db, member.course, slug)
        table = open_table(held.content, sheet=request.args.get("sheet"))
        choices = _choices(table)
        batch = Batch(table, target, choices)
        report = None
        if not batch.questions:
            report = batch.grade(db, held.file_name, member.label, dry_run=not storing)
    except (SheetError, Refused) as error:
        return _index(member, slug, error)
    if report and typed("format") in list(Format):
        return _results(report, slug, Format(typed("format")))
    return page(
        "review",
        member,
        slug,
        file_name=held.file_name,
        action=url_for(".review", **request.view_args or {}, sheet=request.args.get("sheet")),
        batch=batch,
        choices=choices,
        columns=_columns(batch, possible_roles(target.examples)),
        settled=_settled(batch, choices),
        report=report,
        stored=storing and report is not None,
        listed=_LISTED,
        excerpt=excerpt,
    )


@blueprint.route("/imports/<int:import_id>/withdraw", methods=["GET", "POST"])
@course_role(*STAFF)
def withdraw(member: Member, slug: str, import_id: int) -> ResponseReturnValue:
    if request.method != "POST":
        summary = import_history.find_import(database(), member.course, import_id, slug)
        return page("withdraw", member, slug, summary=summary)
    flash(import_history.withdraw(database(), member.course, import_id, slug))
    return see(url_for(".index", code=member.course.code, slug=slug))


def _index(member: Member, slug: str, error: UserError | None = None) -> ResponseReturnValue:
    history = import_history.list_imports(database(), member.course, slug)
    return page("index", member, slug, error, history=history)


def _choices(table: Table) -> Choices:
    """A form that was posted settles every column, so that what is stored is what was shown."""
    places = range(len(table.header)) if request.method == "POST" else ()
    return Choices(
        columns={f"#{i + 1}": typed(f"column-{i + 1}") or str(IGNORED) for i in places},
        dates=DateOrder(typed("dates")) if typed("dates") in list(DateOrder) else None,
        keep_earlier=bool(typed("add")),
    )


def _settled(batch: Batch, choices: Choices) -> dict[str, str]:
    roles = enumerate(batch.layout.roles, start=1)
    fields = {f"column-{place}": str(role) for place, role in roles if role != IGNORED}
    return fields | {"dates": choices.dates or "", "add": "1" if choices.keep_earlier else ""}


def _columns(batch: Batch, roles: list[Role]) -> list[dict[str, Any]]:
    layout = batch.layout
    if len(roles) * len(layout.roles) > _MOST_OPTIONS:
        roles = [role for role in roles if not role.part]
    options = {str(role): role.label.render(language()) for role in roles}
    columns = []
    for index, role in enumerate(layout.roles):
        filled = (row.cells[index] for row in batch.rows if not is_blank(row.cells[index]))
        columns.append(
            {
                "label": layout.table.label(index),
                "example": excerpt(next(filled, ""), 40),
                "role": str(role),
                "options": (options | {str(role): role.label.render(language())}).items(),
            }
        )
    return columns


def _results(report: Report, slug: str, format: Format) -> ResponseReturnValue:
    content = table_bytes(report.header, report.rows(language()), format)
    return download(content, f"{slug}-results{format.suffix}", format.media_type)
