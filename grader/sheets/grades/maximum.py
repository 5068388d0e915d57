"""The most points that a column of a gradebook export can hold, where the export says so."""

import re
from collections.abc import Sequence

from grader.language import Message
from grader.sheets.cells import Row, SheetError
from grader.sheets.files.table import Table
from grader.sheets.headers import (
    Heading,
    columns_headed,
    heading,
    identity_columns,
    is_from_canvas,
    plain,
)
from grader.sheets.rosters.matching import is_points_row
from grader.short_text import excerpt

_NUMBER = r"(\d(?:[\d.,'’]|\s(?=\d{3}))*)"
_UNIT = r"(?:points?|pts?|marks?|puntos?|ptos?)\.?"
_UP_TO = r"(?:out of|sobre|m[aá]x\w*\.?(?: points| pts)?:?|/)"
_BLACKBOARD = re.compile(rf"\[[^\]\d]*{_NUMBER}[^\]]*\]\s*\|\d+$")
_IN_HEADER = (
    _BLACKBOARD,
    re.compile(rf"<[^<>]*?(?:MaxPoints|Puntos ?m[aá]x\w*\.?):\s*{_NUMBER}", re.I),  # Brightspace
    re.compile(rf"\[{_NUMBER}\]$"),  # Sakai
    re.compile(rf"[(\[]\s*{_NUMBER}\s*{_UNIT}\s*[)\]]$", re.I),
    re.compile(rf"[(\[]\s*{_UP_TO}\s*{_NUMBER}\s*(?:{_UNIT})?\s*[)\]]$", re.I),
    # Not "Lab 1/2" or "Lab 2025/26".
    re.compile(rf"(?:(?<![\d\s])/| /(?! )| out of | sobre ){_NUMBER}$", re.I),
)
_GROUPED = re.compile(r"([1-9]\d{0,2}([.,\s'’])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d+))?")
_TWO_READINGS = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")


def without_maximum(title: str) -> str:
    for form in _IN_HEADER[2:]:
        title = form.sub("", title)
    return title.strip()


def maximum_column(header: Sequence[str], column: int) -> int | None:
    """Gradescope's "Lab 1 - Max Points", or the "Maximum Grade" of a file about one assignment."""
    name = plain(header[column])
    for index, title in enumerate(map(plain, header)):
        if title.startswith(f"{name} ") and heading(title[len(name) :]) is Heading.MAXIMUM:
            return index
    general = columns_headed(header, Heading.MAXIMUM)
    # Beside several assignments, it is the maximum of their total.
    is_the_grade = heading(header[column]) in (Heading.GRADE, Heading.RESULT)
    return general[0] if len(general) == 1 and (is_the_grade or general == [column + 1]) else None


def stated_maximum(table: Table, rows: Sequence[Row], column: int) -> float | None:
    title = table.header[column][-300:]
    if (beside := maximum_column(table.header, column)) is not None:
        # Moodle shows as many decimals as it is set to, and never groups thousands.
        cells = {row.cells[beside].strip() for row in rows} - {"", "-"}
        stated = [(cell, "") for cell in sorted(cells)]
    elif points := _in_points_row(table.header, rows, column):
        stated = [(points, "?")]
    else:
        found = [(match[1], form) for form in _IN_HEADER if (match := form.search(title))]
        stated = [(text, ".," if form is _BLACKBOARD else "?") for text, form in found[:1]]
    if table.dialect and table.dialect.separator == ",":
        stated = [(text, marks.replace("?", ",?")) for text, marks in stated]
    maxima = {_points(text, marks) for text, marks in stated}
    if None in maxima or len(maxima) > 1:
        raise SheetError(
            Message(
                "The points of {column} are “{text}”, which is not a plain number. Give "
                "the maximum grade.",
                column=table.label(column),
                text=excerpt("; ".join(text for text, _ in stated)),
            )
        )
    return next(iter(maxima), None) or None


def _in_points_row(header: Sequence[str], rows: Sequence[Row], column: int) -> str:
    found = [row for row in rows if is_points_row(row.cells)]
    if not found and is_from_canvas(header):
        # In any language, it is the row at the top that has a number and is nobody's.
        ids = identity_columns(header) + columns_headed(header, Heading.BARE_ID)
        nobodys = [row for row in rows[:2] if not any(row.cells[i].strip() for i in ids)]
        found = [row for row in nobodys if read_number(row.cells[column].strip())]
    return found[0].cells[column].strip() if found else ""


def _points(text: str, thousands: str) -> float | None:
    """`thousands` has the marks that make 1,000 a thousand, and "?" if others are in doubt."""
    if _TWO_READINGS.fullmatch(text) and text[-4] not in thousands:
        return None if "?" in thousands else float(text.replace(",", "."))
    return read_number(text)


def read_number(text: str) -> float | None:
    """As any locale writes it."""
    if grouped := _GROUPED.fullmatch(text):
        return float(f"{grouped[1].replace(grouped[2], '')}.{grouped[3] or 0}")
    return float(text.replace(",", ".")) if re.fullmatch(r"-?\d+(?:[.,]\d+)?", text) else None
