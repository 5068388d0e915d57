"""The administrator's list of accounts."""

from flask import abort, render_template, request, url_for
from flask.typing import ResponseReturnValue

from grader.accounts import administration, resets
from grader.language import Message
from grader.storage.models.people import Purpose, Rights
from grader.web.accounts.area import blueprint
from grader.web.shared.access import admin_only, current_user
from grader.web.shared.context import database, flash
from grader.web.shared.forms import see, typed
from grader.web.shared.link_page import link_page

_SHOWN = 50


@blueprint.get("/admin/accounts")
@admin_only
def everyone() -> ResponseReturnValue:
    search = request.args.get("q", "")[:100]
    users = administration.list_accounts(database(), search, _SHOWN + 1)
    return render_template(
        "accounts/everyone.html", users=users[:_SHOWN], more=len(users) > _SHOWN, search=search
    )


@blueprint.post("/admin/accounts/<int:user_id>/rights")
@admin_only
def set_rights(user_id: int) -> ResponseReturnValue:
    if typed("rights") not in list(Rights):
        abort(400)
    user = administration.set_rights(database(), user_id, Rights(typed("rights")))
    flash(Message("Saved what {name} may do.", name=user.name))
    return see(url_for("accounts.everyone"))


@blueprint.post("/admin/accounts/<int:user_id>/reset")
@admin_only
def reset_anyone(user_id: int) -> ResponseReturnValue:
    user, token = resets.reset_account(database(), user_id, current_user())
    return link_page(Purpose.RESET, token, user.name, url_for("accounts.everyone"))
