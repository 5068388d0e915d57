"""The three ways to a first account: the set-up link, an invitation and a course's code."""

from flask import render_template, request, url_for
from flask.typing import ResponseReturnValue

from grader.accounts import users
from grader.accounts.users import Credentials
from grader.course.people import invitations, joining
from grader.errors import NotFound, Refused
from grader.language import Message
from grader.storage.models.people import User
from grader.web.accounts.area import blueprint, enter, new_password
from grader.web.shared.access import visitor
from grader.web.shared.context import course_url, database, flash
from grader.web.shared.forms import see, status_for, typed


@blueprint.route("/setup/<token>", methods=["GET", "POST"])
def setup(token: str) -> ResponseReturnValue:
    users.check_setup_token(database(), token)
    error = None
    if request.method == "POST":
        try:
            enter(users.set_up(database(), token, typed("name"), _credentials()))
        except Refused as refusal:
            error = refusal
        else:
            return see(url_for("courses.home"))
    return render_template("accounts/setup.html", error=error), status_for(error)


@blueprint.route("/invite/<token>", methods=["GET", "POST"])
def invitation(token: str) -> ResponseReturnValue:
    place, user, error = invitations.invited(database(), token), _user(), None
    if request.method == "POST":
        try:
            holder = invitations.accept(database(), token, _account(user), typed("name"))
        except Refused as refusal:
            error = refusal
        else:
            return _welcome(holder, user, place.course.title, course_url(place))
    page = render_template("accounts/invitation.html", invited=place, user=user, error=error)
    return page, status_for(error)


@blueprint.route("/join", methods=["GET", "POST"])
def enter_code() -> ResponseReturnValue:
    error = None
    if request.method == "POST":
        try:
            course = joining.course_to_join(database(), typed("join_code"))
        except NotFound as missing:
            error = Refused(missing.message, "join_code")
        else:
            return see(url_for("accounts.join", token=course.join_code))
    _user()
    return render_template("accounts/enter_code.html", error=error), status_for(error)


@blueprint.route("/join/<token>", methods=["GET", "POST"])
def join(token: str) -> ResponseReturnValue:
    course, user, error = joining.course_to_join(database(), token), _user(), None
    if request.method == "POST":
        try:
            holder = joining.join(
                database(), token, _account(user), typed("name"), typed("student_id")
            )
        except Refused as refusal:
            error = refusal
        else:
            return _welcome(holder, user, course.title, url_for("student.sets", code=course.code))
    page = render_template("accounts/join.html", course=course, user=user, error=error)
    return page, status_for(error)


def _user() -> User | None:
    """A session limited to one course cannot add another to its account."""
    found = visitor()
    return found.user if found and not found.limited else None


def _credentials() -> Credentials:
    return Credentials.of(typed("login"), new_password())


def _account(user: User | None) -> User | Credentials:
    """Whom the form was shown to, who need not be whoever is signed in by now."""
    if "login" in request.form:
        return _credentials()
    if user is None or typed("as") != user.login:
        raise Refused(Message("Who is signed in has changed. Check this page and send it again."))
    return user


def _welcome(holder: User, user: User | None, course: str, url: str) -> ResponseReturnValue:
    if user is None or user.id != holder.id:
        enter(holder)
    flash(
        Message(
            "Welcome to {course}. Next time, sign in as {login}.", course=course, login=holder.login
        )
    )
    return see(url)
