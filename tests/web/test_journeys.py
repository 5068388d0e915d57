"""An instructor and a student, in Chromium, from an empty database to a released solution.

They have only what real users have: `grader serve`, the link that it prints, and the pages.
"""

import ast
import csv
import re

import numpy as np
import pytest
from playwright.sync_api import expect

from grader.language.catalogue import translate
from grader.settings import Settings
from tests.browser import DESKTOP, PHONE, check_page, new_page
from tests.builders import PASSWORD
from tests.processes import wait_until

ROSTER = "student,name,email\n0429,Student One,one@example.edu\n0430,Student Two,two@example.edu\n"


class Person:
    """Finds things by what they are called, in their own language."""

    def __init__(self, chromium, url, language, scripts, viewport):
        self.language, self.scripts = language, scripts
        options = {"locale": language, "java_script_enabled": scripts, "viewport": viewport}
        self.page = new_page(chromium, None, url, timezone_id="Europe/Madrid", **options)
        self.main = self.page.get_by_role("main")

    def say(self, english, **values):
        return translate(english, self.language).format(**values)

    def control(self, role, name, **values):
        return self.page.get_by_role(role, name=self.say(name, **values), exact=True)

    def follow(self, name):
        self.control("link", name).last.click()

    def press(self, name, **values):
        self.control("button", name, **values).click()

    def field(self, label):
        return self.page.get_by_label(self.say(label), exact=True)

    def sees(self, english, **values):
        expect(self.main).to_contain_text(self.say(english, **values), timeout=20_000)

    def checks_page(self):
        if self.scripts:  # axe is itself a script
            check_page(self.page)

    def chooses_password(self, button):
        self.field("Password").fill(PASSWORD)
        self.field("The same password again").fill(PASSWORD)
        self.press(button)


def start_course(instructor, setup_link):
    instructor.page.goto(setup_link)
    instructor.field("Your name").fill("The Instructor")
    instructor.field("User name").fill("instructor@example.edu")
    instructor.chooses_password("Create account")
    instructor.follow("Create a course")
    instructor.field("Title").fill("Control II")
    instructor.field("Short name").fill("control-2")
    if instructor.scripts:
        expect(instructor.field("Time zone")).to_have_value("Europe/Madrid")
    instructor.field("Time zone").select_option("Europe/Madrid")
    instructor.press("Create course")
    instructor.sees("No students yet")


def enrol_by_roster(instructor, student):
    instructor.follow("Upload a roster")
    file = {"name": "class.csv", "mimeType": "text/csv", "buffer": ROSTER.encode()}
    instructor.field("Class list").set_input_files(file)
    instructor.press("Preview")
    instructor.press("Add {count} students", count=2)
    with instructor.page.expect_download() as download:
        instructor.press("As CSV")
    rows = csv.DictReader(download.value.path().read_text("utf-8-sig").splitlines())
    student.page.goto(next(row["invitation"] for row in rows if row["student"] == "0429"))
    student.chooses_password("Accept the invitation")


def enrol_by_code(instructor, student):
    instructor.follow("Use a join code")
    instructor.press("Allow joining by code")
    student.page.goto("/")
    student.follow("I have a join code")
    student.field("Join code").fill(instructor.page.locator("#join-code").inner_text())
    student.press("Continue")
    student.field("Student id").fill("0429")
    student.field("Your name").fill("Student One")
    student.field("User name").fill("one@example.edu")
    student.chooses_password("Join the course")
    student.sees("Your sets")
    instructor.follow("People")
    instructor.follow("Confirm ids")
    instructor.press("Confirm ids")
    instructor.sees("{count} id is confirmed.", count=1)


