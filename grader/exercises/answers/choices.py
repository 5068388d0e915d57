"""Fields with a handful of possible answers."""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from grader.exercises.answers.field import Entries, Field, Margin
from grader.language import Message
from grader.reading import NotationError, read_matrix
from grader.reading.pastes.markup import without_html

_YES = {"yes", "y", "true", "si", "s", "verdadero", "1"}
_NO = {"no", "n", "false", "falso", "0"}
_PRINTED_BEFORE = r"^(?:ans )?(?:logical |np )?(?:(?:it )?is |es )?"


def plain_words(text: str) -> str:
    letters = (
        unicodedata.normalize("NFKD", without_html(text)).encode("ascii", "ignore").decode().lower()
    )
    return " ".join(re.findall(r"[a-z0-9]+", letters))


@dataclass(frozen=True)
class _ChoiceField(Field):
    def entries(self, value: int) -> Entries:
        return {0: Fraction(value)}

    def other_readings(self, text: str, typed: int) -> Iterator[Any]:
        return iter(())

    def misses(self, typed: int, expected: int, margin: Margin, moved: Iterable[Any] = ()) -> bool:
        return typed != expected


@dataclass(frozen=True)
class RankField(_ChoiceField):
    type = "integer"

    def read(self, text: str, grouping: str = "") -> int:
        value = read_matrix(text, (1, 1), self.symbol.plain).entries[0, 0]
        if value.denominator != 1 or value < 0:
            raise NotationError(Message("Give a whole number, such as 2."))
        return int(value)

    def text(self, value: int, digits: int | None = None) -> str:
        return str(value)

    def written(self, value: int, digits: int) -> Message:
        return Message("{number}", number=value)


@dataclass(frozen=True)
class YesNoField(_ChoiceField):
    type = "yes-no"

    def read(self, text: str, grouping: str = "") -> bool:
        word = re.sub(_PRINTED_BEFORE, "", plain_words(text))
        if word in _YES or word in {"stable", "estable", "observable"}:
            return True
        if word in _NO or re.fullmatch(r"(un|in|not? |no es )(e?stable|observable)", word):
            return False
        raise NotationError(Message("Answer yes or no."))

    def text(self, value: bool, digits: int | None = None) -> str:
        return "yes" if value else "no"

    def written(self, value: bool, digits: int) -> Message:
        return Message("yes") if value else Message("no")
