"""Tokens as rows of entries. With letters a gap may multiply or separate: 2 l1, or -l1 1."""

from collections.abc import Iterator

from grader.language import Message
from grader.reading.errors import NotationError
from grader.reading.parsing.functions import CONTAINERS
from grader.reading.parsing.tokens import CLOSER_OF, CLOSERS, Token, could_part
from grader.reading.parsing.tree import Node, parse
from grader.reading.text import Text

Entry = list[Token]

ANY_GAP, WIDE_GAP, NO_GAP = 1, 2, 3  # the narrowest gap that separates entries


def rows(tokens: list[Token], gap: int) -> list[list[Entry]]:
    """The rows of tokens that have no "end". A trailing ' is for the caller to remove."""
    while tokens and tokens[0].kind in CLOSER_OF and len(list(outermost(tokens))) == 1:
        tokens = tokens[1:-1]
    parts = [part for part in outermost(tokens) if part[0].kind not in (",", ";", "\n")]
    if any(_is_list(part) for part in parts):
        if all(part[0].kind in CLOSER_OF for part in parts):
            return [row for part in parts for row in rows(part, gap)]
        if any(token.kind in (",", ";") for part in parts for token in part) or len(parts) < 4:
            raise NotationError(
                Message("Give one matrix, with each entry worked out: [-l1 1; -l2 0]."),
                tokens[0].at,
            )
    found: list[list[Entry]] = [[[]]]
    everything = list(outermost(tokens))
    for part, following in zip(everything, [*everything[1:], tokens[-1:]], strict=False):
        token, entry = part[0], found[-1][-1]
        if token.kind in (";", "\n"):
            found.append([[]])
        elif token.kind == ",":
            if not entry:
                raise NotationError(Message("A number is missing."), token.at)
            found[-1].append([])
        elif entry and token.gap >= gap and _starts_entry(entry[-1], token, following[0]):
            found[-1].append([*part])
        else:
            entry += part
    return [[entry for entry in row if entry] for row in found if row[0]]


def tree(entry: Entry, notes: list[Message]) -> Node:
    return parse(entry + [Token("end", "", entry[-1].at, 0)] * 2, notes, polynomial=True)


def unwrapped(text: Text) -> Text:
    """Without the name of a call that only holds the rows, such as Matrix(…)."""
    return text.sub(rf"\A(?:\w+\.)?(?:{CONTAINERS}|sym)(?=\([\[{{])|\A[0-9]+[×x][0-9]+ sym\s", "")


def _starts_entry(before: Token, token: Token, following: Token) -> bool:
    """In "l1 -2" the sign leans towards what follows it."""
    leans = token.kind in ("+", "-") and token.gap > following.gap
    return could_part(before, following if leans else token)


def _is_list(part: list[Token]) -> bool:
    return part[0].kind in ("[", "{") or any(token.kind in (",", ";") for token in part)


def outermost(tokens: list[Token]) -> Iterator[list[Token]]:
    """Each token outside brackets, and each pair of brackets with all that it holds."""
    depth = start = 0
    for index, token in enumerate(tokens):
        depth += (token.kind in CLOSER_OF) - (token.kind in CLOSERS)
        if not depth:
            yield tokens[start : index + 1]
            start = index + 1
