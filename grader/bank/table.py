"""Reads a table that an instructor wrote. Every refusal names the key and the remedy."""

import re
from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager
from fractions import Fraction
from typing import Any

from grader.exercises import ProblemError
from grader.exercises.source import unknown
from grader.language import LANGUAGES, Localised, Message, UserError
from grader.limits import MAX_STORY_CHARS
from grader.reading import read_number
from grader.typesetting.words import marked

_WHOLE = re.compile(r"\s*(-?[0-9]{1,9})(\.0*)?\s*")  # 3, and also "3" and 3.0


@contextmanager
def located(place: Message | str) -> Iterator[None]:
    """Puts the file, problem or key in front of any refusal raised inside."""
    try:
        yield
    except UserError as error:
        raise ProblemError(Message("{label}: {text}", label=place, text=error.message)) from None


def table(value: Any, known: Collection[str], required: Collection[str] = ()) -> Mapping[str, Any]:
    if not isinstance(value, Mapping):
        raise ProblemError(Message("Write a table with the keys {keys}.", keys=", ".join(known)))
    for key in value:
        if key not in known:
            raise unknown(Message("“{key}” is not a key here.", key=str(key)[:60]), key, known)
    for key in required:
        if key not in value:
            raise ProblemError(Message("The key “{key}” is missing. Add it.", key=key))
    return value


def listed(value: Any) -> list[Any]:
    if not isinstance(value, list | tuple) or not value:
        raise ProblemError(Message("Write a list in square brackets, with at least one entry."))
    return list(value)


def choice(value: Any, choices: Collection[str]) -> str:
    """The choice meant, whatever its capitals and whichever of - and _ was typed."""
    for known in choices:
        if isinstance(value, str) and _folded(value) == _folded(known):
            return known
    raise ProblemError(
        Message(
            "“{value}” is not possible here. Choose from {choices}.",
            value=str(value)[:60],
            choices=", ".join(choices),
        )
    )


def _folded(word: str) -> str:
    return word.strip().lower().replace("_", "-").replace(" ", "-")


def flag(value: Any) -> bool:
    if not isinstance(value, bool):
        raise ProblemError(Message("Write true or false, without quotes."))
    return value


def whole_number(value: Any, allowed: range) -> int:
    if (whole := _WHOLE.fullmatch(str(value))) and int(whole[1]) in allowed:
        return int(whole[1])
    if len(allowed) == 1:
        raise ProblemError(Message("This can only be {only} here. Remove it.", only=allowed[0]))
    raise ProblemError(
        Message("Write a whole number from {low} to {high}.", low=allowed[0], high=allowed[-1])
    )


def number(value: Any) -> Fraction:
    """The number as it was written: 0.1 is a tenth."""
    if isinstance(value, bool | list | Mapping) or (read := read_number(str(value))).imag:
        raise ProblemError(Message('Write a real number, such as 2, 0.5 or "1/3".'))
    return read.real


def positive(value: Any) -> Fraction:
    if (read := number(value)) <= 0:
        raise ProblemError(Message("Write a number greater than 0."))
    return read


def author_words(value: Any) -> Localised:
    """Plain, or Markdown."""
    return marked(value, words)


def words(value: Any) -> Localised:
    texts = {"en": value} if isinstance(value, str) else dict(table(value, LANGUAGES))
    if not texts or not all(isinstance(text, str) and text.strip() for text in texts.values()):
        raise ProblemError(Message('Write a text in quotes, or {{ en = "…", es = "…" }}.'))
    if max(map(len, texts.values())) > MAX_STORY_CHARS:
        raise ProblemError(Message("Shorten this to {limit} characters.", limit=MAX_STORY_CHARS))
    return Localised(texts)
