"""A timed exam with a written step, from its start to its marking and a query."""

from datetime import timedelta

from playwright.sync_api import expect

from grader import clock
from grader.storage.models.sets import Start
from tests.browser import PHONE, check_page
from tests.builders import make_student
from tests.course.classroom import LAB, TEACH
from tests.course.work import ESSAY
from tests.pictures import png

SET = "/c/control/sets/lab"


def test_an_exam_is_saved_handed_in_marked_and_queried(teach, open_page):
    room = teach(1, [ESSAY], time_limit=30)
    student = make_student(room.db, room.course, "s02")
    page = open_page(student, viewport=PHONE)
    page.goto(f"{SET}/1")
    check_page(page)
    page.get_by_role("button", name="Start now").click()
    page.get_by_role("link", name="Exercise in steps").click()
    expect(page.get_by_role("timer")).to_contain_text(":")
    page.locator("#part-observer-gain").fill("[14; 36]")
    page.get_by_label("Your answer, in words").fill(r"Since $\hat x \to x$ <b>fast</b>.")
    page.get_by_label("A picture or PDF").set_input_files(
        {"name": "plot.png", "mimeType": "image/png", "buffer": png()}
    )
    expect(page.get_by_text("Send this file with it")).to_be_visible()
    expect(page.locator(".countdown")).to_contain_text("is saved")
    check_page(page)
    with room.db.writing() as session:
        start = session.get_one(Start, (room.view.problem_set.id, student.id))
        start.started_at = clock.now() - timedelta(minutes=30, seconds=-4)
    page.reload()
    expect(page.locator("#part-observer-gain")).to_have_value("[14; 36]")
    page.locator("#part-observer-gain").fill("[14; 36.0]")
    expect(page.locator("#result")).to_contain_text("handed in for you")
    expect(page.locator("#result")).to_contain_text("waiting to be marked")
    check_page(page)

    with room.db.writing() as session:
        session.add(
            Start(set_id=start.set_id, member_id=room.students[0].id, started_at=clock.now())
        )
    room.send(room.students[0], {"written": "No idea"})
    staff = open_page(room.staff)
    staff.goto(f"{LAB}/marking")
    check_page(staff)
    staff.keyboard.press("Enter")
    expect(staff.locator(".prose")).to_have_text("No idea")
    staff.wait_for_load_state()
    expect(staff.get_by_label("Points, out of")).to_be_focused()
    staff.keyboard.type("1")
    staff.keyboard.press("Tab")
    staff.keyboard.type("Say why")
    staff.keyboard.press("Control+Enter")
    expect(staff.locator(".prose")).to_contain_text("<b>fast</b>")
    assert (
        staff.get_by_alt_text("The picture that was sent").evaluate(
            "i => i.decode().then(() => i.naturalWidth)"
        )
        == 480
    )
    check_page(staff)
    staff.keyboard.press("Alt+1")
    expect(staff.get_by_text("Everything that was waiting")).to_be_visible()

    page.reload()
    expect(page.locator("#step-2")).to_contain_text("Say why")
    expect(page.locator(".whereabouts")).to_contain_text("7 / 10")
    page.get_by_text("Question this grade").click()
    page.get_by_label("What do you think").fill("I did say why")
    page.get_by_role("button", name="Send the query").click()
    expect(page.get_by_text("Waiting for a reply")).to_be_visible()
    staff.goto(f"{TEACH}/queries")
    check_page(staff)
    staff.get_by_role("link", name="Student s02").click()
    check_page(staff)
    staff.get_by_label("Reply").fill("So you did")
    staff.get_by_label("Set the problem's score").fill("10")
    staff.get_by_role("button", name="Send the reply").click()
    expect(staff.get_by_text("can now read your reply")).to_be_visible()
    page.reload()
    expect(page.locator(".notice").first).to_contain_text("So you did")
    expect(page.locator(".whereabouts")).not_to_contain_text("Partly right")
    check_page(page)
