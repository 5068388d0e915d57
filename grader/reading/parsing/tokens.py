"""Clean text as tokens, with the brackets checked."""

import re
from typing import NamedTuple

from grader.language import Message
from grader.limits import MAX_NESTING
from grader.reading.errors import NotationError, SymbolError, quotable
from grader.reading.text import Text

CLOSER_OF = {"(": ")", "[": "]", "{": "}"}
CLOSERS = frozenset(CLOSER_OF.values())
# The kinds with which an operand of a tree may start.
STARTS = frozenset({"number", "letter", "unit", "constant", "function", "√", *CLOSER_OF})
_ENDS = frozenset({"number", "letter", "unit", "constant", *CLOSERS})

# Tried in order. A group's name is the token's kind, unless _KINDS gives it a shorter one.
_TOKEN = r"""(?x)(?P<gap>[ ]*+)(?:
    (?P<cut>\.\.\.)
  | (?P<number>(?P<digits>[0-9]+(?:\.(?!\.\.)[0-9]*)?|\.[0-9]+)
        (?:(?:[eEdDfb]|\*\^)(?P<exponent>[-+]?[0-9]+))?)
  | (?P<ignored>,\s?dtype[ ]?=[ ]?[\w.'"]+|//[ ]?(?:MatrixForm|N)\b|\.real\b
        |[ ]?->[ ]?(?:\[[A-J]\]|Mat[ ]?[A-Z])\Z)
  | (?P<transpose>\.?'|\^[ ]?(?:[Tt]\b|\([Tt]\)|\{[Tt]\})|\.T\b|\.transpose\(\)|(?<=[\])])[Tt]\b)
  | (?P<reshape>\.reshape\(\(?(?:-1|[0-9]{1,3}),[ ]?(?:-1|[0-9]{1,3})\)?\)
        |\[:,[ ]?(?:None|np\.newaxis)\])
  | (?P<option>,\s?(?:n(?:row|col)[ ]?=[ ]?[0-9]{1,3}|byrow[ ]?=[ ]?(?:TRUE|FALSE|T|F))\b)
  | (?P<either>±|\+/-)
  | (?P<power>\*\*|\.?\^)
  | (?P<times>\.?\*|×|[xX](?=[ ]?[0-9(\[]))
  | (?P<over>(?:(?<=[0-9])|(?<=[0-9][ ]))//(?=[ ]?[0-9])|\.?/)
  | (?P<unit>%i\b|im\b|[ijJI](?:\b|(?=[0-9]|sqrt|frac|pi|π)))
  | (?P<name>%?[^\W\d]\w*+(?:\.[^\W\d]\w*+)*+)
  | (?P<symbol>.|\n)
)"""
_KINDS = {"transpose": "'", "either": "±", "power": "^", "times": "*", "over": "/"}


class Token(NamedTuple):
    kind: str
    chars: str
    at: int
    gap: int  # the spaces before it, which tell "1 -2" from "1 - 2"
    exponent: str | None = None


def tokenize(text: Text, pattern: str = _TOKEN, deepest: int = MAX_NESTING) -> list[Token]:
    """The tokens, closed by two of the kind "end" so that looking ahead is always safe.

    Another `pattern` names its groups as the usual one does.
    """
    tokens = []
    for found in re.finditer(pattern, text.chars):
        kind = str(found.lastgroup)
        chars, at, gap = found[kind], text.origins[found.start(kind)], len(found["gap"])
        if kind == "number":
            tokens.append(Token(kind, found["digits"], at, gap, found["exponent"]))
        elif kind == "cut":
            raise NotationError(
                Message("The output was cut short at “...”. Paste or type every entry in full."), at
            )
        elif kind != "ignored":
            kind = chars if kind == "symbol" else _KINDS.get(kind, kind)
            tokens.append(Token(kind, chars, at, gap))
    _check_brackets(tokens, deepest)
    return tokens + [Token("end", "", text.origin(len(text)), 0)] * 2


def could_part(before: Token, token: Token) -> bool:
    """Whether one operand can end with `before` and another start with `token`."""
    return before.kind in _ENDS and token.kind in STARTS


def last_place(entry: list[Token]) -> float:
    """The worth of the last digit of a plain number, real or complex; 0 for a calculation."""
    if len(entry) == 1 and entry[0].kind == "number":
        return _place(entry[0])
    kinds = "".join("9" if token.kind == "number" else token.kind for token in entry)
    if not re.fullmatch(r"[-+]?9(?:[-+]9unit)?", kinds):
        return 0.0
    return _place(entry[kinds.index("9")])


def _place(number: Token) -> float:
    power = int(number.exponent or 0) - len(number.chars.partition(".")[2])
    return 10.0 ** max(-300, min(power, 0))


def _check_brackets(tokens: list[Token], deepest: int) -> None:
    opened: list[Token] = []
    for token in tokens:
        if token.kind in CLOSER_OF:
            opened.append(token)
            if len(opened) > deepest:
                raise too_deep(token)
        elif token.kind in CLOSERS:
            if not opened:
                raise NotationError(
                    Message("The bracket “{bracket}” was never opened.", bracket=token.chars),
                    token.at,
                )
            if CLOSER_OF[opened[-1].kind] != token.kind:
                break
            opened.pop()
    if opened:
        raise NotationError(
            Message(
                "The bracket “{bracket}” is left open. Close it with “{closer}”.",
                bracket=opened[-1].chars,
                closer=CLOSER_OF[opened[-1].kind],
            ),
            opened[-1].at,
        )


def too_deep(token: Token) -> NotationError:
    return NotationError(
        Message("Brackets are nested more than {limit} deep. Simplify.", limit=MAX_NESTING),
        token.at,
    )


def unexpected(token: Token, before: Token, after: Token) -> NotationError:
    """Why `token` cannot stand between its neighbours."""
    word = quotable(token.chars)
    if token.kind == "name" or token.kind == "∞":
        return _unknown_word(token, before, after)
    if token.kind in {"end", "\n", ";", ",", *CLOSERS}:
        return NotationError(
            Message("A number is missing."), token.at if token.kind == "," else before.at
        )
    if token.kind == "number":
        return NotationError(
            Message("Two numbers run together. Separate them, or remove the extra point."), token.at
        )
    return NotationError(Message("“{word}” is out of place. Remove it.", word=word), token.at)


def _unknown_word(token: Token, before: Token, after: Token) -> NotationError:
    word = quotable(token.chars)
    if word.lower().rpartition(".")[2] in {"nan", "inf", "infinity", "na", "oo", "zoo", "∞"}:
        return NotationError(
            Message(
                "“{word}” is not a number: the calculation that gave it failed. Check its inputs.",
                word=word,
            ),
            token.at,
        )
    if before.kind == "number" and not token.gap:
        return NotationError(
            Message("“{word}” is not part of a number. Is it a letter for a digit?", word=word),
            token.at,
        )
    if after.kind in CLOSER_OF and not after.gap:
        return SymbolError(
            Message("“{word}” is a command. Paste the result, not the command.", word=word),
            token.at,
        )
    return SymbolError(
        Message(
            "“{word}” is not a number. Give only the values, with no words or units.", word=word
        ),
        token.at,
    )
