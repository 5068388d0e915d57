"""The blueprint that this package's pages share, and the way from one page to another."""

from typing import Any

from flask import Blueprint, redirect, request, url_for
from flask.typing import ResponseReturnValue

from grader.bank import DrawnRecipe, Recipe
from grader.bank.table import words
from grader.course.sets.correcting import Choice
from grader.course.sets.summaries import phase_of
from grader.course.sets.terms import terms_for
from grader.exercises import KINDS, MISTAKES
from grader.exports.handout import answers
from grader.language import Localised, Message
from grader.storage.models.people import Member
from grader.storage.models.sets import Remedy

blueprint = Blueprint("sets", __name__, url_prefix="/c/<code>/teach")
blueprint.add_app_template_global(phase_of)
blueprint.add_app_template_global(answers, "key_of")
blueprint.add_app_template_global(terms_for)
blueprint.add_app_template_global(
    lambda code: MISTAKES[code].label if code in MISTAKES else code, "mistake_label"
)


def go(endpoint: str, member: Member, **values: Any) -> ResponseReturnValue:
    return redirect(url_for(endpoint, code=member.course.code, **values), 303)


@blueprint.app_template_global()
def title_of(recipe: Recipe) -> Localised | Message:
    """Without drawing it."""
    mapping = recipe.to_mapping()
    if "title" in mapping:
        return words(mapping["title"])
    if recipe.kind in KINDS:
        return KINDS[recipe.kind].label
    named = isinstance(recipe, DrawnRecipe) and recipe.family.has_story and recipe.family.has_title
    return recipe.family.title if named else Message("Exercise in steps")  # type: ignore[union-attr]


def chosen_remedy(member: Member) -> Choice | None:
    remedy = {each.value: each for each in Remedy}.get(request.form.get("remedy", ""))
    return Choice(remedy, member.label, request.form.get("note", "")) if remedy else None
