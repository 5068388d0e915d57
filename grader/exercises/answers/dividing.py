"""One text divided among an answer's fields: by their names, or by the letters of the steps."""

import re
import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from string import ascii_lowercase
from textwrap import indent

from grader.exercises.answers.field import Field
from grader.language import Message
from grader.limits import MAX_ANSWER_CHARS
from grader.reading import NotationError
from grader.reading.pastes.lists import refuse_dashes
from grader.reading.pastes.markup import without_html
from grader.reading.pastes.surroundings import is_heading
from grader.reading.text import Text

SKIP_MARKS = {"?", "-"}

# A command echoed above its output, which would otherwise name the part twice.
_ECHO = r"(?:>>>?|-->|octave:[0-9]+>) ?(\w{1,30}+) *+(?:=[^\n]{0,300}+)?\r?\n\s*+(?=\1 *=)"
_LIST_MARK = r"(?m)^[ \t]*+(?:[-•*]|\(?[a-z0-9](?:\.-|[.)]))[ \t]+"
_LATEX_GAP = r"(?:\\\\|\\q?quad|\\[,;]?)\Z"
_INDENT = "  "
# Tried in turn. The first is what `lettered` writes, and nothing typed in a box can imitate it.
_LETTER_MARKS = (
    r"(?m)^(?P<letter>[a-z])\)(?: |$)",
    r"(?mi)^[ \t]*+(?:[-•*] )?\(?(?P<letter>[a-z])(?:\.?\)|[.:](?=\s)|\.-)[ \t]?",
    r"(?i)(?<![^\s,;])\(?(?P<letter>[a-z])\)[ \t]?",
)


def named(fields: Sequence[Field], texts: Mapping[str, str]) -> str:
    if len(fields) == 1:
        return texts.get(fields[0].name, "")
    given = [field.name for field in fields if texts.get(field.name, "").strip()]
    return "\n".join(f"{name} = {texts[name].strip()}" for name in given)


def lettered(fields: Sequence[Field], texts: Mapping[str, str]) -> str:
    if len(fields) == 1:
        return texts.get(fields[0].name, "")
    lines = []
    for letter, field in zip(ascii_lowercase, fields, strict=False):
        text = texts.get(field.name, "").replace("\r\n", "\n").replace("\r", "\n").rstrip()
        if "\n" in text:  # every line moves alike, so a drawn fraction stays aligned
            lines.append(f"{letter})\n{indent(text, _INDENT)}")
        elif text:
            lines.append(f"{letter}) {text.strip()}")
    return "\n".join(lines)


def by_letter(fields: Sequence[Field], text: str) -> dict[str, str]:
    """Each step's text, after its letter or else after its name."""
    if len(fields) == 1:
        return {fields[0].name: re.sub(r"\A\s*\(?a\)(?: |\n)", "", text)}
    _require_short(text)
    text = text.replace("\r\n", "\n").lstrip("'")
    if text.lstrip().startswith("<"):  # not that of one box, which its own reader sees to
        text = without_html(text)
    found = [marks for way in _LETTER_MARKS if (marks := _letter_marks(way, text, len(fields)))]
    if not found:
        with suppress(NotationError):
            if all(field.type != "several" for field in fields):
                return by_name(fields, text)
        raise NotationError(
            Message(
                "This answer has several steps. Start each on its own line with its letter: "
                "{letters}",
                letters=", ".join(f"{letter}) …" for letter in ascii_lowercase[: len(fields)]),
            )
        )
    # Where the line breaks were lost, the later letters stand within the first one's line.
    marks = found[0] if "\n" in text.strip() and len(found[0]) > 1 else max(found, key=len)
    parts = {}
    for mark, end in zip(marks, [*(each.start() for each in marks[1:]), None], strict=True):
        name, part = fields[_place(mark)].name, text[mark.end() : end].rstrip(",; \t\n")
        if name in parts:
            raise NotationError(
                Message("{name} is given twice. Keep only one.", name=mark[0].strip())
            )
        if re.fullmatch(rf"(?:\n(?:{_INDENT}.*|\s*?))+", part):
            part = part.replace("\n" + _INDENT, "\n")
        parts[name] = part.lstrip("\n")
    return {name: part for name, part in parts.items() if part.strip()}


