"""The administrator's pages: the values for a platform, and its registration here."""

from flask import render_template, request, url_for
from flask.typing import ResponseReturnValue

from grader.errors import Refused
from grader.language import Message
from grader.lti.protocol import registration, tool
from grader.lti.protocol.registration import Details, Kind
from grader.web.lti.area import blueprint
from grader.web.shared.access import admin_only
from grader.web.shared.context import database, flash, site_url
from grader.web.shared.forms import see, status_for, typed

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
    page = render_template(
        "lti/platforms.html",
        platforms=registration.all_platforms(database()),
        values=tool.values(site_url()),
        canvas_json=tool.canvas_json(site_url()),
        kind=kind,
        details=details,
        error=error,
    )
    return page, status_for(error)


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
