"""A set's grades as a file that a learning platform imports."""

import io
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from enum import StrEnum

from grader.course.grades.class_grades import ClassGrades
from grader.language import Message, plural
from grader.sheets.cells import SheetError
from grader.sheets.files.writer import Cell, write_delimited
from grader.short_text import excerpt
from grader.storage.models.people import Member

Key = Callable[[Member], str]

_MOST_POINTS = 1_000_000


class Platform(StrEnum):
    MOODLE = "moodle"
    CANVAS = "canvas"
    BLACKBOARD = "blackboard"
    BRIGHTSPACE = "brightspace"


class Username(StrEnum):
    """Which of the roster's facts the platform knows a student by."""

    ID = "id"
    EMAIL = "email"
    MAILBOX = "mailbox"  # the address up to its @


@dataclass(frozen=True)
class Scale:
    out_of: float | None = None  # None: the set's own points
    zeros: bool = False  # give 0 to a student with no graded work

    def __post_init__(self) -> None:
        if self.out_of is not None and not 0 < self.out_of <= _MOST_POINTS:
            raise bad_maximum()

    def grade(self, scores: ClassGrades, student: Member) -> float | None:
        grade = scores.by_member[student.id]
        zero = self.zeros and student.active and grade.terms.in_audience
        if grade.pending or not (grade.scored or zero):
            return None
        factor = self.out_of / scores.max_points if self.out_of and scores.max_points else 1
        return round(grade.points * factor, 4)

    def describe(self, scores: ClassGrades) -> Message:
        if self.out_of is None or self.out_of == scores.max_points:
            return Message("Grades are out of {points:g}.", points=scores.max_points)
        return Message(
            "Grades are scaled from the set's {points:g} points to {most:g}.",
            points=scores.max_points,
            most=self.out_of,
        )


@dataclass(frozen=True)
class GradeFile:
    content: bytes
    notes: list[Message]
    warnings: list[Message] = field(default_factory=list)  # grades that the file does not carry


def bad_maximum() -> SheetError:
    return SheetError(Message("Give the maximum grade as a number above 0, such as 10."))


def platform_file(
    scores: ClassGrades,
    platform: Platform,
    scale: Scale,
    title: str = "",
    username: Username = Username.ID,
) -> GradeFile:
    """`title` heads the column of grades, in place of the set's own."""
    title = title.strip() or scores.problem_set.title
    grades = [(s, scale.grade(scores, s)) for s in scores.students if s.active]
    # No row is blank, because importing one erases the grade that the platform holds.
    graded = [(student, grade) for student, grade in grades if grade is not None]
    keys = _keys(platform, username, [student for student, _ in graded])
    nameless = [s for s, _ in graded if not any(key(s) for key in keys.values())]
    unplaced = {student.id for student in nameless}
    graded = [(student, grade) for student, grade in graded if student.id not in unplaced]
    rows: list[Sequence[Cell]]
    if platform is Platform.MOODLE:
        body: list[Sequence[Cell]] = [(_own_id(s), _address(s), grade) for s, grade in graded]
        rows = [("ID number", "Email address", title), *gaps_first(body, (0, 1))]
    elif platform is Platform.CANVAS:
        rows = [("Student", "ID", "SIS User ID", "SIS Login ID", "Section", title)]
        rows += [("    Points Possible", "", "", "", "", scale.out_of or scores.max_points)]
        # ID is Canvas's own number. The university's there would grade somebody else.
        rows += [(s.label, "", _own_id(s), _address(s), s.section, grade) for s, grade in graded]
    else:
        ((header, key),) = keys.items()
        if platform is Platform.BLACKBOARD:
            rows = [(header, title), *((key(s), grade) for s, grade in graded)]
        else:
            column = title if " Points Grade" in title else f"{title} Points Grade"
            rows = [(header, column, "End-of-Line Indicator")]
            rows += [(key(s), grade, "#") for s, grade in graded]
    stream = io.BytesIO()
    write_delimited(stream, rows, quote_all=platform is Platform.BLACKBOARD)
    counts = count_grades([grade for student, grade in grades if student.id not in unplaced])
    notes = [scale.describe(scores), *counts, *_advice(platform, title, list(keys))]
    if any(not scores.by_member[student.id].scored for student, _ in graded):
        notes.append(
            Message(
                "The zeros will replace any grade or excusal that those students have on the "
                "platform. Filling its own export keeps them."
            )
        )
    return GradeFile(stream.getvalue(), notes, [*left_out(nameless), *still_pending(scores)])


