"""A problem's tolerance, digits and credit: a preview of the regrade, then the regrade."""

from flask import render_template, request
from flask.typing import ResponseReturnValue

from grader.course.attempts import regrading
from grader.course.paging import page_of
from grader.course.sets.summaries import set_view
from grader.errors import Refused
from grader.exercises import MISTAKES, Problem, ProblemError
from grader.language import Message, UserError, plural
from grader.storage.models.base import Json
from grader.storage.models.people import Member, Role
from grader.web.sets.area import blueprint, go
from grader.web.shared import forms
from grader.web.shared.access import course_role
from grader.web.shared.context import database, flash


@blueprint.route("/sets/<slug>/items/<int:item_id>/grading", methods=["GET", "POST"])
@course_role(Role.INSTRUCTOR)
def grading(member: Member, slug: str, item_id: int) -> ResponseReturnValue:
    """The preview is a GET, so that it can be paged and reloaded."""
    db, course = database(), member.course
    current = regrading.grading_of_item(db, course, slug, item_id)
    asked = "tolerance" in request.values
    effect = None
    error: UserError | None = None
    try:
        if request.method == "POST":
            changed = regrading.regrade(db, member, slug, item_id, _read())
            flash(
                plural(
                    "The grading was saved, and {count} result changed.",
                    "The grading was saved, and {count} results changed.",
                    changed,
                )
            )
            return go(".grading", member, slug=slug, item_id=item_id)
        if asked:
            effect = regrading.preview_regrade(db, course, slug, item_id, _read())
    except (Refused, ProblemError) as refusal:
        error = refusal
    values = _values(current.example)
    page = render_template(
        "sets/grading.html",
        member=member,
        view=set_view(db, course, slug),
        current=current,
        form={name: request.values.get(name, "") for name in values} if asked else values,
        mistakes=MISTAKES,
        effect=effect,
        changes=effect and page_of(effect.scores, forms.page_number()),
        error=error,
    )
    return page, 400 if error else 200


def _read() -> Json:
    tolerance = forms.share("tolerance")
    if not 0 < tolerance <= 0.5:
        raise Refused(Message("Give a tolerance above 0 and up to 50%."), "tolerance")
    credit = {code: forms.share(f"credit-{code}") for code in MISTAKES}
    for code, share in credit.items():
        if share > 1:
            raise Refused(Message("Credit goes from 0 to 100%."), f"credit-{code}")
    digits = forms.whole("digits")
    if digits is not None and not 2 <= digits <= 15:
        raise Refused(Message("Give from 2 to 15 digits, or leave it empty."), "digits")
    return {"tolerance": tolerance, "digits": digits or False, "credit": credit}


def _values(example: Problem) -> dict[str, str]:
    credit = {
        f"credit-{code}": forms.shown(example.credit.get(code, mistake.credit), 100)
        for code, mistake in MISTAKES.items()
    }
    tolerance = forms.shown(example.tolerance, 100)
    return {"tolerance": tolerance, "digits": forms.shown(example.digits), **credit}
