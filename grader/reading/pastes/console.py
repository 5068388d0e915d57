"""What a console prints around the numbers: a size, a scale line, column blocks and labels."""

import re

from grader.language import Message
from grader.reading.errors import NotationError, ShapeError
from grader.reading.grid import Grid, side_by_side
from grader.reading.matrix import Shape
from grader.reading.parsing.brackets import loose_factor
from grader.reading.parsing.functions import scalar
from grader.reading.parsing.parser import Dialect, parse
from grader.reading.pastes.lists import DASH
from grader.reading.text import Text

_SIZE = r"""(?x)(?:\(sym[ ]|\[(?=[0-9x]+[ ]double\]))?                # Octave's and Scilab's
    (?:(?P<rows>[0-9]{1,3})[×x](?P<columns>[0-9]{1,3})|(?P<length>[0-9]{1,3})-element)
    (?:[ ][A-Za-z][^\n]{0,200}?:(?=\s)                                    # Julia's type
      |(?:[ ](?:single|double|complex|sym|column|row|vector|matrix)[)\]]?)*  # MATLAB's
    )\s+(?=[-\w.\[(*])"""
_KIND_LINE = r"(?:Diagonal Matrix|Permutation Matrix|\(sym\))\s+"
_COLUMNS = r"(?i)\bcolumn(?:s|as?)? +([0-9]{1,3})(?: +(?:through|to|and|a|y) +([0-9]{1,3}))?:?\s"
_R_COLUMNS = r"\[,([0-9]+)\](?: *\[,([0-9]+)\])*"
_POWER_OF_TEN = r"(?:1(?:\.0*)?[eEdD][-+]?[0-9]+|10(?:\^|\*\*)[({]?[-+]?[0-9]+[)}]?)"
_PRINTED_SCALE = r"1\.0+[eEdD][-+][0-9]+ \*"
_TIMES = r" {0,2}[*×x]"
_LOOSE_FACTOR = (
    rf"^(?:\[\s?{_PRINTED_SCALE}|{_POWER_OF_TEN}{_TIMES}|[-0-9./()]+ [*×x] )"
    r" {0,2}-?(?!10\^|10\*\*)[0-9.]|[*×x] ?1(?:\.0*)?[eE][-+]?[0-9]+$"
)

# Each would be read as arithmetic, and probably not as its writer meant.
_DOUBTS = [
    (
        r"(?m)^- [-+]|\A(?:- [0-9,/]++\n)++- [0-9,/]++\Z",  # Scilab's "- 2." always has a point
        DASH,
    ),
    (
        r"(?:(?<=^)|(?<=\n)|(?<=  ))\*(?=  |\n|$)",
        Message("“*” stands for a number that format rat could not show. Use format long."),
    ),
    (
        r"(?:(?<=[0-9][×x])|(?<=[0-9] [×x] ))10-?[1-9][0-9]?(?![0-9.^])|(?<=\*)10-[1-9]|"
        r"^10-?[1-9][0-9]? ?×\s",
        Message("A power of ten seems to have lost its raised exponent. Write it as 10^4."),
    ),
    (
        r"(?<![0-9.,])[1-9][0-9]{0,2} 0[0-9]{2}(?![0-9])",
        Message("A space separates entries. Write thousands without one: 35000."),
    ),
    (
        r"^(?:[0-9]{1,2}/[0-9]{1,2}/(?:19|20)[0-9]{2}|[0-9]{4}-[0-9]{2}-[0-9]{2})\b",
        Message("This looks like a date, which a spreadsheet may have made of the answer."),
    ),
]


def without_labels(text: Text, notes: list[Message]) -> tuple[Text, Shape | None]:
    """The numbers with their scale line and column headings, and any size announced."""
    size = None
    if found := re.match(_SIZE, text.chars):
        size = int(found["rows"] or found["length"]), int(found["columns"] or 1)
        text = _restore_exponent(text[found.end() :], notes)
        if "Diagonal" in found[0]:  # Julia prints a dot for each zero
            text = text.sub(r"(?<!\S)\*(?!\S)", "0")
    elif found := re.match(_KIND_LINE, text.chars):
        text = text[found.end() :]
    if re.match(r"\[,1\]|\[1,\] +[-0-9]", text.chars):
        text = text.sub(_R_COLUMNS, lambda found: f"Columns {found[1]} to {found[2] or found[1]}")
        text = text.sub(r"\[ ?[0-9]+,\]", "\n")
    elif re.match(r"\[1\] +-?[0-9]", text.chars):
        text = text.sub(r"\s?\[[0-9]+\] ", " ").strip()
    if "ector[" in text.chars or "{Int" in text.chars or "<" in text.chars:
        text = _untyped(text)
    if "'" in text.chars or '"' in text.chars:
        text = _unquoted_argument(text)
    for pattern, message in _DOUBTS:
        text.forbid(pattern, message)
    return text, size


