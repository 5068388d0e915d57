"""Who is asking, and whether they may. Every private view wears one of these decorators."""

from collections.abc import Callable, Iterable
from functools import wraps
from typing import Any, cast

from flask import g, request
from flask.typing import ResponseReturnValue
from werkzeug.exceptions import Unauthorized

from grader.accounts import sessions
from grader.accounts.sessions import Visitor
from grader.errors import Forbidden, NotFound
from grader.language import Message
from grader.storage.models.people import Member, Role, User
from grader.web.shared import cookies
from grader.web.shared.context import database
from grader.web.shared.headers import origin_of

View = Callable[..., ResponseReturnValue]


def visitor() -> Visitor | None:
    """Found with their place in the address's course, in the request's one look-up."""
    if "visitor" not in g:
        token = cookies.read("login")
        code = (request.view_args or {}).get("code")
        g.visitor = sessions.find_visitor(database(), token, code) if token else None
    return cast(Visitor | None, g.visitor)


def current_visitor() -> Visitor:
    found = visitor()
    if found is None:
        raise Unauthorized
    return found


def current_user() -> User:
    """For what concerns the whole account, which a session limited to a course may not touch."""
    found = current_visitor()
    if found.limited:
        raise Forbidden(
            Message(
                "You came from your learning platform, which opens that one course. "
                "For anything else, sign out and sign in with your password."
            )
        )
    return found.user


def signed_in(view: View) -> View:
    @wraps(view)
    def guarded(**arguments: Any) -> ResponseReturnValue:
        current_user()
        return view(**arguments)

    return guarded


def admin_only(view: View) -> View:
    @wraps(view)
    def guarded(**arguments: Any) -> ResponseReturnValue:
        if not current_user().is_admin:
            raise Forbidden(Message("Only an administrator of this site can do this."))
        return view(**arguments)

    return guarded


def course_role(*roles: Role) -> Callable[[View], View]:
    """Turns the address's `<code>` into a `member` argument. With no roles, any member will do."""

    def decorate(view: View) -> View:
        @wraps(view)
        def guarded(code: str, **arguments: Any) -> ResponseReturnValue:
            return view(member=member_in_role(current_visitor(), roles), **arguments)

        return guarded

    return decorate


def member_in_role(who: Visitor, roles: tuple[Role, ...]) -> Member:
    member = who.member
    if member is None:
        # The same answer whether or not the course exists.
        raise NotFound(
            Message(
                "You are not in a course with this address. If you should be, ask its "
                "instructor for an invitation."
            )
        )
    if roles and member.role not in roles:
        if member.is_staff and roles == (Role.STUDENT,):
            raise Forbidden(
                Message("This page is a student's own. Staff see their work in the gradebook.")
            )
        raise Forbidden
    return member


def start_session(
    user: User, only_course_id: int | None = None, framed_by: Iterable[str] = ()
) -> None:
    """Signs this browser in, in place of whoever it was.

    `framed_by` lists addresses of the sites that may show the session in a frame. Its cookies
    are then Secure, SameSite=None and Partitioned.
    """
    token = sessions.open_session(database(), user, only_course_id)
    _replace_session(token, [origin_of(url) for url in framed_by])


def end_session() -> None:
    # Still framed, so that the page which says so can be shown.
    _replace_session(None, cookies.frame_origins())


def _replace_session(token: str | None, framed_by: list[str]) -> None:
    if earlier := cookies.read("login"):
        sessions.close_session(database(), earlier)
    cookies.restart(framed_by)
    cookies.write("login", token)
    g.visitor = None
    g.pop("csrf_token", None)
