"""The parts of an answer: what is asked, and how one text is divided among them and read."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Literal

from grader.control.exact import Pole
from grader.language import Message, plural
from grader.limits import MAX_ANSWER_CHARS
from grader.reading import NotationError, read_answered_poles, read_matrix
from grader.reading.pastes.lists import refuse_dashes
from grader.reading.pastes.markup import without_html
from grader.reading.pastes.surroundings import is_heading
from grader.reading.text import Text
from grader.typesetting.document import Math

_SKIPPED = {"?", "-"}
_YES = {"yes", "y", "true", "si", "s", "verdadero", "1"}
_NO = {"no", "n", "false", "falso", "0"}
_PRINTED_BEFORE = r"^(?:ans )?(?:logical |np )?(?:(?:it )?is |es )?"
# A command echoed above its output, which would otherwise name the part twice.
_ECHO = r"(?:>>>?|-->|octave:[0-9]+>) ?(\w{1,30}+) *+(?:=[^\n]{0,300}+)?\r?\n\s*+(?=\1 *=)"
_LIST_MARK = r"(?m)^[ \t]*+(?:[-•*]|\(?[a-z0-9](?:\.-|[.)]))[ \t]+"
_LATEX_GAP = r"(?:\\\\|\\q?quad|\\[,;]?)\Z"


@dataclass(frozen=True)
class Field:
    name: str
    symbol: Math
    label: Message
    type: Literal["matrix", "integer", "yes-no", "poles"] = "matrix"
    shape: tuple[int, int] = (1, 1)
    aliases: str = ""  # a pattern of the other names that students give it

    def read(self, text: str, grouping: str = "") -> Any:
        """A Reading, an int, a bool or a tuple of poles, by the field's type."""
        if self.type == "matrix":
            return read_matrix(text, self.shape, self.symbol.plain, grouping)
        if self.type == "poles":
            return _read_poles(text, self.shape[1], grouping)
        if self.type == "yes-no":
            return _read_yes_or_no(text)
        value = read_matrix(text, (1, 1), self.symbol.plain).entries[0, 0]
        if value.denominator != 1 or value < 0:
            raise NotationError(Message("Give a whole number, such as 2."))
        return int(value)


def _read_poles(text: str, count: int, grouping: str) -> tuple[Pole, ...]:
    poles = tuple(pole for row in read_answered_poles(text, count, grouping) for pole in row)
    if len(poles) != count:
        raise NotationError(
            Message(
                "List {count} poles; yours has {given}. Write a repeated pole each time it "
                "occurs, and a pair as -2 ± 3j.",
                count=count,
                given=len(poles),
            )
        )
    return poles


def _read_yes_or_no(text: str) -> bool:
    letters = (
        unicodedata.normalize("NFKD", without_html(text)).encode("ascii", "ignore").decode().lower()
    )
    word = re.sub(_PRINTED_BEFORE, "", " ".join(re.findall(r"[a-z0-9]+", letters)))
    if word in _YES or word in {"stable", "estable", "observable"}:
        return True
    if word in _NO or re.fullmatch(r"(un|in|not? |no es )(e?stable|observable)", word):
        return False
    raise NotationError(Message("Answer yes or no."))


def compose(fields: Sequence[Field], texts: Mapping[str, str]) -> str:
    if len(fields) == 1:
        return texts.get(fields[0].name, "")
    given = [field.name for field in fields if texts.get(field.name, "").strip()]
    return "\n".join(f"{name} = {texts[name].strip()}" for name in given)


def split(fields: Sequence[Field], text: str) -> dict[str, str]:
    """Each part's text, by its label or, where there are no labels, by its place."""
    if len(fields) == 1:
        return {fields[0].name: text}
    if len(text) > MAX_ANSWER_CHARS:
        raise NotationError(
            Message("An answer is limited to {limit} characters.", limit=MAX_ANSWER_CHARS)
        )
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


def read_parts(fields: Sequence[Field], text: str) -> dict[str, Any]:
    """Every field's value; None for one the student chose to skip."""
    if len(fields) == 1:
        return {fields[0].name: fields[0].read(text)}
    texts = split(fields, text)
    if missing := [field.name for field in fields if field.name not in texts]:
        raise NotationError(
            plural(
                "One part is missing: {names}. Add it, or answer it with ? to skip it.",
                "Some parts are missing: {names}. Add them, or answer them with ? to skip them.",
                len(missing),
                names=", ".join(missing),
            )
        )
    if all(part in _SKIPPED for part in texts.values()):
        raise NotationError(Message("Answer at least one part."))
    values = {}
    for field in fields:
        try:
            part = texts[field.name]
            values[field.name] = None if part in _SKIPPED else field.read(part)
        except NotationError as error:
            raise NotationError(labelled(field.label, error.message)) from None
    return values


def labelled(label: Message, text: Message) -> Message:
    return Message("{label}: {text}", label=label, text=text)
