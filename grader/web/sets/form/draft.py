"""The whole form as a recipe, and a stored recipe as the form."""

from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from werkzeug.datastructures import MultiDict

from grader.bank import POLE_STYLES, SPECIFICATIONS, Family, Recipe, load_recipe
from grader.bank.steps.needs import gains_of
from grader.course.sets.building import grading_of
from grader.exercises import KINDS, ProblemError
from grader.exercises.needs import keys_used
from grader.exercises.steps.step import Entry
from grader.language import Message, UserError
from grader.web.sets.form import steps
from grader.web.sets.form.fields import Fields, Values, as_text, filled_in, put_title
from grader.web.sets.form.figures import CONTROLLER, MATRICES, OBSERVER, letters_in, read_figure
from grader.web.sets.form.offer import FIXED, Offer
from grader.web.sets.form.plant import TEXT, OwnPlant, letters_shown, put_plant

_GAINS = ("letters.observer", "letters.controller")
_CONVENTIONS = ("observer", "disturbance", "integral", *_GAINS)
_OF_FIXED = ("T", "settling_time", "damping", "speed")  # keys that no recipe has
_PLAIN = ("order", "outputs", "numbers", "transform", "show", "form", "period", *_OF_FIXED)
_REDUCED_STEPS = ("partition", "observer-output")


def starting_values(stored: Recipe | None, offer: Offer) -> Values:
    values: Values = MultiDict({"kind": "full", "keep": "" if stored else "1"})
    mapping = stored.to_mapping() if stored else {}
    values.setlist("specification", mapping.get("specification", list(SPECIFICATIONS)))
    if not stored:
        return values
    values["kind"] = mapping["kind"]
    for key in (*_PLAIN, *MATRICES, "observer", "disturbance", "integral"):
        values[key] = as_text(mapping.get(key))
    for gain, letter in mapping.get("letters", {}).items():
        values[f"letters.{gain}"] = letter
    for poles in (OBSERVER, CONTROLLER):
        poles.put(values, mapping)
    if "ask" in mapping:
        steps.put_steps(values, mapping)
    plant = mapping.get("plant", mapping)
    values["time"] = _time(mapping, plant)
    values["plant"] = offer.name_of(plant) if "plant" in mapping else ""
    if values["plant"]:
        values["feedthrough"] = as_text(mapping.get("D") is True)
    else:
        put_plant(values, plant)
    put_title(values, mapping.get("title", None if values["plant"] else plant.get("title")))
    return values


def as_posted(form: Values) -> Values:
    """The first release's form, which a program or an open page may still send, means the same."""
    values, source = form.copy(), form.get("source")
    if source == "library":
        values["plant"] = FIXED + form.get("use", "")
    if source == "typed":
        typed = {key[6:]: text for key, text in form.items() if key.startswith("typed-") and text}
        lines = (f"{key} = [{typed[key].strip().strip('[]')}]" for key in "ABC" if key in typed)
        values["plant"], values[TEXT] = "", "\n".join(lines)
        for key in typed.keys() & {"poles", "controller_poles"}:
            values[key], values[f"{key}-list"] = "listed", typed[key]
        for key in typed.keys() & {*_OF_FIXED, "title", "story"}:
            values[key if key in _OF_FIXED else f"{key}-en"] = typed[key]
    if source and form.get("domain") == "discrete":
        values["time"] = "discrete"
    values.poplist("source")
    return values


def _changed(stored: Any, before: Any, after: Any) -> Any:
    """`stored`, with whatever differs between the other two."""
    if before == after:
        return stored
    if not all(isinstance(each, Mapping) for each in (stored, before, after)):
        return after
    keys = [key for key in {**stored, **after} if key in after or key not in before]
    merged = {key: _changed(stored.get(key), before.get(key), after.get(key)) for key in keys}
    # Words that were plain are Markdown in the form, so they are taken whole.
    return after if "markdown" in after else {k: v for k, v in merged.items() if v is not None}


def _time(mapping: Mapping[str, Any], plant: Mapping[str, Any]) -> str:
    if mapping.get("domain") != "discrete":
        return ""
    return "discrete" if plant.get("domain") == "discrete" else "sampled"


