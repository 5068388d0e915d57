"""One text divided among an answer's fields, by their names."""

import re
import unicodedata
from collections.abc import Mapping, Sequence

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


def named(fields: Sequence[Field], texts: Mapping[str, str]) -> str:
    if len(fields) == 1:
        return texts.get(fields[0].name, "")
    given = [field.name for field in fields if texts.get(field.name, "").strip()]
    return "\n".join(f"{name} = {texts[name].strip()}" for name in given)


def require_short(text: str) -> None:
    if len(text) > MAX_ANSWER_CHARS:
        raise NotationError(
            Message("An answer is limited to {limit} characters.", limit=MAX_ANSWER_CHARS)
        )


def by_name(fields: Sequence[Field], text: str) -> dict[str, str]:
    """Each part's text, by its label or, where there are no labels, by its place."""
    if len(fields) == 1:
        return {fields[0].name: text}
    require_short(text)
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
