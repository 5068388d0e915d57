"""Matrices drawn over several lines, as SymPy prints them, with tall brackets and fractions."""

import re
from itertools import groupby, pairwise

from grader.language import Message
from grader.reading.errors import NotationError
from grader.reading.text import Text, joined

_TALL_LINE = r"[⎡⎢⎣⎛⎜⎝│|]([^\n⎡⎢⎣⎛⎜⎝⎤⎥⎦⎞⎟⎠│|]*+)[⎤⎥⎦⎞⎟⎠│|]"
_ASCII_LINE = r"\[([^\n\[\]]*+)\]"
# Only a blank line, a fraction bar or a root tells an ASCII drawing from rows in brackets.
_ASCII_SIGN = r"\[ +\]|---|\\/|\n\[[^\n\[\]]*?(?<![^ \[])--?[ \]][^\n]*+\n\[ *+[0-9]"
_LEVEL_NAME = r"\w{1,12} ?:?="


def flatten_drawings(text: Text) -> Text:
    if re.search(r"[⎡⎛│|]", text.chars):
        lines = list(re.finditer(_TALL_LINE, text.chars))
    elif text.chars.count("[") > 1 and re.search(_ASCII_SIGN, text.chars):
        lines = _last_run(list(re.finditer(_ASCII_LINE, text.chars)))
    else:
        return text
    if len(lines) < 2:
        return text
    # A name is often set level with the middle of the matrix.
    between = joined(text[above.end() : below.start()] for above, below in pairwise(lines)).strip()
    if between and not re.fullmatch(_LEVEL_NAME, between.chars):
        raise _tangled(between)
    pieces = [text[: lines[0].start()], between, text.made("[", lines[0].start())]
    insides = (text.group(line, 1) for line in lines)
    for filled, band in groupby(insides, key=lambda line: bool(line.chars.strip())):
        for row in _rows(list(band)) if filled else ():
            pieces += [_roots(row), row.made(";", len(row))]
    return joined([*pieces, text.made("]", lines[-1].end() - 1), text[lines[-1].end() :]])


def _last_run(lines: list[re.Match[str]]) -> list[re.Match[str]]:
    """The drawing without the brackets of a command echoed above it."""
    start = len(lines) - 1
    between = rf"\s++(?:{_LEVEL_NAME}\s*+)?"
    while start > 0 and re.fullmatch(
        between, lines[0].string[lines[start - 1].end() : lines[start].start()]
    ):
        start -= 1
    return lines[max(start, 0) :]


def _rows(band: list[Text]) -> list[Text]:
    """Lines with no blank one between them: rows, or a single row with stacked fractions."""
    band = [line for line in band if line.chars.strip("_ ")]  # the roof of a root
    barred = [line for line in band if re.search(r"─|--|(?<!\S)-(?!\S)", line.chars)]
    if not barred or (len(band) == 1 and "--" not in band[0].chars):
        return band
    if len(band) != 3 or len({len(line) for line in band}) > 1:
        raise _tangled(barred[0])
    above, middle, below = band
    unused = [list(above.chars), list(below.chars)]

    def fraction(bar: re.Match[str]) -> Text:
        top, bottom = above[slice(*bar.span())].strip(), below[slice(*bar.span())].strip()
        if not top and not bottom and bar[0] == "-":
            return middle.group(bar)
        if not top or not bottom:
            raise _tangled(middle.group(bar))
        for line in unused:
            line[slice(*bar.span())] = " " * len(bar[0])
        opening, over, closing = (middle.made(sign, bar.start()) for sign in ("((", ")/(", "))"))
        return joined([opening, top, over, bottom, closing])

    row = middle.sub(r"─+|-+", fraction)
    if any("".join(line).strip("_ ") for line in unused):
        raise _tangled(middle)
    return [row]


def _roots(row: Text) -> Text:
    return row.sub(r"\\/ ([0-9]+) ?", lambda found: f"√{found[1]}")


def _tangled(where: Text) -> NotationError:
    return NotationError(
        Message("This drawn matrix cannot be read safely. Type its entries in a line: [1 2; 3 4]."),
        where.strip().origin(0),
    )
