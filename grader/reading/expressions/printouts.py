"""What programs print around an expression, and expressions drawn over several lines.

This comes before cleaning, which would move the columns that a drawing depends on.
"""

import re

from grader.language import Message
from grader.reading.errors import NotationError
from grader.reading.text import Text, joined

_HEADINGS = (
    r"Transfer function '[^'\n]{0,80}' from input '[^'\n]{0,80}' to output ?(?:\.\.\.|…)"
    r"|<TransferFunction>: ?\S{0,80}|<TransferFunction [^\n$]{0,200}?(?<!-)>"
    r"|From input [^:\n]{0,80}:|Transfer function:|Zero/pole/gain:"
)
_CHATTER = (
    r"(?:Continuous|Discrete)-time (?:transfer function|zero/pole/gain model|model)\.?"
    r"|Static gain\.?|Model Properties|\bName: \S+"
    r"|Sampl(?:e|ing) time: (?:unspecified|\S+(?: seconds?| s\b)?)"
    r"|(?:In|Out)puts \([0-9]+\): \[(?:'[^'\n]{0,80}',? ?)*+\]"
    r"|\b(?:dt|Ts) = (?:True|None|[-0-9.e]++)(?![,)])|\(sym(?: [0-9]+[×x][0-9]+ matrix)?\)"
    r"|\bsyms(?: \w++(?! ?=))++;?"
    r"""|\b[sz] ?= ?(?:\w+\.)?(?:tf|zpk|poly)\([0, ]{0,3}['"][sz]['"][^()\n]{0,20}\);?"""
)
_REWRITINGS = [
    (r"%(?=[sz]\b)", ""),  # Scilab's variable, which would pass for a comment
    (r"\\lambda ?", "λ"),
    (r"(?<=[0-9]) ?(?=\\[dt]?frac ?\{(?![0-9]+\} ?\{[0-9]+\}))", "*"),  # a gain, not 2½
    (r"\\(?:Rightarrow|implies|equiv)\b|⇒|=>|==|≡", "="),
    (r"\\operatorname(?=\{)", r"\mathrm"),
]
# Unless its output has run into it.
_COMMAND = r"(?m)^ *+(?:>>|-->|octave[:>]|In ?\[)(?!.*   \w+ =).*"
_LONG_BAR = r"(?<![-−–—_])[-−–—_]{3,}+(?!>)|─+"
_BAR = rf"{_LONG_BAR}|(?<![^\s:=])--?(?!\S)"
_RAISED_LINE = r"(?m)^ *+[0-9][0-9 ]*+\n(?=.*[szλx])(?!.*(?:Col|=))"
_NAME = r"[^\W\d]\w{0,30}+(?: ?\(\w\))?"
# What may stand level with a lone fraction's bar: its name, and a sign or a gain.
_BESIDE = rf"(?P<name>-?{_NAME}(?: ?/ ?\(?-?{_NAME}\)?)? *+[=:])?(?P<gain>[-−0-9.,*·⋅× ]*+)"
_MAX_LINES = 24
_MAX_BARS = 60
_TANGLED = Message("This drawing cannot be read safely. Type it in a line: (s + 1)/(s^2 + 3s).")


def linear(text: Text, matrix: bool) -> Text:
    text = text.sub(r"\r\n?", "\n").sub(r"[^\S\n\t ]", " ")
    bare = text.sub(_HEADINGS, "\nans =\n").sub(_CHATTER, lambda found: " " * len(found[0]))
    if not matrix:
        bare = bare.sub("[⎛⎜⎝⎞⎟⎠]", _short_bracket)
        bare = bare.sub(r"\|([^|\n]{1,400})\|(?= *=)", "det(A)")  # no drawn matrix
    if not re.search(r"[⎡⎛│]|\][ \t]*+\n\s*+\[", bare.chars):
        bare = _undrawn(bare, printed=bare is not text)
        # A line of exponents whose line break was lost.
        bare.forbid(r"(?<![^=\n(]) *+[2-9](?: ++[0-9]{1,2})* {3,}+[^=\n\[]{0,40}[sz]\b", _TANGLED)
    elif re.search(r",[^\n,]*\][ \t]*+\n", bare.chars):  # MATLAB's symbolic rows are no drawing
        bare = bare.sub(r"(?<=\])[ \t]*+\n\s*+(?=\[)", ";")
    return bare.rewritten(_REWRITINGS)


