"""The arithmetic of family files, such as "-(k1 + k2) / m", evaluated exactly.

Python's parser builds the tree and nothing runs it: only the nodes named here have a meaning.
"""

import ast
import keyword
import operator
import re
from collections.abc import Callable, Collection, Mapping
from fractions import Fraction
from math import isqrt

from grader.language import Message, UserError
from grader.limits import MAX_EXPONENT, MAX_EXPRESSION_CHARS, MAX_MAGNITUDE_DIGITS
from grader.reading import read_number

Values = Mapping[str, Fraction]
Expression = Callable[[Values], Fraction]

NAME = re.compile(r"[A-Za-z][A-Za-z0-9_]*")

_PI = Fraction("3.14159265358979323846")
_ROOT_SCALE = 10**20
_MAX_BITS = 4096
_OPERATORS = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
}
_CHARACTERS = re.compile(r"[A-Za-z0-9_.+\-*/^() ]+")
# "2m" is a slip that deserves the usual message, and "1if" would make the parser print a warning.
_GLUED = re.compile(r"(?<![\w.])[\d.]+(?![eE][-+]?\d)[A-Za-z_]|[\d.][eE][-+]?\d+[A-Za-z_]")


def is_name(name: str) -> bool:
    return bool(NAME.fullmatch(name)) and not keyword.iskeyword(name) and name != "sqrt"


def names_in(text: str) -> list[str]:
    return re.findall(rf"(?<![\w.]){NAME.pattern}", text)


def parse(text: str, names: Collection[str]) -> Expression:
    """The function of the parameters `names` that `text` spells.

    It raises ArithmeticError for values at which it is undefined or absurdly large.
    """
    source = " ".join(text.replace("−", "-").replace("^", "**").split())
    if len(source) > MAX_EXPRESSION_CHARS:
        raise UserError(
            Message(
                "An expression may have {limit} characters. Move a part of it into a parameter.",
                limit=MAX_EXPRESSION_CHARS,
            )
        )
    try:
        if not _CHARACTERS.fullmatch(source) or _GLUED.search(source):
            raise SyntaxError
        return _meaning(ast.parse(source, mode="eval").body, source, names)
    except SyntaxError:
        raise UserError(
            Message(
                "“{text}” is not an expression. Use numbers, parameters, + - * /, brackets, "
                'sqrt( ) and whole powers up to ^{limit}, as in "-2 * k / m^2".',
                text=text,
                limit=MAX_EXPONENT,
            )
        ) from None


def _meaning(node: ast.expr, source: str, names: Collection[str]) -> Expression:
    def inner(child: ast.expr) -> Expression:
        return _meaning(child, source, names)

    match node:
        case ast.Constant(value=int() | float()) if not isinstance(node.value, bool):
            number = read_number(source[node.col_offset : node.end_col_offset]).real
            return lambda values: number
        case ast.Name(id=name):
            return _variable(name, names)
        case ast.UnaryOp(op=ast.UAdd() | ast.USub() as sign, operand=operand):
            value = inner(operand)
            return value if isinstance(sign, ast.UAdd) else lambda values: -value(values)
        case ast.BinOp(left=left, op=ast.Pow(), right=right):
            base, exponent = inner(left), _exponent(right)
            return lambda values: _bounded(base(values) ** exponent)
        case ast.BinOp(left=left, op=op, right=right) if type(op) in _OPERATORS:
            combine, first, second = _OPERATORS[type(op)], inner(left), inner(right)
            return lambda values: _bounded(combine(first(values), second(values)))
        case ast.Call(func=ast.Name(id="sqrt"), args=[argument], keywords=[]):
            square = inner(argument)
            return lambda values: _root(square(values))
    raise SyntaxError


def _variable(name: str, names: Collection[str]) -> Expression:
    if name in names:
        return operator.itemgetter(name)
    if name == "pi":
        return lambda values: _PI
    raise undefined(name)


def undefined(name: str) -> UserError:
    return UserError(Message("“{name}” is not defined. Add it to [parameters].", name=name))


def _exponent(node: ast.expr) -> int:
    match node:
        case ast.Constant(value=int(power)) if power <= MAX_EXPONENT:
            return power
        case ast.UnaryOp(op=ast.USub(), operand=operand):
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
