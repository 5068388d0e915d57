"""What an expression is read as."""

from collections.abc import Mapping
from fractions import Fraction
from typing import Generic, NamedTuple, TypeVar

from grader.control.system import Ratio as Ratio
from grader.language import Message

T = TypeVar("T")

# Powers of (the variable, *the unknowns row by row), to a coefficient that is not zero.
Terms = Mapping[tuple[int, ...], Fraction]


class Unknowns(NamedTuple):
    """The entries of a gain, under the problem's letter for it, such as "L" or "Ke"."""

    letter: str
    shape: tuple[int, int]


class Read(NamedTuple, Generic[T]):
    """`notes` tell of liberties taken. Each of the other fair readings has a note naming it."""

    value: T
    notes: tuple[Message, ...] = ()
    alternatives: tuple["Read[T]", ...] = ()
