"""The tables. Importing this package registers every one of them on `Base.metadata`."""

from grader.storage.models import (
    attempts,
    by_hand,
    imports,
    installation,
    people,
    pictures,
    plants,
    platforms,
    sets,
)
from grader.storage.models.base import Base

__all__ = [
    "Base",
    "attempts",
    "by_hand",
    "imports",
    "installation",
    "people",
    "pictures",
    "plants",
    "platforms",
    "sets",
]
