"""Answers with more than one fair reading, as 1,200 has. The one that earns more is graded.

Only thousands against decimals are tried. Such readings share their digits, so nobody can
enter two guesses as one text. A doubt about a sign or a transpose is a refusal of the reader's.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from math import log10
from typing import Any

from grader.exercises.answers.field import Field
from grader.exercises.result import Result, Verdict, labelled
from grader.language import Message, join
from grader.reading.parsing.thousands import groupings, looks_grouped
from grader.typesetting.writing import number_text

Answer = Mapping[str, Any]
Readings = dict[str, list[Any]]  # of each field that has several, with the usual one first

_MOST_TRIED, _FEWEST_TRIED = 16, 2
_MOST_MARKED = 64  # fields, over all the readings tried

# A gain that is too sensitive to judge may be right, so it is not passed over for a wrong one.
_PREFERENCE = (Verdict.INCORRECT, Verdict.INVALID, Verdict.PENDING, Verdict.CORRECT)


def readings(fields: Sequence[Field], texts: Mapping[str, str], answer: Answer) -> Readings:
    """`answer` is the usual reading of each field's text. No key is consulted."""
    found = {}
    for field in fields:
        if (usual := answer[field.name]) is None or not groupings(texts[field.name]):
            continue
        distinct: dict[object, Any] = {}
        for typed in (usual, *field.other_readings(texts[field.name], usual)):
            distinct.setdefault(field.typed_identity(typed), typed)
        if len(distinct) > 1:
            found[field.name] = list(distinct.values())
    return found


class Choice:
    """The search for one answer's best reading."""

    def __init__(
        self,
        fields: Sequence[Field],
        texts: Mapping[str, str],
        answer: Answer,
        result: Result,
        key: Callable[[int], Any] | None = None,
    ) -> None:
        """With each field's `key` by its place, the likeliest readings are tried first."""
        self.fields, self.texts, self.answer, self.result = fields, texts, answer, result
        self.readings = readings(fields, texts, answer)
        self.changes: list[Answer] = []
        if not result.verdict.finds_no_fault:
            self.changes = self._likely_changes(key) if key else _changes(self.readings)

    def _likely_changes(self, key: Callable[[int], Any]) -> list[Answer]:
        """Any number with three decimals has a second reading, so a long answer has very many."""
        open_to_doubt, likeliest = {}, {}
        for place, (field, part) in enumerate(zip(self.fields, self.result.parts, strict=True)):
            values = self.readings.get(field.name)
            if values and (part.carried or part.verdict is not Verdict.CORRECT):
                wanted = _size(field, key(place))
                gaps = [abs(_size(field, field.value(typed)) - wanted) for typed in values]
                if nearest := gaps.index(min(gaps)):
                    likeliest[field.name] = values[nearest]
                open_to_doubt[field.name] = values
        changes = [likeliest] * bool(likeliest) + [
            change
            for change in _changes(open_to_doubt)
            if change.keys() != likeliest.keys()
            or any(change[name] is not likeliest[name] for name in change)
        ]
        return changes[: max(min(_MOST_MARKED // len(self.fields), _MOST_TRIED), _FEWEST_TRIED)]

    def next_to_try(self) -> Answer:
        return {**self.answer, **self.changes.pop(0)}

    def offer(self, answer: Answer, result: Result) -> None:
        if _worth(result) > _worth(self.result):
            self.answer, self.result = answer, result
        if self.result.verdict.finds_no_fault:
            self.changes = []

    def explained(self) -> Result:
        result, notes = self.result, {}
        for index, field in enumerate(self.fields):
            if values := self.readings.get(field.name):
                chosen = self.answer[field.name]
                if chosen is not values[0] or looks_grouped(self.texts[field.name]):
                    notes[index] = _which(
                        field, chosen, values[1] if chosen is values[0] else values[0]
                    )
        if not notes:
            return result
        several = len(self.fields) > 1
        said = [
            labelled(self.fields[i].label, note) if several else note for i, note in notes.items()
        ]
        parts = tuple(
            part._replace(feedback=join([part.feedback, notes[index]]))
            if part.feedback and index in notes
            else part
            for index, part in enumerate(result.parts)
        )
        return replace(result, feedback=join([result.feedback, *said]), parts=parts)


def may_be_reread(text: str, result: Result) -> bool:
    return bool(looks_grouped(text) if result.verdict.finds_no_fault else groupings(text))


def _changes(found: Readings) -> list[Answer]:
    """All fields at once, then each alone: the work grows with the fields, not their product."""
    alone: list[Answer] = [{name: one} for name, values in found.items() for one in values[1:]]
    if len(found) < 2:
        return alone
    together: list[Answer] = [
        {name: values[min(index, len(values) - 1)] for name, values in found.items()}
        for index in range(1, max(map(len, found.values())))
    ]
    each = ({name: one} for name, values in found.items() for one in values)
    return [*together, *each][:_MOST_TRIED]


def _size(field: Field, value: Any) -> float:
    """The sum of its numbers' powers of ten."""
    numbers = filter(None, field.entries(value).values())
    return sum(log10(abs(x.numerator)) - log10(x.denominator) for x in numbers)


def _worth(result: Result) -> tuple[int, float, bool]:
    return _PREFERENCE.index(result.verdict), result.score, result.mistake is not None


def _which(field: Field, chosen: Any, other: Any) -> Message:
    ours, theirs = (field.entries(field.value(typed)) for typed in (chosen, other))
    place = next(place for place in {**ours, **theirs} if ours.get(place) != theirs.get(place))
    return Message(
        "A mark could stand for decimals or thousands. It was read as {number}, not {other}.",
        number=number_text(ours.get(place, 0), 10),
        other=number_text(theirs.get(place, 0), 10),
    )
