"""The builder's form, to and from a recipe. `stored` is the mapping of the recipe being edited."""

from collections.abc import Mapping
from typing import Any

from werkzeug.datastructures import MultiDict

from grader.bank import (
    DOMAINS,
    NUMBER_STYLES,
    POLE_STYLES,
    SPECIFICATIONS,
    DrawnRecipe,
    Family,
    Recipe,
    families,
    fixed_problems,
    load_recipe,
)
from grader.bank.options import REDUCED_KINDS
from grader.course.sets.building import grading_of
from grader.exercises import KINDS
from grader.language import Message
from grader.limits import MAX_ORDER
from grader.web.shared.context import settings

Form = MultiDict[str, str]
Stored = Mapping[str, Any]

_OWN_KEYS = tuple(dict.fromkeys(key for kind in KINDS.values() for key in kind.own_keys))
_TYPED_KEYS = ("title", "story", "A", "B", "C", *_OWN_KEYS)


def starting_values(recipe: Recipe | None) -> Form:
    form: Form = MultiDict({"source": "drawn", "kind": "full", "plant": "dense"})
    form.setlist("specification", list(SPECIFICATIONS))
    if recipe is None:
        return form
    stored = recipe.to_mapping()
    for key in ("kind", "domain", "period"):
        form[key] = _text(stored.get(key))
    if isinstance(recipe, DrawnRecipe):
        for key in ("order", "outputs", "poles", "numbers", "transform"):
            form[key] = _text(stored.get(key))
        form["plant"] = recipe.family.name
        form.setlist("specification", stored.get("specification", list(SPECIFICATIONS)))
    else:
        form["source"] = "typed"
        for key in _TYPED_KEYS:
            form[f"typed-{key}"] = _text(stored.get(key))
    return form


def read_recipe(form: Form, recipe: Recipe | None) -> Recipe:
    """What the form does not show, such as the grading, is kept from the recipe being edited."""
    stored = recipe.to_mapping() if recipe else {}
    mapping: dict[str, Any] = {"kind": form.get("kind", ""), "domain": form.get("domain")}
    if mapping["domain"] == "discrete":
        mapping["period"] = form.get("period", "").strip()
    if form.get("source") == "library":
        mapping = {"use": form.get("use", "")}
    elif form.get("source") == "typed":
        mapping |= _typed(form, stored if recipe and recipe.fixed else {})
    else:
        mapping |= _drawn(form, recipe)
    given = {key: value for key, value in mapping.items() if value or key in ("kind", "use", "A")}
    return load_recipe(given | grading_of(stored), settings().problem_folders)


def choices(recipe: Recipe | None) -> dict[str, Any]:
    """The lists that the form offers, and the kinds that each special field is for."""
    plants = families(settings().problem_folders)
    library = fixed_problems(settings().problem_folders)
    if isinstance(recipe, DrawnRecipe):
        plants = plants | {recipe.family.name: recipe.family}
    return {
        "kinds": {name: kind.label for name, kind in KINDS.items()},
        "plants": {name: _plant_label(family) for name, family in plants.items()},
        "scope": {
            name: {"kind": list(family.kinds), "order": list(map(str, family.orders))}
            for name, family in plants.items()
        },
        "library": {name: problem.title or name for name, problem in library.items()},
        "orders": [(order, order) for order in range(2, MAX_ORDER + 1)],
        "outputs": [(count, count) for count in range(1, MAX_ORDER + 1)],
        "poles": POLE_STYLES,
        "numbers": NUMBER_STYLES,
        "domains": DOMAINS,
        "specifications": SPECIFICATIONS,
        "kinds_with": {
            key: " ".join(name for name, kind in KINDS.items() if key in kind.own_keys)
            for key in _OWN_KEYS
        },
    }


def _plant_label(family: Family) -> Message:
    least, most = family.orders[0], family.orders[-1]
    if least == most:
        return Message("{plant}, order {order}", plant=family.title, order=least)
    return Message("{plant}, order {least} to {most}", plant=family.title, least=least, most=most)


def _drawn(form: Form, recipe: Recipe | None) -> dict[str, Any]:
    kind = form.get("kind")
    mapping: dict[str, Any] = {key: form.get(key) for key in ("plant", "poles", "numbers")}
    mapping |= {key: form.get(key, type=int) for key in ("order", "outputs")}
    if kind in KINDS and "poles" not in KINDS[kind].own_keys:
        del mapping["poles"]
    if kind in REDUCED_KINDS:
        mapping["transform"] = bool(form.get("transform"))
    if kind == "design":
        mapping["specification"] = form.getlist("specification")
    if isinstance(recipe, DrawnRecipe) and recipe.family.name == mapping["plant"]:
        # The stored copy, because the author's file may have changed or gone since.
        stored = recipe.to_mapping()
        mapping["plant"] = stored["plant"]
        mapping["title"] = stored.get("title") if kind == recipe.kind else None
    return mapping


def _typed(form: Form, stored: Stored) -> dict[str, Any]:
    kind = KINDS.get(form.get("kind", ""))
    unused = set(_OWN_KEYS) - set(kind.own_keys if kind else ())
    mapping = {}
    for key in (key for key in _TYPED_KEYS if key not in unused):
        text = form.get(f"typed-{key}", "").strip()
        # An untouched field keeps what it could not show: a story's second language, say.
        untouched = key in stored and text.split() == _text(stored[key]).split()
        mapping[key] = stored[key] if untouched else text
    if mapping["A"] == stored.get("A"):
        mapping["states"] = stored.get("states")
    return mapping


def _text(value: Any) -> str:
    if isinstance(value, Mapping):
        return str(value.get("en") or next(iter(value.values())))
    if isinstance(value, list) and value and isinstance(value[0], list):
        return f"[{'; '.join(map(_text, value))}]"
    if isinstance(value, list):
        return ", ".join(map(_text, value))
    return "" if value is None else str(value)
