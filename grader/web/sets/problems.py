"""A set's problems: their examples, their order, and copying and removing them."""

from dataclasses import dataclass

from flask import render_template, request
from flask.typing import ResponseReturnValue

from grader.bank import Recipe, load_recipe
from grader.course.issuing import sample
from grader.course.sets import building
from grader.course.sets.correcting import corrections_of, set_remedy
from grader.course.sets.summaries import set_view
from grader.errors import Refused
from grader.exercises import Problem, ProblemError
from grader.language import Message, UserError
from grader.storage.models.people import STAFF, Member, Role
from grader.storage.models.sets import Item
from grader.web.sets.area import blueprint, chosen_remedy, go
from grader.web.shared.access import course_role
from grader.web.shared.context import database, flash
from grader.web.shared.forms import status_for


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
    made = corrections_of(database(), view.items)
    return render_template(
        "sets/problems.html", member=member, view=view, shown=shown, roll=roll, corrections=made
    )


@blueprint.route("/sets/<slug>/items/<int:item_id>/remedy", methods=["GET", "POST"])
@course_role(Role.INSTRUCTOR)
def remedy(member: Member, slug: str, item_id: int) -> ResponseReturnValue:
    view, error = set_view(database(), member.course, slug), None
    item = view.item(item_id)
    if request.method == "POST":
        try:
            if (choice := chosen_remedy(member)) is None:
                raise Refused(Message("Choose one of these."), "remedy")
            set_remedy(database(), member, slug, item_id, choice)
        except Refused as refusal:
            error = refusal
        else:
            flash(Message("Problem {number} was corrected.", number=item.number))
            return go(".problems", member, slug=slug, _anchor=f"item-{item_id}")
    made = corrections_of(database(), [item])[item_id]
    page = render_template(
        "sets/remedy.html", member=member, view=view, item=item, made=made, error=error
    )
    return page, status_for(error)


@blueprint.post("/sets/<slug>/items/<int:item_id>/duplicate")
@course_role(Role.INSTRUCTOR)
def duplicate(member: Member, slug: str, item_id: int) -> ResponseReturnValue:
    copy = building.duplicate_item(database(), member.course, slug, item_id)
    flash(Message("The copy is problem {number}.", number=copy.number))
    return go(".edit", member, slug=slug, item_id=copy.id)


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
