"""Arithmetic that keeps its letters: each result is a formula with no idle brackets."""

from collections.abc import Callable
from functools import reduce
from typing import NamedTuple

from grader.language import Message
from grader.limits import MAX_EXPONENT, MAX_EXPRESSION_CHARS, MAX_ORDER
from grader.reading.errors import NotationError, ShapeError

SUM, PRODUCT, POWER, ATOM = range(4)
LONGEST = MAX_ORDER + 1  # the coefficients of a denominator


class Term(NamedTuple):
    text: str
    level: int = ATOM

    def within(self, level: int) -> str:
        return self.text if self.level >= level else f"({self.text})"

    @property
    def is_negated(self) -> bool:
        return self.level == PRODUCT and self.text.startswith("-")


class Matrix(NamedTuple):
    rows: list[list[Term]]

    @property
    def shape(self) -> tuple[int, int]:
        return len(self.rows), len(self.rows[0])

    @property
    def entries(self) -> list[Term]:
        return [entry for row in self.rows for entry in row]

    def transposed(self) -> "Matrix":
        return Matrix([list(column) for column in zip(*self.rows, strict=True)])

    def each(self, change: Callable[[Term], Term]) -> "Matrix":
        return Matrix([[change(entry) for entry in row] for row in self.rows])


Value = Term | Matrix

ZERO, ONE = Term("0"), Term("1")


def term(text: str, level: int) -> Term:
    if len(text) > MAX_EXPRESSION_CHARS:
        raise NotationError(
            Message(
                "An expression may have {limit} characters. Move a part of it into a parameter.",
                limit=MAX_EXPRESSION_CHARS,
            )
        )
    return Term(text, level)


def matrix(rows: list[list[Term]]) -> Matrix:
    if not rows or not 0 < len(rows[0]) <= LONGEST >= len(rows):
        raise ShapeError(
            Message("A matrix has from 1 to {limit} rows and columns.", limit=MAX_ORDER)
        )
    if any(len(row) != len(rows[0]) for row in rows):
        raise ShapeError(
            Message(
                "The rows differ in length: they have {counts} entries. Commas between entries "
                "leave no doubt.",
                counts=", ".join(str(len(row)) for row in rows),
            )
        )
    return Matrix(rows)


def as_matrix(value: Value) -> Matrix:
    return value if isinstance(value, Matrix) else Matrix([[value]])


def scalar(value: Value) -> Term:
    if isinstance(value, Matrix) and value.shape != (1, 1):
        raise _misfit()
    return as_matrix(value).rows[0][0]


def beside(values: list[Value]) -> list[list[Term]]:
    """The rows of these blocks, put side by side."""
    blocks = [as_matrix(value).rows for value in values]
    if len({len(block) for block in blocks}) > 1:
        raise _misfit()
    return [[entry for part in parts for entry in part] for parts in zip(*blocks, strict=True)]


def negative(x: Term) -> Term:
    if x.is_negated:
        return Term(x.text[1:], PRODUCT)
    return x if x == ZERO else term("-" + x.within(PRODUCT), PRODUCT)


def plus(x: Term, y: Term) -> Term:
    if ZERO in (x, y):
        return y if x == ZERO else x
    joint = f" - {y.text[1:]}" if y.text.startswith("-") else f" + {y.text}"
    return term(x.text + joint, SUM)


def times(x: Term, y: Term) -> Term:
    if ZERO in (x, y):
        return ZERO
    if y.is_negated:
        return negative(times(x, negative(y)))
    if ONE in (x, y):
        return y if x == ONE else x
    return term(f"{x.within(PRODUCT)}*{y.within(PRODUCT)}", PRODUCT)


def over(x: Term, y: Term) -> Term:
    return (
        x if y == ONE or ZERO == x != y else term(f"{x.within(PRODUCT)}/{y.within(POWER)}", PRODUCT)
    )


def root(x: Term) -> Term:
    return term(f"sqrt({x.text})", ATOM)


def power(base: Term, exponent: Term) -> Term:
    if exponent.text in ("0.5", "1/2"):
        return root(base)
    size = exponent.text.removeprefix("-")
    if base.text == "10" and size.isdigit() and len(size) < 3:
        return Term(f"1e{exponent.text}")
    if size not in map(str, range(MAX_EXPONENT + 1)):
        raise NotationError(Message("A power is a whole number up to {limit}.", limit=MAX_EXPONENT))
    if size in ("0", "1") and size == exponent.text:
        return base if size == "1" else ONE
    return term(f"{base.within(ATOM)}^{exponent.text}", POWER)


def added(x: Value, y: Value) -> Value:
    if isinstance(x, Term) and isinstance(y, Term):
        return plus(x, y)
    left, right = as_matrix(x), as_matrix(y)
    if left.shape != right.shape:
        raise _misfit()
    return Matrix([list(map(plus, *rows)) for rows in zip(left.rows, right.rows, strict=True)])


def multiplied(x: Value, y: Value) -> Value:
    if isinstance(x, Term):
        return times(x, y) if isinstance(y, Term) else y.each(lambda entry: times(x, entry))
    if isinstance(y, Term):
        return x.each(lambda entry: times(entry, y))
    if x.shape[1] != y.shape[0]:
        raise _misfit()
    columns = y.transposed().rows
    return Matrix([[reduce(plus, map(times, row, each)) for each in columns] for row in x.rows])


def polynomial(coefficients: list[Term], variable: Term) -> Term:
    powers = (power(variable, Term(str(k))) for k in reversed(range(len(coefficients))))
    return reduce(plus, map(times, coefficients, powers))


def _misfit() -> ShapeError:
    return ShapeError(Message("The sizes of these matrices do not fit together."))
