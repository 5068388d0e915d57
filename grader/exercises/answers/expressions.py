"""Fields that hold algebra: polynomials, matrices with a gain's entries, transfer functions."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import dropwhile, groupby
from typing import Any

import numpy as np

from grader.control.exact import Poles
from grader.control.polynomial import from_roots, lowest_terms
from grader.control.system import Ratio
from grader.exercises.answers.field import (
    Copied,
    Entries,
    Field,
    Margin,
    Slack,
    brief,
    drift_of,
    places_missed,
    signature,
    slack_of,
)
from grader.exercises.answers.lists import roots_missed
from grader.exercises.answers.matrices import where_in_matrix
from grader.language import Math, Message, plural
from grader.reading.expressions import (
    Read,
    Terms,
    Unknowns,
    read_lettered_matrix,
    read_polynomial,
    read_ratio,
)
from grader.typesetting.writing import number_math, number_text, powers_math, symbol

Lettered = tuple[tuple[Terms, ...], ...]


@dataclass(frozen=True)
class _ExpressionField(Field):
    variable: str = "s"
    unknowns: Unknowns | None = None

    def value(self, typed: Read[Any]) -> Any:
        return typed.value

    def notes(self, typed: Read[Any]) -> Sequence[Message]:
        return typed.notes

    def other_readings(self, text: str, typed: Read[Any]) -> Iterator[Read[Any]]:
        return iter(typed.alternatives)

    def expression(self, terms: Terms, digits: int | None = None) -> Math:
        """s^2 + (l1 + 11)*s + l2, which can be typed back as it stands."""
        digits = brief(terms.values(), digits)
        letters = unknown_names(self.unknowns) if self.unknowns else []
        summands: list[Math] = []
        for power, group in groupby(sorted(terms, reverse=True), key=lambda powers: powers[0]):
            raised = _raised([self.variable], [power])
            each = [(terms[powers], _raised(letters, powers[1:])) for powers in group]
            if len(each) > 1 and raised:
                inner = _sum([_term(c, factors, digits) for c, factors in each])
                bracket = Math(rf"\left({inner.latex}\right)", f"({inner.plain})")
                summands.append(_term(Fraction(1), [bracket, *raised], digits))
            else:
                summands += [_term(c, factors + raised, digits) for c, factors in each]
        return _sum(summands)

    def _named(self, right: Math) -> Math:
        return Math(f"{self.symbol.latex} = {right.latex}", f"{self.symbol.plain} = {right.plain}")


@dataclass(frozen=True)
class PolynomialField(_ExpressionField):
    """Its values are monic Terms."""

    type = "polynomial"

    def read(self, text: str, grouping: str = "") -> Read[Terms]:
        return read_polynomial(text, self.variable, self.unknowns)

    def value(self, typed: Read[Terms]) -> Terms:
        lead = max(typed.value, default=None)
        scale = typed.value[lead] if lead and not any(lead[1:]) else 1
        return {powers: c / scale for powers, c in typed.value.items()}

    def text(self, value: Terms, digits: int | None = None) -> str:
        return self.expression(value, digits).plain

    def written(self, value: Terms, digits: int) -> Math:
        return self._named(self.expression(value, digits))

    def entries(self, value: Terms) -> Entries:
        return value

    def rebuilt(self, value: Terms, entries: Entries) -> Terms | None:
        lead = max(value)
        return entries if entries[lead] == value[lead] else None

    def is_fixed(self, value: Terms, place: Any) -> bool:
        return bool(place == max(value))

    def departure(self, misses: list[tuple[int, ...]], expected: Terms) -> Message:
        degree, missed = max(expected)[0], sorted({place[0] for place in misses}, reverse=True)
        if missed[0] >= degree:
            return Message("It should be a polynomial of degree {degree}.", degree=degree)
        return plural(
            "The coefficient of {powers} is not right.",
            "The coefficients of {powers} are not right.",
            len(missed),
            powers=powers_math(self.variable, missed),
        )

    def usual_mistake(self, typed: Read[Terms], expected: Terms, margin: Margin) -> str | None:
        missed, given = self.misses(typed, expected, margin), self.value(typed)
        if any(place[0] >= max(expected)[0] for place in missed) or self.is_trivial(given, ()):
            return None
        flipped = {**expected, **{place: -expected.get(place, 0) for place in missed}}
        if not self.misses(typed, flipped, margin):
            return "expansion-sign"
        alone = len({place[0] for place in missed}) == 1 and max(expected)[0] >= 3
        return "one-coefficient" if alone else None

    def is_trivial(self, value: Terms, copied: Copied) -> bool:
        rest = {powers: c for powers, c in value.items() if powers != max(value)}
        if not self.unknowns:
            return super().is_trivial(rest, copied)
        # s² + l1·s + l2 says nothing of the plant, and makes the gain the wanted coefficients.
        bare = len({powers[0] for powers in rest}) == len(rest) and {*map(abs, rest.values())} <= {
            1
        }
        return bare or not any(any(powers[1:]) for powers in rest)


@dataclass(frozen=True)
class LetteredMatrixField(_ExpressionField):
    type = "lettered-matrix"

    def read(self, text: str, grouping: str = "") -> Read[Lettered]:
        assert self.unknowns
        return read_lettered_matrix(text, self.shape, self.unknowns, self.symbol.plain)

    def text(self, value: Lettered, digits: int | None = None) -> str:
        return self.matrix(value, digits).plain

    def written(self, value: Lettered, digits: int) -> Math:
        return self._named(self.matrix(value, digits))

    def matrix(self, value: Lettered, digits: int | None) -> Math:
        cells = [[self.expression(terms, digits) for terms in row] for row in value]
        latex = r" \\ ".join(" & ".join(cell.latex for cell in row) for row in cells)
        plain = "; ".join(", ".join(cell.plain for cell in row) for row in cells)
        return Math(rf"\begin{{bmatrix}} {latex} \end{{bmatrix}}", f"[{plain}]")

    def entries(self, value: Lettered) -> Entries:
        return {
            (i, j, powers): c
            for i, row in enumerate(value)
            for j, terms in enumerate(row)
            for powers, c in terms.items()
        }

    def departure(self, misses: list[Any], expected: Lettered) -> Message | None:
        return where_in_matrix(misses, self.shape)

    def is_trivial(self, value: Lettered, copied: Copied) -> bool:
        lettered = {any(powers) for _, _, powers in self.entries(value)}
        return lettered != {True, False}


@dataclass(frozen=True)
class TransferField(_ExpressionField):
    """Its values are Ratios. One that is worked out keeps the factors that would cancel."""

    type = "transfer"

    def read(self, text: str, grouping: str = "") -> Read[Ratio]:
        return read_ratio(text, self.variable)

    def text(self, value: Ratio, digits: int | None = None) -> str:
        return self.fraction(value, digits).plain

    def written(self, value: Ratio, digits: int) -> Math:
        return self._named(self.fraction(value, digits))

    def fraction(self, value: Ratio, digits: int | None = None) -> Math:
        above, below = (self.expression(as_terms(part), digits) for part in lowest_terms(*value))
        if below.plain == "1":
            return above
        return Math(rf"\frac{{{above.latex}}}{{{below.latex}}}", f"({above})/({below})")

    def entries(self, value: Ratio) -> Entries:
        return {
            (side, power): c
            for side, part in enumerate(value)
            for power, c in enumerate(part[::-1])
        }

    def rebuilt(self, value: Ratio, entries: Entries) -> Ratio | None:
        above, below = (
            tuple(entries[side, power] for power in range(len(part)))[::-1]
            for side, part in enumerate(value)
        )
        return Ratio(above, below) if below[0] == 1 else None

    def is_fixed(self, value: Ratio, place: Any) -> bool:
        return bool(place == (1, len(value.denominator) - 1))

    def slack(self, typed: Read[Ratio], margin: Margin) -> Slack:
        each = [slack_of(dict(enumerate(part[::-1])), margin) for part in typed.value]
        return lambda place: each[place[0]](place[1])

    def misses(
        self, typed: Read[Ratio], expected: Ratio, margin: Margin, moved: Iterable[Ratio] = ()
    ) -> list[tuple[int, int]]:
        """Factors that nearly cancel are left out of whichever has more."""
        given, others = typed.value, list(moved)
        if len(given.denominator) != len(expected.denominator):
            order = min(len(given.denominator), len(expected.denominator)) - 1
            given, expected, *others = (
                _cancelled(r, order, margin) for r in (given, expected, *others)
            )
        right = self.entries(expected)
        alike = [one for one in others if len(one.denominator) == len(expected.denominator)]
        drift = drift_of(right, map(self.entries, alike))
        slack = self.slack(Read(given), margin)
        missed = places_missed(self.entries(given), right, margin.tolerance, slack, drift)
        return [] if missed and _same_factors(given, expected, margin) else missed

    def departure(self, misses: list[tuple[int, int]], expected: Ratio) -> Message:
        sides = {side for side, _ in misses}
        if sides == {0}:
            return Message("The denominator is right, but the numerator is not.")
        if sides == {1}:
            return Message("The numerator is right, but the denominator is not.")
        return Message("Neither the numerator nor the denominator is right.")

    def usual_mistake(self, typed: Read[Ratio], expected: Ratio, margin: Margin) -> str | None:
        negated = expected._replace(numerator=tuple(-c for c in expected.numerator))
        return None if self.misses(typed, negated, margin) else "sign"

    def is_trivial(self, value: Ratio, copied: Copied) -> bool:
        below = signature(value.denominator[1:])
        return not any(value.numerator) or not below or below in copied


def as_terms(coefficients: Sequence[Fraction]) -> Terms:
    return {(power,): c for power, c in enumerate(coefficients[::-1]) if c}


def unknown_names(unknowns: Unknowns) -> list[str]:
    """In LaTeX, row by row."""
    letter, (rows, columns) = unknowns.letter[0].lower(), unknowns.shape
    if columns == 1:
        return [f"{letter}_{{{i + 1}}}" for i in range(rows)]
    return [f"{letter}_{{{i + 1}{j + 1}}}" for i in range(rows) for j in range(columns)]


def _raised(letters: Sequence[str], powers: Sequence[int]) -> list[Math]:
    return [
        Math(letter + f"^{{{k}}}" * (k > 1), symbol(letter).plain + f"^{k}" * (k > 1))
        for letter, k in zip(letters, powers, strict=True)
        if k
    ]


def _term(coefficient: Fraction, factors: list[Math], digits: int | None) -> Math:
    size = abs(coefficient)
    if size != 1 or not factors:
        text = number_text(size, digits)
        typed = f"({text})" if factors and "/" in text else text
        factors = [Math(number_math(size, digits).latex, typed), *factors]
    sign = "-" * (coefficient < 0)
    return Math(
        sign + " ".join(f.latex for f in factors), sign + "*".join(f.plain for f in factors)
    )


def _sum(terms: Sequence[Math]) -> Math:
    latex, plain = (
        (" + ".join(parts) for parts in zip(*((t.latex, t.plain) for t in terms), strict=True))
        if terms
        else ("0", "0")
    )
    return Math(f"{{{latex.replace('+ -', '- ')}}}", plain.replace("+ -", "- "))


def _numerator(ratio: Ratio) -> list[float]:
    """Software leaves specks before its first term."""
    above = [float(c) for c in ratio.numerator]
    floor = 1e-11 * max(map(abs, above))
    return list(dropwhile(lambda c: abs(c) <= floor, above)) or [0.0]


def _factors(ratio: Ratio) -> tuple[float, Poles, Poles]:
    """Its gain, zeros and poles."""
    above = _numerator(ratio)
    zeros, poles = (
        np.roots(np.array(part, float)).astype(complex) for part in (above, ratio.denominator)
    )
    return above[0], zeros, poles


def _cancelled(ratio: Ratio, order: int, margin: Margin) -> Ratio:
    """Without as many common factors as bring it down to that order, if it has them."""
    if len(ratio.denominator) - 1 <= order:
        return ratio
    ratio = Ratio(*map(tuple, lowest_terms(*ratio)))
    if len(ratio.denominator) - 1 <= order:
        return ratio
    gain, zeros, poles = _factors(ratio)
    while len(poles) > order and len(zeros):
        size = np.maximum(np.abs(poles - margin.discrete), 1e-6)
        gaps = np.abs(zeros[:, None] - poles) / size
        zero, pole = np.unravel_index(gaps.argmin(), gaps.shape)
        if not gaps[zero, pole] <= margin.tolerance:
            return ratio
        zeros, poles = np.delete(zeros, zero), np.delete(poles, pole)
    above, below = gain * from_roots(zeros[None])[0], from_roots(poles[None])[0]
    return Ratio(tuple(map(Fraction, above.tolist())), tuple(map(Fraction, below.tolist())))


def _same_factors(given: Ratio, expected: Ratio, margin: Margin) -> bool:
    """Whether it is the rounding of the factored form, whose coefficients may lose more."""
    gain, wanted_gain = _numerator(given)[0], _numerator(expected)[0]
    if not abs(gain - wanted_gain) <= margin.tolerance * abs(wanted_gain):
        return False
    (_, *own), (_, *wanted) = _factors(given), _factors(expected)
    rounding = margin._replace(tolerance=0.0)
    return all(
        len(found) == len(right) and not (len(found) and roots_missed(found, right, rounding))
        for found, right in zip(own, wanted, strict=True)
    )
