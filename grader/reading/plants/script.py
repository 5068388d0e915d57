"""What each name of a pasted script stands for, and the parser of its right-hand sides."""

import re
from collections.abc import Collection
from dataclasses import dataclass, field
from functools import reduce

from grader.language import Message
from grader.reading.errors import Doubt, NotationError, quotable
from grader.reading.formulas import names_in
from grader.reading.parsing.grammar import Grammar
from grader.reading.parsing.tokens import CLOSERS, Token, tokenize
from grader.reading.plants import calls, terms
from grader.reading.plants.terms import Matrix, Term, Value, as_matrix, scalar
from grader.reading.text import Text

VARIABLES = ("s", "z")

_TOKEN = r"""(?x)(?P<gap>[ ]*+)(?:
    (?P<number>(?P<digits>[0-9]+(?:\.(?![*/^'])[0-9]*)?|\.[0-9]+)(?:[eE](?P<exponent>[-+]?[0-9]+))?)
  | (?P<ignored>,\s*dtype[ ]?=[ ]?[\w.'"]+|(?<=,)[ ]?(?:dt|Ts)[ ]?=)
  | (?P<quoted>(?<=\()['"][sz]['"])
  | (?P<transpose>\.?'|\.T\b|(?<=\])\^(?:T|\(T\)))
  | (?P<reshape>\.reshape(?=\())
  | (?P<power>\*\*|\.?\^)
  | (?P<times>\.?\*|@)
  | (?P<over>\.?/)
  | (?P<letter>[A-Za-z][A-Za-z0-9_]*+(?:\.(?!T\b|reshape)[A-Za-z][A-Za-z0-9_]*+)*+)
  | (?P<symbol>.|\n)
)"""
_STARTS = ("number", "letter", "(", "[", "√")
_TRANSFERS = ("tf", "TransferFunction", "zpk", "ZerosPolesGain")


@dataclass(eq=False)
class Binding:
    """One assignment. It is refused only if the plant turns out to need it."""

    value: Value | NotationError
    # The letters in it, each with what it stood for then: None if nothing yet.
    uses: list[tuple[str, "Binding | None"]] = field(default_factory=list)
    system: list[Value] = field(default_factory=list)  # the arguments of ss(…)
    period: Term | None = None


class Script:
    def __init__(self, known: Collection[str] = ()) -> None:
        self.known = known
        self.names: dict[str, Binding] = {}
        self.period: Term | None = None  # of z = tf('z', T)
        self.notes: list[Message] = []

    def variables_in(self, value: object) -> list[str]:
        """Those of s and z that it holds, unless they name numbers here."""
        found = names_in(value.text) if isinstance(value, Term) else []
        return [name for name in VARIABLES if name in found and name not in self.names]

    def read(self, text: Text, transfer: bool = False) -> Binding:
        """In a `transfer` function, Js is J times s."""
        try:
            tokens = tokenize(text.strip(), _TOKEN)
            parser = _Parser(self._parted(tokens) if transfer else tokens, self)
            parser.made.value = parser.sum()
            if parser.token.kind != "end":
                raise parser.refusal()
        except NotationError as error:
            error.position = text.strip().origin(0) if error.position is None else error.position
            return Binding(error)
        return parser.made

    def _parted(self, tokens: list[Token]) -> list[Token]:
        parted = []
        for token in tokens:
            found = re.fullmatch(r"([A-Za-z](?:_?[0-9])?|[A-Z]{2}|tau)([sz])", token.chars)
            if found and token.chars not in (*self.names, *self.known, "ss"):
                self.notes.append(
                    Message(
                        "{typed} was read as {number}.",
                        typed=found[0],
                        number=found.expand(r"\1*\2"),
                    )
                )
                parted += [token._replace(chars=found[1]), token._replace(chars=found[2], gap=0)]
            else:
                parted.append(token)
        return parted


