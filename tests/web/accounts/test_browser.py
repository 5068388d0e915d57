"""The account, course and people pages in Chromium: axe, a phone's width and the keyboard."""

import pytest
from playwright.sync_api import expect

from grader.accounts import resets, users
from grader.course import courses
from grader.course.people import invitations, joining
from grader.course.people.roster import RosterEntry, enrol
from grader.storage.models.people import Role
from tests.browser import PHONE, check_keyboard, check_page
from tests.builders import PASSWORD, make_course, make_set, make_staff, make_student, make_user

PEOPLE = "/c/control/teach/people"
# Spanish has the longer words, and these the longest that people bring.
LONG_NAME, LONG_EMAIL = "Wolfeschlegelsteinhausenbergerdorff" * 2, f"{'address' * 9}@example.edu"


@pytest.fixture
def course(sqlite_db):
    return make_course(sqlite_db, title=f"Ingeniería de Control {LONG_NAME}")


def check(page):
    page.locator("details").evaluate_all("all => all.forEach((each) => (each.open = true))")
    check_page(page)
    check_keyboard(page)


def test_the_ways_in(open_page, sqlite_db, course, instructor, student):
    page = open_page(locale="es")
    _, invitation = invitations.invite_staff(sqlite_db, course, Role.ASSISTANT, LONG_NAME, "")
    for address in (
        f"/setup/{users.setup_token(sqlite_db)}",
        f"/invite/{invitation}",
        f"/reset/{resets.reset_account(sqlite_db, student.user_id)[1]}",
        f"/join/{courses.set_joining(sqlite_db, course, True)}",
        "/join",
        "/invite/spent",
    ):
        page.goto(address)
        check(page)


def test_the_staffs_pages(open_page, sqlite_db, course, instructor):
    admin = make_user(sqlite_db, LONG_EMAIL, name=LONG_NAME, is_admin=True)
    make_staff(sqlite_db, course, user=admin)
    make_student(sqlite_db, course, account=False)
    code = courses.set_joining(sqlite_db, course, True)
    for login, declared in (("first", LONG_NAME), ("second", "contested")):
        joining.join(sqlite_db, code, make_user(sqlite_db, login, name=LONG_NAME), "", declared)
    enrol(sqlite_db, course, [RosterEntry("contested", LONG_NAME, f"s.{LONG_EMAIL}", "A")])
    joined = joining.open_claims(sqlite_db, course)[0].member
    page = open_page(admin, locale="es")
    below_people = ("", "/joined", "/new-student", "/new-staff", f"/{joined.id}")
    for address in (
        *("/", "/account", "/admin/accounts", "/courses/new", "/c/control/teach/settings"),
        *(PEOPLE + each for each in below_people),
        f"{PEOPLE}/{instructor.id}",
    ):
        page.goto(address)
        check(page)
    page.get_by_role("button", name="Crear enlace de contraseña").click()
    page.locator("#link").wait_for()
    check(page)

    page.goto(f"{PEOPLE}/roster")
    page.locator("#pasted").fill(f"student,name,email\nnew,{LONG_NAME},x{LONG_EMAIL}\ns01,New,")
    check(page)
    page.get_by_role("button", name="Vista previa").click()
    page.get_by_role("heading", name="Con cambios").wait_for()
    check(page)


def test_a_mistake_is_announced_at_its_field_and_mended_by_keyboard(open_page, student):
    page = open_page(viewport=PHONE)
    page.goto("/")
    expect(page.get_by_label("User name")).to_be_focused()
    page.keyboard.type("s01@control")
    page.keyboard.press("Tab")
    page.keyboard.type("a slip\n")
    password = page.locator("#password[aria-invalid]")
    expect(password).to_be_focused()
    expect(password).to_have_accessible_description("The user name or the password is wrong.")
    check(page)
    password.press_sequentially(f"{PASSWORD}\n")
    page.get_by_role("heading", name="Your sets").wait_for()
    page.keyboard.press("Tab")
    expect(page.get_by_role("link", name="Skip to the content")).to_be_in_viewport()
    page.keyboard.press("Enter")
    expect(page.get_by_role("main")).to_be_focused()


def test_brackets_are_as_tall_as_their_matrix_in_the_font_we_serve(
    open_page, sqlite_db, course, student
):
    make_set(sqlite_db, course, problems=[{"kind": "full", "plant": "companion", "order": 4}])
    page = open_page(student)
    page.goto("/c/control/sets/lab/1")
    loaded = "document.fonts.ready.then((all) => [...all].map((f) => `${f.family} ${f.status}`))"
    assert "STIX Two Math loaded" in [font.replace('"', "") for font in page.evaluate(loaded)]
    matrix = page.locator(".statement mtable").first
    bracket = matrix.locator("xpath=preceding-sibling::*[1]")
    assert bracket.bounding_box()["height"] > 0.9 * matrix.bounding_box()["height"] > 60
