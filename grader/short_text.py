"""Names, titles and other short texts: checked when typed, and made fit to compare or quote."""

import re
import unicodedata

from grader.errors import Refused
from grader.language import Message
from grader.limits import MAX_NAME_CHARS, MAX_REASON_CHARS


def line(text: str, field: str) -> str:
    """One tidy line, possibly empty."""
    if len(text) > MAX_NAME_CHARS:
        raise Refused(
            Message(
                "“{start}…” is too long. Use at most {limit} characters.",
                start=text[:30],
                limit=MAX_NAME_CHARS,
            ),
            field,
        )
    if not text.isprintable():
        text = "".join(" " if unicodedata.category(c) in ("Cc", "Cs") else c for c in text)
    return " ".join(text.split())


def required_line(text: str, field: str) -> str:
    if tidy := line(text, field):
        return tidy
    raise Refused(Message("This cannot be left empty."), field)


def email(text: str) -> str:
    address = line(text, "email")
    if address and not re.fullmatch(r"[^@\s]+@[^@\s]+", address):
        raise Refused(
            Message("Write an e-mail address like name@example.edu, or leave it empty."), "email"
        )
    return address


def folded(text: str) -> str:
    """Without case or accents, so that "nunez" finds Núñez."""
    if text.isascii():
        return text.lower()
    letters = unicodedata.normalize("NFKD", text.casefold())
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


def excerpt(text: object, length: int = 60) -> str:
    """Someone else's words on one short line, safe to print in a terminal."""
    words = " ".join("".join(c if c.isprintable() else " " for c in str(text)[:2000]).split())
    return words if len(words) <= length else f"{words[: length - 1]}…"


def remark(text: str, field: str, if_blank: Message | None = None) -> str:
    """A reason, a note, a query or a comment, which may have several lines."""
    text = text.replace("\r\n", "\n").strip()
    if if_blank and not text:
        raise Refused(if_blank, field)
    if len(text) > MAX_REASON_CHARS:
        raise Refused(Message("Shorten this to {limit} characters.", limit=MAX_REASON_CHARS), field)
    return text
