"""Building, publishing and downloading a set through its pages."""

import csv
import io
import json
from datetime import UTC, datetime
from urllib.parse import quote

import pytest

from grader.bank import parse_set
from grader.course.sets.files import as_file
from grader.course.sets.rules import Rules
from grader.course.sets.summaries import course_view
from grader.exercises import KINDS, check, load_problem
from grader.storage.models.people import Course
from grader.storage.models.sets import Feedback, Scoring
from tests.builders import FREE_MASS, RIGHT, make_set
from tests.client import hidden_fields, words
from tests.course.classroom import DRAWN, LAB, TEACH
from tests.course.work import DUE, HOUR

CHOSEN = {"source": "drawn", "kind": "full", "plant": "dense", "points": "2,5", "roll": "7"}
TYPED = {
    "source": "typed",
    "kind": "full",
    "typed-A": "  0  1\r\n  0  0",
    "typed-C": "[1 0]",
    "typed-poles": "-2, -3",
    "points": "1",
}


def test_every_kind_is_added_with_the_forms_defaults(teach):
    room = teach(0, [], publish=False)
    for kind in KINDS:
        form = CHOSEN | {"kind": kind, "poles": "distinct", "specification": "settling_time"}
        assert room.client.post(f"{LAB}/add", data=form | {"action": "save"}).status_code == 303
    assert [item.recipe["kind"] for item in room.view.items] == list(KINDS)
    assert "8 problems, 20 points" in words(room.client.get(LAB))


def test_a_preview_stores_nothing_and_the_example_shown_is_the_one_pinned(teach):
    room = teach(0, [], publish=False)

    def press(action, **changes):
        return room.client.post(f"{LAB}/add", data=CHOSEN | changes | {"action": action})

    first, again, other = press("preview"), press("preview"), press("reroll")
    assert words(first) == words(again) != words(other)
    assert room.view.items == []
    press("pin", roll=hidden_fields(other)["roll"])
    key = " ".join(load_problem(room.view.items[0].recipe).answer(6).split())
    assert key in words(other)
    assert key not in words(first)


def test_typed_matrices_are_checked_and_kept_when_refused(teach):
    room = teach(0, [], publish=False)
    for fault, cause in [({"typed-C": "[0 1]"}, "observable"), ({"points": "x"}, "Write a number")]:
        page = room.client.post(f"{LAB}/add", data=TYPED | fault | {"action": "save"})
        assert page.status_code == 400
        assert cause in words(page)
        assert TYPED["typed-A"] in page.text
    room.client.post(f"{LAB}/add", data=TYPED | {"action": "save"})
    (item,) = room.view.items
    assert check(load_problem(item.recipe), RIGHT).verdict == "correct"


def test_a_file_becomes_a_draft_and_a_bad_one_is_explained(teach):
    room = teach(1, [DRAWN, FREE_MASS])

    def upload(data):
        form = {"start": "file", "file": (io.BytesIO(data), "lab.toml")}
        return room.client.post(f"{TEACH}/new-set", data=form)

    for data in (b"", b"\xff\xfe\x00", b"[[problem]]\nkind = 'fool'", b"#" * 1_000_001):
        page = upload(data)
        page.request.input_stream.close()  # the client spools a large body to a file
        assert (page.status_code, "lab.toml" in words(page)) == (400, True)
    downloaded = room.client.get(f"{LAB}/toml").data
    assert upload(downloaded).location == f"{LAB}-2"
    assert (
        as_file(room.db, room.course, "lab-2").problems == parse_set(downloaded, "x.toml").problems
    )
    assert [
        bool(s.problem_set.published_at) for s in course_view(room.db, room.course.id).sets
    ] == [
        False,
        True,
    ]


def test_a_ready_set_takes_its_title_in_the_readers_language(teach):
    room = teach(0)
    form, spanish = {"start": "ready", "ready": "exam"}, {"Accept-Language": "es"}
    room.client.post(f"{TEACH}/new-set", data=form, headers=spanish)
    assert as_file(room.db, room.course, "exam").title.startswith("Examen")


def test_times_are_read_and_shown_in_the_courses_zone_across_daylight_saving(teach):
    room = teach(1, publish=False)
    with room.db.writing() as session:
        session.get_one(Course, room.course.id).time_zone = "Europe/Madrid"
    form = {
        "opens_at": "2031-03-29T09:00",
        "due_at": "2031-03-30T02:30",
        "late_until": "2031-04-01T00:00",
        "late_credit": "62,5 %",
        "max_attempts": "3",
        "scoring": "last",
        "feedback": "none",
        "action": "publish",
    }
    refused = room.client.post(f"{LAB}/rules", data=form)
    assert "does not exist in Europe/Madrid" in words(refused)
    assert 'value="62,5 %"' in refused.text
    assert not room.view.issued
    room.client.post(f"{LAB}/rules", data=form | {"due_at": "2031-03-30T09:00"})
    assert room.view.issued
    assert room.rules() == Rules(
        datetime(2031, 3, 29, 8, tzinfo=UTC),
        datetime(2031, 3, 30, 7, tzinfo=UTC),
        datetime(2031, 3, 31, 22, tzinfo=UTC),
        *(0.625, 3, Scoring.LAST, Feedback.NONE),
    )
    assert 'value="2031-03-30T09:00"' in room.client.get(f"{LAB}/rules").text


def test_rules_that_lower_scores_wait_for_agreement(teach):
    room = teach(2, due_at=DUE)
    room.send(room.students[0], RIGHT, at=DUE - HOUR)
    form = {"due_at": "2030-03-10T23:59"}  # a slip in the year
    for agreement in ({}, {"accepted": "2"}):
        page = room.client.post(f"{LAB}/rules", data=form | agreement)
        assert "would lower the score of 1 student" in words(page)
        assert room.points == [10, 0]
    room.client.post(f"{LAB}/rules", data=form | {"accepted": "1"})
    assert room.points == [0, 0]


def test_downloads_hold_each_students_own_problem_and_only_the_key_holds_answers(teach):
    room = teach(2, [DRAWN])

    def get(query):
        response = room.client.get(f"{LAB}/handouts?{query}")
        assert response.headers["Content-Disposition"].startswith("attachment")
        return response

    def table(query):
        return list(csv.DictReader(io.StringIO(get(query).data.decode("utf-8-sig"))))

    for student, row in zip(room.students, table("format=csv&key=1"), strict=True):
        assert check(room.problem(student), row["answer"]).verdict == "correct"
    assert [(row["student"], row["answer"]) for row in table("format=csv")] == [
        ("s01", ""),
        ("s02", ""),
    ]
    assert json.loads(get("format=json&key=1").data) != json.loads(get("format=json").data)
    assert get("format=xlsx").data.startswith(b"PK")
    assert b"\\begin{document}" in get("format=latex&key=1").data
    own = get(f"student={room.students[1].id}&language=es").text
    assert ("Student s02" in own, "Student s01" in own, 'lang="es"' in own) == (True, False, True)
    for query in ("format=pdf", "student=0", f"student={10**30}"):
        assert room.client.get(f"{LAB}/handouts?{query}").status_code == 404


@pytest.mark.parametrize("slug", ["práctica 1", "50% #2?"])
def test_a_set_named_after_an_awkward_file_keeps_working_addresses(teach, slug):
    room = teach(1)
    make_set(room.db, room.course, slug)
    address = f"{TEACH}/sets/{quote(slug)}"
    assert f'action="{address}/manage"' in room.client.get(f"{address}/manage").text
    assert room.client.get(f"{address}/toml").status_code == 200
