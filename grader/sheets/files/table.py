"""Rows of cells as a table: which is the header, and the rows below it made regular."""

import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from itertools import chain, islice, takewhile, zip_longest

from grader.language import Message
from grader.limits import MAX_SHEET_COLUMNS
from grader.sheets.answer_headers import part_name, read_title
from grader.sheets.cells import Row, SheetError, column_letter, restore
from grader.sheets.files.delimited import rejoin_brackets
from grader.sheets.headers import heading, likeness, plain
from grader.short_text import excerpt

TITLE_ROWS = 30  # how far down the header may be
_DATUM = re.compile(r"\s*(?:[^@\s]+@[^@\s]+\.\w+\s*$|(?:\w+ ?= ?)?\[[-\[ ]*\d[^a-df-z]*$)")


@dataclass(frozen=True)
class Dialect:
    """How a text file was written."""

    separator: str = ","
    encoding: str = "utf-8"
    bom: bool = False


@dataclass(frozen=True)
class Table:
    header: list[str]
    header_line: int
    rows: Iterator[Row]  # to be read once; none is blank, and each is as wide as the header
    last_line: int
    titles: tuple[Row, ...] = ()  # the rows above the header
    dialect: Dialect | None = None  # None for a workbook
    sheets: tuple[str, ...] = ()  # those that hold a table, the one being read first
    notes: tuple[Message, ...] = ()

    def label(self, index: int) -> str:
        """A column as the user sees it: C “Problem 1”."""
        return f"{column_letter(index)} “{excerpt(self.header[index], 40)}”"

    def find(self, name: str) -> int:
        """The column that the user named by its header, its letter (C) or position (#3)."""
        places = range(len(self.header))
        for found in (
            [i for i in places if name.strip() == f"#{i + 1}"],
            [i for i in places if self.header[i] == name.strip()],
            [i for i in places if plain(name) and plain(self.header[i]) == plain(name)],
            [i for i in places if column_letter(i) == name.strip().upper()],
        ):
            if len(found) == 1:
                return found[0]
            if found:
                break
        raise SheetError(
            Message(
                "No single column is called “{name}”. Give the header or the letter of one of "
                "these: {columns}.",
                name=excerpt(name),
                columns=self.labels(places),
            )
        )

    def labels(self, columns: Iterable[int]) -> str:
        return ", ".join(map(self.label, islice(columns, 40)))

    def chosen(self, roles: Mapping[str, str]) -> dict[int, str]:
        return {self.find(name): role.strip() for name, role in roles.items()}


def rank(row: Row) -> tuple[bool, bool, int, int]:
    filled = sum(bool(cell.strip()) for cell in row.cells)
    names_rows, known = likeness([restore(cell) for cell in row.cells[:200]])
    if names_rows:  # the header, or a title such as "Student: all" with no problems beside it
        known += sum(read_title(cell[:200], canvas=False).firm for cell in row.cells[:200])
    worded = filled > 1 and not _holds_data(row)
    # With no known word to go by, the header is the first row of more than one cell.
    return names_rows, worded, known, filled if known else min(filled, 2)


def _holds_data(row: Row) -> bool:
    return any(_DATUM.match(cell[:200]) for cell in row.cells[:200])


def find_header(rows: Iterable[Row]) -> Row:
    filled = list(islice((row for row in rows if "".join(row.cells).strip()), TITLE_ROWS))
    best = max(filled, key=rank, default=Row(1, []))
    if rank(best)[0]:
        return best
    # Further down, a known word is more likely somebody's answer.
    return max(takewhile(lambda row: not _holds_data(row), filled), key=rank, default=best)


def frame(rows: Iterator[Row], separator: str | None, last_line: int) -> Table:
    sample = list(islice((row for row in rows if "".join(row.cells).strip()), TITLE_ROWS))
    found = find_header(sample)
    header = [restore(cell).strip().strip("\ufeff\u200b") for cell in found.cells]
    below = [row for row in sample if row.line > found.line]
    if below and _names_parts(header, below[0].cells):
        header = _with_parts(header, below.pop(0).cells)
    while header and not header[-1]:
        header.pop()
    if not header:
        raise empty_file()
    if len(header) > MAX_SHEET_COLUMNS:
        message = Message(
            "The file has more than {limit} columns. Delete those not needed.",
            limit=MAX_SHEET_COLUMNS,
        )
        raise SheetError(message)
    body = _body(chain(below, rows), found.cells, len(header), separator)
    titles = tuple(row for row in sample if row.line < found.line)
    return Table(header, found.line, body, last_line, titles)


def _names_parts(header: list[str], cells: list[str]) -> bool:
    """A second row of headers, with L1, L2 and L3 under a merged "Problem 1"."""
    pairs = [pair for pair in zip_longest(header, cells, fillvalue="") if pair[1].strip()]
    merged = any(not above for above, _ in pairs)
    return merged and all(part_name(cell) and not heading(above) for above, cell in pairs)


def _with_parts(header: list[str], parts: list[str]) -> list[str]:
    titles, merged = [], ""
    for above, part in zip_longest(header, map(str.strip, parts), fillvalue=""):
        merged = above or merged
        titles.append(f"{merged} {part}".strip() if part else above)
    return titles


def _body(
    rows: Iterable[Row], header: list[str], width: int, separator: str | None
) -> Iterator[Row]:
    titles = set(header)
    for row in rows:
        text = "".join(row.cells)
        if not text.strip(" \t\r\n\xa0\x1a\0`") or row.cells == header:
            continue
        if row.cells[0] in titles and len(row.cells) == len(header) and set(row.cells) == titles:
            raise SheetError(
                Message(
                    "Line {line} repeats the headers in another order. Split the file there.",
                    line=row.line,
                )
            )
        if len(row.cells) != width:
            row = _fit(row, width, separator)
        # Several times as quick as one pattern, and few rows need restoring.
        if "'" in text or '="' in text or "_x" in text or not text.isascii():
            row.cells[:] = map(restore, row.cells)
        yield row


def _fit(row: Row, width: int, separator: str | None) -> Row:
    cells, fault = row.cells, row.fault
    if separator and len(cells) > width:
        joined = rejoin_brackets(cells, separator)
        cells = joined if len(joined) >= width else cells
    if extra := [cell for cell in cells[width:] if cell.strip()]:
        fault = fault or Message(
            "The row has more cells than the header, such as “{cell}”. Give every column a "
            "header, and put a cell that contains the separator in quotation marks.",
            cell=excerpt(extra[0]),
        )
    return Row(row.line, cells[:width] + [""] * (width - len(cells)), fault)


def empty_file() -> SheetError:
    return SheetError(Message("The file is empty. It needs a row of headers and rows below it."))
