"""A platform's own gradebook export, handed back with one column filled."""

import io
import re
from collections.abc import Sequence
from dataclasses import replace

from grader.course.grades.class_grades import ClassGrades
from grader.language import Message
from grader.sheets.cells import Row, SheetError, describe_columns, on_line
from grader.sheets.files.table import Dialect, Table
from grader.sheets.files.writer import Cell, Format, table_bytes, write_delimited
from grader.sheets.grades.maximum import maximum_column, stated_maximum, without_maximum
from grader.sheets.grades.new_file import GradeFile, Scale, gaps_first
from grader.sheets.grades.overwriting import Filling
from grader.sheets.headers import (
    Heading,
    columns_headed,
    heading,
    identity_columns,
    is_moodle_worksheet,
    plain,
)
from grader.sheets.rosters.matching import Directory, is_platform_row, is_points_row

_NOT_POINTS = re.compile(r"\b(percentage|porcentaje|letter|letra)\b(?: \d+)?$")
_AFTER_NAME = re.compile(
    r"\([^()]*\)$"  # Moodle and Canvas
    r"|(?:\[[^\[\]]*\])?\s*\|\d+$"  # Blackboard
    r"|Points Grade\b.*",  # Brightspace
    re.IGNORECASE,
)
_READ_ONLY = {"read only", "solo lectura", "solo de lectura"}


