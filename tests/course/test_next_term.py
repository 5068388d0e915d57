"""Copying a course or a set, archiving a course, and a set's file with its rules and pictures."""

from datetime import UTC, datetime
from pathlib import Path

import pytest

from grader.bank import dump_set, families, load_set, parse_set, ready_sets
from grader.course import archive, copying, pictures
from grader.course.attempts.regrading import regrade
from grader.course.courses import update_course
from grader.course.grades.overrides import override
from grader.course.people.roster import students_of
from grader.course.sets import files, plants, publishing
from grader.course.sets.correcting import Choice, set_remedy
from grader.course.sets.creating import create_draft, create_set
from grader.course.sets.rules import Rules
from grader.course.sets.summaries import set_view
from grader.errors import Refused
from grader.exercises import ProblemError
from grader.language import UserError
from grader.storage.models.sets import Remedy, SectionDates
from tests.builders import RIGHT, everything, import_one, issued_problem, make_course, make_student
from tests.course.classroom import DRAWN, Classroom
from tests.pictures import png

# 23:59 in Madrid, in winter.
DUE = datetime(2031, 1, 20, 22, 59, tzinfo=UTC)
FILE = """
title = "Beam"
instructions.markdown = 'Read this. ![A beam](figures/beam.png)'

[rules]
preset = "exam"
due_at = 2031-01-20T23:59:00
time_limit = 90
sections = [{ section = "B", due_at = "2031-01-21 10:00" }]

[[problem]]
kind = "full"
A = [[0, 1], ["-k", 0]]
C = [[1, 0]]
parameters.k = { min = 1, max = 90 }
story.markdown = '$k = {k}$ ![The beam again](figures/beam.png)'
"""


@pytest.fixture
def beam(tmp_path):
    (tmp_path / "figures").mkdir()
    (tmp_path / "figures" / "beam.png").write_bytes(png())
    (tmp_path / "beam.toml").write_text(FILE)
    return tmp_path / "beam.toml"


def test_a_copy_keeps_clock_times_rules_and_plants_and_leaves_people_and_work(db, beam):
    room = Classroom(db, 2, [DRAWN, DRAWN], due_at=DUE, sections=(SectionDates("B", None, DUE),))
    update_course(db, room.course, "Control", "Europe/Madrid")
    create_set(db, room.course, load_set(beam))
    plants.keep_plant(db, room.course, families()["satellite"])
    room.send(room.students[0], RIGHT, at=DUE)
    regrade(*room.by_staff, room.item(), {"tolerance": 0.03})
    set_remedy(*room.by_staff, room.item(2), Choice(Remedy.WITHDRAW, ""))
    new = copying.copy_course(db, room.course, copying.NewTerm("next", "Next", 182), None)
    view, summer = set_view(db, new, "lab"), datetime(2031, 7, 21, 21, 59, tzinfo=UTC)
    assert Rules.of(view.problem_set) == Rules(due_at=summer, sections=(("B", None, summer),))
    assert (view.issued, view.points, view.items[1].remedy) == (False, 20, None)
    assert view.items[0].recipe["tolerance"] == 0.03 and len(plants.plants_of(db, new)) == 1
    assert pictures.pictures_of(db, new) == pictures.pictures_of(db, room.course) != {}
    with db.reading() as session:
        assert students_of(session, new.id) == []
    again = make_student(db, new, "s01")
    publishing.publish(db, new, "lab", Rules())
    assert issued_problem(db, again) != room.problem(room.students[0])


def test_a_set_is_copied_into_another_course_with_its_pictures(sqlite_db, beam):
    here, there = make_course(sqlite_db), make_course(sqlite_db, "there", time_zone="America/Lima")
    create_set(sqlite_db, here, load_set(beam))
    copy = copying.copy_set(sqlite_db, here, "beam", there, "Beam", 7)
    assert copy.due_at == datetime(2031, 1, 28, 4, 59, tzinfo=UTC) and copy.published_at is None
    assert list(pictures.pictures_of(sqlite_db, there).values()) == [True]
    assert copying.copy_set(sqlite_db, here, "beam", here, "Beam").slug == "beam-2"


def test_an_archived_course_takes_no_change_until_it_is_reopened(db):
    room = Classroom(db, 1)
    (student,) = room.students
    archive.set_archived(db, room.course, True)
    before = everything(db)
    for change in (
        lambda: room.send(student, RIGHT),
        lambda: room.enrol("new"),
        lambda: room.set_rules(max_attempts=1),
        lambda: import_one(db, student, RIGHT),
        lambda: override(*room.by_staff, student.id, room.item(), 1, "Why"),
        lambda: regrade(*room.by_staff, room.item(), {"tolerance": 0.03}),
    ):
        with pytest.raises(archive.Archived):
            change()
    assert everything(db) == before
    archive.set_archived(db, room.course, False)
    room.send(student, RIGHT)
    assert room.points == [10]


def test_a_downloaded_set_uploads_back_to_the_same_set(sqlite_db, beam):
    here, there = (make_course(sqlite_db, code, time_zone="Europe/Madrid") for code in ("a", "b"))
    made = create_set(sqlite_db, here, load_set(beam))
    assert (made.due_at, made.max_attempts, made.feedback, made.time_limit) == (DUE, 3, "none", 90)
    text = dump_set(files.as_file(sqlite_db, here, "beam"))
    uploaded = parse_set(text.encode(), "beam.toml")
    assert files.differences(sqlite_db, here, uploaded) == []
    assert Rules.of(create_draft(sqlite_db, there, uploaded)) == Rules.of(made)
    assert dump_set(files.as_file(sqlite_db, there, "beam")).split("[pictures]")[0] in text
    assert list(pictures.pictures_of(sqlite_db, there).values()) == [True]


@pytest.mark.parametrize("place", ["../secret.png", "/etc/hostname", "nowhere.png"])
def test_a_file_reaches_no_picture_outside_its_folder(tmp_path, place):
    (tmp_path / "secret.png").write_bytes(png())
    (path := tmp_path / "set" / "beam.toml").parent.mkdir()
    Path(path).write_text(FILE.replace("figures/beam.png", place))
    try:
        assert load_set(path).pictures == ()
    except ProblemError as refusal:
        assert "no such picture" in str(refusal)


@pytest.mark.parametrize(
    ("rules", "cause"),
    [
        ("attempts = 3", "max_attempts"),
        ("due_at = 2031-01-20", "a date and a time"),
        ("time_limit = 0", "time_limit"),
        ("late_credit = 0.5", "until when"),
        ("only_sections = true", "at least one section"),
        ('sections = "B"', "sections"),
    ],
)
def test_bad_rules_are_refused_by_name(sqlite_db, rules, cause):
    text = f'[rules]\n{rules}\n[[problem]]\nkind = "full"'
    with pytest.raises(UserError, match=cause) as refusal:
        create_set(sqlite_db, make_course(sqlite_db), parse_set(text.encode(), "x.toml"))
    assert isinstance(refusal.value, Refused | ProblemError)


def test_the_ready_exam_limits_attempts_and_withholds_feedback(sqlite_db):
    made = create_draft(sqlite_db, make_course(sqlite_db), load_set(ready_sets()["exam"]))
    assert (made.max_attempts, made.feedback) == (3, "none")
