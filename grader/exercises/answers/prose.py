"""The box of a written step: words with formulas, and the name of a file that goes with them."""

import hashlib
import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

from grader.exercises.answers.field import KEY_DIGITS, Entries, Field
from grader.language import Message
from grader.limits import MAX_WRITTEN_CHARS
from grader.reading import NotationError
from grader.typesetting.document import Document, Paragraph
from grader.typesetting.words import Markdown

_FILE = re.compile(r"(?m)^\[\[([a-z0-9-]{1,40}-[0-9a-f]{12}\.(?:png|jpg|pdf))\]\]\s*\Z")


class Prose(NamedTuple):
    words: str
    file: str = ""

    @staticmethod
    def of(text: str) -> "Prose":
        """The file is named on the last line, so that an answer is still one text."""
        found = _FILE.search(text)
        return Prose(text[: found.start()].strip(), found[1]) if found else Prose(text.strip())

    @property
    def text(self) -> str:
        return f"{self.words}\n[[{self.file}]]".lstrip() if self.file else self.words

    @property
    def digest(self) -> str:
        folded = " ".join(self.text.split())
        return hashlib.sha256(folded.encode(errors="replace")).hexdigest()[:24]

    @property
    def document(self) -> Document:
        # A student's words may not show the course's pictures, some of which are an exam's.
        words = self.words.replace("![", "!&#91;")
        return (Paragraph(Markdown({"en": words})),) if words else ()


@dataclass(frozen=True)
class ProseField(Field):
    type = "written"

    def read(self, text: str, grouping: str = "") -> Prose:
        prose = Prose.of(text)
        if not prose.text:
            raise NotationError(Message("The answer is empty. Type or paste it first."))
        if len(prose.words) > MAX_WRITTEN_CHARS:
            raise NotationError(
                Message("Shorten this to {limit} characters.", limit=MAX_WRITTEN_CHARS)
            )
        return prose

    def text(self, value: Prose, digits: int | None = None) -> str:
        return value.text

    def written(self, value: Prose, digits: int) -> Message:
        return Message("{number}", number=value.words)

    def shown(self, value: Prose, digits: int = KEY_DIGITS) -> Document:
        return value.document

    def entries(self, value: Prose) -> Entries:
        """None, so that new words alone make a repeat, which uses no attempt."""
        return {}

    def other_readings(self, text: str, typed: Prose) -> Iterator[Any]:
        return iter(())
