"""Tokens to a grid of exact numbers. To the grammar of arithmetic it adds:

listing = sum, separated by commas, gaps, semicolons or line breaks
operand = primary '*
primary = number | j | constant | function primary | constructor | √ primary | ( listing )
"""

import re
from typing import NamedTuple

from grader.control.exact import Pole
from grader.language import Message
from grader.limits import MAX_NESTING
from grader.reading import arithmetic
from grader.reading.errors import Doubt, NotationError
from grader.reading.grid import Grid
from grader.reading.parsing import constructors
from grader.reading.parsing.brackets import Listing
from grader.reading.parsing.functions import CONSTANTS, Value, as_grid, function, plain_name, scalar
from grader.reading.parsing.grammar import SIGNS, Grammar, unclear_order
from grader.reading.parsing.tokens import (
    CLOSER_OF,
    CLOSERS,
    Token,
    last_place,
    tokenize,
    too_deep,
)
from grader.reading.text import Text

_ENDS = frozenset({"end", *CLOSERS})
_SEPARATORS = frozenset(",;\n")
_IMPLIED_FACTORS = frozenset({"unit", "name", "√", *CLOSER_OF})
_WRAPPED_LINE_CHARS = 50  # NumPy wraps at 75, and an entry takes up to about 25


class Dialect(NamedTuple):
    either: int = 0  # the sign that ± stands for; 0 refuses it
    spaced_imaginary: bool = True  # "1 +2j" is one number, as NumPy prints it
    asks: bool = False  # whether (416.67) may be an accountant's negative


def parse(text: Text, dialect: Dialect) -> Grid:
    return _Parser(tokenize(text), dialect).listing()


