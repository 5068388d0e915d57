"""Numbers, matrices and poles written out: as text that reads back, as formulas and as code."""

import math
import re
from collections.abc import Iterable, Mapping, Sequence
from decimal import ROUND_HALF_UP, Context, Decimal
from fractions import Fraction
from functools import lru_cache
from typing import Any

from numpy.typing import NDArray

from grader.control.exact import Pole
from grader.limits import MAX_MAGNITUDE_DIGITS, MAX_NUMBER_DIGITS
from grader.typesetting.document import Math
from grader.typesetting.symbols import BREAK, symbol

__all__ = [
    "as_code",
    "matrix_equation",
    "matrix_math",
    "matrix_text",
    "number_math",
    "number_text",
    "poles_math",
    "poles_text",
    "powers_math",
    "symbol",
]

Real = Fraction | int | float
Number = Real | Pole | complex

_SHORT_DECIMAL_DIGITS = 6
_LONGEST_TERM = 10 ** (MAX_MAGNITUDE_DIGITS - 1)
_OVERLONG_DIGITS = 40  # kept of a fraction whose terms are too long for the reader
_ROUND_OFF = 1e-12


def number_text(x: Number, digits: int | None = None) -> str:
    """A whole number, a decimal or a/b; rounded if `digits` significant digits are asked for."""
    if digits is None and type(x) is Fraction:
        return _exact_text(x)
    if isinstance(x, Pole | complex):
        return _complex(*_parts(x, digits))
    if isinstance(x, float):
        if not math.isfinite(x):
            return str(x)
        x = Fraction(repr(float(x)))
    x = Fraction(int(x)) if not isinstance(x, Fraction) else x
    return _exact_text(x) if digits is None else _decimal_text(_rounded(x, digits))


def number_math(x: Number, digits: int | None = None) -> Math:
    text = number_text(x, digits)
    return Math(_latex(text), text)


def matrix_text(M: NDArray[Any], digits: int | None = None) -> str:
    return _bracketed(_cells(M, digits))


def matrix_math(M: NDArray[Any], digits: int | None = None) -> Math:
    cells = _cells(M, digits)
    rows = r" \\ ".join(" & ".join(_latex(cell) for cell in row) for row in cells)
    return Math(rf"\begin{{bmatrix}} {rows} \end{{bmatrix}}", _bracketed(cells))


def matrix_equation(name: Math, M: NDArray[Any], digits: int | None = None) -> Math:
    """name = M, with ≈ in place of = if rounding changed an entry."""
    value = matrix_math(M, digits)
    unchanged = digits is None or all(
        Fraction(number_text(entry, digits)) == entry for entry in M.flat if abs(entry) < math.inf
    )
    latex, plain = ("=", "=") if unchanged else (r"\approx", "≈")
    return Math(f"{name.latex} {latex} {{{value.latex}}}", f"{name.plain} {plain} {value.plain}")


def poles_text(poles: Iterable[Pole | complex], digits: int | None = None) -> str:
    """The poles in their order, with each conjugate pair written once: -2 ± 3j, -5."""
    waiting = [_parts(pole, digits) for pole in poles]
    texts = []
    while waiting:
        real, imag = waiting.pop(0)
        size = imag.lstrip("-")
        partner = (real, size if imag != size else f"-{size}")
        if partner in waiting:
            waiting.remove(partner)
            texts.append(("±" if real == "0" else f"{real} ± ") + _imaginary_text(size))
        else:
            texts.append(_complex(real, imag))
    return ", ".join(texts)


def poles_math(poles: Iterable[Pole | complex], digits: int | None = None) -> Math:
    text = poles_text(poles, digits)
    return Math(f",{BREAK}".join(_latex(pole) for pole in text.split(", ")), text)


def powers_math(variable: str, powers: Iterable[int]) -> Math:
    """s², s, s⁰."""
    return symbol(r",\; ".join(variable if k == 1 else f"{variable}^{{{k}}}" for k in powers))


