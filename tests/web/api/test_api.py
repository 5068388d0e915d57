"""The JSON interface keeps the pages' terms, and staff can script a course with it."""

import json
import re

import numpy as np
from openapi_spec_validator import validate

from grader.accounts.sessions import open_session
from grader.course.people.members import set_active
from grader.storage.models.sets import Feedback
from tests.builders import FREE_MASS, everything, make_set, make_student, user_of
from tests.client import words
from tests.course.work import CHAIN, DUE, HOUR

SET = "/courses/control/sets/lab"
PROBLEM = f"{SET}/problems/1"
ATTEMPTS = f"{PROBLEM}/attempts"


def test_the_description_is_valid_and_names_every_route(app, client):
    described = client.get("/api/v1/openapi.json").json
    validate(described)
    listed = {
        (m.upper(), f"/api/v1{path}") for path, each in described["paths"].items() for m in each
    }
    served = {
        (method, re.sub(r"<(?:int:)?(\w+)>", r"{\1}", rule.rule))
        for rule in app.url_map.iter_rules()
        for method in rule.methods - {"HEAD", "OPTIONS"}
        if rule.rule.startswith("/api/")
    }
    assert listed == served


def test_a_student_loads_their_numbers_and_a_repeat_costs_nothing(sqlite_db, course, student, api):
    make_set(sqlite_db, course, problems=[{"kind": "full", "poles": "complex"}], max_attempts=2)
    call = api(student)
    data = call("GET", PROBLEM)[1]["data"]
    A, C, poles = np.array(data["A"]), np.array(data["C"]), [complex(*p) for p in data["poles"]]
    Wo = np.vstack([C, C @ A, C @ A @ A])
    phi = sum(c * np.linalg.matrix_power(A, 3 - k) for k, c in enumerate(np.poly(poles).real))
    L = phi @ np.linalg.solve(Wo, [[0], [0], [1]])
    for repeated in (False, True):
        status, reply = call("POST", ATTEMPTS, {"answer": (-L).tolist()})
        assert (status, reply["mistake"], reply["repeated"]) == (200, "sign", repeated)
    assert reply["grade"]["attempts_left"] == 1
    assert call("POST", ATTEMPTS, {"answer": L.tolist()})[1]["verdict"] == "correct"
    assert call("POST", ATTEMPTS, {"answer": "[1; 2; 3]"})[0] == 409


def test_withheld_replies_are_alike_and_the_deadline_holds(sqlite_db, course, api, set_time):
    make_set(sqlite_db, course, due_at=DUE, feedback=Feedback.NONE)
    set_time(DUE - HOUR)
    calls = [api(make_student(sqlite_db, course, name)) for name in ("right", "wrong")]
    right, wrong = (
        call("POST", ATTEMPTS, {"answer": L})[1] | {"answer": ""}
        for call, L in zip(calls, ([5, 6], [9, 1]), strict=True)
    )
    assert right == wrong and right["verdict"] == "received"
    set_time(DUE + HOUR)
    status, refusal = calls[1]("POST", ATTEMPTS, {"answer": [5, 6]})
    assert (status, refusal["code"]) == (409, "blocked")


def test_steps_go_by_name_and_a_hidden_model_is_not_in_the_data(sqlite_db, course, student, api):
    hidden = {"kind": "steps", "plant": "mass-spring-damper", "ask": ["model", "plant-poles"]}
    make_set(sqlite_db, course, problems=[CHAIN, hidden], one_at_a_time=True)
    call = api(student)
    assert call("GET", f"{SET}/problems/2")[1]["data"] == {}
    for step in ({"wanted-polynomial": [1, 16, 64]}, {"observer-gain": [[14], [36]]}):
        reply = call("POST", ATTEMPTS, {"answer": step})[1]
    assert [part["score"] for part in reply["parts"]] == [0, 1, 1]
    assert call("POST", ATTEMPTS, {"answer": {"gain": 1}})[0] == 400


def test_a_timed_set_is_started_first(sqlite_db, course, student, api):
    make_set(sqlite_db, course, time_limit=30)
    call = api(student)
    assert call("GET", PROBLEM)[0] == 403
    assert call("POST", f"{SET}/start")[1]["ends_at"] and call("GET", PROBLEM)[0] == 200


