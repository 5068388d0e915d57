"""What a view may ask about the installation and the request it is serving."""

from ipaddress import ip_address
from typing import Any, Literal, cast
from urllib.parse import urlsplit

import flask
from flask import Flask, current_app, g, request, url_for
from itsdangerous import URLSafeSerializer

from grader.language import LANGUAGES, Message
from grader.settings import Settings
from grader.storage.database import Database
from grader.storage.models.people import Member
from grader.web.shared import cookies

_FLASH_CHARS = 600  # it travels in a cookie


def install(app: Flask, settings: Settings, db: Database) -> None:
    app.extensions["settings"], app.extensions["database"] = settings, db


def database() -> Database:
    return cast(Database, current_app.extensions["database"])


def settings() -> Settings:
    return cast(Settings, current_app.extensions["settings"])


def language() -> str:
    """The reader's own choice, or else the first of the browser's that we have."""
    if (chosen := g.get("language")) is None:
        chosen = cookies.read("language")
        if chosen not in LANGUAGES:
            tags = (tag for tag, weight in request.accept_languages if weight)
            asked = (tag.lower().replace("_", "-").partition("-")[0] for tag in tags)
            chosen = next((code for code in asked if code in LANGUAGES), "en")
        g.language = chosen
    return cast(str, chosen)


def choose_language(code: str) -> None:
    g.language = code
    cookies.write("language", code, lasting=True)


def flash(message: Message, tone: Literal["good", "info", "warn", "bad"] = "good") -> None:
    """Shown once, at the top of the next page."""
    flask.flash(message.render(language())[:_FLASH_CHARS], tone)


def site_url() -> str:
    return settings().public_url or request.host_url.rstrip("/")


def site_is_local() -> bool:
    """Whether our links would lead anyone else to their own computer."""
    try:
        host = urlsplit(site_url()).hostname or ""
        return host == "localhost" or (ip := ip_address(host)).is_loopback or ip.is_unspecified
    except ValueError:
        return False


def public_url(endpoint: str, **values: Any) -> str:
    """A whole address, for use outside this browser."""
    return site_url() + url_for(endpoint, **values)


def course_url(member: Member) -> str:
    """Where a course opens for this member."""
    return url_for("sets.index" if member.is_staff else "student.sets", code=member.course.code)


def local_path(target: str | None) -> str | None:
    """`target` if it is a path on this site, which makes it safe to redirect to."""
    if not target or not target.startswith("/") or target.startswith("//"):
        return None
    # Browsers read a backslash as a slash, and drop tabs and line breaks.
    return target if target.isprintable() and "\\" not in target else None


def this_page() -> str | None:
    """Where to come back to. A form's address may not answer GET, so for a form it is its page."""
    page = request.url if request.method in ("GET", "HEAD") else request.referrer or ""
    # The scheme is left out: behind a proxy the browser's may differ from ours.
    host, slash, path = page.partition("://")[2].partition("/")
    ours = (request.host, (settings().public_url or "").partition("://")[2])
    return local_path(slash + path) if host in ours else None


def seal(purpose: str) -> URLSafeSerializer:
    """Signs what a browser carries for us. One purpose's values are of no use for another."""
    return URLSafeSerializer(current_app.config["SECRET_KEY"], salt=purpose)
