"""The observer as it runs: its error's matrix, its own matrices, and the system they make."""

from fractions import Fraction

import numpy as np

from grader.control.exact import Exact, Pole, identity, inverse
from grader.control.polynomial import at_matrix, characteristic
from grader.control.roots import exact_roots
from grader.control.system import System, product, zeros
from grader.exercises.quantities.gains import (
    error_pair,
    observer_form,
    observer_gain,
    placed_L,
    which_L,
)
from grader.exercises.quantities.partition import blocks
from grader.exercises.quantities.plant import observed, outputs, plant
from grader.exercises.quantities.poles import observer_order, placed_poles, wanted_polynomial
from grader.exercises.quantities.working import Quantity, Working
from grader.exercises.source import ProblemError
from grader.language import Message
from grader.limits import MAX_LETTERED_ORDER, MAX_UNKNOWNS

Terms = dict[tuple[int, ...], Fraction]  # by the powers of s and of each entry of the gain
Lettered = tuple[tuple[Terms, ...], ...]


def with_unknowns(F: Exact, H: Exact) -> Lettered:
    """F - LH, with the entries of L left as letters."""
    q, n = H.shape
    if n > MAX_LETTERED_ORDER or n * q > MAX_UNKNOWNS:
        raise ProblemError(
            Message(
                "A step with the gain's entries as letters takes up to order {order} and "
                "{unknowns} entries. Leave it out.",
                order=MAX_LETTERED_ORDER,
                unknowns=MAX_UNKNOWNS,
            )
        )
    constant, *letters = [
        (0,) * (n * q + 1),
        *map(tuple, np.eye(n * q + 1, dtype=int)[1:].tolist()),
    ]

    def entry(i: int, j: int) -> Terms:
        terms = {constant: F[i, j], **{letters[i * q + k]: -H[k, j] for k in range(q)}}
        return {powers: Fraction(c) for powers, c in terms.items() if c}

    return tuple(tuple(entry(i, j) for j in range(n)) for i in range(n))


@Quantity
def error_matrix(w: Working) -> Lettered:
    observer_form(w)
    return with_unknowns(*error_pair(w))


@Quantity
def error_polynomial(w: Working) -> Terms:
    from grader.control.symbolic import lettered_characteristic

    M = error_matrix(w)
    # Anything else is no slip, and its determinant could be of any size.
    terms = [term for row in M for entry in row for term in entry.items()]
    if w.took(error_matrix) and any(sum(powers) > 1 for powers, _ in terms):
        raise ArithmeticError
    return dict(lettered_characteristic(M, observer_order(w) * outputs(w)))


@Quantity
def ackermann_matrix(w: Working) -> Exact:
    observer_form(w)
    return at_matrix(wanted_polynomial(w), error_pair(w).F)


@Quantity
def Ahat(w: Working) -> Exact:
    F, H = error_pair(w)
    return np.asarray(F - product(observer_gain(w), H))


@Quantity
def By(w: Working) -> Exact:
    L = observer_gain(w)
    if not w.given.reduced:
        return L
    return np.asarray(product(Ahat(w), L) + blocks(w).Aba - product(L, blocks(w).Aaa))


@Quantity
def Bu(w: Working) -> Exact:
    """With no columns if the plant has no B."""
    L, (_, B, C), D = observer_gain(w), observed(w), plant(w).D
    if B is None:
        return zeros(len(L), 0)
    if w.given.observer == "current":  # its equation is written for y - Du
        return np.asarray(B - L @ C @ B)
    if w.given.reduced:
        Ba, Bb = blocks(w).Ba, blocks(w).Bb
        assert Ba is not None and Bb is not None
        B = Bb - L @ Ba
    return B if D is None else B - (By(w) if w.given.reduced else L) @ D


@Quantity
def Chat(w: Working) -> Exact:
    """What takes the observer's state to the estimate, and its error to the whole error."""
    if not w.given.reduced:
        return identity(observer_order(w))
    return inverse(blocks(w).T)[:, outputs(w) :]


@Quantity
def Dy(w: Working) -> Exact:
    """What takes the output straight to the estimate."""
    q = outputs(w)
    if w.given.reduced:
        return np.asarray(inverse(blocks(w).T) @ np.vstack([identity(q), observer_gain(w)]))
    return By(w) if w.given.observer == "current" else zeros(observer_order(w), q)


@Quantity
def observer_system(w: Working) -> System:
    """From [u; y] to the estimate. A current estimator's state here is x̂ - Ly."""
    from_u, from_y, D = Bu(w), By(w), plant(w).D
    if w.given.observer == "current":
        from_y = product(Ahat(w), from_y)
        from_u = from_u if D is None else from_u - from_y @ D
    direct = zeros(len(Dy(w)), from_u.shape[1]) if D is None else -Dy(w) @ D
    return System(Ahat(w), np.hstack([from_u, from_y]), Chat(w), np.hstack([direct, Dy(w)]))


@Quantity
def observer_poles(w: Working) -> tuple[Pole, ...]:
    """Those that the observer has, which for our own placed gain are the wanted ones."""
    observer_form(w)
    if which_L(w) is placed_L and not w.took(placed_L, Ahat):
        return placed_poles(w)
    return exact_roots(characteristic(Ahat(w)))[0]
