"""A written step is pending until staff mark it, and no marker overwrites another unawares."""

import json

import pytest

import grader
from grader import clock
from grader.course import privacy
from grader.course.attempts.regrading import regrade
from grader.course.attempts.student_view import own_problem
from grader.course.by_hand import attachments, marking
from grader.course.grades.class_grades import class_grades
from grader.course.grades.gradebook import whole_book
from grader.errors import NotFound, Refused
from grader.sheets.files.writer import Format
from grader.sheets.grades.new_file import Platform, Scale, platform_file
from grader.sheets.grades.whole_course import gradebook_file
from grader.storage.models.people import Role
from grader.storage.models.sets import Feedback
from tests.builders import everything, import_one, make_staff
from tests.course.classroom import Classroom
from tests.course.work import DUE, ESSAY, HOUR
from tests.pictures import png
from tests.racing import race

PROSE = "a) is a letter here.\nb) So is this: $\\hat x \\to x$, 1,200 times."


def answer(words=PROSE, gain="[14; 36]"):
    return {"observer-gain": gain, "written": words}


def text_of(room, student):
    return marking.marking_of(*room.lab, student.id, 1, "written")


def mark(room, student, points, comment="", by=None, text=None):
    text = text or text_of(room, student)
    marking.mark(room.db, by or room.staff, text, marking.seal_of(text.writing), points, comment)


def test_the_checker_leaves_it_pending():
    problem = grader.load_problem(ESSAY)
    outcomes = [
        grader.check(problem, each) for each in (answer(), answer(gain="[1; 9]"), answer(""))
    ]
    assert [(each.verdict, each.score) for each in outcomes] == [
        ("pending", 0.6),
        ("incorrect", 0),
        ("incorrect", 0.6),
    ]
    assert grader.check(problem, grader.solve(problem).answers).verdict == "pending"
    assert grader.check(problem, answer("x" * 5001)).verdict == "invalid"
    assert "Because it converges" in str(grader.solve(problem))


def test_it_is_no_zero_anywhere_until_it_is_marked(db):
    room = Classroom(db, 1, [ESSAY])
    (student,) = room.students
    room.send(student, answer(gain=""))
    seen = own_problem(db, student, "lab", 1)
    assert (seen.grade.status, seen.grade.points, seen.set.points) == ("pending", None, None)
    assert b",pending,pending," in gradebook_file(whole_book(db, room.course), Format.CSV)
    file = platform_file(class_grades(*room.lab), Platform.MOODLE, Scale(zeros=True))
    assert b"s01" not in file.content and "still to be marked" in str(file.warnings[0])
    assert text_of(room, student).prose.words == PROSE
    mark(room, student, 3, "Nearly")
    seen = own_problem(db, student, "lab", 1)
    assert seen.grade.points == 3 and "Nearly" in seen.attempts[0].result.parts[1].message


def test_a_mark_stays_with_its_text_through_other_answers_and_a_regrade(sqlite_db):
    room = Classroom(sqlite_db, 1, [ESSAY], max_attempts=3)
    (student,) = room.students
    room.send(student, answer(gain="[1; 9]"))
    mark(room, student, 2)
    room.send(student, answer())
    regrade(*room.by_staff, room.item(), {"tolerance": 0.02})
    assert room.points == [8] and not marking.queue_of(*room.lab).waiting
    room.send(student, answer("Better"))
    grade = room.work(student).grade.problems[1]
    assert (grade.points, grade.pending, grade.attempts_used) == (8, True, 2)
    mark(room, student, 4)
    assert (
        room.points == [10] and own_problem(sqlite_db, student, "lab", 1).grade.status == "correct"
    )


def test_late_credit_falls_on_a_late_text_alone_and_a_file_is_marked_too(sqlite_db):
    room = Classroom(sqlite_db, 2, [ESSAY], due_at=DUE, late_until=DUE + HOUR, late_credit=0.5)
    late, on_paper = room.students
    room.send(late, answer(""), at=DUE)
    room.send(late, answer(), at=DUE + HOUR)
    import_one(sqlite_db, on_paper, "b) In ink")
    for student in room.students:
        mark(room, student, 4)
    assert room.points == [8, 4]


def test_a_mark_is_withheld_with_everything_else(sqlite_db):
    room = Classroom(sqlite_db, 1, [ESSAY], due_at=DUE, feedback=Feedback.NONE)
    room.send(room.students[0], answer())
    mark(room, room.students[0], 4, "Splendid")
    assert "Splendid" not in repr(own_problem(sqlite_db, room.students[0], "lab", 1))


def test_of_two_markers_one_is_told_and_can_then_overrule(db):
    room = Classroom(db, 4, [ESSAY])
    helper, student = make_staff(db, room.course, Role.ASSISTANT), room.students[0]
    for each in room.students:
        room.send(each, answer())
    queue = marking.queue_of(*room.lab)
    assert marking.first_for(db, room.staff, queue) != marking.first_for(db, helper, queue)
    shown = text_of(room, student)
    outcomes = race(lambda by: mark(room, student, 1, by.label, by, shown), [room.staff, helper])
    assert sorted(type(each).__name__ for each in outcomes) == ["Collision", "NoneType"]
    mark(room, student, 4, "Good")
    assert room.points[0] == 10 and text_of(room, room.students[1]).comments == [("Good", 1)]
    stale = marking.seal_of(text_of(room, student).writing)
    room.send(student, answer("Changed"))
    with pytest.raises(marking.Collision, match="new text"):
        marking.mark(db, helper, text_of(room, student), stale, 0, "")


def test_files_are_checked_private_exported_and_erased(db):
    room = Classroom(db, 2, [ESSAY])
    owner, other = room.students

    def attach(data, name):
        return attachments.attach(db, owner, "lab", 1, data, name, clock.now())

    for data in (b"<svg onload=alert(1)>", b"\x89PNG broken", b"%PDF-" + bytes(10_000_000)):
        with pytest.raises(Refused):
            attach(data, "plot.png")
    name = attach(png() + b"<script>", "../Mi gráfica.pdf")
    assert name.startswith("mi-grafica-") and name.endswith(".png")
    assert b"<script>" not in attachments.attachment(db, room.course.id, "lab", 1, owner.id, name)
    with pytest.raises(NotFound):
        attachments.attachment(db, room.course.id, "lab", 1, other.id, name)
    room.send(owner, answer(f"Zebra\n[[{name}]]"))
    assert text_of(room, owner).prose == ("Zebra", name)
    mark(room, owner, 1, "Quagga")
    exported = json.loads(privacy.export_student(db, room.course, owner.id)[1])["sets"][0][
        "problems"
    ][0]
    assert (list(exported["files"]), exported["marks"][0]["comment"]) == ([name], "Quagga")
    privacy.erase_student(db, room.course, owner.id, "s01")
    assert not any(trace in everything(db) for trace in ("Zebra", "Quagga", name))
