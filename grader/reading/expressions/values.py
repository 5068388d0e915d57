"""What an expression is read as."""

from collections.abc import Mapping
from fractions import Fraction
from typing import Generic, NamedTuple, TypeVar

from grader.language import Message

T = TypeVar("T")

# Powers of (the variable, *the unknowns row by row), to a coefficient that is not zero.
Terms = Mapping[tuple[int, ...], Fraction]


class Unknowns(NamedTuple):
    """The entries of a gain, under the problem's letter for it, such as "L" or "Ke"."""

    letter: str
    shape: tuple[int, int]


class Ratio(NamedTuple):
    """Coefficients from the highest power, in lowest terms, over a monic denominator.

    Neither starts with a zero, except that zero itself is (0,) over (1,).
    """

    numerator: tuple[Fraction, ...]
    denominator: tuple[Fraction, ...]


class Read(NamedTuple, Generic[T]):
    """`notes` tell of liberties taken. Each of the other fair readings has a note naming it."""

    value: T
    notes: tuple[Message, ...] = ()
    alternatives: tuple["Read[T]", ...] = ()
