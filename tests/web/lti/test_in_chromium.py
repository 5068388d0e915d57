"""Whole visits in Chromium. The platform is at localhost and we are at 127.0.0.1: two sites."""

from contextlib import ExitStack

import pytest

from grader.course.people import members
from grader.course.people.roster import RosterEntry, enrol
from grader.lti import delivery
from grader.lti.protocol import registration
from tests.browser import check_page, serving
from tests.builders import PASSWORD, RIGHT, import_one, make_set, make_student, make_user
from tests.lti.campus import campus
from tests.lti.doubles import Canvas, Moodle
from tests.lti.outside import Outside


@pytest.fixture
def visit(sqlite_db, app, site):
    with ExitStack() as stack:
        yield lambda kind: stack.enter_context(campus(sqlite_db, kind, None, app, site))


def block_cookies_in_frames(app):
    """As Safari does. Chromium has no setting that stops a partitioned cookie."""
    inner = app.wsgi_app

    def without(environ, start_response):
        if environ.get("HTTP_SEC_FETCH_DEST") != "iframe":
            return inner(environ, start_response)
        environ.pop("HTTP_COOKIE", None)
        return inner(
            environ,
            lambda status, headers: start_response(
                status, [h for h in headers if h[0] != "Set-Cookie"]
            ),
        )

    app.wsgi_app = without


def open_framed(page, lms, subject, activity=None):
    page.goto(f"{lms.url}/page?as={subject}&activity={activity}")
    return page.frame_locator("iframe")


def press(view, name, role="button"):
    """By keyboard: Chromium drops a click on another site's frame that it has not yet painted."""
    view.get_by_role(role, name=name).press("Enter")


def link(view):
    view.get_by_label("User name").fill("instructor@control")
    view.get_by_label("Password").fill(PASSWORD)
    press(view, "Sign in")
    press(view, "Link this course")


def pick(frame):
    frame.get_by_label("Lab").check()
    press(frame, "Add to the course")
    frame.get_by_role("heading", name="Added 1").wait_for()


def answer(view):
    view.locator("textarea[name=answer], input[name=answer]").fill(RIGHT)
    press(view, "Submit")
    view.get_by_text("That is correct").wait_for()


def test_an_outside_platform_links_launches_and_gets_its_grades(visit, open_page):
    made = visit(Outside)
    lms = made.lms
    make_set(made.db, made.course, points=10)
    enrol(made.db, made.course, [RosterEntry("0429", email="paper@x.edu")])
    import_one(made.db, made.students["0429"], "[40; 17]")
    lms.enrol("on-paper", email="paper@x.edu")
    lms.enrol("online", name="Ana", email="ana@x.edu")

    frame = open_framed(open_page(), lms, made.teacher)
    link(frame)
    pick(frame)

    page = open_page()
    frame = open_framed(page, lms, "online", 0)
    answer(frame)
    delivery.catch_up(made.db)
    assert {s["userId"]: (s["scoreGiven"], s["scoreMaximum"]) for s in lms.scores} == {
        "on-paper": (0, 10),
        "online": (10, 10),
    }
    assert not page.faults

    # The same session, in a frame of a site that is not registered.
    refusal = page.expect_console_message(lambda message: "frame-ancestors" in message.text)
    with serving(lms.app) as other, refusal:
        page.goto(f"{other.replace('127.0.0.1', 'localhost')}/page?as=online&activity=0")


def test_with_no_cookies_in_frames_moodle_still_works_through_a_window(visit, open_page, app):
    made = visit(Moodle)
    lms = made.lms
    make_set(made.db, made.course, points=10)
    block_cookies_in_frames(app)

    page = open_page()
    with page.context.expect_page() as opened:
        press(open_framed(page, lms, made.teacher), "Link the course in a new window", "link")
    link(opened.value)
    opened.value.get_by_role("heading", name="group A is linked").wait_for()
    frame = open_framed(page, lms, made.teacher)
    press(frame, "It is linked", "link")
    pick(frame)

    page = open_page()
    with page.context.expect_page() as opened:
        press(open_framed(page, lms, lms.enrol("11"), 0), "Open in a new window", "link")
    answer(opened.value)
    delivery.catch_up(made.db)
    assert lms.activities[0].grades == {"11": 10}


