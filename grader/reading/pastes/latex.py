"""LaTeX as linear text. Braces become parentheses; `frac` and its two groups go to the parser."""

import re
from collections.abc import Callable

from grader.language import Message
from grader.reading.text import Text, joined

_ARRAY = r"(?:[pbBvV]?(?:small)?matrix\*?|array)"
_ACCENT = r"(?:hat|vec|bar|tilde)(?= ?\{[A-Za-z])"  # over a digit, a bar makes it recur
_STYLE = rf"(?:math(?:bf|rm|it|sf|cal)|text(?:bf|rm|it)?|boldsymbol|bm|num|{_ACCENT})"

# Programs that read a formula from a picture put a space around every sign.
_IDLE_SPACES = [
    (r" (?=[_^])|(?<=[_^{]) | (?=\})", ""),
    (r"(?:(?<=\\begin)|(?<=\\end)|(?<=\{array\})) (?=\{)", ""),
]
_BEFORE_ARRAYS = [
    (r"\\lbrack", "["),
    (r"\\rbrack", "]"),
    (r"\$|(?<!\\)\\[\[\]()]", ""),
    (r"\\(?:begin|end)\{(?:equation|align|aligned|gather|displaymath|cases)\*?\}", ""),
    (r"\\(?:left|right)\.|\\(?:left|right|[bB]igg?[lr]?|displaystyle|boxed|hline)(?![a-z])", ""),
    (r"\\\\(?:\[[0-9.]+ ?(?:pt|ex|em|mm|cm)\])?|\\cr\b", ";"),
    (r"\\phantom\{[-+0-9.]*\}|\\!", ""),
    (r"(?<=[0-9])\\,(?=[0-9]{3}(?![0-9]))", ""),
    (r"\{,\}", ","),
    (r"\^\s?(?:\{\s?(?:T|\\top|\\intercal|\\prime)\s?\}|\\top|\\intercal|\\prime)", "'"),
    (r"\s*\\(?:cdot|times)(?![a-z])\s*", "×"),
    (r"\\[clvd]?dots", "... "),
    (r"\\div", "/"),
    (r"\\pm(?!atrix)", "±"),
    (r"\\pi", "π"),
    (r"\\infty", "∞"),
    (r"\\ell", "l"),
    (r"&? ?(?:=|\\approx|\\simeq)", "="),
    (r"(?:(?<=[0-9]) )?\\sqrt ?", "√"),
    (r"\\[dtc]?frac ?", "frac"),
    (r"(?<=[0-9}]) (?=[ij]\b)", ""),
    (r"\\[,;: ]|\\q?quad|~", " "),
]
_AFTER_ARRAYS = [(r"\\?\{", "("), (r"\\?\}", ")")]


def from_latex(text: Text) -> Text:
    text.forbid(
        r"\\sqrt ?\[|[0-9] ?\\[dtc]?frac",
        Message("This can be read in more than one way. Write it as a decimal number."),
    )
    text = _unstyled(text.rewritten(_IDLE_SPACES)).rewritten(_BEFORE_ARRAYS)
    text = text.sub(r"\{(\{[^{}]*+\}|[^{}\\]*+)\\over ?(\{[^{}]*+\}|[^{}\\]*+)\}", _over(text))
    text = text.sub(r"frac\{[^{}]*+\} (?=\{)", lambda found: text.group(found).strip())
    text = text.sub(r"frac([0-9]) ?([0-9])", lambda found: f"frac({found[1]})({found[2]})")
    text = text.sub(r"_\{([\w,]{1,8})\}", lambda found: "_" + found[1].replace(",", "_"))
    text = text.sub(r"(?s)\\pmatrix\{(.*)\}", lambda found: _plain_array(text, found))
    text = text.sub(r"\\[dt]?binom\{[^{}]*+\}\{[^{}]*+\}", lambda found: _column(text.group(found)))
    return _arrays(text).rewritten(_AFTER_ARRAYS)


def _over(text: Text) -> Callable[[re.Match[str]], Text]:
    def fraction(found: re.Match[str]) -> Text:
        opening, bar, closing = (text.made(sign, found.start()) for sign in ("frac{", "}{", "}"))
        return joined([opening, text.group(found, 1), bar, text.group(found, 2), closing])

    return fraction


def _unstyled(text: Text) -> Text:
    return text.sub(rf"\\{_STYLE} ?\{{([^{{}}]*+)\}}", lambda found: text.group(found, 1))


def _column(binomial: Text) -> Text:
    return binomial.rewritten([(r"\\[dt]?binom\{", "["), (r"\}\{", ";"), (r"\}", "]")])


def _plain_array(text: Text, found: re.Match[str]) -> Text:
    ends = (text.made(rf"\{end}{{matrix}}", found.start()) for end in ("begin", "end"))
    return joined([next(ends), text.group(found, 1), next(ends)])


def _arrays(text: Text) -> Text:
    def bracketed(found: re.Match[str]) -> Text:
        # Inside an array only & and \\ separate. A gap between digits stays, so as not to
        # make 12 of "1 2".
        cells = text.group(found, 1).sub(r"(?<![0-9.])\s+|\s++(?![0-9.])", "").sub("&", ", ")
        return joined([text.made("[", found.start()), cells, text.made("]", found.end(1))])

    opening = rf"\\begin\{{{_ARRAY}\}}(?:\{{[lcr| ]+\}}|\[[lcr]\])?"
    closed = text.sub(rf"(?s){opening}((?:(?!\\begin).)*?)\\end\{{{_ARRAY}\}}", bracketed)
    return closed.sub(opening, "[")