def as_code(data: Mapping[str, Any], language: str) -> str:
    """Assignments in "matlab" or "python" of matrices, numbers, poles and lists of poles."""
    if language == "matlab":
        return "\n".join(f"{name} = {_matlab(value)};" for name, value in data.items())
    lines = [f"{name} = {_python(value)}" for name, value in data.items()]
    return "\n".join(["import numpy as np", "", *lines])


def _exact_text(x: Fraction) -> str:
    if x.denominator == 1 and abs(x.numerator) < 10**15:
        return str(x.numerator)
    readable = max(abs(x.numerator), x.denominator) < _LONGEST_TERM
    if pow(10, x.denominator.bit_length(), x.denominator) == 0:  # the decimal ends
        decimal = _rounded(x, MAX_NUMBER_DIGITS // 2)
        text = _decimal_text(decimal)
        short = len(decimal.as_tuple().digits) <= _SHORT_DECIMAL_DIGITS
        if decimal == x and (short or not readable or len(text) <= len(str(x))):
            return text
    return str(x) if readable else _decimal_text(_rounded(x, _OVERLONG_DIGITS))


def _rounded(x: Fraction, digits: int) -> Decimal:
    context = Context(prec=digits, rounding=ROUND_HALF_UP)
    return context.divide(Decimal(x.numerator), Decimal(x.denominator)).normalize(context)


def _decimal_text(x: Decimal) -> str:
    _, digits, exponent = x.as_tuple()
    padded = x.adjusted() < -5 or (int(exponent) > 4 and len(digits) + int(exponent) > 9)
    return f"{x:e}".replace("e+", "e") if padded else f"{x:f}"


def _parts(z: Pole | complex, digits: int | None) -> tuple[str, str]:
    if isinstance(z, Pole):
        return number_text(z.real, digits), number_text(z.imag, digits)
    noise = _ROUND_OFF * max(abs(z.real), abs(z.imag))
    real, imag = (0.0 if abs(part) < noise else float(part) for part in (z.real, z.imag))
    return number_text(real, digits), number_text(imag, digits)


def _complex(real: str, imag: str) -> str:
    if imag == "0":
        return real
    sign = "-" if imag.startswith("-") else "" if real == "0" else "+"
    return ("" if real == "0" else real) + sign + _imaginary_text(imag.lstrip("-"))


def _imaginary_text(size: str) -> str:
    numerator, slash, denominator = size.partition("/")
    return f"{numerator}j{slash}{denominator}"  # 1j/3, as 1/3j is another number


def _cells(M: NDArray[Any], digits: int | None) -> list[list[str]]:
    return [[number_text(entry, digits) for entry in row] for row in M.tolist()]


def _bracketed(cells: Sequence[Sequence[str]]) -> str:
    return "[" + "; ".join(" ".join(row) for row in cells) + "]"


@lru_cache(maxsize=4096)
def _latex(text: str) -> str:
    latex = re.sub(r"(\d+)(j?)/(\d+)", r"\\frac{\1}{\3}\2", text)
    latex = re.sub(r"e(-?\d+)", r"\\times 10^{\1}", latex)
    latex = re.sub(r"(?<![\d.])1j", "j", latex).replace("±", r"\pm ").replace("inf", r"\infty ")
    # The braces make a leading minus a sign rather than a subtraction.
    return f"{{{latex}}}" if text[0] in "-±" else latex


def _matlab(value: Any) -> str:
    if isinstance(value, Real | Pole):
        return number_text(value)
    rows = [value] if isinstance(value[0], Real | Pole) else value
    text = _bracketed([[number_text(entry) for entry in row] for row in rows])
    return text if len(text) <= 72 else text.replace("; ", ";\n     ")


def _python(value: Any) -> str:
    if isinstance(value, Real | Pole):
        return number_text(value)
    if isinstance(value[0], Real | Pole):
        return "[" + ", ".join(number_text(entry) for entry in value) + "]"
    rows = [_python(row) for row in value]
    text = f"[{', '.join(rows)}]"
    if len(text) > 60:
        text = "[\n" + "".join(f"    {row},\n" for row in rows) + "]"
    return text if isinstance(value, Sequence) else f"np.array({text}, dtype=float)"
