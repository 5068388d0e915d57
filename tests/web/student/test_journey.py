"""A student's path in Chromium, from signing in to the released solution."""

import re

import pytest
from playwright.sync_api import expect

from grader.course.sets.publishing import release_solutions
from tests.browser import PHONE, check_page
from tests.builders import FREE_MASS, PASSWORD, make_set


@pytest.fixture(autouse=True)
def lab(sqlite_db, course, student):
    make_set(sqlite_db, course, problems=[FREE_MASS, {"kind": "realization"}], max_attempts=3)


def button(page, name):
    return page.get_by_role("button", name=name, exact=True)


@pytest.mark.parametrize("scripts", [True, False], ids=["scripts", "no scripts"])
def test_from_signing_in_to_the_solution_on_a_phone(open_page, sqlite_db, course, scripts):
    page = open_page(java_script_enabled=scripts, viewport=PHONE)
    checked = check_page if scripts else lambda page: None  # axe is itself a script
    page.goto("/c/control/sets")
    page.get_by_label("User name").fill("s01@control")
    page.get_by_label("Password", exact=True).fill(PASSWORD)
    button(page, "Sign in").click()
    page.get_by_role("heading", name="Your sets").wait_for()
    checked(page)
    page.get_by_role("link", name="Lab").click()
    checked(page)
    page.get_by_role("link", name="Full-order observer").click()

    page.get_by_role("textbox", name="Observer gain").fill("L = [-5; -6]")
    if not scripts:
        button(page, "Preview").click()
    expect(page.locator(".reading")).to_contain_text("We read this as")
    expect(page.locator(".reading mtd")).to_have_text(["−5", "−6"])
    button(page, "Submit").click()
    expect(page.locator("#result")).to_contain_text("Achieved poles")
    expect(page.locator("#result")).to_be_in_viewport()
    expect(page.locator("#your-answer")).to_contain_text("2 attempts left")
    plot = page.get_by_role("img", name="Poles")
    plot.scroll_into_view_if_needed()
    expect(plot).not_to_have_js_property("naturalWidth", 0)
    checked(page)

    page.get_by_role("radio", name="Type or paste").focus()
    page.keyboard.press("ArrowRight")
    for keys in ("Tab", "5", "Tab", "6", "Enter"):
        page.keyboard.press(keys)
    expect(page.locator("#result")).to_contain_text("That is correct")
    solution = page.get_by_role("link", name="See the worked solution")
    expect(solution).to_have_count(0)

    release_solutions(sqlite_db, course, "lab", True)
    page.reload()
    solution.click()
    expect(page.get_by_role("heading", name="Ackermann")).to_be_visible()
    checked(page)


def test_tall_brackets_copying_the_data_a_paste_into_the_grid_and_its_draft(open_page, student):
    page = open_page(student, permissions=["clipboard-read", "clipboard-write"])
    page.goto("/c/control/sets/lab/1")
    faces = page.evaluate("document.fonts.load('1em \"STIX Two Math\"').then((f) => f.length)")
    matrix = page.locator(".statement math:has(mtable)").first
    bracket, rows = matrix.locator("mo", has_text="["), matrix.locator("mtable")
    assert faces == 1, "the maths font must come from the server"
    assert bracket.bounding_box()["height"] > 0.8 * rows.bounding_box()["height"]

    page.get_by_text("Copy the data").click()
    button(page, "Copy as MATLAB").click()
    expect(button(page, "Copied")).to_be_visible()
    assert page.evaluate("navigator.clipboard.readText()").startswith("A = [0 1; 0 0];")

    page.evaluate("navigator.clipboard.writeText('L =\\n   5\\n   6')")
    page.get_by_text("Fill in a grid").click()
    page.get_by_label("row 1, column 1").press("ControlOrMeta+v")
    page.get_by_role("link", name="Español").click()
    expect(page.locator("#answer")).to_have_value("L =\n   5\n   6")
    expect(page.locator(".reading mtd")).to_have_text(["5", "6"])

    page.goto("/c/control/sets/lab/2")
    page.get_by_text("Rellenar una tabla").click()
    page.locator("[name=cell-L-0-0]").fill("1,5")
    page.locator(".as-grid").last.locator("input").first.press("ControlOrMeta+v")
    expect(page.locator("[name=part-L]")).to_have_value(re.compile(r"^\[1,5"))
    expect(page.locator("textarea").last).to_have_value("L =\n   5\n   6")


def test_the_long_equation_of_a_discrete_observer_fits_a_phone(open_page, student):
    page = open_page(student)
    page.goto("/c/control/practice/1?kind=full&domain=discrete")
    check_page(page)


def test_a_form_of_many_parts_and_practice_are_accessible_in_spanish(open_page, student):
    page = open_page(student, locale="es")
    page.goto("/c/control/sets/lab/2")
    page.get_by_text("Rellenar una tabla").click()
    check_page(page)
    page.goto("/c/control/practice")
    check_page(page)
    page.locator("[name=kind][value=observability]").check()
    button(page, "Dame un problema").click()
    for name in ("part-Wo", "part-Wc"):
        page.locator(f"[name={name}]").fill("0")
    page.get_by_role("radio", name="No", exact=True).check()
    button(page, "Comprobar").click()
    expect(page.locator(".part-verdicts li")).to_have_count(3)
    check_page(page)
