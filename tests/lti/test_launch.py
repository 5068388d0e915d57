import hmac
from base64 import urlsafe_b64encode
from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta

import jwt
import pytest
from flask import redirect

from grader.lti.protocol import handshake, registration
from grader.lti.protocol.errors import BadLaunch
from grader.lti.protocol.keyring import Keyring
from tests.builders import FREE_MASS, RIGHT, make_course, make_student, user_of
from tests.client import words
from tests.lti.campus import START
from tests.lti.doubles import CORE, LEARNER, LIS, TEACHER, rsa_key

NOW = int(START.timestamp())
PROBLEM = "/c/control/sets/lab/1"


@pytest.fixture
def lab(moodle):
    moodle.lms.enrol("11", id="s11", name="Ana")
    return moodle.add_set()


def assert_refused(page, phrase):
    assert page.status_code in (400, 403)
    assert phrase in words(page)
    assert page.browser.get(PROBLEM).location.startswith("/sign-in")


def test_a_student_lands_in_their_problem_and_can_answer(either):
    lab = either.add_set()
    page = either.launch(either.lms.enrol("11", id="s11", name="Ana", email="a@x.edu"), lab)
    assert (page.status_code, page.request.path) == (200, PROBLEM)
    assert page.browser.post(PROBLEM, data={"answer": RIGHT}).status_code == 303
    assert either.launch("11", lab).request.path == PROBLEM
    assert [(s.student_id, s.name) for s in either.students.values()] == [("s11", "Ana")]
    either.wait()
    assert lab.grades == {"11": 10}


def test_a_set_of_several_opens_at_the_first_untried_problem(moodle):
    lab = moodle.add_set(problems=[FREE_MASS, FREE_MASS])
    landed = []
    for _ in range(3):
        page = moodle.launch(moodle.lms.enrol("11"), lab)
        landed.append(page.request.path.removeprefix("/c/control/sets/"))
        page.browser.post(page.request.path, data={"answer": RIGHT})
    assert landed == ["lab/1", "lab/2", "lab"]


def test_an_activity_whose_set_is_not_there_says_so(moodle):
    student, draft = moodle.lms.enrol("11"), moodle.add_set(publish=False)
    assert "not open yet" in words(moodle.launch(student, draft))
    gone = moodle.lms.add_activity({"set": "last-year"})
    assert "“last-year”, which the course does not have" in words(moodle.launch(student, gone))


def test_each_faulty_claim_is_refused_with_its_cause(moodle, lab):
    for changes, phrase in [
        ({"iss": "https://other.example.edu"}, "issuer that is not registered"),
        ({"aud": "another-tool"}, "addressed to another tool"),
        ({"aud": ["client-7", "another-tool"]}, "addressed to another tool"),
        ({"azp": "another-tool"}, "addressed to another tool"),
        ({"exp": NOW - 31}, "has expired"),
        ({"exp": None}, "has expired"),
        ({"exp": float("nan")}, "has expired"),
        ({"iat": NOW + 3600, "exp": NOW + 3660}, "in the future"),
        ({"nonce": "an old one"}, "belongs to another launch"),
        ({CORE + "deployment_id": "4"}, "deployment “4”"),
        ({CORE + "version": "1.1"}, "version 1.1"),
        ({CORE + "message_type": "LtiStartProctoring"}, "LtiStartProctoring"),
        ({"sub": None}, "(sub)"),
        ({CORE + "roles": "Learner"}, "(roles)"),
        ({CORE + "context": [], CORE + "resource_link": 3}, "(context, resource_link)"),
        ({CORE + "roles": []}, "Only the students and teachers"),
        ({CORE + "roles": [f"{LIS}membership#Mentor"]}, "Only the students and teachers"),
    ]:
        assert_refused(moodle.launch("11", lab, **changes), phrase)
    assert moodle.students == {}
    shared = {"aud": ["client-7", "another-tool"], "azp": "client-7"}
    assert moodle.launch("11", lab, **shared).request.path == PROBLEM


