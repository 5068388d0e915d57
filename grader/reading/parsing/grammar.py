"""The one grammar of arithmetic, by recursive descent. A subclass says what its parts come to.

sum     = product (+ product)*
product = signed (*? signed)*
signed  = sign* operand (^ sign* operand)?
"""

from abc import ABC, abstractmethod
from functools import reduce
from typing import Generic, TypeVar

from grader.language import Message
from grader.reading.errors import NotationError
from grader.reading.parsing.tokens import Token, unexpected

V = TypeVar("V")

SIGNS = frozenset("+-±")


class Grammar(ABC, Generic[V]):
    def __init__(self, tokens: list[Token]) -> None:
        self.tokens = tokens
        self.index = 0
        self.token = tokens[0]

    @abstractmethod
    def operand(self) -> V: ...

    @abstractmethod
    def factor_implied(self, last: V) -> bool:
        """Whether a factor starts here with no * between it and the `last`."""

    @abstractmethod
    def added(self, first: V, rest: list[tuple[Token, V]]) -> V:
        """Each of the `rest` comes with the token before it, and includes its sign."""

    @abstractmethod
    def multiplied(self, first: V, rest: list[tuple[Token, V]]) -> V:
        """From left to right. Those of the `rest` that come with a / divide."""

    @abstractmethod
    def raised(self, base: V, exponent: V, at: int) -> V: ...

    @abstractmethod
    def negative(self, value: V, at: int) -> V: ...

    @abstractmethod
    def check_after_divisor(self, factor: V, start: int) -> None:
        """Refuses the implied factor at `start` if it could belong to the divisor: 1/2√3."""

    def sign_ends_sum(self, start: int) -> bool:
        return False

    def is_minus(self) -> bool:
        if self.token.kind == "±":
            raise self.refusal()
        return self.token.kind == "-"

    def take(self) -> Token:
        taken = self.token
        self.index += 1
        self.token = self.tokens[self.index]
        return taken

    def near(self, offset: int) -> Token:
        return self.tokens[min(self.index + offset, len(self.tokens) - 1)]

    def refusal(self) -> NotationError:
        before = self.near(-1) if self.index else self.token
        return unexpected(self.token, before, self.near(1))

    def sum(self) -> V:
        start = self.index
        first = self.product()
        rest = []
        while self.token.kind in SIGNS and not self.sign_ends_sum(start):
            rest.append((self.token, self.product()))
        return self.added(first, rest) if rest else first

    def product(self) -> V:
        first = last = self.signed()
        rest = []
        divided = False
        while (written := self.token.kind in ("*", "/")) or self.factor_implied(last):
            operator = self.take() if written else self.token
            start = self.index
            last = self.signed()
            if divided and not written and operator.kind != "unit":  # 3/2j is 1.5j
                self.check_after_divisor(last, start)
            rest.append((operator, last))
            divided = operator.kind == "/"
        return self.multiplied(first, rest) if rest else first

    def signed(self) -> V:
        at = self.token.at
        negated = self.signs()
        value = self.operand()
        if self.token.kind == "^":
            value = self.tower(value)
        return self.negative(value, at) if negated else value

    def signs(self) -> bool:
        """Whether the signs here come to a minus."""
        negated = False
        while self.token.kind in SIGNS:
            negated ^= self.is_minus()
            self.take()
        return negated

    def tower(self, base: V) -> V:
        at = self.token.at
        levels = [base]
        while self.token.kind == "^":
            self.take()
            negated = self.signs()
            level = self.operand()
            levels.append(self.negative(level, at) if negated else level)
        value = reduce(lambda top, below: self.raised(below, top, at), reversed(levels))
        if len(levels) > 2:  # MATLAB and Python start from opposite ends
            raise unclear_order(at)
        return value


def unclear_order(at: int) -> NotationError:
    return NotationError(Message("The order of these operations is unclear. Add parentheses."), at)
