"""One box of an answer: how its text is read, written, shown and compared."""

from abc import ABC, abstractmethod
from collections import defaultdict
from collections.abc import Callable, Collection, Hashable, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from math import sin
from typing import Any, ClassVar, NamedTuple

from grader.control.rule.pairing import EDGE
from grader.exercises.result import labelled
from grader.language import Math, Message
from grader.reading import NotationError
from grader.reading.parsing.thousands import groupings
from grader.typesetting.document import Document, Equations, Paragraph

Entries = Mapping[Any, Fraction]  # a value's numbers, each by its place
Slack = Callable[[Any], float]  # of the number in a place
Copied = Collection[tuple[Fraction, ...]]  # the `signature` of each list or matrix in the statement

KEY_DIGITS = 10  # of a key whose exact numbers nobody would type

_MOST_NUDGES = 24
_SHAKE = 50  # times the slack
_LONGEST_ROUNDED = 10**15  # a number with longer terms lost nothing to rounding
_LEAST_DRIFT_LIMIT = 0.01


class Margin(NamedTuple):
    tolerance: float
    digits: int
    discrete: bool


@dataclass(frozen=True)
class Field(ABC):
    """`read` gives what was typed, and `value` gives that as the mathematics holds it."""

    type: ClassVar[str]
    name: str
    symbol: Math
    label: Message
    shape: tuple[int, int] = (1, 1)
    aliases: str = ""  # a pattern of the other names that students give it

    @abstractmethod
    def read(self, text: str, grouping: str = "") -> Any:
        """Raises NotationError. It depends on the text alone, never on the key."""

    @abstractmethod
    def text(self, value: Any, digits: int | None = None) -> str:
        """As it would be typed: exact, or to so many significant digits."""

    @abstractmethod
    def written(self, value: Any, digits: int) -> Math | Message:
        """A formula that stands alone, or a sentence's worth of words."""

    @abstractmethod
    def entries(self, value: Any) -> Entries: ...

    def rebuilt(self, value: Any, entries: Entries) -> Any:
        """The value with other numbers in its places; None if it is not one that gets rounded."""
        return None

    def value(self, typed: Any) -> Any:
        return typed

    def notes(self, typed: Any) -> Sequence[Message]:
        """The liberties taken in reading."""
        return ()

    def other_readings(self, text: str, typed: Any) -> Iterator[Any]:
        for grouping in groupings(text):
            with suppress(NotationError):
                yield self.read(text, grouping)

    def shown(self, value: Any, digits: int = KEY_DIGITS) -> Document:
        written = self.written(value, digits)
        if isinstance(written, Math):
            return (Equations((written,)),)
        return (Paragraph(labelled(self.label, written)),)

    def identity(self, value: Any) -> Hashable:
        return frozenset(self.entries(value).items())

    def typed_identity(self, typed: Any) -> Hashable:
        return self.identity(self.value(typed))

    def slack(self, typed: Any, margin: Margin) -> Slack:
        return slack_of(self.entries(self.value(typed)), margin)

    def misses(self, typed: Any, expected: Any, margin: Margin, moved: Iterable[Any] = ()) -> Any:
        """The places that are wrong. `moved` are what is expected from nudged earlier answers."""
        given, right = self.entries(self.value(typed)), self.entries(expected)
        if given == right:
            return []
        drift = drift_of(right, map(self.entries, moved))
        return places_missed(given, right, margin.tolerance, self.slack(typed, margin), drift)

    def departure(self, misses: Any, expected: Any) -> Message | None:
        """Where an answer departs, without giving the value away."""
        return None

    def usual_mistake(self, typed: Any, expected: Any, margin: Margin) -> str | None:
        """One that needs no knowledge of the step."""
        return None

    def nudges(self, typed: Any, margin: Margin) -> Iterator[Any]:
        """The value with each number in turn as far off as rounding may have left it."""
        value, slack = self.value(typed), self.slack(typed, margin)
        entries = self.entries(value)
        places = _rounded_places(entries)
        for start in range(min(len(places), _MOST_NUDGES)):
            some = places[start::_MOST_NUDGES]
            steps = {place: entries[place] + Fraction(f"{slack(place):.3g}") for place in some}
            if (nudged := self.rebuilt(value, {**entries, **steps})) is not None:
                yield nudged

    def shakes(self, typed: Any, margin: Margin) -> Iterator[Any]:
        """Twice, the value with all its numbers much farther off, by unlike amounts."""
        value, slack = self.value(typed), self.slack(typed, margin)
        entries = self.entries(value)
        places = [place for place in _rounded_places(entries) if not self.is_fixed(value, place)]
        for turn in (1, 2) if places else ():
            steps = {
                place: entries[place] + Fraction(f"{_SHAKE * sin(turn * k * k) * slack(place):.2g}")
                for k, place in enumerate(places, 1)
            }
            if (shaken := self.rebuilt(value, {**entries, **steps})) is not None:
                yield shaken

    def is_fixed(self, value: Any, place: Any) -> bool:
        """Whether that number is part of the value's form, as the 1 of a monic polynomial is."""
        return False

    def signature(self, value: Any) -> tuple[Fraction, ...]:
        return signature(self.entries(value).values())

    def is_trivial(self, value: Any, copied: Copied) -> bool:
        """Whether it is zeros, or the numbers of something in the statement."""
        numbers = self.signature(value)
        # A lone number is in the statement by chance.
        return not numbers or (numbers in copied and len(self.entries(value)) > 1)


