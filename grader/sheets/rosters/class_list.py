"""A class list, typed by hand or exported from a learning platform."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import islice

from grader.course.people.roster import RosterEntry
from grader.language import Message, plural
from grader.limits import MAX_ROSTER_STUDENTS
from grader.sheets.cells import (
    Row,
    SheetError,
    describe_columns,
    describe_unused,
    on_line,
    unknown_role,
)
from grader.sheets.damage import damaged_id
from grader.sheets.files.reader import open_table
from grader.sheets.files.table import Table
from grader.sheets.headers import Heading, columns_headed, heading, identity_columns, plain
from grader.sheets.rosters.alignment import check_alignment
from grader.sheets.rosters.matching import clean_id, is_platform_row
from grader.sheets.rosters.statuses import students_only, tells_status
from grader.sheets.vocabulary import TOTALS
from grader.short_text import excerpt

Roles = dict[str, list[int]]

_LABELS = {
    "student": Message("student id"),
    "email": Message("e-mail address"),
    "name": Message("full name"),
    "first-name": Message("first name"),
    "last-name": Message("last name"),
    "section": Message("section"),
    "status": Message("status or role"),
}
_MOST_NOTES = 20
_CONTROL_CODES = re.compile(r"\x1b\[[\d;]*m|[\0-\x1f]")


@dataclass(frozen=True)
class RosterFile:
    entries: list[RosterEntry]
    notes: list[Message]  # how the columns were understood, and rows worth a look


def read_roster(data: bytes, name: str, columns: Mapping[str, str] | None = None) -> RosterFile:
    """`columns` gives the role of any column, by header or letter, in place of the one guessed."""
    try:
        table = open_table(data)
        rows = _student_rows(table)
        chosen = table.chosen(columns or {})
        roles = _roles(table, rows, chosen)
        guessed = {role: [i for i in roles[role][:1] if i not in chosen] for role in roles}
        check_alignment(table, rows, guessed)
        rows, left_out = students_only(table, rows, roles["status"], partial(_who, roles))
        entries, remarks = _entries(rows, roles)
    except SheetError as error:
        raise SheetError(Message("{file}: {text}", file=name, text=error.message)) from None
    if (more := len(remarks) - _MOST_NOTES) > 0:
        remarks[_MOST_NOTES:] = [plural("And {count} more row.", "And {count} more rows.", more)]
    return RosterFile(entries, [*_describe(table, roles), *table.notes, *left_out, *remarks])


def _student_rows(table: Table) -> list[Row]:
    students = (row for row in table.rows if not is_platform_row(table.header, row.cells))
    rows = list(islice(students, MAX_ROSTER_STUDENTS + 1))
    if len(rows) > MAX_ROSTER_STUDENTS:
        raise SheetError(
            Message(
                "The roster has more than {limit} students. Split it into several courses.",
                limit=MAX_ROSTER_STUDENTS,
            )
        )
    for row in rows:
        if row.fault:
            raise SheetError(on_line(row.line, row.fault))
    return rows


def _roles(table: Table, rows: Sequence[Row], chosen: Mapping[int, str]) -> Roles:
    """The columns of each role. Of those for the id, a row uses the first that it fills."""
    if unknown := set(chosen.values()) - {*_LABELS, "ignore"}:
        raise unknown_role(min(unknown), [*_LABELS, "ignore"])

    def mostly(pattern: str, index: int) -> bool:
        cells = [cell for row in rows if (cell := row.cells[index].strip())]
        return 2 * sum(bool(re.search(pattern, cell)) for cell in cells) > len(cells)

    def headed(*wanted: Heading) -> list[int]:
        return columns_headed(table.header, *wanted)

    def is_address(index: int) -> bool:
        """Even under the header "UID", it only stands in for an id."""
        return mostly("@", index) and heading(table.header[index]) is not Heading.USERNAME

    ids = identity_columns(table.header)
    has_id = any(heading(table.header[i]) in (Heading.STUDENT_ID, Heading.BARE_ID) for i in ids)
    names = [
        index
        for index in headed(Heading.STUDENT)
        if index not in ids
        or (len(ids) > 1 and mostly(r"^\D+$" if has_id else r"^\D+\s\D+$", index))
    ]
    logins = [i for i in headed(Heading.USERNAME, Heading.STUDENT) + ids if mostly("@", i)]
    unnamed = [i for i, title in enumerate(table.header) if not heading(title) and "@" not in title]
    logins += [index for index in unnamed if mostly(r"^[^@\s]+@[^@\s]+$", index)]
    guessed = {
        "student": sorted((index for index in ids if index not in names), key=is_address),
        "email": (headed(Heading.EMAIL) + logins)[:1],
        "name": (headed(Heading.NAME) + names)[:1],
        "first-name": headed(Heading.FIRST_NAME)[:1],
        "last-name": headed(Heading.LAST_NAME) or headed(Heading.FIRST_NAME)[1:2],  # French "Nom"
        "section": headed(Heading.SECTION)[:1],
        "status": [index for index, title in enumerate(table.header) if tells_status(title)],
    }
    roles = {
        role: [index for index in chosen if chosen[index] == role]
        or [index for index in guessed[role] if index not in chosen]
        for role in _LABELS
    }
    filled = [i for i in roles["student"] + roles["email"] if any(r.cells[i].strip() for r in rows)]
    if rows and not filled:
        raise SheetError(
            Message(
                "No column holds student ids or e-mail addresses. Put a row of headers on top, "
                "such as student, name, email. The columns found are: {columns}.",
                columns=table.labels(range(len(table.header))),
            )
        )
    return roles | {"student": filled}


def _entries(rows: Sequence[Row], roles: Roles) -> tuple[list[RosterEntry], list[Message]]:
    found: dict[str, tuple[int, RosterEntry]] = {}
    remarks = []
    for row in rows:
        entry = _entry(row, roles)
        if not entry.student_id or (row is rows[-1] and _is_total(row)):
            remark = Message(
                "“{text}” has no id or e-mail address and was left out.",
                text=excerpt(" ".join(row.cells)),
            )
            remarks.append(on_line(row.line, remark))
            continue
        line, first = found.setdefault(entry.student_id.casefold(), (row.line, entry))
        if (first.name, first.email) != (entry.name, entry.email):
            clash = Message(
                "The id {student} is also on line {other}, with another name or e-mail address. "
                "Give each student one row and an id of their own.",
                student=excerpt(entry.student_id),
                other=line,
            )
            raise SheetError(on_line(row.line, clash))
        if line != row.line:
            remark = Message("It repeats line {other} and was left out.", other=line)
            remarks.append(on_line(row.line, remark))
        elif not clean_id(row.cells[roles["student"][0]]):
            remark = Message(
                "The id is blank, so {student} stands in for it.", student=excerpt(entry.student_id)
            )
            remarks.append(on_line(row.line, remark))
    if not found:
        raise SheetError(Message("There are no students below the header. Add a row for each."))
    return [entry for _, entry in found.values()], remarks + _lost_zeros(list(found.values()))


def _who(roles: Roles, row: Row) -> str:
    names = [row.cells[i] for role in ("name", "first-name", "last-name") for i in roles[role]]
    known_by = next(filter(None, (clean_id(row.cells[i]) for i in roles["student"])), "")
    name = excerpt(" ".join(names))
    return f"{name} ({excerpt(known_by)})" if name and known_by else name or excerpt(known_by)


def _is_total(row: Row) -> bool:
    text = " ".join(row.cells)
    return "@" not in text and plain(text).partition(" ")[0] in TOTALS


def _entry(row: Row, roles: Roles) -> RosterEntry:
    def text(*wanted: str) -> str:
        cells = " ".join(row.cells[i] for role in wanted for i in roles[role])
        return " ".join(_CONTROL_CODES.sub(" ", cells).split())

    cell = next((row.cells[i] for i in roles["student"] if clean_id(row.cells[i])), "")
    if damage := damaged_id(cell):
        raise SheetError(on_line(row.line, damage))
    name = text("name") or text("first-name", "last-name")
    if roles["last-name"] and not roles["first-name"] and text("last-name") not in name:
        name = text("name", "last-name")
    return RosterEntry(clean_id(cell), name, clean_id(text("email")), text("section"))


def _lost_zeros(entries: Sequence[tuple[int, RosterEntry]]) -> list[Message]:
    """Numeric ids that the e-mail address, or the length of the others, shows to be too short."""
    lengths = Counter(len(e.student_id) for _, e in entries if e.student_id.isdecimal())
    usual = max(lengths, default=0)
    # Ids counted from 1 are short without having lost anything.
    alike = 2 * lengths[usual] > lengths.total() and usual > 3
    remarks = []
    for line, entry in entries:
        given, mailbox = entry.student_id, entry.email.partition("@")[0]
        if not given.isdecimal() or mailbox == given:
            continue
        whole = mailbox if mailbox.lstrip("0") == given else given.zfill(usual if alike else 0)
        if whole != given:
            remark = Message(
                "The id {student} may be {whole} without its leading zeros. If so, format the "
                "column as text and type it again.",
                student=given,
                whole=whole,
            )
            remarks.append(on_line(line, remark))
    return remarks


def _describe(table: Table, roles: Roles) -> list[Message]:
    used = roles | {"student": roles["student"][:1]}
    lines = [describe_columns((table.label(i), _LABELS[r]) for r in used for i in used[r])]
    taken = {index for indices in roles.values() for index in indices}
    if unused := [index for index in range(len(table.header)) if index not in taken]:
        lines.append(describe_unused(table.labels(unused)))
    return lines
