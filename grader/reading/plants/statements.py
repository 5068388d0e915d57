"""Pasted text as a list of statements, without its comments, prompts and typography."""

import re
import unicodedata
from collections.abc import Iterator
from typing import NamedTuple

from grader.reading.pastes.latex import from_latex
from grader.reading.text import Text

_GREEK_NAMES = (
    "alpha|beta|gamma|delta|epsilon|zeta|eta|theta|kappa|lambda|mu|nu|xi|rho|sigma|tau|phi|psi|"
    "omega|Phi|Gamma"
)
_NAME = r"[A-Za-z]\w*+"
# What stands before the equals sign: k, G(s), A(2, 1), A[1][0], Y(s)/U(s), or m, b, k.
_TARGET = rf"{_NAME}(?:[(\[][\w, :]{{1,12}}[)\]]){{0,2}}(?: ?/ ?{_NAME}\([sz]\))?"
_ASSIGNS = r" *+(?P<operator>[-+*/@]?)=(?!=)"
_ASSIGNMENT = rf"(?s)(?P<target>[\[(]?{_TARGET}(?:[, ] *+{_NAME})*+[\])]?){_ASSIGNS}(?P<value>.*)"
_NEXT = re.compile(rf"[, ] *+(?:(?:and|y|with|con|where|donde) ++)?(?={_TARGET} *+=(?!=))")
_BLOCK = r"(?:if|for|while|switch|try)\b(?! *=)"
_REWRITINGS = [
    (r"\r\n?", "\n"),
    (r"[^\S\n]", " "),
    (r"(?m)^ *+(?:>>>?|-->|octave:[0-9]+>|In ?\[[0-9]+\]:|\.\.\.:?(?= )|```\w*)", ""),
    (r'(?s)%\{.*?(?:%\}|\Z)|""".*?(?:"""|\Z)', ""),
    (r"%(?=pi\b|[sz]\b(?! \w))", ""),
    (r"(?:[%#]|(?<![\w)\]])//).*", ""),
    (r"\.\.\..*\n|(?<!\\)\\\n", " "),
    (r"[−–]", "-"),
    (r"[·⋅×∗]", "*"),
    (r"[’′ᵀ]", "'"),
    (r"π", "pi"),
]


class Statement(NamedTuple):
    target: str  # empty if it assigns nothing
    value: Text
    unsure: bool  # a loop, a condition or += decides what it does


def statements(typed: str) -> Iterator[Statement]:
    in_block = False
    for piece in _pieces(cleaned(typed)):
        if re.match(_BLOCK, piece.chars):
            in_block = True
        elif found := re.match(_ASSIGNMENT, piece.chars):
            value = piece.group(found, "value")
            if again := re.match(rf" *+{_TARGET} *+=(?!=)", value.chars):  # G(s) = Y(s)/U(s) = …
                value = value[again.end() :]
            yield Statement(found["target"], value, in_block or bool(found["operator"]))
        else:
            yield Statement("", piece, in_block)


def cleaned(typed: str) -> Text:
    text = Text(typed).rewritten(_REWRITINGS)
    if re.search(r"\\[A-Za-z]{2}", text.chars) or "$" in text.chars:
        text = text.sub(r"(?<![\w\\])[A-Za-z] (?=[A-Za-z]\b(?! *=))", lambda f: f[0][0] + "*")
        text = from_latex(text.sub(rf"\\({_GREEK_NAMES})(?![a-z])", _greek_letter))
    text = text.sub(r"[⁻⁰¹²³⁴-⁹]+", lambda found: "^" + _plain(found[0]).replace("−", "-"))
    text = text.sub(r"[₀-ₜ]+", lambda found: _plain(found[0]))
    # A Greek letter is a whole name, so that 2ζω and τs are products.
    text = text.sub(r"(?<=[Α-ωµ])(?=[Α-ωµ]|[sz]\b)|(?<=[A-Za-z])(?=[Α-ωµ])", "*")
    return text.sub(r"[Α-ΡΣ-Ωα-ωµ]", _spelt)


def _greek_letter(found: re.Match[str]) -> str:
    case = "CAPITAL" if found[1][0].isupper() else "SMALL"
    return unicodedata.lookup(f"GREEK {case} LETTER {found[1].upper().replace('MBD', 'MD')}")


def _plain(chars: str) -> str:
    return unicodedata.normalize("NFKC", chars)


def _spelt(found: re.Match[str]) -> str:
    name = unicodedata.name(_plain(found[0])).split()[-1].lower().replace("lamda", "lambda")
    return name.title() if found[0].isupper() else name


def _pieces(text: Text) -> Iterator[Text]:
    chars, start, depth, at = text.chars, 0, 0, 0
    equals: int | None = None
    printed = False  # its value starts on the next line, as a console prints it
    while at < len(chars):
        char, skip = chars[at], 0
        depth = max(depth + (char in "([{") - (char in ")]}"), 0)
        if depth and char == "\n" and re.compile(rf"\s*+{_NAME} *+= *+\[").match(chars, at):
            depth = 0  # a bracket was left open, which its own statement will say
        if depth:
            pass
        elif char == "=" and equals is None:
            equals, printed = at, bool(re.compile(r" *+\n").match(chars, at + 1))
        elif char == "\n" and printed:
            skip = bool(re.compile(rf"\s*+{_TARGET} *+=").match(chars, at))
        elif char in ";\n":
            skip = 1
        elif equals is not None and (found := _NEXT.match(chars, at)):
            ended = re.search(r"[\w)\]'.] *\Z", chars[max(equals, at - 9) : at])
            skip = len(found[0]) if ended else 0
        if skip:
            yield text[start:at].strip()
            start, equals, printed = at + skip, None, False
        at += skip or 1
    yield text[start:].strip()
