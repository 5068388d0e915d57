"""One-click entry to the sample course. Registered only when the settings are the demo's."""

from flask import Blueprint, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from grader.accounts.users import find_user
from grader.errors import NotFound
from grader.web.shared.access import start_session, visitor
from grader.web.shared.context import database

blueprint = Blueprint("demo", __name__)

COURSE_CODE = "demo"
INSTRUCTOR, STUDENT = "instructor", "student"
_FIRST_PAGE = {INSTRUCTOR: "sets.index", STUDENT: "student.sets"}


@blueprint.get("/demo")
def enter() -> str:
    visitor()  # for the page's navigation
    return render_template("demo/enter.html", instructor=INSTRUCTOR, student=STUDENT)


@blueprint.post("/demo")
def become() -> ResponseReturnValue:
    login = request.form.get("login", "")
    if login not in _FIRST_PAGE:
        raise NotFound
    start_session(find_user(database(), login))
    return redirect(url_for(_FIRST_PAGE[login], code=COURSE_CODE), 303)
