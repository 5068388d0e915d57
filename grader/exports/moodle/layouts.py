"""A step's answer as a table of gaps, one for each number."""

from collections.abc import Callable, Mapping
from fractions import Fraction
from typing import Any, NamedTuple

from grader.control.exact import Pole
from grader.control.polynomial import lowest_terms
from grader.control.system import Ratio
from grader.exercises import Field
from grader.exercises.answers.expressions import PolynomialField, unknown_names
from grader.exercises.answers.matrices import SeveralField
from grader.exercises.quantities.plant import variable
from grader.exercises.steps.step import Step
from grader.language import Math, Message
from grader.typesetting.writing import powers_math, symbol


class Gap(NamedTuple):
    group: str  # the numbers of one matrix or polynomial, whose largest bounds the others' slack
    place: Any


Row = list[Math | Message | Gap]
Numbers = Mapping[Gap, Fraction]


class Layout(NamedTuple):
    tables: list[list[Row]]
    numbers: Callable[[Any], Numbers]  # of any value of the step; a gap that is absent holds 0
    note: Message | None = None

    @property
    def gaps(self) -> list[Gap]:
        return [c for table in self.tables for row in table for c in row if isinstance(c, Gap)]


def has_layout(step: Step) -> bool:
    field = step.field
    if isinstance(field, PolynomialField) and field.unknowns:
        return field.unknowns.shape[1] == 1  # with more outputs, unknowns multiply each other
    return field.type in _LAYOUTS


def layout_of(step: Step) -> Layout:
    return _LAYOUTS[step.field.type](step)


def _equals(field: Field) -> Math:
    return Math(f"{field.symbol.latex} =", f"{field.symbol.plain} =")


def _grid(field: Field) -> list[Row]:
    rows, columns = field.shape
    return [
        [
            _equals(field) if i == 0 else symbol(""),
            *(Gap(field.name, (i, j)) for j in range(columns)),
        ]
        for i in range(rows)
    ]


def _matrix(step: Step) -> Layout:
    field, note = step.field, None
    if step.entry.step == "observability-matrix":
        note = Message("Stack its blocks one below another, with C on top.")
    return Layout(
        [_grid(field)],
        lambda M: {Gap(field.name, place): x for place, x in field.entries(M).items()},
        note,
    )


def _several(step: Step) -> Layout:
    field = step.field
    assert isinstance(field, SeveralField)
    return Layout(
        [_grid(member) for member in field.members],
        lambda value: {Gap(*place): x for place, x in field.entries(value).items()},
    )


def _choice(step: Step) -> Layout:
    gap = Gap("", 0)
    return Layout([[[step.label, gap]]], lambda value: {gap: Fraction(value)})


def _poles(step: Step) -> Layout:
    def numbers(poles: tuple[Pole, ...]) -> Numbers:
        ordered = sorted(poles, key=lambda pole: (-pole.real, abs(pole.imag), -pole.imag))
        return {Gap("", (i, j)): x for i, pole in enumerate(ordered) for j, x in enumerate(pole)}

    rows: list[Row] = [[Gap("", (i, 0)), Gap("", (i, 1))] for i in range(step.field.shape[1])]
    note = Message(
        "List them from the largest real part to the smallest. Among equal real parts, put real "
        "poles first and then by the size of the imaginary part, the positive one first."
    )
    return Layout([[[Message("Real part"), Message("Imaginary part")], *rows]], numbers, note)


def _polynomial(step: Step) -> Layout:
    field, degree = step.field, max(step.expected(step.key))[0]
    assert isinstance(field, PolynomialField)
    letters = unknown_names(field.unknowns) if field.unknowns else []
    terms = [tuple(int(i == j) for j in range(len(letters))) for i in range(len(letters) + 1)]
    rows: list[Row] = [
        [powers_math(field.variable, [k]), *(Gap("", (k, *powers)) for powers in terms)]
        for k in reversed(range(degree))
    ]
    header: list[Row] = [[symbol(""), *map(symbol, letters), symbol("1")]] if letters else []
    note = Message(
        "Its leading term is {term}. Give the other coefficients.",
        term=powers_math(field.variable, [degree]),
    )
    return Layout(
        [header + rows], lambda value: {Gap("", place): c for place, c in value.items()}, note
    )


def _transfer(step: Step) -> Layout:
    def numbers(ratio: Ratio) -> Numbers:
        parts = zip(("above", "below"), lowest_terms(*ratio), strict=True)
        return {Gap(side, k): c for side, part in parts for k, c in enumerate(part[::-1])}

    degree = len(lowest_terms(*step.expected(step.key))[1]) - 1
    powers = range(degree, -1, -1)
    table: list[Row] = [
        [symbol(""), *(powers_math(variable(step.key), [k]) for k in powers)],
        [Message("Numerator"), *(Gap("above", k) for k in powers)],
        [Message("Denominator"), symbol("1"), *(Gap("below", k) for k in powers[1:])],
    ]
    return Layout(
        [table], numbers, Message("Cancel any common factors, and give the coefficients.")
    )


_LAYOUTS: dict[str, Callable[[Step], Layout]] = {
    "matrix": _matrix,
    "several": _several,
    "integer": _choice,
    "yes-no": _choice,
    "poles": _poles,
    "polynomial": _polynomial,
    "transfer": _transfer,
}
