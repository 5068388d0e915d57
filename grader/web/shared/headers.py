"""The content security policy, and the other headers that every response carries."""

from urllib.parse import urlsplit

from flask import Flask, Response, g

from grader.web.shared import cookies
from grader.web.shared.context import settings

_POLICY = {
    "default-src": "'none'",
    "script-src": "'self'",
    "style-src": "'self'",
    "img-src": "'self'",
    "font-src": "'self'",
    "connect-src": "'self'",
    "form-action": "'self'",
    "base-uri": "'none'",
    "frame-ancestors": "'none'",
}
_ALWAYS = {
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",  # some addresses are invitations
}


def install(app: Flask) -> None:
    app.after_request(_protect)


def widen_policy(directive: str, *urls: str) -> None:
    """Lets these sites frame this one response ("frame-ancestors") or receive its form."""
    g.setdefault("widened", {}).setdefault(directive, []).extend(map(origin_of, urls))


def origin_of(url: str) -> str:
    parts = urlsplit(url)
    if parts.scheme not in ("http", "https") or set(parts.netloc) & set(" \t;,'*@"):
        raise ValueError(f"{url!r} cannot stand in a content security policy.")
    return f"{parts.scheme}://{parts.netloc}"


def _protect(response: Response) -> Response:
    headers = response.headers
    headers.update(_ALWAYS)
    if settings().https:
        headers["Strict-Transport-Security"] = "max-age=31536000"
    headers.setdefault("Content-Security-Policy", _policy(response))
    # Grades must not wait in a shared computer's history for the next person.
    headers.setdefault("Cache-Control", "no-store")
    return response


def _policy(response: Response) -> str:
    policy = dict(_POLICY)
    widened = dict(g.get("widened", {}))
    if response.mimetype == "image/svg+xml":
        policy |= {"style-src": "'unsafe-inline'", "script-src": "'none'"}  # plots style each line
    elif response.mimetype == "text/html" and (framers := cookies.frame_origins()):
        widened["frame-ancestors"] = [*widened.get("frame-ancestors", ()), *framers]
    for directive, origins in widened.items():
        if origins:
            kept = [] if policy[directive] == "'none'" else [policy[directive]]
            policy[directive] = " ".join(dict.fromkeys([*kept, *origins]))
    return "; ".join(f"{directive} {sources}" for directive, sources in policy.items())
