"""The letters that an expression may hold, and text as tokens once they are known.

Letters are written with nothing between them, as in 2l1s, so only the known ones can be told apart.
"""

import re
from functools import lru_cache
from itertools import pairwise

from grader.language import Message
from grader.limits import MAX_DEGREE
from grader.reading.errors import NotationError, SymbolError, quotable
from grader.reading.expressions.values import Unknowns
from grader.reading.parsing.tokens import CLOSER_OF, Token, tokenize
from grader.reading.parsing.tree import lost_sign
from grader.reading.pastes.cleaning import check_symbols
from grader.reading.text import Text

UNTYPED = ""  # the variable of a tree made from a list of coefficients

_VARIABLES = "lambda|lamda|[sSzZλxpq]"
_GAINS = ("ke", "ko", "le", "lo", "lr", "l", "k", "g", "h", "f", "m")  # as books name them
_INDEX = r"_?[0-9]{1,4}(?:_[0-9]{1,2})?(?![0-9])"
_FUNCTION = r"(?:(?:np|sp|sympy|math)\.)?(?:[sS]qrt|[eE]xp|frac)(?=[ ]?[(\[])"
_CONSTANT = r"%?pi|Pi|π|e(?=[ ]?\^)"
_UNIT = r"%i|im|[ij]|[IJ](?![0-9])"


class Letters:
    """Gives each letter its place in the powers of a term: the variable's is 0."""

    def __init__(self, variable: str, unknowns: Unknowns | None) -> None:
        self.variable = variable
        self.unknowns = unknowns
        self.shape = unknowns.shape if unknowns else (0, 0)
        self.stem = _plain(unknowns.letter) if unknowns else ""
        self.of_systems = variable in ("s", "z")
        self.gain, self.letter, self.pattern = _patterns(variable, self.stem, self.shape == (1, 1))
        self.places = {UNTYPED: 0}
        self.has_variable = True  # a matrix has none

    @property
    def count(self) -> int:
        return 1 + self.shape[0] * self.shape[1]

    def with_plain_indices(self, text: Text) -> Text:
        """L(1,2), l_{1,2} and K_{e1} as L_1_2, l_1_2 and K_e1, so that no comma is left."""
        if not self.unknowns:
            return text
        text = text.sub(
            r"_[({]((?:[a-z][_,]?)?)[({]?([0-9]{0,4}(?:, ?[0-9]{1,2})?)(?:(?<=[({][0-9])[)}])?[)}]",
            lambda found: "_" + found[1].strip("_,") + re.sub(", ?", "_", found[2]),
        )
        return text.sub(
            rf"(?<![^\W\d])({self.gain})\(([0-9]{{1,2}}(?:, ?[0-9]{{1,2}})?)\)",
            lambda found: f"{found[1]}_" + re.sub(", ?", "_", found[2]),
        )

    def are_in(self, text: Text) -> bool:
        return any(found.lastgroup == "letter" for found in re.finditer(self.pattern, text.chars))

    def tokens(self, text: Text, notes: list[Message]) -> list[Token]:
        """Closed by two of the kind "end". Every letter in them has its place."""
        tokens = tokenize(text, self.pattern)
        check_symbols(len(tokens) - 2)  # cleaning counted each word as one
        for token, after in pairwise(tokens):
            if token.kind == "name":
                raise self._stranger(token, after)
        self._place_unknowns(tokens, notes)
        return self._with_one_variable(tokens, notes)

    def is_variable(self, token: Token) -> bool:
        return token.kind == "letter" and not self.places[token.chars]

    def _is_unknown(self, token: Token) -> bool:
        if token.kind != "letter" or not self.unknowns or token.chars == self.variable:
            return False
        return bool(re.fullmatch(f"{self.gain}(?:{_INDEX})?", token.chars))

    def _place_unknowns(self, tokens: list[Token], notes: list[Message]) -> None:
        first: dict[str, Token] = {}
        for token in {token.chars: token for token in tokens if self._is_unknown(token)}.values():
            stem = re.match(self.gain, token.chars)
            assert stem
            places = _places(token.chars[stem.end() :].strip("_"), self.shape)
            first.setdefault(_plain(stem[0]), token)
            if len(places) != 1:
                raise self._stranger(token)
            self.places[token.chars] = places.pop()
        others = [token for stem, token in first.items() if stem != self.stem]
        if len(first) > 1:  # k1 beside l1 is the controller's
            raise self._stranger(others[-1])
        if others:
            notes.append(read_as(others[0].chars, self._name(self.places[others[0].chars])))

    def _with_one_variable(self, tokens: list[Token], notes: list[Message]) -> list[Token]:
        def spellings() -> dict[str, Token]:
            return {
                token.chars: token
                for token in tokens
                if token.kind == "letter" and not self.places.get(token.chars)
            }

        if len(typed := spellings()) > 1 and "x" in typed:  # 2 x (s + 1)
            for index, (token, after) in enumerate(pairwise(tokens)):
                if token.chars == "x" and (after.kind in ("number", "letter", *CLOSER_OF)):
                    tokens[index] = token._replace(kind="*")
            typed = spellings()
        others = [token for name, token in typed.items() if name.lower() != self.variable.lower()]
        if others and len(typed) > 1:
            raise self._stranger(others[-1])
        if others:
            notes.append(read_as(others[0].chars, self.variable))
        self.places |= dict.fromkeys(typed, 0)
        return self._with_lost_powers(tokens, notes) if self.of_systems else tokens

    def _with_lost_powers(self, tokens: list[Token], notes: list[Message]) -> list[Token]:
        """Copied from a PDF, s² is s2. That is safe where no power is raised, and they descend."""
        uses = [index for index, token in enumerate(tokens) if self.is_variable(token)]
        lost = {i: tokens[i + 1] for i in uses if tokens[i + 1].kind == "number"}
        if not lost:
            return tokens
        for number in lost.values():
            whole = number.chars.isdigit() and not number.exponent and not number.gap
            if not whole or not 2 <= int(number.chars) <= MAX_DEGREE:
                raise lost_sign(number)
        first = min(lost)
        if any(tokens[i + 1].kind == "^" for i in uses):
            raise lost_sign(lost[first])
        for i, k in pairwise(uses):
            apart = {"/", "("} & {token.kind for token in tokens[i:k]}
            before = int(lost[i].chars) if i in lost else 1
            if k in lost and not apart and int(lost[k].chars) >= before:
                raise lost_sign(lost[k])
        name, power = tokens[first].chars, lost[first].chars
        notes.append(read_as(name + power, f"{name}^{power}"))
        for index in sorted(lost, reverse=True):
            tokens.insert(index + 1, Token("^", "^", lost[index].at, 0))
        return tokens

    def _name(self, place: int) -> str:
        row, column = divmod(place - 1, self.shape[1])
        if 1 in self.shape:
            return f"{self.stem}{place}"
        return f"{self.stem}{row + 1}{'_' * (max(self.shape) > 9)}{column + 1}"

    def _stranger(self, token: Token, after: Token | None = None) -> NotationError:
        word = quotable(token.chars)
        if after and after.kind == "(" and not after.gap and re.fullmatch(r"[a-z.]{2,}\w*", word):
            message = Message(
                "“{word}” is a command. Paste the result, not the command.", word=word
            )
        else:
            names = [self._name(place) for place in range(1, self.count)]
            shown = names if len(names) < 5 else [*names[:2], "…", names[-1]]
            message = Message(
                "“{word}” has no meaning here. Use only numbers and {letters}.",
                word=word,
                letters=", ".join([self.variable] * self.has_variable + shown),
            )
        return SymbolError(message, token.at)


