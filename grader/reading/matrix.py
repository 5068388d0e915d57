"""What a typed matrix was read as."""

from typing import NamedTuple

import numpy as np

from grader.control.exact import Exact, over
from grader.control.rule.design import Gain
from grader.language import Message

Shape = tuple[int, int]


class Reading(NamedTuple):
    """A real matrix as whole numbers, row by row, over their least common denominator.

    `scale` is the size of a common factor that was typed, as in `1.0e+04 *`. The entries
    already include it, and so do `places`: the worth of each entry's last typed digit, or 0 for
    an entry that was calculated. Without a factor there are none. `notes` tell the student of any
    liberty taken in reading.
    """

    numerators: tuple[int, ...]
    denominator: int
    shape: Shape
    scale: float = 1.0
    notes: tuple[Message, ...] = ()
    places: tuple[float, ...] = ()

    @property
    def entries(self) -> Exact:
        return over(np.array(self.numerators, dtype=object).reshape(self.shape), self.denominator)

    @property
    def gain(self) -> Gain:
        return Gain(self.numerators, self.denominator, self.scale, self.places)
