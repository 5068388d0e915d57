"""An axis: where a value falls along it, and which values are written beside it."""

import math
from typing import NamedTuple

import numpy as np

from grader.control.exact import Floats
from grader.plots.charting.canvas import Text

_FAR = 1000  # in lengths of the axis; renderers fail on coordinates much further out


class Axis(NamedTuple):
    label: Text
    low: float
    high: float
    logarithmic: bool = False
    whole: bool = False  # only whole numbers are written

    @staticmethod
    def around(label: Text, *values: Floats) -> "Axis":
        """With room for zero and every finite value."""
        every = np.concatenate([[0.0], *map(np.ravel, values)])
        every = every[np.isfinite(every)]
        low, high = float(every.min()), float(every.max())
        margin = 0.06 * (high - low) if high - low > 1e-250 else 1.0
        return Axis(label, low - margin, high + margin)

    def share(self, values: Floats) -> Floats:
        """0 at the low end and 1 at the high end. NaN stays NaN."""
        low, high = self.low, self.high
        with np.errstate(all="ignore"):
            if self.logarithmic:
                values, low, high = np.log10(values), math.log10(low), math.log10(high)
            shares: Floats = ((values - low) / (high - low)).clip(-_FAR, _FAR)
        return shares

    def ticks(self, most: int) -> dict[float, str]:
        """Round values, with about `most` gaps between them at most, and how each is written."""
        if self.logarithmic:
            powers = _multiples(math.log10(self.low), math.log10(self.high), most, 1)
            return {10.0**power: _signed(f"10^{{{power:.0f}}}") for power in powers}
        values = _multiples(self.low, self.high, most, int(self.whole))
        plain = 2e-3 < max(map(abs, values), default=1) < 1e5
        return {value: _signed(f"{value:g}" if plain else _scientific(value)) for value in values}


def _multiples(low: float, high: float, most: int, least_step: int) -> list[float]:
    gap = max((high - low) / most, least_step, 1e-300)
    unit = 10.0 ** math.floor(math.log10(gap))
    step = unit * next(factor for factor in (1, 2, 5, 10) if factor * unit >= 0.999 * gap)
    first, last = math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9)
    return [count * step for count in range(first, last + 1)]


def _scientific(value: float) -> str:
    digits, exponent = f"{value:.3e}".split("e")
    return f"{float(digits):g}e{int(exponent)}" if value else "0"


def _signed(number: str) -> str:
    return number.replace("-", "−")
