import io
import logging
import re

import pytest
from werkzeug.test import Client

from grader.accounts.tokens import new_token
from grader.server import logs
from grader.web import create_app


@pytest.fixture
def written(caplog):
    caplog.set_level(logging.INFO, "grader")
    handler = logging.StreamHandler(io.StringIO())
    handler.setFormatter(logs.Formatter())
    logging.root.addHandler(handler)
    yield handler.stream.getvalue
    logging.root.removeHandler(handler)


@pytest.fixture
def app(sqlite_db):
    return create_app(sqlite_db.settings, sqlite_db)


def test_a_request_is_one_line_with_the_id_that_was_sent_back(app, written):
    client = Client(logs.RequestLog(app))
    visitor = {"REMOTE_ADDR": "192.0.2.7"}
    first = client.get("/healthz", environ_base=visitor).headers["X-Request-ID"]
    second = client.get("/a%0Ab", environ_base=visitor).headers["X-Request-ID"]
    assert first != second
    assert re.fullmatch(
        rf"\S+Z INFO \[{first}\] 192.0.2.7 GET /healthz 200 \d+ ms\n"
        rf"\S+Z INFO \[{second}\] 192.0.2.7 GET /a%0Ab 404 \d+ ms\n",
        written(),
    )


def test_no_token_is_logged_from_any_route_even_mangled(app, written):
    token = new_token()
    rules = [rule.rule for rule in app.url_map.iter_rules() if "token" in rule.arguments]
    paths = [re.sub(r"<.*?>", token, rule) for rule in rules]
    paths += [f"{path}/)." for path in paths] + [path[:-5] for path in paths]
    paths += [f"/invte/{token}", f"/sign-in?next=%2Finvite%2F{token}"]
    client = Client(logs.RequestLog(app))
    for path in paths:
        client.get(path, environ_base={"REMOTE_ADDR": "192.0.2.7"})
    assert len(rules) >= 3
    assert len(written().splitlines()) == len(paths)
    assert token[:8] not in written()


def test_a_fault_is_logged_under_its_id_without_the_token_or_the_form(app, written):
    @app.post("/invite/<token>/broken")
    def broken(token):
        raise ValueError("out of order")

    app.before_request_funcs.clear()
    secrets = token, password = new_token(), new_token()
    response = Client(logs.RequestLog(app)).post(
        f"/invite/{token}/broken", data={"password": password}, environ_base={"REMOTE_ADDR": "::1"}
    )
    assert f"ERROR [{response.headers['X-Request-ID']}] Exception on /invite/…" in written()
    assert "ValueError: out of order" in written()
    assert not any(secret in written() for secret in secrets)


def test_a_query_quoted_by_a_library_is_hidden(written):
    logging.getLogger("gunicorn.error").warning("Invalid request: 'GET /lti/login?hint=abc&x=1 H'")
    assert written().endswith("[-] Invalid request: 'GET /lti/login?… H'\n")
