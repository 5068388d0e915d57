"""Checks made before any view runs: the request's size, and that a form came from our page."""

from collections.abc import Callable
from typing import Any, TypeVar

from flask import Flask, current_app, request
from flask_wtf.csrf import generate_csrf, validate_csrf
from werkzeug.exceptions import BadRequest, RequestEntityTooLarge
from werkzeug.routing import IntegerConverter, Map
from wtforms import ValidationError

from grader.limits import MAX_FORM_FIELDS, MAX_REQUEST_BYTES, MAX_UPLOAD_BYTES

View = TypeVar("View", bound=Callable[..., Any])


class StaleForm(BadRequest):
    """The form's token is missing, or belongs to an earlier sign-in."""


class _Id(IntegerConverter):
    """No database holds a larger id, and asking for one is an error rather than a miss."""

    regex = "[0-9]{1,10}"

    def __init__(self, url_map: Map) -> None:
        super().__init__(url_map, max=2**31 - 1)


def install(app: Flask) -> None:
    app.url_map.converters["int"] = _Id
    app.config.update(
        MAX_CONTENT_LENGTH=MAX_REQUEST_BYTES,
        MAX_FORM_MEMORY_SIZE=MAX_REQUEST_BYTES,
        MAX_FORM_PARTS=MAX_FORM_FIELDS,
        WTF_CSRF_TIME_LIMIT=None,  # a problem may lie open all afternoon
    )
    app.jinja_env.globals["csrf_token"] = generate_csrf
    app.before_request(_check_request)


def accepts_upload(view: View) -> View:
    """Raises this view's size limit from MAX_REQUEST_BYTES to MAX_UPLOAD_BYTES."""
    view.accepts_upload = True  # type: ignore[attr-defined]
    return view


def csrf_exempt(view: View) -> View:
    """For a view that other sites post to, and that proves the sender in some other way."""
    view.csrf_exempt = True  # type: ignore[attr-defined]
    return view


def view_mark(name: str) -> Any:
    """What a decorator noted on the view that serves this request."""
    return getattr(current_app.view_functions.get(request.endpoint or ""), name, None)


def _check_request() -> None:
    if request.url_rule is None or request.method in ("GET", "HEAD", "OPTIONS"):
        return
    _check_size()
    if not view_mark("csrf_exempt"):
        try:
            validate_csrf(request.headers.get("X-CSRF-Token") or request.form.get("csrf_token"))
        except ValidationError as error:
            raise StaleForm from error


def _check_size() -> None:
    multipart = request.mimetype == "multipart/form-data"
    limit = MAX_UPLOAD_BYTES if multipart and view_mark("accepts_upload") else MAX_REQUEST_BYTES
    request.max_content_length = request.max_form_memory_size = limit
    if (request.content_length or 0) > limit:
        raise RequestEntityTooLarge
    # Werkzeug counts the fields of a multipart form only.
    if not multipart and request.get_data().count(b"&") >= MAX_FORM_FIELDS:
        raise RequestEntityTooLarge
