"""Tokens to a tree of arithmetic, which keeps the letters for someone else to give a meaning."""

from typing import NamedTuple

from grader.control.exact import Pole
from grader.language import Message
from grader.reading import arithmetic
from grader.reading.errors import Doubt, NotationError, quotable
from grader.reading.parsing.grammar import Grammar
from grader.reading.parsing.tokens import CLOSERS, STARTS, Token


class Number(NamedTuple):
    value: Pole
    at: int


class Letter(NamedTuple):
    name: str
    at: int


class Call(NamedTuple):
    function: str  # "sqrt", "exp", or "-" for the negative
    argument: "Node"
    at: int


class Power(NamedTuple):
    base: "Node"
    exponent: "Node"
    at: int


class Sum(NamedTuple):
    terms: list["Node"]
    at: int


class Factor(NamedTuple):
    node: "Node"
    divides: bool
    at: int


class Product(NamedTuple):
    """From left to right. Flat, like Sum, so that only brackets make a tree deep."""

    first: "Node"
    rest: list[Factor]


Node = Number | Letter | Call | Power | Sum | Product

ONE_EXPRESSION = Message("Give one expression, on one line. Write a fraction as (…)/(…).")


def parse(tokens: list[Token], notes: list[Message], polynomial: bool = False) -> Node:
    """In a `polynomial` no letter divides, so 1/2s can only be half of s."""
    parser = _Parser(tokens, notes, polynomial)
    tree = parser.sum()
    if parser.token.kind != "end":
        raise parser.refusal()
    return tree


class _Parser(Grammar[Node]):
    def __init__(self, tokens: list[Token], notes: list[Message], polynomial: bool) -> None:
        super().__init__(tokens)
        self.notes = notes
        self.polynomial = polynomial

    def refusal(self) -> NotationError:
        token, before = self.token, self.near(-1)
        if token.kind == "number" and before.kind != "number":
            return lost_sign(token)
        if token.kind in ("\n", ";", ",") and before.kind in {"number", "letter", *CLOSERS}:
            return NotationError(ONE_EXPRESSION, token.at)
        return super().refusal()

    def added(self, first: Node, rest: list[tuple[Token, Node]]) -> Node:
        return Sum([first, *(term for _, term in rest)], rest[0][0].at)

    def multiplied(self, first: Node, rest: list[tuple[Token, Node]]) -> Node:
        return Product(first, [Factor(node, sign.kind == "/", sign.at) for sign, node in rest])

    def raised(self, base: Node, exponent: Node, at: int) -> Node:
        return Power(base, exponent, at)

    def negative(self, value: Node, at: int) -> Node:
        return Call("-", value, at)

    def factor_implied(self, last: Node) -> bool:
        if self.token.kind == "number":  # j2 is a product, but s2 is more likely s²
            return self.near(-1).kind == "unit"
        return self.token.kind in STARTS

    def check_after_divisor(self, factor: Node, start: int) -> None:
        written = self.tokens[start : self.index]
        if self.polynomial and any(token.kind == "letter" for token in written):
            return
        kinds = [token.kind for token in self.tokens[max(start - 3, 0) : start + 1]]
        if kinds != ["number", "/", "number", "letter"] or not written[0].gap:
            raise Doubt(
                Message(
                    "Does this factor multiply or divide? Put the whole denominator in brackets, "
                    "as in 1/(s(s + 2)), or the fraction, as in (1/2)s."
                ),
                written[0].at,
            )
        self.notes.append(Message("A fraction before a space multiplies: 1/2 s is (1/2)s."))

    def operand(self) -> Node:
        token = self.token
        if token.kind not in STARTS:
            raise self.refusal()
        self.take()
        match token.kind:
            case "number":
                return Number(arithmetic.literal(token.chars, token.exponent, token.at), token.at)
            case "letter":
                return Letter(token.chars, token.at)
            case "unit":
                return Number(arithmetic.IMAGINARY_UNIT, token.at)
            case "constant":
                e = Call("exp", Number(arithmetic.ONE, token.at), token.at)
                return e if token.chars == "e" else Number(arithmetic.PI, token.at)
            case "function" if token.chars == "frac":
                return Product(self.argument(), [Factor(self.argument(), True, token.at)])
            case "function":
                return Call(token.chars.rpartition(".")[2].lower(), self.argument(), token.at)
            case "√":
                return Call("sqrt", self.argument(), token.at)
        node = self.sum()
        if self.token.kind not in CLOSERS:
            raise self.refusal()
        self.take()
        return node

    def argument(self) -> Node:
        if self.token.kind in ("√", "function"):  # only brackets nest, and they are counted
            raise self.refusal()
        return self.operand()


def lost_sign(token: Token) -> Doubt:
    return Doubt(
        Message(
            "Is {number} a power or a factor? Write ^{number} or *{number}.",
            number=quotable(token.chars),
        ),
        token.at,
    )
