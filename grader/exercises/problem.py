"""A problem: a plant, and the list of steps that is asked about it."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from functools import cached_property
from string import ascii_lowercase
from typing import Any

import numpy as np

from grader.control.exact import Exact
from grader.exercises import statement
from grader.exercises.answers import dividing, lettering
from grader.exercises.answers.field import Copied, Field
from grader.exercises.digits import digits_note
from grader.exercises.gains.target import Target
from grader.exercises.given import Given, needed
from grader.exercises.kinds import COMMON_KEYS, Kind, kind_of
from grader.exercises.quantities.working import UNWORKABLE, Taken, Working
from grader.exercises.source import ProblemError, Source, quoted, unknown
from grader.exercises.steps import step_named
from grader.exercises.steps.placing import PlacedGain
from grader.exercises.steps.step import Entry, Step
from grader.language import Message, join
from grader.limits import MAX_ANSWER_CHARS
from grader.reading.grid import MAX_ENTRIES
from grader.typesetting.document import Document, Heading, Span

_LETTER_CHARS = 16  # what lettering and indenting add to a step


class Problem:
    """A problem that is known to be possible. It never changes once loaded."""

    def __init__(self, source: Source) -> None:
        self.kind, kind = kind_of(source)
        _require_known_keys(source, self.kind, kind)
        source.values["kind"] = self.kind
        self._source, self.label = source, kind.label
        asked: dict[str, Mapping[str, Any]] = {}
        for entry in kind.ask:
            asked.setdefault(entry.step, entry.options)
        given = self.given = Given(source, asked, kind.observer)
        self.domain, self.discrete, self.period = given.domain, given.discrete, given.period
        self.title, self.story, self.states = given.title, given.story, given.states
        self.tolerance, self.digits, self.credit = given.tolerance, given.digits, given.credit
        self.A, self.B, self.C, self.D = given.model
        if kind.needs_input:
            needed(self.B, "B")
        if not given.lists_steps:
            needed(self.C, "C")
        self.steps = tuple(_steps(given, kind.ask))
        given.read_by_steps = set(source.values)
        if given.lists_steps:
            _keep_unused_keys(source, kind)

    def to_mapping(self) -> dict[str, Any]:
        """The whole problem as JSON or TOML holds it; `load_problem` reads it back."""
        return self._source.to_mapping()

    def with_grading(self, grading: Mapping[str, Any]) -> "Problem":
        """The same problem under another tolerance, digits, credit or penalty for guessing."""
        if not grading:
            return self
        mapping = {**self.to_mapping(), **grading}
        if self.credit and isinstance(grading.get("credit"), Mapping):
            mapping["credit"] = {**self.credit, **grading["credit"]}
        return Problem(Source(mapping))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Problem) and self.to_mapping() == other.to_mapping()

    def __hash__(self) -> int:
        return self._hash

    @cached_property
    def _hash(self) -> int:
        return hash((self.kind, *self.A.flat))

    def __repr__(self) -> str:
        return f"load_problem({self.to_mapping()!r})"

    def _repr_html_(self) -> str:
        from grader.exercises.notebook import as_html

        return as_html((Heading((Span(str(self.title or self.label)),)), *self.statement()))

    @property
    def lettered(self) -> bool:
        """Whether its steps are a), b), c). Those of a ready kind go by their symbols."""
        return self.given.lists_steps and len(self.steps) > 1

    def heading(self, step: Step) -> Message:
        letter = ascii_lowercase[self.steps.index(step)]
        return (
            Message("{letter}) {label}", letter=letter, label=step.label)
            if self.lettered
            else step.label
        )

    @cached_property
    def observer_step(self) -> PlacedGain | None:
        """The first step that places an observer's poles."""
        return next((s for s in self.steps if isinstance(s, PlacedGain) and not s.dual), None)

    @property
    def target(self) -> Target:
        """What that step's gain, or the first of its gains, is judged on."""
        assert self.observer_step
        return self.observer_step.targets[0]

    @property
    def gain(self) -> Exact | None:
        """An exact answer to that step."""
        step = self.observer_step
        return None if step is None else np.asarray(step.expected(step.key))

    @cached_property
    def unique(self) -> bool:
        """Whether every step has just one right answer."""
        return all(piece.is_unique for step in self.steps for piece in step.pieces)

    def introduction(self) -> Document:
        """The story and the plant."""
        return statement.introduction(self.given)

    @cached_property
    def questions(self) -> tuple[Document, ...]:
        """For each step, whatever it is the first to need, and what it asks."""
        asked = zip(statement.questions(self.steps), self.steps, strict=True)
        return tuple((*question, *digits_note(step)) for question, step in asked)

    def statement(self) -> Document:
        headings = [self.heading(step) if self.lettered else None for step in self.steps]
        return (*self.introduction(), *statement.in_order(headings, self.questions))

    def data(self) -> dict[str, Any]:
        """The numbers that the statement gives, by their names in code."""
        return statement.data(self.given, self.steps)

    @cached_property
    def copied(self) -> Copied:
        return statement.signatures(self.data())

    def rule_sentence(self) -> Message:
        general = Message(
            "Other numbers are right within {percent}%, or as a rounding.",
            percent=f"{100 * self.tolerance:g}",
        )
        if not any(isinstance(step, PlacedGain) for step in self.steps):
            general = Message(
                "A number is right within {percent}%, or as a rounding.",
                percent=f"{100 * self.tolerance:g}",
            )
        said = [step.rule() or (general if self.given.lists_steps else None) for step in self.steps]
        said.sort(key=lambda sentence: sentence is general)
        if self.lettered and sum(not step.by_hand for step in self.steps) > 1:
            said.append(
                Message(
                    "A slip costs once: a step that follows from your own earlier answers is right."
                )
            )
        if self.penalises_guessing and any(step.choices(None) for step in self.steps):
            said.append(
                Message(
                    "A rank or a yes or no earns a quarter at most on a second try, and nothing "
                    "later."
                )
            )
        return join(one for index, one in enumerate(said) if one and one not in said[:index])

    @property
    def penalises_guessing(self) -> bool:
        penalty = self.given.guess_penalty
        return self.given.lists_steps if penalty is None else penalty

    @cached_property
    def fields(self) -> tuple[Field, ...]:
        return tuple(step.field for step in self.steps)

    def compose(self, texts: Mapping[str, str]) -> str:
        """One answer from each field's text."""
        return (lettering.lettered if self.given.lists_steps else dividing.named)(
            self.fields, texts
        )

    def split(self, text: str) -> dict[str, str]:
        return (lettering.by_letter if self.given.lists_steps else dividing.by_name)(
            self.fields, text
        )

    def answers(self, digits: int | None = None) -> dict[str, str]:
        """The key of each field, exact or to so many significant digits."""
        return {step.box: step.field.text(step.expected(step.key), digits) for step in self.steps}

    def answer(self, digits: int | None = None) -> str:
        return self.compose(self.answers(digits))

    def answer_from(self, step: Step, value: Any, digits: int | None = None) -> str:
        """The whole answer of someone who gave this value for one step, and carried on from it."""
        texts, whole = self.answers(digits), step.pieces[0] is step
        taken = {
            piece.yields: Taken(value if whole else value[piece.name]) for piece in step.pieces
        }
        for later in self.steps[self.steps.index(step) + 1 :]:
            with suppress(*UNWORKABLE):
                own = later.key.for_one_answer().taking(taken)
                texts[later.box] = later.field.text(later.expected(own), digits)
        return self.compose(texts | {step.box: step.field.text(value, digits)})

    def mistaken_answers(self) -> dict[str, str]:
        """The answer that each standard mistake gives, where it differs from the key."""
        found: dict[str, str] = {}
        for step in sorted(self.steps, key=lambda step: step is not self.observer_step):
            for mistake, value in step.mistaken().items():
                if mistake not in found:
                    found[mistake] = self.answer_from(step, value)
        return found