class _Parser(Grammar[Value]):
    def __init__(self, tokens: list[Token], script: Script) -> None:
        super().__init__(tokens)
        self.script = script
        self.made = Binding(terms.ZERO)
        self.gaps_part = [False]  # for each open bracket, whether a gap starts a new entry
        self.python = any(
            re.fullmatch(r".*array|\w+\.\w+|Matrix", each.chars) and each.kind == "letter"
            for each in tokens
        )

    def refusal(self) -> NotationError:
        if self.token.kind == "letter":
            word = quotable(self.token.chars)
            return NotationError(
                Message("“{word}” is out of place. Remove it.", word=word), self.token.at
            )
        return super().refusal()

    def added(self, first: Value, rest: list[tuple[Token, Value]]) -> Value:
        return reduce(terms.added, (value for _, value in rest), first)

    def multiplied(self, first: Value, rest: list[tuple[Token, Value]]) -> Value:
        for sign, factor in rest:
            by_entry = sign.chars == ".*" or (self.python and sign.chars == "*")
            if sign.kind == "/":
                first = _divided(first, scalar(factor))
            else:
                first = terms.multiplied(
                    first, scalar(factor) if by_entry and isinstance(first, Matrix) else factor
                )
        return first

    def raised(self, base: Value, exponent: Value, at: int) -> Value:
        return terms.power(scalar(base), scalar(exponent))

    def negative(self, value: Value, at: int) -> Value:
        return value.each(terms.negative) if isinstance(value, Matrix) else terms.negative(value)

    def sign_ends_sum(self, start: int) -> bool:
        return self.gaps_part[-1] and self.token.gap > 0 and not self.near(1).gap

    def factor_implied(self, last: Value) -> bool:
        parted = self.token.gap and self.gaps_part[-1]
        return self.token.kind in _STARTS[1:] and not parted

    def check_after_divisor(self, factor: Value, start: int) -> None:
        if not isinstance(factor, Matrix):
            raise Doubt(
                Message(
                    "Does this factor multiply or divide? Put the whole denominator in brackets, "
                    "as in 1/(s(s + 2)), or the fraction, as in (1/2)s."
                ),
                self.tokens[start].at,
            )

    def operand(self) -> Value:
        value = self._primary()
        while self.token.kind in ("'", "reshape"):
            token = self.take()
            if token.kind == "'":
                value = value.transposed() if isinstance(value, Matrix) else value
                continue
            try:
                value = calls.reshaped(value, [each for each in self._arguments() if each])
            except ValueError:
                raise _unread(token) from None
        return value

    def _primary(self) -> Value:
        token = self.token
        if token.kind not in (*_STARTS, "quoted"):
            raise self.refusal()
        if token.kind == "(":
            inside = [each for each in self._arguments() if each]
            return inside[0] if len(inside) == 1 else _listed(inside)
        self.take()
        match token.kind:
            case "number":
                digits = re.sub(r"\.0*\Z", "", re.sub(r"\A\.", "0.", token.chars))
                return terms.term(
                    digits + (f"e{token.exponent}" if token.exponent else ""), terms.ATOM
                )
            case "quoted":
                return Term(token.chars[1])
            case "√" if self.token.kind != "√":
                return terms.root(scalar(self._primary()))
            case "[":
                return self._matrix()
            case "letter":
                return self._named(token)
        raise self.refusal()

    def _matrix(self) -> Matrix:
        lines: list[list[Value]] = [[]]
        commas = False
        self.gaps_part.append(not self.python)
        while self.token.kind != "]":
            if self.token.kind in (",", ";", "\n"):
                sign = self.take().kind
                commas |= sign == ","
                if sign == ";" or (sign == "\n" and not (self.python and commas)):
                    lines.append([])
            elif self.token.gap or self.near(-1).kind in ("[", ",", ";", "\n", *CLOSERS):
                lines[-1].append(self.sum())
            else:
                raise self.refusal()
        self.gaps_part.pop()
        self.take()
        lines = [line for line in lines if line]
        if commas and len(lines) == 1:
            return _listed(lines[0])
        return terms.matrix([row for line in lines for row in terms.beside(line)])

    def _arguments(self) -> list[Value | None]:
        """None stands for an empty list."""
        found: list[Value | None] = []
        inside = self.tokens[self.index : self._closing() + 1]
        self.tokens[self.index : self.index + len(inside)] = _on_one_line(inside)
        self.take()
        self.gaps_part.append(False)
        while self.token.kind != ")":
            if (self.token.kind, self.near(1).kind) == ("[", "]"):
                self.take(), self.take()
                found.append(None)
            else:
                found.append(self.sum())
            if self.token.kind == ",":
                self.take()
            elif self.token.kind != ")":
                raise self.refusal()
        self.gaps_part.pop()
        self.take()
        return found

    def _closing(self) -> int:
        depth = 0
        for index in range(self.index, len(self.tokens)):
            depth += (self.tokens[index].kind == "(") - (self.tokens[index].kind == ")")
            if not depth:
                break
        return index

    def _named(self, token: Token) -> Value:
        name = token.chars.rpartition(".")[2]
        binding = self.script.names.get(token.chars)
        if (
            self.token.kind == "("
            and not binding
            and (not self.token.gap or name in calls.FUNCTIONS)
        ):
            if name == "frac":
                return terms.over(scalar(self._primary()), scalar(self._primary()))
            # One letter before a bracket is a factor, as in K(s + 1). A word is a function.
            if not re.fullmatch(r"[A-Z]\w?|[a-z](?:_\w+|[0-9]*)", token.chars):
                try:
                    return self._call(name, self._arguments())
                except ValueError:
                    raise _unread(token) from None
        value = binding and binding.value
        if isinstance(value, NotationError):
            raise value
        if binding and value and (isinstance(value, Matrix) or self.script.variables_in(value)):
            if self.token.kind in ("(", "[") and not self.token.gap:  # one entry of it
                raise _unread(token)
            self.made.uses += list(dict.fromkeys(binding.uses))
            self.made.period = self.made.period or binding.period
            return value
        if name != "pi" or binding:
            self.made.uses.append((token.chars, binding))
        return Term(name)

    def _call(self, name: str, given: list[Value | None]) -> Value:
        arguments = [each for each in given if each]
        if name in _TRANSFERS:
            count = 3 if name[0] in "zZ" else 2
            if arguments[:1] in ([Term("s")], [Term("z")]):
                self.script.period = scalar(arguments[1]) if arguments[1:] else None
                return arguments[0]
            variable = Term("z" if self._sampled(given[count:]) else "s")
            if count == 3:
                return calls.from_roots(given[:3], variable)
            return calls.transfer(arguments[:2], variable)
        if name in ("ss", "StateSpace") and len(given) >= 3 and all(given[:3]):
            self._sampled(given[4:])
            self.made.system = [each or terms.ZERO for each in given[:4]]
            return as_matrix(arguments[0])
        if name not in calls.FUNCTIONS:
            raise ValueError
        return calls.FUNCTIONS[name](arguments)

    def _sampled(self, rest: list[Value | None]) -> bool:
        if rest and rest[0] and scalar(rest[0]).text not in ("0", "None"):
            self.made.period = scalar(rest[0])
            return True
        return False


def _on_one_line(tokens: list[Token]) -> list[Token]:
    """Without the line breaks that stand between round brackets alone."""
    kept, depth = [], 0
    for token in tokens:
        depth += (token.kind == "[") - (token.kind == "]")
        if depth or token.kind != "\n":
            kept.append(token)
    return kept


def _listed(items: list[Value]) -> Matrix:
    """[[1, 2], [3, 4]] lists rows, as in Python. Any other list is of blocks side by side."""
    if all(isinstance(item, Matrix) and item.shape[0] == 1 for item in items):
        return terms.matrix([as_matrix(item).entries for item in items])
    return terms.matrix(terms.beside(items))


def _divided(value: Value, divisor: Term) -> Value:
    if isinstance(value, Matrix):
        return value.each(lambda entry: terms.over(entry, divisor))
    return terms.over(value, divisor)


def _unread(token: Token) -> NotationError:
    return NotationError(
        Message(
            "“{word}(…)” cannot be worked out here, since nothing is run. Write its value or a "
            "letter in its place, or * before the bracket if it multiplies.",
            word=quotable(token.chars),
        ),
        token.at,
    )