def gaps_first(rows: Sequence[Sequence[Cell]], keys: Sequence[int]) -> list[Sequence[Cell]]:
    """Moodle gives a row with a blank key to the student above. On the first row, it stops."""
    return sorted(rows, key=lambda row: [bool(row[index]) for index in keys])


def count_grades(grades: Sequence[float | None]) -> list[Message]:
    blank = grades.count(None)
    given = plural(
        "{count} student has a grade.", "{count} students have a grade.", len(grades) - blank
    )
    without = plural(
        "{count} student has no graded work and gets no grade.",
        "{count} students have no graded work and get no grade.",
        blank,
    )
    return [given, without] if blank else [given]


def still_pending(scores: ClassGrades) -> list[Message]:
    count = sum(
        scores.by_member[student.id].pending for student in scores.students if student.active
    )
    warning = plural(
        "{count} student gets no grade yet, because a written step is still to be marked.",
        "{count} students get no grade yet, because written steps are still to be marked.",
        count,
    )
    return [warning] if count else []


def left_out(students: Sequence[Member]) -> list[Message]:
    warning = plural(
        "The file has no row for {count} student: {students}. Enter that grade by hand.",
        "The file has no row for {count} students: {students}. Enter those grades by hand.",
        len(students),
        students=excerpt(", ".join(student.student_id or "" for student in students[:50]), 400),
    )
    return [warning] if students else []


def _keys(platform: Platform, username: Username, students: Sequence[Member]) -> dict[str, Key]:
    """The columns by which the platform finds a student."""
    if platform is Platform.CANVAS:
        return {"SIS User ID": _own_id, "SIS Login ID": _address, "Student": lambda s: s.name}
    if platform is Platform.MOODLE:
        # Moodle matches every row by the same column.
        keys: dict[str, Key] = {"ID number": _own_id, "Email address": _address}
        gaps = {header: sum(not key(s) for s in students) for header, key in keys.items()}
        whole = [header for header in keys if not gaps[header]]
        return {header: keys[header] for header in whole or [min(gaps, key=gaps.__getitem__)]}
    if username is Username.EMAIL:
        return {"Username": _address}
    if username is Username.MAILBOX:
        return {"Username": lambda student: _address(student).partition("@")[0]}
    if platform is Platform.BRIGHTSPACE:
        return {"OrgDefinedId": _own_id}
    return {"Username": _listed_id}


def _listed_id(student: Member) -> str:
    """Blank for an id that was made up here."""
    given = student.student_id or ""
    return "" if given.startswith(("lms-", "joined-")) else given


def _own_id(student: Member) -> str:
    """Blank too where an e-mail address stands in for it."""
    return "" if "@" in _listed_id(student) else _listed_id(student)


def _address(student: Member) -> str:
    return student.email or (_listed_id(student) if "@" in _listed_id(student) else "")


def _advice(platform: Platform, title: str, keys: Sequence[str]) -> list[Message]:
    if platform is Platform.MOODLE:
        return [
            Message(
                "In Moodle, match students by {columns}. One whom it does not know stops the "
                "whole import.",
                columns=" / ".join(keys),
            )
        ]
    if platform is Platform.BLACKBOARD and "|" not in title:
        return [
            Message(
                "Blackboard will make a new text column. To use an existing one, give its exported "
                "header, which ends in | and a number, or fill Blackboard's own export."
            )
        ]
    if platform is Platform.CANVAS and not title.endswith(")"):
        return [
            Message(
                "Canvas will ask which assignment this is, unless the header ends in its number, "
                "as in Lab 1 (501)."
            )
        ]
    return []
