"""The whole gradebook as a file, what to reteach, and the pages of a problem in steps."""

import io

import pytest
from click.testing import CliRunner
from python_calamine import CalamineWorkbook
from sqlalchemy import event

from grader.cli import main
from grader.course.grades.overrides import override
from grader.storage.models.people import Member
from tests.browser import check_keyboard, check_page
from tests.builders import FREE_MASS, RIGHT, make_set
from tests.client import hidden_fields, words
from tests.course.classroom import LAB, TEACH
from tests.course.grades.test_steps import CHAIN, SLIP_CARRIED, WRONG_SIGN
from tests.course.work import SIGN_SLIP
from tests.sheets.lab import records

FORMULA = '=HYPERLINK("x")'
HEADER = ["student", "name", "lab", "lab P1", "lab P2", "second", "second P1", "total"]


@pytest.fixture
def room(teach):
    room = teach(3, [FREE_MASS, CHAIN])
    first, second, third = room.students
    make_set(room.db, room.course, "second")
    make_set(room.db, room.course, "draft", publish=False)
    room.send(first, SIGN_SLIP)
    room.send(first, SLIP_CARRIED, number=2)
    override(*room.by_staff, second.id, room.item(), 0, "Copied")
    room.send(third, RIGHT)
    with room.db.writing() as session:
        session.get_one(Member, third.id).active = False
        session.get_one(Member, second.id).student_id = "007"
        session.get_one(Member, second.id).name = FORMULA
    return room


def test_the_gradebook_downloads_whole_and_text_stays_text(room):
    def download(format):
        return room.client.get(f"{TEACH}/gradebook/download?format={format}").data

    header, *rows = records(download("csv"))
    assert header == [*HEADER, "email", "section", "active"]
    assert {row[0]: (*row[2:8], row[-1]) for row in rows} == {
        "s01": ("11.6667", "5", "6.6667", "", "", "11.6667", "yes"),
        "007": ("0", "0", "", "", "", "0", "yes"),
        "s03": ("10", "10", "", "", "", "10", "no"),
    }
    assert f"'{FORMULA}" in [row[1] for row in rows]
    sheet = CalamineWorkbook.from_filelike(io.BytesIO(download("xlsx"))).get_sheet_by_index(0)
    assert ["007", FORMULA, 0, 0, ""] in [row[:5] for row in sheet.to_python()]


def test_the_command_writes_the_format_that_the_name_says(room, tmp_path):
    def run(name):
        options = ["course", "grades", "-o", str(tmp_path / name)]
        return CliRunner().invoke(main, options, env={"GRADER_HOME": str(room.db.settings.home)})

    assert [run(name).exit_code for name in ("all.csv", "all.xlsx", "all.pdf")] == [0, 0, 2]
    page = room.client.get(f"{TEACH}/gradebook/download?format=csv")
    assert (tmp_path / "all.csv").read_bytes() == page.data
    workbook = CalamineWorkbook.from_path(tmp_path / "all.xlsx")
    assert workbook.get_sheet_by_index(0).to_python()[0][:8] == HEADER


def test_the_number_of_queries_does_not_grow(room):
    def counts():
        found = []
        for path in (
            "gradebook/download",
            "reteach?topic=mistake-sign",
            "sets/lab/class",
            "sets/lab/scores",
        ):
            queries.clear()
            assert room.client.get(f"{TEACH}/{path}").status_code == 200
            found.append(len(queries))
        return found

    queries = []
    event.listen(room.db.engine, "before_cursor_execute", lambda *_: queries.append(None))
    before = counts()
    make_set(room.db, room.course, "third", [CHAIN])
    for number in range(3):
        room.send(room.enrol(f"n{number}"), WRONG_SIGN, number=2)
    assert counts() == before


def test_credit_is_offered_for_this_problems_mistakes_and_only_changes_are_stored(room):
    address = f"{LAB}/items/{room.item(2)}/grading"
    page = room.client.get(address).text
    assert "credit-expansion-sign" in page and "credit-euler" not in page
    for share, stored in (("10", {"sign": 0.1}), ("50", {})):
        form = {"tolerance": "1", "digits": "4", "credit-sign": share}
        room.client.post(address, data=hidden_fields(room.client.get(address, query_string=form)))
        assert room.view.items[1].grading["credit"] == stored


def test_each_steps_mark_is_said_in_words(room):
    for path in ("scores", f"students/{room.students[0].id}"):
        said = words(room.client.get(f"{LAB}/{path}"))
        assert "a) Wanted polynomial: Incorrect" in said
        assert "c) Observer gain: Right for their own earlier answer" in said


def test_a_bar_leads_to_the_students_and_their_answers_in_a_browser(room, open_page):
    page = open_page(room.staff)
    page.goto(f"{TEACH}/reteach")
    check_page(page)
    check_keyboard(page)
    page.get_by_role("link", name="Unnamed: Wanted polynomial").click()
    check_page(page)
    assert page.locator("pre").all_inner_texts() == ["s^2 + 7s + 11"]
    page.locator("tbody a").click()
    check_page(page)
    assert "[7; 11]" in page.locator("tr:target").inner_text()
