"""The site's cookies, all named and marked in one way.

`login` holds the session's token. `state` is Flask's signed cookie, with the form token and
notices. They are apart so that answering another site's request, which arrives with neither,
cannot overwrite the first and sign someone out.
"""

from typing import Any

from flask import Flask, Response, after_this_request, request, session
from flask import current_app as app
from flask.sessions import SecureCookieSessionInterface

from grader.accounts.tokens import digest

_YEAR = 365 * 24 * 3600


def install(app: Flask) -> None:
    settings = app.extensions["settings"]
    # Browsers share cookies between ports, so installations on one host differ by name.
    installation = digest(f"cookies {app.secret_key!r}")[:8]
    app.config["COOKIE_PREFIX"] = prefix = (
        f"{'__Host-' * settings.https}{'demo' if settings.demo else 'grader'}-{installation}-"
    )
    app.config["SESSION_COOKIE_NAME"] = prefix + "state"
    app.session_interface = _State()


def read(name: str) -> str | None:
    return request.cookies.get(app.config["COOKIE_PREFIX"] + name)


def write(name: str, value: str | None, lasting: bool = False) -> None:
    """Sets the cookie, or with None removes it. It ends with the browser unless `lasting`."""

    @after_this_request
    def send(response: Response) -> Response:
        age = 0 if value is None else _YEAR if lasting else None
        marks = _marks(bool(frame_origins()))
        response.set_cookie(app.config["COOKIE_PREFIX"] + name, value or "", age, **marks)
        return response


def frame_origins() -> list[str]:
    """The sites that may show this browser's session in a frame."""
    return list(session.get("framed_by", ()))


def restart(framed_by: list[str]) -> None:
    """Forgets the browser's state. With `framed_by`, its cookies from now on work in frames."""
    was_framed = bool(frame_origins())
    session.clear()
    if framed_by:
        session["framed_by"] = framed_by
    if framed_by or was_framed:
        # A partitioned cookie does not replace a plain one of the same name, nor the reverse.
        @after_this_request
        def drop_other_kind(response: Response) -> Response:
            for name in ("login", "state"):
                response.delete_cookie(app.config["COOKIE_PREFIX"] + name, **_marks(not framed_by))
            return response


def _marks(framed: bool) -> dict[str, Any]:
    return {
        "httponly": True,
        "secure": framed or app.extensions["settings"].https or request.is_secure,
        "samesite": "None" if framed else "Lax",
        "partitioned": framed,
    }


class _State(SecureCookieSessionInterface):
    def get_cookie_secure(self, app: Flask) -> bool:
        return bool(_marks(bool(frame_origins()))["secure"])

    def get_cookie_samesite(self, app: Flask) -> str:
        return str(_marks(bool(frame_origins()))["samesite"])

    def get_cookie_partitioned(self, app: Flask) -> bool:
        return bool(frame_origins())
