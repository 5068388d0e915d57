"""What the chosen steps build on: poles or their specification, weights and noise."""

import re
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from grader.bank import POLE_STYLES
from grader.language import Message
from grader.reading import NotationError
from grader.reading.formulas import names_in
from grader.reading.plants import read_choices, read_formula
from grader.web.sets.form.fields import Fields, Values, as_text, filled_in

SPECIFIED = ("settling_time", "overshoot", "damping", "natural_frequency", "factor", "others")
MATRICES = ("Q", "R", "process_noise", "measurement_noise", "noise_input")

_NO_LETTERS = ("i", "j", "sqrt", "pi")


class Poles(NamedTuple):
    key: str
    spec: str

    def put(self, values: Values, mapping: Mapping[str, Any]) -> None:
        given = mapping.get(self.key)
        if isinstance(mapping.get(self.spec), Mapping):
            values[self.key] = "specified"
            for name, figure in mapping[self.spec].items():
                values[f"{self.spec}.{name}"] = as_text(figure)
        elif isinstance(given, str) and given in POLE_STYLES:
            values[self.key] = given
        elif given is not None:
            values[self.key], values[f"{self.key}-list"] = "listed", as_text(given)

    def read(self, fields: Fields, ways: list[str]) -> dict[str, Any]:
        """`ways` are those that the steps allow, the usual one first."""
        if fields.ask(self.key) not in ways:
            fields.values[self.key] = ways[0]
        way, found = fields.text(self.key), {}
        if way == "listed":
            field = f"{self.key}-list"
            if not (text := fields.ask(field, self.key)):
                fields.require(field, Message("Give the poles, such as -2 ± 3j, -5."))
            with fields.reading(field):
                return {self.key: _listed(text)}
        if way != "specified":
            return {self.key: way} if way in POLE_STYLES else {}
        fields.places[self.spec] = self.key
        for name in SPECIFIED:
            field = f"{self.spec}.{name}"
            if text := fields.ask(field, f"{self.key}/{name}", name):
                with fields.reading(field):
                    found[name] = _listed(text) if name == "others" else read_figure(text)
        # With no figure, all of them are drawn.
        return {self.spec: filled_in(found)}


OBSERVER = Poles("poles", "observer_spec")
CONTROLLER = Poles("controller_poles", "controller_spec")


def read_figure(text: str) -> Any:
    """A number, a range or a formula; or a list or a matrix of them."""
    if ";" in text and text.startswith("["):
        rows = text.strip("[] ").split(";")
        return [_as_list(read_figure(row.strip())) for row in rows]
    try:
        return read_choices(text)
    except NotationError:
        if "," not in text:
            raise
    return [read_choices(each) for each in text.strip("[] ").split(",")]


def _as_list(value: Any) -> list[Any]:
    return value if isinstance(value, list) else [value]


def _listed(text: str) -> Any:
    """As typed, for the reader of poles, unless they depend on letters or ranges."""
    if not any(letters_in(re.sub(r"(?<=[0-9.])(?=[A-DF-Za-df-z])|j(?=[0-9])", " ", text))):
        return text
    parts = re.split(r"[,;]\s*", text.strip("[] "))
    return [read_choices(each) if " to " in each else _pole(each) for each in parts]


def _pole(text: str) -> str:
    if not re.search(r"[ij]\b|\bj[0-9]|±", text):
        return read_formula(text)
    if any(letters_in(text)):
        raise NotationError(
            Message(
                "Only real poles may hold letters. For a pair that does, give a specification: "
                "its damping and natural frequency may."
            )
        )
    return text


def letters_in(value: Any) -> Iterator[str]:
    if isinstance(value, Mapping | list):
        for each in value.values() if isinstance(value, Mapping) else value:
            yield from letters_in(each)
    elif isinstance(value, str):
        yield from (
            name
            for name in names_in(value)
            if not re.fullmatch(r"j[0-9]+", name) and name not in _NO_LETTERS
        )
