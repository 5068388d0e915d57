"""Reads a recipe's table."""

import json
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from typing import Any

from grader.bank.candidates import level_of, propose, require_solvable
from grader.bank.dice import Dice
from grader.bank.library import Folders, find_family, find_fixed, load_family
from grader.bank.options import (
    MANY_OUTPUT_KINDS,
    NUMBER_STYLES,
    POLE_STYLES,
    REDUCED_KINDS,
    SPECIFICATIONS,
    Options,
)
from grader.bank.plants.family import Family
from grader.bank.plants.physical import PLANT_KEYS
from grader.bank.plants.placeholders import has_range
from grader.bank.quality import Rejected
from grader.bank.recipe import POLE_KEYS, DrawnRecipe, FixedRecipe, Recipe
from grader.bank.steps import reading
from grader.bank.steps.needs import Needs
from grader.bank.table import choice, flag, listed, located, positive, table, whole_number, words
from grader.exercises import KINDS, ProblemError, load_problem
from grader.language import Message
from grader.typesetting.writing import number_text

DEFAULT_PLANT = "dense"
DEFAULT_ORDER = 3
RECIPE_KINDS = (*KINDS, "steps")

_GRADING = ("tolerance", "digits", "credit", "guess_penalty")
_OPTIONS = (
    *("order", "outputs", "poles", "domain", "numbers"),
    *("transform", "specification", "period", "controller_poles", "even_ranks"),
)
_DESIGN_PERIOD = Fraction(1, 10)
_FEWEST_BY_HAND = 1 / 25  # of the draws; below it, a class would run out of short answers
_TURNS = 12  # equal draws that show that nothing is drawn
_SMALLEST_PROBLEM = {"kind": "full", "A": [[0, 1], [0, 0]], "C": [[1, 0]], "poles": [-1, -2]}


def load_recipe(mapping: Mapping[str, Any], folders: Folders = ()) -> Recipe:
    """A table with `use`, or with a plant of its own and nothing to draw, is a fixed problem."""
    if "use" in mapping:
        table(mapping, ("use", "title", *_GRADING))
        with located("use"):
            stored = find_fixed(str(mapping["use"]), folders).to_mapping()
        return FixedRecipe(load_problem(stored | {k: v for k, v in mapping.items() if k != "use"}))
    if "plant" in mapping or mapping.keys().isdisjoint("ABCG"):
        with located("plant"):
            plant = mapping.get("plant", DEFAULT_PLANT)
            named = not isinstance(plant, Mapping)
            family = find_family(str(plant), folders) if named else load_family(plant)
        return _drawn(mapping, family, own_plant=False)
    styles = any(_is_style(mapping.get(key)) for key in POLE_KEYS)
    if not ("parameters" in mapping or styles or has_range(mapping)):
        return FixedRecipe(load_problem(mapping))
    rest = {key: value for key, value in mapping.items() if key not in PLANT_KEYS}
    return _drawn(rest, load_family(_own_plant(mapping)), own_plant=True)


def _own_plant(mapping: Mapping[str, Any]) -> dict[str, Any]:
    """The family that is written among a problem's own keys. As there, `domain` is A's own."""
    plant = {key: mapping[key] for key in (*PLANT_KEYS, "title") if key in mapping}
    plant["domain"] = mapping.get("domain", "continuous")
    letter = reading.parameter_of(mapping) if "ask" in mapping else None
    if letter and isinstance(parameters := plant.get("parameters", {}), Mapping):
        plant["parameters"] = {letter: 1, **parameters}
    return plant