def _letter_marks(pattern: str, text: str, count: int) -> list[re.Match[str]]:
    """Empty unless the text begins with one."""
    marks = [mark for mark in _outside_brackets(pattern, text) if _place(mark) < count]
    return marks if marks and not text[: marks[0].start()].strip() else []


def _outside_brackets(pattern: str, text: str) -> Iterator[re.Match[str]]:
    """The b) of (s + b) is no letter of a step, though one that starts a line always is."""
    start = 0
    for mark in re.finditer(pattern, text):
        before = text[start : mark.start()]
        if pattern.startswith("(?m") or before.count("(") <= before.count(")"):
            start = mark.end()
            yield mark


def _place(mark: re.Match[str]) -> int:
    return ord(mark["letter"].lower()[0]) - ord("a")


def _require_short(text: str) -> None:
    if len(text) > MAX_ANSWER_CHARS:
        raise NotationError(
            Message("An answer is limited to {limit} characters.", limit=MAX_ANSWER_CHARS)
        )


def by_name(fields: Sequence[Field], text: str) -> dict[str, str]:
    """Each part's text, by its label or, where there are no labels, by its place."""
    if len(fields) == 1:
        return {fields[0].name: text}
    _require_short(text)
    text = re.sub(_ECHO, "", unicodedata.normalize("NFC", without_html(text)))
    names = "|".join(f"({'|'.join(filter(None, [f.name, f.aliases]))})" for f in fields)
    named = rf"(?:>> ?)?(?<![\w\\])(?:{names})[ \t]{{0,9}}[=:]"
    text = re.sub(rf"{_LIST_MARK}(?={named})", "", text, flags=re.I)
    labels = list(re.finditer(named, text, re.I))
    if not labels:
        return _by_place(fields, text)
    if not is_heading(text[: labels[0].start()]):
        raise _needs_labels(fields)
    parts: dict[str, str] = {}
    for label, end in zip(labels, [*(each.start() for each in labels[1:]), None], strict=True):
        field = fields[(label.lastindex or 1) - 1]
        # Beside its name, a lone dash is no bullet.
        part = re.sub(r"\A[ \t]*+- (?!(?s:.*)(?:\n|  )- )", "-", text[label.end() : end]).strip()
        if "\\" in part:
            part = re.sub(_LATEX_GAP, "", part)
        part = part.rstrip(",;$ \t\r\n")
        if field.name in parts:
            raise NotationError(
                Message("{name} is given twice. Keep only one.", name=field.symbol.plain)
            )
        # A form's box may hold a pasted "L = …", which then follows the form's own label.
        if part:
            parts[field.name] = part
    return parts


def _by_place(fields: Sequence[Field], text: str) -> dict[str, str]:
    refuse_dashes(Text(text.strip()))
    if all(re.match(_LIST_MARK, line) for line in text.strip().splitlines()):
        text = re.sub(rf"{_LIST_MARK}(?<!^- )", "", text)
    simple = all(field.type in ("integer", "yes-no") for field in fields)
    if simple:
        ways = [re.findall(r"[^\s,;\[\]()]+", text)]
    else:
        outside_brackets = re.findall(r"\[(?:[^\[\]]|\[[^\[\]]*\])*\]'?|[^\s,;]+", text)
        ways = [
            re.split(r"\n[ \t\r]*\n", text.strip()),
            text.strip().splitlines(),
            outside_brackets,
        ]
    for pieces in ways:
        if len(pieces) == len(fields):
            return {field.name: piece.strip() for field, piece in zip(fields, pieces, strict=True)}
    raise _needs_labels(fields)


def _needs_labels(fields: Sequence[Field]) -> NotationError:
    return NotationError(
        Message(
            "This answer has several parts. Start each on its own line with its name: {names}",
            names=", ".join(f"{field.name} = …" for field in fields),
        )
    )
