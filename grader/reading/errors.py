"""Refusals, each with its cause and its place in the text as it was typed."""

from grader.language import Message, UserError

_EXCERPT_CHARS = 16


class NotationError(UserError):
    """The text cannot be read. `position` is the offset of the fault, where it has one."""

    def __init__(self, message: Message, position: int | None = None) -> None:
        super().__init__(message)
        self.position = position

    def placed_in(self, typed: str) -> "NotationError":
        """The same refusal, with the place spelled out."""
        if self.position is None:
            return self
        lines = (typed[: self.position] + "|").splitlines()
        column = len(lines[-1])
        excerpt = quotable((typed[self.position :].splitlines() or [""])[0])
        if len(typed.strip().splitlines()) > 1:
            message = Message(
                "{cause} See line {line}, character {column}: “{excerpt}”.",
                cause=self.message,
                line=len(lines),
                column=column,
                excerpt=excerpt,
            )
        else:
            message = Message(
                "{cause} See character {column}: “{excerpt}”.",
                cause=self.message,
                column=self.position + 1,
                excerpt=excerpt,
            )
        return type(self)(message, self.position)


class Doubt(NotationError):
    """The text has two fair readings, and trying both would reward a guess."""


class SymbolError(NotationError):
    """A command or a variable stands where numbers should."""


class ShapeError(NotationError):
    """Every entry was read, but they do not make the matrix asked for."""


class RaggedError(ShapeError):
    """The rows differ in length."""


def quotable(words: str) -> str:
    """The start of a user's text, fit to store and print: no NUL, escape or lone surrogate."""
    shown = "".join(
        char if char.isprintable() else " " if char.isspace() else "\ufffd"
        for char in words[:_EXCERPT_CHARS]
    )
    return shown.rstrip() + ("…" if len(words) > _EXCERPT_CHARS else "")
