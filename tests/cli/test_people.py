"""`grader user` and `grader course`."""

import csv
import json

import pytest
from click.testing import CliRunner

from grader.accounts.throttling import Source
from grader.accounts.users import authenticate
from grader.cli import main
from grader.course import courses
from grader.course.people import members
from tests.builders import PASSWORD, make_course, make_student, make_user
from tests.client import make_app, words

SITE = "https://grader.example.edu"


@pytest.fixture
def run(sqlite_db):
    def invoke(*arguments, typed=None, code=0, site=SITE):
        environment = {"GRADER_HOME": str(sqlite_db.settings.home), "GRADER_PUBLIC_URL": site}
        result = CliRunner().invoke(main, arguments, typed, environment, catch_exceptions=False)
        assert result.exit_code == code, result.output
        return result

    return invoke


def page_at(db, url):
    return words(make_app(db).test_client().get(url.strip().removeprefix(SITE)))


def test_accounts_are_created_listed_and_given_rights(run, sqlite_db):
    run("user", "create", "First@example.edu", "--name", "Instructor 01", typed=PASSWORD + "\r\n")
    run("user", "create", "second", typed=PASSWORD)
    assert run("user", "list").stdout.splitlines() == [
        "first@example.edu\tadmin\tInstructor 01",
        "second\tteacher\tsecond",
    ]
    assert (
        "only administrator" in run("user", "rights", "first@example.edu", "member", code=2).stderr
    )
    run("user", "rights", "second", "admin")
    assert authenticate(sqlite_db, "second", PASSWORD, Source("")).is_admin


def test_there_is_no_default_password(run):
    assert "between 10 and" in run("user", "create", "first", typed="", code=2).stderr
    assert run("user", "list").stdout == ""


def test_a_lost_password_is_recovered_by_a_link_or_set_directly(run, sqlite_db):
    make_user(sqlite_db, "lost")
    link = run("user", "reset", "lost").stdout
    assert "Choose a new password" in page_at(sqlite_db, link)
    run("user", "password", "lost", typed="another few words")
    assert authenticate(sqlite_db, "lost", "another few words", Source(""))
    assert "no longer works" in page_at(sqlite_db, link)
    assert "grader user list" in run("user", "reset", "nobody", code=2).stderr
    assert "GRADER_PUBLIC_URL" in run("user", "reset", "lost", site="").stderr


def test_a_course_gets_its_roster_and_its_invitations(run, sqlite_db, tmp_path):
    roster = tmp_path / "roster.csv"
    roster.write_text("student,name\n0429,=Estudiante Ñ\n", encoding="utf-8")
    run("course", "create", "control", "--title", "Control", "--time-zone", "Europe/Madrid")
    assert run("course", "list").stdout == "control\tEurope/Madrid\tControl\n"
    assert "New: 1." in run("course", "enrol", str(roster), "--dry-run").stdout
    assert members.directory(sqlite_db, courses.find_course(sqlite_db, None)).enrolled == 0
    run("course", "enrol", str(roster))
    (row,) = csv.DictReader(run("course", "invitations").stdout.splitlines())
    assert (row["student"], row["name"]) == ("0429", "'=Estudiante Ñ")
    assert "for =Estudiante Ñ alone" in page_at(sqlite_db, row["invitation"])
    link = run("course", "invite", "Assistant 01", "--role", "assistant").stdout
    assert "Role Assistant" in page_at(sqlite_db, link)


def test_a_student_is_exported_and_erased_only_when_confirmed(run, sqlite_db):
    make_student(sqlite_db, make_course(sqlite_db))
    run("course", "erase", "s01", typed="yes\n", code=2)
    assert json.loads(run("course", "export", "S01").stdout)["student"]["name"] == "Student s01"
    run("course", "erase", "s01", typed="s01\n")
    assert "Ningún estudiante" in run("course", "export", "s01", "--lang", "es", code=2).stderr
