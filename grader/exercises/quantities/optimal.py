"""The gains that come from a Riccati equation."""

from typing import NamedTuple

import numpy as np

from grader.control.exact import Exact, floats, identity
from grader.control.riccati import Regulator, regulator
from grader.exercises.quantities.plant import (
    controlled,
    controlled_order,
    discrete,
    inputs,
    observed,
    observed_order,
    outputs,
)
from grader.exercises.quantities.working import Quantity, Working
from grader.exercises.source import ProblemError, Source
from grader.exercises.worked.formulas import equation
from grader.language import Message
from grader.typesetting.document import Document, Equations, Paragraph
from grader.typesetting.writing import symbol


def _weight(source: Source, key: str, size: int, definite: bool) -> Exact:
    """One number stands for that multiple of the identity, and a list for a diagonal."""
    M = source.matrix(key)
    if min(M.shape) == 1 and M.size in (1, size):
        M = identity(size) * M.ravel()
    values = np.linalg.eigvalsh(floats(M)) if M.shape == (size, size) else np.array([-1.0])
    floor = 1e-12 * np.abs(values).max()
    if M.tolist() != M.T.tolist() or values.min() < -floor or (definite and values.min() <= floor):
        sign = Message("positive definite") if definite else Message("positive semidefinite")
        raise ProblemError(
            Message(
                "'{key}' must be {size}×{size}, symmetric and {sign}.",
                key=key,
                size=size,
                sign=sign,
            )
        )
    return M


class Weights(NamedTuple):
    Q: Exact
    R: Exact


@Quantity
def weights(w: Working) -> Weights:
    source = w.given.source
    return Weights(
        _weight(source, "Q", controlled_order(w), False), _weight(source, "R", inputs(w), True)
    )


@weights.statement
def _cost(w: Working) -> Document:
    x = r"[x; \xi]" if w.given.integral else "x"
    terms = f"{x}^T Q {x} + u^T R u"
    plain = symbol(terms).plain
    if discrete(w):
        cost = symbol(rf"\sum_{{k=0}}^{{\infty}} ({terms})", f"Σ ({plain})")
    else:
        cost = symbol(rf"\int_0^{{\infty}} ({terms})\,dt", f"∫ ({plain}) dt")
    sentence = Message("The optimal controller makes {cost} least, with", cost=cost)
    return Paragraph(sentence), Equations(tuple(map(equation, "QR", weights(w))))


class Noise(NamedTuple):
    process: Exact
    measurement: Exact
    entry: Exact  # the matrix by which the process noise enters


@Quantity
def noise(w: Working) -> Noise:
    source, n = w.given.source, observed_order(w)
    entry = source.matrix("noise_input", rows=n) if "noise_input" in source else identity(n)
    if len(entry) != n:
        raise ProblemError(Message("'noise_input' needs a row for each of the {n} states.", n=n))
    process = _weight(source, "process_noise", entry.shape[1], False)
    return Noise(process, _weight(source, "measurement_noise", outputs(w), True), entry)


@noise.statement
def _noise(w: Working) -> Document:
    names = ("Q_w", "R_v", "B_w")[: 2 + ("noise_input" in w.given.source)]
    sentence = Message(
        "White noise {process} is added to the state's equation, and {sensor} to the output. The "
        "two are independent, and {w} and {v} have the covariances {Q} and {R}:",
        process=symbol("B_w w" if "B_w" in names else "w"),
        sensor=symbol("v"),
        w=symbol("w"),
        v=symbol("v"),
        Q=symbol("Q_w"),
        R=symbol("R_v"),
    )
    return Paragraph(sentence), Equations(tuple(map(equation, names, noise(w))))


def _solved(A: Exact, B: Exact, Q: Exact, R: Exact, is_discrete: bool) -> Regulator:
    try:
        return regulator(A, B, Q, R, is_discrete)
    except ArithmeticError:
        raise ProblemError(
            Message(
                "The Riccati equation has no solution that makes the loop stable. Each mode that "
                "is not stable must be within the gain's reach, and one on the edge must be "
                "weighted."
            )
        ) from None


@Quantity
def lqr(w: Working) -> Regulator:
    return _solved(*controlled(w), *weights(w), discrete(w))


@Quantity
def lqr_gain(w: Working) -> Exact:
    return lqr(w).gain


@Quantity
def kalman(w: Working) -> Regulator:
    """The regulator of the transposed plant."""
    if w.given.reduced:
        raise ProblemError(Message("A Kalman filter is of full order. Remove 'observer'."))
    (A, _, C), (Q, R, entry) = observed(w), noise(w)
    return _solved(A.T, C.T, entry @ Q @ entry.T, R, discrete(w))


@Quantity
def kalman_gain(w: Working) -> Exact:
    solved = kalman(w)
    return (solved.before_step if w.given.observer == "current" else solved.gain).T


def resized(M: Exact, size: int) -> Exact:
    """A multiple of the identity at another size. Any other matrix has to fit."""
    if len(M) != size and M.tolist() != (M[0, 0] * identity(len(M))).tolist():
        raise ArithmeticError
    return M if len(M) == size else M[0, 0] * identity(size)


def swapped_weights(Q: Exact, R: Exact) -> tuple[Exact, Exact]:
    return resized(R, len(Q)), resized(Q, len(R))