def _drawn(mapping: Mapping[str, Any], family: Family, own_plant: bool) -> DrawnRecipe:
    with located("kind"):
        kind = _kind(mapping["kind"], family) if "kind" in mapping else ""
    own_keys = reading.KEYS if kind == "steps" else ()
    table(mapping, ("kind", "plant", *_OPTIONS, *own_keys, "title", *_GRADING), required=("kind",))
    shared = {key: mapping[key] for key in _GRADING if key in mapping}
    if shared:  # refused now, by the reader that will meet them in every draw
        load_problem(_SMALLEST_PROBLEM | shared)
    if "title" in mapping:
        with located("title"):
            shared["title"] = dict(words(mapping["title"]).texts)
    fixed_poles = {key: mapping[key] for key in POLE_KEYS if _is_listed(mapping.get(key))}
    needs, given = reading.read_steps(mapping, family, fixed_poles) if own_keys else (None, {})
    options = _read_options(mapping, kind, family, needs)
    shared = json.loads(json.dumps(shared | fixed_poles | given, default=_plain))
    whole = _written(options) | shared | {"plant": family.source}
    identity, text = (json.dumps(whole, default=str, sort_keys=sort) for sort in (True, False))
    recipe = DrawnRecipe(identity, text, family, options, shared)
    if needs or fixed_poles or own_plant:
        require_solvable(recipe)
        chosen = "numbers" in mapping or "numbers" in family.source
        if options.by_hand and not chosen and not _suits_hand(recipe):
            return _drawn({**mapping, "numbers": "computer"}, family, own_plant)
    return _settled(recipe) if family.is_fixed and (needs or fixed_poles) else recipe


def _settled(recipe: DrawnRecipe) -> DrawnRecipe:
    """Letters that all have one value, with the poles given, make one problem for everyone."""
    with suppress(Rejected, ProblemError):
        first, *others = (propose(recipe, Dice("", str(turn))) for turn in range(_TURNS))
        if all(other == first for other in others):
            return replace(recipe, only=first)
    return recipe


def _plain(value: Any) -> Any:
    """What a program may pass and JSON does not hold."""
    if isinstance(value, Fraction | complex):
        return number_text(value)
    return value.tolist() if hasattr(value, "tolist") else str(value)


def _suits_hand(recipe: DrawnRecipe) -> bool:
    needs = recipe.options.needs
    if not (recipe.family.is_fixed or (needs and not needs.is_rational)):
        with suppress(ProblemError):
            return level_of(recipe).good_share >= _FEWEST_BY_HAND
    return False


def _is_style(value: Any) -> bool:
    return isinstance(value, str) and value.strip().lower() in POLE_STYLES


def _is_listed(value: Any) -> bool:
    """A single word is taken for a style, so that a misspelt one is refused as such."""
    return value is not None and not (isinstance(value, str) and value.strip().isalpha())


def _kind(value: Any, family: Family) -> str:
    kind = choice(value, RECIPE_KINDS)
    if kind not in (*family.kinds, "steps"):
        raise ProblemError(
            Message(
                "The plant “{plant}” makes no “{kind}” problems. Choose another plant, or one "
                "of {kinds}.",
                plant=family.name,
                kind=kind,
                kinds=", ".join([*family.kinds, "steps"]),
            )
        )
    return kind


