"""Every route in the application's map, asked for by every kind of visitor.

Who may use a route is decided here from its address, never from its decorators. So a new route is
private, and closed to assistants if it changes anything, until this file says otherwise.
"""

import pytest

from grader.course.people import members
from grader.course.sets.publishing import release_solutions
from tests.builders import everything, make_staff, make_student
from tests.client import words
from tests.quick import sample
from tests.web.routes.campus import CLASSMATE, FOREIGNER, ROW_IDS, SOLUTION

PUBLIC = {
    "static",
    "font",
    "favicon",
    "health.healthz",
    "api.openapi",
    "notation.page",
    "courses.home",
    "accounts.sign_in",
    "accounts.sign_out",
    "accounts.switch_language",
    "accounts.enter_code",
    # These are opened by the secret in their address.
    "accounts.setup",
    "accounts.invitation",
    "accounts.join",
    "accounts.reset",
}
ASSISTANTS_POST = {
    "people.invite",
    "people.reset",
    "gradebook.override",
    "gradebook.extension",
    "by_hand.written",
    "by_hand.query",
    "api.override",
    "api.extend",
    "imports.upload",
    "imports.review",
    "imports.withdraw",
    "imports.upload_export",
}
INSTRUCTORS_READ = {"people.export", "lti.course"}  # and any form that they alone can send
# Staff open a student's other pages to try a set.
STUDENTS_ALONE = {"student.start", "student.draft", "student.query", "student.program"}
FORM = {"role": "assistant", "name": "Changed", "title": "Changed", "released": "1", "points": "0"}

ROLES = {
    "stranger": lambda campus: (None,),
    "student": lambda campus: (campus.here.student,),
    "deactivated student": lambda campus: (deactivated(campus),),
    "assistant": lambda campus: (campus.here.assistant,),
    "instructor": lambda campus: (campus.here.instructor,),
    "student elsewhere": lambda campus: (campus.there.student,),
    "instructor elsewhere": lambda campus: (campus.there.instructor,),
    "administrator": lambda campus: (campus.admin,),
    "launched elsewhere": lambda campus: (staff_in_both(campus), campus.there.course.id),
}


def deactivated(campus):
    member = make_student(campus.db, campus.here.course, "gone")
    return members.set_active(campus.db, member.course, member.id, False)


def staff_in_both(campus):
    for each in (campus.here, campus.there):
        make_staff(campus.db, each.course, user=campus.admin)
    return campus.admin


def is_public(route):
    # A learning platform's messages carry their own proof, which tests/lti tries.
    return route.endpoint in PUBLIC or route.pattern.startswith("/lti/")


def allowed(campus, route):
    if is_public(route):
        return set(ROLES)
    if route.pattern.startswith("/admin/") or route.endpoint == "courses.create":
        return {"administrator"}
    if route.endpoint == "accounts.change_password":
        return set(ROLES) - {"stranger", "launched elsewhere"}
    if route.pattern.startswith("/account") or route.endpoint == "api.courses":
        return set(ROLES) - {"stranger"}
    if route.pattern.startswith("/api/"):
        return allowed_by_token(route)
    if route.pattern.startswith("/c/<code>/teach/"):
        has_form = any(r.method == "POST" and r.endpoint == route.endpoint for r in campus.routes)
        assists = route.endpoint in ASSISTANTS_POST or not has_form
        return {"instructor", *["assistant"] * (assists and route.endpoint not in INSTRUCTORS_READ)}
    if route.endpoint in STUDENTS_ALONE:
        return {"student"}
    if route.endpoint == "student.change_trial":
        return {"assistant", "instructor"}
    assert route.pattern.startswith("/c/<code>/"), f"Say here who may use {route}"
    return {"student", "assistant", "instructor"}


def allowed_by_token(route):
    if route.endpoint == "api.check_answer":
        return {role for role in ROLES if "student" not in role} - {"stranger"}
    if route.endpoint in ("api.own_problem", "api.submit", "api.start"):
        return {"student"}
    assists = route.method == "GET" or route.endpoint in ASSISTANTS_POST
    return {"instructor", *["assistant"] * assists}


def turned_away(response):
    to_sign_in = (response.location or "").startswith("/sign-in")
    return to_sign_in or response.status_code in (401, 403, 404)


def shows(response, text):
    return text.encode() in response.data.replace(csrf_of(response), b"")


def csrf_of(response):
    return response.data.partition(b'name="csrf_token" value="')[2].partition(b'"')[0]