def _restore_exponent(text: Text, notes: list[Message]) -> Text:
    """Copied from MATLAB's Live Editor, the scale line 10⁴ × often arrives as 104 ×."""
    restored = text.sub(r"(?<=^10)(?=-?[1-9][0-9]? ?×\s)", "^")
    if restored is not text:
        factor = restored.chars.partition("×")[0].strip()
        notes.append(Message("The scale line was read as {factor}.", factor=factor))
    return restored


def _untyped(text: Text) -> Text:
    """Julia's Rational{Int64}[…], and Maple's Vector[column](…) and <1, 2; 3, 4>."""
    text = text.sub(r"(?<=Vector)\[(?:column|row)\]|^Rational\{Int[0-9]*\}(?=\[)", "")
    if re.fullmatch(r"<[^<>|]*>", text.chars):
        return text.rewritten([("<", "["), (">", "]")])
    if re.fullmatch(r"<(?: ?<[^<>|;]*> ?\|?)+>", text.chars) and "|" in text.chars:
        return text.rewritten([("^<", "cbind("), (">$", ")"), ("<", "["), (">", "]"), (r"\|", ",")])
    return text


def _unquoted_argument(text: Text) -> Text:
    """np.matrix('1 2; 3 4'), and the quoted fractions of an HP calculator."""
    text = text.sub(r"(?<![^\s\[])'(-?[0-9]++/[0-9]++)'", lambda found: text.group(found, 1))
    return text.sub(r"""(?<=\()(['"])([^'"]*+)\1(?=\))""", lambda found: text.group(found, 2))


def evaluate(text: Text, size: Shape | None, dialect: Dialect) -> Grid:
    grid = _scaled(text, dialect, announced=size is not None)
    if size is None:
        return grid
    if grid.flat and len(grid.cells) == size[0] * size[1]:
        return grid.reflowed(size[1])
    if grid.shape() != size:
        raise ShapeError(
            Message(
                "The heading announces {rows}×{columns} entries, but {count} follow. "
                "Copy the whole output.",
                rows=size[0],
                columns=size[1],
                count=len(grid.cells),
            )
        )
    return grid


def _scaled(text: Text, dialect: Dialect, announced: bool) -> Grid:
    """A scale line multiplies everything below it, also when the line break is lost."""
    line = re.match(rf"([^\n\[;*×]+?|{_POWER_OF_TEN}){_TIMES}\n", text.chars)
    lead = line or re.match(rf"({_POWER_OF_TEN}){_TIMES}( {{0,2}})(?![*^])", text.chars)
    if lead and (line or announced or lead[2] == "  " or re.match(_PRINTED_SCALE, text.chars)):
        rest = text[lead.end() :].strip()
        if line or not re.search(r"[*×]", rest.chars):
            grid = _blocks(rest, dialect) if rest else parse(text, dialect)
            if line or not grid.single or re.search("[ij]", rest.chars):
                return grid.times(scalar(parse(text.group(lead, 1), dialect), text.origin(0)))
    grid = _blocks(text, dialect)
    if not grid.single and grid.scale == 1:
        _refuse_loose_factor(text)
    return grid


def _refuse_loose_factor(text: Text) -> None:
    """In "1e4 * 1 2 3" the factor may be meant for one entry or for all."""
    alone = len(re.findall(r"\*\*?|[×x]", text.chars.replace("10**", ""))) == 1
    if alone and (found := re.search(_LOOSE_FACTOR, text.chars)):
        raise loose_factor(text.origin(found.start()))


def _blocks(text: Text, dialect: Dialect) -> Grid:
    """A wide matrix is printed a few columns at a time."""
    headings = list(re.finditer(_COLUMNS, text.chars))
    if not headings or headings[0].start():
        return parse(text, dialect)
    blocks = []
    done = 0
    ends = [heading.start() for heading in headings[1:]] + [len(text)]
    for heading, end in zip(headings, ends, strict=True):
        first, last = int(heading[1]), int(heading[2] or heading[1])
        at = text.origin(heading.start())
        body = text[heading.end() : end].strip()
        if first != done + 1 or last < first or not body:
            raise _broken_block(at)
        block, width = _scaled(body, dialect, announced=False), last - done
        if block.flat:
            block = block.reflowed(width)
        if block.shape(width)[1] != width:
            raise _broken_block(at)
        blocks.append(block)
        done = last
    return side_by_side(blocks)


def _broken_block(at: int) -> NotationError:
    return ShapeError(
        Message("The columns do not match their headings. Copy the whole output."), at
    )