def test_only_the_platforms_own_signature_passes(moodle, lab):
    def unpadded(data):
        return urlsafe_b64encode(data).rstrip(b"=").decode()

    browser, claims, state = moodle.begin("11", lab)
    head, body, signature = moodle.lms.sign(claims).split(".")
    promoted = moodle.lms.sign(claims | {CORE + "roles": TEACHER}).split(".")[1]
    symmetric = unpadded(b'{"alg": "HS256", "kid": "first"}') + f".{body}"
    public = moodle.lms.keys()["keys"][0]["n"].encode()
    for token in [
        moodle.lms.sign(claims, rsa_key("second")),
        f"{head}.{promoted}.{signature}",
        jwt.encode(claims, None, "none"),
        f"{symmetric}.{unpadded(hmac.digest(public, symmetric.encode(), 'sha256'))}",
        f"{unpadded(b'[]')}.{body}.{signature}",
        "ñ.ñ.ñ",
        "words",
    ]:
        assert_refused(moodle.answer(browser, token, state), "platform's signature")


def test_a_launch_works_once(moodle, lab):
    browser, claims, state = moodle.begin("11", lab)
    token = moodle.lms.sign(claims)
    assert moodle.answer(browser, token, state).request.path == PROBLEM
    assert "already been used" in words(moodle.answer(browser, token, state))
    other, _, fresh_state = moodle.begin("11", lab)
    assert_refused(moodle.answer(other, token, fresh_state), "belongs to another launch")


def test_of_two_copies_at_once_one_passes(either):
    _, claims, state = either.begin(either.teacher)
    held, token = handshake.find(either.db, state), either.lms.sign(claims)

    def passes(_):
        try:
            return bool(handshake.verify(either.db, Keyring(), held, token))
        except BadLaunch:
            return False

    with ThreadPoolExecutor(2) as pool:
        assert sorted(pool.map(passes, range(2))) == [False, True]


def test_a_launch_belongs_to_the_browser_that_began_it(moodle, lab):
    browser, claims, state = moodle.begin("11", lab)
    token, other = moodle.lms.sign(claims), moodle.app.test_client()
    assert_refused(moodle.answer(other, token, state), "another browser")
    browser.post("/lti/launch", data={"id_token": token, "state": state}, csrf=False)
    assert "another browser" in words(other.get(f"/lti/continue?state={state}"))
    assert browser.get(f"/lti/continue?state={state}").location == PROBLEM


def test_going_on_without_cookies_opens_no_session_and_links_nothing(moodle, lab):
    def without_cookies(subject, activity):
        asked = moodle.lms.login(subject, activity) | {"where": "frame"}
        _, claims, state = moodle.begin(subject, asked=asked)
        return moodle.answer(moodle.app.test_client(), moodle.lms.sign(claims), state)

    assert_refused(without_cookies("11", lab), "another browser")
    assert "Add to the course" in words(without_cookies(moodle.teacher, None))
    moodle.lms.context = "another course"
    assert_refused(without_cookies(moodle.teacher, None), "not linked yet")


def test_an_unanswered_login_is_worth_nothing_and_expires(moodle, lab, set_time):
    browser, claims, state = moodle.begin("11", lab)
    assert browser.get(f"/lti/continue?state={state}").status_code == 400
    set_time(START + timedelta(minutes=31))
    late = moodle.lms.sign(claims | {"exp": NOW + 9999})
    assert_refused(moodle.answer(browser, late, state), "has expired")


def test_a_login_must_name_one_registered_platform(moodle, lab):
    def login(**changes):
        asked = {k: v for k, v in (moodle.lms.login("11", lab) | changes).items() if v}
        return moodle.app.test_client().get("/lti/login", query_string=asked)

    assert "not registered here (issuer <b>" in words(login(iss="<b>"))
    assert "not registered here" in words(login(client_id="client-8"))
    assert "Start from there" in words(login(login_hint=None))
    assert "too long" in words(login(lti_message_hint="x" * 6000))
    twin = registration.Details(moodle.lms.url, "client-8", "deployment-9")
    registration.register(moodle.db, registration.Kind.MOODLE, twin)
    assert "client_id=client-7" in login(client_id=None).location
    assert "client_id=client-8" in login(client_id="client-8").location
    assert login(client_id=None, lti_deployment_id=None).status_code == 400
    as_canvas = login(client_id=None, lti_deployment_id=None, deployment_id="deployment-9")
    assert "client_id=client-8" in as_canvas.location


