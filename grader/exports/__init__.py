"""A set away from the screen: handouts, the instructor's key and the answer sheet."""

from collections.abc import Sequence

from grader.exports.handout import Handout
from grader.exports.html import html
from grader.exports.latex import latex
from grader.exports.records import answer_sheet, json_document

__all__ = ["Handout", "answer_sheet", "export"]

_WRITERS = {"html": html, "latex": latex, "json": json_document}


def export(title: str, handouts: Sequence[Handout], format: str, key: bool, language: str) -> bytes:
    """The handouts, or with `key` their answers, as "html", "latex" or "json"."""
    return _WRITERS[format](title, handouts, key, language).encode(errors="replace")
