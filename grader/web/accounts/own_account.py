"""The account's page: its password and its API tokens."""

from flask import render_template, url_for
from flask.typing import ResponseReturnValue

from grader.accounts import api_tokens, users
from grader.errors import Refused
from grader.language import Message
from grader.limits import API_TOKEN_DAYS
from grader.web.accounts.area import blueprint, enter, new_password, source_of
from grader.web.shared.access import current_user, current_visitor
from grader.web.shared.context import database, flash, local_path
from grader.web.shared.forms import see, status_for, typed


@blueprint.get("/account")
def account() -> ResponseReturnValue:
    return _page()


@blueprint.post("/account")
def change_password() -> ResponseReturnValue:
    user = current_user()
    source = source_of(user.login or "")
    try:
        enter(users.change_password(database(), user, typed("current"), new_password(), source))
    except Refused as refusal:
        return _page(error=refusal), status_for(refusal)
    flash(
        Message("Your password is changed. Your other browsers and your API tokens are signed out.")
    )
    return see(url_for(".account"))


@blueprint.post("/account/tokens")
def make_token() -> ResponseReturnValue:
    visitor = current_visitor()
    try:
        token = api_tokens.make_token(
            database(), visitor.user, typed("name"), visitor.only_course_id
        )
    except Refused as refusal:
        return _page(token_error=refusal), 400
    back = local_path(typed("next")) or url_for(".account")
    return render_template("accounts/token.html", token=token, days=API_TOKEN_DAYS, back=back)


@blueprint.post("/account/tokens/revoke")
def revoke_token() -> ResponseReturnValue:
    visitor = current_visitor()
    api_tokens.revoke_token(database(), visitor.user, visitor.only_course_id, typed("token"))
    flash(Message("That token no longer works."))
    return see(url_for(".account"))


def _page(**errors: Refused) -> str:
    visitor = current_visitor()
    tokens = api_tokens.list_tokens(database(), visitor.user, visitor.only_course_id)
    return render_template("accounts/account.html", visitor=visitor, tokens=tokens, **errors)
