"""The administrator's pages: the values for a platform, and its registration here."""

from flask import render_template, request, url_for
from flask.typing import ResponseReturnValue

from grader.accounts.links import LIFETIMES, link_url
from grader.errors import Refused
from grader.language import Message
from grader.lti.protocol import addresses, dynamic_registration, registration, tool
from grader.lti.protocol.registration import Details, Kind
from grader.storage.models.people import Purpose
from grader.web.lti.area import blueprint, launch_step
from grader.web.shared.access import admin_only, current_user
from grader.web.shared.context import database, flash, site_url
from grader.web.shared.forms import see, status_for, typed
from grader.web.shared.headers import widen_policy

_LIST = "/admin/platforms"
_ONE = f"{_LIST}/<int:platform_id>"


@blueprint.route(_LIST, methods=["GET", "POST"])
@admin_only
def platforms() -> ResponseReturnValue:
    details, error = Details.typed(request.form), None
    kind = next((kind for kind in Kind if kind == typed("kind")), Kind.MOODLE)
    if request.method == "POST":
        try:
            made = registration.register(database(), kind, details)
        except Refused as refusal:
            error = refusal
        else:
            flash(
                Message(
                    "{name} is registered. An instructor can now add a set to a course there.",
                    name=made.name,
                )
            )
            return see(url_for("lti.platforms"))
    return _page(kind, details, error), status_for(error)


def _page(kind: Kind, details: Details, error: Refused | None = None, address: str = "") -> str:
    return render_template(
        "lti/platforms.html",
        platforms=registration.all_platforms(database()),
        address=address,
        is_waiting=dynamic_registration.is_waiting(database()),
        days=LIFETIMES[Purpose.PLATFORM].days,
        values=tool.values(site_url()),
        canvas_json=tool.canvas_json(site_url()),
        kind=kind,
        details=details,
        error=error,
    )


@blueprint.post(f"{_LIST}/address")
@admin_only
def registration_address() -> ResponseReturnValue:
    if typed("withdraw"):
        dynamic_registration.withdraw(database())
        flash(Message("The address no longer works."))
        return see(url_for("lti.platforms"))
    token = dynamic_registration.new_token(database(), current_user())
    return _page(Kind.MOODLE, Details(), address=link_url(Purpose.PLATFORM, token, site_url()))


@blueprint.get(f"{tool.REGISTER}/<token>")
@launch_step
def register_by_address(token: str) -> str:
    configuration = request.args.get("openid_configuration", "")
    if addresses.is_usable(configuration):  # its frame must be able to show a refusal too
        widen_policy("frame-ancestors", configuration)
    bearer = request.args.get("registration_token", "")
    made = dynamic_registration.register(database(), token, site_url(), configuration, bearer)
    return render_template("lti/registered.html", platform=made)


@blueprint.route(_ONE, methods=["GET", "POST"])
@admin_only
def platform(platform_id: int) -> ResponseReturnValue:
    stored, error = registration.find_platform(database(), platform_id), None
    details = Details.typed(request.form) if request.method == "POST" else Details.of(stored)
    if request.method == "POST":
        try:
            changed = registration.register(database(), Kind.OTHER, details, platform_id)
        except Refused as refusal:
            error = refusal
        else:
            flash(Message("Saved the registration of {name}.", name=changed.name))
            return see(url_for("lti.platforms"))
    page = render_template("lti/platform.html", platform=stored, details=details, error=error)
    return page, status_for(error)


@blueprint.post(f"{_ONE}/remove")
@admin_only
def remove_platform(platform_id: int) -> ResponseReturnValue:
    removed = registration.remove(database(), platform_id)
    flash(Message("{name} is no longer registered.", name=removed.name))
    return see(url_for("lti.platforms"))
