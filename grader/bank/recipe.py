"""One problem of a set: the same for everyone, or a rule for drawing one per student."""

import json
from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, ClassVar

from grader.bank.family import Family
from grader.bank.library import Folders, find_family, find_fixed, load_family
from grader.bank.options import (
    DOMAINS,
    MANY_OUTPUT_KINDS,
    NUMBER_STYLES,
    POLE_STYLES,
    REDUCED_KINDS,
    SPECIFICATIONS,
    Options,
)
from grader.bank.table import choice, listed, located, positive, table, whole_number, words
from grader.exercises import KINDS, Problem, ProblemError, load_problem
from grader.language import Message, join
from grader.typesetting.writing import number_text

DEFAULT_PLANT = "dense"
DEFAULT_ORDER = 3

_GRADING = ("tolerance", "digits", "credit")
_OPTIONS = (
    "order",
    "outputs",
    "poles",
    "domain",
    "numbers",
    "transform",
    "specification",
    "period",
)
_DESIGN_PERIOD = Fraction(1, 10)
_SMALLEST_PROBLEM = {"kind": "full", "A": [[0, 1], [0, 0]], "C": [[1, 0]], "poles": [-1, -2]}


@dataclass(frozen=True, slots=True)
class FixedRecipe:
    fixed: ClassVar[bool] = True
    problem: Problem

    @property
    def kind(self) -> str:
        return self.problem.kind

    def to_mapping(self) -> dict[str, Any]:
        return self.problem.to_mapping()

    def summary(self) -> Message:
        return Message("The same problem for everyone, of order {order}", order=len(self.problem.A))


@dataclass(frozen=True)
class DrawnRecipe:
    """Two recipes are equal when they have the same keys and values."""

    fixed: ClassVar[bool] = False
    identity: str
    text: str = field(compare=False)  # the mapping, as JSON
    family: Family = field(compare=False)
    options: Options = field(compare=False)
    shared: Mapping[str, Any] = field(compare=False)  # keys that every draw gets as they are

    @property
    def kind(self) -> str:
        return self.options.kind

    def to_mapping(self) -> dict[str, Any]:
        """With every default spelt out and the family inlined, so that it outlives both."""
        mapping: dict[str, Any] = json.loads(self.text)
        return mapping

    def summary(self) -> Message:
        options = self.options
        parts = [Message("{plant}, order {order}", plant=self.family.title, order=options.order)]
        if options.outputs > 1:
            parts.append(Message("{count} outputs", count=options.outputs))
        if options.kind not in ("observability", "design"):
            parts.append(POLE_STYLES[options.poles])
        return join([*parts, DOMAINS[options.domain], NUMBER_STYLES[options.numbers]], ", ")


Recipe = FixedRecipe | DrawnRecipe


def load_recipe(mapping: Mapping[str, Any], folders: Folders = ()) -> Recipe:
    """A table with matrices, or with `use`, is a fixed problem. Any other is drawn."""
    if "use" in mapping:
        table(mapping, ("use", "title", *_GRADING))
        with located("use"):
            stored = find_fixed(str(mapping["use"]), folders).to_mapping()
        return FixedRecipe(load_problem(stored | {k: v for k, v in mapping.items() if k != "use"}))
    if "plant" not in mapping and not mapping.keys().isdisjoint("ABC"):
        return FixedRecipe(load_problem(mapping))

    table(mapping, ("kind", "plant", *_OPTIONS, "title", *_GRADING), required=("kind",))
    with located("plant"):
        plant = mapping.get("plant", DEFAULT_PLANT)
        named = not isinstance(plant, Mapping)
        family = find_family(str(plant), folders) if named else load_family(plant)
    options = _read_options(mapping, family)
    shared = {key: mapping[key] for key in _GRADING if key in mapping}
    if shared:  # refused now, by the reader that will meet them in every draw
        load_problem(_SMALLEST_PROBLEM | shared)
    if "title" in mapping:
        with located("title"):
            shared["title"] = dict(words(mapping["title"]).texts)
    whole = _written(options) | shared | {"plant": family.source}
    identity, text = (json.dumps(whole, default=str, sort_keys=sort) for sort in (True, False))
    return DrawnRecipe(identity, text, family, options, shared)


def _read_options(mapping: Mapping[str, Any], family: Family) -> Options:
    with located("kind"):
        kind = choice(mapping["kind"], KINDS)
        if kind not in family.kinds:
            raise ProblemError(
                Message(
                    "The plant “{plant}” makes no “{kind}” problems. Choose another plant, or one "
                    "of {kinds}.",
                    plant=family.name,
                    kind=kind,
                    kinds=", ".join(family.kinds),
                )
            )
    with located("order"):
        usual = DEFAULT_ORDER if DEFAULT_ORDER in family.orders else family.orders[0]
        order = whole_number(mapping.get("order", usual), family.orders)
    with located("outputs"):
        fewest = 2 if kind in MANY_OUTPUT_KINDS else 1
        most = min(family.most_outputs(order), order - (kind in REDUCED_KINDS))
        outputs = whole_number(mapping.get("outputs", fewest), range(fewest, most + 1))
    with located("domain"):
        domain = choice(mapping.get("domain", family.domains[0]), family.domains)
    with located("numbers"):
        numbers = choice(
            mapping.get("numbers", family.default_numbers(order, domain)), NUMBER_STYLES
        )
    with located("poles"):
        lone = kind in REDUCED_KINDS and order - outputs == 1
        poles = _pole_style(mapping.get("poles", "distinct"), lone)
    with located("transform"):
        transform = _transform(mapping.get("transform", False), kind, family)
    with located("specification"):
        specification = _specification(mapping.get("specification"), kind)
    with located("period"):
        period = _period(mapping.get("period"), kind, domain, family)
    return Options(kind, order, outputs, poles, domain, numbers, transform, specification, period)


def _pole_style(value: Any, lone: bool) -> str:
    if isinstance(value, list):
        raise ProblemError(
            Message(
                "A recipe takes a style of poles: {styles}. To give the poles themselves, write a "
                "fixed problem, with A and C.",
                styles=", ".join(POLE_STYLES),
            )
        )
    style = choice(value, POLE_STYLES)
    if lone and style != "distinct":
        raise ProblemError(
            Message(
                "This observer has a single pole, which cannot be repeated or complex. Choose "
                "distinct poles, or a higher order."
            )
        )
    return style


def _transform(value: Any, kind: str, family: Family) -> bool:
    if not isinstance(value, bool):
        raise ProblemError(Message("Write true or false, without quotes."))
    if value and not (kind in REDUCED_KINDS and family.can_transform):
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


def _period(value: Any, kind: str, domain: str, family: Family) -> Fraction | None:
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
    return period or (_DESIGN_PERIOD if kind == "design" else None)


def _written(options: Options) -> dict[str, Any]:
    optional = {
        "transform": options.transform,
        "specification": list(options.specification),
        "period": options.period and number_text(options.period),
    }
    return {key: getattr(options, key) for key in ("kind", *_OPTIONS) if key not in optional} | {
        key: value for key, value in optional.items() if value
    }
