"""Separated text as rows, where a broken quotation spoils only its own line."""

import csv
from collections import deque
from collections.abc import Iterable, Iterator

from grader.language import Message
from grader.limits import MAX_ANSWER_CHARS, MAX_SHEET_BYTES
from grader.sheets.cells import Row, SheetError

# Far past the longest answer, so that an oversized answer is still a row with its own verdict.
LONGEST_ROW = 100 * MAX_ANSWER_CHARS
csv.field_size_limit(max(csv.field_size_limit(), LONGEST_ROW))


def split_rows(lines: Iterable[str], separator: str, *, padded: bool = False) -> Iterator[Row]:
    """`padded` is for files typed with a space after each separator."""
    source = iter(lines)
    again: deque[str] = deque()
    record: list[str] = []

    def feed() -> Iterator[str]:
        size = 0
        while line := (again.popleft() if again else next(source, "")):
            size = size + len(line) if record else len(line)
            record.append(line)
            if size > LONGEST_ROW:
                raise csv.Error
            yield line

    number, reread = 1, 0
    while True:
        try:
            for cells in csv.reader(
                feed(), delimiter=separator, skipinitialspace=padded, strict=True
            ):
                yield Row(number, cells)
                number += len(record)
                record.clear()
            return
        except csv.Error:
            reread += sum(map(len, record))
            if len(record[0]) > LONGEST_ROW or reread > MAX_SHEET_BYTES // 10:
                raise SheetError(
                    Message(
                        "From line {line} on, the file cannot be split into rows. "
                        "Export it again as CSV or XLSX.",
                        line=number,
                    )
                ) from None
            row, used = _lenient(number, record, separator, padded)
            again.extendleft(reversed(record[used:]))
            record.clear()
            number += used
            yield row


def _lenient(number: int, record: list[str], separator: str, padded: bool) -> tuple[Row, int]:
    """The row that strict reading stopped at, and how many of its lines it uses."""

    def parse(lines: list[str]) -> list[str]:
        return next(csv.reader(lines, delimiter=separator, skipinitialspace=padded))

    _, closed, after = record[-1].rpartition('"')
    spaces_after_quote = closed and after[:1] == " " and after.lstrip(" ")[:1] in f"{separator}\r\n"
    if spaces_after_quote and "".join(record).count('"') % 2 == 0:
        return Row(number, parse(record)), len(record)
    cells = parse([record[0].rstrip("\r\n")])
    if record[0].count('"') % 2 == 0:
        return Row(number, cells), 1
    fault = Message('A quotation mark (") is opened and never closed. Close it or remove it.')
    return Row(number, cells, fault), 1


def rejoin_brackets(cells: list[str], separator: str) -> list[str]:
    """Puts together a matrix such as [1, 2] that was typed without quotation marks."""
    joined: list[str] = []
    depth = 0
    for cell in cells:
        if depth > 0:
            joined[-1] += separator + cell
        else:
            joined.append(cell)
        depth = max(depth + sum(map(cell.count, "[({")) - sum(map(cell.count, "])}")), 0)
    return cells if depth else joined
