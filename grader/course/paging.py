"""Long lists, cut into pages."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Generic, TypeVar

PAGE_SIZE = 50

Entry = TypeVar("Entry")


@dataclass(frozen=True, slots=True)
class Page(Generic[Entry]):
    entries: Sequence[Entry]
    number: int
    pages: int
    total: int


def page_of(entries: Sequence[Entry], number: int, size: int = PAGE_SIZE) -> Page[Entry]:
    """A number past either end gives the nearest page."""
    pages = max(-(-len(entries) // size), 1)
    number = min(max(number, 1), pages)
    return Page(entries[(number - 1) * size : number * size], number, pages, len(entries))
