"""The pages that take files of answers and give files of grades."""

import io

import pytest

from grader.course.attempts.import_history import list_imports
from grader.limits import MAX_UPLOAD_BYTES
from grader.storage.models.people import Role
from tests.browser import check_page
from tests.builders import make_course, make_staff, make_student
from tests.client import hidden_fields, words
from tests.sheets.lab import VERDICTS, WIDE, Lab, as_bytes, as_workbook, records

SET = "/c/control/teach/sets/lab"


@pytest.fixture
def lab(sqlite_db):
    return Lab(sqlite_db)


@pytest.fixture
def course(lab):
    return lab.course


@pytest.fixture
def teacher(client_for, instructor):
    return client_for(instructor)


def upload(client, file, to="imports", name="answers.csv"):
    data = {"file": (io.BytesIO(as_bytes(file)), name)}
    response = client.post(f"{SET}/{to}", data=data)
    response.request.input_stream.close()  # a large body is held in a temporary file
    return client.get(response.location) if response.status_code == 303 else response


def press(client, preview, **button):
    return client.post(preview.request.full_path, data=hidden_fields(preview) | button)


def test_nothing_is_stored_until_the_preview_is_confirmed_and_then_only_once(teacher, lab):
    preview = upload(teacher, WIDE)
    assert "Store 7 answers" in words(preview)
    results = records(press(teacher, preview, format="csv").data)
    assert [(row[0], int(row[1]), row[3]) for row in results[1:]] == VERDICTS
    assert list_imports(lab.db, lab.course) == []
    assert "7 answers were stored" in words(press(teacher, preview, action="store"))
    assert "nothing new" in words(press(teacher, preview, action="store"))
    assert [summary.added for summary in list_imports(lab.db, lab.course)] == [7]


def test_a_doubtful_file_cannot_be_stored_by_skipping_the_question(teacher, lab):
    preview = upload(teacher, "Fecha,id,P1\n05/03/2030,a17,[7; 14; 8]")
    columns = {"column-1": "time", "column-2": "student", "column-3": "1"}
    assert "day or the month" in words(press(teacher, preview, action="store", **columns))
    assert list_imports(lab.db, lab.course) == []


def test_the_sheet_that_was_previewed_is_the_one_stored(teacher):
    first = upload(teacher, as_workbook(WIDE, Resits=WIDE[:2]))
    assert "Store 2 answers" in words(first)
    second = teacher.get(f"{first.request.path}?sheet=Answers")
    assert "7 answers were stored" in words(press(teacher, second, action="store"))


@pytest.mark.parametrize(
    ("file", "name", "cause"),
    [
        (b"", "", "Choose a file"),
        (b"%PDF-1.7", "answers.pdf", "not a table"),
        (b"ID number,Q. 1 /1.00\na17,1.00", "grades.csv", "Responses report"),
    ],
)
def test_a_refused_file_returns_to_the_form_with_the_cause(teacher, file, name, cause):
    response = upload(teacher, file, name=name)
    assert (response.status_code, cause in words(response)) == (400, True)


def test_a_file_past_the_limit_is_refused(teacher):
    assert upload(teacher, bytes(MAX_UPLOAD_BYTES + 1)).status_code == 413


def test_a_files_text_stays_text(teacher):
    mark = "<img src=x>"
    preview = upload(teacher, [["id", f"P1 {mark}"], ["a17", mark], [mark, "1"]], name=mark)
    for response in (preview, press(teacher, preview, action="store")):
        assert mark not in response.text
        assert mark in words(response)


