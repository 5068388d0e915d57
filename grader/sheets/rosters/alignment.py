"""A roster's cells tried against their headers, so that a shifted row enrols no wrong id."""

import re
from collections.abc import Mapping, Sequence

from grader.language import Message
from grader.sheets.cells import Row, SheetError, on_line
from grader.sheets.files.table import Table
from grader.short_text import excerpt

_SAMPLE = 300
_SCORE = r"(?:100|[1-9]?\d)(?:[.,]\d{1,2})?%?"
_ADDRESS = re.compile(r"[^@\s]+@[^@\s]+")
_NAME = re.compile(r"[^\d@]*[^\W\d][^\d@]*")
_FITS = {
    # Not a score, and not a name, which has capitals or spaces and no digit.
    "student": re.compile(rf"(?!{_SCORE}$)(?:\S*[\d@]\S*|[#a-z._-]+)"),
    "email": _ADDRESS,
    "name": _NAME,
    "first-name": _NAME,
    "last-name": _NAME,
}


def check_alignment(table: Table, rows: Sequence[Row], roles: Mapping[str, Sequence[int]]) -> None:
    """`roles` are those guessed from the headers. What the instructor said is not doubted."""
    columns = {role: found[0] for role, found in roles.items() if found}

    def mostly(pattern: re.Pattern[str], index: int) -> bool:
        within = 0 <= index < len(table.header)
        cells = [cell for row in rows[:_SAMPLE] if within and (cell := row.cells[index].strip())]
        return 2 * sum(bool(pattern.fullmatch(cell[:300])) for cell in cells) > len(cells)

    def fitting(shift: int) -> set[str]:
        return {r for r, i in columns.items() if r in _FITS and mostly(_FITS[r], i + shift)}

    fits = fitting(0)
    for shift in (-1, 1, -2, 2):
        shifted = fitting(shift)
        if len(shifted) > max(len(fits), 1) and (gained := shifted - fits - {"name"}):
            raise misplaced(table, rows[0], columns[min(gained)])
    ids, last = columns.get("student"), len(table.header) - 1
    if ids is not None and mostly(re.compile(r"\d{1,3}[.,]\d{1,2}%?"), ids):
        raise misplaced(table, rows[0], ids)
    never_addresses = [
        index
        for role, index in columns.items()
        if role not in ("student", "email") and "email" in fits and not mostly(_ADDRESS, index)
    ]
    ends_filled = 2 * sum(bool(row.cells[last].strip()) for row in rows) >= len(rows)
    has_long_ids = ids and any(_FITS["student"].fullmatch(r.cells[ids].strip()[:300]) for r in rows)
    for row in rows:
        for index in never_addresses:
            if "@" in row.cells[index] and "@" not in row.cells[columns["email"]]:
                raise misplaced(table, row, index)
        is_short = ends_filled and not row.cells[last].strip()
        if ids and has_long_ids and is_short and re.fullmatch(_SCORE, row.cells[ids].strip()):
            raise misplaced(table, row, ids)


def misplaced(table: Table, row: Row, index: int) -> SheetError:
    message = Message(
        "The cells do not line up with the headers: “{text}” is under {column}. Give each row "
        "one cell for each header, or say what that column holds.",
        text=excerpt(row.cells[index]),
        column=table.label(index),
    )
    return SheetError(on_line(row.line, message))
