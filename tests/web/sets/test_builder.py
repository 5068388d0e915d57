"""From a page of one's own notes to a published exercise, and staff trying it as a student."""

import re

import pytest
from playwright.sync_api import expect
from werkzeug.datastructures import MultiDict

from grader.bank import load_recipe, load_set, ready_sets
from grader.course.sets.plants import plants_of
from grader.storage.models.sets import Feedback
from grader.web.sets.form.draft import Draft, starting_values
from grader.web.sets.form.fields import Fields
from grader.web.sets.form.offer import Offer
from tests.browser import check_page
from tests.builders import FREE_MASS, RIGHT, WRONG, make_set
from tests.client import words
from tests.course.classroom import LAB, TEACH
from tests.course.work import DUE
from tests.pictures import png
from tests.quick import sample

NOTES = """g = 9.81;  % m/s^2
A = [0 1 0 0; 0 0 -g/1.4 0; 0 0 0 1; -m*g/J 0 0 0];
B = [0; 0; 0; 1/J]; C = [1 0 0 0];"""
SPRING = {
    "plant-text": "A = [0 1; -k/m -1]\nC = [1 0]",
    "letter-k": "1 to 40",
    "letter-m": "2",
    "kind": "steps",
    "step": ["wanted-polynomial", "observer-gain"],
    "points": "1",
}
TRIAL = "/c/control/sets/lab/1"


def test_from_notes_to_a_published_exercise(teach, open_page):
    room = teach(5, [], publish=False)
    page = open_page(room.staff)
    page.goto(f"{LAB}/add")
    example = page.locator("#example")
    page.get_by_label("Type or paste it").fill(NOTES)
    page.get_by_label("m", exact=True).fill("0.1 to 0.5 step 0.05")
    page.get_by_label("J", exact=True).press_sequentially("0.2, 0.25, 0.5", delay=60)
    expect(page.locator("#row-J")).to_contain_text("One of 3 values")
    for step in ("Observability matrix", "Wanted polynomial"):
        page.get_by_label(step, exact=True).check()
    page.get_by_label("Story", exact=True).fill(
        r"A ball of **{m} kg** obeys $\ddot r = -g\alpha/1.4$."
    )
    story = page.locator("#own-words .words-box").first
    story.get_by_text("Add a picture").click()
    story.get_by_label("PNG or JPEG file").set_input_files(
        {"name": "beam.png", "mimeType": "image/png", "buffer": png()}
    )
    story.get_by_label("What it shows").fill("A beam")
    story.get_by_role("button", name="Insert the picture").click()
    expect(example.get_by_alt_text("A beam")).to_be_visible()
    expect(example.locator("strong").first).to_have_text(re.compile(r"0\.\d+"))
    expect(page.locator("#reach")).to_contain_text("each of 5 students")
    page.locator("#up-observer-gain").click()
    expect(example).to_contain_text("b) Observer gain")
    before = example.text_content()
    page.get_by_role("button", name="Another student's numbers").click()
    expect(example).not_to_have_text(before)
    check_page(page)
    page.get_by_role("button", name="Add to the set").click()
    page.get_by_role("link", name="Set dates and publish").click()
    page.get_by_role("button", name="Exam").click()
    page.get_by_role("button", name="Review and publish").click()
    expect(page.get_by_role("region", name="Read this before")).to_contain_text(
        "3 attempts at each"
    )
    check_page(page)
    page.get_by_role("button", name="Publish now").click()
    expect(page.get_by_text("The set is published")).to_be_visible()
    assert len({room.problem(each).answer() for each in room.students}) == 5
    assert len(plants_of(room.db, room.course)) == 1


@pytest.mark.parametrize(
    ("fault", "field", "cause"),
    [
        ({"plant-text": "A = [0 1; -k/m]"}, "plant-text", "rows differ"),
        ({"plant-text": "A = [0 1; system('ls') 0]"}, "plant-text", ""),
        ({"letter-k": ""}, "letter-k", "Give k a value"),
        ({"letter-k": "from one to two"}, "letter-k", "range"),
        ({"poles": "listed", "poles-list": "-1"}, "poles-list", ""),
        ({"observer-gain.points": "x"}, "observer-gain.points", ""),
        ({"story-en": "It weighs {mass}."}, "letter-mass", "Give mass a value"),
    ],
)
def test_an_error_stands_beside_its_field_and_nothing_is_lost(teach, fault, field, cause):
    room = teach(0, [], publish=False)
    form = SPRING | {"title-es": "Muelle", "Q": "kept for later"} | fault | {"action": "save"}
    page = room.client.post(f"{LAB}/add", data=form)
    assert page.status_code == 400 and room.view.items == []
    assert re.search(rf'id="{field}-error">[^<]*{cause}', page.text)
    assert 'value="Muelle"' in page.text and 'value="kept for later"' in page.text


