"""The blueprint, and what the views of a launch share."""

from collections.abc import Iterable
from functools import wraps
from typing import Any

from flask import (
    Blueprint,
    Response,
    after_this_request,
    current_app,
    render_template,
    request,
    url_for,
)
from flask.typing import ResponseReturnValue

from grader.accounts.tokens import digest
from grader.errors import Forbidden
from grader.language import Message, UserError
from grader.lti.protocol import handshake, registration
from grader.lti.protocol.addresses import with_query
from grader.lti.protocol.errors import BadLaunch
from grader.storage.database import DatabaseUnavailable
from grader.storage.models.platforms import Handshake, Platform
from grader.web.shared import cookies
from grader.web.shared.access import View
from grader.web.shared.context import database
from grader.web.shared.guards import csrf_exempt
from grader.web.shared.headers import widen_policy

blueprint = Blueprint("lti", __name__)


class StartAgain(BadLaunch):
    """This launch is lost, and the same one may work in a window of its own."""

    def __init__(self, message: Message, held: Handshake) -> None:
        super().__init__(message)
        self.url = login_url(held.login, where=handshake.WINDOW)


@blueprint.app_template_global()
def has_platforms() -> bool:
    try:
        return registration.any_registered(database())
    except DatabaseUnavailable:  # the page about that has the navigation too
        return False


def launch_step(view: View) -> View:
    """A page of a launch. Its proof is a state in the database, and it has no session yet."""

    @csrf_exempt
    @wraps(view)
    def step(**arguments: Any) -> ResponseReturnValue:
        try:
            return view(**arguments)
        except DatabaseUnavailable:
            raise
        except UserError as error:
            # A platform can show the refusal even where we could not tell which one it is.
            allow_framing(registration.all_platforms(database()))
            again = error.url if isinstance(error, StartAgain) else None
            page = render_template("lti/refused.html", error=error, again=again)
            return page, 403 if isinstance(error, Forbidden) else 400

    return step


def allow_framing(platforms: Iterable[Platform]) -> None:
    widen_policy("frame-ancestors", *(site for platform in platforms for site in platform.sites))


def login_url(values: dict[str, str], **more: str) -> str:
    return with_query(url_for("lti.login"), values | more)


def held_launch(state: str) -> tuple[Handshake, bool]:
    """The launch with this state, and whether this browser is the one that began it.

    Only someone who asked to go on without cookies may be unknown, and only to choose content.
    """
    held = handshake.find(database(), state)
    allow_framing([held.platform])
    known = handshake.in_its_browser(held, cookies.read(launch_cookie(state)))
    if not known and held.login.get(handshake.WHERE) != handshake.FRAME:
        raise another_browser(held)
    return held, known


def another_browser(held: Handshake) -> StartAgain:
    return StartAgain(
        Message(
            "This launch was begun in another browser, or this one has not kept its cookie. "
            "Allow cookies for this site, or try a new window."
        ),
        held,
    )


def launch_cookie(state: str) -> str:
    """One for each launch, since a page of a platform may hold several."""
    return f"launch-{digest(state)[:12]}"


def set_frame_cookie(name: str, value: str, seconds: float) -> None:
    """One that comes back with a platform's own form, and inside its frame."""

    @after_this_request
    def send(response: Response) -> Response:
        response.set_cookie(
            current_app.config["COOKIE_PREFIX"] + name,
            value,
            int(seconds),
            secure=True,
            httponly=True,
            samesite="None",
            partitioned=True,
        )
        return response


def may_be_framed() -> bool:
    return request.headers.get("Sec-Fetch-Dest") != "document"
