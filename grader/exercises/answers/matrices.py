"""Fields that hold numbers in rows and columns, or several such under their names."""

from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import numpy as np

from grader.control.exact import Exact, identity
from grader.control.rule.design import slack
from grader.exercises.answers.dividing import by_name
from grader.exercises.answers.field import KEY_DIGITS, Copied, Entries, Field, Margin, Slack, brief
from grader.exercises.result import labelled
from grader.language import Math, Message, plural
from grader.reading import NotationError, Reading, read_matrix
from grader.reading.errors import ShapeError
from grader.typesetting.document import Document
from grader.typesetting.writing import matrix_equation, matrix_text, number_text

_NOISE = 1e-10  # what floating point leaves of a zero


@dataclass(frozen=True)
class MatrixField(Field):
    type = "matrix"
    either_way: bool = False  # its transpose is as good
    exact_key: bool = False  # a gain's key is never shortened, as its poles may hang on any digit

    def read(self, text: str, grouping: str = "") -> Reading:
        try:
            return read_matrix(text, self.shape, self.symbol.plain, grouping)
        except NotationError as error:
            if not self.either_way:
                raise
            try:
                return transposed(read_matrix(text, self.shape[::-1], self.symbol.plain, grouping))
            except NotationError:
                raise error from None

    def value(self, typed: Reading) -> Exact:
        return typed.entries

    def typed_identity(self, typed: Reading) -> Hashable:
        return typed.numerators, typed.denominator

    def notes(self, typed: Reading) -> Sequence[Message]:
        return typed.notes

    def text(self, value: Exact, digits: int | None = None) -> str:
        return matrix_text(
            value, digits if self.exact_key else brief(value.ravel().tolist(), digits)
        )

    def written(self, value: Exact, digits: int) -> Math:
        short = all(x.denominator == 1 or len(number_text(x)) <= 8 for x in value.ravel().tolist())
        return matrix_equation(
            self.symbol, value, None if short and digits < KEY_DIGITS else digits
        )

    def entries(self, value: Exact) -> Entries:
        return {(i, j): x for i, row in enumerate(value.tolist()) for j, x in enumerate(row)}

    def rebuilt(self, value: Exact, entries: Entries) -> Exact:
        return np.array([entries[place] for place in np.ndindex(value.shape)]).reshape(value.shape)

    def slack(self, typed: Reading, margin: Margin) -> Slack:
        M = np.array([entry / typed.denominator for entry in typed.numerators]).reshape(typed.shape)
        unit = 10.0**-margin.digits
        allowed = slack(M[None], [typed.gain], np.array([margin.digits]))[0]
        largest = np.abs(M).max()
        # A console prints four decimals of anything from 0.001 up, which may be only two digits.
        if largest >= 10 * unit and 10**margin.digits % typed.denominator == 0:
            allowed = np.maximum(allowed, unit / 2)
        elif 0 < largest <= _NOISE:
            allowed = np.abs(M)
        return lambda place: float(allowed[place])

    def departure(self, misses: list[tuple[int, int]], expected: Exact) -> Message | None:
        return where_in_matrix(misses, expected.shape)

    def usual_mistake(self, typed: Reading, expected: Exact, margin: Margin) -> str | None:
        if not self.misses(typed, -expected, margin):
            return "sign"
        if expected.shape == expected.T.shape and not self.misses(typed, expected.T, margin):
            return "transposed"
        missed = self.misses(typed, expected, margin)
        coarse = margin._replace(tolerance=0.05)
        if _has_two_digits(typed.entries[place] for place in missed) and not self.misses(
            typed, expected, coarse
        ):
            return "rounding"
        found = {abs(x) for place, x in self.entries(expected).items() if place not in missed}
        # With fewer, the entries that agree may be the zeros and ones of any guess.
        return "one-entry" if len(missed) == 1 and len(found - {0, 1}) >= 2 else None

    def is_trivial(self, value: Exact, copied: Copied) -> bool:
        """So is a multiple of the identity, or one row or one size of number throughout."""
        rows = value.tolist()
        plain = min(value.shape) > 1 and (
            rows == (identity(len(rows)) * rows[0][0]).tolist()
            or all(row == rows[0] for row in rows)
            or len({abs(x) for row in rows for x in row}) == 1
        )
        return plain or super().is_trivial(value, copied)


def _has_two_digits(numbers: Iterable[Fraction]) -> bool:
    return all(x.denominator > 1 and Fraction(number_text(x, 2)) == x for x in numbers)