def test_the_platforms_own_error_is_shown(moodle, lab):
    browser, _, state = moodle.begin("11", lab)
    page = browser.post("/lti/launch", data={"state": state, "error": "login_required"}, csrf=False)
    assert "(login_required)" in words(page)


@pytest.mark.parametrize("kid", ["second", "first"])
def test_new_keys_are_followed_and_the_old_ones_dropped(moodle, lab, kid):
    assert moodle.lms.paths.count("keys") == 1
    moodle.lms.key, moodle.lms.kid = rsa_key("second"), kid
    assert moodle.launch("11", lab).request.path == PROBLEM
    browser, claims, state = moodle.begin("11", lab)
    assert_refused(moodle.answer(browser, moodle.lms.sign(claims, rsa_key("first")), state), "sign")


def test_forgeries_cannot_make_us_flood_the_platform(moodle, lab):
    browser, claims, state = moodle.begin("11", lab)
    forged = moodle.lms.sign(claims, rsa_key("second"))
    for _ in range(20):
        moodle.answer(browser, forged, state)
    assert moodle.lms.paths.count("keys") == 10
    assert moodle.launch("11", lab).request.path == PROBLEM


def test_known_keys_serve_for_a_while_when_the_list_cannot_be_had(moodle, lab, set_time):
    moodle.lms.interruptions["keys"] = lambda: redirect("/page")
    set_time(START + timedelta(hours=1))
    assert [moodle.launch("11", lab).request.path for _ in range(2)] == [PROBLEM] * 2
    assert moodle.lms.paths.count("keys") == 2
    set_time(START + timedelta(days=1))
    assert_refused(moodle.launch("11", lab), "redirection, which is never followed")
    assert "page" not in moodle.lms.paths


def test_only_the_platform_may_frame_a_launch_and_its_session(moodle, lab):
    def framers(page):
        return page.headers["Content-Security-Policy"].partition("frame-ancestors ")[2]

    page = moodle.launch("11", lab)
    assert framers(page) == framers(moodle.launch("11", lab, aud="x")) == moodle.lms.url
    assert framers(moodle.staff_browser().get(moodle.page)) == "'none'"
    cookies = page.history[-1].headers.getlist("Set-Cookie")
    (login,) = (each for each in cookies if "-login=" in each and "Max-Age=0" not in each)
    assert {"Secure", "HttpOnly", "SameSite=None", "Partitioned"} <= set(login.split("; "))


def test_a_launch_opens_one_course_and_not_the_account(moodle, lab):
    place = make_student(moodle.db, moodle.course, "s11")
    make_student(moodle.db, make_course(moodle.db, "other"), user=user_of(moodle.db, place))
    browser = moodle.launch("11", lab).browser
    assert [browser.get(path).status_code for path in (PROBLEM, "/c/other/sets")] == [200, 404]
    assert "Change your password" not in browser.get("/account").text


def test_a_launch_takes_nothing_from_an_instructor_who_is_signed_in(moodle, lab):
    page = moodle.launch(moodle.teacher, lab, moodle.staff_browser())
    assert page.request.path == "/c/control/teach/sets/lab"
    assert "Change your password" in page.browser.get("/account").text
    assert (
        "Change your password"
        not in moodle.launch(moodle.teacher, lab).browser.get("/account").text
    )


def test_the_role_in_the_course_decides_what_someone_may_do(moodle, lab):
    assistant = [*TEACHER, f"{LIS}membership/Instructor#TeachingAssistant"]
    teaches_elsewhere = [*LEARNER, f"{LIS}institution/person#Instructor"]
    for roles, gradebook, links in [
        (TEACHER, 200, 403),
        (assistant, 200, 403),
        (teaches_elsewhere, 403, 403),
        (["Instructor"], 200, 403),
    ]:
        browser = moodle.launch(moodle.lms.enrol(str(roles), roles), lab).browser
        assert browser.get("/c/control/teach/sets").status_code == gradebook
        assert browser.get(moodle.page).status_code == links


def test_the_platforms_language_is_used_until_the_reader_chooses(moodle, lab):
    page = moodle.launch(moodle.lms.enrol("12", locale="es-MX"), lab)
    assert '<html lang="es">' in page.text
    page.browser.get("/language/en")
    assert '<html lang="en">' in moodle.launch("12", lab, page.browser).text