class Gradebook:
    """An export from Moodle, Canvas, Blackboard or Brightspace."""

    def __init__(self, table: Table, scores: ClassGrades) -> None:
        self.table, self._scores = table, scores
        self._rows = list(table.rows)
        for row in self._rows:
            if row.fault:
                raise SheetError(on_line(row.line, row.fault))
        self._directory = Directory(scores.students)
        self._identity = self._identifying_columns()
        self._points = next((row.cells for row in self._rows if is_points_row(row.cells)), None)
        self.columns = [  # those that can take grades
            index
            for index, title in enumerate(table.header)
            if title
            and heading(title) in (None, Heading.OTHER, Heading.RESULT, Heading.GRADE)
            and plain(title) != "end of line indicator"
            and not (self._points and plain(self._points[index]) in _READ_ONLY)
        ]
        self._worksheet = is_moodle_worksheet(table.header)
        if self._worksheet:
            self.columns = columns_headed(table.header, Heading.GRADE)[:1]
        maxima = {maximum_column(table.header, index) for index in self.columns}
        self.columns = [index for index in self.columns if index not in maxima]

    @property
    def suggested(self) -> int | None:
        found = self._resembling(None)
        return found[0] if len(found) == 1 else None

    def column_for(self, name: str | None) -> int:
        """The column named, or with no name the only one that is called like the set."""
        found = self._resembling(name)
        if len(found) != 1 and name:
            found = [index for index in [self.table.find(name)] if index in self.columns]
        if len(found) != 1:
            raise SheetError(
                Message(
                    "Say which column takes the grades. "
                    "It must already be in the export: {columns}.",
                    columns=self.table.labels(self.columns),
                )
            )
        return found[0]

    def _resembling(self, name: str | None) -> list[int]:
        """Platforms put their own words and numbers around a column's name."""
        problem_set = self._scores.problem_set
        if name and re.fullmatch(r"#\d+|[A-Z]{1,2}", name):
            return []
        if self._worksheet and not name:
            return self.columns
        short_title = problem_set.title.partition(":")[0]
        for wanted in [name] if name else [problem_set.title, problem_set.slug, short_title]:
            found = [i for i in self.columns if _spaced(wanted) in _spaced(self.table.header[i])]
            if not name and len(found) == 1 and not _is_called(self.table.header[found[0]], wanted):
                continue
            if found:
                return found
        return []

    def fill(self, column: int, scale: Scale, *, as_workbook: bool = False) -> GradeFile:
        scale, scale_notes = self._scale(column, scale)
        header, filling = self.table.header, Filling(self._scores, scale)
        locks = columns_headed(header, Heading.CHANGEABLE)
        # Moodle imports a blank as a grade, which erases one and hides any that is sent later.
        drops_blanks = bool(columns_headed(header, Heading.EXPORTED))
        rows: list[Sequence[Cell]] = []
        for row in self._rows:
            cells: list[Cell] = list(row.cells)
            if not is_platform_row(header, row.cells):
                match = self._directory.match([(row.cells[i], flag) for i, flag in self._identity])
                locked = any(plain(row.cells[index]) == "no" for index in locks)
                grade = filling.grade(row.line, match, row.cells[column], locked=locked)
                if grade is not None:
                    cells[column] = grade
                elif drops_blanks and not plain(row.cells[column]):
                    continue
            rows.append(cells)
        notes = [self._describe(column), *self.table.notes, *scale_notes, *filling.notes()]
        if len(rows) < len(self._rows):
            notes.append(
                Message("Rows with no grade are left out, since Moodle would import their blanks.")
            )
        if drops_blanks:
            notes += self._gaps(rows)
            rows = gaps_first(rows, identity_columns(header))
        return GradeFile(self._write(rows, as_workbook), notes, filling.warnings())

    def _scale(self, column: int, given: Scale) -> tuple[Scale, list[Message]]:
        header, label = self.table.header, self.table.label(column)
        by_words = self._worksheet and maximum_column(header, column) is None
        if given.out_of is None and (by_words or _NOT_POINTS.search(plain(header[column]))):
            raise SheetError(
                Message(
                    "{column} does not show points. Export the grades as points, or give the "
                    "maximum grade.",
                    column=label,
                )
            )
        try:
            stated = stated_maximum(self.table, self._rows, column)
        except SheetError:
            if given.out_of is None:
                raise
            stated = None
        scale = replace(given, out_of=given.out_of or stated)
        notes = [scale.describe(self._scores)]
        if scale.out_of is None:
            notes.append(
                Message(
                    "The export does not say what {column} is out of. If that is not {points:g}, "
                    "give the maximum grade.",
                    column=label,
                    points=self._scores.max_points,
                )
            )
        elif stated and stated != scale.out_of:
            notes.append(
                Message(
                    "The export says that {column} is out of {most:g}.", column=label, most=stated
                )
            )
        return scale, notes

    def _gaps(self, rows: list[Sequence[Cell]]) -> list[Message]:
        return [
            Message(
                "In Moodle, do not match students by {column}, which is blank for some.",
                column=self.table.label(index),
            )
            for index in identity_columns(self.table.header)
            if not all(row[index] for row in rows)
        ]

    def _identifying_columns(self) -> list[tuple[int, bool]]:
        header = self.table.header
        columns = [(i, heading(header[i]) is Heading.USERNAME) for i in identity_columns(header)]
        useful = [
            (index, flag)
            for index, flag in columns
            if any(self._directory.find(row.cells[index], username=flag) for row in self._rows)
        ]
        if not useful:
            raise SheetError(
                Message(
                    "No column of this file holds an id or e-mail address from the roster. Export "
                    "this course's gradebook with one of them. The columns found are: {columns}.",
                    columns=self.table.labels(range(len(header))),
                )
            )
        return useful

    def _describe(self, column: int) -> Message:
        student = Message("student id or e-mail address")
        roles = [(index, student) for index, _ in self._identity]
        roles.append((column, Message("the column to fill")))
        return describe_columns((self.table.label(index), role) for index, role in roles)

    def _write(self, rows: list[Sequence[Cell]], as_workbook: bool) -> bytes:
        if as_workbook:
            return table_bytes(self.table.header, rows, Format.XLSX)
        # Platforms export workbooks, but import only text.
        dialect = self.table.dialect or Dialect()
        from_blackboard = any(re.search(r"\|\d+$", title) for title in self.table.header)
        stream = io.BytesIO()
        write_delimited(
            stream,
            [self.table.header, *rows],
            separator=dialect.separator,
            decimal="," if _has_decimal_commas(self._rows) else ".",
            encoding=dialect.encoding,
            bom=dialect.bom,
            quote_all=from_blackboard,
        )
        return stream.getvalue()


def _spaced(title: str) -> str:
    """So that lab1 is found in "Lab 1", and not in "Lab 12"."""
    return " " + " ".join(re.findall(r"\d+|[^\d ]+", plain(title))) + " "


def _is_called(header: str, name: str) -> bool:
    """Unlike "Quiz: Lab 1 (Real)", "Pre-lab 1" and "Lab 1 resit" are other work than Lab 1."""
    bare = _AFTER_NAME.sub("", without_maximum(header))
    return _spaced(name) in map(_spaced, [header, bare, bare.partition(":")[2], *bare.split(":")])


def _has_decimal_commas(rows: list[Row]) -> bool:
    cells = [cell for row in rows for cell in row.cells]
    commas, points = (
        any(re.fullmatch(rf"\d+(?:[^\d{mark}]\d{{3}})*[{mark}]\d+", cell) for cell in cells)
        for mark in ",."
    )
    return commas and not points
