"""Documents for a terminal."""

import re
import textwrap
from itertools import zip_longest

from grader.typesetting.document import (
    Block,
    Bullets,
    Code,
    Document,
    Drawing,
    Equations,
    Heading,
    Items,
    Math,
    Paragraph,
    Picture,
    Sentence,
    Table,
)
from grader.typesetting.words import blocks, spans, stand_in

_WIDTH = 96
_INDENT = "    "
_MATRIX = re.compile(r"\[([^\[\]]*;[^\[\]]*)\]")
_CONTROLS = re.compile(r"[\x00-\x1f\x7f-\x9f]+")  # a terminal would obey them
_TIE = "\0"  # a space at which a line may not break


def to_text(document: Document, language: str = "en") -> str:
    written = (_block(block, language) for block in blocks(document, language))
    return "\n\n".join(filter(None, written))


def _block(block: Block, language: str) -> str:
    match block:
        case Heading(text):
            title = _sentence(text, language).replace(_TIE, " ")
            return f"{title}\n{'-' * len(title)}"
        case Paragraph(text):
            return "\n".join(map(_wrapped, _sentence(text, language).split("\n")))
        case Bullets(items):
            return "\n".join(_wrapped(_sentence(item, language), "- ", "  ") for item in items)
        case Math():
            return _formula(block)
        case Equations(formulas):
            return "\n".join(_formula(formula) for formula in formulas)
        case Code(_, source):
            return textwrap.indent(source, _INDENT)
        case Items(items, start):
            labels = ["- " if start is None else f"{start + k}. " for k in range(len(items))]
            return "\n".join(
                label + textwrap.indent(to_text(item, language), " " * len(label)).lstrip()
                for label, item in zip(labels, items, strict=True)
            )
        case Table():
            return _table(block, language)
        case Picture():
            return _wrapped(_sentence(stand_in(block), language))
        case Drawing():
            return ""  # it shows nothing that the story does not say


def _table(table: Table, language: str) -> str:
    rows = [[_sentence(cell, language).replace(_TIE, " ") for cell in row] for row in table.rows]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    rows.insert(1, ["-" * width for width in widths])
    return "\n".join(_INDENT + "  ".join(map(str.ljust, row, widths)).rstrip() for row in rows)


def _sentence(sentence: Sentence, language: str) -> str:
    return "".join(_piece(span.content) for span in spans(sentence, language, spell_links=True))


def _piece(piece: str | Math) -> str:
    if isinstance(piece, Math):
        return re.sub("(?<!,) ", _TIE, piece.plain)
    return piece if piece == "\n" else _CONTROLS.sub(" ", piece)


def _wrapped(text: str, first: str = "", rest: str = "") -> str:
    return textwrap.fill(
        text,
        _WIDTH,
        initial_indent=first,
        subsequent_indent=rest,
        break_long_words=False,
        break_on_hyphens=False,
    ).replace(_TIE, " ")


def _formula(formula: Math) -> str:
    """On one line if it fits, which is handy to copy; else with its matrices in columns."""
    if len(formula.plain) <= _WIDTH - len(_INDENT):
        return _INDENT + formula.plain
    name, *sides = re.split(r"(?= [=≈] )|(?<=\])(?= [-+] \[)", formula.plain)
    rows = [_laid_out(_INDENT + name)]
    for side in map(_laid_out, sides):
        joined = _beside(rows[-1], side)
        if len(joined[0]) <= _WIDTH or len(rows[-1][0]) <= 3 * len(_INDENT):
            rows[-1] = joined
        else:
            rows.append(_beside([_INDENT + " "], side))
    lines = (_by_terms(row[0]) if len(row) == 1 else "\n".join(row) for row in rows)
    return re.sub(r"(?m) +$", "", "\n".join(lines))


def _by_terms(line: str) -> str:
    """A long sum, broken only before a sign and never inside a short factor."""
    tied = re.sub(r"\([^()]{,30}\)", lambda factor: factor[0].replace(" ", _TIE), line)
    return _wrapped(re.sub(r" (?![-+/] )", _TIE, tied), rest=2 * _INDENT)


def _laid_out(text: str) -> list[str]:
    lines = [""]
    for index, piece in enumerate(_MATRIX.split(text)):
        lines = _beside(lines, _in_columns(piece) if index % 2 else [piece])
    return lines


def _beside(left: list[str], right: list[str]) -> list[str]:
    first, second = (max(map(len, lines)) for lines in (left, right))
    return [a.ljust(first) + b.ljust(second) for a, b in zip_longest(left, right, fillvalue="")]


def _in_columns(matrix: str) -> list[str]:
    rows = [row.split(", " if "," in matrix else " ") for row in matrix.split("; ")]
    if len({len(row) for row in rows}) > 1:  # one column, of products
        rows = [[" ".join(row)] for row in rows]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return ["[" + "  ".join(map(str.rjust, row, widths)) + "]" for row in rows]
