"""The mistakes, and the words for them, that several steps have in common."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from grader.control.exact import Exact, identity
from grader.control.system import System, zeros
from grader.exercises.quantities.gains import error_pair, observer_gain, observer_loop
from grader.exercises.quantities.observer import Ahat, observer_system
from grader.exercises.quantities.plant import discrete, observed, plant
from grader.exercises.quantities.working import Working
from grader.exercises.steps.step import Slip
from grader.language import Message

TRANSPOSED = Message("The state matrix is transposed here, and it should not be.")
ADDED = Message("The state matrix is subtracted in the determinant, and you have added it.")
MIRRORED = Message("Each pole is subtracted: a pole at −a gives a factor with +a.")
WITHOUT_D = Message("D is left out: part of the input passes straight to the output.")
DU_KEPT = Message("The output holds Du, which the observer must take away again.")
NOT_DIRECT = Message("A term is missing: the output also reaches the estimate directly.")
OTHER_RICCATI = Message("This solves the Riccati equation of the other kind of time.")
INTEGRATOR = Message("The integrator's gain has the other sign. Here the integrator adds up r − y.")


def flipped_advice(w: Working) -> Message:
    loop = observer_loop(w)
    return Message(
        "This is for {flipped}, but the error follows {loop}.",
        flipped=loop.flipped,
        loop=loop.matrix,
    )


def other_pairs(w: Working) -> Iterator[tuple[str, Message, Exact, Exact]]:
    """Each F and H that a student might take for those of the error, with its mistake."""
    (F, H), (A, _, C) = error_pair(w), observed(w)
    yield "sign", flipped_advice(w), F, -H
    if _has_other_kind(w):
        yield *_other_kind(w), A, C if w.given.observer == "current" else C @ A


def other_error_matrices(w: Working) -> Iterator[Slip]:
    """Each value is a working in which the error follows another matrix."""
    for mistake, advice, F, H in other_pairs(w):
        yield Slip(mistake, advice, partial(w.supposing, Ahat, F - observer_gain(w) @ H))


def other_observer(w: Working) -> Iterator[Slip]:
    """Its value is a working in which the gain runs the other kind of discrete observer."""
    if not _has_other_kind(w):
        return
    L, (A, B, C), D = observer_gain(w), observed(w), plant(w).D
    B = zeros(len(A), 0) if B is None else B
    corrected = np.hstack([0 * B if D is None else -L @ D, L])
    driven, unit = np.hstack([B, 0 * L]), identity(len(A))
    if w.given.observer == "current":
        other = System(A - L @ C, driven + corrected, unit, 0 * corrected)
    else:
        other = System(A - A @ L @ C, driven + A @ corrected, unit - L @ C, corrected)
    yield Slip(*_other_kind(w), lambda: w.supposing(observer_system, other))


def other_input_matrix(w: Working) -> Iterator[Slip]:
    """B̂u of the other kind of discrete observer."""
    (_, B, C), D = observed(w), plant(w).D
    if _has_other_kind(w) and B is not None:
        seen = C @ B if w.given.observer == "full" else 0 * C @ B if D is None else D
        yield Slip(*_other_kind(w), lambda: B - observer_gain(w) @ seen)


def _has_other_kind(w: Working) -> bool:
    return discrete(w) and not w.given.reduced


def _other_kind(w: Working) -> tuple[str, Message]:
    advice = Message(
        "This is for the other kind of discrete observer. Here the error follows {loop}.",
        loop=observer_loop(w).matrix,
    )
    return "predictor" if w.given.observer == "current" else "current-estimator", advice
