"""Which cells of a gradebook's column take a grade, and an account of those that do not."""

from grader.course.grades.class_grades import ClassGrades
from grader.language import Message, plural
from grader.sheets.cells import on_line
from grader.sheets.grades.maximum import read_number
from grader.sheets.grades.new_file import Scale, count_grades, left_out, still_pending
from grader.sheets.headers import plain
from grader.sheets.rosters.matching import Match
from grader.sheets.vocabulary import AWAITING_GRADE, EXCUSED
from grader.short_text import excerpt

_MOST_NOTES = 20


class Filling:
    def __init__(self, scores: ClassGrades, scale: Scale) -> None:
        self._scores, self._scale = scores, scale
        self._found: set[int] = set()
        self._grades: dict[int, float | None] = {}
        self._replaced = 0
        self._unknown: list[Message] = []
        self._kept: list[Message] = []
        self._unsent: list[Message] = []

    def grade(self, line: int, match: Match, cell: str, *, locked: bool) -> float | None:
        """What goes in the cell, or None to leave it as it is."""
        if (student := match.student) is None:
            assert match.remark is not None
            self._unknown.append(on_line(line, match.remark))
            return None
        self._found.add(student.id)
        grade, earned = self._scale.grade(self._scores, student), self._earned(student.id)
        words, who = plain(cell), student.student_id
        held = bool(words) and not AWAITING_GRADE.match(words)
        is_word = held and any(map(str.isalpha, words)) and not words[0].isdigit()
        if grade is not None and locked:
            remark = Message("The grade of {student} is locked on the platform.", student=who)
            (self._unsent if earned else self._kept).append(on_line(line, remark))
        elif grade is not None and is_word and earned:
            remark = Message(
                "{student} keeps “{text}”. To give the {grade:g} earned here, clear that cell.",
                student=who,
                text=excerpt(cell),
                grade=grade,
            )
            (self._kept if EXCUSED.match(words) else self._unsent).append(on_line(line, remark))
        elif grade is not None and held and not earned and read_number(cell.strip()) != 0:
            remark = Message(
                "{student} keeps “{text}”, and gets no zero.", student=who, text=excerpt(cell)
            )
            self._kept.append(on_line(line, remark))
        else:
            self._grades[student.id] = grade
            if held and grade is not None:
                before = read_number(cell.strip())
                self._replaced += before is None or abs(before - grade) > 0.005
            return grade
        return None

    def notes(self) -> list[Message]:
        notes = count_grades(list(self._grades.values()))
        if self._replaced:
            notes.append(
                plural(
                    "{count} different grade in the column is replaced.",
                    "{count} different grades in the column are replaced.",
                    self._replaced,
                )
            )
        if self._unknown:
            notes.append(
                plural(
                    "{count} row matches no student and is left as it is.",
                    "{count} rows match no student and are left as they are.",
                    len(self._unknown),
                )
            )
        return notes + _some(self._unknown) + _some(self._kept)

    def warnings(self) -> list[Message]:
        """The grades that the file does not carry."""
        missing = [
            student
            for student in self._scores.students
            if student.active and student.id not in self._found and self._earned(student.id)
        ]
        return left_out(missing) + _some(self._unsent) + still_pending(self._scores)

    def _earned(self, member_id: int) -> bool:
        return self._scores.by_member[member_id].scored


def _some(remarks: list[Message]) -> list[Message]:
    if (more := len(remarks) - _MOST_NOTES) <= 0:
        return remarks
    return [*remarks[:_MOST_NOTES], plural("And {count} more row.", "And {count} more rows.", more)]
