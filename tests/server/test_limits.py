"""Requests past each limit, sent to one real server that is capped in memory and time."""

import socket
from contextlib import closing
from http.client import HTTPConnection
from types import SimpleNamespace
from urllib.parse import urlsplit

import httpx
import pytest
from sqlalchemy import func, select

from grader import limits
from grader.storage.database import open_database
from grader.storage.models.attempts import Attempt
from grader.storage.models.people import Member
from tests.builders import FREE_MASS, everything, make_course, make_set, make_staff, make_student
from tests.client import hidden_fields, login_cookie, make_app, words
from tests.processes import PATIENCE, Grader

SET, ROSTER = "/c/control/sets/lab", "/c/control/teach/people/roster"
UPLOAD = "/c/control/teach/sets/lab/imports"
FORM = {"Content-Type": "application/x-www-form-urlencoded"}
CAPPED = "from tests.processes import cap_resources\ncap_resources()"


@pytest.fixture(scope="module")
def site(sqlite_files, tmp_path_factory):
    settings = sqlite_files.fresh(tmp_path_factory.mktemp("capped"))
    server = Grader(settings, "serve", "--port", 0, "--workers", 1, prelude=CAPPED)
    with closing(server), closing(open_database(settings)) as db:
        course, app = make_course(db), make_app(db)
        people = make_student(db, course), make_staff(db, course)
        make_set(db, course, problems=[FREE_MASS] * 2)
        options = {"base_url": server.url, "timeout": PATIENCE, "trust_env": False, "verify": False}
        with httpx.Client(**options) as student, httpx.Client(**options) as staff:
            for browser, member in zip((student, staff), people, strict=True):
                browser.cookies.set(*login_cookie(app, member))
                page = browser.get("/", follow_redirects=True)
                browser.headers["X-CSRF-Token"] = hidden_fields(page)["csrf_token"]
            yield SimpleNamespace(db=db, server=server, student=student, staff=staff)


@pytest.fixture(autouse=True)
def _the_server_takes_no_harm(site):
    yield
    # On a new connection: the server may be closing the one on which it refused a body.
    assert httpx.get(f"{site.server.url}/healthz", trust_env=False).status_code == 200
    assert "ERROR" not in site.server.log


def count(db, table):
    with db.reading() as session:
        return session.scalar(select(func.count(table.id)))


@pytest.mark.parametrize(
    ("path", "size", "stated"),
    [
        (f"{SET}/1/preview", limits.MAX_REQUEST_BYTES + 1, "0.5 MB"),
        ("/sign-in", 10**12, "0.5 MB"),
        (UPLOAD, limits.MAX_UPLOAD_BYTES + 1, "20 MB"),
        (ROSTER, 10**12, "20 MB"),
    ],
)
def test_a_large_body_is_refused_before_any_of_it_is_sent(site, path, size, stated):
    with closing(HTTPConnection(urlsplit(site.server.url).netloc, timeout=PATIENCE)) as connection:
        kind = "multipart/form-data; boundary=x"
        connection.request("POST", path, headers={"Content-Length": size, "Content-Type": kind})
        response = connection.getresponse()
        assert (response.status, stated in response.read().decode()) == (413, True)


def test_a_client_that_sends_all_before_it_listens_still_gets_the_refusal(site):
    with closing(HTTPConnection(urlsplit(site.server.url).netloc, timeout=PATIENCE)) as connection:
        connection.request("POST", UPLOAD, bytes(2 * limits.MAX_UPLOAD_BYTES))
        assert connection.getresponse().status == 413


def test_a_large_body_of_undeclared_size_is_refused_and_not_cut_short(site):
    before = count(site.db, Attempt)
    chunks = iter([b"answer=[1;2]&rest=", b"x" * limits.MAX_REQUEST_BYTES])
    assert site.student.post(f"{SET}/1", content=chunks, headers=FORM).status_code == 413
    assert count(site.db, Attempt) == before


def test_a_small_body_of_undeclared_size_is_taken(site):
    chunks = iter([b"answer=[7", b"1;2]"])
    assert site.student.post(f"{SET}/1", content=chunks, headers=FORM).status_code == 303
    assert "[71;2]" in everything(site.db)


@pytest.mark.parametrize(
    ("framing", "body"),
    [
        ({"Content-Length": "15"}, b"answer=83%0A1"),
        ({"Transfer-Encoding": "chunked"}, b"d\r\nanswer=83%0A1\r\n"),
    ],
)
def test_an_answer_whose_connection_broke_halfway_is_not_graded(site, framing, body):
    before = count(site.db, Attempt)
    headers = dict(site.student.build_request("GET", "/").headers) | FORM | framing
    with closing(HTTPConnection(urlsplit(site.server.url).netloc, timeout=PATIENCE)) as connection:
        connection.request("POST", f"{SET}/1", body, headers)
        connection.sock.shutdown(socket.SHUT_WR)
        status = connection.getresponse().status
    assert (status, count(site.db, Attempt)) == (400, before)


def test_too_many_fields_are_refused_in_either_encoding(site):
    parts = [(f"f{number}", (None, "")) for number in range(limits.MAX_FORM_FIELDS + 1)]
    assert site.staff.post(ROSTER, files=parts).status_code == 413
    assert site.staff.post(ROSTER, content=b"ab=cd&" * 3_300_000, headers=FORM).status_code == 413


def test_a_long_answer_is_handed_back(site):
    before, answer = count(site.db, Attempt), "7" * 400_000
    page = site.student.post(f"{SET}/1", data={"answer": answer})
    assert (page.status_code, count(site.db, Attempt)) == (400, before)
    assert str(limits.MAX_ANSWER_CHARS) in words(page)
    assert answer in page.text


def test_answers_faster_than_anyone_types_are_handed_back(site):
    answers = [f"[{100 + number}; 1]" for number in range(limits.MAX_SUBMISSIONS_PER_MINUTE + 1)]
    *taken, refused = (site.student.post(f"{SET}/2", data={"answer": one}) for one in answers)
    assert {page.status_code for page in taken} == {303}
    assert (refused.status_code, answers[-1] in refused.text) == (429, True)


@pytest.mark.parametrize("rows", [limits.MAX_ROSTER_STUDENTS + 1, 900_000])
def test_a_long_roster_enrols_nobody(site, rows):
    roster = "student,name\n" + "".join(f"s{number},A\n" for number in range(rows))
    page = site.staff.post(ROSTER, data={"confirm": "1"}, files={"file": ("all.csv", roster)})
    assert (page.status_code, count(site.db, Member)) == (400, 2)
    assert f"{limits.MAX_ROSTER_STUDENTS} students" in words(page)


def test_an_upload_of_too_many_rows_is_refused(site):
    sheet = "student,problem,answer\n" + "x\n" * 1_100_000
    page = site.staff.post(UPLOAD, files={"file": ("answers.csv", sheet)})
    assert (page.status_code, f"{limits.MAX_SHEET_ROWS} rows" in words(page)) == (400, True)


def test_a_long_name_enrols_nobody(site):
    student = {"student_id": "s02", "name": "x" * 400_000}
    page = site.staff.post("/c/control/teach/people/new-student", data=student)
    assert (page.status_code, count(site.db, Member)) == (400, 2)
    assert f"{limits.MAX_NAME_CHARS} characters" in words(page)