def _short_bracket(piece: re.Match[str]) -> str:
    """A tall bracket stands on the line of its middle piece or, with none, of its lowest."""
    chars, at = piece.string, piece.start()
    line = chars.rfind("\n", 0, at)
    above = chars.rfind("\n", 0, max(line, 0)) + at - line
    if piece[0] in "⎛⎞" or (above < line and chars[above] in "⎜⎟"):
        return " "
    return "(" if piece[0] in "⎜⎝" else ")"


def _undrawn(text: Text, printed: bool) -> Text:
    """With the lines of its drawing, if it has one, as a single line."""
    mark = _first_bar(text.chars, printed) or re.search(_RAISED_LINE, text.chars)
    if not mark:
        return text
    text, level = _on_its_own_line(text, mark)
    chars = text.chars
    start = max(
        chars.rfind("=", 0, level) + 1,
        chars.rfind(":", 0, level) + 1,
        *(found.end() for found in re.finditer(_COMMAND, chars[:level])),
    )
    below = chars.find("\n", level)
    after = re.compile(r">>|-->|octave[:>]|In ?\[|=").search(chars, below) if below > 0 else None
    end = after.start() if after else len(chars)
    indent = text.made(" " * (start - chars.rfind("\n", 0, start) - 1), start)
    block = joined([indent, text[start:end]])
    lines = [block.group(line) for line in re.finditer(r"(?m)^[ \t]*+\S.*", block.chars)]
    if len(lines) > _MAX_LINES or len(re.findall("─+|-{3,}", block.chars)) > _MAX_BARS:
        raise _tangled(block)
    opening, closing = text.made("\n", start), text.made("\n", end)
    return joined([text[:start], opening, _in_a_line(lines), closing, text[end:]])


def _first_bar(chars: str, printed: bool) -> re.Match[str] | None:
    """One or two dashes are a bar only where they could hardly be a minus."""
    if bar := re.search(_LONG_BAR, chars):
        return bar
    gap = r"\s" if printed else r"(?:\s\s|\n)"
    narrow = re.search(
        rf"(?:\A|[=:])\s*+(?:[0-9](?=\s*+(?:y1: ++)?-\s++\w\b)|[-0-9][0-9]?(?=\s*+(?:y1: ++)?--))"
        rf"(?={gap}|\s\n)\s++(?:y1: ++)?(--?)(?={gap}|\s\n)\s++\w{{1,2}}\s*+(?:>>\s*+)?\Z",
        chars,
    )
    return narrow and re.compile("--?").match(chars, narrow.start(1))


def _on_its_own_line(text: Text, mark: re.Match[str]) -> tuple[Text, int]:
    """The text with any line breaks that were lost around the mark, and where its line starts."""
    start = text.chars.rfind("\n", 0, mark.start()) + 1
    before = text.chars[start : mark.start()]
    if not before.strip() or re.match(r".*\n\s*+[^\s>]", text.chars[mark.end() :]):
        return text, start
    # Only a name shows that the bar's line began before the bar.
    beside = re.search(rf"(?<=\s)(?=[^=:]*+[=:]){_BESIDE}\Z", before[-80:])
    start = mark.start() - (len(beside[0]) if beside else 0)
    lines = [text[:start], text[start : mark.end()], text[mark.end() :]]
    return _stacked(lines), start + 1


def _stacked(lines: list[Text]) -> Text:
    return joined(piece for line in lines for piece in (line, line.made("\n", len(line))))