class Draft:
    """Reads the form, which settles what it shows. `action` is the button that was pressed."""

    def __init__(self, fields: Fields, offer: Offer, action: str = "") -> None:
        self.fields = fields
        self.offer = offer
        self.own: OwnPlant | None = None
        self.rows: list[steps.Row] = []
        self.ways: dict[str, list[str]] = {}
        self.mapping: dict[str, Any] = {}
        chosen = fields.ask("plant")
        self.family: Family | None = offer.families.get(chosen)
        if action == "adapt" and self.family and offer.can_adapt(self.family):
            self._adapt(self.family)
        elif chosen.startswith(FIXED):
            self.mapping = filled_in({"use": chosen.removeprefix(FIXED)})
            return
        elif chosen and not self.family:
            fields.errors["plant"] = Message("That plant is no longer there. Choose another.")
        if not fields.text("plant"):
            self.own = OwnPlant(fields)
        self.mapping = self._steps(action)
        used = self._used()
        self.mapping |= (
            self._design(used) | self._shape() | self._timing(used) | {"title": fields.title()}
        )
        if self.own:
            self.own.read_letters(self._letters_used(), self._unknown())
        self._of_fixed = self._keys_of_fixed()

    @property
    def kind(self) -> str:
        return str(self.mapping.get("kind", ""))

    def recipe(self, stored: Recipe | None) -> Recipe | None:
        """None if a field is wrong. The grading is kept from the recipe being edited."""
        if self.fields.errors:
            return None
        try:
            grading = grading_of(stored.to_mapping()) if stored else {}
            if stored is None:
                return self._loaded(grading)
            untouched = Draft(Fields(starting_values(stored, self.offer)), self.offer)
            if self._meaning() == untouched._meaning():
                return stored
            edited = self._loaded(grading)
        except UserError as error:
            self.fields.refuse(error)
            return None
        # What the form has no field for stays as it was, or new wording would draw new numbers.
        same_plant = self.fields.text("plant") == untouched.fields.text("plant")
        if self.kind == stored.kind and same_plant and not untouched.fields.errors:
            with suppress(UserError):
                before = untouched._loaded(grading)
                if before.fixed == edited.fixed == stored.fixed:
                    return load_recipe(
                        _changed(*(r.to_mapping() for r in (stored, before, edited)))
                    )
        return edited

    def own_family(self) -> dict[str, Any]:
        assert self.own and self.own.typed
        discrete = self.own.typed.discrete or self.fields.text("time") == "discrete"
        family = self.own.family(discrete, self.mapping.get("period"))
        return filled_in({"title": self.mapping["title"]} | family)

    def _meaning(self) -> Any:
        if "use" in self.mapping or self.fields.errors:
            return self.mapping
        return (
            self.mapping,
            self._of_fixed,
            self.own_family() if self.own else self.fields.text("plant"),
        )

    def _loaded(self, grading: Mapping[str, Any]) -> Recipe:
        keys = {key: value for key, value in self.mapping.items() if value not in (None, "", [])}
        keys |= grading
        if self.family:
            return load_recipe(keys | {"plant": self.family.source})
        if self.own and self._may_be_fixed():
            plain = {
                key: value for key, value in keys.items() if key not in ("numbers", "specification")
            }
            # Whatever a problem's own file lacks, a recipe can draw.
            with suppress(*() if self._of_fixed else (ProblemError,)):
                recipe = load_recipe(plain | self._of_fixed | self.own.keys())
                if recipe.fixed:
                    return recipe
        if self.own:
            return load_recipe(keys | {"plant": self.own_family()})
        return load_recipe(keys, self.offer.folders)

    def _may_be_fixed(self) -> bool:
        assert self.own
        lettered = self.own.parameters.keys() - {self._unknown()}
        return self.own.is_plain and not lettered and self.fields.text("time") != "sampled"

    def _adapt(self, family: Family) -> None:
        values = self.fields.values
        put_plant(values, family.source)
        if not self.fields.title():
            put_title(values, dict(family.title.texts))
        values["period"] = values.get("period") or as_text(family.source.get("period"))
        values["outputs"] = values.get("outputs") or str(family.usual_outputs)
        values["time"] = "discrete" if family.domains == ("discrete",) else values.get("time", "")
        self.family = None

    def _steps(self, action: str) -> dict[str, Any]:
        """A ready kind stays one until its steps are changed."""
        fields, values, kind = self.fields, self.fields.values, self.fields.ask("kind")
        if kind in KINDS and kind != values.get("kind-shown"):
            steps.put_steps(values, {"ask": steps.steps_of_kind(kind)})
            for key in _CONVENTIONS:
                values[key] = ""
            values["observer"] = KINDS[kind].observer
        self.rows = steps.arranged(values, action)
        ask = steps.read_ask(fields, self.rows)
        if any(row.step in _REDUCED_STEPS for row in self.rows):
            values["observer"] = "reduced"
        used = self._used_by_steps()
        chosen = {
            key: fields.ask(key, key, key.split(".")[0]) for key in _CONVENTIONS if key in used
        }
        usual = KINDS[kind].observer if kind in KINDS else "full"
        own = filled_in(chosen | {"observer": chosen.get("observer", usual) != usual or None})
        if kind in KINDS and ask == steps.steps_of_kind(kind) and not own:
            return {"kind": kind}
        values["kind"] = "steps"
        letters = filled_in({key.split(".")[1]: chosen.get(key) for key in _GAINS})
        return filled_in(
            {
                "kind": "steps",
                "ask": ask,
                "observer": None if chosen.get("observer") == "full" else chosen.get("observer"),
                **{key: True for key in ("disturbance", "integral") if chosen.get(key)},
                "letters": letters,
            }
        )

    def _used_by_steps(self) -> frozenset[str]:
        text = self.fields.text
        scaled = text(OBSERVER.key) == "specified" and bool(text(f"{OBSERVER.spec}.factor"))
        return keys_used(
            tuple(row.step for row in self.rows), text("observer") == "reduced", scaled
        )

    def _used(self) -> frozenset[str]:
        if self.kind not in KINDS:
            return self._used_by_steps()
        own = KINDS[self.kind].own_keys
        return frozenset({*own, *(each.spec for each in (OBSERVER, CONTROLLER) if each.key in own)})

    def _design(self, used: frozenset[str]) -> dict[str, Any]:
        fields, found = self.fields, dict[str, Any]()
        gains = gains_of([Entry(row.step, row.id) for row in self.rows], {})
        for poles, gain in zip((OBSERVER, CONTROLLER), gains, strict=True):
            if poles.spec in used:
                ways = [*POLE_STYLES, "listed", *["specified"] * (self.kind == "steps")]
                if self.kind == "design":
                    ways = ["drawn", "listed"]
                self.ways[poles.key] = ["specified"] if gain.specified else ways
                if (
                    poles is CONTROLLER
                    and fields.text(OBSERVER.key) in POLE_STYLES
                    and ways[0] != "drawn"
                ):
                    fields.values.setdefault(poles.key, fields.text(OBSERVER.key))
                found |= poles.read(fields, self.ways[poles.key])
        for key in (key for key in MATRICES if key in used):
            with fields.reading(key):
                found[key] = read_figure(fields.text(key)) if fields.ask(key) else None
        return found

    def _shape(self) -> dict[str, Any]:
        """The plant's size and how it is shown, where there is a choice."""
        fields, family, found = self.fields, self.family, dict[str, Any]()
        typed = self.own.typed if self.own else None
        if family and len(family.orders) > 1:
            found["order"] = fields.ask("order")
        if self.most_outputs > 1:
            found["outputs"] = fields.ask("outputs") or None
        if family and family.can_transform:
            if fields.text("observer") == "reduced" and "observer" in fields.shown:
                found["transform"] = bool(fields.ask("transform")) or None
            if self.kind == "steps":
                found["D"] = bool(fields.ask("feedthrough", "D")) or None
        if self.kind == "design":
            fields.ask("specification")
            found["specification"] = fields.values.getlist("specification")
        if self.kind == "steps":
            found["show"] = fields.ask("show")
            if found["show"] == "G" or (typed and typed.G):
                found["form"] = fields.ask("form")
        return found | {"numbers": fields.ask("numbers")}

    def _timing(self, used: frozenset[str]) -> dict[str, Any]:
        fields, family, found = self.fields, self.family, dict[str, Any]()
        typed = self.own.typed if self.own else None
        discrete = bool(typed and typed.discrete) or bool(
            family and family.domains[0] == "discrete"
        )
        if not discrete and "period" not in used:
            discrete = bool(fields.ask("time", "domain"))
        if discrete or "period" in used or fields.text("observer") == "current":
            found["period"] = fields.ask("period") or (typed and typed.period)
        return found | {
            "domain": "discrete" if discrete else None,
        }

    @property
    def most_outputs(self) -> int:
        if self.family:
            order = self.fields.values.get("order", type=int) or 3
            return self.family.most_outputs(
                order if order in self.family.orders else self.family.orders[0]
            )
        return self.own.outputs if self.own else 1

    def _keys_of_fixed(self) -> dict[str, Any]:
        if not (self.own and self.own.typed and self._may_be_fixed()):
            return {}
        keys = set(KINDS[self.kind].own_keys if self.kind in KINDS else ())
        keys |= {"T"} if self.mapping.get("observer") == "reduced" else set()
        if self.fields.text(OBSERVER.key) in POLE_STYLES:
            keys.discard("T")
        return filled_in({key: self.fields.ask(key) for key in _OF_FIXED if key in keys})

    def _letters_used(self) -> list[str]:
        entries = [each for each in self.mapping.get("ask", []) if isinstance(each, Mapping)]
        figures = [self.mapping.get(key) for key in (*MATRICES, OBSERVER.spec, CONTROLLER.spec)]
        figures += [
            each
            for key in ("poles", "controller_poles")
            if isinstance(each := self.mapping.get(key), list)
        ]
        figures += [entry.get(key) for entry in entries for key in ("x0", "time", "frequency")]
        return [
            *letters_in(figures),
            *letters_shown(entry.get(key) for entry in entries for key in ("text", "answer")),
        ]

    def _unknown(self) -> str:
        """The letter whose values a step asks for: the one named, or one that has no value."""
        for row in (row for row in self.rows if "parameter" in row.options):
            field, letters = (
                f"{row.id}.parameter",
                self.own.typed.letters if self.own and self.own.typed else {},
            )
            free = (
                name
                for name, value in letters.items()
                if not (value or self.fields.text(f"letter-{name}"))
            )
            name = self.fields.text(field) or next(free, "k")
            self.mapping["parameter"] = name
            return name
        return ""
