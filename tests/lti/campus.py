"""A course here and one on a platform, and browsers that go between them without a screen."""

from contextlib import contextmanager
from datetime import UTC, datetime, timedelta
from functools import cache
from urllib.parse import parse_qsl, urlsplit

from cryptography.hazmat.primitives import serialization

from grader.course.people.roster import students_of
from grader.lti import delivery, status
from grader.lti.protocol import registration
from grader.storage.shared_secrets import shared_secret
from tests.browser import serving
from tests.builders import PASSWORD, make_course, make_set, make_staff
from tests.client import hidden_fields, make_app
from tests.lti.doubles import TEACHER, rsa_key
from tests.quick import skip_if_quick

START = datetime(2031, 3, 10, 9, 0, 0, 250_000, tzinfo=UTC)


@cache
def _tool_key():
    form = serialization.PrivateFormat.PKCS8, serialization.NoEncryption()
    return rsa_key("tool").private_bytes(serialization.Encoding.PEM, *form).decode()


@contextmanager
def campus(db, kind, set_time=None, app=None, tool_url="http://localhost"):
    """The platform is registered and not yet linked. With `set_time` the clock moves by `wait`."""
    skip_if_quick("server")
    app = app or make_app(db)
    shared_secret(db, "lti-key", _tool_key)  # making one for each test would be most of its time
    lms = kind(tool_url, lambda: app.test_client().get("/lti/jwks").json)
    with serving(lms.app) as url:
        lms.url = url.replace("127.0.0.1", "localhost")  # so that to a browser it is another site
        yield Campus(db, app, lms, set_time)


class Campus:
    def __init__(self, db, app, lms, set_time):
        self.db, self.app, self.lms = db, app, lms
        self.now, self._set_time = START, set_time
        if set_time:
            set_time(START)
        self.course = make_course(db)
        self.instructor = make_staff(db, self.course)
        self.teacher = lms.enrol("2", TEACHER, name="Teacher T")
        details = registration.Details(lms.url, lms.client_id, lms.deployment, **lms.addresses)
        self.platform = registration.register(db, registration.Kind(lms.kind), details)

    def begin(self, subject, activity=None, browser=None, asked=None):
        """A browser that has been to the login, the platform's claims for it, and the state."""
        browser = browser or self.app.test_client()
        asked = asked or self.lms.login(subject, activity)
        sent_on = browser.post("/lti/login", data=asked, csrf=False)
        assert sent_on.location.startswith(self.lms.url + self.lms.routes["authorize"])
        query = dict(parse_qsl(urlsplit(sent_on.location).query))
        return browser, self.lms.claims_for(query), query["state"]

    def answer(self, browser, token, state):
        form = {"id_token": token, "state": state}
        page = browser.post("/lti/launch", data=form, csrf=False, follow_redirects=True)
        page.browser = browser
        return page

    def launch(self, subject, activity=None, browser=None, **changed_claims):
        browser, claims, state = self.begin(subject, activity, browser)
        return self.answer(browser, self.lms.sign(claims | changed_claims), state)

    def fill(self, page, **form):
        """Sends the form of one of the launch's own pages."""
        sent = page.browser.post(
            page.request.full_path, data=form, csrf=False, follow_redirects=True
        )
        sent.browser = page.browser
        return sent

    def link(self):
        """And opens an activity once, as the manual says."""
        page = self.link_only()
        self.launch(self.teacher, self.lms.add_activity({}))
        self.lms.activities.pop()
        return page

    def link_only(self):
        page = self.launch(self.teacher)
        page = self.fill(page, login=f"instructor@{self.course.code}", password=PASSWORD)
        return self.fill(page, course=self.course.code)

    def add_set(self, slug="lab", points=10, **rules):
        """Makes a set, and the platform's activity for it."""
        make_set(self.db, self.course, slug, points=points, **rules)
        picked = self.fill(self.launch(self.teacher), set=slug)
        (activity,) = self.lms.accept_content(hidden_fields(picked)["JWT"])
        return activity

    def wait(self, **time):
        """Lets time pass, and the server do what has fallen due."""
        self.now += timedelta(**time)
        self._set_time(self.now)
        delivery.catch_up(self.db)

    def sync(self):
        self.staff_browser().post(f"{self.page}/{self.overview.links[0].id}/sync")
        self.wait()

    def staff_browser(self):
        return self.app.test_client().sign_in(self.instructor)

    @property
    def page(self):
        return f"/c/{self.course.code}/teach/platform"

    @property
    def overview(self):
        return status.overview(self.db, self.course)

    @property
    def students(self):
        with self.db.reading() as session:
            return {each.student_id: each for each in students_of(session, self.course.id)}
