"""The arithmetic of family files, such as "-(k1 + k2) / m", evaluated exactly.

The digits of π and of a root decide what a seed draws, so they must never change.
"""

import re
from collections.abc import Callable, Collection, Mapping
from fractions import Fraction
from functools import reduce
from itertools import pairwise
from math import isqrt

from grader.language import Message, UserError
from grader.limits import MAX_EXPONENT, MAX_EXPRESSION_CHARS, MAX_MAGNITUDE_DIGITS
from grader.reading.errors import NotationError
from grader.reading.parsing import tree
from grader.reading.parsing.tokens import could_part, tokenize
from grader.reading.parsing.tree import Call, Letter, Node, Number, Power, Product, Sum
from grader.reading.text import Text

Values = Mapping[str, Fraction]
Expression = Callable[[Values], Fraction]

NAME = re.compile(r"[A-Za-z][A-Za-z0-9_]*")

_PI = Fraction("3.14159265358979323846")
_ROOT_SCALE = 10**20
_MAX_BITS = 4096
_TOKEN = rf"""(?x)(?P<gap>[ ]*+)(?:
    (?P<number>(?P<digits>[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE](?P<exponent>[-+]?[0-9]+))?)
  | (?P<power>\*\*)
  | (?P<function>sqrt(?=[ ]?\())
  | (?P<letter>{NAME.pattern})
  | (?P<symbol>[-+*/^()])
  | (?P<other>.)
)"""


def is_name(name: str) -> bool:
    return bool(NAME.fullmatch(name)) and name != "sqrt"


def names_in(text: str) -> list[str]:
    return re.findall(rf"(?<![\w.]){NAME.pattern}", text)


def parse(text: str, names: Collection[str]) -> Expression:
    """The function of the parameters `names` that `text` spells.

    It raises ArithmeticError for values at which it is undefined or absurdly large.
    """
    source = " ".join(text.replace("−", "-").split())
    if len(source) > MAX_EXPRESSION_CHARS:
        raise UserError(
            Message(
                "An expression may have {limit} characters. Move a part of it into a parameter.",
                limit=MAX_EXPRESSION_CHARS,
            )
        )
    try:
        tokens = tokenize(Text(source), _TOKEN, deepest=MAX_EXPRESSION_CHARS)
        # A name may have many letters, so no product goes without its sign.
        if any(could_part(*pair) for pair in pairwise(tokens)):
            raise SyntaxError
        return _meaning(tree.parse(tokens, []), names)
    except (NotationError, SyntaxError):
        raise UserError(
            Message(
                "“{text}” is not an expression. Use numbers, parameters, + - * /, brackets, "
                'sqrt( ) and whole powers up to ^{limit}, as in "-2 * k / m^2".',
                text=text,
                limit=MAX_EXPONENT,
            )
        ) from None


def undefined(name: str) -> UserError:
    return UserError(Message("“{name}” is not defined. Add it to [parameters].", name=name))


def _meaning(node: Node, names: Collection[str]) -> Expression:
    match node:
        case Number(number, _):
            return lambda values: number.real
        case Letter(name, _):
            if name not in names and name != "pi":
                raise undefined(name)
            return (lambda values: values[name]) if name in names else (lambda values: _PI)
        case Call(function, argument, _):
            inner = _meaning(argument, names)
            return lambda values: -inner(values) if function == "-" else _root(inner(values))
        case Power(base, exponent, _):
            below, power = _meaning(base, names), _exponent(exponent)
            return lambda values: _bounded(below(values) ** power)
        case Sum(terms, _):
            parts = [_meaning(term, names) for term in terms]
            return lambda values: reduce(lambda x, y: _bounded(x + y), [f(values) for f in parts])
        case Product(first, rest):
            start = _meaning(first, names)
            factors = [(_meaning(factor, names), divides) for factor, divides, _ in rest]
            return lambda values: _product(start(values), factors, values)


def _product(x: Fraction, factors: list[tuple[Expression, bool]], values: Values) -> Fraction:
    for factor, divides in factors:
        x = _bounded(x / factor(values) if divides else x * factor(values))
    return x


def _exponent(node: Node) -> int:
    match node:
        case Number(power, _) if power.real in range(MAX_EXPONENT + 1):
            return int(power.real)
        case Call("-", operand, _):
            return -_exponent(operand)
    raise SyntaxError


def _bounded(x: Fraction) -> Fraction:
    size = x.numerator.bit_length() - x.denominator.bit_length()
    if abs(size) > 3 * MAX_MAGNITUDE_DIGITS or x.denominator.bit_length() > _MAX_BITS:
        raise OverflowError
    return x


def _root(x: Fraction) -> Fraction:
    """Exact for a perfect square, and otherwise good to twenty digits."""
    if x < 0:
        raise ArithmeticError
    return Fraction(
        isqrt(x.numerator * x.denominator * _ROOT_SCALE**2), x.denominator * _ROOT_SCALE
    )
