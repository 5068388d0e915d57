"""The whole gradebook as one table: a row for each student, and every set and problem."""

from collections.abc import Iterator
from math import fsum

from grader.course.grades.gradebook import WholeBook
from grader.course.grades.scoring import ProblemGrade, SetGrade
from grader.sheets.files.writer import Cell, Format, table_bytes

_DECIMALS = 4


def gradebook_file(book: WholeBook, format: Format, *, bom: bool = True) -> bytes:
    header = ["student", "name"]
    for problem_set, items in book.sets:
        header += [problem_set.slug, *(f"{problem_set.slug} P{item.number}" for item in items)]
    return table_bytes(
        [*header, "total", "email", "section", "active"], _rows(book), format, bom=bom
    )


def _rows(book: WholeBook) -> Iterator[list[Cell]]:
    for student, grades in book.rows:
        row: list[Cell] = [student.student_id, student.name]
        for (_, items), grade in zip(book.sets, grades, strict=True):
            row += [_points(grade), *(_points(grade.problems.get(item.number)) for item in items)]
        total = round(fsum(grade.points for grade in grades), _DECIMALS)
        yield [*row, total, student.email, student.section, "yes" if student.active else "no"]


def _points(grade: SetGrade | ProblemGrade | None) -> float | str | None:
    """A blank is no graded work, and 0 was earned."""
    if grade and grade.pending:
        return "pending"
    return round(grade.points, _DECIMALS) if grade and grade.scored else None
