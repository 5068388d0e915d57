"""Lists of coefficients or roots, and the calls that take them, as trees."""

import re
from collections.abc import Sequence
from fractions import Fraction

from grader.control.exact import Pole
from grader.language import Message
from grader.reading import arithmetic
from grader.reading.errors import NotationError, ShapeError
from grader.reading.expressions.letters import UNTYPED
from grader.reading.grid import Grid
from grader.reading.parsing.parser import Dialect
from grader.reading.parsing.tree import Call, Factor, Letter, Node, Number, Power, Product, Sum
from grader.reading.stages import DATA, Evaluate, Target, read_grid
from grader.reading.text import Text

ONE_ROW = Message("Give the coefficients in one row: [1 6 8].")

_CALL = (
    r"(?s)(?P<sign>-?) ?(?:\w+\.){0,2}(?P<name>tf|filt|zpk|TransferFunction\w*|ZerosPolesGain\w*)"
    r" ?\((?P<arguments>.*)\)"
)
_LIST = r"(?:(?:np\.)?array\()?\[[^A-DF-Za-df-z]*?\]\)?"
_PAIR = rf"(?s)\(?({_LIST})\s?[,/\n]\s?({_LIST})\)?"


def numbers(text: Text, notes: list[Message]) -> list[Node]:
    """One row or column, in any form that a matrix may take."""

    def accept(evaluate: Evaluate, _notes: list[Message]) -> Grid:
        grid = evaluate(Dialect())
        if not grid.wrapped and 1 not in grid.shape():
            raise ShapeError(ONE_ROW)
        return grid

    try:
        grid = read_grid(text.chars, Target("p", None, accept, DATA), notes)
    except NotationError as error:
        raise type(error)(error.message, text.origin(error.position or 0)) from None
    return [Number(value, text.origin(at)) for value, at, *_ in grid.cells]


def polynomial(coefficients: Sequence[Node], at: int, step: int = 1) -> Node:
    """From the highest power down to 0 or, with a `step` of -1, from 0 down."""
    top = len(coefficients) - 1 if step > 0 else 0
    terms: list[Node] = []
    for index, coefficient in enumerate(coefficients):
        power = Power(Letter(UNTYPED, at), Number(Pole(Fraction(top - index)), at), at)
        terms.append(Product(coefficient, [Factor(power, False, at)]))
    return Sum(terms, at)


def quotient(above: Node, below: Node, at: int) -> Node:
    return Product(above, [Factor(below, True, at)])


def called(text: Text, notes: list[Message]) -> Node | None:
    """tf(num, den), zpk(zeros, poles, gain) or two lists, if that is what the text is."""
    at = text.origin(0)
    if text.chars.count("[") > 1 and (pair := re.fullmatch(_PAIR, text.chars)):
        above, below = (
            polynomial(numbers(_balanced(text.group(pair, i)), notes), at) for i in (1, 2)
        )
        return quotient(above, below, at)
    if not (call := re.fullmatch(_CALL, text.chars)):
        return None
    arguments = _arguments(text.group(call, "arguments"))
    if len(arguments) > 1 and arguments[0].chars.startswith(("den", "poles")):  # as keywords
        arguments[:2] = arguments[1], arguments[0]
    by_roots = call["name"][0] in "zZ"
    if len(arguments) < 2 + by_roots:
        raise NotationError(
            Message("Give the numbers: tf([1 2], [1 3 0]) or zpk([-2], [0 -3], 1)."), at
        )
    if by_roots:
        above, below = (_with_roots(argument, notes) for argument in arguments[:2])
        gain = polynomial(numbers(arguments[2], notes), at)
        above = Product(above, [Factor(gain, False, at)])
    else:
        delays = call["name"] == "filt" or re.search(r"['\"][zq]\^-1['\"]", text.chars)
        above, below = (
            polynomial(numbers(argument, notes), at, -1 if delays else 1)
            for argument in arguments[:2]
        )
    return quotient(Call("-", above, at) if call["sign"] else above, below, at)


def _balanced(text: Text) -> Text:
    return text[:-1] if text.chars.count(")") > text.chars.count("(") else text


def _arguments(text: Text) -> list[Text]:
    """None at all if the call closes before the text does, as in tf(…) * tf(…)."""
    found = []
    depth = done = 0
    for mark in re.finditer(r"[(\[{]|[)\]}]|,|\Z", text.chars):
        depth += (mark[0] in ("(", "[", "{")) - (mark[0] in (")", "]", "}"))
        if depth < 0:
            return []
        if not depth and mark[0] in (",", ""):
            found.append(text[done : mark.start()].strip())
            done = mark.end()
    return found


def _with_roots(roots: Text, notes: list[Message]) -> Node:
    at = roots.origin(0)
    empty = re.fullmatch(r"(?:(?:np\.)?array\()?\[ ?\]\)?", roots.chars)
    factors = [
        Factor(Sum([Letter(UNTYPED, at), Call("-", root, at)], at), False, at)
        for root in ([] if empty else numbers(roots, notes))
    ]
    return Product(Number(arithmetic.ONE, at), factors)
