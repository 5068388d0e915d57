"""Signing in and out, reset links, and the choice of language."""

from flask import abort, render_template, request, url_for
from flask.typing import ResponseReturnValue

from grader.accounts import resets, users
from grader.errors import Refused
from grader.language import LANGUAGES, Message
from grader.web.accounts.area import blueprint, enter, new_password, source_of
from grader.web.shared.access import end_session, visitor
from grader.web.shared.context import choose_language, database, flash, local_path
from grader.web.shared.forms import see, status_for, typed
from grader.web.shared.unsent import unsent_form


@blueprint.route("/sign-in", methods=["GET", "POST"])
def sign_in() -> ResponseReturnValue:
    error, unsent = None, unsent_form()
    if request.method == "POST":
        login = typed("login")
        try:
            enter(users.authenticate(database(), login, typed("password"), source_of(login)))
        except Refused as refusal:
            error = refusal
        else:
            if unsent is None:
                return _onward()
            why = Message("You are signed in again. What you typed has not been sent yet.")
            return render_template("unsent.html", unsent=unsent, why=why)
    elif (found := visitor()) and not found.limited:
        return _onward()
    page = render_template(
        "accounts/sign_in.html",
        error=error,
        unsent=unsent,
        login=typed("login"),
        onward=local_path(request.args.get("next")),
        needs_setup=users.needs_setup(database()),
    )
    return page, status_for(error)


@blueprint.post("/sign-out")
def sign_out() -> ResponseReturnValue:
    end_session()
    flash(Message("You have signed out."), "info")
    return see(url_for("accounts.sign_in", next=local_path(request.args.get("next"))))


@blueprint.get("/language/<language>")
def switch_language(language: str) -> ResponseReturnValue:
    if language not in LANGUAGES:
        abort(404)
    choose_language(language)
    return _onward()


@blueprint.route("/reset/<token>", methods=["GET", "POST"])
def reset(token: str) -> ResponseReturnValue:
    user, error = resets.account_to_reset(database(), token), None
    if request.method == "POST":
        try:
            enter(resets.finish_reset(database(), token, new_password()))
        except Refused as refusal:
            error = refusal
        else:
            flash(
                Message(
                    "Your password is changed. Your other browsers and your API tokens are "
                    "signed out."
                )
            )
            return see(url_for("courses.home"))
    return render_template("accounts/reset.html", user=user, error=error), status_for(error)


def _onward() -> ResponseReturnValue:
    return see(local_path(request.args.get("next")) or url_for("courses.home"))