def test_only_the_courses_staff_come_in_and_an_upload_is_its_owners(teacher, lab, client_for):
    held = upload(teacher, WIDE)
    press(teacher, held, action="store")
    student = make_student(lab.db, lab.course, "d09")
    stranger = make_staff(lab.db, make_course(lab.db, "other"))
    pages = ["imports", "imports/1/withdraw", "grades", "grades/new?platform=moodle&download"]
    for client in map(client_for, (student, stranger)):
        for address in [held.request.path, *(f"{SET}/{page}" for page in pages)]:
            assert client.get(address).status_code in (403, 404), address
        assert client.post(f"{SET}/imports/1/withdraw").status_code in (403, 404)
    assistant = make_staff(lab.db, lab.course, Role.ASSISTANT)
    assert client_for(assistant).get(held.request.path).status_code == 404


def test_a_new_file_of_grades(teacher, lab):
    lab.store(WIDE)
    address = f"{SET}/grades/new?platform=brightspace&out_of="
    assert "4 students have a grade" in words(teacher.get(f"{address}7,5"))
    assert ["a17", "7.5", "#"] in records(teacher.get(f"{address}7,5&download=1").data)
    assert "number above 0" in words(teacher.get(f"{address}ten"))


def choose_file(page, label, file):
    chosen = {"name": "answers.csv", "mimeType": "text/csv", "buffer": as_bytes(file)}
    page.get_by_label(label).set_input_files(chosen)
    page.get_by_role("button", name="Preview").first.click()


def test_an_instructor_maps_stores_exports_and_withdraws_in_a_browser(open_page, instructor):
    page = open_page(instructor)
    page.goto(f"{SET}/imports")
    check_page(page)
    answers = "Fecha,Legajo,Ganancia\n05/03/2030,a17,[7; 14; 8]\n05/03/2030,731,[7; 14; 8]"
    choose_file(page, "File of answers", answers)
    page.get_by_label("Day first").check()
    page.get_by_label("Ganancia").select_option(label="answer to problem 1")
    check_page(page)
    page.get_by_role("button", name="Preview with these choices").click()
    page.get_by_text("type 0731").wait_for()
    check_page(page)
    page.get_by_role("button", name="Store 1 answer").click()
    page.get_by_text("1 answer was stored").wait_for()

    page.goto(f"{SET}/grades")
    check_page(page)
    choose_file(page, "Gradebook export", "ID number,Assignment: Lab (Real)\na17,-\nb22,-")
    with page.expect_download() as download:
        page.get_by_role("link", name="Download the grades").click()
    assert records(download.value.path().read_bytes())[1:] == [["a17", "1"], ["b22", "-"]]
    check_page(page)

    page.goto(f"{SET}/imports")
    page.get_by_role("link", name="Withdraw").click()
    page.get_by_role("button", name="Withdraw").click()
    page.get_by_text("Import withdrawn").wait_for()
    check_page(page)


def test_a_column_for_a_problem_that_the_set_lacks_holds_up_no_other(teacher):
    preview = upload(teacher, "id,Problem 1,Problem 3\na17,[7; 14; 8],[1; 2]")
    assert "no problem “3”" in words(preview)
    assert "1 answer was stored" in words(press(teacher, preview, action="store"))


def test_a_moodle_worksheet_is_filled_on_its_own_scale(teacher, lab):
    lab.store(WIDE)
    worksheet = (
        "Identifier,Email address,Status,Grade,Maximum Grade\n"
        "Participant 3,a17@example.edu,,,100.00\nParticipant 4,0731@example.edu,,EX,100.00"
    )
    preview = upload(teacher, worksheet, "grades")
    assert "0731 keeps “EX”" in words(preview)
    filled = teacher.get(f"{preview.request.path}?download=1&zeros=on")
    assert [row[3] for row in records(filled.data)[1:]] == ["100", "EX"]


def test_a_rosters_preview_names_those_left_out_and_they_stay_out(teacher, lab):
    roster = "/c/control/teach/people/roster"
    preview = teacher.post(roster, data={"pasted": "id,Role\nd09,Student\np01,Teacher"})
    assert "left out for “Teacher” in B “Role”: p01" in words(preview)
    teacher.post(roster, data=hidden_fields(preview))
    people = words(teacher.get("/c/control/teach/people"))
    assert "d09" in people
    assert "p01" not in people
