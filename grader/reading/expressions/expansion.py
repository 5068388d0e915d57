"""A tree multiplied out in SymPy's polynomial rings. Each product is sized before it is made.

Coefficients are whole numbers, over one denominator: their size then has a simple bound, which a
sum of fractions has not. The imaginary unit is the ring's last generator.
"""

from collections.abc import Mapping
from decimal import Context
from fractions import Fraction
from functools import lru_cache
from math import lcm, log2
from typing import Any, NamedTuple

from grader.control.exact import Pole
from grader.language import Message
from grader.limits import MAX_COEFFICIENT_DIGITS, MAX_DEGREE, MAX_PRODUCTS, MAX_TERMS
from grader.reading import arithmetic
from grader.reading.errors import NotationError
from grader.reading.expressions.values import Ratio, Terms
from grader.reading.parsing.tree import Call, Letter, Node, Number, Power, Product, Sum

Polynomial = Any  # SymPy's PolyElement, which has no types

_MAX_BITS = MAX_COEFFICIENT_DIGITS * log2(10)
# An irrational number is cut short going in, and shorter coming out, so that √3·√3 is 3.
_IRRATIONAL = 10**45
_GOING_IN, _COMING_OUT = Context(prec=30), Context(prec=24)


class _Quotient(NamedTuple):
    above: Polynomial
    below: Polynomial  # in the variable alone


@lru_cache(maxsize=32)
def _ring(letters: int) -> Any:
    from sympy import ZZ, Symbol
    from sympy.polys.rings import PolyRing

    return PolyRing([Symbol(f"x{index}") for index in range(letters + 1)], ZZ)


