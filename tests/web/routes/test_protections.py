"""What every route does alike: form tokens, the content policy, and nonsense in its input."""

import re
from pathlib import Path

import pytest

from grader.course.sets.publishing import release_solutions
from tests.builders import everything, make_staff, make_student
from tests.client import words
from tests.quick import sample

MARKUP = "<marquee>\"'{0}%s"


@pytest.fixture
def rightful(campus):
    """`rightful(route)` is a client that the route would serve."""
    make_staff(campus.db, campus.here.course, user=campus.admin)
    student, admin, instructor = map(
        campus.client, (campus.here.student, campus.admin, campus.here.instructor)
    )
    by_start = {"/c/<code>/sets": student, "/c/": instructor, "/api/": instructor, "/": admin}
    return lambda route: next(c for s, c in by_start.items() if route.pattern.startswith(s))


def test_no_form_is_taken_without_this_browsers_own_token(campus, rightful):
    anothers = campus.client(campus.here.marked).csrf_token()
    forms = [r for r in campus.routes if r.method == "POST"]
    forms = [route for route in forms if not route.pattern.startswith(("/lti/", "/api/"))]
    before = everything(campus.db)
    for route in forms:
        rightful(route).csrf_token()
        for token in ({}, {"csrf_token": anothers}):
            response = campus.ask(rightful(route), route, {"answer": "[1; 2]"} | token, csrf=False)
            assert response.status_code == 400, route
            assert re.search("out of date|before your latest sign-in", words(response)), route
    assert everything(campus.db) == before


def test_following_a_link_changes_nothing(campus, rightful):
    before = everything(campus.db)
    for route in campus.routes:
        if route.method == "GET":
            campus.ask(rightful(route), route, {"action": "delete", "confirm": "yes"})
    assert everything(campus.db) == before


def test_every_page_keeps_to_a_strict_policy_and_stays_out_of_caches(campus, rightful):
    release_solutions(campus.db, campus.here.course, "lab", True)
    for route in (route for route in campus.routes if route.method == "GET"):
        response = campus.ask(rightful(route), route)
        policy = response.headers["Content-Security-Policy"]
        sources = dict(part.partition(" ")[::2] for part in policy.split("; "))
        assert sources["default-src"] == sources["base-uri"] == "'none'", route
        assert sources["script-src"] in ("'self'", "'none'"), route
        assert response.headers["X-Content-Type-Options"] == "nosniff", route
        if route.endpoint not in ("static", "font") and not route.pattern.startswith("/lti/"):
            assert response.headers["Cache-Control"] in ("no-store", "private, no-cache"), route
            assert sources["frame-ancestors"] == "'none'", route
        if response.mimetype == "text/html" and "Content-Disposition" not in response.headers:
            del sources["frame-ancestors"]
            assert set(sources.values()) <= {"'self'", "'none'"}, route
            inline = re.search(r"<style|<script(?![^>]* src=)|<[^>]* (style|on\w+)=", response.text)
            assert not inline, route
            for form in re.findall(r'<form[^>]*method="post".*?</form>', response.text, re.S):
                assert 'name="csrf_token"' in form, route


def test_a_name_is_text_on_every_page(campus, rightful):
    named = make_student(campus.db, campus.here.course, MARKUP)
    pages = [
        campus.ask(rightful(route), route, member_id=named.id)
        for route in campus.routes
        if route.method == "GET" and route.pattern.startswith(("/c/<code>/teach/", "/admin/"))
    ]
    pages = [page.text for page in pages if page.mimetype == "text/html"]
    assert sum("&lt;marquee&gt;" in page for page in pages) > 5
    assert not any("<marquee" in page for page in pages)


def test_nonsense_in_every_field_of_every_page_gets_a_page_back(campus, rightful):
    templates = Path(campus.app.root_path, "templates").rglob("*.html")
    control = r'(?:name="|ui\.(?:field|select|textarea|radios|checkbox)\(")([\w-]+)"'
    names = {name for path in templates for name in re.findall(control, path.read_text("utf-8"))}
    assert {"password", "points", "q"} <= names
    for route in sample(campus.routes):
        if route.endpoint == "accounts.sign_out" or route.pattern.endswith((".svg", "solution")):
            continue
        for junk in (MARKUP + "\0\u202e²", "9" * 30):
            with campus.undone():
                data = dict.fromkeys(names | {"page", "next", "answer"}, junk)
                response = campus.ask(rightful(route), route, data)
            assert response.status_code < 500 and (
                response.is_json or b"<marquee" not in response.data
            ), route
