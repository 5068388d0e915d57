"""The blueprint, and what its views share."""

import hmac

from flask import Blueprint, current_app, request

from grader.accounts.passwords import folded
from grader.accounts.throttling import Source
from grader.errors import Refused
from grader.language import Message
from grader.limits import MIN_PASSWORD_CHARS
from grader.storage.models.people import User
from grader.web.shared import cookies
from grader.web.shared.access import start_session
from grader.web.shared.forms import typed

blueprint = Blueprint("accounts", __name__)


@blueprint.app_template_global()
def shortest_password() -> int:
    return MIN_PASSWORD_CHARS


def enter(user: User) -> None:
    """Signs in someone who has just given or chosen the password, and remembers their browser."""
    start_session(user)
    cookies.write("known", _browser_mark(user.login or ""), lasting=True)


def source_of(login: str) -> Source:
    mark = (cookies.read("known") or "").encode(errors="replace")
    known = hmac.compare_digest(mark, _browser_mark(folded(login)).encode())
    return Source(request.remote_addr or "", known)


def new_password() -> str:
    if typed("password") != typed("again"):
        raise Refused(Message("The two passwords differ. Type them again."), "password")
    return typed("password")


def _browser_mark(login: str) -> str:
    key = current_app.config["SECRET_KEY"].encode()
    return hmac.new(key, f"known browser {login}".encode(errors="replace"), "sha256").hexdigest()