def transposed(typed: Reading) -> Reading:
    gain = typed.gain.transposed(typed.shape[1])
    return typed._replace(
        numerators=tuple(gain.numerators), shape=typed.shape[::-1], places=tuple(gain.places)
    )


def where_in_matrix(places: Iterable[tuple[int, ...]], shape: tuple[int, ...]) -> Message | None:
    cells = sorted({place[:2] for place in places})
    if shape[0] * shape[1] == 1:
        return None
    if len(cells) == shape[0] * shape[1]:
        return Message("No entry is right.")
    row, column = cells[0]
    return plural(
        "The entry in row {row}, column {column} is not right.",
        "{count} entries are not right, the first in row {row}, column {column}.",
        len(cells),
        row=row + 1,
        column=column + 1,
    )


@dataclass(frozen=True)
class SeveralField(Field):
    """Matrices that are named, one to a line. Its values are mappings by those names."""

    type = "several"
    members: tuple[MatrixField, ...] = ()
    optional: tuple[str, ...] = ()  # members that are zero if left out

    def read(self, text: str, grouping: str = "") -> dict[str, Reading]:
        required = [member for member in self.members if member.name not in self.optional]
        try:
            texts = by_name(self.members, text)
        except NotationError:
            if len(required) == len(self.members):
                raise
            texts = by_name(required, text)
        if missing := [member.name for member in required if member.name not in texts]:
            raise ShapeError(
                Message(
                    "Give each of {names} on its own line, after its name. Missing: {missing}.",
                    names=", ".join(member.name for member in required),
                    missing=", ".join(missing),
                )
            )
        return {
            each.name: self._read(each, texts.get(each.name), grouping) for each in self.members
        }

    def _read(self, member: MatrixField, text: str | None, grouping: str) -> Reading:
        if text is None or (member.name in self.optional and text.strip("[] ") == "0"):
            return Reading((0,) * (member.shape[0] * member.shape[1]), 1, member.shape)
        try:
            return member.read(text, grouping)
        except NotationError as error:
            raise NotationError(labelled(member.name, error.message)) from None

    def value(self, typed: Mapping[str, Reading]) -> dict[str, Exact]:
        return {name: reading.entries for name, reading in typed.items()}

    def notes(self, typed: Mapping[str, Reading]) -> Sequence[Message]:
        return [note for reading in typed.values() for note in reading.notes]

    def text(self, value: Mapping[str, Exact], digits: int | None = None) -> str:
        return "\n".join(f"{m.name} = {m.text(value[m.name], digits)}" for m in self.members)

    def written(self, value: Mapping[str, Exact], digits: int) -> Math:
        each = [member.written(value[member.name], digits) for member in self.members]
        return Math(r",\quad ".join(m.latex for m in each), ", ".join(m.plain for m in each))

    def shown(self, value: Mapping[str, Exact], digits: int = KEY_DIGITS) -> Document:
        return tuple(block for m in self.members for block in m.shown(value[m.name], digits))

    def entries(self, value: Mapping[str, Exact]) -> Entries:
        return {
            (member.name, place): x
            for member in self.members
            for place, x in member.entries(value[member.name]).items()
        }

    def rebuilt(self, value: Mapping[str, Exact], entries: Entries) -> dict[str, Exact]:
        def own(name: str) -> Entries:
            return {place: x for (owner, place), x in entries.items() if owner == name}

        return {m.name: m.rebuilt(value[m.name], own(m.name)) for m in self.members}

    def slack(self, typed: Mapping[str, Reading], margin: Margin) -> Slack:
        each = {member.name: member.slack(typed[member.name], margin) for member in self.members}
        return lambda place: each[place[0]](place[1])

    def departure(self, misses: list[Any], expected: Mapping[str, Exact]) -> Message:
        names = list(dict.fromkeys(name for name, _ in misses))
        return plural(
            "{names} is not right.", "{names} are not right.", len(names), names=", ".join(names)
        )

    def nudges(self, typed: Mapping[str, Reading], margin: Margin) -> Iterator[dict[str, Exact]]:
        value = self.value(typed)
        for member in self.members:
            for nudged in member.nudges(typed[member.name], margin):
                yield {**value, member.name: nudged}

    def is_trivial(self, value: Mapping[str, Exact], copied: Copied) -> bool:
        first = self.members[0]
        return first.is_trivial(value[first.name], copied)
