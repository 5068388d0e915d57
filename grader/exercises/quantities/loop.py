"""The loop that the controller closes through the observer."""

from fractions import Fraction

import numpy as np

from grader.control.exact import Exact, Pole, SingularError, identity, solve
from grader.control.polynomial import characteristic
from grader.control.roots import exact_roots
from grader.control.system import Ratio, System, product, ratio_of, zeros
from grader.exercises.quantities.gains import control_law, controller_gain, placed_K, which_K
from grader.exercises.quantities.observer import Ahat, Chat, observer_poles, observer_system
from grader.exercises.quantities.plant import (
    controlled,
    discrete,
    inputs,
    outputs,
    require_one_loop,
)
from grader.exercises.quantities.poles import wanted_controller_poles
from grader.exercises.quantities.working import Quantity, Working
from grader.exercises.source import ProblemError
from grader.language import Message


def on_estimate(w: Working) -> Exact:
    """The part of the gain that the estimate passes through, with a disturbance cancelled."""
    K = controller_gain(w)[:, : w.given.order]
    return np.hstack([K, identity(len(K))]) if w.given.disturbance else K


@Quantity
def compensator_system(w: Working) -> System:
    """From y to -u, with no reference. Its state is the observer's, then any integrator's."""
    (A, B, C, D), K, m, q = observer_system(w), on_estimate(w), inputs(w), outputs(w)
    from_u, from_y, fed = B[:, :m], B[:, m:], product(K, C)
    if w.given.integral:
        A = np.block([[A, zeros(len(A), q)], [zeros(q, len(A)), identity(q) * discrete(w)]])
        from_u, from_y = np.vstack([from_u, zeros(q, m)]), np.vstack([from_y, -identity(q)])
        fed = np.hstack([fed, controller_gain(w)[:, w.given.order :]])
    try:
        out = solve(identity(m) + product(K, D[:, :m]), np.hstack([fed, product(K, D[:, m:])]))
    except SingularError:
        raise ProblemError(
            Message("With this D, the control law has no solution for u. Change D or the poles.")
        ) from None
    on_state, on_y = out[:, :-q], out[:, -q:]
    return System(A - product(from_u, on_state), from_y - product(from_u, on_y), on_state, on_y)


@Quantity
def compensator(w: Working) -> Ratio:
    require_one_loop(w)
    return ratio_of(compensator_system(w))


@Quantity
def compensator_polynomial(w: Working) -> list[Fraction]:
    if w.took(compensator):
        return list(compensator(w)[1])
    return characteristic(compensator_system(w).A)


@Quantity
def controller_matrix(w: Working) -> Exact:
    A, B = controlled(w)
    return np.asarray(A - product(B, controller_gain(w)))


@Quantity
def closed_loop_matrix(w: Working) -> Exact:
    """Of [x; e], with any integrator between the two."""
    coupling = product(product(controlled(w).B, on_estimate(w)), Chat(w))
    return np.block([[controller_matrix(w), coupling], [zeros(*coupling.T.shape), Ahat(w)]])


@Quantity
def controller_poles(w: Working) -> tuple[Pole, ...]:
    control_law(w)
    if which_K(w) is placed_K and not w.took(placed_K):
        return wanted_controller_poles(w)
    return exact_roots(characteristic(controller_matrix(w)))[0]


@Quantity
def closed_loop_poles(w: Working) -> tuple[Pole, ...]:
    if w.took(closed_loop_matrix):
        return exact_roots(characteristic(closed_loop_matrix(w)))[0]
    return controller_poles(w) + observer_poles(w)
