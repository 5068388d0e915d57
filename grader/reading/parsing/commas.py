"""A comma between digits may separate entries, mark decimals or group thousands.

Each meaning gives one rewriting of the whole text, and the expected shape chooses among them.
"""

import re
from collections.abc import Callable
from typing import NamedTuple

from grader.language import Message, join
from grader.reading.errors import Doubt, NotationError, RaggedError, ShapeError, quotable
from grader.reading.grid import Grid
from grader.reading.parsing.functions import CONTAINERS
from grader.reading.text import Text

_CHAIN = r"(?<![0-9.])[0-9.]++(?:,[0-9][0-9.]*+)++"
_COMMA_GROUPS = r"[1-9][0-9]{0,2}(?:,[0-9]{3})+(?:\.[0-9]*)?"
_POINT_GROUPS = r"(?<![0-9.,])[1-9][0-9]{0,2}(?:\.[0-9]{3})+(?![0-9.eE])"
_DECIMAL_POINT = r"\.(?!0+[eE])[0-9]"  # other than a scale line's
_CALL = rf"\b(?:{CONTAINERS}|[rc]bind|reshape)\("
_TIGHT_LISTS = r"[\]}],[\[{]"
# Nobody writes the two entries 1,05 or -0,5.
_NOT_A_SEPARATOR = r"(?<=[0-9]),0[0-9]|(?<=-0),[0-9]"
_SHOWN_ENTRIES = 12


class _Meaning(NamedTuple):
    text: Text
    note: Message
    groups: bool = False


def settle(
    text: Text, read: Callable[[Text], Grid], notes: list[Message], open_shape: bool, answer: bool
) -> Grid:
    """The one reading that `read` accepts. With an open shape, spacing has to decide."""
    chains = re.findall(_CHAIN, text.chars) if "," in text.chars else []
    if not chains or re.search(_CALL, text.chars):
        return read(text)
    try:
        separated = _as_separators(text, read)
    except NotationError as error:
        # [[1,5],[2,5]] is a program's 2×2, whatever was asked; no program prints [[1,5],[2]].
        if re.search(_TIGHT_LISTS, text.chars) and not isinstance(error, RaggedError):
            raise
        return _as_numbers(text, chains, read, notes, error, answer)
    # Joining digits leaves fewer entries, so no other meaning can fit the same shape.
    spaced = re.search(r"[0-9ij](,?) +[-+]?[0-9]", text.chars)
    if not spaced:
        return separated
    if open_shape and (others := _fitting(_meanings(text, chains), read, [])):
        if spaced[1] or len(others) > 1:
            raise _two_readings(text, separated, others[0][0])
        notes.append(others[0][1].note)
        return others[0][0]
    notes.append(Message("Each comma was read as separating two entries."))
    return separated


def _as_separators(text: Text, read: Callable[[Text], Grid]) -> Grid:
    grid = read(text)
    text.forbid(
        _NOT_A_SEPARATOR,
        Message(
            "This looks like a decimal comma, but then entries are missing. "
            "Use decimal points, and semicolons between rows."
        ),
    )
    return grid


def _as_numbers(
    text: Text,
    chains: list[str],
    read: Callable[[Text], Grid],
    notes: list[Message],
    refusal: NotationError,
    answer: bool,
) -> Grid:
    refusals = [refusal]
    fitting = _fitting(_meanings(text, chains), read, refusals)
    for grid, meaning in fitting[1:]:
        # An answer's thousands are graded as a reading of their own.
        if grid.values != fitting[0][0].values and not (answer and meaning.groups):
            raise _two_readings(text, fitting[0][0], grid)
    if fitting:
        notes.append(fitting[0][1].note)
        return fitting[0][0]
    doubts = (each for each in refusals if isinstance(each, Doubt))
    furthest = next(doubts, None) or max(refusals[:2], key=_progress)
    if not isinstance(furthest, ShapeError):
        raise furthest
    advice = Message("If a comma marks decimals, write a point instead.")
    raise ShapeError(join([furthest.message, advice]), furthest.position)


def _progress(refusal: NotationError) -> tuple[bool, bool, int]:
    """The meaning that came closest to working is likeliest to be the one intended."""
    if isinstance(refusal, ShapeError):
        return True, not isinstance(refusal, RaggedError), 0
    return False, False, refusal.position or 0


def _fitting(
    meanings: list[_Meaning], read: Callable[[Text], Grid], refusals: list[NotationError]
) -> list[tuple[Grid, _Meaning]]:
    fitting = []
    for meaning in meanings:
        try:
            fitting.append((read(meaning.text), meaning))
        except NotationError as refusal:
            refusals.append(refusal)
    return fitting


def _meanings(text: Text, chains: list[str]) -> list[_Meaning]:
    meanings = []
    has_points = bool(re.search(_DECIMAL_POINT, text.chars))
    runs = any(chain.count(",") > 1 for chain in chains)
    decimal = rf"(?:[0-9]+|{_POINT_GROUPS}),[0-9]+" if has_points else r"[0-9,]+"
    if all(re.fullmatch(decimal, chain) for chain in chains):
        pointed = _decimals(text, from_the_left=True)
        note = _note(".", chains[0]) if not runs else Message("Commas were read as decimal marks.")
        meanings.append(_Meaning(pointed, note))
        if runs:  # 1,5,2
            meanings.append(_Meaning(_decimals(text, from_the_left=False), note))
        ungrouped = text.sub(_POINT_GROUPS, lambda found: text.group(found).sub(r"\.", ""))
        if ungrouped is not text:  # beside 3,5 the entry 1.200 may be 1200
            meanings.append(_Meaning(_decimals(ungrouped, from_the_left=True), note, groups=True))
    if (has_points or runs) and all(re.fullmatch(_COMMA_GROUPS, chain) for chain in chains):
        whole = text.sub(_CHAIN, lambda found: text.group(found).sub(",", ""))
        meanings.append(_Meaning(whole, _note("", chains[0]), groups=True))
    return meanings


def _decimals(text: Text, from_the_left: bool) -> Text:
    def paired(found: re.Match[str]) -> Text:
        chain = text.group(found).sub(r"\.", "")
        parts = chain.chars.split(",")
        odd_one_out = int(not from_the_left and len(parts) % 2 == 1)
        marks = ("," if (index + odd_one_out) % 2 else "." for index in range(len(parts)))
        return chain.sub(",", lambda _: next(marks))

    return text.sub(_CHAIN, paired)


def _note(comma_becomes: str, chain: str) -> Message:
    digits = re.sub(r"\.|,?0+$", "", chain) if comma_becomes else chain
    return Message(
        "{typed} was read as {number}.",
        typed=quotable(chain),
        number=quotable(digits.replace(",", comma_becomes)),
    )


def _two_readings(text: Text, first: Grid, second: Grid) -> NotationError:
    chain = next(re.finditer(_CHAIN, text.chars))
    return NotationError(
        Message(
            "This is ambiguous: it could mean {first} or {second}. Use decimal points, no "
            "thousands separators, and a space or semicolon between entries.",
            first=_shown(first),
            second=_shown(second),
        ),
        text.origin(chain.start()),
    )


def _shown(grid: Grid) -> str:
    rows = [
        [f"{complex(z):.10g}" if z.imag else f"{float(z.real):.10g}" for z in row]
        for row in grid.values[:_SHOWN_ENTRIES]
    ]
    return "[" + "; ".join(" ".join(row) for row in rows) + "]"
