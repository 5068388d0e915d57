"""An exercise worked out on demand: from the statement alone, or from a student's answers.

A quantity is a function of other quantities. The key is a Working in which nothing is taken from
the student. To carry an error forward is to take their value for one quantity and derive the rest.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping
from collections.abc import Set as AbstractSet
from dataclasses import dataclass
from enum import Enum, auto
from functools import cached_property, lru_cache
from typing import Any, Generic, NamedTuple, TypeVar

import numpy as np

from grader.exercises.given import Given
from grader.exercises.source import ProblemError
from grader.typesetting.document import Document

T = TypeVar("T")

# What deriving may raise from a student's own values, such as a model that is unobservable.
UNWORKABLE = (ProblemError, ArithmeticError, np.linalg.LinAlgError)


class Quantity(Generic[T]):
    """Decorates the function that derives it. Calling it gives its value in a working."""

    def __init__(self, derive: Callable[["Working"], T]) -> None:
        self.derive = derive
        self.stated: Callable[[Working], Document] | None = None
        self.many: Callable[[Working], bool] | None = None
        self.chosen: Callable[[Working], Document] | None = None

    def __call__(self, w: "Working") -> T:
        value: T = w.value_of(self)
        return value

    def __repr__(self) -> str:
        return f"<{self.derive.__name__}>"

    def statement(self, stated: Callable[["Working"], Document]) -> None:
        """Decorates what the statement must say before the first step that needs it."""
        self.stated = stated

    def choice(
        self, many: Callable[["Working"], bool], chosen: Callable[["Working"], Document]
    ) -> None:
        """When it has many right values, and how the statement gives ours if it is not asked."""
        self.many, self.chosen = many, chosen

    def is_choice(self, w: "Working") -> bool:
        return self.many is not None and self.many(w)


def switch(default: T) -> Quantity[T]:
    """A quantity that a step sets for those after it, as sampling makes them discrete."""
    return Quantity(lambda w: default)


@dataclass(eq=False)
class Taken:
    """A student's value for a quantity."""

    value: Any
    right: bool = True  # False also for one that is only carried
    as_key: bool = False  # exactly the key's value, so that taking it changes nothing
    choice: bool = False  # one of many right values
    trivial: bool = False  # it is wrong, and writing it took no work
    near: bool = True  # it is right, or mostly so
    shows_work: bool = True  # it earned something, or has a right number besides 0 and 1
    carried: bool = False
    typed: Any = None
    rounded: Callable[[], Iterator[Any]] = lambda: iter(())
    shaken: Callable[[], Iterator[Any]] = lambda: iter(())

    @cached_property
    def nudges(self) -> list["Taken"]:
        return [Taken(value) for value in self.rounded()]

    @cached_property
    def shakes(self) -> list["Taken"]:
        return [Taken(value) for value in self.shaken()]


class Sense(Enum):
    """What the student's values stand for in a working."""

    AS_TYPED = auto()
    BEFORE_ROUNDING = auto()  # all that rounds to them
    LOOSELY = auto()  # far more than that, and cheap to try first


Takings = Mapping[Quantity[Any], Taken]


class _Known(NamedTuple):
    value: Any
    reads: dict[Quantity[Any], None]  # all that it rests on, in order, and last itself
    valued: AbstractSet[Quantity[Any]]  # those whose values it used, and did not just ask after


@lru_cache(maxsize=1024)
def _shared(
    reads: tuple[Quantity[Any], ...], valued: frozenset[Quantity[Any]]
) -> tuple[dict[Quantity[Any], None], AbstractSet[Quantity[Any]]]:
    """These are the same for a whole class, and would be a third of a problem's memory."""
    return dict.fromkeys(reads), valued


# By the quantity, then by what it read, then by the student's values among those.
_Derived = dict[Quantity[Any], dict[frozenset[Quantity[Any]], dict[frozenset[Taken], _Known]]]


