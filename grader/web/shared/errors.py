"""Turns every failure into a page that says what happened and what to do next."""

from contextlib import suppress

from flask import Flask, Response, make_response, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue
from werkzeug.exceptions import HTTPException, InternalServerError, Unauthorized

from grader.accounts.links import DeadLink
from grader.errors import Forbidden, NotFound
from grader.language import Message, UserError
from grader.limits import MAX_FORM_FIELDS, MAX_REQUEST_BYTES
from grader.storage.database import DatabaseUnavailable
from grader.web.shared.access import visitor
from grader.web.shared.context import this_page
from grader.web.shared.guards import StaleForm
from grader.web.shared.unsent import unsent_form

_TITLES = {
    403: Message("Not open to you"),
    404: Message("Page not found"),
    413: Message("That is too large"),
    500: Message("Something went wrong"),
    503: Message("Please try again"),
}
RETRY_SECONDS = 5
OUTAGE = Message("The server could not reach its records just now. Wait a moment, then send again.")
FAULT = Message(
    "The fault is ours, and it has been logged. Try again; if it keeps happening, tell your "
    "instructor the time and what you were doing."
)


def install(app: Flask) -> None:
    app.register_error_handler(UserError, _refused)
    app.register_error_handler(DeadLink, _dead_link)
    app.register_error_handler(DatabaseUnavailable, _unavailable)
    app.register_error_handler(Unauthorized, _not_signed_in)
    app.register_error_handler(StaleForm, _stale)
    app.register_error_handler(InternalServerError, _fault)
    app.register_error_handler(HTTPException, _malformed)


def error_page(status: int, message: Message, title: Message | None = None) -> Response:
    if status < 500:
        with suppress(DatabaseUnavailable):
            visitor()  # for the page's navigation
    title = title or _TITLES.get(status, Message("That could not be done"))
    page = render_template("error.html", status=status, title=title, message=message)
    return make_response(page, status)


def _refused(error: UserError) -> Response:
    status = 404 if isinstance(error, NotFound) else 403 if isinstance(error, Forbidden) else 400
    return _offer_again(status, error.message, error.message)


def _dead_link(error: DeadLink) -> Response:
    return error_page(404, error.message, Message("This link no longer works"))


def _offer_again(status: int, message: Message, otherwise: Message) -> Response:
    if unsent := unsent_form(outage=status >= 500):
        resends = status == 503 and "arrival" in dict(unsent.fields)  # only an answer has a time
        page = render_template("unsent.html", unsent=unsent, why=message, resends=resends)
        return make_response(page, status)
    return error_page(status, otherwise)


def _unavailable(_error: DatabaseUnavailable) -> Response:
    # The error's own message names the database's host, so it stays in the log.
    response = _offer_again(
        503,
        OUTAGE,
        Message("The server cannot reach its records just now. Wait a moment and try again."),
    )
    response.headers["Retry-After"] = str(RETRY_SECONDS)
    return response


def _not_signed_in(_error: HTTPException) -> ResponseReturnValue:
    if unsent := unsent_form():
        return render_template("accounts/sign_in.html", unsent=unsent), 401
    return redirect(url_for("accounts.sign_in", next=this_page()), 303)


def _stale(error: StaleForm) -> ResponseReturnValue:
    if unsent_form():
        try:
            if visitor() is None:
                return _not_signed_in(error)
        except DatabaseUnavailable as outage:
            return _unavailable(outage)
    return _offer_again(
        400,
        Message("That page was opened before your latest sign-in."),
        Message(
            "That form was out of date, so nothing was changed. Open its page again and resend "
            "it. If this keeps happening, allow cookies for this site."
        ),
    )


def _fault(_error: InternalServerError) -> Response:
    return _offer_again(500, FAULT, FAULT)


def _malformed(error: HTTPException) -> Response:
    status = error.code or 400
    megabytes = f"{(request.max_content_length or MAX_REQUEST_BYTES) / 1e6:g}"
    messages = {
        403: Forbidden().message,
        404: NotFound().message,
        405: Message("This address only works from its own button. Go back and use that."),
        413: Message(
            "This page accepts up to {size} MB and {fields} fields. Go back and send less.",
            size=megabytes,
            fields=MAX_FORM_FIELDS,
        ),
    }
    unknown = Message("The request was not understood. Go back, reload the page and try again.")
    response = error_page(status, messages.get(status, unknown))
    response.headers.extend(pair for pair in error.get_headers() if pair[0] != "Content-Type")
    return response
