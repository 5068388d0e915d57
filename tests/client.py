"""A test client that sends the form token as a page of ours would."""

import html
import re

from flask import session
from flask.testing import FlaskClient
from flask_wtf.csrf import generate_csrf
from jinja2 import BytecodeCache

from grader.accounts.sessions import open_session
from grader.storage.models.people import Member
from grader.web import create_app
from tests.builders import user_of


class Client(FlaskClient):
    def post(self, *args, csrf=True, headers=None, **kwargs):
        token = {"X-CSRF-Token": self.csrf_token()} if csrf else {}
        return super().post(*args, headers=token | (headers or {}), **kwargs)

    def csrf_token(self):
        with self.session_transaction() as state, self.application.test_request_context():
            session.update(state)
            token = generate_csrf()
            state.update(session)
        return token

    def sign_in(self, who, only_course_id=None):
        """As a Member or a User, without the cost of checking a password."""
        self.set_cookie(*login_cookie(self.application, who, only_course_id))
        return self


class _Compiled(BytecodeCache):
    """Each test has an app of its own, and compiling its templates would be most of its time."""

    def __init__(self):
        self.code = {}

    def load_bytecode(self, bucket):
        bucket.code = self.code.get(bucket.key)

    def dump_bytecode(self, bucket):
        self.code[bucket.key] = bucket.code


_COMPILED = _Compiled()


def make_app(db):
    app = create_app(db.settings, db)
    app.testing, app.test_client_class = True, Client
    app.jinja_env.bytecode_cache = _COMPILED
    return app


def login_cookie(app, who, only_course_id=None):
    db = app.extensions["database"]
    user = user_of(db, who) if isinstance(who, Member) else who
    return app.config["COOKIE_PREFIX"] + "login", open_session(db, user, only_course_id)


def words(response):
    """What a page says, without its markup."""
    return " ".join(html.unescape(re.sub(r"<[^>]*>", " ", response.text)).split())


def hidden_fields(response):
    found = re.findall(r'<input type="hidden" name="([^"]*)" value="([^"]*)">', response.text)
    return {html.unescape(name): html.unescape(value) for name, value in found}


def shown_link(response):
    """The last address that a page offers for copying."""
    return re.findall(r'<code id="[^"]*">(http[^<]*)</code>', response.text)[-1]