def test_the_pages_are_accessible_and_fit_a_phone(visit, open_page):
    made = visit(Canvas)
    lms, db = made.lms, made.db
    make_set(db, made.course, points=10)
    student = make_student(db, made.course)
    enrol(db, made.course, [RosterEntry("0429", "Núñez, Ana")])
    lms.enrol("11", email=student.email, name="<b>Bo</b>")
    lms.enrol("12", name="Ana Núñez")
    page = open_page(made.instructor)

    def check(heading):
        page.get_by_role("heading", name=heading, level=1).wait_for()
        check_page(page)

    page.goto(f"{lms.url}/start?as={made.teacher}")
    check("Link Control II")  # signed in already, so no password is asked for
    page.get_by_role("button", name="Link this course").click()
    check("Add to the course")
    pick(page)
    import_one(db, student, RIGHT)
    lms.interruptions["post_score"] = lambda: ("not a student", 422)
    page.goto(made.page)
    page.get_by_role("button", name="Sync now").click()
    page.wait_for_load_state()
    delivery.catch_up(db)
    page.goto(made.page)
    page.get_by_text("The platform refused the score").wait_for()
    check("Learning platform")
    page.get_by_role("link", name="Match them").click()
    check("Who is who")
    page.get_by_role("button", name="Save").click()
    assert made.overview.unmatched == 0
    page = open_page(make_user(db, "admin", is_admin=True))
    page.goto("/admin/platforms")
    check("Learning platforms")


def test_a_copied_course_is_warned_of_and_its_earlier_scores_wait(visit, open_page, site):
    made = visit(Moodle)
    lms, db = made.lms, made.db
    lms.tool_url = "http://localhost"  # last term needs no screen
    made.link()
    lab = made.add_set()
    import_one(db, make_student(db, made.course), RIGHT)
    made.launch(lms.enrol_non_editing_teacher("5", name="Nora", email="nora@x.edu"), lab)
    members.remove_staff(db, made.instructor, members.directory(db, made.course).staff[-1].id)
    lms.enrol("11", id="s01")
    lms.context, lms.interruptions["members"] = "next term", lambda: ("", 403)
    lms.tool_url, page = site, open_page(made.instructor)

    page.goto(f"{lms.url}/start?as={made.teacher}&activity=0")
    page.get_by_text("A new term needs a new course").wait_for()
    check_page(page)
    page.get_by_label("Already linked to").check()
    page.get_by_role("button", name="Link this course").click()
    page.get_by_text("in case they are last term's").wait_for()
    student = open_page()
    student.goto(f"{lms.url}/start?as=11&activity=0")
    student.wait_for_url("**/sets/lab/1")
    delivery.catch_up(db)
    page.goto(made.page)
    page.get_by_text("1 earlier score held").wait_for()
    check_page(page)
    page.get_by_role("button", name="Let in again").click()
    page.get_by_role("button", name="It is the same class").click()
    page.get_by_text("The scores are being sent").wait_for()
    delivery.catch_up(db)
    assert (lab.grades, made.overview.removed) == ({"11": 10}, [])


def test_a_platform_is_registered_from_its_own_frame_by_one_address(visit, sqlite_db, open_page):
    here = visit(Moodle)
    registration.remove(sqlite_db, here.platform.id)
    page = open_page(make_user(sqlite_db, is_admin=True))
    page.goto("/admin/platforms")
    press(page, "Make an address")
    address = page.locator("#registration-address").evaluate("e => e.value ?? e.textContent")
    check_page(page)
    page.goto(f"{here.lms.url}{here.lms.routes['manage_tools']}?url={address}")
    press(page.frame_locator("iframe"), "Continue")
    page.wait_for_function("document.title === 'org.imsglobal.lti.close'")
    assert [each.issuer for each in registration.all_platforms(sqlite_db)] == [here.lms.url]
