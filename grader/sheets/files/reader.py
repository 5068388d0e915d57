"""Any sheet as a header and rows: the one place that opens a user's file."""

import codecs
import io
import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import partial
from itertools import chain, islice
from typing import IO

from grader.language import Message
from grader.limits import MAX_SHEET_BYTES, MAX_SHEET_ROWS
from grader.sheets.cells import Row, SheetError
from grader.sheets.files.delimited import LONGEST_ROW, split_rows
from grader.sheets.files.encoding import STRAY_BYTES, detect_encoding, named_encoding
from grader.sheets.files.table import (
    TITLE_ROWS,
    Dialect,
    Table,
    empty_file,
    find_header,
    frame,
    rank,
)
from grader.sheets.files.webwork import classlist_header, classlist_rows
from grader.sheets.headers import likeness

_SEPARATORS = ",;\t|"
_SAMPLE_CHARS = 200_000
_ROW_START = re.compile(r"[\r\n][,;\t| ]*+[^\s,;|]")
# Some pages that build a download leave the start of its address in the file.
_DATA_ADDRESS = re.compile(r"^data:(?:text|application)/[\w.+-]+(?:; ?[\w=-]+)*,\ufeff?", re.I)
_ZIP, _OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_NOT_A_TABLE = re.compile(
    r'\s*(%PDF|\{\\rtf|\[*\{"|<(!doctype|html|\?xml|table)\b)|.*[\x01-\x08]', re.I
)


def open_table(
    source: IO[bytes] | bytes, *, sheet: str | None = None, encoding: str | None = None
) -> Table:
    """A stream must be seekable, and stay open while the rows are read."""
    stream = io.BytesIO(source) if isinstance(source, bytes) else source
    if stream.seek(0, io.SEEK_END) > MAX_SHEET_BYTES:
        raise SheetError(
            Message(
                "The file is larger than {limit} MB. Split it into several files.",
                limit=MAX_SHEET_BYTES // 1_000_000,
            )
        )
    stream.seek(0)
    magic = stream.read(4)
    if magic == _ZIP:
        from grader.sheets.files.workbook import zipped_text

        if (text := zipped_text(stream)) is not None:
            stream, magic = io.BytesIO(text), b""
    if magic in (_ZIP, _OLD_EXCEL):
        return _open_workbook(stream, sheet)
    return _open_text(stream, encoding)


def _check_rows(count: int) -> None:
    if count > MAX_SHEET_ROWS:
        raise SheetError(
            Message(
                "The file has more than {limit} rows. Split it into several files.",
                limit=MAX_SHEET_ROWS,
            )
        )


def _open_text(stream: IO[bytes], encoding: str | None) -> Table:
    detected, bom = detect_encoding(stream)
    codec = detected if bom or not encoding else named_encoding(encoding, detected)
    stream.seek(0)
    last_line = _count_lines(stream, codec)
    if last_line > MAX_SHEET_ROWS:
        _check_rows(_count_rows(stream, codec))
    text = _Text(stream, codec, STRAY_BYTES, newline="")
    head = text.read(500).lstrip("\ufeff").rstrip("\0")
    text.seek(0)
    lines = iter(partial(text.readline, LONGEST_ROW + 1), "")
    first = _DATA_ADDRESS.sub("", next(lines, "").lstrip("\ufeff"))
    if _NOT_A_TABLE.match(head) or head.count("\0") > 2:
        raise SheetError(Message("The file is not a table. Save or export it as CSV or XLSX."))
    declared = re.fullmatch(r'"?sep=(.)"?[,;\t]*\s*', first, re.I)
    separators = declared[1] + _SEPARATORS if declared and declared[1] != '"' else _SEPARATORS
    table = _split(chain(["\n" if declared else first], lines), separators, last_line)
    assert table.dialect
    notes = table.notes
    if not encoding and not codec.startswith("utf"):
        guess = Message(
            "The text was read as {encoding}. If accents look wrong, save the file as CSV UTF-8.",
            encoding=codec,
        )
        notes = (*notes, guess)
    return replace(table, dialect=Dialect(table.dialect.separator, codec, bom), notes=notes)


class _Text(io.TextIOWrapper):
    def __del__(self) -> None:
        """The stream is the caller's to close."""


def _blocks(stream: IO[bytes], encoding: str) -> Iterator[str]:
    yield from codecs.iterdecode(iter(partial(stream.read, 1 << 20), b""), encoding, STRAY_BYTES)
    stream.seek(0)


def _count_lines(stream: IO[bytes], encoding: str) -> int:
    feeds = returns = 0
    for text in _blocks(stream, encoding):
        feeds, returns = feeds + text.count("\n"), returns + text.count("\r")
    return max(feeds, returns)


