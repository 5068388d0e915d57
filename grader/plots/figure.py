"""A picture that is named at once, and described or drawn only when asked."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Protocol

from grader.language import Message
from grader.plots.charting import Canvas


class Drawing(Protocol):
    def draw(self, canvas: Canvas) -> None: ...


@dataclass(frozen=True)
class Figure:
    name: str  # safe in a URL, and the same on every call
    title: Message
    describe: Callable[[], Message]
    drawing: Callable[[], Drawing]

    @cached_property
    def description(self) -> Message:
        """What the picture shows, with its numbers, for a reader who cannot see it."""
        return self.describe()

    def svg(self, language: str = "en") -> bytes:
        canvas = Canvas(language)
        self.drawing().draw(canvas)
        return canvas.svg(self.title)
