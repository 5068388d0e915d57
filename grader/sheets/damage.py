"""Cells that a spreadsheet has changed past recovery, and how to put them right."""

import re

from grader.language import Message
from grader.sheets.cells import DateCell
from grader.short_text import excerpt

_MONTH = "(?:jan|ene|feb|mar|apr|abr|may|jun|jul|aug|ago|sep|oct|nov|dec|dic)[a-z]{0,7}\\.?"
# What 1/2 or 3-4 is saved as once it has been taken for a date. Read as arithmetic, 01/02/2026
# would be a number, and a wrong one.
_DATE = re.compile(
    rf"\d{{1,2}}(?:[-/ ]|\. ?){_MONTH}(?:[-/ ]\d{{2,4}})?|{_MONTH}[-/ ]\d{{1,4}}"
    r"|(?:\d{1,2}([-/.])\d{1,2}\1(?:\d\d|\d{4})|\d{4}([-/])\d\d?\2\d\d?)(?:[ T][\d:]+)?",
    re.IGNORECASE,
)
_FORMULA_ERROR = re.compile(r"#[¿¡]?[A-ZÉÚ/0]{3,10}[?!]|#N/[AD]|#ERROR!|Err:\d{3}|#{4,}")
_ROUNDED_ID = re.compile(r"\d(?:[.,]\d+)?E\+\d+", re.IGNORECASE)


def damaged_answer(cell: str) -> Message | None:
    if len(cell) > 30 or cell[:1] == "[":
        return None
    text = cell.strip()
    if isinstance(cell, DateCell) or _DATE.fullmatch(text):
        return Message(
            "The spreadsheet turned this answer into the date “{text}”. Format the column as "
            "text and type the answer again, or put it in brackets: [1/2].",
            text=text,
        )
    if _FORMULA_ERROR.fullmatch(text):
        return Message(
            "The spreadsheet took this answer for a formula and left “{text}”. Format the column "
            "as text and type the answer again, or put it in brackets: [-1 2].",
            text=text,
        )
    return None


def damaged_id(cell: str) -> Message | None:
    if isinstance(cell, DateCell) or _ROUNDED_ID.fullmatch(cell.strip()):
        return Message(
            "The spreadsheet turned this id into “{text}”. Format the column as text and type "
            "the id again.",
            text=excerpt(cell),
        )
    return None