class Expansion:
    """Expands the trees of one text, which share one allowance of work."""

    def __init__(self, places: Mapping[str, int], letters: int) -> None:
        self.places = places
        self.ring = _ring(letters)
        self.one = self.ring.one
        self.work = 0.0
        self.rounded = False
        self.any_divisor = False

    def terms(self, tree: Node, at: int) -> Terms:
        """The variable's power is negative where the tree divides by it."""
        self.any_divisor = False
        above, below = self._value(tree)
        (((lowered, *_), divisor),) = below.items()
        return {
            (powers[0] - lowered, *powers[1:-1]): self._coefficient(whole, divisor, at)
            for powers, whole in self._real(above, at).items()
        }

    def ratio(self, tree: Node, at: int) -> Ratio:
        self.any_divisor = True
        above, below = self._value(tree)
        if not (above := self._real(above, at)):
            return Ratio((Fraction(0),), (Fraction(1),))
        above, below = self._without_common_factor(above, below, at)
        return Ratio(*(self._listed(part, below.LC, at) for part in (above, below)))

    def _listed(self, p: Polynomial, divisor: int, at: int) -> tuple[Fraction, ...]:
        wholes = {powers[0]: whole for powers, whole in p.items()}
        return tuple(
            self._coefficient(wholes.get(power, 0), divisor, at)
            for power in range(max(wholes), -1, -1)
        )

    def _coefficient(self, whole: int, divisor: int, at: int) -> Fraction:
        x = Fraction(int(whole), int(divisor))
        if self.rounded:
            x = Fraction(_COMING_OUT.divide(x.numerator, x.denominator))
        return arithmetic.bounded(x, at)

    def _real(self, p: Polynomial, at: int) -> Polynomial:
        """Without imaginary parts the size of rounding error."""
        real = {powers: whole for powers, whole in p.items() if not powers[-1]}
        if len(real) == len(p):
            return p
        floor = max(map(abs, real.values()), default=0) // 10**12
        for powers, whole in p.items():
            if powers[-1] and abs(whole) > max(abs(real.get((*powers[:-1], 0), 0)) // 10**9, floor):
                raise NotationError(
                    Message(
                        "Multiplied out, this has complex coefficients. Each complex factor "
                        "needs its conjugate, as in (s + 1 + 2j)(s + 1 - 2j)."
                    ),
                    at,
                )
        return p.new(real)

    def _value(self, node: Node) -> _Quotient:
        match node:
            case Number(value, _):
                return self._constant(value)
            case Letter(name, _):
                return _Quotient(self.ring.gens[self.places[name]], self.one)
            case Sum(terms, at):
                return self._sum([self._value(term) for term in terms], at)
            case Product(first, rest):
                product = self._value(first)
                for factor, divides, at in rest:
                    combine = self._divided if divides else self._multiplied
                    product = combine(product, self._value(factor), at)
                return product
            case Power(base, exponent, at):
                return self._power(self._value(base), self._number(self._value(exponent), at), at)
            case Call("-", argument, _):
                above, below = self._value(argument)
                self._charge(len(above), None)
                return _Quotient(-above, below)
            case Call(name, argument, at):
                self._charge(100, at)
                function = arithmetic.square_root if name == "sqrt" else arithmetic.exponential
                return self._constant(function(self._number(self._value(argument), at), at))

    def _constant(self, z: Pole) -> _Quotient:
        if not z.imag and z.real.denominator == 1:
            return _Quotient(self.ring.ground_new(z.real.numerator), self.one)
        real, imag = self._shortened(z.real), self._shortened(z.imag)
        below = lcm(real.denominator, imag.denominator)
        above = self.ring.ground_new(int(real * below))
        if imag:
            above += self.ring.gens[-1] * int(imag * below)
        return _Quotient(above, self.ring.ground_new(below))

    def _shortened(self, x: Fraction) -> Fraction:
        if min(abs(x.numerator), x.denominator) < _IRRATIONAL:
            return x
        self.rounded = True
        return Fraction(_GOING_IN.divide(x.numerator, x.denominator))

    def _number(self, value: _Quotient, at: int) -> Pole:
        if not _is_number(value):
            raise NotationError(
                Message("A letter cannot stand in an exponent or under a root. Use whole powers."),
                at,
            )
        parts = {powers[-1]: int(whole) for powers, whole in value.above.items()}
        real, imag = (Fraction(parts.get(power, 0), int(value.below.LC)) for power in (0, 1))
        return arithmetic.add(Pole(real, imag), arithmetic.ZERO, at)

    def _power(self, base: _Quotient, exponent: Pole, at: int) -> _Quotient:
        whole = not exponent.imag and exponent.real.denominator == 1
        if not whole or (_is_number(base) and abs(exponent.real) > 2):
            self._charge(20 if whole else 500, at)
            return self._constant(arithmetic.power(self._number(base, at), exponent, at))
        if abs(count := exponent.real.numerator) > MAX_DEGREE:
            raise _too_high(at)
        result = _Quotient(self.one, self.one)
        for bit in f"{abs(count):b}":
            result = self._multiplied(result, result, at)
            if bit == "1":
                result = self._multiplied(result, base, at)
        return result if count >= 0 else self._divided(_Quotient(self.one, self.one), result, at)

    def _sum(self, terms: list[_Quotient], at: int) -> _Quotient:
        above, below = terms[0]
        for term in terms[1:]:
            mine, theirs = self._without_common_factor(below, term.below, at)
            above = self._times(above, theirs, at) + self._times(term.above, mine, at)
            below = self._times(below, theirs, at)
            self._charge(len(term.above) + len(above) / 50, at)
            if len(above) > MAX_TERMS:
                raise _too_long(at)
        return _Quotient(above, below)

    def _multiplied(self, x: _Quotient, y: _Quotient, at: int) -> _Quotient:
        return _Quotient(self._times(x.above, y.above, at), self._times(x.below, y.below, at))

    def _divided(self, x: _Quotient, y: _Quotient, at: int) -> _Quotient:
        if not y.above:
            raise NotationError(Message("There is a division by zero."), at)
        if not self.any_divisor and (
            len({powers[0] for powers in y.above}) > 1 or any(any(p[1:-1]) for p in y.above)
        ):
            raise divides_by_letter(at)
        mine, theirs = self._without_common_factor(x.below, y.below, at)
        quotient = self._multiplied(_Quotient(x.above, mine), _Quotient(theirs, y.above), at)
        if not any(powers[-1] for powers in y.above):
            return quotient
        conjugate = y.above.new({p: -whole if p[-1] else whole for p, whole in y.above.items()})
        return self._multiplied(quotient, _Quotient(conjugate, conjugate), at)

    def _without_common_factor(
        self, p: Polynomial, q: Polynomial, at: int
    ) -> tuple[Polynomial, Polynomial]:
        if p is self.one or q is self.one:
            return p, q
        if len(p) == 1 or len(q) == 1:
            self._charge(10 * (len(p) + len(q)), at)
            _, p, q = p.cofactors(q)
        else:  # The dense form falls back on a sure method where the quick one fails.
            size = (_degree(p) + _degree(q)) * (30 + min(_bits(p), _bits(q)))
            self._charge(200 + size / 20 + (size / 2000) ** 2, at)
            _, p, q = self.ring.dmp_inner_gcd(p, q)
        return (self.one if p == self.one else p), (self.one if q == self.one else q)

    def _times(self, p: Polynomial, q: Polynomial, at: int) -> Polynomial:
        if p is self.one or not q:
            return q
        if q is self.one or not p:
            return p
        if _degree(p) + _degree(q) > MAX_DEGREE:
            raise _too_high(at)
        first, second = _bits(p), _bits(q)
        if first + second > _MAX_BITS:
            raise NotationError(
                Message(
                    "Multiplied out, a number has more than {limit} digits. Round your numbers.",
                    limit=MAX_COEFFICIENT_DIGITS,
                ),
                at,
            )
        self._charge(len(p) * len(q) * (1 + first * second / 500_000) + len(p) + len(q), at)
        product = p * q
        if squared := [powers for powers in product if powers[-1] == 2]:  # j² = -1
            product -= p.new({(*powers[:-1], 0): product.pop(powers) for powers in squared})
        if len(product) > MAX_TERMS:
            raise _too_long(at)
        return product

    def _charge(self, products: float, at: int | None) -> None:
        """Work is counted in products of two short terms; many unknowns make a term long."""
        self.work += products * (1 + self.ring.ngens / 50)
        if self.work > MAX_PRODUCTS:
            raise NotationError(
                Message("This takes too long to multiply out. Simplify it first."), at
            )


def _is_number(value: _Quotient) -> bool:
    return not any(any(powers[:-1]) for part in value for powers in part)


def _degree(p: Polynomial) -> int:
    return int(max(sum(powers) - powers[-1] for powers in p))


def _bits(p: Polynomial) -> int:
    return int(max(map(abs, p.values())).bit_length())


def divides_by_letter(at: int) -> NotationError:
    return NotationError(Message("Nothing here may be divided by a letter. Multiply it out."), at)


def _too_high(at: int) -> NotationError:
    return NotationError(
        Message("The degree is above {limit}. Check the powers.", limit=MAX_DEGREE), at
    )


def _too_long(at: int) -> NotationError:
    return NotationError(
        Message("Multiplied out, this has more than {limit} terms. Simplify it.", limit=MAX_TERMS),
        at,
    )
