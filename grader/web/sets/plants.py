"""A course's own plants: listing, uploading, correcting, copying and removing them."""

import secrets
from contextlib import suppress
from pathlib import PureWindowsPath

from flask import render_template, request
from flask.typing import ResponseReturnValue
from werkzeug.datastructures import MultiDict

from grader.bank import Family, load_recipe
from grader.bank.library import load_family
from grader.bank.sets.tidy import toml_lines
from grader.bank.table import located
from grader.course.issuing import sample
from grader.course.sets import plants
from grader.errors import Refused
from grader.exercises import Problem, ProblemError, parse_toml_or_json
from grader.language import Message, UserError
from grader.limits import MAX_PROBLEM_FILE_BYTES
from grader.storage.models.people import STAFF, Member, Role
from grader.web.sets.area import blueprint, go
from grader.web.sets.form.fields import Fields, Values, add_pictures, as_text, filled_in, put_title
from grader.web.sets.form.offer import Offer, plant_label
from grader.web.sets.form.plant import OwnPlant, put_plant
from grader.web.shared.access import course_role
from grader.web.shared.context import database, flash, language
from grader.web.shared.forms import download
from grader.web.shared.guards import accepts_upload

_WITHOUT_FIELDS = ("name", "kinds", "numbers")


@blueprint.get("/plants")
@course_role(*STAFF)
def plant_list(member: Member) -> ResponseReturnValue:
    return _listed(member, None)


@blueprint.post("/plants/upload")
@accepts_upload
@course_role(Role.INSTRUCTOR)
def upload_plant(member: Member) -> ResponseReturnValue:
    try:
        family = _uploaded()
        plants.keep_plant(database(), member.course, family)
    except UserError as error:
        return _listed(member, Refused(error.message, "file")), 400
    flash(Message("“{title}” is offered when you add a problem.", title=family.title))
    return go(".plant_list", member)


@blueprint.route("/plants/<int:plant_id>", methods=["GET", "POST"])
@accepts_upload
@course_role(Role.INSTRUCTOR)
def edit_plant(member: Member, plant_id: int) -> ResponseReturnValue:
    stored = _family(member, plant_id)
    fields = Fields(request.form.copy() if request.method == "POST" else _starting_values(stored))
    action = fields.text("action")
    roll = fields.values.get("roll", secrets.randbelow(10**9), type=int) + (action == "reroll")
    add_pictures(member, fields)
    own = OwnPlant(fields) if Offer.can_adapt(stored) else None
    example: Problem | None = None
    try:
        if family := _read(fields, own, stored):
            if action == "save":
                plants.change_plant(database(), member.course, plant_id, family)
                flash(
                    Message("The plant was saved. Problems made from it earlier stay as they are.")
                )
                return go(".plant_list", member)
            asked = {"kind": "steps", "ask": ["plant-poles"], "numbers": "computer"}
            example = sample(load_recipe(asked | {"plant": family.source}), str(roll))
    except ProblemError as error:
        fields.refuse(error)
    refused = action == "save"
    page = render_template(
        "sets/plant.html",
        member=member,
        stored=stored,
        fields=fields,
        own=own,
        roll=roll,
        example=example,
        refused=refused,
    )
    return page, 400 if refused else 200


@blueprint.post("/plants/<int:plant_id>/copy")
@course_role(Role.INSTRUCTOR)
def copy_plant(member: Member, plant_id: int) -> ResponseReturnValue:
    copy = plants.keep_plant(database(), member.course, _family(member, plant_id), again=True)
    return go(".edit_plant", member, plant_id=copy.id)


@blueprint.post("/plants/<int:plant_id>/remove")
@course_role(Role.INSTRUCTOR)
def remove_plant(member: Member, plant_id: int) -> ResponseReturnValue:
    plants.remove_plant(database(), member.course, plant_id)
    flash(Message("The plant was removed. Problems made from it stay as they are."))
    return go(".plant_list", member)


@blueprint.get("/plants/<int:plant_id>/toml")
@course_role(*STAFF)
def plant_file(member: Member, plant_id: int) -> ResponseReturnValue:
    family = _family(member, plant_id)
    name = f"{family.title.render(language())[:60]}.toml"
    return download("".join(toml_lines(family.source)).encode(), name, "application/toml")


def _family(member: Member, plant_id: int) -> Family:
    return load_family(plants.find_plant(database(), member.course, plant_id).family)


def _listed(member: Member, error: Refused | None) -> str:
    shown = []
    for plant in plants.plants_of(database(), member.course):
        with suppress(ProblemError):
            family = load_family(plant.family)
            shown.append((plant.id, plant_label(family), _starting_values(family)))
    return render_template("sets/plants.html", member=member, plants=shown, error=error)


def _uploaded() -> Family:
    file = request.files.get("file")
    if file is None or not file.filename:
        raise Refused(Message("Choose the family's TOML file first."))
    path = PureWindowsPath(file.filename)
    source = parse_toml_or_json(file.read(MAX_PROBLEM_FILE_BYTES + 1), path.name)
    with located(path.name):
        if not source.keys().isdisjoint(("problem", "kind")):
            raise Refused(
                Message("This is a set or a problem, not a plant. Upload it as a new set.")
            )
        return load_family({"name": path.stem[:100]} | source)


def _starting_values(family: Family) -> Values:
    values: Values = MultiDict({"period": as_text(family.source.get("period"))})
    values["time"] = "discrete" if family.domains == ("discrete",) else ""
    put_title(values, dict(family.title.texts))
    if Offer.can_adapt(family):
        put_plant(values, family.source)
    return values


def _read(fields: Fields, own: OwnPlant | None, stored: Family) -> Family | None:
    if not (title := fields.title()):
        fields.require(f"title-{language()}", Message("Give the plant a title."))
    if own:
        own.read_letters()
        discrete, period = fields.ask("time", "domain"), fields.ask("period")
    if fields.errors:
        return None
    if not (own and own.typed):
        return load_family({**stored.source, "title": title})
    kept = {key: stored.source.get(key) for key in _WITHOUT_FIELDS}
    keys = own.family(own.typed.discrete or bool(discrete), period or own.typed.period)
    return load_family(filled_in(kept) | {"title": title} | keys)
