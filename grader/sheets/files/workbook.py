"""The sheets of an XLSX, ODS or XLS workbook as rows of text."""

import datetime
import io
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from typing import IO
from xml.parsers.expat import ExpatError

from python_calamine import CalamineError, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from grader.language import Message
from grader.limits import MAX_SHEET_COLUMNS, MAX_UNPACKED_XLSX_BYTES
from grader.sheets.cells import DateCell, NumberCell, Row, SheetError
from grader.sheets.files.number_formats import shown
from grader.sheets.files.workbook_span import try_opening
from grader.sheets.files.workbook_survey import Survey, survey_archive, survey_xls


class Workbook:
    def __init__(self, stream: IO[bytes]) -> None:
        with _refusing_damage():
            stream.seek(0)
            self._surveys = _inspect(stream.read())
            stream.seek(0)
            self._book = CalamineWorkbook.from_filelike(stream)
        self.names = [
            sheet.name
            for sheet in self._book.sheets_metadata
            if sheet.typ == SheetTypeEnum.WorkSheet and sheet.visible == SheetVisibleEnum.Visible
        ]

    def read(self, name: str) -> tuple[Iterator[Row], int]:
        """The rows of one sheet, and the number of its last."""
        with _refusing_damage():
            sheet = self._book.get_sheet_by_name(name)
        if sheet.start is None or sheet.end is None:
            return iter(()), 0
        margin, survey = [""] * sheet.start[1], self._surveys.get(name, Survey())

        def rows() -> Iterator[Row]:
            with _refusing_damage():
                for number, values in enumerate(sheet.iter_rows(), start=1):
                    cells = margin + [_text(value) for value in values]
                    for column, mask in survey.masks.get(number, {}).items():
                        if column < len(cells) and isinstance(cells[column], NumberCell):
                            cells[column] = shown(mask, cells[column]) or cells[column]
                    for column in survey.errors.get(number, ()):
                        cells += [""] * (min(column, MAX_SHEET_COLUMNS) - len(cells))
                        cells[column : column + 1] = ["#VALUE!"]
                    yield Row(number, cells)

        return rows(), sheet.end[0] + 1


def _inspect(content: bytes) -> dict[str, Survey]:
    """Refuses what is too large to open."""
    if not content.startswith(b"PK"):
        try_opening(content, len(content))
        return survey_xls(content)
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        _check_unpacked_size(archive)
        for member in archive.infolist():
            # Read to the end, so that a size declared falsely fails its checksum here.
            with archive.open(member) as part:
                while part.read(1 << 20):
                    pass
        surveys = survey_archive(archive)
        try_opening(content, sum(member.file_size for member in archive.infolist()))
    return surveys


def zipped_text(stream: IO[bytes]) -> bytes | None:
    """The one CSV file in a ZIP archive, which is how Google Forms hands over its responses."""
    with _refusing_damage(), zipfile.ZipFile(stream) as archive:
        names = [n for n in archive.namelist() if n[-1:] != "/" and not n.startswith("__MACOSX/")]
        if len(names) != 1 or not names[0].lower().endswith((".csv", ".tsv", ".txt")):
            return None
        _check_unpacked_size(archive)
        with archive.open(names[0]) as member:
            return member.read(MAX_UNPACKED_XLSX_BYTES)


def _check_unpacked_size(archive: zipfile.ZipFile) -> None:
    if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_XLSX_BYTES:
        raise SheetError(
            Message(
                "The file unpacks to more than {limit} MB. Save it as CSV, or split it.",
                limit=MAX_UNPACKED_XLSX_BYTES // 1_000_000,
            )
        )


@contextmanager
def _refusing_damage() -> Iterator[None]:
    damage = (CalamineError, zipfile.BadZipFile, zlib.error, ExpatError)
    unsupported = (KeyError, EOFError, RuntimeError, ValueError, OverflowError)
    try:
        yield
    except BaseException as error:
        # A panic in the reader's Rust code arrives as a class that cannot be imported.
        if isinstance(error, damage + unsupported) or type(error).__name__ == "PanicException":
            raise SheetError(
                Message(
                    "The file is not a workbook that can be opened: it may be damaged or have a "
                    "password. Save it again as XLSX or CSV."
                )
            ) from error
        raise


def _text(value: object) -> str:
    if isinstance(value, str):
        return value
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, int | float):
        return NumberCell(f"{value:.15g}")  # the digits a spreadsheet keeps of what was typed
    if isinstance(value, datetime.datetime):
        # A time stored as a fraction of a day can fall just short of its second.
        value = (value + datetime.timedelta(milliseconds=500)).replace(microsecond=0)
    return DateCell(value)
