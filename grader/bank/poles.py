"""Chooses poles that are faster than the plant's, from one grid for a whole class."""

from bisect import bisect_left
from dataclasses import dataclass
from fractions import Fraction
from math import gcd, isqrt

from grader.bank.dice import Dice
from grader.bank.options import Options
from grader.control.exact import Exact, Pole
from grader.control.polynomial import whole_characteristic

# Round speeds, from slow to fast: radii about s = 0, and radii about z = 0.
_S_LADDER = [
    *(Fraction(digit, 10**power) for power in range(6, 0, -1) for digit in range(1, 10)),
    *map(Fraction, range(1, 4)),
    *(Fraction(count * 10**power) for power in range(7) for count in range(4, 31)),
]
_Z_LADDER = [Fraction(count, 10) for count in range(9, 0, -1)]
_CHOICES = 12  # at least this many real poles to choose from, in continuous time


def is_slower(A: Exact, speed: Fraction, discrete: bool) -> bool:
    """Whether every pole has |s| < speed, or |z| > speed. A pure delay (z = 0) is passed over."""
    coefficients, d = whole_characteristic(A)
    n, up, down = len(A), speed.denominator, speed.numerator * d
    # The polynomial whose roots are the poles divided by the speed, in whole numbers.
    c = [x * up**k * down ** (n - k) for k, x in enumerate(coefficients)]
    while discrete and not c[-1]:
        c.pop()
    return _inside_unit_circle(c[::-1] if discrete else c)


def speed_of(A: Exact, discrete: bool) -> Fraction | None:
    """The first round speed that the plant is slower than."""
    ladder = _Z_LADDER if discrete else _S_LADDER
    rung = bisect_left(ladder, True, key=lambda speed: is_slower(A, speed, discrete))
    if rung == 0 and not discrete:
        return Fraction(1)  # pure integrators have no time scale of their own
    return ladder[rung] if rung < len(ladder) else None


def _inside_unit_circle(c: list[int]) -> bool:
    """Schur-Cohn without division: on Fractions it took a sixth of the time of a draw."""
    while len(c) > 1:
        if abs(c[-1]) >= abs(c[0]):
            return False
        c = [c[0] * a - c[-1] * b for a, b in zip(c[:-1], c[:0:-1], strict=True)]
        common = gcd(*c)
        c = [a // common for a in c]
    return True


@dataclass(frozen=True, slots=True)
class Grid:
    """Poles whose parts are multiples of `unit`, with real parts among `steps` of it."""

    unit: Fraction
    steps: range  # from slow to fast
    discrete: bool
    within_disc: bool = False  # whether a complex pole must keep |z| to the slowest step

    def draw(self, dice: Dice, count: int, style: str) -> list[Pole]:
        if style == "repeated":
            return [Pole(dice.pick(self.steps) * self.unit)] * count
        pairs = count // 2 if style == "complex" else 0
        centres = dice.sample([step for step in self.steps if self._reach(step)], pairs)
        poles = []
        for step in centres:
            pole = Pole(step * self.unit, (1 + dice.below(self._reach(step))) * self.unit)
            poles += [pole, pole.conjugate()]
        singles = dice.sample(self.steps, count - 2 * pairs)
        return poles + [Pole(step * self.unit) for step in singles]

    def _reach(self, step: int) -> int:
        """The largest imaginary part, in units, that leaves a pair well damped."""
        if not self.discrete:
            return -step
        room = isqrt(self.steps[0] ** 2 - step**2) if self.within_disc else step
        return min(step, room, self.unit.denominator - step)


@dataclass(frozen=True, slots=True)
class Level:
    """What all draws of a recipe share. It depends on the recipe alone, not on the roster."""

    speed: Fraction  # every plant is slower than this, and every drawn pole faster
    grid: Grid
    period: Fraction | None
    size: Fraction | None = None  # of the typical gain's largest entry
    good_share: float = 1  # of the draws that were tried


def observer_grid(speed: Fraction, options: Options) -> Grid:
    """Poles faster than those of any plant that is slower than `speed`."""
    count = options.pole_count
    # A lone pole makes a short answer even with one more decimal, and needs the variety.
    fineness = 10 ** ((not options.by_hand) + (count == 1))
    if options.poles_in_z:
        unit = Fraction(1, 10 * fineness)
        while speed / unit < max(count, 2):
            unit /= 10
        return Grid(unit, range(int(speed / unit), -1, -1), discrete=True, within_disc=True)
    unit = _unit(speed)
    slowest = int(speed / unit) + 1
    fastest = slowest + max(_CHOICES, count + 4, slowest)
    return Grid(unit / fineness, range(-slowest * fineness, -fastest * fineness, -1), False)


def controller_grid(observer: Grid, count: int) -> Grid:
    """Poles slower than any of `observer`'s, and typically a third as fast."""
    unit, edge = observer.unit, observer.steps[0]
    origin = int(1 / unit) if observer.discrete else 0
    if origin - edge <= count + 1:
        unit, edge, origin = unit / 10, edge * 10, origin * 10
    span = origin - edge
    slowest = max(1, min(span // 4, span - count - 2))
    fastest = min(span, max(2 * span // 3, slowest + count + 2))
    return Grid(unit, range(origin - slowest, origin - fastest, -1), observer.discrete)


def _unit(speed: Fraction) -> Fraction:
    unit = Fraction(1)
    while speed < unit:
        unit /= 10
    while speed > 30 * unit:
        unit *= 10
    return unit
