"""A problem's tolerance, digits and credit: a preview of the regrade, then the regrade."""

from math import isclose

from flask import render_template, request
from flask.typing import ResponseReturnValue

from grader.course.attempts import regrading
from grader.course.grades.possible_mistakes import possible_mistakes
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
            changed = regrading.regrade(db, member, slug, item_id, _read(current))
            flash(
                plural(
                    "The grading was saved, and {count} result changed.",
                    "The grading was saved, and {count} results changed.",
                    changed,
                )
            )
            return go(".grading", member, slug=slug, item_id=item_id)
        if asked:
            effect = regrading.preview_regrade(db, course, slug, item_id, _read(current))
    except (Refused, ProblemError) as refusal:
        error = refusal
    values = _values(current.example)
    page = render_template(
        "sets/grading.html",
        member=member,
        view=set_view(db, course, slug),
        current=current,
        form={name: request.values.get(name, value) for name, value in values.items()}
        if asked
        else values,
        mistakes=MISTAKES,
        offered=_credits(current.example),
        effect=effect,
        changes=effect and page_of(effect.scores, forms.page_number()),
        error=error,
    )
    return page, 400 if error else 200


def _read(current: regrading.Grading) -> Json:
    tolerance = forms.share("tolerance")
    if not 0 < tolerance <= 0.5:
        raise Refused(Message("Give a tolerance above 0 and up to 50%."), "tolerance")
    example, credit = current.example, dict(current.item.grading.get("credit", {}))
    for code, standing in _credits(example).items():
        if f"credit-{code}" not in request.values:
            continue
        if (share := forms.share(f"credit-{code}")) > 1:
            raise Refused(Message("Credit goes from 0 to 100%."), f"credit-{code}")
        if not isclose(share, standing):
            credit[code] = share
            # A credit that is set applies even where luck explains the match. The usual does not.
            if share == _usual(example, code) and code not in current.item.recipe.get("credit", ()):
                del credit[code]
    digits = forms.whole("digits")
    if digits is not None and not 2 <= digits <= 15:
        raise Refused(Message("Give from 2 to 15 digits, or leave it empty."), "digits")
    grading = {"tolerance": tolerance, "digits": digits or False, "credit": credit}
    penalty = {"penalised": True, "free": False}.get(request.values.get("guessing", ""))
    if penalty not in (None, example.penalises_guessing):
        grading["guess_penalty"] = penalty
    return current.item.grading | grading


def _credits(example: Problem) -> dict[str, float]:
    """What each mistake that the problem can have earns now."""
    codes = possible_mistakes(example)
    return {code: example.credit.get(code, _usual(example, code)) for code in codes}


def _usual(example: Problem, code: str) -> float:
    return 0.0 if example.kind == "design" else MISTAKES[code].credit


def _values(example: Problem) -> dict[str, str]:
    values = {
        "tolerance": forms.shown(example.tolerance, 100),
        "digits": forms.shown(example.digits),
    }
    if any(step.choices(None) for step in example.steps):
        values["guessing"] = "penalised" if example.penalises_guessing else "free"
    return values | {
        f"credit-{c}": forms.shown(share, 100) for c, share in _credits(example).items()
    }
