"""`grader set create`."""

import pytest
from click.testing import CliRunner

from grader.bank import dump_set
from grader.cli import main
from grader.course.attempts.regrading import regrade
from grader.course.courses import find_course
from grader.course.sets.files import as_file
from grader.course.sets.finding import handouts
from grader.course.sets.summaries import course_view
from tests.builders import make_course, make_staff

LAB = """
title = "Lab 1"

[[problem]]
kind = "full"
order = 3

[[problem]]
kind = "full"
A = [[0, 1], [0, 0]]
C = [[1, 0]]
poles = ["-2+2j", "-2-2j"]
"""
ROSTER = "id,name\n001,Student 1\n002,Student 2\n"


class Terminal:
    def __init__(self, db, folder):
        self.db, self.folder = db, folder

    def create(self, *options, text=LAB, roster=ROSTER, source=None, code=0):
        (self.folder / "lab.toml").write_text(text, encoding="utf-8")
        (self.folder / "roster.csv").write_text(roster, encoding="utf-8")
        files = [source or f"{self.folder}/lab.toml", "--roster", f"{self.folder}/roster.csv"]
        settings = self.db.settings
        environment = {
            "GRADER_HOME": str(settings.home),
            "GRADER_DATABASE_URL": settings.database_url,
        }
        result = CliRunner().invoke(
            main, ["set", "create", *files, *options], env=environment, catch_exceptions=False
        )
        assert result.exit_code == code, result.output
        return " ".join(result.output.split())

    def held(self, slug="lab", code=None):
        _, sheets = handouts(self.db, find_course(self.db, code), slug)
        return {sheet.student_id: sheet.problems for sheet in sheets}


@pytest.fixture
def terminal(sqlite_db, tmp_path):
    return Terminal(sqlite_db, tmp_path)


def test_running_it_again_adds_students_and_changes_nobodys_problems(db, tmp_path):
    terminal = Terminal(db, tmp_path)
    assert "Students: 2, of whom 2 new" in terminal.create()
    first = terminal.held()
    assert first["001"][0] != first["002"][0]
    assert first["001"][1] == first["002"][1]
    assert "unchanged" in terminal.create(text="# A comment\n" + LAB)
    assert terminal.held() == first
    assert "Students: 3, of whom 1 new" in terminal.create(roster="id\n003\n002\n")
    assert terminal.held().keys() == {"001", "002", "003"}
    assert first.items() <= terminal.held().items()


def test_a_changed_file_needs_update_and_then_spares_issued_problems(db, tmp_path):
    terminal = Terminal(db, tmp_path)
    terminal.create()
    first = terminal.held()
    changed = LAB.replace("order = 3", "order = 2\npoints = 4") + '[[problem]]\nkind = "mimo"'
    files = {"text": changed, "roster": ROSTER + "003,Student 3\n"}
    said = terminal.create(**files, code=2)
    assert "Problem 1 is different. The points of problem 1 were 1. Problem 3 is new." in said
    assert terminal.held() == first
    terminal.create("--update", **files)
    now = terminal.held()
    assert {key: now[key][:2] for key in first} == first
    assert [(len(own[0].A), own[2].kind) for own in now.values()] == [
        (n, "mimo") for n in (3, 3, 2)
    ]
    assert "the file has fewer" in terminal.create("--update", code=2)
    terminal.create("--slug", "lab-again")
    assert len(terminal.held("lab-again")) == 3


@pytest.mark.parametrize("name", ["lab", "exam"])
def test_a_ready_set_and_its_download_after_a_regrade_are_the_same_set(terminal, name):
    db, one = terminal.db, "id\n001\n"
    terminal.create("--slug", "lab", source=name, roster=one)
    assert "unchanged" in terminal.create("--slug", "lab", source=name, roster=one)
    course = find_course(db, None)
    regrade(db, make_staff(db, course), "lab", 2, {"tolerance": 0.05, "digits": False})
    downloaded = dump_set(as_file(db, course, "lab"))
    assert "tolerance = 0.05" in downloaded
    assert "unchanged" in terminal.create(text=downloaded, roster=one)


def test_the_course_must_be_named_once_there_are_two(terminal):
    for code in ("first", "second"):
        make_course(terminal.db, code)
    assert "--course" in terminal.create(code=2)
    terminal.create("--course", "second")
    assert len(terminal.held(code="second")) == 2


@pytest.mark.parametrize(
    ("fault", "cause"),
    [
        ({"text": LAB.replace("[[1, 0]]", "[[0, 1]]")}, "observable"),
        ({"text": LAB.replace("order", "oder")}, "oder"),
        ({"text": "title = "}, "lab.toml"),
        ({"source": "labb"}, "or a ready set"),
        ({"roster": ""}, "empty"),
    ],
)
def test_a_bad_file_is_refused_with_its_cause_and_stores_nothing(terminal, fault, cause):
    course = make_course(terminal.db)
    assert cause in terminal.create(**fault, code=2)
    view = course_view(terminal.db, course.id)
    assert (view.sets, view.students) == ([], 0)