@pytest.mark.parametrize("role", ROLES)
def test_a_route_that_is_not_theirs_shows_nothing_and_changes_nothing(campus, role):
    client = campus.client(*ROLES[role](campus))
    before = everything(campus.db)
    closed = [route for route in campus.routes if role not in allowed(campus, route)]
    responses = {route: campus.ask(client, route, FORM) for route in closed}
    assert [route for route, response in responses.items() if not turned_away(response)] == []
    assert [route for route, response in responses.items() if shows(response, CLASSMATE)] == []
    assert everything(campus.db) == before
    if role not in ("student", "assistant", "instructor"):
        assert [route for route, page in responses.items() if shows(page, "Course here")] == []


@pytest.mark.parametrize("role", sample(["student", "assistant", "instructor", "administrator"]))
def test_a_route_that_is_theirs_opens(campus, role):
    """So the refusals above are about who asks, and not about a wrong address."""
    release_solutions(campus.db, campus.here.course, "lab", role == "student")
    who = ROLES[role](campus)[0]
    client, shut = campus.client(who), set()
    for route in campus.routes:
        if role in allowed(campus, route) and not is_public(route):
            with campus.undone():
                if turned_away(campus.ask(client, route, FORM)):
                    shut.add(route.endpoint)
    # A practice plot needs its signed answer, and a held file opens only for its uploader.
    expected = {"practice.feedback_figure"} if role != "administrator" else set()
    # Staff who try a set have no answer, file or solution of their own yet.
    if role in ("assistant", "instructor"):
        untried = ("feedback_figure", "attachment", "solution", "solution_figure")
        expected |= {f"student.{name}" for name in untried}
    assert shut == expected | ({"imports.review", "imports.fill"} if role == "assistant" else set())


def test_nothing_open_to_a_student_shows_a_classmate_a_draft_or_the_solution(campus):
    client = campus.client(campus.here.student)
    theirs = [r for r in campus.routes if "student" in allowed(campus, r) and not is_public(r)]
    hints = {"student": campus.here.marked.id, "member_id": campus.here.marked.id, "key": 1}

    def secrets_shown():
        pages = [(route.endpoint, campus.ask(client, route, hints)) for route in theirs]
        secrets = (CLASSMATE, FOREIGNER, "Unannounced", SOLUTION)
        return {(name, secret) for name, page in pages for secret in secrets if shows(page, secret)}

    assert secrets_shown() == set()
    for route in theirs:
        if "slug" in route.arguments:
            sent = {"answer": "[1; 2]"} if route.endpoint == "api.submit" else None
            assert turned_away(campus.ask(client, route, sent, slug="unannounced")), route
            assert "solution" not in route.pattern or turned_away(campus.ask(client, route)), route

    release_solutions(campus.db, campus.here.course, "lab", True)
    assert secrets_shown() == {("student.solution", SOLUTION)}


def test_staff_see_their_own_students_and_no_other_courses(campus):
    client = campus.client(campus.here.instructor)
    pages = {r: campus.ask(client, r) for r in campus.routes if r.method == "GET"}
    assert [route for route, page in pages.items() if shows(page, FOREIGNER)] == []
    seen_in = {route.endpoint for route, page in pages.items() if shows(page, CLASSMATE)}
    assert seen_in >= {"people.export", "gradebook.attempt", "sets.handout", "imports.review"}


def test_another_courses_id_in_ones_own_address_finds_nothing(campus):
    client, theirs = campus.client(campus.here.instructor), campus.there.values
    before, tried = everything(campus.db), set()
    form = FORM | {"student_id": "new", "reason": "Why not", "confirmation": FOREIGNER}
    for route in campus.routes:
        for name in route.arguments & set(ROW_IDS) if "code" in route.arguments else ():
            for value in {theirs[name], *[campus.there.assistant.id] * (name == "member_id")}:
                response = campus.ask(
                    client, route, form if route.method == "POST" else {}, **{name: value}
                )
                assert response.status_code == 404 and not shows(response, FOREIGNER), (route, name)
                tried.add(name)
    handout = client.get(f"/c/here/teach/sets/lab/handouts?key=1&student={theirs['member_id']}")
    assert handout.status_code in (400, 404) and not shows(handout, FOREIGNER)
    assert tried == set(ROW_IDS)
    assert everything(campus.db) == before


def test_a_course_that_is_not_theirs_looks_like_one_that_does_not_exist(campus):
    client = campus.client(campus.there.instructor)
    real, invented = (client.get(f"/c/{code}/teach/people") for code in ("here", "nowhere"))
    assert (real.status_code, words(real)) == (invented.status_code, words(invented))


def test_the_lists_above_name_only_routes_that_exist(campus):
    named = PUBLIC | ASSISTANTS_POST | INSTRUCTORS_READ | STUDENTS_ALONE
    assert named - {route.endpoint for route in campus.routes} == set()
