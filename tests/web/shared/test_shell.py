"""What surrounds every page: its language, its errors and its assets."""

import gzip
import re

import pytest

from grader.language import Message
from grader.limits import MAX_FORM_FIELDS, MAX_REQUEST_BYTES
from grader.storage.database import DatabaseUnavailable
from grader.web.shared.templating import percent, points
from tests.client import words


def language_of(page):
    return re.search(r'<html lang="(\w+)"', page.text)[1]


@pytest.mark.parametrize(
    "header, expected",
    [
        ("", "en"),
        ("es-419,es;q=0.9,en;q=0.8", "es"),
        ("ca,es;q=0.8,en;q=0.5", "es"),
        ("es;q=0.5,en-GB", "en"),
        ("de,es;q=0", "en"),
        ("est", "en"),
        (";;,q=,*", "en"),
    ],
)
def test_the_browser_chooses_the_language(client, header, expected):
    page = client.get("/sign-in", headers={"Accept-Language": header})
    assert language_of(page) == expected
    assert ("Contraseña" in page.text) == (expected == "es")


def test_switching_stays_on_the_page_and_outlasts_the_browser_and_the_session(client_for, student):
    client, english = client_for(student), {"Accept-Language": "en"}
    page = client.get("/c/control/practice?kind=mimo", headers=english)
    switch = re.search(r'href="([^"]*)" lang="es"', page.text)[1]
    assert client.get(switch).location == "/c/control/practice?kind=mimo"
    client.post("/sign-out")
    assert language_of(client.get("/sign-in", headers=english)) == "es"
    assert client.get("/language/fr").status_code == 404


@pytest.mark.parametrize(
    "language, expected",
    [("en", ["2.5", "10", "99.6%", "0.4%"]), ("es", ["2,5", "10", "99,6\xa0%", "0,4\xa0%"])],
)
def test_numbers_follow_the_language_and_never_round_to_all_or_nothing(app, language, expected):
    with app.test_request_context(headers={"Accept-Language": language}):
        assert [points(2.5), points(10), percent(0.996), percent(0.004)] == expected


def test_halves_round_up(app):
    with app.test_request_context():
        assert [points(0.625), points(2.675), percent(0.125)] == ["0.63", "2.68", "13%"]


@pytest.mark.parametrize(
    "address, status, advice",
    [
        ("/nowhere", 404, "Check the address"),
        (f"/c/control/sets/lab/{'9' * 10}", 404, "Check the address"),
        (f"/c/control/sets/lab/{'9' * 5000}", 404, "Check the address"),
        ("/c/other/sets", 404, "ask its instructor for an invitation"),
        ("/c/control/teach/people", 403, "Ask an instructor"),
        ("/invite/cut-short", 404, "ask for a new link"),
        ("/sign-out", 405, "its own button"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_an_error_page_says_what_to_do_in_either_language(
    client_for, student, address, status, advice
):
    client = client_for(student)
    page = client.get(address)
    assert page.status_code == status and advice in words(page)
    assert re.search("Go to the (course|start)", words(page)) and "Sign out" in words(page)
    spanish = client.get(address, headers={"Accept-Language": "es"})
    assert advice not in words(spanish) and "Ir al" in words(spanish)


@pytest.mark.parametrize("address", ["/sign-in", "/c/control/teach/people/roster"])
@pytest.mark.parametrize("values", [["x" * MAX_REQUEST_BYTES], [""] * (MAX_FORM_FIELDS + 1)])
def test_a_form_past_the_limit_names_the_limit(client, address, values):
    page = client.post(address, data={"login": values})
    assert page.status_code == 413 and "up to 0.5 MB" in words(page)


@pytest.mark.parametrize(
    "error, status",
    [(RuntimeError("db.internal"), 500), (DatabaseUnavailable(Message("db.internal")), 503)],
)
def test_a_failure_offers_another_try_and_keeps_its_details_to_the_log(
    app, client_for, student, monkeypatch, error, status
):
    def fail(*_):
        raise error

    client, app.testing = client_for(student), False
    monkeypatch.setattr("grader.accounts.sessions.find_visitor", fail)
    page = client.get("/c/control/sets")
    assert page.status_code == status and "db.internal" not in page.text
    assert 'href="/c/control/sets">Try again' in page.text
    assert "Content-Security-Policy" in page.headers


def test_every_font_comes_from_this_site_and_is_asked_for_once(client):
    sheet = re.search(r'href="(/static/site\.css\?v=\w+)"', client.get("/sign-in").text)[1]
    fonts = re.findall(r'url\("\.\.(.*?)"\)', client.get(sheet, buffered=True).text)
    assert len(fonts) == 4
    for font in fonts:
        response = client.get(font, headers={"Accept-Encoding": "gzip"})
        assert gzip.decompress(response.data)[:4] in (b"\0\1\0\0", b"OTTO")
        assert response.cache_control.max_age > 30 * 24 * 3600
