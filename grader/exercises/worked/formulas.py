"""Formulas with a student's numbers in them: exact where that is short, else rounded and marked."""

import re
from collections.abc import Iterable, Sequence
from fractions import Fraction
from itertools import pairwise

from grader.control.exact import Exact
from grader.typesetting.document import Math
from grader.typesetting.symbols import BREAK
from grader.typesetting.writing import matrix_math, number_math, number_text, symbol

DIGITS = 6
_LONGEST_EXACT = 13  # characters
_WIDE = 6  # columns, past which a matrix gets fewer digits
WIDE_DIGITS = 4
_PHONE_LINE = 30  # characters
PLUS = Math(BREAK + "{}+", "+")  # where a long sum may wrap


class Rounded(Math):
    """A formula in which some number was shortened."""


Part = str | Math | Fraction | Exact


def formula(*parts: Part, gap: str = " ") -> Math:
    """The parts in a row. A string is LaTeX."""
    shown = [_shown(part) for part in parts]
    latex = " ".join(part.latex for part in shown)
    return _marked(shown, latex, gap.join(part.plain for part in shown if part.plain))


def equation(first: Part, *others: Part) -> Math:
    """first = second = …, with ≈ beside whatever was shortened."""
    sides = [_shown(side) for side in (first, *others)]
    long = sum(len(side.plain) for side in sides) > _PHONE_LINE
    chain = sides[:1]
    for before, side in pairwise(sides):
        rounded = isinstance(side, Rounded) or isinstance(before, Rounded)
        relation = symbol(r"\approx" if rounded else "=")
        # A narrow page may start a new line here, unless it would leave a name by itself.
        wraps = long and (len(chain) > 1 or len(before.plain) > _PHONE_LINE / 3)
        chain += [Math(BREAK * wraps + relation.latex, relation.plain), side]
    return formula(*chain)


def polynomial(coefficients: Sequence[Fraction], variable: str) -> Math:
    return combination(zip(coefficients, powers(variable, len(coefficients) - 1), strict=True))


def powers(variable: str, degree: int) -> list[str]:
    """s², s and the empty string, for degree 2."""
    return [f"{variable}^{{{k}}}" if k > 1 else variable * k for k in range(degree, -1, -1)]


def combination(terms: Iterable[tuple[Fraction | int, str | Math]]) -> Math:
    """A sum such as 11 l₁ - l₂ + 3, without its zero terms and factors of one."""
    latex = plain = ""
    shown = []
    for coefficient, factor in terms:
        if not coefficient:
            continue
        name = _shown(factor)
        size = (
            symbol("")
            if abs(coefficient) == 1 and name.plain
            else _shown(abs(Fraction(coefficient)))
        )
        sign = (" - " if coefficient < 0 else " + ") if plain else "-" * (coefficient < 0)
        needs_brackets = name.plain and ("/" in size.plain or "e" in size.plain)
        latex += f"{sign}{size.latex} {name.latex}"
        number = f"({size.plain})" if needs_brackets else size.plain
        plain += sign + f"{number} {name.plain}".strip()
        shown += [size, name]
    return _marked(shown, f"{{{latex or 0}}}", plain or "0")


def bracketed(inner: Math, after: str = "") -> Math:
    """(inner), followed by a power or a factor."""
    tail = symbol(after)
    return _marked([inner], rf"\left({inner.latex}\right){after}", f"({inner.plain}){tail.plain}")


def signed(M: Exact) -> Math:
    """A term to follow + or -, in brackets if it is a negative number."""
    return bracketed(_shown(M)) if M.size == 1 and M.item() < 0 else _shown(M)


def quotient(above: Math, below: Math) -> Math:
    top, bottom = (
        part.plain if re.fullmatch(r"[^ ()/]+|\([^()]*\)[^ ()]*", part.plain) else f"({part})"
        for part in (above, below)
    )
    return _marked([above, below], rf"\frac{{{above.latex}}}{{{below.latex}}}", f"{top} / {bottom}")


def written_ratio(ratio: Sequence[Sequence[Fraction]], letter: str) -> Math:
    above, below = (polynomial(part, letter) for part in ratio)
    return above if below.plain == "1" else quotient(above, below)


def grid(rows: Sequence[Sequence[str | Math]]) -> Math:
    """A matrix whose entries are formulas."""
    cells = [[_shown(cell) for cell in row] for row in rows]
    latex = r" \\ ".join(" & ".join(cell.latex for cell in row) for row in cells)
    plain = "; ".join(", ".join(cell.plain for cell in row) for row in cells)
    everything = [cell for row in cells for cell in row]
    if len(everything) == 1:
        return everything[0]
    return _marked(everything, rf"\begin{{bmatrix}} {latex} \end{{bmatrix}}", f"[{plain}]")


def _too_long(x: Fraction, digits: int) -> bool:
    """Whether it is better rounded, which also changes it."""
    brief = max(abs(x.numerator), x.denominator) < 10**30
    if brief and len(number_text(abs(x))) <= _LONGEST_EXACT - 2 * (DIGITS - digits):
        return False
    return Fraction(number_text(x, digits)) != x


def _shown(part: Part) -> Math:
    if isinstance(part, Math):
        return part
    if isinstance(part, str):
        return symbol(part)
    if not isinstance(part, Fraction) and part.size == 1:
        part = Fraction(part.item())
    if isinstance(part, Fraction):
        digits = DIGITS if _too_long(part, DIGITS) else None
        math = number_math(part, digits)
    else:
        most = WIDE_DIGITS if part.shape[1] > _WIDE else DIGITS
        digits = most if any(_too_long(Fraction(x), most) for x in part.ravel().tolist()) else None
        math = matrix_math(part, digits)
    return Rounded(math.latex, math.plain) if digits else math


def _marked(parts: Iterable[Math], latex: str, plain: str) -> Math:
    return (Rounded if any(isinstance(part, Rounded) for part in parts) else Math)(latex, plain)