def read_as(typed: str, meant: str) -> Message:
    return Message("{typed} was read as {number}.", typed=quotable(typed), number=meant)


def _plain(stem: str) -> str:
    return re.sub(r"[\W_]", "", stem).lower()


def _places(index: str, shape: tuple[int, int]) -> set[int]:
    """Every entry that the index could name. Alone, a number counts only along a vector."""
    rows, columns = shape
    if not index:
        return {1}
    if index.isdigit() and 1 in shape and 1 <= int(index) <= rows * columns:
        return {int(index)}
    cuts = [(index[:cut], index[cut:]) for cut in range(1, len(index))]
    pairs = [index.partition("_")[::2]] if "_" in index else cuts
    return {
        (int(row) - 1) * columns + int(column)
        for row, column in pairs
        if 1 <= int(row) <= rows and 1 <= int(column) <= columns and column[0] != "0"
    }


@lru_cache(maxsize=64)
def _patterns(variable: str, stem: str, single: bool) -> tuple[str, str, str]:
    """Of a gain's name, of any letter, and of a token."""
    stems = sorted({stem, *_GAINS}, key=lambda name: (-len(name), name))
    gain = "(?i:" + "|".join("_?".join(map(re.escape, name)) for name in stems) + ")"
    own = re.escape(variable)
    letter = _VARIABLES if variable in ("s", "z") else own
    if stem:
        letter = f"{gain}{_INDEX}|{letter}" + (f"|{gain}" if single else "")
    piece = f"{_FUNCTION}|{_CONSTANT}|{letter}|{_UNIT}"
    scilab = "" if variable == "D" else "|D(?=[-+])"
    token = rf"""(?x)(?P<gap>[ ]*+)(?:
        (?P<cut>\.\.\.)
      | (?P<number>(?P<digits>[0-9]+(?:\.(?!\.\.)[0-9]*)?|\.[0-9]+)
            (?:(?:[eE]|\*\^{scilab})(?P<exponent>[-+]?[0-9]+))?)
      | (?P<transpose>\.?'|(?<=[\])])(?:\^(?:T|\(T\)|\{{T\}})|\.T)(?!\w))
      | (?P<power>\*\*|\.?\^)
      | (?P<times>\.?\*|×|\.(?=[ ]?(?:[^\W\d]|\())|(?<=[0-9 ])x(?=[ ]?10\^))
      | (?P<over>\.?/)
      | (?P<name>(?!{own}(?![^\W\d])|(?>{piece}){{1,8}}+(?![^\W\d]))[^\W\d]\w*+(?:\.[^\W\d]\w*+)*+)
      | (?!{own}(?![^\W\d]))(?:(?P<function>{_FUNCTION})|(?P<constant>{_CONSTANT}))
      | (?P<letter>{letter})
      | (?P<unit>{_UNIT})
      | (?P<symbol>.|\n)
    )"""
    return gain, letter, token