def _read_options(
    mapping: Mapping[str, Any], kind: str, family: Family, needs: Needs | None
) -> Options:
    reduced = needs.observer == "reduced" if needs else kind in REDUCED_KINDS
    added = bool(needs and needs.disturbance)
    with located("order"):
        usual = DEFAULT_ORDER if DEFAULT_ORDER in family.orders else family.orders[0]
        order = whole_number(mapping.get("order", usual), family.orders)
    with located("outputs"):
        fewest = 2 if kind in MANY_OUTPUT_KINDS else 1
        most = max(fewest, min(family.most_outputs(order), order - reduced))
        most = 1 if needs and needs.show == "G" else most
        usual = min(max(fewest, family.usual_outputs), most)
        outputs = whole_number(mapping.get("outputs", usual), range(fewest, most + 1))
    with located("domain"):
        domain = _domain(mapping.get("domain"), family, needs)
    with located("numbers"):
        numbers = choice(
            mapping.get("numbers", family.default_numbers(order, domain)), NUMBER_STYLES
        )
    with located("poles"):
        lone = reduced and order + added - outputs == 1
        poles = _pole_style(mapping.get("poles"), kind, lone) or "distinct"
    with located("controller_poles"):
        if "controller_poles" in mapping and kind not in ("compensator", "design", "steps"):
            raise ProblemError(Message("This kind of problem has no controller. Remove it."))
        controller = _pole_style(mapping.get("controller_poles"), "compensator", lone=False)
    with located("transform"):
        transform = _transform(flag(mapping.get("transform", False)), reduced, family)
    with located("specification"):
        specification = _specification(mapping.get("specification"), kind)
    with located("period"):
        period = _period(mapping.get("period"), kind, domain, family, needs)
    with located("even_ranks"):
        even_ranks = flag(mapping.get("even_ranks", False))
        if even_ranks and kind not in ("observability", "steps"):
            raise ProblemError(Message("This kind of problem asks for no rank. Remove it."))
    return Options(
        *(kind, order, outputs, poles, domain, numbers),
        *(transform, specification, period, controller, even_ranks or bool(needs), needs),
    )


def _domain(value: Any, family: Family, needs: Needs | None) -> str:
    domain = choice(family.domains[0] if value is None else value, family.domains)
    if needs and needs.asks("sampled-model"):
        return family.domains[0]  # it is the student who samples it
    return "discrete" if needs and needs.observer == "current" and value is None else domain


def _pole_style(value: Any, kind: str, lone: bool) -> str:
    """Empty where the poles are listed, or left to the default."""
    if _is_listed(value) and kind in ("observability", "design"):
        raise ProblemError(Message("This kind of problem has no wanted poles. Remove them."))
    if value is None or _is_listed(value):
        return ""
    style = choice(value, POLE_STYLES)
    if lone and style != "distinct":
        raise ProblemError(
            Message(
                "This observer has a single pole, which cannot be repeated or complex. Choose "
                "distinct poles, or a higher order."
            )
        )
    return style


def _transform(value: bool, reduced: bool, family: Family) -> bool:
    if value and not (reduced and family.can_transform):
        raise ProblemError(
            Message("This is for a reduced observer or its realization, on an abstract plant.")
        )
    return value


def _specification(value: Any, kind: str) -> tuple[str, ...]:
    if value is None:
        return tuple(SPECIFICATIONS) if kind == "design" else ()
    if kind != "design":
        raise ProblemError(Message("This is for design problems only. Remove it."))
    chosen = {choice(part, SPECIFICATIONS) for part in listed(value)}
    if chosen == {"damping"}:
        raise ProblemError(
            Message("Damping alone asks for no speed. Add settling_time or controller_poles.")
        )
    return tuple(part for part in SPECIFICATIONS if part in chosen)


def _period(
    value: Any, kind: str, domain: str, family: Family, needs: Needs | None
) -> Fraction | None:
    if needs and needs.asks("sampled-model"):
        return family.period if value is None else positive(value)
    if domain != "discrete":
        if value is not None:
            raise ProblemError(
                Message('A period needs domain = "discrete". Add that or remove it.')
            )
        return None
    period = family.period if value is None else positive(value)
    if period is None and family.needs_period(domain):
        raise ProblemError(
            Message("To sample this plant, give the period in seconds, as in period = 0.1.")
        )
    timed = needs and (needs.L.specified or needs.K.specified or needs.asks("noise-gain"))
    return period or (_DESIGN_PERIOD if kind == "design" or timed else None)


def _written(options: Options) -> dict[str, Any]:
    optional = {
        "transform": options.transform,
        "specification": list(options.specification),
        "period": options.period and number_text(options.period),
        "controller_poles": options.controller_poles,
        "even_ranks": options.even_ranks and not options.needs,
        "show": options.needs and options.needs.show,
    }
    return {key: getattr(options, key) for key in ("kind", *_OPTIONS) if key not in optional} | {
        key: value for key, value in optional.items() if value
    }
