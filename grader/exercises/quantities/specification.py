"""Wanted poles from a specification, by the formulas that the statement then names."""

import cmath
import math
from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import NamedTuple

from grader.control.exact import Pole
from grader.control.rule.region import SETTLING_CONSTANTS
from grader.exercises.given import needed
from grader.exercises.source import ProblemError, Source, quoted, unknown
from grader.exercises.worked.formulas import formula
from grader.language import Message
from grader.typesetting.writing import number_text, poles_math, symbol

_KEYS = ("settling_time", "overshoot", "damping", "natural_frequency", "factor", "others")


class Formulas(NamedTuple):
    """Ours, unless a mistake is being worked out."""

    settling_constants: float = SETTLING_CONSTANTS
    damped: bool = True  # the imaginary part is less than the natural frequency
    mapped: str = "exact"  # to z: "exact", "euler" or "not"


class Specification(NamedTuple):
    settling_time: Fraction | None
    overshoot: Fraction | None
    damping: Fraction | None
    natural_frequency: Fraction | None
    factor: Fraction | None
    others: tuple[Pole, ...]  # where further poles go
    others_times: Fraction | None  # or how many times as fast they are

    @property
    def ratio(self) -> float | None:
        """The damping ratio, if it is given."""
        if self.overshoot is None:
            return None if self.damping is None else float(self.damping)
        logarithm = math.log(self.overshoot / 100)
        return -logarithm / math.hypot(math.pi, logarithm)

    @property
    def others_in_s(self) -> bool:
        """In discrete time they are in z, unless they would be unstable there."""
        return any(abs(complex(pole)) >= 1 for pole in self.others)

    @property
    def only_scales(self) -> bool:
        return self.factor is not None and self.ratio is None

    def scaled(self, count: int, available: int) -> int:
        """How many of `count` poles are multiples of the reference's, which has `available`."""
        if self.others_times and count > 2:
            return min(2, available)
        return min(max(count - len(self.others), 0) or count, available)

    def pair(self, reference: Sequence[complex], formulas: Formulas) -> complex:
        """The upper of the dominant poles, in the s-plane."""
        zeta, frequency = self.ratio, self.natural_frequency and float(self.natural_frequency)
        if self.factor:
            frequency = float(self.factor) * abs(max(reference, key=lambda pole: pole.real))
        if self.settling_time:
            rate = formulas.settling_constants / float(self.settling_time)
            frequency = frequency or rate / (zeta or 1)
        else:
            rate = float(needed(frequency, "settling_time")) * (zeta or 1)
        if not 0 < rate <= (frequency or 0) * (1 + 1e-12):
            raise ProblemError(
                Message("No stable pair of poles meets this specification. Change one figure.")
            )
        damped = math.sqrt(max(float(frequency or 0) ** 2 - rate**2, 0))
        damped *= damped > 1e-6 * rate
        return complex(-rate, float(frequency or 0) if damped and not formulas.damped else damped)


def read_specification(source: Source, key: str) -> Specification:
    table = source.values[key] = source.raw(key)
    if not isinstance(table, Mapping) or not table:
        raise ProblemError(
            Message(
                "'{key}' is a table, such as {example}.",
                key=key,
                example="{ settling_time = 2, overshoot = 10 }",
            )
        )
    for name in table.keys() - set(_KEYS):
        raise unknown(
            Message("'{table}' has no key {key}.", table=key, key=quoted(name)), name, _KEYS
        )
    own = Source(table)
    others = own.poles("others") if "others" in own else ()
    is_multiple = len(others) == 1 and others[0].real > 1
    spec = Specification(
        own.number("settling_time", above=1e-9),
        own.number("overshoot", above=1e-9, up_to=99),
        own.number("damping", above=1e-9, up_to=1),
        own.number("natural_frequency", above=1e-9),
        own.number("factor", above=1e-9, up_to=1000),
        () if is_multiple else others,
        others[0].real if is_multiple else None,
    )
    speeds = [spec.settling_time, spec.natural_frequency]
    if (
        (spec.overshoot and spec.damping)
        or (spec.factor and any(speeds))
        or (all(speeds) and spec.ratio)
    ):
        raise ProblemError(
            Message(
                "'{key}' says too much. Give a speed (settling_time, natural_frequency or factor) "
                "and a shape (overshoot or damping), or the first two speeds together.",
                key=key,
            )
        )
    return spec


