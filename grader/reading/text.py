"""Text that remembers where each character was typed, however often it is rewritten.

Patterns are passed as strings and compiled by `re` on first use, which keeps start-up short.
"""

import re
from collections.abc import Callable, Iterable, Sequence

from grader.language import Message
from grader.reading.errors import NotationError


class Text:
    __slots__ = ("chars", "origins")

    def __init__(self, chars: str, origins: Sequence[int] | None = None) -> None:
        self.chars = chars
        self.origins = range(len(chars)) if origins is None else origins

    def __len__(self) -> int:
        return len(self.chars)

    def __getitem__(self, span: slice) -> "Text":
        return Text(self.chars[span], self.origins[span])

    def origin(self, index: int) -> int:
        """Where the character at `index` was typed; past the end, the last one."""
        return self.origins[min(index, len(self.chars) - 1)] if self.chars else 0

    def made(self, chars: str, index: int) -> "Text":
        """New characters that stand for the one at `index`."""
        return Text(chars, [self.origin(index)] * len(chars))

    def group(self, found: re.Match[str], group: int | str = 0) -> "Text":
        return self[found.start(group) : found.end(group)]

    def strip(self, chars: str | None = None) -> "Text":
        start = len(self.chars) - len(self.chars.lstrip(chars))
        return self[start : len(self.chars.rstrip(chars))]

    def sub(
        self, pattern: str, replacement: "str | Callable[[re.Match[str]], str | Text]"
    ) -> "Text":
        """Like `re.sub`, but a string replacement is literal."""
        pieces = []
        done = 0
        for found in re.finditer(pattern, self.chars):
            new = replacement if isinstance(replacement, str) else replacement(found)
            pieces.append(self[done : found.start()])
            pieces.append(self.made(new, found.start()) if isinstance(new, str) else new)
            done = found.end()
        return joined([*pieces, self[done:]]) if pieces else self

    def rewritten(self, rules: Iterable[tuple[str, str]]) -> "Text":
        text = self
        for pattern, replacement in rules:
            text = text.sub(pattern, replacement)
        return text

    def forbid(self, pattern: str, message: Message) -> None:
        if found := re.search(pattern, self.chars):
            raise NotationError(message, self.origin(found.start()))


def joined(pieces: Iterable[Text]) -> Text:
    chars = []
    origins: list[int] = []
    for piece in pieces:
        chars.append(piece.chars)
        origins += piece.origins
    return Text("".join(chars), origins)
