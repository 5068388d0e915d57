"""What every step has. A new step is a subclass in a module of its own, and a registry line."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cached_property
from typing import Any, ClassVar, NamedTuple

from grader.control.rule.design import DEFAULT_DIGITS
from grader.exercises.answers.field import Copied, Field, Margin
from grader.exercises.gains.judging import Trial
from grader.exercises.mistakes import MISTAKES
from grader.exercises.quantities.plant import discrete
from grader.exercises.quantities.working import UNWORKABLE, Quantity, Takings, Working
from grader.exercises.result import RIGHT, Result, Verdict, wrong
from grader.exercises.source import Source
from grader.exercises.worked.software import Line
from grader.language import Localised, Message, join
from grader.reading import NotationError
from grader.typesetting.document import Document

Way = Callable[[Working], Any]  # to a right answer

_USUAL_ADVICE = {
    "sign": Message("The sign of the whole is the other one."),
    "transposed": Message("This is the transpose of what was asked: rows stand for columns."),
    **dict.fromkeys(
        ["one-entry", "one-coefficient"],
        Message("Look for a slip in the arithmetic or in copying."),
    ),
    "expansion-sign": Message("The sizes are right, so look for a sign lost in expanding."),
    "mirrored-poles": Message("The signs are flipped: a factor with +a has its root at −a."),
    "rounding": Message("The method looks right, but the numbers are rounded too far."),
}


class Entry(NamedTuple):
    """One line of `ask`."""

    step: str
    name: str
    points: float = 1.0
    text: Localised | None = None
    options: Mapping[str, Any] = {}
    box: str = ""  # what a ready kind calls the step's field


class Slip(NamedTuple):
    """The answer that one mistake gives."""

    mistake: str
    advice: Message
    value: Callable[[], Any]

    def then(self, change: Callable[[Any], Any]) -> "Slip":
        return self._replace(value=lambda: change(self.value()))


class Marks(NamedTuple):
    """A whole answer as typed, and the results of the steps so far, by the names of the fields."""

    typed: Mapping[str, Any]
    results: Mapping[str, Result]
    carried: set[str]
    steps: Sequence["Step"]

    def of(self, step: str) -> Any:
        """What was typed for the first step of that sort."""
        return next((self.typed[each.box] for each in self.steps if each.entry.step == step), None)


class Step(ABC):
    """One step of one problem. `key` is the working from the statement, as this step sees it."""

    label: Message
    needs: Sequence[Quantity[Any]] = ()  # worked out on loading, and stated before the question
    yields: Quantity[Any]  # what is asked, and what later steps then take from the student
    settles: Mapping[Quantity[Any], Any] = {}  # switches that it sets for later steps
    options: ClassVar[tuple[str, ...]] = ()
    regardless_of: ClassVar[tuple[Quantity[Any], ...]] = ()  # choices that do not change it
    exact: ClassVar[bool] = False  # the rounding of a right earlier answer must not change it
    for_work_only: ClassVar[bool] = True  # it earns nothing from a trivial earlier answer
    renews_script: ClassVar[bool] = False  # after it, a script's variables must be found again
    by_hand: ClassVar[bool] = False  # staff mark it, and no step builds on it

    def __init__(self, key: Working, entry: Entry) -> None:
        self.key, self.entry, self.name, self.points = key, entry, entry.name, entry.points
        self.box = entry.box or entry.name
        self.given = key.given

    @cached_property
    def option(self) -> Source:
        return Source(self.entry.options)

    @property
    def pieces(self) -> Sequence["Step"]:
        """The values that it asks for, each marked as a step is."""
        return (self,)

    # What is asked

    @property
    @abstractmethod
    def field(self) -> Field: ...

    @abstractmethod
    def question(self) -> Document: ...

    def rule(self) -> Message | None:
        """How it is judged, if not as any other number is."""
        return None

    def data(self) -> dict[str, Any]:
        """Numbers of its own that the statement gives, by their names in code."""
        return {}

    def expected(self, w: Working) -> Any:
        return self.yields(w)

    @property
    def is_unique(self) -> bool:
        return not self.yields.is_choice(self.key)

    @cached_property
    def rests_on(self) -> Collection[Quantity[Any]]:
        w = self.key.traced()
        self.expected(w)
        return w.reads or ()

    # The check

    @cached_property
    def margin(self) -> Margin:
        return Margin(self.given.tolerance, self.given.digits or DEFAULT_DIGITS, discrete(self.key))

    def ways(self, w: Working) -> Iterable[Way]:
        """Each gives a right answer."""
        return (self.expected,)

    def trials(self, w: Working, typed: Any) -> list[Trial]:
        """The gains in an answer, to be judged in a stack with everyone else's."""
        return []

    def judge(self, w: Working, typed: Any, judged: Sequence[Result]) -> Result:
        """`judged` has a result for each of the trials."""
        if any(self.follows(w, typed, way, self.margin) for way in self.ways(w)):
            return RIGHT
        return wrong(self.hint())

    def follows(self, w: Working, typed: Any, way: Way, margin: Margin) -> bool:
        """From the student's earlier answers as typed, or else as they were before rounding."""
        expected = way(w)
        if self.matches(typed, expected, margin):
            return True
        moved = []
        for nudged in self.nudged(w):
            with suppress(*UNWORKABLE):
                moved.append(way(nudged))
        return bool(moved) and self.matches(typed, expected, margin, moved)

    def nudged(self, w: Working) -> Iterable[Working]:
        return w.nudged()

    def matches(self, typed: Any, expected: Any, margin: Margin, moved: Sequence[Any] = ()) -> bool:
        return not self.field.misses(typed, expected, margin, moved)

    def is_unrounded(self, w: Working, typed: Any) -> bool:
        """Whether a right answer is exactly right, so that later steps need allow it no slack."""
        with suppress(*UNWORKABLE):
            return self.field.identity(self.field.value(typed)) == self.field.identity(
                self.expected(w)
            )
        return False

    def admits(self, taken: Takings) -> bool:
        """Whether it may be judged on just these earlier answers."""
        return True

    def understood(self, typed: Any) -> Any:
        """The answer as later steps take it, where it may be written in more than one way."""
        return typed

    def is_trivial(self, typed: Any, copied: Copied) -> bool:
        return self.field.is_trivial(self.field.value(typed), copied)

    def choices(self, typed: Any) -> int:
        """How many answers a guess would choose among; 0 if they are not few.

        With None for `typed`, it tells whether any answer to the step can be a guess.
        """
        return 0

    def guess(self, typed: Any) -> str:
        return self.field.text(self.field.value(typed), 4)[:100]

    def in_context(self, result: Result, marks: Marks) -> Result:
        """The result once the other answers are considered."""
        return result

    # The mistakes

    @abstractmethod
    def hint(self) -> Message:
        """For a wrong answer with no name. It gives no value away."""

    def slips(self, w: Working) -> Iterable[Slip]:
        return ()

    def mistaken(self) -> dict[str, Any]:
        """The value that each mistake gives, where it is wrong and no earlier slip gives it."""
        found: dict[str, Any] = {}
        slipped = list(self._slipped(self.key))
        for index, (slip, value) in enumerate(slipped):
            earlier = (other for each, other in slipped[:index] if each.mistake != slip.mistake)
            with suppress(NotationError):  # such as a list of another length
                typed = self.field.read(self.field.text(value))
                if slip.mistake in found or any(
                    self.matches(typed, other, self.margin) for other in earlier
                ):
                    continue
                if self.judge(self.key, typed, ()).verdict is Verdict.INCORRECT:
                    found[slip.mistake] = value
        return found

    def explain(self, w: Working, typed: Any, result: Result) -> Result:
        """A wrong answer's result, with the mistake named or else where the answer departs."""
        if found := self.by_slips(w, typed, result):
            return found
        typed, expected = self.understood(typed), self.expected(w)
        where = self.field.departure(self.field.misses(typed, expected, self.margin), expected)
        mistake = self.field.usual_mistake(typed, expected, self.margin)
        if mistake in ("sign", "transposed", "mirrored-poles"):
            where = None
        said = join(filter(None, [where, _USUAL_ADVICE[mistake] if mistake else self.hint()]))
        return self.named(result, mistake, said) if mistake else replace(result, feedback=said)

    def by_slips(self, w: Working, typed: Any, result: Result) -> Result | None:
        """Named by the first slip that gives this answer."""
        for slip, value in self._slipped(w):
            if self.matches(typed, value, self.margin):
                return self.named(result, slip.mistake, slip.advice)
        return None

    def named(self, result: Result, mistake: str, advice: Message) -> Result:
        credit = self.given.credit.get(mistake, MISTAKES[mistake].credit)
        return replace(result, score=credit, mistake=mistake, feedback=advice)

    def _slipped(self, w: Working) -> Iterator[tuple[Slip, Any]]:
        for slip in self.slips(w):
            try:
                value = slip.value()
            except UNWORKABLE:
                continue
            if value is not None and getattr(value, "shape", self.field.shape) == self.field.shape:
                yield slip, value

    # The worked solution

    @abstractmethod
    def worked(self) -> Document: ...

    @abstractmethod
    def script(self) -> list[Line]:
        """Lines that find the answer from the plant's matrices, and print it."""

    def script_note(self) -> Message | None:
        return None
