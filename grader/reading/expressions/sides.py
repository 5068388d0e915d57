"""A pasted text as the sides of its equations, each with the name that it was given."""

import re
from typing import NamedTuple

from grader.language import Message
from grader.reading.errors import NotationError
from grader.reading.expressions.letters import Letters
from grader.reading.expressions.printouts import linear
from grader.reading.pastes.cleaning import check_length, clean
from grader.reading.pastes.markup import from_html, from_markdown
from grader.reading.pastes.numerals import from_handwriting
from grader.reading.pastes.session import printed
from grader.reading.pastes.surroundings import is_heading
from grader.reading.pastes.transcript import LEAD_IN, left_out, several_results
from grader.reading.text import Text

_NAME = r"\\?[^\W\d][\w\u0302]{0,30}+(?:_?\([\w,]{1,6}\)){0,2}"
_LABEL = rf"{_NAME}(?: ?/ ?(?:-?{_NAME}|\(-{_NAME}\)))?|frac\({_NAME}\)\(-?{_NAME}\)"
_SCALED_NAME = r"[-0-9][-0-9./*× ]*+[A-Z]\w{0,3}\([sz]\)"
_TITLE = r"(?!Column|lamb?da)[^\W\d]{5}(?:[^\W\d]|[ ,.]){0,80}\n"
_WRAPPERS = [
    (r",\s?(?:\w+,\s?){1,20}domain ?= ?(?:'[^']*'|[\w\\]+(?:\(\w\))?(?:\[[^\]]*\])?)\s?(?=\))", ""),
    (r"\b(?:\((?:Pure)?Poly\)|(?:Pure)?Poly|(?:np\.)?poly1d)(?= ?\()", ""),
    (r",\s?dtype ?= ?[\w.'\"]+", ""),
]
_MAX_SIDES = 20


class Side(NamedTuple):
    name: str
    text: Text


def sides(typed: str, letters: Letters, notes: list[Message]) -> list[Side]:
    """At least one. A name is no side of its own."""
    text = letters.with_plain_indices(_cleaned(typed, not letters.has_variable, notes))
    # Under this name no command is taken for a check: det(s*I - A + L*C) is the answer.
    text = printed(text, "poles", notes).rewritten(_WRAPPERS).strip()
    if lead_in := re.match(LEAD_IN, text.chars):
        notes.append(left_out(text[: lead_in.end() - 1]))
        text = text[lead_in.end() :]
    elif (title := re.match(_TITLE, text.chars)) and is_heading(title[0]):
        notes.append(left_out(text[: title.end() - 1]))
        text = text[title.end() :]
    pieces = _split(text)
    found: list[Side] = []
    name = ""
    for index, piece in enumerate(pieces):
        last = index == len(pieces) - 1
        if not last and re.fullmatch(_SCALED_NAME, piece.chars):
            raise NotationError(
                Message("Only a name may stand before “=”, as in G(s) = 1/s."), piece.origin(0)
            )
        value, label = (piece, "") if last and not found else _named(piece, letters, last)
        if value:
            found.append(Side(name, value))
        elif last and not label and len(pieces) > 1:
            raise NotationError(Message("A number is missing."), text.origin(len(text)))
        name = label if value else f"{name} {label}".strip()
    if not found:
        raise NotationError(Message("There is nothing to read. Type or paste the numbers."))
    return found


def in_one_line(text: Text) -> Text:
    """A line that ends or starts with an operator goes on."""
    return text.sub(r"(?<=[-+*/×(\[,])\n|\n(?=[-+*/×)\]])", " ")


def _cleaned(typed: str, matrix: bool, notes: list[Message]) -> Text:
    check_length(typed)
    drawn = from_handwriting(linear(from_markdown(from_html(Text(typed))), matrix), notes)
    try:
        text = clean(drawn.chars, notes, answer=False)  # 3. s is no numbered list
    except NotationError as error:
        at = error.position
        raise NotationError(error.message, None if at is None else drawn.origin(at)) from None
    return Text(text.chars, [drawn.origin(index) for index in text.origins])


def _split(text: Text) -> list[Text]:
    pieces = []
    depth = done = 0
    for mark in re.finditer(r"[(\[{]|[)\]}]|:?=|:|<-", text.chars):
        depth += (mark[0] in "([{") - (mark[0] in ")]}")
        if depth <= 0 and mark[0] not in "([{)]}":
            pieces.append(text[done : mark.start()])
            done = mark.end()
            if len(pieces) > _MAX_SIDES:
                raise several_results(text.origin(done))
    return [_trimmed(piece) for piece in [*pieces, text[done:]]]


def _named(piece: Text, letters: Letters, last: bool) -> tuple[Text, str]:
    """The value that a piece starts with, and the name of the next that it ends with."""
    found = re.search(rf"(?:\A|(?<=[\s;,]))(?:{_LABEL})\Z", piece.chars)
    if not found or (last and found.start()):
        return piece, ""
    before = piece.chars[: found.start()].rstrip(" ")
    is_term = re.fullmatch(f"(?>{letters.letter})++|[ij]|(?:sqrt|exp|frac).*", found[0])
    if before.rstrip().endswith((*"-+*/×^",)) or (is_term and (last or before[-1:] not in "\n;")):
        return piece, ""
    return _trimmed(piece[: found.start()]), found[0]


def _trimmed(piece: Text) -> Text:
    """Without the punctuation that ends a statement or a sentence."""
    piece = piece.strip(" \n;")
    return piece.sub(r"(?:,|(?<!\.)\.|[\s,;](?:and|y))\Z", "").strip()