def _count_rows(stream: IO[bytes], encoding: str) -> int:
    """Those after the first that are not blank, ten times as fast as splitting them would."""
    rows, quoted, before = 0, 0, ""
    for text in _blocks(stream, encoding):
        pieces = text.split('"')
        outside = before + '"'.join(pieces[quoted::2])
        rows += len(_ROW_START.findall(outside))
        quoted, before = (quoted + len(pieces) - 1) % 2, outside[-1:]
    return rows


def _split(lines: Iterator[str], separators: str, last_line: int) -> Table:
    sample, size = [], 0
    for line in lines:
        sample.append(line)
        size += len(line)
        if size > _SAMPLE_CHARS or len(sample) > 20 * TITLE_ROWS:
            break
    if fields := classlist_header(sample):
        records = chain([fields], classlist_rows(chain(sample, lines)))
        return replace(frame(records, ",", last_line), dialect=Dialect())
    headers = {mark: find_header(split_rows(sample, mark, padded=True)) for mark in separators}
    separator = max(headers, key=lambda mark: rank(headers[mark]))
    header = headers[separator]
    if not "".join(header.cells).strip(f"{separators} "):
        raise empty_file()
    everything: Iterable[str] = chain(sample, lines)
    if _is_packed(sample, header, separator):
        rows = split_rows(everything, ";" if separator == "," else ",")
        return _unpack(rows, last_line)
    padded = not re.search(rf"{re.escape(separator)}\S", sample[header.line - 1])
    table = frame(split_rows(everything, separator, padded=padded), separator, last_line)
    return replace(table, dialect=Dialect(separator))


def _is_packed(sample: list[str], header: Row, separator: str) -> bool:
    """A spreadsheet that expected another separator opened the file, and saved it that way."""
    other = ";" if separator == "," else ","
    line = sample[header.line - 1].strip()
    if len(header.cells) > 1 and line.endswith(other):
        return True
    return len(header.cells) == 1 and _holds_a_row(header)


def _holds_a_row(header: Row) -> bool:
    filled = [cell for cell in header.cells if cell]
    return len(filled) == 1 and any(likeness(filled[0].split(mark))[1] > 1 for mark in ",;")


def _unpack(rows: Iterator[Row], last_line: int) -> Table:
    """The table whose lines are each in a row's first cell, or were cut at their semicolons."""

    def lines(joint: str) -> Iterator[str]:
        quotes = 0
        for row in chain(sample, rows):
            while row.cells and not row.cells[-1]:
                row.cells.pop()
            if joint == "," and len(row.cells) > 1:
                # Cut at a decimal comma, 0,05 comes back as 0,5.
                raise SheetError(
                    Message(
                        "A spreadsheet opened this file with the wrong separator and cut line "
                        "{line} at its commas. Use the file as it was first exported.",
                        line=row.line,
                    )
                )
            line = joint.join(row.cells)
            # LibreOffice takes the quotation marks at a line's two ends for a pair.
            if quotes % 2 == 0 and re.match(r'[^",;]+"[,;]"', line):
                line = f'"{line}"'
            quotes += line.count('"')
            yield f"{line}\n"

    sample = list(islice(rows, TITLE_ROWS))
    firsts = [row.cells[0] for row in sample if row.cells]
    separator = max(",;", key=lambda mark: rank(find_header(split_rows(firsts, mark))))
    inner = split_rows(lines(";" if separator == "," else ","), separator)
    note = Message(
        "A spreadsheet saved this file without splitting it into columns. Its lines were put "
        "together again; the file as first exported is safer."
    )
    return replace(frame(inner, separator, last_line), dialect=Dialect(separator), notes=(note,))


def _open_workbook(stream: IO[bytes], wanted: str | None) -> Table:
    from grader.sheets.files.workbook import Workbook

    book = Workbook(stream)
    ranks = {name: rank(find_header(book.read(name)[0])) for name in book.names}
    names = [name for name in ranks if ranks[name][0]] or [n for n in ranks if any(ranks[n])]
    if wanted is not None and wanted not in book.names:
        raise SheetError(
            Message(
                "The workbook has no sheet “{name}”. It has: {names}.",
                name=wanted,
                names=", ".join(book.names),
            )
        )
    if not names:
        raise empty_file()
    name = wanted or names[0]
    others = [other for other in names if other != name]
    rows, last_line = book.read(name)
    _check_rows(last_line - 1)
    sample = list(islice(rows, 20 * TITLE_ROWS))
    rows = chain(sample, rows)
    packed = not rank(find_header(sample))[0] and any(map(_holds_a_row, sample[:TITLE_ROWS]))
    table = _unpack(rows, last_line) if packed else frame(rows, None, last_line)
    notes = table.notes
    if others:
        unread = Message(
            "Only the sheet “{name}” was read, not: {others}.", name=name, others=", ".join(others)
        )
        notes = (*notes, unread)
    return replace(table, dialect=None, sheets=(name, *others), notes=notes)
