"""Two courses in use, and a real address for every route that the application has."""

import sqlite3
from contextlib import closing, contextmanager
from dataclasses import dataclass

from sqlalchemy import select

from grader import clock
from grader.accounts.api_tokens import make_token
from grader.bank import families
from grader.course.attempts.submitting import submit
from grader.course.attempts.uploads import hold_upload
from grader.course.by_hand import queries
from grader.course.by_hand.attachments import attach
from grader.course.grades.overrides import override
from grader.course.pictures import add_picture
from grader.course.sets.instructions import set_instructions
from grader.course.sets.plants import keep_plant
from grader.storage.models.people import Member, Role
from grader.storage.models.platforms import Platform, PlatformCourse
from grader.storage.models.sets import Item
from tests.builders import (
    import_one,
    make_course,
    make_set,
    make_staff,
    make_student,
    make_user,
    user_of,
)
from tests.client import make_app
from tests.pictures import png

# det(sI - A + LC) = s² + (l1 + 7)s + 7·l1 + l2, so L = [837; 172104], which no hint names.
PROBLEM = {"kind": "full", "A": [[0, 1], [0, -7]], "C": [[1, 0]], "poles": [-411, -433]}
ESSAY = PROBLEM | {"kind": "steps", "ask": ["written"], "poles": [-1, -2]}
SOLUTION = "172104"
# Each is in one student's id, name, address, answer and override, and nowhere else.
CLASSMATE, FOREIGNER = "918273", "645546"
# The ids that name a row, and which another course's staff might put in their own addresses.
ROW_IDS = ("member_id", "item_id", "import_id", "link_id", "token", "plant_id", "query_id")


@dataclass(frozen=True)
class Route:
    method: str
    endpoint: str
    pattern: str
    arguments: frozenset

    def __repr__(self):
        return f"{self.method} {self.pattern}"


class Class:
    """A course with staff, a published set, a draft, and the work of one marked student."""

    def __init__(self, db, code, mark):
        self.course = course = make_course(db, code, f"Course {code}")
        self.instructor = make_staff(db, course)
        self.assistant = make_staff(db, course, Role.ASSISTANT)
        self.student, self.marked = make_student(db, course), make_student(db, course, mark)
        lab = make_set(db, course, problems=[PROBLEM, ESSAY])
        make_set(db, course, "unannounced", problems=[PROBLEM], publish=False)
        with db.reading() as session:
            item_id = session.scalars(select(Item.id).filter_by(set_id=lab.id, number=1)).one()
        submit(db, self.student, "lab", 1, "[3; 4]")
        submit(db, self.marked, "lab", 1, f"[{mark}; 4]")
        override(db, self.instructor, "lab", self.marked.id, item_id, 1, f"Because of {mark}")
        for student in (self.student, self.marked):
            file = attach(db, student, "lab", 2, b"%PDF-1.4", "plot.pdf", clock.now())
            submit(db, student, "lab", 2, f"By {student.student_id}\n[[{file}]]")
        queries.ask(db, self.marked, "lab", 1, 1, f"Asked by {mark}")
        answers = f"student,problem,answer\n{mark},1,[{mark}; 6]\n".encode()
        link = _link_to_a_platform(db, course)
        picture = add_picture(db, course, png(), "beam.png")
        set_instructions(db, course, "lab", {"markdown": f"![A beam]({picture})"})
        self.values = {
            "picture": picture,
            "file": file,
            "student": mark,
            "plant_id": keep_plant(db, course, families()["satellite"]).id,
            "query_id": queries.queries_of(db, course).page.entries[0].query.id,
            "code": code,
            "slug": "lab",
            "number": 1,
            "position": 1,
            "seed": 1,
            "name": "poles",
            "language": "en",
            "filename": "site.css",
            "member_id": self.marked.id,
            "user_id": self.marked.user_id,
            "item_id": item_id,
            "link_id": link.id,
            "platform_id": link.platform_id,
            "import_id": import_one(db, self.marked, f"[{mark}; 5]"),
            "token": hold_upload(db, self.instructor, "lab", "held.csv", answers),
        }


class Campus:
    def __init__(self, db):
        self.db, self.app = db, make_app(db)
        self.here, self.there = Class(db, "here", CLASSMATE), Class(db, "there", FOREIGNER)
        self.admin = make_user(db, "admin", is_admin=True, can_create_courses=True)
        self.routes = [
            Route(method, rule.endpoint, rule.rule, frozenset(rule.arguments))
            for rule in self.app.url_map.iter_rules()
            for method in sorted(rule.methods - {"HEAD", "OPTIONS"})
        ]

    def address(self, route, **changes):
        values = self.here.values | _own_values(route, self.here) | changes
        missing = route.arguments - values.keys()
        assert not missing, f"Give Class.values a real {set(missing)}, for {route}"
        wanted = {name: values[name] for name in route.arguments}
        return self.app.url_map.bind("localhost").build(route.endpoint, wanted, route.method)

    def ask(self, client, route, data=None, csrf=True, **changes):
        address = self.address(route, **changes)
        if route.pattern.startswith("/api/"):
            bearer = {"Authorization": f"Bearer {client.token}"}
            return client.open(address, method=route.method, data=data, headers=bearer)
        if route.method == "GET":
            return client.get(address, query_string=data, buffered=True)
        assert route.method == "POST", f"Pages can only GET and POST, and this is {route}"
        return client.post(address, data=data, csrf=csrf, buffered=True)

    def client(self, who=None, only_course_id=None):
        client = self.app.test_client()
        user = self.user(who) if isinstance(who, Member) else who
        client.token = user and make_token(self.db, user, "tests", only_course_id)
        return client.sign_in(who, only_course_id) if who else client

    def user(self, member):
        return user_of(self.db, member)

    @contextmanager
    def undone(self):
        """Puts the database back afterwards."""
        path = self.db.backend.path
        with closing(sqlite3.connect(path)) as live, closing(sqlite3.connect(":memory:")) as saved:
            live.backup(saved)
            try:
                yield
            finally:
                saved.backup(live)


def _link_to_a_platform(db, course):
    """No worker runs here, so the platform is never called."""
    site, now = f"https://{course.code}.example.edu", clock.now()
    urls = dict.fromkeys(("issuer", "auth_url", "token_url", "jwks_url", "token_audience"), site)
    platform = Platform(name="Moodle", client_id="1", deployments=["1"], sites=[site], **urls)
    place = {"deployment": "1", "context": "1", "course_id": course.id, "title": course.title}
    link = PlatformCourse(platform=platform, touched_at=now, sync_at=now, **place)
    with db.writing() as session:
        session.add(link)
    return link


def _own_values(route, here):
    """For the few routes to which the usual values would mean nothing."""
    if route.endpoint == "font":
        return {"name": "text"}
    if route.pattern.endswith(("/written", "/files", "/files/<file>")):
        return {"number": 2}
    if route.endpoint in ("people.edit_staff", "people.remove"):
        return {"member_id": here.assistant.id}
    return {}
