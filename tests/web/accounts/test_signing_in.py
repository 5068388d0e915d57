"""Signing in and out, passwords and throttling, through the pages."""

import re
from dataclasses import replace

import pytest

from grader.limits import MAX_PASSWORD_TRIES, MAX_PASSWORD_TRIES_PER_ACCOUNT
from grader.web import create_app
from tests.builders import PASSWORD, make_student
from tests.client import hidden_fields, shown_link, words

SETS = "/c/control/sets"
NEW = {"password": "some other words", "again": "some other words"}


def sign_in(client, login="s01@control", password=PASSWORD, page="/sign-in", address="10.0.0.1"):
    """With the token that the page itself gives."""
    form = hidden_fields(client.get("/sign-in")) | {"login": login, "password": password}
    return client.post(page, data=form, csrf=False, environ_base={"REMOTE_ADDR": address})


def is_in(client):
    return client.get(SETS).status_code == 200


def test_signing_in_leads_to_the_page_that_was_asked_for(client, student):
    asked = client.get("/c/control/practice?kind=mimo").location
    action = re.search(r'<form[^>]* action="(/sign-in[^"]*)"', client.get(asked).text)[1]
    assert sign_in(client, page=action).location == "/c/control/practice?kind=mimo"


@pytest.mark.parametrize(
    "target", ["https://example.org/", "//example.org", "/%5Cexample.org", "/%09/example.org", "x"]
)
def test_no_page_sends_the_visitor_on_to_another_site(client, student, target):
    assert sign_in(client, page=f"/sign-in?next={target}").location == "/"
    assert client.get(f"/language/es?next={target}").location == "/"
    assert client.post(f"/sign-out?next={target}").location == "/sign-in"


def test_a_wrong_password_keeps_the_user_name_and_is_not_sent_back(client, student):
    page = sign_in(client, password="not the password")
    assert page.status_code == 400 and "user name or the password is wrong" in words(page)
    assert 'value="s01@control"' in page.text and "not the password" not in page.text
    assert not is_in(client)


def test_signing_out_ends_the_session_and_not_only_the_cookie(app, client, student):
    sign_in(client)
    name, copy = app.config["COOKIE_PREFIX"] + "login", app.test_client()
    copy.set_cookie(name, client.get_cookie(name).value)
    assert is_in(copy)
    client.post("/sign-out")
    assert not is_in(client) and not is_in(copy)


def test_a_form_token_from_before_signing_in_is_useless_afterwards(client, student):
    earlier = hidden_fields(client.get("/sign-in"))
    sign_in(client)
    assert client.post("/sign-out", data=earlier, csrf=False).status_code == 400
    assert is_in(client)


def test_changing_the_password_signs_out_every_other_browser(app, client_for, student):
    here, phone = client_for(student), client_for(student)
    refused = here.post("/account", data=NEW | {"current": "a mere guess"})
    assert "not your current password" in words(refused) and is_in(phone)
    here.post("/account", data=NEW | {"current": PASSWORD})
    assert is_in(here) and not is_in(phone)
    assert sign_in(app.test_client()).status_code == 400
    assert sign_in(phone, password=NEW["password"]).status_code == 303


def test_a_reset_by_staff_works_once_and_ends_the_old_sessions(
    client, client_for, instructor, student
):
    lost = client_for(student)
    link = shown_link(client_for(instructor).post(f"/c/control/teach/people/{student.id}/reset"))
    assert "s01@control" in client.get(link).text
    assert "two passwords differ" in words(client.post(link, data=NEW | {"again": "a slip"}))
    client.post(link, data=NEW)
    assert is_in(client) and not is_in(lost)
    assert "no longer works" in words(lost.post(link, data=NEW))


def test_guessing_at_one_account_leaves_the_class_behind_that_address_alone(
    app, sqlite_db, course, student
):
    own_laptop, guesser = app.test_client(), app.test_client()
    sign_in(own_laptop)
    own_laptop.post("/sign-out")
    statuses = [sign_in(guesser, password="guess").status_code for _ in range(MAX_PASSWORD_TRIES)]
    assert set(statuses) == {400}
    stopped = sign_in(guesser)
    assert stopped.status_code == 429 and "Try again in 15 minutes" in words(stopped)

    make_student(sqlite_db, course, "s02")
    assert sign_in(app.test_client(), "s02@control").status_code == 303
    assert sign_in(own_laptop).status_code == 303
    assert sign_in(app.test_client(), address="10.0.0.2").status_code == 303


def test_a_whole_class_can_mistype_from_one_address(client, student, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr("grader.accounts.users.verify", lambda *_: False)  # spares the hashing
        for number in range(MAX_PASSWORD_TRIES_PER_ACCOUNT + 1):
            assert sign_in(client, f"classmate-{number}").status_code == 400
    assert sign_in(client).status_code == 303


@pytest.mark.parametrize("scheme", ["http", "https"])
def test_cookies_are_hidden_from_scripts_and_secure_behind_tls(sqlite_db, student, scheme):
    site = f"{scheme}://grader.example.edu"
    client = create_app(replace(sqlite_db.settings, public_url=site), sqlite_db).test_client()
    form = hidden_fields(client.get(f"{site}/sign-in")) | {"login": "s01@control"}
    response = client.post(f"{site}/sign-in", data=form | {"password": PASSWORD})
    cookies, tls = response.headers.getlist("Set-Cookie"), scheme == "https"
    assert any("-login=" in cookie for cookie in cookies)
    for cookie in cookies:
        assert "HttpOnly" in cookie and "SameSite=Lax" in cookie
        assert ("Secure" in cookie) == cookie.startswith("__Host-") == tls
    assert ("Strict-Transport-Security" in response.headers) == tls
