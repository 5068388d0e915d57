"""Every failure as JSON, with a code and a sentence."""

from flask import Response, g, request
from msgspec import Struct
from werkzeug.exceptions import HTTPException, InternalServerError

from grader.course.attempts.submitting import Blocked, TooFast
from grader.errors import Forbidden, NotFound
from grader.language import Message, UserError
from grader.limits import MAX_REQUEST_BYTES
from grader.storage.database import DatabaseUnavailable
from grader.web.api.area import PREFIX, NoToken, as_json, blueprint, said
from grader.web.shared.errors import FAULT, OUTAGE, RETRY_SECONDS
from grader.web.student.arrival import arrival_stamp

CODES = {
    400: "refused",
    401: "unauthorized",
    403: "forbidden",
    404: "not-found",
    405: "wrong-method",
    409: "blocked",
    413: "too-large",
    429: "too-fast",
    500: "fault",
    503: "unavailable",
}
_STATUSES = {NoToken: 401, Forbidden: 403, NotFound: 404, Blocked: 409, TooFast: 429}
_HEADERS = {
    401: {"WWW-Authenticate": "Bearer"},
    429: {"Retry-After": "60"},
    503: {"Retry-After": str(RETRY_SECONDS)},
}


class Failure(Struct, omit_defaults=True):
    """`arrival` comes with an answer that met an outage. Sent back with it, it keeps its time."""

    code: str
    message: str
    field: str | None = None
    arrival: str | None = None


@blueprint.errorhandler(UserError)
def _refused(error: UserError) -> Response:
    status = next((status for kind, status in _STATUSES.items() if isinstance(error, kind)), 400)
    return _failure(status, error.message, getattr(error, "field", None))


@blueprint.errorhandler(DatabaseUnavailable)
def _unavailable(_error: DatabaseUnavailable) -> Response:
    return _failure(503, OUTAGE)


@blueprint.errorhandler(InternalServerError)
def _fault(_error: InternalServerError) -> Response:
    return _failure(500, FAULT)


@blueprint.errorhandler(HTTPException)
def _malformed(error: HTTPException) -> Response:
    message = Message(
        "This address does not take that request. {address} lists those that there are.",
        address=f"{PREFIX}/openapi.json",
    )
    if error.code == 413:
        message = Message(
            "A request holds at most {size} kB. Send less at a time.",
            size=MAX_REQUEST_BYTES // 1000,
        )
    response = _failure(error.code or 400, message)
    response.headers.extend(pair for pair in error.get_headers() if pair[0] == "Allow")
    return response


@blueprint.before_app_request
def _unknown_address() -> Response | None:
    error = request.routing_exception
    ours = request.path.startswith("/api/")
    return _malformed(error) if ours and error and (error.code or 0) >= 400 else None


def _failure(status: int, message: Message, field: str | None = None) -> Response:
    stamp = arrival_stamp(g.answer_form) if status >= 500 and "answer_form" in g else {}
    failure = Failure(CODES.get(status, "refused"), said(message), field, **stamp)
    # MATLAB and Octave throw away the body of any reply but a success.
    response = as_json(failure, 200 if request.args.get("status") == "200" else status)
    response.headers.update(_HEADERS.get(status, {}))
    return response
