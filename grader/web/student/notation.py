"""The manual's page on typing an answer, served here because a campus may be offline."""

from flask import Blueprint, render_template

from grader.bundled import NOTATION_PAGES
from grader.typesetting.markup.markdown import parse
from grader.web.shared.context import language

blueprint = Blueprint("notation", __name__)


@blueprint.get("/help/typing")
def page() -> str:
    title, _, text = NOTATION_PAGES[language()].read_text(encoding="utf-8").partition("\n")
    return render_template(
        "student/notation.html", title=title.removeprefix("# "), text=parse(text).document
    )