class _Parser(Grammar[Value]):
    def __init__(self, tokens: list[Token], dialect: Dialect) -> None:
        super().__init__(tokens)
        self.dialect = dialect
        self.enclosing: list[str] = []  # the brackets now open, and √ for an argument
        self.line_start = tokens[0].at

    def listing(self) -> Grid:
        start = self.token.at
        listing = Listing(bare=not self.enclosing)
        separated = True
        enclosed: list[int] = []
        while (token := self.token).kind not in _ENDS:
            if token.kind in _SEPARATORS:
                if token.kind == "," and separated:
                    raise self.refusal()
                self.separator(listing)
                separated = True
                continue
            adjoins = token.kind in CLOSER_OF and self.near(-1).kind in CLOSERS  # [1 2][3 4]
            if not (separated or token.gap or adjoins):
                raise self.refusal()
            listing.spaced |= not separated and token.gap > 0
            first = self.index
            listing.add(self.sum(), token.at, last_place(self.tokens[first : self.index]))
            if self.index == first + 3 and token.kind == "(" and self.near(-2).kind == "number":
                enclosed.append(token.at)
            separated = False
        # In ((3), (4)) they are rows, and in ((3))/2 they only group.
        nested = self.enclosing[-1:] in (["("], ["√"]) and len(enclosed) == listing.count
        if self.dialect.asks and enclosed and not nested:
            raise Doubt(
                Message(
                    "A number alone in parentheses may be negative, as in accounts, or a label. "
                    "Write it without them, with its sign."
                ),
                enclosed[0],
            )
        return listing.grid(start)

    def separator(self, listing: Listing) -> None:
        after_comma = self.near(-1).kind == ","
        token = self.take()
        if token.kind == ",":
            listing.has_commas = True
        elif token.kind == ";":
            listing.end_row(may_be_wrap=False)
        else:
            long = bool(self.enclosing) and token.at - self.line_start > _WRAPPED_LINE_CHARS
            self.line_start = token.at
            # A row of a nested list goes on until its own bracket closes.
            inner = len(self.enclosing) > 1 and self.token.kind not in CLOSER_OF
            if not (inner and (after_comma or (long and self.enclosing[-2] == "["))):
                listing.end_row(may_be_wrap=after_comma or long)

    def added(self, first: Value, rest: list[tuple[Token, Value]]) -> Value:
        for sign, term in rest:
            first = arithmetic.add(scalar(first, sign.at), scalar(term, sign.at), sign.at)
        return first

    def sign_ends_sum(self, start: int) -> bool:
        """In "1 -2", and in Scilab's "1  - 2", the sign leans towards the next number."""
        if self.token.gap <= self.near(1).gap:
            return False
        if self.enclosing[-1:] == ["("] and {"[", "√"} & set(self.enclosing):
            return False
        ahead = self.near(2) if self.near(1).kind == "number" else self.near(1)
        if self.dialect.spaced_imaginary and ahead.kind == "unit" and not ahead.gap:
            return any(token.kind == "unit" for token in self.tokens[start : self.index])
        return True

    def multiplied(self, first: Value, rest: list[tuple[Token, Value]]) -> Value:
        matrix, value = (first, arithmetic.ONE) if isinstance(first, Grid) else (None, first)
        for operator, factor in rest:
            if operator.kind == "/":
                value = arithmetic.divide(value, scalar(factor, operator.at), operator.at)
            elif isinstance(factor, Grid) and not matrix:
                matrix = factor
            elif matrix and operator.kind != "*":  # [1 2]*2j
                raise unclear_order(operator.at)
            else:
                value = arithmetic.multiply(value, scalar(factor, operator.at), operator.at)
        if matrix is None:
            return value
        return matrix if value is arithmetic.ONE else matrix.times(value)

    def check_after_divisor(self, factor: Value, start: int) -> None:
        if not isinstance(factor, Grid):
            raise unclear_order(self.tokens[start].at)

    def factor_implied(self, last: Value) -> bool:
        """2j, j2, 2√3, 2(4 - 1), and the spaced "-2 + 3 j"."""
        token = self.token
        if isinstance(last, Grid):
            return False
        if token.gap == 1 and token.chars == "I":  # Mathematica's 1.2*10^-15 I
            return True
        if token.gap:
            spaced_sum = self.index > 2 and self.near(-2).kind in SIGNS and self.near(-1).gap > 0
            return token.kind == "unit" and token.gap == 1 and spaced_sum
        if token.kind == "number":
            return self.near(-1).kind == "unit"
        return token.kind in _IMPLIED_FACTORS

    def negative(self, value: Value, at: int) -> Value:
        if isinstance(value, Grid):
            return value.times(arithmetic.negative(arithmetic.ONE))
        return arithmetic.negative(value)

    def is_minus(self) -> bool:
        token, either = self.token, self.dialect.either
        if either and token.kind + self.near(1).kind == "+-":
            raise NotationError(Message("Write ± or +/- for a pair, or one sign."), token.at)
        return either < 0 if either and token.kind == "±" else super().is_minus()

    def raised(self, base: Value, exponent: Value, at: int) -> Value:
        return arithmetic.power(scalar(base, at), scalar(exponent, at), at)

    def operand(self) -> Value:
        at = self.token.at
        value = self.primary()
        while self.token.kind in ("'", "reshape"):
            if self.near(-1).kind not in CLOSERS and self.near(-2).kind not in CLOSERS:
                raise NotationError(
                    Message("Only a matrix in brackets can be transposed: [1 2 3]'."), self.token.at
                )
            grid = as_grid(value, at)
            token = self.take()
            if token.kind == "'":
                value = grid.transposed()
            else:
                rows, columns = map(int, re.findall(r"-?[0-9]+", token.chars) or (-1, 1))
                value = constructors.reshaped(grid, rows, columns, by_rows=True, at=token.at)
        return value

    def primary(self) -> Value:
        token = self.token
        if token.kind == "number":
            self.take()
            return arithmetic.literal(token.chars, token.exponent, token.at)
        if token.kind in CLOSER_OF:
            self.enclosing.append(self.take().kind)
            grid = self.listing()
            self.enclosing.pop()
            self.take()
            return grid.rows[0][0].value if grid.single and token.kind == "(" else grid
        if token.kind == "unit":
            self.take()
            return arithmetic.IMAGINARY_UNIT
        if token.kind == "√":
            self.take()
            return arithmetic.square_root(self.argument(), token.at)
        if token.kind == "name":
            return self.named(plain_name(token.chars))
        raise self.refusal()

    def named(self, name: str) -> Value:
        at = self.token.at
        if name in CONSTANTS:
            self.take()
            return CONSTANTS[name]
        if self.near(1).kind in CLOSER_OF:
            if name == "frac":
                self.take()
                return arithmetic.divide(self.argument(), self.argument(), at)
            if constructors.takes_arguments(name) and self.is_constructor(name):
                return self.constructor(name)
            if call := function(name):
                self.take()
                return call(self.argument() if name in ("sqrt", "exp") else self.primary(), at)
        raise self.refusal()

    def is_constructor(self, name: str) -> bool:
        """Whether the call here has more than a container's rows or entries in it."""
        if self.near(1).kind != "(":
            return False
        depth, outermost = 0, set()
        for index in range(self.index + 1, len(self.tokens)):
            kind = self.tokens[index].kind
            if depth == 1:
                outermost.add(kind)
            depth += (kind in CLOSER_OF) - (kind in CLOSERS)
            if not depth:
                break
        if name == "reshape":  # of a variable, it is a command like any other
            return "[" in outermost
        if name.endswith("bind") or "option" in outermost:
            return True
        listed = "[" in outermost or self.near(2).chars == "c"
        return listed and {"number", ","} <= outermost and not outermost & {"*", "/"}

    def constructor(self, name: str) -> Grid:
        at = self.take().at
        self.enclosing.append(self.take().kind)
        arguments: list[Grid | int] = []
        options: constructors.Options = {}
        while (token := self.token).kind != ")":
            if token.kind in (",", "\n"):
                self.take()
            elif token.kind == "option":
                key, value = re.findall(r"\w+", self.take().chars)
                options[key] = int(value) if value.isdigit() else value.startswith("T")
            elif arguments and self.near(-1).kind not in (",", "\n"):
                raise constructors.unclear_call(at)
            elif self.at_size() and not name.endswith("bind"):
                arguments.append(int(self.take().chars))
            else:
                arguments.append(as_grid(self.sum(), token.at))
        if not arguments:
            raise self.refusal()
        self.enclosing.pop()
        self.take()
        return constructors.construct(name, arguments, options, at)

    def at_size(self) -> bool:
        token = self.token
        whole = token.kind == "number" and token.chars.isdigit() and not token.exponent
        return whole and self.near(1).kind in (",", ")", "option")

    def argument(self) -> Pole:
        token = self.token
        if self.enclosing.count("√") >= MAX_NESTING:
            raise too_deep(token)
        self.enclosing.append("√")
        value = self.primary()
        self.enclosing.pop()
        return scalar(value, token.at)
