"""The set-up link, invitations and join codes, through the pages."""

import csv
import io
import re

import pytest

from grader.accounts import users
from grader.course.people import members
from tests.builders import PASSWORD, find_member, make_course, make_student, make_user, user_of
from tests.client import hidden_fields, shown_link, words

PEOPLE = "/c/control/teach/people"


def account(login="newcomer", **more):
    return {"name": "Newcomer", "login": login, "password": PASSWORD, "again": PASSWORD} | more


@pytest.fixture
def staff(client_for, instructor):
    return client_for(instructor)


@pytest.fixture
def waiting(sqlite_db, course):
    return make_student(sqlite_db, course, "s02", account=False)


@pytest.fixture
def join_link(staff):
    page = staff.post(
        "/c/control/teach/settings/joining", data={"allow": "yes"}, follow_redirects=True
    )
    return shown_link(page)


def test_an_empty_site_points_to_its_link_which_makes_one_administrator(app, client, sqlite_db):
    assert "one-time link" in words(client.get("/", follow_redirects=True))
    link = f"/setup/{users.setup_token(sqlite_db)}"
    weak = client.post(link, data=account(password="password123", again="password123"))
    assert "too easy to guess" in words(weak) and 'value="newcomer"' in weak.text
    assert "Create a course" in words(client.post(link, data=account(), follow_redirects=True))
    assert client.get("/admin/accounts").status_code == 200

    late = app.test_client()
    assert late.post(link, data=account("second")).status_code == 404
    assert "one-time link" not in words(late.get("/sign-in"))


def test_a_downloaded_invitation_gives_its_own_place_once(app, client, staff, waiting):
    listed = staff.post(f"{PEOPLE}/invitations", data={"format": "csv"})
    (row,) = csv.DictReader(io.StringIO(listed.data.decode("utf-8-sig")))
    assert (row["student"], row["email"]) == ("s02", "s02@example.edu")
    link = row["invitation"]
    for _ in ("a mail scanner", "the student"):
        assert "Student s02 alone" in words(client.get(link))
    welcome = client.post(link, data=account(student_id="s01"), follow_redirects=True)
    assert "sign in as newcomer" in words(welcome) and "Student s02" in words(welcome)
    assert app.test_client().post(link, data=account("second")).status_code == 404


def test_an_invitation_joins_the_account_it_was_shown_to_and_no_other(
    sqlite_db, client_for, staff, course, waiting
):
    link = shown_link(staff.post(f"{PEOPLE}/{waiting.id}/invitation"))
    known = make_student(sqlite_db, make_course(sqlite_db, "earlier", "Earlier"))
    client = client_for(known)
    form = {"as": hidden_fields(client.get(link))["as"]}
    assert "has changed" in words(client_for(make_user(sqlite_db)).post(link, data=form))
    client.post(link, data=form)
    assert find_member(sqlite_db, course, student_id="s02").user_id == known.user_id
    assert re.search("Earlier.*Control Systems", words(client.get("/")))


def test_an_instructor_who_tries_a_students_link_does_not_use_it_up(client, staff, waiting):
    link = shown_link(staff.post(f"{PEOPLE}/{waiting.id}/invitation"))
    assert "not been used up" in words(staff.post(link, data={"as": "instructor@control"}))
    assert client.post(link, data=account()).status_code == 303


@pytest.mark.parametrize("role, creates", [("assistant", False), ("instructor", True)])
def test_a_colleague_gets_the_role_they_were_invited_to(client, staff, role, creates):
    link = shown_link(staff.post(f"{PEOPLE}/new-staff", data={"name": "Colleague", "role": role}))
    assert client.post(link, data=account(role="instructor")).location == "/c/control/teach/sets"
    for page in ("/courses/new", "/c/control/teach/settings"):
        assert (client.get(page).status_code == 200) == creates


def test_a_code_is_taken_however_it_is_typed(client, join_link):
    code = join_link.rpartition("/")[2]
    typed = f" {code[:5].lower()}-{code[5:]} "
    assert client.post("/join", data={"join_code": typed}).location == f"/join/{code}"
    assert "No course has that code" in words(client.post("/join", data={"join_code": code[1:]}))


def test_a_code_does_not_open_a_place_on_the_roster(sqlite_db, client, course, waiting, join_link):
    refused = client.post(join_link, data=account(student_id=" S02"))
    assert "personal invitation" in words(refused)
    assert client.get("/account").status_code == 303

    client.post(join_link, data=account("s02@example.edu", name="Student s02"))
    assert client.get("/c/control/sets").status_code == 200
    assert find_member(sqlite_db, course, student_id="s02").user_id is None


def test_the_instructor_confirms_the_ids_of_those_who_joined(
    sqlite_db, client, staff, course, join_link
):
    client.post(join_link, data=account(student_id="0429"))
    assert "1 student joined by code" in words(staff.get(PEOPLE))
    ticked = re.findall(r'name="member" value="(\d+)" checked', staff.get(f"{PEOPLE}/joined").text)
    done = words(staff.post(f"{PEOPLE}/joined", data={"member": ticked}, follow_redirects=True))
    assert "1 id is confirmed" in done and "joined by code" not in done
    assert user_of(sqlite_db, members.find_student(sqlite_db, course, "0429")).login == "newcomer"


def test_the_code_stops_when_the_instructor_says_so(client, staff, join_link):
    staff.post("/c/control/teach/settings/joining", data={"allow": "no"})
    assert client.post(join_link, data=account()).status_code == 404
    for code in ("-", "None"):
        assert client.get(f"/join/{code}").status_code == 404


@pytest.mark.parametrize(
    "host, warned",
    [("localhost", True), ("127.0.0.1:8000", True), ("[::1]", True), ("lab.example.edu", False)],
)
def test_a_link_that_only_this_computer_can_open_says_so(client, instructor, waiting, host, warned):
    site = f"http://{host}"
    form = hidden_fields(client.get(f"{site}/sign-in")) | {"password": PASSWORD}
    client.post(f"{site}/sign-in", data=form | {"login": "instructor@control"}, csrf=False)
    assert ("only on this computer" in words(client.get(site + PEOPLE))) == warned