def specified_poles(
    spec: Specification,
    count: int,
    reference: Sequence[Pole],
    period: float | None,
    formulas: Formulas = Formulas(),  # noqa: B008
) -> tuple[Pole, ...]:
    """`reference` is what `factor` multiplies, and `period` is None in continuous time."""
    if spec.only_scales:
        kept = _slowest(
            [_in_s(pole, period) for pole in reference], spec.scaled(count, len(reference))
        )
        first = [float(spec.factor or 1) * pole for pole in kept]
    else:
        upper = spec.pair([_in_s(pole, period) for pole in reference], formulas)
        first = [upper, upper.conjugate()] if count > 1 else [complex(upper.real)]
    if any(pole.real >= 0 for pole in first):
        raise ProblemError(
            Message("'factor' multiplies poles that are not stable. Give the poles another way.")
        )
    further, slowest = count - len(first), complex(max(pole.real for pole in first))
    if further and not spec.others:
        all_alike = not spec.factor and not first[0].imag
        times = needed(spec.others_times or (1 if all_alike else None), "others")
        first += [float(times) * slowest] * further
    others = spec.others * further if len(spec.others) == 1 else spec.others
    if spec.others and len(others) != further:
        raise ProblemError(
            Message("'others' must be one pole, or the {count} that are left.", count=further)
        )
    if period is not None and spec.others_in_s:
        first, others = [*first, *map(complex, others)], ()
    return (*(_placed(pole, period, formulas.mapped) for pole in first), *others)


def _slowest(poles: Sequence[complex], count: int) -> list[complex]:
    kept: list[complex] = []
    for pole in sorted((pole for pole in poles if pole.imag >= 0), key=lambda pole: -pole.real):
        fits = pole.imag and len(kept) + 2 <= count
        kept += [pole, pole.conjugate()] if fits else [complex(pole.real)]
    return kept[:count]


def _in_s(pole: Pole, period: float | None) -> complex:
    z = complex(pole)
    if period is None:
        return z
    # A pole at the origin has no logarithm, and one on the negative axis has no partner.
    return cmath.log(z if z.imag else max(abs(z), 1e-300)) / period


def _placed(s: complex, period: float | None, mapped: str) -> Pole:
    if period is not None and mapped != "not":
        s = cmath.exp(s * period) if mapped == "exact" else 1 + s * period
    real, imag = (
        part if abs(part) > 1e-12 * (abs(s) if period is None else 1) else 0
        for part in (s.real, s.imag)
    )
    return Pole(Fraction(f"{real:.12g}"), Fraction(f"{imag:.12g}"))


def requirements(
    spec: Specification, count: int, available: int, whose: Message, plane: str
) -> list[Message]:
    """For `count` poles. `factor` scales `whose`, which has so many poles `available`."""
    found = []
    first = spec.scaled(count, available) if spec.only_scales else min(count, 2)
    if spec.only_scales:
        factor = number_text(spec.factor or 1)
        if first == available:
            found.append(Message("Multiply {whose} by {factor}.", factor=factor, whose=whose))
        else:
            found.append(
                Message(
                    "Multiply the slowest {count} of {whose} by {factor}. Of a pair that does "
                    "not fit whole, take the real part.",
                    count=first,
                    factor=factor,
                    whose=whose,
                )
            )
    elif count == 1:
        found.append(Message("The pole is at {pole}.", pole=symbol(r"s = -\zeta\omega_n")))
    else:
        pair = symbol(
            r"s = -\zeta\omega_n \pm j\omega_n\sqrt{1 - \zeta^2}", "s = -ζωn ± jωn√(1 - ζ²)"
        )
        found.append(Message("The dominant pair is {pair}.", pair=pair))
    found += _figures(spec, whose)
    if count > first and spec.others:
        listed = formula("s" if spec.others_in_s else plane, "=", poles_math(spec.others))
        found.append(Message("Any further poles are at {poles}.", poles=listed))
    elif count > first:
        found.append(
            Message(
                "Any further poles are real, at {times} times the real part of the slowest.",
                times=number_text(spec.others_times or 1),
            )
        )
    return found


def _figures(spec: Specification, whose: Message) -> list[Message]:
    found = []
    if spec.settling_time:
        found.append(
            Message(
                "The 2% settling time, taken as {formula}, is {time} s.",
                formula=symbol(r"4/(\zeta\omega_n)"),
                time=number_text(spec.settling_time),
            )
        )
    if spec.overshoot:
        peak = symbol(r"100\,e^{-\pi\zeta/\sqrt{1 - \zeta^2}}", "100·exp(-πζ/√(1 - ζ²))")
        found.append(
            Message(
                "The overshoot, taken as {formula}, is {percent}%.",
                formula=peak,
                percent=number_text(spec.overshoot),
            )
        )
    if spec.natural_frequency:
        frequency = symbol(rf"\omega_n = {number_text(spec.natural_frequency)}")
        found.append(Message("The natural frequency is {frequency} rad/s.", frequency=frequency))
    if spec.factor and not spec.only_scales:
        found.append(
            Message(
                "The natural frequency is {factor} times that of the slowest of {whose}.",
                factor=number_text(spec.factor),
                whose=whose,
            )
        )
    if spec.damping or not (
        spec.overshoot or spec.factor or (spec.settling_time and spec.natural_frequency)
    ):
        ratio = symbol(rf"\zeta = {number_text(spec.damping or 1)}")
        found.append(Message("The damping ratio is {ratio}.", ratio=ratio))
    return found
