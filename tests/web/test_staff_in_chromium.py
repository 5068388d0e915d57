"""The staff's pages pass axe and fit a phone, and the builder works with and without scripts."""

from urllib.parse import urlencode

import pytest
from playwright.sync_api import expect

from grader.course.grades.overrides import override
from grader.course.sets.extensions import extend
from grader.exercises import MISTAKES
from grader.storage.models.people import Member
from tests.browser import check_keyboard, check_page
from tests.builders import FREE_MASS, make_set
from tests.course.classroom import DRAWN, LAB, NEAR, TEACH
from tests.course.work import DUE, HOUR, OTHER_WRONG, SIGN_SLIP


def check_pages(page, addresses):
    for address in addresses:
        assert page.goto(address).ok, address
        page.evaluate("document.querySelectorAll('details').forEach((d) => (d.open = true))")
        check_page(page)


def test_full_pages_in_spanish(teach, open_page):
    wide = DRAWN | {"order": 6}
    room = teach(
        3, [wide, FREE_MASS], due_at=DUE, late_until=DUE + HOUR, late_credit=0.5, max_attempts=3
    )
    busy, lender, _ = room.students
    with room.db.writing() as session:
        session.get_one(Member, busy.id).name = "Student " + "Larguísimo" * 8
    room.send(busy, room.problem(lender).answer(8), "x" * 300, at=DUE)
    room.send(busy, NEAR, SIGN_SLIP, OTHER_WRONG, number=2, at=DUE + HOUR)
    override(*room.by_staff, busy.id, room.item(), 2, "Motivo" * 30)
    extend(*room.lab, lender.id, DUE + HOUR)
    work, item = f"{LAB}/students/{busy.id}", f"{LAB}/items/{room.item(2)}"
    grading = {f"credit-{code}": 0 for code in MISTAKES} | {"tolerance": 5}
    tabs = ("", "/rules", "/scores", "/class", "/downloads", "/manage")
    page = open_page(room.staff, locale="es")
    check_pages(
        page,
        [
            *(f"{TEACH}/{name}" for name in ("sets", "new-set", "gradebook")),
            *(LAB + tab for tab in tabs),
            *(item, f"{item}/grading?{urlencode(grading)}"),
            *(work, f"{work}/2/attempts/2", f"{work}/2/solution"),
        ],
    )
    page.goto(f"{LAB}/rules")
    page.locator("#late_credit").fill("10")
    page.keyboard.press("Enter")
    expect(page.get_by_role("alert")).to_contain_text("bajarían la calificación de 1 estudiante")
    check_page(page)


def test_empty_pages_in_english(teach, open_page):
    room = teach(0, [], publish=False)
    make_set(room.db, room.course, "draft", [FREE_MASS, FREE_MASS], publish=False)
    draft = f"{TEACH}/sets/draft"
    addresses = [
        f"{TEACH}/gradebook",
        LAB,
        f"{LAB}/add",
        f"{LAB}/class",
        draft,
        f"{draft}/downloads",
    ]
    page = open_page(room.staff)
    check_pages(page, addresses)
    for address in (draft, f"{draft}/add", f"{draft}/rules"):
        page.goto(address)
        check_keyboard(page)


@pytest.mark.parametrize("scripts", [True, False])
def test_a_problem_is_previewed_rerolled_and_added_by_keyboard(teach, open_page, scripts):
    room = teach(0, [], publish=False)
    page = open_page(room.staff, java_script_enabled=scripts)
    page.goto(f"{LAB}/add")
    example = page.locator("#example")
    page.get_by_label("Start from a ready kind").select_option("reduced")
    page.get_by_label("Plant", exact=True).select_option("dc-servo")
    if not scripts:
        page.get_by_role("button", name="Update the preview").press("Enter")
    expect(example).to_contain_text("DC motor")
    expect(example).to_contain_text("reduced order")
    before = example.text_content()
    page.get_by_role("button", name="Another student's numbers").press("Enter")
    expect(example).not_to_have_text(before)
    page.get_by_label("Points").fill("4")
    page.get_by_role("button", name="Add to the set").press("Enter")
    expect(page.get_by_role("heading", name="1 problem, 4 points")).to_be_visible()
    (item,) = room.view.items
    assert (item.recipe["kind"], item.recipe["plant"]["name"]) == ("reduced", "dc-servo")


def test_the_builder_offers_only_what_the_plant_can_make(teach, open_page):
    room = teach(0, [DRAWN | {"order": 5}], publish=False)
    page = open_page(room.staff)
    page.goto(f"{LAB}/items/{room.item()}")
    page.get_by_label("Start from a ready kind").select_option("mimo")
    expect(page.locator("#example")).to_contain_text("5×2")
    page.get_by_label("Plant", exact=True).select_option("dc-servo")
    expect(page.locator("#example")).to_contain_text("DC motor")
    expect(page.locator("#example")).to_contain_text("3×2")