def test_only_staff_check_any_answer(student, instructor, api):
    body = {"problem": FREE_MASS, "answer": "[5; 6]"}
    assert api(student)("POST", "/check", body)[0] == 403
    assert api(instructor)("POST", "/check", body)[1]["verdict"] == "correct"
    assert api(instructor)("POST", "/check", body | {"problem": {"kind": "ful"}})[0] == 400


def test_staff_script_a_roster_a_set_and_its_grades(instructor, api):
    call, course = api(instructor), "/courses/control"
    roster = {"students": [{"student": "007", "name": "Ana", "section": "B"}]}
    assert call("POST", f"{course}/students", roster)[1]["added"] == ["007"]
    file = 'title = "Lab"\n[[problem]]\nkind = "full"\npoints = 4'
    assert call("POST", f"{course}/sets", {"slug": "lab", "file": file})[1]["phase"] == "draft"
    rules = {"preset": "exam", "due_at": "2031-03-10T23:59"}
    published = call("PATCH", SET, {"rules": rules, "published": True})[1]
    assert (published["phase"], published["rules"]["max_attempts"]) == ("open", 3)
    assert call("PUT", SET, {"file": published["file"]}) == (200, published)
    assert call("PUT", SET, {"file": f"{file}\norder = 2"})[0] == 400
    assert call("PUT", SET, {"file": f"{file}\norder = 2", "remedy": "reissue"})[0] == 200
    assert call("PUT", f"{SET}/students/007/extension", {"extra_attempts": 2})[0] == 200
    call("PUT", f"{SET}/students/007/problems/1/override", {"points": 3, "reason": "On paper"})
    assert [(g["student"], g["points"]) for g in call("GET", f"{course}/grades")[1]] == [("007", 3)]
    assert call("DELETE", SET)[0] == 400
    assert call("PATCH", f"{course}/students/007", {"active": False})[1]["active"] is False


def test_a_token_is_shown_once_stored_hashed_and_ends(app, sqlite_db, course, student, client):
    make_set(sqlite_db, course)
    browser = app.test_client().sign_in(student, course.id)  # as from a learning platform

    def made():
        return re.search(
            r"grader_[\w-]+", words(browser.post("/account/tokens", data={"name": "x"}))
        )[0]

    def status(token):
        return client.get(
            f"/api/v1{PROBLEM}", headers={"Authorization": f"Bearer {token}"}
        ).status_code

    first = made()
    page = browser.get("/account").text
    assert status(first) == 200 and first not in page + everything(sqlite_db)
    client.set_cookie(app.config["COOKIE_PREFIX"] + "login", first)
    assert client.get("/c/control/sets").status_code == 303
    assert status(open_session(sqlite_db, user_of(sqlite_db, student))) == 401
    browser.post(
        "/account/tokens/revoke", data={"token": re.search(r'name="token" value="(\w+)', page)[1]}
    )
    assert status(first) == 401
    second = made()
    set_active(sqlite_db, course, student.id, False)
    assert status(second) in (401, 404)


def test_bad_requests_get_json_and_the_rate_is_limited(
    sqlite_db, course, student, client, token_for, set_time
):
    make_set(sqlite_db, course)
    set_time(DUE)
    headers = {"Authorization": f"Bearer {token_for(student)}", "Content-Type": "application/json"}

    def sent(data, path=ATTEMPTS, method="POST"):
        reply = client.open(f"/api/v1{path}", method=method, data=data, headers=headers)
        assert reply.json["message"]
        return reply.json["code"]

    deep = '{"answer": ' + "[" * 900 + "]" * 900 + "}"
    for data in ("{", "[]", '{"answr": 1}', '{"answer": null}', b"\xff", deep, '{"answer": ""}'):
        assert sent(data) == "refused", data[:20]
    assert sent(json.dumps({"answer": "1" * 600_000})) == "too-large"
    assert (sent("", "/nothing"), sent("", PROBLEM)) == ("not-found", "wrong-method")
    codes = [sent("{") for _ in range(120)]
    assert (codes[0], codes[-1]) == ("refused", "too-fast")
