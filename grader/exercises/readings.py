"""Answers with more than one fair reading, as 1,200 has. The one that earns more is graded.

Only thousands against decimals are tried. Such readings share their digits, so nobody can
enter two guesses as one text. A doubt about a sign or a transpose is a refusal of the reader's.
"""

from collections.abc import Callable, Hashable, Sequence
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from typing import Any

from grader.control.exact import Pole
from grader.exercises.fields import Field, labelled, split
from grader.exercises.problem import Answer, Problem
from grader.exercises.result import Result, Verdict
from grader.language import Message, join
from grader.reading import NotationError, Reading
from grader.reading.parsing.thousands import groupings, looks_grouped
from grader.typesetting.writing import poles_text

Readings = dict[str, list[Any]]  # of each part that has several, with the usual one first
Judge = Callable[[Sequence[tuple[Problem, Answer]]], list[Result]]

# A gain that is too sensitive to judge may be right, so it is not passed over for a wrong one.
_PREFERENCE = (Verdict.INCORRECT, Verdict.INVALID, Verdict.CORRECT)


def readings(fields: Sequence[Field], text: str, answer: Answer) -> Readings:
    """`answer` is the usual reading of `text`. No key is consulted."""
    if not groupings(text):
        return {}
    found, texts = {}, split(fields, text)
    for field in fields:
        if not isinstance(usual := answer.get(field.name), Reading | tuple):
            continue
        distinct = {_key(usual): usual}
        for grouping in groupings(texts[field.name]):
            with suppress(NotationError):
                value = field.read(texts[field.name], grouping)
                distinct.setdefault(_key(value), value)
        if len(distinct) > 1:
            found[field.name] = list(distinct.values())
    return found


def _key(value: Reading | tuple[Pole, ...]) -> Hashable:
    return (value.numerators, value.denominator) if isinstance(value, Reading) else value


def numbers(value: Reading | tuple[Pole, ...]) -> tuple[Pole, ...]:
    if not isinstance(value, Reading):
        return value
    return tuple(Pole(Fraction(top, value.denominator)) for top in value.numerators)


class Choice:
    """The search for one answer's best reading."""

    def __init__(self, problem: Problem, text: str, answer: Answer, result: Result) -> None:
        self.problem, self.text, self.answer, self.result = problem, text, answer, result
        self.readings = readings(problem.fields, text, answer)
        self.changes = [] if result.verdict is Verdict.CORRECT else _changes(self.readings)

    def offer(self, answer: Answer, result: Result) -> None:
        if _worth(result) > _worth(self.result):
            self.answer, self.result = answer, result
        if self.result.verdict is Verdict.CORRECT:
            self.changes = []

    def explained(self) -> Result:
        notes = []
        for field in self.problem.fields:
            if values := self.readings.get(field.name):
                chosen = self.answer[field.name]
                if chosen is not values[0] or looks_grouped(self.text):
                    note = _which(chosen, values[1] if chosen is values[0] else values[0])
                    notes.append(labelled(field.label, note) if len(self.answer) > 1 else note)
        if not notes:
            return self.result
        return replace(self.result, feedback=join([self.result.feedback, *notes]))


def may_be_reread(text: str, result: Result) -> bool:
    return bool(looks_grouped(text) if result.verdict is Verdict.CORRECT else groupings(text))


def choose(choices: Sequence[Choice], judge: Judge) -> None:
    """Each round tries one change on every answer, so that they are still judged in stacks."""
    while choices := [choice for choice in choices if choice.changes]:
        tried = [(one.problem, {**one.answer, **one.changes.pop(0)}) for one in choices]
        for choice, (_, answer), result in zip(choices, tried, judge(tried), strict=True):
            choice.offer(answer, result)


def _changes(found: Readings) -> list[Answer]:
    """All parts at once, then each alone: the work grows with the parts, not their product."""
    alone: list[Answer] = [{name: one} for name, values in found.items() for one in values[1:]]
    if len(found) < 2:
        return alone
    together: list[Answer] = [
        {name: values[min(index, len(values) - 1)] for name, values in found.items()}
        for index in range(1, max(map(len, found.values())))
    ]
    return [*together, *({name: one} for name, values in found.items() for one in values)]


def _worth(result: Result) -> tuple[int, float, bool]:
    return _PREFERENCE.index(result.verdict), result.score, result.mistake is not None


def _which(chosen: Any, other: Any) -> Message:
    pairs = zip(numbers(chosen), numbers(other), strict=True)
    number, rival = next((a, b) for a, b in pairs if a != b)
    return Message(
        "A mark could stand for decimals or thousands. It was read as {number}, not {other}.",
        number=poles_text([number], 10),
        other=poles_text([rival], 10),
    )
