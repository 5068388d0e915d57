"""The three addresses that a platform is given: our keys, the login and the launch."""

from flask import Response, current_app, jsonify, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from grader.language import Message
from grader.lti.protocol import handshake, signing, tool
from grader.lti.protocol.errors import BadLaunch
from grader.lti.protocol.keyring import Keyring
from grader.short_text import excerpt
from grader.web.lti import area
from grader.web.lti.area import blueprint, launch_step
from grader.web.shared import cookies
from grader.web.shared.context import database, site_url
from grader.web.shared.forms import see, typed

_PROBE, _PROBE_SECONDS = "probe", 60


@blueprint.get(tool.KEYS)
def keys() -> Response:
    return jsonify(signing.public_keys(database()))


@blueprint.route(tool.LOGIN, methods=["GET", "POST"])
@launch_step
def login() -> ResponseReturnValue:
    asked = handshake.read_login(database(), request.values)
    area.allow_framing([asked.platform])
    if handshake.WHERE not in asked.values and _may_lack_cookies():
        return _without_cookies(asked) if _PROBE in request.args else _probe(asked)
    begun = handshake.begin(database(), asked, site_url() + tool.LAUNCH)
    seconds = handshake.LIFETIME.total_seconds()
    area.set_frame_cookie(area.launch_cookie(begun.state), begun.browser_token, seconds)
    return redirect(begun.url)


@blueprint.route(tool.LAUNCH, methods=["GET", "POST"])
@launch_step
def launch() -> ResponseReturnValue:
    state = typed("state")
    if not state:
        raise BadLaunch(Message("This address is opened by a learning platform. Start from there."))
    held, _ = area.held_launch(state)
    if not typed("id_token"):
        words = excerpt(f"{typed('error')} {typed('error_description')}", 200) or "?"
        raise area.StartAgain(
            Message(
                "The platform did not say who you are ({words}). Sign in there, and open the "
                "activity again.",
                words=words,
            ),
            held,
        )
    keyring = current_app.extensions.setdefault("lti keys", Keyring())
    handshake.verify(database(), keyring, held, typed("id_token"))
    # This site's own cookies do not come with another site's form, and do come after a redirect.
    return see(url_for("lti.arrive", state=state))


def _may_lack_cookies() -> bool:
    """Asked before the platform is: Moodle answers each login only once."""
    return (
        area.may_be_framed()
        and request.user_agent.string.startswith("Mozilla/")
        and cookies.read(_PROBE) is None
    )


def _probe(asked: handshake.Login) -> ResponseReturnValue:
    area.set_frame_cookie(_PROBE, "1", _PROBE_SECONDS)
    return see(area.login_url(asked.values, probe="1"))


def _without_cookies(asked: handshake.Login) -> str:
    picking = tool.PICKING in asked.values.get("target_link_uri", "")
    return render_template(
        "lti/new_window.html",
        window=area.login_url(asked.values, where=handshake.WINDOW),
        here=area.login_url(asked.values, where=handshake.FRAME) if picking else None,
    )