def _require_known_keys(source: Source, name: str, kind: Kind) -> None:
    keys = (*COMMON_KEYS, *kind.own_keys)
    # `grader generate --key` adds a solution, and its output is a problem file.
    for key in sorted(source.mapping.keys() - {*keys, "solution"}, key=str):
        what = Message("A '{kind}' problem has no key {key}.", kind=name, key=quoted(key))
        raise unknown(what, key, keys)


def _room_after(step: Step, room: int) -> int:
    """The characters of an answer that are left once this step's key has been typed."""
    room -= len(step.field.text(step.expected(step.key))) + _LETTER_CHARS
    if room < 0 or step.field.shape[0] * step.field.shape[1] > MAX_ENTRIES:
        raise ProblemError(
            Message(
                "Its answer would not fit: a matrix may have {entries} entries, and all the steps "
                "together {limit} characters. Leave it out, or use a smaller plant.",
                entries=MAX_ENTRIES,
                limit=MAX_ANSWER_CHARS,
            )
        )
    return room


def _steps(given: Given, ask: Sequence[Entry]) -> Iterator[Step]:
    key, room = Working(given), MAX_ANSWER_CHARS
    for entry in ask:
        try:
            step = step_named(entry.step)(key, entry)
            for quantity in step.needs:
                quantity(key)
            if given.lists_steps:  # a ready kind is known to be solvable, and is loaded in bulk
                room = _room_after(step, room)
        except ProblemError as error:
            if not given.lists_steps:
                raise
            raise ProblemError(
                Message("Step '{name}': {cause}", name=entry.name, cause=error.message)
            ) from None
        except UNWORKABLE:
            raise ProblemError(
                Message(
                    "The step '{name}' has no answer that can be written for these numbers. "
                    "Rescale them, or leave it out.",
                    name=entry.name,
                )
            ) from None
        yield step
        if step.settles and len(ask) > 1:
            key = key.settling(step.settles)


def _keep_unused_keys(source: Source, kind: Kind) -> None:
    """No step may need them, but they are the author's and are written back."""
    for key in kind.own_keys:
        if key in source and key not in source.values:
            if key.endswith("poles"):
                source.poles(key)
            else:
                source.values[key] = source.raw(key)
    if isinstance(source.raw("ask"), str):
        source.values["ask"] = [entry.step for entry in kind.ask]
