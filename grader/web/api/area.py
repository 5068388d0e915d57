"""The blueprint, and `route`, which makes an address of a function with typed arguments.

Its `member` is the caller's place in the address's course, or its `visitor` the caller. Its `body`
is the request, checked against that type. Those types and the result's are what OpenAPI describes.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import wraps
from typing import Any, TypeVar, get_type_hints

import msgspec
from flask import Blueprint, Response, g, request

from grader.accounts.sessions import Visitor, find_visitor
from grader.course.courses import places_of
from grader.errors import Forbidden, Refused
from grader.language import LANGUAGES, Message, UserError
from grader.storage.models.people import Rights, Role
from grader.web.api.rate import count_request
from grader.web.shared.access import member_in_role
from grader.web.shared.context import database, language
from grader.web.shared.guards import csrf_exempt
from grader.web.student.arrival import note_arrival, outwaits_locks

PREFIX = "/api/v1"

View = TypeVar("View", bound=Callable[..., Any])

blueprint = Blueprint("api", __name__, url_prefix=PREFIX)
blueprint.before_request(note_arrival)


class Body(msgspec.Struct, forbid_unknown_fields=True):
    """A misspelt key is refused, where ignoring it would look like success."""


class NoToken(UserError):
    pass


@dataclass(frozen=True, slots=True)
class Operation:
    method: str
    path: str
    roles: tuple[Role, ...]
    view: Callable[..., Any]
    types: dict[str, Any]


OPERATIONS: list[Operation] = []


def route(method: str, path: str, *roles: Role) -> Callable[[View], View]:
    def register(view: View) -> View:
        types = get_type_hints(view)
        OPERATIONS.append(Operation(method, path, roles, view, types))

        @wraps(view)
        def serve(code: str | None = None, **arguments: Any) -> Response:
            visitor = _caller(code)
            if code is not None:
                arguments["member"] = member_in_role(visitor, roles)
            elif roles:
                _require_staff_alone(visitor)
            if "visitor" in types:
                arguments["visitor"] = visitor
            if "body" in types:
                arguments["body"] = read_body(types["body"])
            return as_json(view(**arguments))

        # No cookie is read here, so another site has nothing to ride on.
        blueprint.add_url_rule(path, None, csrf_exempt(outwaits_locks(serve)), methods=[method])
        return view

    return register


def as_json(value: object, status: int = 200) -> Response:
    return Response(msgspec.json.encode(value), status, mimetype="application/json")


def said(words: Any) -> str:
    """A sentence or an author's text, in `?lang=` or else the language of the headers."""
    return str(words.render(asked_language()))


def asked_language() -> str:
    asked = request.args.get("lang", "")
    return asked if asked in LANGUAGES else language()


def _caller(code: str | None) -> Visitor:
    given = request.authorization
    token = given.token if given and given.type == "bearer" else None
    found = find_visitor(database(), token, code, by_api=True) if token else None
    if found is None:
        raise NoToken(
            Message(
                "The token is missing, mistyped or no longer valid. Make one on your account's "
                "page, and send it in the header “Authorization: Bearer TOKEN”."
            )
        )
    if not g.get("counted"):  # once, though a busy database has the view run again
        g.counted = True
        count_request(found.user.id, staff=found.member is None or found.member.is_staff)
    return found


def _require_staff_alone(visitor: Visitor) -> None:
    """For an address of no course, which must not serve someone's own studies."""
    if visitor.limited or visitor.user.rights is Rights.MEMBER:
        places = places_of(database(), visitor.user)
        opened = [place for place in places if visitor.only_course_id in (None, place.course_id)]
        if not (opened and all(place.is_staff for place in places)):
            raise Forbidden(Message("Only staff who are not students here can check any answer."))


def read_body(shape: type) -> Any:
    data = request.get_data().removeprefix(b"\xef\xbb\xbf").strip()
    try:
        # curl and MATLAB label JSON as a form unless they are told otherwise.
        if request.form and not data.startswith(b"{"):
            return msgspec.convert(_form(), shape, strict=False)
        return msgspec.json.decode(data or b"{}", type=shape)
    except (msgspec.DecodeError, RecursionError, UnicodeError) as error:
        raise Refused(
            Message(
                "The request is not the JSON that this address takes ({cause}). {address} "
                "describes it.",
                cause=str(error)[:200],
                address=f"{PREFIX}/openapi.json",
            )
        ) from None


def _form() -> dict[str, Any]:
    """Octave can send nothing but a form, in which a mapping is written answer[step]=text."""
    fields: dict[str, Any] = {}
    inner: dict[str, dict[str, str]] = {}
    for key, text in request.form.items():
        name, bracket, part = key.removesuffix("]").partition("[")
        if bracket:
            inner.setdefault(name, {})[part] = text
        else:
            fields[name] = text
    return fields | inner
