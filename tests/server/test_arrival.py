"""An answer is dated when its last byte reached the server, however long it then waits."""

import socket
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, closing, contextmanager
from datetime import timedelta
from http.client import HTTPResponse
from urllib.parse import urlencode, urlsplit

import httpx
import pytest
from sqlalchemy import select, text, update

from grader import clock
from grader.storage.models.attempts import Attempt
from grader.storage.models.sets import ProblemSet
from tests.builders import make_course, make_set, make_student
from tests.client import hidden_fields, login_cookie, make_app
from tests.processes import PATIENCE
from tests.server.test_promises import PROBLEM, new_answer, sqlite_locked
from tests.server.test_serve import ON_WINDOWS

FEW_THREADS = "from grader.server import launch\nlaunch.THREADS = 2\n"
NO_KERNEL_TIMES = "from grader.server import arrival\narrival._silence = lambda connection: 0\n"
# Most requests are then left in the kernel's queue, where the server has not seen them.
FEW_CONNECTIONS = """
from grader.server import forking
forking._CONNECTIONS, forking._RECEIVING_THREADS = 4, 2
"""
FEW_WATCHED = "from grader.server import threaded\nthreaded._WATCHED_AT_ONCE = 4\n"
SERVERS = {
    "gunicorn": FEW_THREADS + FEW_CONNECTIONS,
    "gunicorn on macOS": FEW_THREADS + NO_KERNEL_TIMES,
    "waitress": ON_WINDOWS + FEW_THREADS + NO_KERNEL_TIMES + FEW_WATCHED,
}
MARGIN = 1.0  # seconds that a crowded machine may take to read what it was sent


class Class:
    """Students whose requests are written by hand, so that a test knows when each byte left."""

    def __init__(self, db, url, count):
        self.db, self.url, self.sockets = db, url, ExitStack()
        course, app = make_course(db), make_app(db)
        members = [make_student(db, course, f"s{number}") for number in range(count)]
        make_set(db, course)
        page = httpx.get(f"{url}/sign-in", trust_env=False, verify=False, timeout=PATIENCE)
        self.token, state = hidden_fields(page)["csrf_token"], dict(page.cookies).items()
        self.cookies = [
            "; ".join(map("=".join, [login_cookie(app, member), *state])) for member in members
        ]

    def connect(self):
        address = ("127.0.0.1", urlsplit(self.url).port)
        return self.sockets.enter_context(socket.create_connection(address, PATIENCE))

    def request(self, student, form=None, headers="Connection: close\r\n"):
        body = urlencode(form or {"csrf_token": self.token, "answer": new_answer()})
        return (
            f"POST {PROBLEM} HTTP/1.1\r\nHost: here\r\nCookie: {self.cookies[student]}\r\n{headers}"
            "Content-Type: application/x-www-form-urlencoded\r\n"
            f"Content-Length: {len(body)}\r\n\r\n{body}"
        ).encode()

    def send(self, request, connection=None):
        connection = connection or self.connect()
        connection.sendall(request)
        return connection

    def set_due(self, moment):
        with self.db.writing() as session:
            session.execute(update(ProblemSet).values(due_at=moment))

    def times(self):
        with self.db.reading() as session:
            return session.scalars(select(Attempt.submitted_at).order_by(Attempt.id)).all()

    def close(self):
        self.sockets.close()


def reply(connection):
    with HTTPResponse(connection) as response:
        response.begin()
        page = httpx.Response(response.status, content=response.read())
    if response.will_close:
        connection.close()
    return page


@contextmanager
def locked(db):
    """On PostgreSQL not even the student's session can be looked up."""
    if db.settings.database_url:
        with db.writing() as session:
            session.execute(text("LOCK TABLE sessions, attempts"))
            yield
    else:
        with sqlite_locked(db, None, None):
            yield


def send_across_a_deadline(db, server, count, seconds):
    """Statuses of the first replies. A student who is offered the answer again sends it."""
    with closing(Class(db, server.url, count)) as students:
        kept_alive = students.send(b"GET /healthz HTTP/1.1\r\nHost: here\r\n\r\n")
        assert reply(kept_alive).status_code == 200
        with ThreadPoolExecutor(count) as pool, locked(db):
            began = clock.now()
            sent = [students.send(students.request(number)) for number in range(count - 1)]
            sent.append(students.send(students.request(count - 1), kept_alive))
            due = clock.now() + timedelta(seconds=MARGIN)
            replies = pool.map(reply, sent)
            time.sleep(seconds)
        pages = list(replies)
        students.set_due(due)
        for number, page in enumerate(pages):
            if page.status_code == 503:
                again = students.request(number, hidden_fields(page))
                assert reply(students.send(again)).status_code == 303
        assert [began <= moment <= due for moment in students.times()] == [True] * count
        assert reply(students.send(students.request(0))).status_code == 409
    return [page.status_code for page in pages]


@pytest.mark.parametrize("name", SERVERS)
def test_answers_that_queue_behind_a_lock_keep_their_time(db, serve, name):
    server = serve(db.settings, prelude=SERVERS[name], database_timeout=1.5)
    # The lock outlasts one wait for it, and still nobody has to send anything again.
    assert send_across_a_deadline(db, server, 12, 2) == [303] * 12


def test_answers_handed_back_from_the_queue_keep_their_time(db, serve):
    server = serve(db.settings, prelude=SERVERS["gunicorn"], database_timeout=0.4)
    assert 503 in send_across_a_deadline(db, server, 12, 2)


@pytest.mark.parametrize("prelude", ["", ON_WINDOWS], ids=["gunicorn", "waitress"])
def test_neither_an_early_start_nor_a_header_dates_an_answer_back(sqlite_db, serve, prelude):
    with closing(Class(sqlite_db, serve(sqlite_db.settings, prelude=prelude).url, 1)) as students:
        early = clock.now().isoformat()
        names = ("Date", "X-Request-Start", "grader.arrived_at", "Grader-Arrived-At")
        claims = "".join(f"{name}: {early}\r\n" for name in names)
        whole = students.request(0, headers=claims)
        head, body = students.request(0).split(b"\r\n\r\n")
        chunked = head.replace(b"Content-Length", b"Transfer-Encoding: chunked\r\nWas")
        chunked += b"\r\n\r\n%x\r\n%s\r\n" % (len(body), body)
        parts = [(whole[:-1], whole[-1:]), (chunked, b"0\r\n\r\n")]
        begun = [(students.send(first), rest) for first, rest in parts]
        time.sleep(0.5)
        finished = clock.now()
        for connection, rest in begun:
            assert reply(students.send(rest, connection)).status_code == 303
        assert [moment >= finished for moment in students.times()] == [True, True]