def _in_a_line(lines: list[Text]) -> Text:
    lines = [line for line in lines if line.chars.strip()]
    bars = [
        (len(bar[0]), -index, bar.start(), bar.end())
        for index, line in enumerate(lines)
        for bar in re.finditer(_BAR, line.chars)
        if len(bar[0]) > 2 or "─" in bar[0] or re.fullmatch(r"\s*(?:y1:)?\s*--?\s*", line.chars)
    ]
    if not bars:
        return _with_exponents(lines)
    _, level, start, end = max(bars)
    above, base, below = lines[:-level], lines[-level], lines[1 - level :]
    if not above or not below:
        raise _tangled(base)
    beside = re.fullmatch(_BESIDE, base.chars[:start].strip())
    if not beside or base.chars[end:].strip(" .,;"):
        return _by_columns(above, base, below)
    return joined([base[:start], _fraction(above, base[start:end], below)])


def _fraction(above: list[Text], bar: Text, below: list[Text]) -> Text:
    top, bottom = _in_a_line(above).strip(), _in_a_line(below).strip().strip(".,;")
    if not top or not bottom:
        raise _tangled(bar)
    return joined([bar.made("((", 0), top, bar.made(")/(", 0), bottom, bar.made("))", 0)])


def _by_columns(above: list[Text], base: Text, below: list[Text]) -> Text:
    """Several fractions in a row. What is not over or under a bar is an exponent."""
    unused = [list(line.chars) for line in above + below]
    pieces = {}
    for bar in re.finditer(r"-{3,}|─+", base.chars):
        span = slice(*bar.span())
        tops, bottoms = ([line[span] for line in lines] for lines in (above, below))
        pieces[bar.start()] = _fraction(tops, base[span], bottoms), bar.end()
        for line in unused:
            line[span] = " " * len(line[span])
    raised = Text("".join(unused.pop(len(above) - 1)), above[-1].origins)
    exponents = _exponents(raised, base, 0)
    if exponents is None or any("".join(line).strip() for line in unused):
        raise _tangled(base)
    return _spliced(base, pieces | exponents)


def _with_exponents(lines: list[Text]) -> Text:
    """A long line is wrapped before a sign or a factor; any other line break stays."""
    if len(lines) == 2 and re.fullmatch(r"[0-9 ]+", lines[0].chars):
        raised, base = lines
        exponents = _exponents(raised, base, 0)
        if exponents is None and raised.chars[0] != " ":  # it lost its indent
            shifts = [found.end() for found in re.finditer(r"[^\W\d]|\)", base.chars[:400])]
            fits = [fit for shift in shifts if (fit := _exponents(raised, base, shift))]
            roomy = [fit for fit in fits if base.chars[min(fit) + 1 :][:1] in ("", " ", "⋅", ")")]
            exponents = roomy[0] if len(roomy) == 1 else None
        if exponents is None:
            raise _tangled(raised)
        return _spliced(base, exponents)
    return _stacked([line.strip() for line in lines]).sub(r"(?<=\))\n(?=\()", " ")


def _exponents(raised: Text, base: Text, shift: int) -> dict[int, tuple[Text, int]] | None:
    """Each number of `raised` by its column, if all stand over a blank just after a base."""
    found = {}
    for number in re.finditer(r"\S+", raised.chars):
        start, end = number.start() + shift, number.end() + shift
        based = re.fullmatch(r"[\w)]", base.chars[start - 1 : start])
        if not number[0].isdigit() or not based or base.chars[start:end].strip():
            return None
        power = [raised.made("^", number.start()), raised.group(number), raised.made(" ", 0)]
        found[start] = joined(power), end
    return found


def _spliced(base: Text, pieces: dict[int, tuple[Text, int]]) -> Text:
    parts, done = [], 0
    for start, (piece, end) in sorted(pieces.items()):
        parts += [base[done:start], piece]
        done = end
    return joined([*parts, base[done:]])


def _tangled(where: Text) -> NotationError:
    return NotationError(_TANGLED, where.strip().origin(0))
