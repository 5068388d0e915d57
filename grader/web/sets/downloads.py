"""Handouts, keys, answer sheets and the set's own file."""

from collections.abc import Sequence
from io import BytesIO
from zipfile import ZIP_DEFLATED, ZipFile

from flask import render_template, request
from flask.typing import ResponseReturnValue

from grader import exports
from grader.bank import dump_set
from grader.course.sets import publishing
from grader.course.sets.files import as_file, bank_secret
from grader.course.sets.finding import handouts
from grader.course.sets.summaries import set_view
from grader.errors import NotFound, Refused
from grader.exports.moodle import DEFAULT_VARIANTS, question_bank
from grader.language import LANGUAGES, Message, UserError
from grader.sheets.files.writer import Format, table_bytes
from grader.storage.models.people import STAFF, Member, Role
from grader.typesetting.images import CleanImage
from grader.web.sets.area import blueprint, go
from grader.web.shared.access import course_role
from grader.web.shared.context import database, flash, language
from grader.web.shared.forms import download, is_blank, whole

_SUFFIXES = {"html": ".html", "latex": ".tex", "json": ".json"}


@blueprint.get("/sets/<slug>/downloads")
@course_role(*STAFF)
def downloads(member: Member, slug: str) -> ResponseReturnValue:
    return _page(member, slug)


@blueprint.get("/sets/<slug>/moodle")
@course_role(*STAFF)
def moodle(member: Member, slug: str) -> ResponseReturnValue:
    db, course, chosen = database(), member.course, request.args.get("language", "")
    set_file, secret = as_file(db, course, slug), bank_secret(db, course, slug)
    try:
        variants = DEFAULT_VARIANTS if is_blank("variants") else whole("variants") or 0
        bank = question_bank(
            set_file, secret, variants, chosen if chosen in LANGUAGES else language()
        )
    except UserError as error:
        return _page(member, slug, error=Refused(error.message, "variants")), 400
    if bank.notes and "rest" not in request.args:
        return _page(member, slug, left_out=bank.notes)
    return download(bank.xml, f"{slug}-moodle.xml", "application/xml")


def _page(member: Member, slug: str, **outcome: object) -> str:
    view = set_view(database(), member.course, slug)
    return render_template(
        "sets/downloads.html", member=member, view=view, variants=DEFAULT_VARIANTS, **outcome
    )


@blueprint.post("/sets/<slug>/draw")
@course_role(Role.INSTRUCTOR)
def draw(member: Member, slug: str) -> ResponseReturnValue:
    publishing.draw_for_paper(database(), member.course, slug)
    flash(Message("Every student has their own problems. The set is still hidden from them."))
    return go(".downloads", member, slug=slug)


@blueprint.get("/sets/<slug>/handouts")
@course_role(*STAFF)
def handout(member: Member, slug: str) -> ResponseReturnValue:
    form, key = request.args.get("format", "html"), bool(request.args.get("key"))
    if form not in (*_SUFFIXES, *Format):
        raise NotFound
    chosen = request.args.get("language", "")
    student = request.args.get("student", type=int)
    if student is not None and not 0 < student < 2**31:
        raise NotFound
    title, sheets = handouts(database(), member.course, slug, student)
    stem = f"{slug}-{sheets[0].student_id}" if student else slug
    if form in _SUFFIXES:
        data = exports.export(
            title, sheets, form, key, chosen if chosen in LANGUAGES else language()
        )
        stem += "-key" if key else "-handouts"
        if form == "latex" and sheets[0].pictures:
            return download(_zipped(f"{slug}.tex", data, sheets[0].pictures), f"{stem}.zip")
        return download(data, stem + _SUFFIXES[form])
    rows, table = exports.answer_sheet(sheets, key), Format(form)
    data = table_bytes([str(name) for name in next(rows)], rows, table)
    return download(data, f"{stem}-{'key' if key else 'answers'}{table.suffix}", table.media_type)


@blueprint.get("/sets/<slug>/toml")
@course_role(*STAFF)
def toml(member: Member, slug: str) -> ResponseReturnValue:
    text = dump_set(as_file(database(), member.course, slug))
    return download(text.encode(), f"{slug}.toml", "application/toml")


def _zipped(name: str, text: bytes, pictures: Sequence[CleanImage]) -> bytes:
    with ZipFile(packed := BytesIO(), "w", ZIP_DEFLATED) as archive:
        archive.writestr(name, text)
        for picture in pictures:
            archive.writestr(picture.name, picture.data)
    return packed.getvalue()
