"""Rosters, a person's page, a course's settings and the administrator's list."""

import io
import re

import pytest

from grader.course import courses
from grader.course.attempts.submitting import submit
from grader.course.paging import PAGE_SIZE
from grader.course.people import members
from grader.course.people.roster import RosterEntry, enrol
from grader.limits import MAX_UPLOAD_BYTES
from grader.storage.models.people import Role
from tests.builders import RIGHT, everything, issued_problem, make_set, make_staff, make_user
from tests.client import hidden_fields, shown_link, words

PEOPLE, SETTINGS = "/c/control/teach/people", "/c/control/teach/settings"
ROSTER = f"{PEOPLE}/roster"
MOODLE = "Nombre;Apellido(s);Número de ID;Dirección de correo\r\nAna;Núñez;0429;a@example.edu\r\n"


@pytest.fixture
def staff(client_for, instructor):
    return client_for(instructor)


def upload(client, content):
    return client.post(ROSTER, data={"file": (io.BytesIO(content), "class.csv")})


def enrolled(db, course):
    return [(m.student_id, m.name) for m in members.directory(db, course).students]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "cp1252", "utf-16"])
def test_a_roster_is_previewed_and_then_stored_with_its_problems(
    sqlite_db, course, staff, encoding
):
    make_set(sqlite_db, course)
    preview = upload(staff, MOODLE.encode(encoding))
    assert "0429 Ana Núñez" in words(preview) and enrolled(sqlite_db, course) == []
    for said in ("1 student added", "0 students added"):
        assert said in words(staff.post(ROSTER, data=hidden_fields(preview), follow_redirects=True))
    assert enrolled(sqlite_db, course) == [("0429", "Ana Núñez")]
    assert issued_problem(sqlite_db, members.find_student(sqlite_db, course, "0429"))


def test_columns_that_cannot_be_guessed_are_chosen_without_uploading_again(
    sqlite_db, course, staff
):
    asked = staff.post(ROSTER, data={"pasted": "alpha\tbeta\nFirst One\t17\nSecond One\t18"})
    assert "Say what each column holds" in words(asked)
    form = hidden_fields(asked) | {"confirm": "", "#1": "name", "#2": "student"}
    staff.post(ROSTER, data=hidden_fields(staff.post(ROSTER, data=form)))
    assert enrolled(sqlite_db, course) == [("17", "First One"), ("18", "Second One")]


@pytest.mark.parametrize("content", [b"", b"%PDF-1.7 \x00\x01", b"PK\x03\x04broken", b"student\n"])
def test_a_file_that_is_no_roster_is_refused_on_the_upload_page(sqlite_db, course, staff, content):
    page = upload(staff, content)
    assert page.status_code == 400 and 'role="alert"' in page.text and "Or paste it" in words(page)
    assert enrolled(sqlite_db, course) == []


def test_an_upload_past_the_limit_is_refused_unread(staff):
    length = {"CONTENT_LENGTH": str(MAX_UPLOAD_BYTES + 1)}
    page = staff.post(ROSTER, content_type="multipart/form-data", environ_overrides=length)
    assert page.status_code == 413 and "up to 20 MB" in words(page)


def test_a_long_list_is_paged_and_searched_without_accents(sqlite_db, course, staff):
    entries = [RosterEntry(f"s{number:03}") for number in range(PAGE_SIZE)]
    enrol(sqlite_db, course, [*entries, RosterEntry("last", "Zoé Núñez")])
    first = staff.get(PEOPLE)
    assert "Núñez" not in first.text
    assert "Núñez" in staff.get(re.search(r'href="([^"]*)">Next', first.text)[1]).text
    found = staff.get(f"{PEOPLE}?q=nunez").text
    assert "Núñez" in found and "s001" not in found


def test_a_refused_student_form_keeps_what_was_typed(staff, student):
    page = staff.post(f"{PEOPLE}/new-student", data={"student_id": "S01", "name": "Typed Name"})
    assert "already enrolled" in words(page) and 'value="Typed Name"' in page.text
    page = staff.post(f"{PEOPLE}/{student.id}", data={"student_id": "s01", "email": "no at sign"})
    assert page.status_code == 400 and 'value="no at sign"' in page.text


def test_deactivating_and_removing_take_effect_in_open_sessions(
    sqlite_db, course, client_for, staff, student
):
    assistant = make_staff(sqlite_db, course, Role.ASSISTANT)
    theirs, helping = client_for(student), client_for(assistant)
    for active, status in (("no", 404), ("yes", 200)):
        staff.post(f"{PEOPLE}/{student.id}/active", data={"active": active})
        assert theirs.get("/c/control/sets").status_code == status
    for role, status in (("instructor", 200), ("assistant", 403)):
        staff.post(f"{PEOPLE}/{assistant.id}/staff", data={"name": "Helper", "role": role})
        assert helping.get(SETTINGS).status_code == status
    staff.post(f"{PEOPLE}/{assistant.id}/remove")
    assert helping.get(PEOPLE).status_code == 404


def test_a_student_is_exported_and_then_erased(sqlite_db, course, client_for, staff, student):
    make_set(sqlite_db, course)
    submit(sqlite_db, student, "lab", 1, RIGHT)
    theirs, page = client_for(student), f"{PEOPLE}/{student.id}"
    exported = staff.get(f"{page}/data.json")
    assert exported.headers["Content-Disposition"] == "attachment; filename=control-s01.json"
    assert exported.json["sets"][0]["problems"][0]["attempts"][0]["answer"] == RIGHT
    assert "Nothing was erased" in words(staff.post(f"{page}/erase", data={"confirmation": "s02"}))
    staff.post(f"{page}/erase", data={"confirmation": "s01"})
    assert "Student s01" not in everything(sqlite_db) and RIGHT not in everything(sqlite_db)
    assert theirs.get("/account").status_code == 303


def test_a_course_is_created_changed_and_erased(sqlite_db, client_for):
    client = client_for(make_user(sqlite_db, can_create_courses=True))
    form = {"title": "Control", "code": "a/b", "time_zone": "Europe/Madrid"}
    refused = client.post("/courses/new", data=form)
    assert "plain letters" in words(refused) and 'value="Europe/Madrid" selected' in refused.text
    assert client.post("/courses/new", data=form | {"code": "Control"}).location == PEOPLE
    client.post(SETTINGS, data={"title": "Control II", "time_zone": "America/Bogota"})
    (stored,) = courses.all_courses(sqlite_db)
    assert (stored.title, stored.time_zone) == ("Control II", "America/Bogota")

    assert "Nothing was erased" in words(client.post(f"{SETTINGS}/erase"))
    gone = client.post(f"{SETTINGS}/erase", data={"confirmation": "control"}, follow_redirects=True)
    assert "No courses yet" in words(gone)


@pytest.mark.parametrize("address", ["/", "/c/control", "/c/control/"])
def test_one_address_leads_each_member_to_their_own_page(client_for, staff, student, address):
    assert client_for(student).get(address).location == "/c/control/sets"
    assert staff.get(address).location == "/c/control/teach/sets"


def test_an_administrator_grants_rights_and_resets_anyone(
    sqlite_db, client, client_for, staff, instructor
):
    admin = client_for(make_user(sqlite_db, "admin", is_admin=True))
    theirs = f"/admin/accounts/{instructor.user_id}"
    assert staff.get("/courses/new").status_code == 403
    admin.post(f"{theirs}/rights", data={"rights": "teacher"})
    assert staff.get("/courses/new").status_code == 200
    assert "instructor@control" in client.get(shown_link(admin.post(f"{theirs}/reset"))).text
