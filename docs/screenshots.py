"""Follows tutorial.md in a browser, and takes its pictures: `python -m docs.screenshots`."""

from random import Random

from playwright.sync_api import expect

from docs.stage import photograph, stage
from grader.course.attempts.submitting import submit
from grader.demo import answers
from tests.builders import issued_problem, make_student

PLANT = "A = [0 1; -k/m -b/m];\nB = [0; 1/m];\nC = [1 0];"
LETTERS = {"k": "4 to 40 step 2", "m": "1, 2", "b": "2 to 6"}
STORY = r"A cart of **{m} kg** obeys $m\ddot y + b\dot y + k y = u$. Only $y$ is measured."
SET = "/c/control/sets/cart"


def write(page, take):
    page.goto("/c/control/teach/sets")
    page.get_by_role("link", name="Create the first set").first.click()
    page.get_by_label("Title").fill("Cart")
    page.get_by_role("button", name="Create the set").click()
    page.get_by_role("link", name="Add a problem").first.click()
    page.get_by_label("Type or paste it").fill(PLANT)
    for letter, values in LETTERS.items():
        page.get_by_label(letter, exact=True).fill(values)
    for step in ("Wanted polynomial", "Error polynomial"):
        page.get_by_label(step, exact=True).check()
    page.get_by_label("Story", exact=True).fill(STORY)
    page.get_by_label("Points", exact=True).fill("3")
    expect(page.locator("#example")).to_contain_text("A cart of")
    expect(page.locator("#reach")).to_contain_text("30 students")
    page.evaluate("scrollTo(0, 0)")
    take(page, "write")
    page.get_by_role("button", name="Add to the set").click()


def try_it(page, take):
    page.get_by_role("link", name="Try it as a student").click()
    page.locator(".controls textarea").first.fill("(s + 8)(s + 9)")
    page.get_by_text("We read this as").wait_for()
    page.evaluate("scrollTo(0, 0)")
    take(page, "try")


def publish(page, take):
    page.goto("/c/control/teach/sets/cart")
    page.get_by_role("link", name="Set dates and publish").click()
    page.get_by_role("button", name="Homework").click()
    page.get_by_role("button", name="Review and publish").click()
    take(page.get_by_role("region", name="Read this before"), "publish")
    page.get_by_role("button", name="Publish now").click()


def follow(take):
    with stage() as (db, staff, open_page):
        students = [make_student(db, staff.course, f"{number:03}") for number in range(1, 31)]
        page = open_page(staff, viewport={"width": 1200, "height": 900})
        for part in (write, try_it, publish):
            part(page, take)
        first, *others = students
        submit(db, first, "cart", 1, answers.carried_on(issued_problem(db, first, "cart")))
        own = open_page(first, viewport={"width": 820, "height": 900})
        own.goto(f"{SET}/1")
        take(own.locator(".card", has=own.locator(".answer-form")), "feedback")
        dice = Random(1)
        for student in others:
            for text in answers.tries(issued_problem(db, student, "cart"), 0.3, 3, dice):
                submit(db, student, "cart", 1, text)
        page.get_by_role("link", name="Reteach").first.click()
        take(page.locator("main"), "reteach")
        page.goto("/c/control/teach/sets/cart")
        page.get_by_role("link", name="Export grades").click()
        take(page.locator("main"), "export")


if __name__ == "__main__":
    follow(photograph)
