"""Algebra with letters in it. SymPy is slow to import, so nothing imports this module early."""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from functools import cache
from typing import Any

import numpy as np
from sympy import QQ, Matrix
from sympy.polys.matrices import DomainMatrix
from sympy.polys.rings import ring

from grader.control.exact import Exact

Terms = Mapping[tuple[int, ...], Fraction]  # by the powers of s and of each unknown
Quotient = tuple[Sequence[Fraction], Sequence[Fraction]]  # of two polynomials in one letter


def lettered_characteristic(M: Sequence[Sequence[Terms]], unknowns: int) -> Terms:
    """det(sI - M), for entries that are polynomials in the unknowns."""
    R, s, *_ = _ring(unknowns + 1)
    rows = [[R({powers: _rational(c) for powers, c in each.items()}) for each in row] for row in M]
    total = R.zero
    for coefficient in DomainMatrix(rows, (len(M), len(M)), R.to_domain()).charpoly():
        total = total * s + coefficient
    return {powers: _fraction(c) for powers, c in total.items()}


def lettered_observability(
    A: Sequence[Sequence[Quotient]], C: Sequence[Sequence[Quotient]]
) -> list[list[Quotient]]:
    """[C; CA; …], for entries that are ratios of polynomials in one parameter."""
    plant, blocks = _over_field(A), [_over_field(C)]
    while len(blocks) < len(A):
        blocks.append(blocks[-1] * plant)
    rows = DomainMatrix.vstack(*blocks).to_list()
    return [[(_dense(each.numer), _dense(each.denom)) for each in row] for row in rows]


def rank_loss(M: Sequence[Sequence[Quotient]]) -> list[Fraction]:
    """A monic polynomial whose roots include each value at which M loses its full column rank.

    It is empty if M never has that rank. Row operations with polynomial multipliers keep the
    rank at every value, so the product of the pivots is the common divisor of the minors.
    """
    rows = _over_field(M).clear_denoms_rowwise(convert=True)[1].to_list()
    found = None
    for column in range(len(rows[0])):
        while len(live := [row for row in rows if row[column]]) > 1:
            pivot = min(live, key=lambda row: row[column].degree())
            for row in (row for row in live if row is not pivot):
                times = row[column] // pivot[column]
                row[:] = [a - times * b for a, b in zip(row, pivot, strict=True)]
        if not live:
            return []
        found = live[0][column] * (1 if found is None else found)
        rows = [row for row in rows if row is not live[0]]
    assert found is not None
    return _dense(found.monic())


def jordan_basis(A: Exact) -> Exact:
    """Q that takes a matrix with rational eigenvalues to its Jordan form."""
    Q, _ = Matrix(A.tolist()).jordan_form()
    return np.array([[Fraction(int(x.p), int(x.q)) for x in row] for row in Q.tolist()])


@cache
def _ring(letters: int) -> Any:
    return ring([f"x{index}" for index in range(letters)], QQ)


def _over_field(M: Sequence[Sequence[Quotient]]) -> Any:
    R, _ = _ring(1)
    field = R.to_field()

    def entry(quotient: Quotient) -> Any:
        above, below = (field(R.from_list([*map(_rational, part)])) for part in quotient)
        return above / below

    rows = [[entry(each) for each in row] for row in M]
    return DomainMatrix(rows, (len(M), len(M[0])), field.to_domain())


def _dense(polynomial: Any) -> list[Fraction]:
    return [*map(_fraction, polynomial.to_dense())] or [Fraction(0)]


def _rational(x: Fraction) -> Any:
    return QQ(x.numerator, x.denominator)


def _fraction(x: Any) -> Fraction:
    return Fraction(int(x.numerator), int(x.denominator))