def publish_set(instructor):
    instructor.follow("Sets")
    instructor.follow("Create the first set")
    instructor.field("Title").fill("First lab")
    instructor.press("Create the set")
    instructor.follow("Add a problem")
    instructor.field("Start from a ready kind").select_option("full")
    instructor.field("Plant").select_option("mass-spring-damper")
    instructor.field("Points").fill("10")
    instructor.press("Add to the set")
    instructor.follow("Set dates and publish")
    instructor.field("Due time").fill("2099-07-01T23:59")
    instructor.field("Attempts at each problem").fill("3")
    instructor.press("Review and publish")
    instructor.press("Publish now")
    instructor.sees("The set is published, and every student has their own problems.")


def worked_by_hand(code):
    """Ackermann's formula for a second-order plant, on the data that the page offers."""

    def value(name):
        found = re.search(rf"^{name} = (?:np\.array\()?(\[.*?\])(, dtype|$)", code, re.M | re.S)
        return np.array(ast.literal_eval(found[1]))

    A, C, (_, a1, a0) = value("A"), value("C"), np.poly(value("p")).real
    return (A @ A + a1 * A + a0 * np.eye(2)) @ np.linalg.solve(np.vstack([C, C @ A]), [0, 1])


def solve_problem(student):
    student.page.reload()
    student.sees("23:59 CEST")
    student.follow("First lab")
    student.main.get_by_role("listitem").get_by_role("link").click()
    student.main.get_by_text(student.say("Copy the data as MATLAB or Python")).click()
    L = worked_by_hand(student.page.locator("#data-python").inner_text())
    for answer, attempts_left in (("[1; 2; 3]", 3), (f"[{-L[0]:.6g}; {-L[1]:.6g}]", 2)):
        student.page.locator("#answer").fill(answer)
        with student.page.expect_navigation():
            student.press("Submit")
        student.sees("{count} attempts left", count=attempts_left)
    student.page.locator("#answer").fill(f"L =\n  {L[0]:.6g}\n  {L[1]:.6g}")
    student.press("Submit")
    expect(student.page.locator("#result")).to_contain_text(student.say("That is correct"))


def review_and_release(instructor):
    instructor.follow("Class")
    instructor.sees("Commonest mistakes")
    instructor.follow("Scores")
    row = instructor.page.get_by_role("row", name="Student One")
    expect(row.get_by_role("cell").first).to_have_text("10")
    expect(row).to_contain_text("0429")
    instructor.follow("Dates and rules")
    instructor.press("Release the solutions now")
    expect(instructor.control("button", "Hide the solutions")).to_be_visible()


@pytest.fixture
def server(serve, tmp_path):
    started = serve(Settings(tmp_path / "never-started"))
    yield started
    assert "Traceback" not in started.log, started.log


@pytest.mark.parametrize(
    "language, scripts, enrol",
    [("en", True, enrol_by_roster), ("es", False, enrol_by_code)],
    ids=["English, by roster", "Spanish, by code, without scripts"],
)
def test_from_an_empty_database_to_a_released_solution(chromium, server, language, scripts, enrol):
    setup_link = wait_until(lambda: re.search(r"http\S+/setup/\w+\n", server.output))[0].strip()
    instructor = Person(chromium, server.url, language, scripts, DESKTOP)
    student = Person(chromium, server.url, language, scripts, PHONE)
    with instructor.page.context, student.page.context:
        start_course(instructor, setup_link)
        enrol(instructor, student)
        student.sees("Nothing has been set yet")
        publish_set(instructor)
        solve_problem(student)
        solution = f"{student.page.url.partition('#')[0]}/solution"
        assert student.page.request.get(solution).status in (403, 404)

        review_and_release(instructor)
        instructor.checks_page()
        student.press("Sign out")
        student.field("User name").fill("One@example.edu")
        student.field("Password").fill(PASSWORD)
        student.press("Sign in")
        student.follow("First lab")
        student.main.get_by_role("listitem").get_by_role("link").click()
        student.follow("See the worked solution")
        expect(student.page).to_have_url(solution)
        student.sees("Ackermann")
        student.checks_page()
