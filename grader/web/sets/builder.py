"""The page that adds and edits a problem. One form previews and saves, so nothing typed is lost."""

import secrets

from flask import render_template, request
from flask.typing import ResponseReturnValue

from grader.bank import NUMBER_STYLES, POLE_STYLES, SPECIFICATIONS, Recipe, load_recipe
from grader.bank.library import load_family
from grader.course.issuing import sample
from grader.course.sets import building
from grader.course.sets.correcting import NeedsRemedy
from grader.course.sets.plants import keep_plant
from grader.course.sets.reach import Reach, reach_of
from grader.course.sets.summaries import SetView, set_view
from grader.errors import Refused
from grader.exercises import KINDS, Problem, ProblemError
from grader.language import Message
from grader.storage.models.people import Member, Role
from grader.storage.models.sets import Item
from grader.typesetting.words import faults
from grader.web.sets.area import blueprint, chosen_remedy, go
from grader.web.sets.form import steps
from grader.web.sets.form.draft import Draft, as_posted, starting_values
from grader.web.sets.form.fields import Fields, add_pictures
from grader.web.sets.form.offer import Offer
from grader.web.shared import forms
from grader.web.shared.access import course_role
from grader.web.shared.context import database, flash
from grader.web.shared.guards import accepts_upload

_SAVING = ("save", "pin", "try")


@blueprint.route("/sets/<slug>/add", methods=["GET", "POST"])
@accepts_upload
@course_role(Role.INSTRUCTOR)
def add(member: Member, slug: str) -> ResponseReturnValue:
    return _build(member, set_view(database(), member.course, slug), None)


@blueprint.route("/sets/<slug>/items/<int:item_id>", methods=["GET", "POST"])
@accepts_upload
@course_role(Role.INSTRUCTOR)
def edit(member: Member, slug: str, item_id: int) -> ResponseReturnValue:
    view = set_view(database(), member.course, slug)
    return _build(member, view, view.item(item_id))


def _build(member: Member, view: SetView, item: Item | None) -> ResponseReturnValue:
    stored = load_recipe(item.recipe) if item else None
    offer = Offer(member.course, stored)
    values = as_posted(request.form) if request.method == "POST" else starting_values(stored, offer)
    values.setdefault("points", forms.shown(item.own_points if item else 1))
    action = values.get("action", "")
    roll = values.get("roll", secrets.randbelow(10**9), type=int) + (action == "reroll")
    add_pictures(member, fields := Fields(values))
    draft, change = Draft(fields, offer, action), None
    recipe = draft.recipe(stored)
    example: Problem | None = None
    reach: Reach | None = None
    try:
        if recipe:
            example = sample(recipe, str(roll))
            if action in _SAVING:
                chosen = load_recipe(example.to_mapping()) if action == "pin" else recipe
                return _save(member, view, item, chosen, draft)
            # The script shows the example first, and then asks again for this slower part.
            reach = None if "quick" in values else reach_of(recipe, view.students)
    except NeedsRemedy as refusal:
        change = refusal.change
    except (Refused, ProblemError) as refusal:
        fields.refuse(refusal)
    refused = action in _SAVING and not change
    page = render_template(
        "sets/builder.html",
        member=member,
        view=view,
        item=item,
        draft=draft,
        fields=fields,
        change=change,
        faults=_faults(example) if example else [],
        pole_styles=POLE_STYLES,
        roll=roll,
        recipe=recipe,
        example=example,
        reach=reach,
        refused=refused,
        kinds=KINDS,
        step_groups=steps.groups(),
        number_styles=NUMBER_STYLES,
        specifications=SPECIFICATIONS,
    )
    return page, 400 if refused else 200


def _save(
    member: Member, view: SetView, item: Item | None, recipe: Recipe, draft: Draft
) -> ResponseReturnValue:
    db, slug, points = database(), view.problem_set.slug, forms.number("points")
    if item is None:
        item = building.add_item(db, member.course, slug, recipe, points)
        flash(Message("Problem {number} was added.", number=item.number))
    else:
        building.edit_item(db, member.course, slug, item.id, recipe, points, chosen_remedy(member))
        if view.issued and recipe.to_mapping() != item.recipe:
            flash(Message("Problem {number} was corrected.", number=item.number))
        else:
            flash(Message("Problem {number} was saved.", number=item.number))
    if draft.own and draft.fields.text("keep"):
        _keep(member, view, draft)
    if not view.issued:
        for fault in reach_of(recipe, view.students).faults:
            flash(fault, "warn")
    if draft.fields.text("action") == "try":
        return go("student.problem", member, slug=slug, number=item.number)
    return go(".problems", member, slug=slug)


def _faults(example: Problem) -> list[Message]:
    texts = (example.story, *example.states, *(step.entry.text for step in example.steps))
    return [fault for text in texts for fault in faults(text)]


def _keep(member: Member, view: SetView, draft: Draft) -> None:
    """The problem is saved by now, so a plant that cannot be kept is only remarked on."""
    try:
        family = load_family({"title": view.problem_set.title} | draft.own_family())
        keep_plant(database(), member.course, family)
    except (Refused, ProblemError) as refusal:
        flash(
            Message("The plant was not kept for other sets. {cause}", cause=refusal.message), "warn"
        )
