"""A mark before three digits may group thousands: 1,200 and 1.200 are each 1.2 or 1200.

A text is first read with such marks as decimal ones. A grouping names the marks that group
instead. It holds for every number of the text, so there are never more than four readings.
"""

import re

from grader.language import Message
from grader.reading.text import Text

_LEADING = r"(?<![0-9.^])(?<![0-9][eE][-+])[1-9][0-9]{0,2}"
_BY_POINTS = rf"(?<![0-9],){_LEADING}(?:\.[0-9]{{3}})+(?![0-9.]|[eEdD][-+]?[0-9])"
_BY_COMMAS = rf"{_LEADING}(?:[,'][0-9]{{3}})+(?![0-9]|[eEdD][-+]?[0-9])"
# These cannot be decimal: 1.250.000, 1'250'000 and 1'200.5.
_CERTAIN = (
    rf"{_LEADING}(?:(?:\.[0-9]{{3}}){{2,}}(?![0-9.])|(?:'[0-9]{{3}}){{2,}}(?![0-9])"
    r"|'[0-9]{3}(?=\.[0-9]))"
)

# For text as it was typed, where a mark may be curly, in braces or an HTML entity.
_has_three_digits = re.compile(r"[.,'’‘′´`ʹʼ};，．][0-9]{3}(?![0-9])").search
_has_comma = re.compile(r"[0-9](?:[^\s0-9.;/eE-]{1,3}|&#?\w{2,6};)[0-9]{3}(?![0-9])").search
_has_point = re.compile(r"[1-9][0-9]{0,2}[.．][0-9]{3}(?![0-9])").search
_ends_in_zero = re.compile(r"\.[0-9][0-9]0(?![0-9])").search
_only_numbers = re.compile(r"[-+0-9.e;,/\[\]\s]*+").fullmatch
_has_decimal_point = re.compile(r"\.(?![0-9]{3}(?![0-9]))[0-9]|(?<![0-9])0\.").search


def groupings(typed: str) -> list[str]:
    """The groupings that may give another reading. Most texts have none."""
    if not _has_three_digits(typed):
        return []
    marks = [","] if _has_comma(typed) else []
    if _has_point(typed) and not (_only_numbers(typed) and _has_decimal_point(typed)):
        marks += [".", ",."] if marks else ["."]
    return marks


def looks_grouped(typed: str) -> bool:
    """Whether its writer should hear that it was read as decimals; of 2.143 nobody need."""
    return bool(_has_three_digits(typed) and (_ends_in_zero(typed) or _has_comma(typed)))


def without_points(typed: str) -> str | None:
    """A text of nothing but numbers, if its every point may group thousands, without them."""
    if not _only_numbers(typed) or "." in re.sub(_BY_POINTS, "", typed):
        return None
    return typed.replace(".", "")


def usable(grouping: str, values: list[Text]) -> str:
    """Without any mark that these values show to be decimal, as 0.5 does beside 1.200."""
    if not grouping:
        return grouping
    chars = "\n".join(value.chars for value in values)
    if "." in grouping and re.search(r"\.[0-9]", re.sub(_BY_POINTS, "", chars)):
        grouping = grouping.replace(".", "")
    if "," in grouping and re.search(r"[0-9][,'][0-9]", re.sub(_BY_COMMAS, " ", chars)):
        grouping = grouping.replace(",", "")
    return grouping


def ungrouped(text: Text, grouping: str, notes: list[Message]) -> Text:
    """Without thousands marks, and with a point for the apostrophe of a Spanish 1'5."""

    def without(pattern: str, marked: Text) -> Text:
        return marked.sub(pattern, lambda found: marked.group(found).sub("[.,']", ""))

    if not grouping and not re.search(r"'|\.[0-9]{3}\.", text.chars):
        return text
    text = without(_CERTAIN, text)
    if "." in grouping:
        text = without(_BY_POINTS, text)
    if "," in grouping:
        text = without(_BY_COMMAS, text)
    pointed = text.sub(r"(?<=[0-9])'(?=[0-9])", ".")
    if pointed is not text:
        notes.append(Message("An apostrophe between digits was read as a decimal point."))
    return pointed
