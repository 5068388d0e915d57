"""What a gain is asked to do, and stacks of such requests that NumPy can judge at once."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from math import gcd, lcm
from typing import Any, Generic, NamedTuple, TypeVar

import numpy as np
from numpy.typing import NDArray

from grader.control.exact import Exact, Floats, Pole, Poles, floats, over, whole_entries
from grader.control.placement import observable_part, place
from grader.control.polynomial import common_denominator, from_whole_poles, scaled_pole

DEFAULT_TOLERANCE = 0.01
DEFAULT_DIGITS = 4


class Gain(NamedTuple):
    """A typed gain: its entries row by row over one denominator, and the common factor typed.

    Under a factor, `places` holds the worth of each entry's last typed digit.
    """

    numerators: Sequence[int]
    denominator: int
    scale: float = 1.0
    places: Sequence[float] = ()

    @staticmethod
    def of(L: Exact) -> "Gain":
        return Gain(*whole_entries(L))

    @staticmethod
    def in_lowest_terms(numerators: Sequence[int], denominator: int) -> "Gain":
        common = gcd(*numerators, denominator) * (1 if denominator > 0 else -1)
        return Gain([entry // common for entry in numerators], denominator // common)

    def matrix(self, columns: int) -> Exact:
        return over(np.array(self.numerators, dtype=object).reshape(-1, columns), self.denominator)

    def part(self, entries: slice) -> "Gain":
        return self._replace(numerators=self.numerators[entries], places=self.places[entries])

    def transposed(self, columns: int) -> "Gain":
        parts = [self.part(slice(column, None, columns)) for column in range(columns)]
        return self._replace(
            numerators=[entry for part in parts for entry in part.numerators],
            places=[place for part in parts for place in part.places],
        )


class Whole(NamedTuple):
    """A design times `denominator`, in the variable s, or z - 1 in discrete time."""

    pair: Exact  # F on top of H
    wanted: list[int]  # coefficient k carries denominator**k
    denominator: int


@dataclass(frozen=True, eq=False)
class Design:
    """Give F - LH these poles."""

    F: Exact
    H: Exact
    poles: tuple[Pole, ...]
    discrete: bool = False
    tolerance: float = DEFAULT_TOLERANCE
    digits: int | None = DEFAULT_DIGITS  # None turns the rounding test off
    hidden: tuple[Pole, ...] = ()  # those of the poles that no gain moves

    @property
    def unique(self) -> bool:
        return len(self.H) == 1 and not self.hidden

    @property
    def free_poles(self) -> list[Pole]:
        return list((Counter(self.poles) - Counter(self.hidden)).elements())

    @cached_property
    def gain(self) -> Exact:
        if not self.hidden:
            return place(self.F, self.H, self.poles)
        F, H, E = observable_part(self.F, self.H)
        return np.asarray(E @ place(F, H, self.free_poles))

    @cached_property
    def float_gain(self) -> Floats:
        return floats(self.gain)

    @cached_property
    def wanted(self) -> tuple[complex, ...]:
        return tuple(map(complex, self.poles))

    @cached_property
    def is_stable(self) -> bool:
        if self.discrete:
            return all(real * real + imag * imag < 1 for real, imag in self.poles)
        return all(real < 0 for real, _ in self.poles)

    @cached_property
    def whole(self) -> Whole:
        n = len(self.F)
        (plant, plant_d), (sensors, sensors_d) = whole_entries(self.F), whole_entries(self.H)
        d = lcm(plant_d, sensors_d, common_denominator(self.poles))
        shift = d if self.discrete else 0
        entries = [x * (d // plant_d) for x in plant] + [x * (d // sensors_d) for x in sensors]
        for diagonal in range(0, n * n, n + 1):
            entries[diagonal] -= shift
        poles = [scaled_pole(pole, d) for pole in self.poles]
        wanted = from_whole_poles((real - shift, imag) for real, imag in poles)
        return Whole(np.array(entries, dtype=object).reshape(-1, n), wanted, d)

    @cached_property
    def float_pair(self) -> Floats:
        return floats(self.whole.pair / self.whole.denominator)


D = TypeVar("D", bound=Design, covariant=True)


class Stack(Generic[D]):
    """Gains of one shape, each with its design. A design's own work is done once."""

    def __init__(self, designs: Sequence[D], gains: Sequence[Gain]) -> None:
        position: dict[D, int] = {}
        self.index = np.array([position.setdefault(design, len(position)) for design in designs])
        self.distinct = list(position)
        self.designs = designs
        self.q, self.n = designs[0].H.shape

        numerators, denominators, *_ = zip(*gains, strict=True)
        self.numerators = np.array(numerators, dtype=object).reshape(-1, self.n, self.q)
        self.denominators = np.array(denominators, dtype=object)[:, None, None]
        self.L = floats(self.numerators / self.denominators)
        self.digits = self.each(lambda design: design.digits or DEFAULT_DIGITS)
        self.slack = slack(self.L, gains, self.digits)

    def each(self, value: Callable[[D], Any], dtype: Any = None) -> NDArray[Any]:
        """`value` of each gain's design, stacked."""
        values = np.array([value(design) for design in self.distinct], dtype=dtype)
        return values.take(self.index, axis=0)

    @cached_property
    def discrete(self) -> NDArray[np.bool_]:
        return self.each(lambda design: design.discrete)

    @cached_property
    def wanted(self) -> Poles:
        return self.each(lambda design: design.wanted, np.complex128)

    @cached_property
    def plant(self) -> tuple[Floats, Floats]:
        """F and H as floats, F less the identity in discrete time."""
        stacked = self.each(lambda design: design.float_pair)
        return stacked[:, : self.n], stacked[:, self.n :]


def slack(L: Floats, gains: Sequence[Gain], digits: NDArray[Any]) -> Floats:
    """How far each entry of a stack may be from the exact one and still count as its rounding."""
    unit = 10.0 ** -digits[:, None, None]
    own = 10 * unit * np.abs(L)
    last_decimal = unit * np.ones(L.shape)
    for row, gain in enumerate(gains):
        if gain.scale != 1:
            last_decimal[row] = _scaled_decimal(L[row], gain, unit[row].item())
    allowed: Floats = np.maximum(own, np.minimum(last_decimal, own.max((1, 2), keepdims=True)))
    return allowed


def _scaled_decimal(L: Floats, gain: Gain, unit: float) -> Floats:
    """A factor scales the last decimal, but only one that was typed."""
    places = np.reshape(gain.places, L.shape) if gain.places else np.zeros(L.shape)
    most = unit * gain.scale
    # A console takes out no more than the largest entry, and prints no further decimals.
    as_printed = (places >= most * 0.99) & (gain.scale <= np.abs(L).max())
    return np.where(as_printed, most, np.minimum(most, np.maximum(places / 2, unit)))
