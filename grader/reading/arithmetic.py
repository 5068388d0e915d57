"""Exact complex arithmetic that stays within the limits, and therefore stays quick.

Every result is checked for size. One that needs more than about 60 digits is rounded to 60,
as is an irrational one. `at` is the place to blame for a refusal.
"""

from collections.abc import Sequence
from decimal import Context, Decimal
from fractions import Fraction
from math import isqrt, lcm, log10

from grader.control.exact import Pole
from grader.language import Message
from grader.limits import MAX_MAGNITUDE_DIGITS
from grader.reading.errors import NotationError

KEPT_DIGITS = 60
LONGEST_EXACT = 10**KEPT_DIGITS
_LARGEST = 10**MAX_MAGNITUDE_DIGITS
_MAX_EXPONENT = 1000
_DECIMALS = Context(prec=KEPT_DIGITS)

ZERO = Pole(Fraction(0))
ONE = Pole(Fraction(1))
IMAGINARY_UNIT = Pole(Fraction(0), Fraction(1))
PI = Pole(Fraction("3.14159265358979323846264338327950288419716939937510582097494"))


def literal(digits: str, exponent: str | None, at: int) -> Pole:
    whole, _, decimals = digits.partition(".")
    mantissa, shift = int(whole + decimals), int(exponent or 0) - len(decimals)
    if not mantissa:
        return ZERO
    if abs(shift) > _MAX_EXPONENT:
        raise _out_of_range(shift > 0, at)
    value = Fraction(mantissa * 10**shift) if shift >= 0 else Fraction(mantissa, 10**-shift)
    return Pole(bounded(value, at))


def negative(z: Pole) -> Pole:
    return Pole(-z.real, -z.imag)


def add(z: Pole, w: Pole, at: int) -> Pole:
    return _number(z.real + w.real, z.imag + w.imag, at)


def multiply(z: Pole, w: Pole, at: int) -> Pole:
    if not z.imag and not w.imag:
        return Pole(bounded(z.real * w.real, at))
    return _number(z.real * w.real - z.imag * w.imag, z.real * w.imag + z.imag * w.real, at)


def divide(z: Pole, w: Pole, at: int) -> Pole:
    if not w.real and not w.imag:
        raise NotationError(Message("There is a division by zero."), at)
    if not w.imag:
        return _number(z.real / w.real, z.imag / w.real, at)
    size = w.real**2 + w.imag**2
    return multiply(z, Pole(w.real / size, -w.imag / size), at)


def power(z: Pole, w: Pole, at: int) -> Pole:
    exponent = _real(w, at)
    if z != ZERO:
        digits = float(exponent) * log10(abs(complex(z)))
        if abs(digits) > MAX_MAGNITUDE_DIGITS + 1:
            raise _out_of_range(digits > 0, at)
    if abs(exponent) > _MAX_EXPONENT:
        raise _out_of_range(True, at)
    if exponent.denominator == 2:
        z, exponent = square_root(z, at), exponent * 2
    if exponent.denominator > 1:
        if _real(z, at) <= 0:
            raise _unsupported(at)
        return Pole(bounded(Fraction(_DECIMALS.power(_decimal(z.real), _decimal(exponent))), at))
    if exponent < 0:
        z = divide(ONE, z, at)
    result = ONE
    for bit in f"{abs(exponent.numerator):b}":
        result = multiply(result, result, at)
        if bit == "1":
            result = multiply(result, z, at)
    return result


def square_root(z: Pole, at: int) -> Pole:
    square = abs(_real(z, at))
    root = Fraction(isqrt(square.numerator), isqrt(square.denominator))
    if root * root != square:
        root = Fraction(_DECIMALS.sqrt(_decimal(square)))
    return Pole(root) if z.real >= 0 else Pole(Fraction(0), root)


def exponential(z: Pole, at: int) -> Pole:
    if abs(_real(z, at)) > _MAX_EXPONENT:
        raise _out_of_range(z.real > 0, at)
    return Pole(bounded(Fraction(_DECIMALS.exp(_decimal(z.real))), at))


def over_one_denominator(entries: Sequence[Fraction]) -> tuple[tuple[int, ...], int]:
    denominator = lcm(*[entry.denominator for entry in entries])
    if denominator > LONGEST_EXACT:  # 144 unrelated denominators would make thousands of digits
        entries = [Fraction(_decimal(entry)) for entry in entries]
        denominator = lcm(*[entry.denominator for entry in entries])
    return tuple(x.numerator * (denominator // x.denominator) for x in entries), denominator


def _number(real: Fraction, imag: Fraction, at: int) -> Pole:
    return Pole(bounded(real, at), bounded(imag, at))


def bounded(x: Fraction, at: int) -> Fraction:
    top, bottom = abs(x.numerator), x.denominator
    if top <= LONGEST_EXACT and bottom <= LONGEST_EXACT:
        return x
    if top > bottom * _LARGEST or bottom > top * _LARGEST:
        raise _out_of_range(top > bottom, at)
    return Fraction(_decimal(x))


def _decimal(x: Fraction) -> Decimal:
    return _DECIMALS.divide(x.numerator, x.denominator)


def _real(z: Pole, at: int) -> Fraction:
    if z.imag:
        raise _unsupported(at)
    return z.real


def _unsupported(at: int) -> NotationError:
    return NotationError(Message("Work this out and type the result as a number."), at)


def _out_of_range(large: bool, at: int) -> NotationError:
    if large:
        return NotationError(
            Message("A number is too large: the limit is 1e{limit}.", limit=MAX_MAGNITUDE_DIGITS),
            at,
        )
    return NotationError(
        Message(
            "A number is too small: the limit is 1e-{limit}. Write 0 instead.",
            limit=MAX_MAGNITUDE_DIGITS,
        ),
        at,
    )