def _rounded_places(entries: Entries) -> list[Any]:
    if all(max(abs(x.numerator), x.denominator) > _LONGEST_ROUNDED for x in entries.values() if x):
        return [] if any(entries.values()) else list(entries)
    places = sorted(entries, key=lambda place: not entries[place])
    if len(places) > _MOST_NUDGES:  # the zeros of a large matrix are its structure
        return [place for place in places if entries[place]]
    return places


def signature(numbers: Iterable[Fraction]) -> tuple[Fraction, ...]:
    """What survives copying numbers into another shape."""
    return tuple(sorted(filter(None, numbers)))


def slack_of(entries: Entries, margin: Margin) -> Slack:
    """As for a gain: the last significant digit, or the last printed decimal of a small number."""
    unit = 10.0**-margin.digits
    small = min(unit, 10 * unit * float(max(map(abs, entries.values()), default=0)))
    return lambda place: max(10 * unit * float(abs(entries.get(place, 0))), small)


def drift_of(right: Entries, moved: Iterable[Entries]) -> dict[Any, float]:
    drift: dict[Any, float] = defaultdict(float)
    for other in moved:
        for place in right.keys() | other.keys():
            drift[place] += abs(float(other.get(place, 0) - right.get(place, 0)))
    if not drift:
        return drift
    # Unbounded, an earlier answer that was made nearly singular would let any number follow.
    most = max(float(max(map(abs, right.values()), default=0)) / 2, _LEAST_DRIFT_LIMIT)
    return defaultdict(float, {place: min(x, most) for place, x in drift.items()})


def places_missed(
    given: Entries, right: Entries, tolerance: float, slack: Slack, drift: Mapping[Any, float]
) -> list[Any]:
    def allowed(place: Any) -> float:
        relative = tolerance * float(abs(right.get(place, 0)))
        return EDGE * max(relative, slack(place) + drift.get(place, 0.0))

    gaps = {place: given.get(place, 0) - right.get(place, 0) for place in {**right, **given}}
    return [place for place, gap in gaps.items() if gap and not float(abs(gap)) <= allowed(place)]


def brief(numbers: Iterable[Fraction], digits: int | None) -> int | None:
    """The digits to write them with. Unless asked for, they are exact if that is short."""
    if digits is None and any(max(abs(x.numerator), x.denominator) > 10**9 for x in numbers):
        return KEY_DIGITS
    return digits