class Working:
    def __init__(
        self,
        given: Given,
        settled: Mapping[Quantity[Any], Any] | None = None,
        taken: Takings | None = None,
        key: "Working | None" = None,
    ) -> None:
        self.given, self.settled, self.taken = given, settled or {}, taken or {}
        self.key = key or self
        self.changed = {quantity for quantity, each in self.taken.items() if not each.as_key}
        self.sense = Sense.AS_TYPED
        self.reads: dict[Quantity[Any], None] | None = None
        self.valued: set[Quantity[Any]] = set()
        self._known: dict[Quantity[Any], _Known] = {}
        self._derived: _Derived = {}  # shared by the workings of one answer

    def value_of(self, quantity: Quantity[Any]) -> Any:
        known = self._known.get(quantity) or self._work_out(quantity)
        if self.reads is not None:
            self.reads.update(known.reads)
            self.valued |= known.valued
        return known.value

    def took(self, *quantities: Quantity[Any]) -> bool:
        """Whether any of them has a value of the student's own."""
        if self.reads is not None:
            self.reads.update(dict.fromkeys(quantities))
        return not self.changed.isdisjoint(quantities)

    def traced(self) -> "Working":
        """The same working, with a record of its own of what is read. Threads share the key."""
        view = object.__new__(Working)
        view.__dict__.update(self.__dict__, reads={}, valued=set())
        return view

    def used(self) -> dict[Quantity[Any], Taken]:
        """The student's own values that were read since `traced`."""
        return {
            q: each
            for q, each in self.taken.items()
            if q in self.changed and q in (self.reads or ())
        }

    def settling(self, switches: Mapping[Quantity[Any], Any]) -> "Working":
        """The key of the steps after one that sets these. It keeps what does not rest on them."""
        later = Working(self.given, {**self.settled, **switches})
        later._known = {q: k for q, k in self._known.items() if k.reads.keys().isdisjoint(switches)}
        return later

    def for_one_answer(self) -> "Working":
        """The key, with room to keep the workings of one answer for as long as it is marked."""
        view = self.traced()
        view._derived = {}
        return view

    def taking(self, taken: Takings, sense: Sense = Sense.AS_TYPED) -> "Working":
        """The working from these values and the statement, with a record of what is read."""
        other = Working(self.given, self.settled, taken, self.key)
        other._derived, other.sense, other.reads = self._derived, sense, {}
        return other

    def supposing(self, quantity: Quantity[T], value: T) -> "Working":
        """This working with one value changed, as a mistake would change it."""
        other = Working(self.given, self.settled, {**self.taken, quantity: Taken(value)}, self.key)
        if self.changed:  # the key is shared, and keeps nothing that is supposed
            other._derived = self._derived
        return other

    def nudged(self) -> Iterator["Working"]:
        """One for each number that was read and may have been rounded when it was typed."""
        for quantity, each in () if self.sense is Sense.AS_TYPED else self.used().items():
            for nudge in each.shakes if self.sense is Sense.LOOSELY else each.nudges:
                yield self.taking({**self.taken, quantity: nudge})

    def _work_out(self, quantity: Quantity[Any]) -> _Known:
        shared = self.key._known.get(quantity)
        if quantity in self.changed:
            known = _Known(self.taken[quantity].value, {quantity: None}, {quantity})
        elif quantity in self.settled:
            known = _Known(self.settled[quantity], {quantity: None}, {quantity})
        elif shared and self.changed.isdisjoint(shared.reads):
            known = shared
        else:
            known = self._recalled(quantity) or self._derive(quantity)
        self._known[quantity] = known
        return known

    def _own(self, reads: Iterable[Quantity[Any]]) -> frozenset[Taken]:
        return frozenset(self.taken[quantity] for quantity in self.changed.intersection(reads))

    def _recalled(self, quantity: Quantity[Any]) -> _Known | None:
        """From another working that agrees with this one on all that the quantity read."""
        for reads, by_values in self._derived.get(quantity, {}).items():
            if known := by_values.get(self._own(reads)):
                return known
        return None

    def _derive(self, quantity: Quantity[Any]) -> _Known:
        inner = self.traced()
        assert inner.reads is not None
        try:
            value = quantity.derive(inner)
        finally:  # what led to a failure was read too
            if self.reads is not None:
                self.reads.update(inner.reads)
                self.valued |= inner.valued
        reads, valued = {**inner.reads, quantity: None}, inner.valued | {quantity}
        if own := self.changed and self._own(reads):
            known = _Known(value, reads, valued)
            self._derived.setdefault(quantity, {}).setdefault(frozenset(reads), {})[own] = known
        else:
            known = _Known(value, *_shared(tuple(reads), frozenset(valued)))
            self.key._known[quantity] = known
        return known
