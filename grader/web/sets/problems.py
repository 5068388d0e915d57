"""A set's problems, and the builder that adds and edits them."""

import secrets
from dataclasses import dataclass

from flask import render_template, request
from flask.typing import ResponseReturnValue

from grader.bank import Recipe, load_recipe
from grader.course.issuing import sample
from grader.course.sets import building
from grader.course.sets.summaries import SetView, set_view
from grader.errors import Refused
from grader.exercises import Problem, ProblemError
from grader.language import Message, UserError
from grader.storage.models.people import STAFF, Member, Role
from grader.storage.models.sets import Item
from grader.web.sets import recipe_form
from grader.web.sets.area import blueprint, go
from grader.web.shared import forms
from grader.web.shared.access import course_role
from grader.web.shared.context import database, flash


@dataclass(frozen=True, slots=True)
class Shown:
    """A recipe with one of its draws, or with the reason why it gives none."""

    recipe: Recipe
    problem: Problem | None
    error: UserError | None


@blueprint.get("/sets/<slug>")
@course_role(*STAFF)
def problems(member: Member, slug: str) -> ResponseReturnValue:
    view, roll = set_view(database(), member.course, slug), request.args.get("roll", 0, type=int)
    shown = [(item, _shown(item, roll)) for item in view.items]
    return render_template("sets/problems.html", member=member, view=view, shown=shown, roll=roll)


@blueprint.route("/sets/<slug>/add", methods=["GET", "POST"])
@course_role(Role.INSTRUCTOR)
def add(member: Member, slug: str) -> ResponseReturnValue:
    return _build(member, set_view(database(), member.course, slug), None)


@blueprint.route("/sets/<slug>/items/<int:item_id>", methods=["GET", "POST"])
@course_role(Role.INSTRUCTOR)
def edit(member: Member, slug: str, item_id: int) -> ResponseReturnValue:
    view = set_view(database(), member.course, slug)
    return _build(member, view, view.item(item_id))


@blueprint.post("/sets/<slug>/items/<int:item_id>/move")
@course_role(Role.INSTRUCTOR)
def move(member: Member, slug: str, item_id: int) -> ResponseReturnValue:
    places = -1 if request.form.get("direction") == "up" else 1
    building.move_item(database(), member.course, slug, item_id, places)
    return go(".problems", member, slug=slug, _anchor=f"item-{item_id}")


@blueprint.post("/sets/<slug>/items/<int:item_id>/remove")
@course_role(Role.INSTRUCTOR)
def remove(member: Member, slug: str, item_id: int) -> ResponseReturnValue:
    building.remove_item(database(), member.course, slug, item_id)
    flash(Message("The problem was removed."))
    return go(".problems", member, slug=slug)


def _shown(item: Item, roll: int) -> Shown:
    recipe = load_recipe(building.written(item))
    try:
        return Shown(recipe, sample(recipe, f"{item.id}:{roll}"), None)
    except ProblemError as error:
        return Shown(recipe, None, error)


def _build(member: Member, view: SetView, item: Item | None) -> ResponseReturnValue:
    """One form previews, re-rolls and saves, so that what was chosen is never lost."""
    stored = load_recipe(item.recipe) if item else None
    form = request.form if request.method == "POST" else recipe_form.starting_values(stored)
    action = form.get("action")
    roll = form.get("roll", secrets.randbelow(10**9), type=int) + (action == "reroll")
    example: Problem | None = None
    error: UserError | None = None
    try:
        recipe = recipe_form.read_recipe(form, stored)
        example = sample(recipe, str(roll))
        if action in ("save", "pin"):
            chosen = load_recipe(example.to_mapping()) if action == "pin" else recipe
            return _save(member, view, item, chosen)
    except (Refused, ProblemError) as refusal:
        error = refusal
    refused = error is not None and action in ("save", "pin")
    page = render_template(
        "sets/builder.html",
        member=member,
        view=view,
        item=item,
        form=form,
        points=form.get("points", forms.shown(item.points if item else 1)),
        roll=roll,
        example=example,
        error=error,
        refused=refused,
        choices=recipe_form.choices(stored),
    )
    return page, 400 if refused else 200


def _save(member: Member, view: SetView, item: Item | None, recipe: Recipe) -> ResponseReturnValue:
    db, slug, points = database(), view.problem_set.slug, forms.number("points")
    if item is None:
        item = building.add_item(db, member.course, slug, recipe, points)
        flash(Message("Problem {number} was added.", number=item.number))
    else:
        building.edit_item(db, member.course, slug, item.id, recipe, points)
        if view.issued and recipe.to_mapping() != item.recipe:
            flash(Message("Saved. Students who already had this problem keep it unchanged."))
        else:
            flash(Message("Problem {number} was saved.", number=item.number))
    return go(".problems", member, slug=slug)