def test_the_preview_says_what_to_widen_when_the_roster_is_not_served(teach):
    room = teach(6, [], publish=False)
    form = SPRING | {"letter-k": "2, 4", "poles": "listed", "poles-list": "-5, -6"}
    assert "too narrow" in words(room.client.post(f"{LAB}/add", data=form))
    same = words(room.client.post(f"{LAB}/add", data=form | {"letter-k": "2"}))
    assert "Everyone gets these same numbers" in same


@pytest.mark.parametrize("name", sample(ready_sets()))
def test_a_stored_problem_comes_back_from_the_form_with_only_what_was_changed(app, course, name):
    for stored, _ in load_set(ready_sets()[name]).problems:
        with app.test_request_context():
            offer = Offer(course, stored)
            values = MultiDict(starting_values(stored, offer))
            assert Draft(Fields(values.copy()), offer).recipe(stored) is stored
            values["title-en"], values["title-es"] = "New", ""
            fields = Fields(values)
            retitled = Draft(fields, offer).recipe(stored)
        assert not fields.errors
        mapping = {key: value for key, value in stored.to_mapping().items() if key != "title"}
        assert retitled == load_recipe(mapping | {"title": "New"})


def test_new_numbers_ask_what_to_do_and_lose_no_typing(teach):
    room = teach(2, [], publish=False)
    room.client.post(f"{LAB}/add", data=SPRING | {"action": "save"})
    room.client.post(f"{LAB}/rules", data={"action": "publish"})
    address, form = f"{LAB}/items/{room.item()}", SPRING | {"action": "save"}
    assert room.client.post(address, data=form | {"story-en": "Now with words."}).status_code == 303
    assert "Now with words" in str(room.problem(room.students[0]).story)
    form |= {"plant-text": "A = [0 1; -k/m -2]\nC = [1 0]"}
    asked = room.client.post(address, data=form)
    assert "changes the numbers or steps of 2 students" in words(asked) and "-k/m -2" in asked.text
    room.client.post(address, data=form | {"remedy": "reissue"})
    assert "Reissued" in words(room.client.get(f"{address}/remedy"))


def test_a_plant_is_uploaded_edited_copied_and_removed(teach, tmp_path):
    room = teach(0, [], publish=False)
    (path := tmp_path / "spring.toml").write_text(
        'A = [[0, 1], ["-k", 0]]\nC = [[1, 0]]\nparameters.k = [1, 2]'
    )
    with path.open("rb") as file:
        room.client.post(f"{TEACH}/plants/upload", data={"file": file})
    (plant,) = plants_of(room.db, room.course)
    here = f"{TEACH}/plants/{plant.id}"
    assert 'value="1, 2"' in room.client.get(here).text
    room.client.post(here, data=SPRING | {"title-en": "Spring", "action": "save"})
    assert "max = 40" in room.client.get(f"{here}/toml").text
    room.client.post(f"{here}/copy")
    room.client.post(f"{here}/remove")
    assert "Spring (2), order 2" in words(room.client.get(f"{LAB}/add"))


def test_staff_try_a_draft_under_its_rules_and_nothing_counts(teach):
    room = teach(
        1, publish=False, max_attempts=2, feedback=Feedback.NONE, opens_at=DUE, time_limit=5
    )

    def send(answer):
        return words(room.client.post(TRIAL, data={"answer": answer}, follow_redirects=True))

    def press(action):
        return words(
            room.client.post(f"{TRIAL}/trial", data={"action": action}, follow_redirects=True)
        )

    assert "Answer received" in send(WRONG) and "used all your attempts" in send(RIGHT)
    assert room.client.get(f"{TRIAL}/solution").status_code == 403
    assert "That is correct" in press("close")
    assert room.client.get(f"{TRIAL}/solution").status_code == 200
    assert room.client.get(f"{TRIAL}/answers/1/poles.svg").status_code == 200
    assert "2 attempts left" in press("again")
    assert not (room.view.worked or room.view.issued)


def test_a_trial_has_find_my_mistake_and_its_cost(teach):
    room = teach(0, search_cost=0.25)
    make_set(room.db, room.course, "other", [FREE_MASS])
    room.client.post(TRIAL, data={"answer": WRONG})
    room.client.post(f"{TRIAL}/mistake/begin", data={"cost": "0.25"})
    assert "7.5 / 10" in words(
        room.client.post(TRIAL, data={"answer": RIGHT}, follow_redirects=True)
    )
    assert "Not answered" in words(room.client.get("/c/control/sets/other"))
