"""Tables written as CSV or XLSX, in which text stays text and numbers stay numbers."""

import io
from collections.abc import Iterable, Sequence
from enum import StrEnum
from itertools import chain, islice, zip_longest
from typing import IO, Any

from grader.sheets.cells import NumberCell, guard, may_need_guard

Cell = str | int | float | None
Rows = Iterable[Sequence[Cell]]

_ROWS_PER_WRITE = 2000
_WIDEST_COLUMN = 60


class Format(StrEnum):
    CSV = "csv"
    SEMICOLON = "csv-semicolon"  # with decimal commas, for Excel in Spanish
    XLSX = "xlsx"

    @property
    def suffix(self) -> str:
        return ".xlsx" if self is Format.XLSX else ".csv"

    @property
    def media_type(self) -> str:
        if self is Format.XLSX:
            return "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
        return "text/csv"


def write_table(
    stream: IO[bytes],
    header: Sequence[str],
    rows: Rows,
    format: Format = Format.CSV,
    *,
    bom: bool = True,
) -> None:
    """Writes the rows as they come. Excel needs the byte-order mark; a pipe is better without."""
    if format is Format.XLSX:
        _write_workbook(stream, header, rows)
        return
    spanish = format is Format.SEMICOLON
    write_delimited(
        stream,
        chain([header], rows),
        separator=";" if spanish else ",",
        decimal="," if spanish else ".",
        bom=bom,
    )


def table_bytes(
    header: Sequence[str], rows: Rows, format: Format = Format.CSV, *, bom: bool = True
) -> bytes:
    stream = io.BytesIO()
    write_table(stream, header, rows, format, bom=bom)
    return stream.getvalue()


def write_delimited(
    stream: IO[bytes],
    rows: Rows,
    *,
    separator: str = ",",
    decimal: str = ".",
    encoding: str = "utf-8",
    bom: bool = False,
    quote_all: bool = False,
) -> None:
    def field(cell: Cell) -> str:
        if isinstance(cell, NumberCell):
            text = cell.replace(".", decimal)
        elif isinstance(cell, str):
            text = guard(cell)
        else:
            text = "" if cell is None else f"{cell:.15g}".replace(".", decimal)
        if quote_all or separator in text or '"' in text or "\n" in text or "\r" in text:
            return '"' + text.replace('"', '""') + '"'
        return text

    def fields(column: Sequence[Any]) -> Iterable[str]:
        # Most columns need no change, and most other cells repeat an earlier one. Going by
        # columns, and not through the csv module, makes writing three times as fast.
        if not quote_all and set(map(type, column)) == {str}:
            text = "\0" + "\0".join(column)
            if not any(mark in text for mark in f'{separator}"\r\n') and not may_need_guard(text):
                return column
        return map({cell: field(cell) for cell in set(column)}.__getitem__, column)

    if bom:
        stream.write("\ufeff".encode(encoding))
    remaining = iter(rows)
    while some := list(islice(remaining, _ROWS_PER_WRITE)):
        lines = map(separator.join, zip(*map(fields, zip_longest(*some)), strict=True))
        stream.write(("\r\n".join(lines) + "\r\n").encode(encoding, errors="replace"))


def _write_workbook(stream: IO[bytes], header: Sequence[str], rows: Rows) -> None:
    import xlsxwriter

    remaining = iter(rows)
    first = list(islice(remaining, _ROWS_PER_WRITE))
    with xlsxwriter.Workbook(stream, {"constant_memory": True}) as book:
        sheet = book.add_worksheet()
        # As text, so that a cell edited later keeps its zeros and never turns into a date.
        text = book.add_format({"num_format": "@"})
        bold = book.add_format({"num_format": "@", "bold": True})
        sheet.freeze_panes(1, 0)
        for column, title in enumerate(header):
            cells = [title, *(row[column] for row in first if column < len(row))]
            width = min(max(len(str(cell)) for cell in cells) + 2, _WIDEST_COLUMN)
            sheet.set_column(column, column, width)
        for number, row in enumerate(chain([header], first, remaining)):
            for column, cell in enumerate(row):
                if isinstance(cell, int | float | NumberCell):
                    sheet.write_number(number, column, float(cell))
                elif cell:
                    sheet.write_string(number, column, _plain(cell), text if number else bold)
                elif cell is not None:
                    sheet.write_blank(number, column, None, text)


def _plain(text: str) -> str:
    # XlsxWriter copies a string of this form into the file as markup.
    return f"{text} " if text.startswith("<r>") and text.endswith("</r>") else text
