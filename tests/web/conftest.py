"""The application, clients and browsers. Override `app` with `make_app(db)` for both databases."""

import pytest

from tests import browser
from tests.builders import make_course, make_staff, make_student
from tests.client import make_app
from tests.course.classroom import Classroom


@pytest.fixture
def app(sqlite_db):
    return make_app(sqlite_db)


@pytest.fixture
def client(app):
    """A stranger."""
    return app.test_client()


@pytest.fixture
def client_for(app):
    """`client_for(member_or_user)` is a client signed in as them."""
    return lambda who: app.test_client().sign_in(who)


@pytest.fixture
def course(app):
    return make_course(app.extensions["database"])


@pytest.fixture
def instructor(app, course):
    return make_staff(app.extensions["database"], course)


@pytest.fixture
def student(app, course):
    return make_student(app.extensions["database"], course)


@pytest.fixture
def site(app):
    """The address at which `app` is being served."""
    with browser.serving(app) as url:
        yield url


@pytest.fixture
def open_page(chromium, app, site):
    """`open_page(who=None, **context_options)` is a Playwright page; addresses may be relative."""
    pages = []

    def opened(who=None, **options):
        pages.append(browser.new_page(chromium, app, site, who, **options))
        return pages[-1]

    yield opened
    for page in pages:
        page.context.close()


@pytest.fixture
def teach(app, client_for):
    """`teach(...)` is a Classroom whose `client` is its instructor's."""

    def start(*arguments, **rules):
        room = Classroom(app.extensions["database"], *arguments, **rules)
        room.client = client_for(room.staff)
        return room

    return start
