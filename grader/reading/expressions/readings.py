"""Every fair reading of a text's last side, which the sides before it must agree with."""

import re
from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping
from fractions import Fraction
from typing import Generic

from grader.language import Message
from grader.reading.errors import NotationError, SymbolError, quotable
from grader.reading.expressions.expansion import Expansion
from grader.reading.expressions.letters import Letters, read_as
from grader.reading.expressions.sides import Side, sides
from grader.reading.expressions.values import Read, T, Unknowns
from grader.reading.parsing import thousands
from grader.reading.parsing.functions import CONTAINERS
from grader.reading.pastes.transcript import left_out, several_results
from grader.reading.text import Text

Coefficients = Mapping[tuple[object, ...], Fraction]

# Not the 1,5 of "l1,5", whose digit belongs to a name.
_COMMAS = r"(?<![0-9.])(?<![^\W\dij])[0-9.]++(?:,[0-9][0-9.]*+)++"
_NUMERAL = r"[0-9](?:[.,']?[0-9])*+"
_SEPARATED = Message("Each comma was read as separating two entries.")
# Two printings of one result, such as a factored and an expanded one, agree at least this well.
_AGREEMENT = Fraction(1, 100)


class Reader(ABC, Generic[T]):
    """Reads one text."""

    def __init__(self, variable: str, unknowns: Unknowns | None) -> None:
        self.letters = Letters(variable, unknowns)
        self.expansion = Expansion(self.letters.places, self.letters.count)

    @abstractmethod
    def value(self, text: Text, notes: list[Message]) -> T:
        """Of one side, whose commas all separate."""

    @abstractmethod
    def coefficients(self, value: T) -> Coefficients:
        """Each under a key that finds its counterpart in another value."""

    def chosen(self, found: list[Side], notes: list[Message]) -> list[Side]:
        return found

    def read(self, typed: str) -> Read[T]:
        notes: list[Message] = []
        try:
            *earlier, last = self.chosen(sides(typed, self.letters, notes), notes)
            readings = self._readings(last.text)
            for side in earlier:
                self._check_leads_to(side.text, last.text, readings, notes)
        except NotationError as error:
            raise error.placed_in(typed) from None
        first, *others = (Read(x.value, _distinct([*notes, *x.notes])) for x in readings)
        return first._replace(alternatives=tuple(others))

    def _check_leads_to(
        self, side: Text, last: Text, readings: list[Read[T]], notes: list[Message]
    ) -> None:
        """An earlier side is a formula that gave the result, or the same result."""
        try:
            earlier = self._readings(side)
        except NotationError as error:
            working = isinstance(error, SymbolError) or re.search(r"[\[|]", side.chars)
            if not working and not self.letters.are_in(last):  # G = 1/s(s + 2), K = 5
                raise
            if re.search(r"(?<![\w^])[0-9]", side.chars):
                notes.append(left_out(side))
            return
        ours, theirs = ([self.coefficients(x.value) for x in each] for each in (earlier, readings))
        if not any(_agree(x, y) for x in ours for y in theirs):
            raise several_results(last.origin(0))

    def _readings(self, text: Text) -> list[Read[T]]:
        readings: list[Read[T]] = []
        refusals = []
        for meaning, notes in _meanings(text):
            try:
                value = self.value(meaning, notes)
            except NotationError as refusal:
                refusals.append(refusal)
                continue
            if all(value != other.value for other in readings):
                readings.append(Read(value, tuple(notes)))
        if not readings:
            raise refusals[0]
        if len(readings) == 1:
            return [Read(readings[0].value, tuple(x for x in readings[0].notes if x != _SEPARATED))]
        return readings


def _meanings(text: Text) -> Iterator[tuple[Text, list[Message]]]:
    """The text under each meaning of the marks between its digits, the likeliest first."""
    if not re.search(r"[0-9][.,'][0-9]", text.chars) or re.search(
        rf"\b(?:{CONTAINERS}|tf|zpk|filt)\(", text.chars
    ):
        yield text, []
        return
    groupings = ["", *(thousands.usable(x, [text]) for x in thousands.groupings(text.chars))]
    if "," in groupings and re.search(r"\.[0-9]", text.chars) and ",." not in groupings:
        groupings.insert(0, ",")  # beside 0.5, a comma is hardly decimal
    for grouping in dict.fromkeys(groupings):
        whole = thousands.ungrouped(text, grouping, [])
        chains = re.findall(_COMMAS, whole.chars)
        meanings = []
        if all(re.fullmatch(r"[0-9]+,[0-9]+", chain) for chain in chains):
            pointed = whole.sub(_COMMAS, lambda found: found[0].replace(",", "."))
            meanings.append((pointed, _changes(text, pointed)))
        if chains:
            spaced = whole.sub(_COMMAS, lambda found: found[0].replace(",", ", "))
            tight = re.fullmatch(r"[^\s;]*", text.chars) and re.match(r"\[|1,", text.chars)
            meanings.insert(0 if tight else 1, (spaced, [*_changes(text, whole), _SEPARATED]))
        yield from meanings


def _changes(typed: Text, meant: Text) -> list[Message]:
    """A note on the first number that has a new decimal point, and the first that lost a mark."""
    notes: dict[bool, Message] = {}
    numerals = (re.findall(_NUMERAL, text.chars) for text in (typed, meant))
    for old, new in zip(*numerals, strict=False):
        if old != new:
            notes.setdefault(len(old) == len(new), read_as(old, quotable(new)))
    return list(notes.values())


def _agree(first: Coefficients, second: Coefficients) -> bool:
    zero = Fraction(0)
    pairs = ((first.get(key, zero), second.get(key, zero)) for key in {*first, *second})
    return all(abs(x - y) <= _AGREEMENT * abs(x) + _AGREEMENT**2 for x, y in pairs)


def _distinct(notes: list[Message]) -> tuple[Message, ...]:
    return tuple(note for index, note in enumerate(notes) if note not in notes[:index])
