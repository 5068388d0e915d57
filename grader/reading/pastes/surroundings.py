"""Simpler texts to try when a value is refused: without the words, or the labels of its rows.

None chooses between two sets of numbers, and words that could change the numbers stop them all.
"""

import re
from collections.abc import Iterator

from grader.language import Message
from grader.reading.matrix import Shape
from grader.reading.pastes.transcript import left_out
from grader.reading.text import Text

TRANSPOSED = r"(?i:\btra(?:ns|s|n)p[^\W\d]*+(?![(\[]))"
_ALTERS = (
    r"(?i)\b(?:minus|menos|negat|opposite|opuest|sign|inv|revers|rev[eé]s|times\b|veces|multipl"
    r"|divid|entre\b|over\b|por [0-9]|mil\b|mill|thousand|hundred|cien|factor|e?scal|ra[ií]z|root\b"
    r"|sqrt|half|mitad|d[ou]u?ble|twice|plus\b|m[aá]s\b|squared|cuadrado|or?\b|not?\b|nan\b|inf\b"
    r"|pi\b|exp\b|e[-+]?[0-9]|x ?[0-9]{2})|[*/^×\[\]]"
)
_COUNTED = (
    r"(?i)\b(?:problema?|ejercicio|exercise|pregunta|question|cuesti[oó]n|apartado|parte?|inciso"
    r"|tarea|task|punto|item|respuesta|answer|soluci[oó]n|solution) ?(?:n[º°o]\.? ?|#)?"
    r"[0-9][0-9.]{0,4}+"
)
_NUMBER = r"(?<![\w.])[0-9]"
_Simpler = tuple[Text, list[Message]]


def simpler(value: Text, shape: Shape | None) -> Iterator[_Simpler]:
    """At most six texts, each with the notes that say what it lacks."""
    for text, notes in [(value, []), *_without_words(value, shape)]:
        if notes:
            yield text, notes
        if rows := _without_row_labels(text, shape, headed=bool(notes)):
            yield rows, [*notes, Message("The labels of the rows were left out.")]
        if whole := _without_digit_gaps(text, shape):
            yield whole, [*notes, Message("A space was read as grouping thousands.")]


def is_heading(words: str) -> bool:
    """Words that hold no number of the answer, and cannot change one."""
    indices = [int(index) for index in re.findall(r"[^\W\d]([0-9]{1,2})\b", words)]
    uncounted = re.sub(_COUNTED, "", words)
    return indices == sorted(indices) and not re.search(rf"{_ALTERS}|{_NUMBER}|[-−]\Z", uncounted)


def _without_words(value: Text, shape: Shape | None) -> Iterator[_Simpler]:
    chars = value.chars
    if block := re.search(r"(?s)(?<!\S)(?:[\[{].*[\]}]|\([-0-9.][^a-z]*\))(?:'|\^T)?", chars):
        start, end = block.span()
        lead = re.sub(_COUNTED, "L", chars[:start])
        # Beside brackets words may hold numbers, such as the poles, though not next to them.
        if re.search(r"[-+0-9]\W*\Z", lead[-20:]) or re.search(_ALTERS, lead):
            return
    else:
        opening = re.match(r"(?:[¡¿]?[^\W\d][^\n]*?(?:\n|[:.] |  )(?=[-+.(]?\w))*", chars)
        start = _before_row_labels(chars, opening.end() if opening else 0)
        closing = re.search(rf"(?:\n[¡¿(]?[^\W\d]{{2}}[^\n0-9]*+)++\Z| {TRANSPOSED}\Z", chars)
        end = closing.start() if closing else len(chars)
        if not is_heading(chars[:start]):
            return
    before, after = value[:start].strip(), value[end:].strip()
    if not re.match(r"[¡¿]?[^\W\d]|\Z", before.chars) or re.search(_ALTERS, after.chars):
        return
    if not re.match(r"[.,;:\s(¡¿]*+(?:[^\W\d]{2}|y )|[.!]*\Z", after.chars) or start >= end:
        return
    text = value[start:end].strip()
    if not (shape and 1 in shape):
        if re.fullmatch(rf"\W*{TRANSPOSED}\W*", after.chars) and block:
            text = text.sub(r"\Z", "'")
        elif re.search(TRANSPOSED, f"{before.chars} {after.chars}"):
            return
    if before or after:
        yield text, [left_out(words) for words in (before, after) if words]


def _before_row_labels(chars: str, end: int) -> int:
    """A heading stops at the first line that gives a label and its number."""
    row = re.search(r"(?m)^[^\W\d]{1,12}+[0-9]{1,2}:? {1,2}[-+]?[0-9]", chars)
    return min(end, row.start()) if row else end


def _without_row_labels(text: Text, shape: Shape | None, headed: bool) -> Text | None:
    """A table's index or a list's numbers, which count up from 0 or 1."""
    lines = text.chars.split("\n")
    if len(lines) == 1 and re.match(r"1\. .* 2\. |[^\W\d]+[01] ", lines[0]):
        text = text.sub(r",? {1,2}(?=[0-9]\. |[^\W\d]+[0-9] )", "\n")
        lines = text.chars.split("\n")
    heads = lines[0].split()
    if len(lines) > 1 and len(heads) == len(lines[1].split()) - 1 and _counts_up(heads):
        text, lines = text[len(lines[0]) + 1 :], lines[1:]
        headed = True
    # Without a heading, 1 200 above 2 500 is no table.
    gap = " {1,2}" if headed else "  |(?(stem) |(?!))"
    label = rf"(?m)^(?P<stem>[^\W\d]{{1,12}}+)?(?P<count>[0-9]{{1,2}})(?:(?P<mark>[.:]) +|{gap})"
    labels = [re.match(label, line) for line in lines]
    found = [one for one in labels if one]
    lone = headed and len(lines) == 1 and lines[0].startswith("0  ")
    if len(found) == 1 and labels[0] and (lone or labels[0]["mark"] or labels[0]["stem"]):
        return text[labels[0].end() :]  # the number of the exercise
    if len(found) < max(2, len(lines)) or not _counts_up([one["count"] for one in found]):
        return None
    stems = {one["stem"] for one in found}
    # L1 and L2 are columns, which a square's shape would not show.
    if len(stems) > 1 or (shape and 1 not in shape and not stems <= {None, "x", "X"}):
        return None
    return text.sub(label, "")


def _counts_up(words: list[str]) -> bool:
    return any(words == [str(first + n) for n in range(len(words))] for first in (0, 1))


def _without_digit_gaps(text: Text, shape: Shape | None) -> Text | None:
    """In [35; 1 200] the other rows show that a row has one entry."""
    grouped = r"(?<![0-9.,])[1-9][0-9]{0,2}(?: [0-9]{3})++(?![0-9])"
    rows = re.split(r"[;\n]|, |  ", text.chars)
    if not shape or 1 not in shape or len(rows) != max(shape):
        return None
    if not 0 < sum(bool(re.search(grouped, row)) for row in rows) < len(rows):
        return None
    return text.sub(grouped, lambda found: text.group(found).sub(" ", ""))
