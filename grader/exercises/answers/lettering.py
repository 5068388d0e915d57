"""One text for a list of steps: a), b), c)."""

import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from string import ascii_lowercase
from textwrap import indent

from grader.exercises.answers.dividing import by_name, require_short
from grader.exercises.answers.field import Field
from grader.language import Message
from grader.reading import NotationError
from grader.reading.pastes.markup import without_html
from grader.reading.pastes.surroundings import is_heading

_INDENT = "  "
_COMPOSED = re.compile(rf"(?m)^([a-z])\)(?: (.+)|((?:\n(?:{_INDENT}.*|[^\S\n]*$))+))")
_WORD = r"(?:(?:part|step|question|apartado|inciso|paso|parte|pregunta) )?"
_MARK = re.compile(
    rf"(?mi)(?:(?P<line>^[^\S\n]*+(?:[-•*] )?)|(?<=[\s,;]))(?:\*\*)?{_WORD}(?P<opening>\(?)"
    r"(?P<letter>[a-z])(?P<closing>\.?\)|\.-|[.:](?=[\s*]))(?:\*\*)?[^\S\n]?"
)
_MAY_MISLEAD = re.compile(r"(?i)[\n<&]|(?<![^\s,;*])\(?[a-z]\.?\)")


def lettered(fields: Sequence[Field], texts: Mapping[str, str]) -> str:
    """Nothing typed in one box can pass for the letter of another."""
    if len(fields) == 1:
        return texts.get(fields[0].name, "")
    lines = []
    for letter, field in zip(ascii_lowercase, fields, strict=False):
        text = "\n".join(map(str.rstrip, texts.get(field.name, "").splitlines())).strip("\n")
        if _MAY_MISLEAD.search(text):  # every line moves alike, so a drawn fraction stays aligned
            lines.append(f"{letter})\n{indent(text, _INDENT)}")
        elif text:
            lines.append(f"{letter}) {text.strip()}")
    return "\n".join(lines)


def by_letter(fields: Sequence[Field], text: str) -> dict[str, str]:
    """Each step's text, after its letter or else after its name."""
    if len(fields) == 1:
        return {fields[0].name: re.sub(r"\A\s*\(?a\)(?: |\n)", "", text)}
    require_short(text)
    text = "\n".join(text.splitlines()).lstrip("'\ufeff")
    if composed := _as_composed(fields, text):
        return composed
    text = without_html(text)
    for marks in (_letter_marks(fields, text), _name_marks(fields, text)):
        if marks and is_heading(text[: marks[0][1].start()].strip()):
            return _between(marks, text)
    with suppress(NotationError):
        if all(field.type != "several" for field in fields):
            return by_name(fields, text)
    raise NotationError(
        Message(
            "This answer has several steps. Start each on its own line with its letter: {letters}",
            letters=", ".join(f"{letter}) …" for letter in ascii_lowercase[: len(fields)]),
        )
    )


def _as_composed(fields: Sequence[Field], text: str) -> dict[str, str] | None:
    """The boxes as they were, if `lettered` wrote the text."""
    names = dict(zip(ascii_lowercase, (field.name for field in fields), strict=False))
    parts = {
        names.get(letter, ""): line or block.replace("\n" + _INDENT, "\n")[1:].rstrip()
        for letter, line, block in _COMPOSED.findall(text)
    }
    return parts if lettered(fields, parts) == text.rstrip() else None


_Marks = list[tuple[Field, re.Match[str]]]


def _letter_marks(fields: Sequence[Field], text: str) -> _Marks:
    """Where line breaks were lost, later letters stand within a line."""
    by_letter = dict(zip(ascii_lowercase, fields, strict=False))
    found = [
        mark
        for mark in _outside_brackets(text)
        if mark["letter"].lower() in by_letter
        and (mark["line"] is not None or ")" in mark["closing"])
    ]
    starting = {mark["letter"].lower() for mark in found if mark["line"] is not None}
    one_line = "\n" not in text.strip()

    def is_letter(mark: re.Match[str]) -> bool:
        """Not the B: of a model, nor the (C) of rank (C)."""
        first = found[0]
        alike = mark["letter"].islower() == first["letter"].islower()
        if mark["line"] is not None:
            return ")" in mark["closing"] or (alike and ")" not in first["closing"])
        is_new = one_line or mark["letter"].lower() not in starting
        return is_new and alike and mark["opening"] == first["opening"]

    return [(by_letter[mark["letter"].lower()], mark) for mark in found if is_letter(mark)]


def _outside_brackets(text: str) -> Iterator[re.Match[str]]:
    """The b) of (s + b) is no letter of a step, though one that starts a line always is."""
    start = depth = 0
    for mark in _MARK.finditer(text):
        depth += text.count("(", start, mark.start()) - text.count(")", start, mark.start())
        start = mark.start()
        if mark["line"] is not None or depth <= 0:
            start, depth = mark.end(), 0
            yield mark


def _name_marks(fields: Sequence[Field], text: str) -> _Marks:
    named = {field.name: field for field in fields}
    pattern = rf"(?m)^[ \t]*+({'|'.join(map(re.escape, named))}) ?[:=] ?"
    return [(named[mark[1]], mark) for mark in re.finditer(pattern, text)]


def _between(marks: _Marks, text: str) -> dict[str, str]:
    parts: dict[str, str] = {}
    ends = [*(mark.start() for _, mark in marks[1:]), None]
    for (field, mark), end in zip(marks, ends, strict=True):
        if field.name in parts:
            raise NotationError(
                Message("{name} is given twice. Keep only one.", name=mark[0].strip())
            )
        parts[field.name] = text[mark.end() : end].rstrip(",; \t\n").lstrip("\n")
    return {name: part for name, part in parts.items() if part.strip()}
