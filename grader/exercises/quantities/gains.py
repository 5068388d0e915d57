"""The two gains: what each is asked to do, and whether it is placed or optimal."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from grader.control.exact import Exact, Pole, identity
from grader.control.placement import hidden_polynomial, observable_rank
from grader.control.roots import exact_roots
from grader.control.rule.pairing import distances
from grader.control.system import product
from grader.exercises.gains.target import Loop, Target
from grader.exercises.given import Letter
from grader.exercises.quantities.optimal import kalman_gain, lqr_gain
from grader.exercises.quantities.partition import blocks
from grader.exercises.quantities.plant import (
    controlled,
    controlled_names,
    discrete,
    observed,
    observed_names,
    observed_state,
    state_law,
)
from grader.exercises.quantities.poles import placed_poles, wanted_controller_poles
from grader.exercises.quantities.working import Quantity, Working, switch
from grader.exercises.source import ProblemError
from grader.exercises.worked.formulas import PLUS, equation, formula
from grader.exercises.worked.task import timed
from grader.language import Math, Message
from grader.limits import MAX_MAGNITUDE_DIGITS
from grader.typesetting.document import Document, Paragraph
from grader.typesetting.writing import poles_text, symbol

_OBSERVER_KEYS = ("poles", "observer_spec", "measurement_noise")


class Pair(NamedTuple):
    """The error follows F - LH."""

    F: Exact
    H: Exact


@Quantity
def error_pair(w: Working) -> Pair:
    if w.given.reduced:
        return Pair(blocks(w).Abb, blocks(w).Aab)
    A, _, C = observed(w)
    return Pair(A, product(C, A) if w.given.observer == "current" else C)


def observer_loop(w: Working) -> Loop:
    (A, _, C), L, kind = observed_names(w), w.given.L.latex, w.given.observer
    if kind == "reduced":
        return Loop.of(kind, L, "A_{bb}", L + " A_{ab}")
    return Loop.of(kind, L, A, L + C + A * (kind == "current"))


def controller_loop(w: Working) -> Loop:
    (A, B), K = controlled_names(w), w.given.K.latex
    return Loop.of("controller", K, A, B + K)


def observer_equation(w: Working) -> Math:
    """Of the full-order observer."""
    (A, B, C), L = observed_names(w), w.given.L.latex
    direct = " - Du@" * (w.given.model.D is not None)
    x = observed_state(w, r"\hat")
    model = symbol(state_law(w, x, f"{A}{x}@ + {B} u@"))
    return formula(model, PLUS, timed(f"{L}(y@ - {C}{x}@{direct})", discrete(w)))


@Quantity
def observer_form(w: Working) -> str:
    """Read by whatever depends on the observer's equations, so that they are stated."""
    if w.given.observer == "current" and not discrete(w):
        raise ProblemError(
            Message(
                'A current estimator needs discrete time. Add domain = "discrete", or ask '
                "'sampled-model' first."
            )
        )
    return w.given.observer


@observer_form.statement
def _observer(w: Working) -> Document:
    loop = observer_loop(w).matrix
    if w.given.reduced:
        sentence = Message(
            "The observer is of reduced order, and its error follows {loop}.", loop=loop
        )
    elif w.given.observer == "full":
        sentence = Message(
            "The observer is the full-order one {observer}, whose error follows {loop}.",
            observer=observer_equation(w),
            loop=loop,
        )
    else:
        (A, B, C), L = observed_names(w), w.given.L.latex
        before, after = observed_state(w, r"\bar"), observed_state(w, r"\hat")
        direct = " - Du[k]" * (w.given.model.D is not None)
        sentence = Message(
            "The observer is a current estimator: it predicts {prediction} and corrects with the "
            "newest output, {correction}. Its error follows {loop}.",
            prediction=symbol(f"{before}[k+1] = {A}{after}[k] + {B} u[k]"),
            correction=symbol(f"{after}[k] = {before}[k] + {L}(y[k] - {C}{before}[k]{direct})"),
            loop=loop,
        )
    return (Paragraph(sentence),)


@Quantity
def observer_target(w: Working) -> Target:
    kind, (F, H), (A, B, C) = observer_form(w), error_pair(w), observed(w)
    poles = placed_poles(w)
    if kind == "reduced":
        B = blocks(w).Bb
    conventions = (("predictor", A, C),) if kind == "current" else ()
    hidden = _hidden(w, F, H, poles, lambda: unobservable(A, C))
    return aim(w, F, H, poles, observer_loop(w), A=A, B=B, hidden=hidden, conventions=conventions)


@Quantity
def control_law(w: Working) -> Math:
    """Read by whatever depends on the sign of the feedback, so that it is stated."""
    return symbol(f"u = -{fed_back(w)}")


def fed_back(w: Working) -> str:
    """In LaTeX. In a problem with no observer, the state itself is fed back."""
    given = w.given
    observes = not given.lists_steps or any(key in given.source for key in _OBSERVER_KEYS)
    x = r"\hat{x}" if observes else "x"
    cancelled = r" - \hat{d}" * (given.disturbance and observes)
    return given.K.latex + (rf"[{x}; \xi]" if given.integral else x) + cancelled


@control_law.statement
def _control(w: Working) -> Document:
    sentence = Message(
        "The control law is {law}, so the controller's poles are those of {loop}.",
        law=control_law(w),
        loop=controller_loop(w).matrix,
    )
    return (Paragraph(sentence),)


@Quantity
def controller_target(w: Working) -> Target:
    """By duality Kᵀ is the observer gain of (Aᵀ, Bᵀ)."""
    (A, B), _, poles = controlled(w), control_law(w), wanted_controller_poles(w)
    if w.took(wanted_controller_poles) and sorted(poles) != sorted(p.conjugate() for p in poles):
        raise ArithmeticError
    cause = Message("The plant is uncontrollable, so no K can place every pole. Change A or B.")
    hidden = _hidden(w, A.T, B.T, poles, lambda: cause)
    others = tuple((code, F.T, G.T) for code, F, G in _other_integrators(w))
    return aim(w, A.T, B.T, poles, controller_loop(w), A=A, hidden=hidden, conventions=others)


def _other_integrators(w: Working) -> list[tuple[str, Exact, Exact]]:
    if not w.given.integral:
        return []
    (A, B), n = controlled(w), w.given.order
    flip, ahead = identity(len(A)), identity(len(A))
    flip[n:] *= -1
    found = [("integrator-sign", flip @ A @ flip, flip @ B)]
    if discrete(w):
        ahead[n:, :n] = A[n:, :n]  # ξ - Cx is the state of an integrator that adds r - y[k+1]
        back = 2 * identity(len(A)) - ahead
        found.append(("integrator-timing", ahead @ A @ back, ahead @ B))
    return found


def aim(w: Working, F: Exact, H: Exact, poles: tuple[Pole, ...], loop: Loop, **rest: Any) -> Target:
    given = w.given
    rule = (discrete(w), given.tolerance, given.digits)
    target = Target(F, H, poles, *rule, loop=loop, credit=given.credit, **rest)
    pair, wanted, d = target.whole
    # Solving is spared where the numbers are too short for any gain to come near the limit.
    longest = len(str(max(map(abs, [d, *pair.flat, *wanted[:2]]))))
    if (
        longest * len(wanted) ** 2 > MAX_MAGNITUDE_DIGITS
        and abs(target.gain).max() >= 10**MAX_MAGNITUDE_DIGITS
    ):
        raise ProblemError(
            Message(
                "The gain would pass 1e{digits}, which no student could enter. Rescale the "
                "plant's units, or choose poles nearer its own.",
                digits=MAX_MAGNITUDE_DIGITS,
            )
        )
    return target


def unobservable(A: Exact, C: Exact) -> Message:
    return Message(
        "The plant is unobservable: its observability matrix has rank {rank}, not {n}, "
        "so no gain can place every pole. Change A or C.",
        rank=observable_rank(A, C),
        n=len(A),
    )


def _hidden(
    w: Working, F: Exact, H: Exact, poles: tuple[Pole, ...], cause: Callable[[], Message]
) -> tuple[Pole, ...]:
    """The wanted poles that stand for modes which no gain moves."""
    seen = observable_rank(F, H)
    if seen == len(F):
        return ()
    if not (seen and w.given.lists_steps):
        raise ProblemError(cause())
    modes, free, found = exact_roots(hidden_polynomial(F, H))[0], list(poles), []
    for mode in modes:
        reach = w.given.tolerance / 10 * distances(np.array([[complex(mode)]]) - discrete(w)).item()
        nearest = min(free, key=lambda pole: abs(complex(pole) - complex(mode)))
        if abs(complex(nearest) - complex(mode)) > reach or bool(nearest.imag) != bool(mode.imag):
            raise ProblemError(
                Message(
                    "No gain moves the modes at {modes}, so the wanted poles must include them. "
                    "Add them, or change the plant.",
                    modes=poles_text(modes, 6),
                )
            )
        free.remove(nearest)
        found.append(nearest)
    return tuple(found)


@Quantity
def placed_L(w: Working) -> Exact:
    return observer_target(w).gain


@Quantity
def placed_K(w: Working) -> Exact:
    return controller_target(w).gain.T


def _take(letter: Letter, gain: Exact) -> Document:
    sentence = Message(
        "Many gains give those poles. Take {gain}.", gain=equation(letter.math, gain)
    )
    return (Paragraph(sentence),)


placed_L.choice(lambda w: not observer_target(w).unique, lambda w: _take(w.given.L, placed_L(w)))
placed_K.choice(lambda w: not controller_target(w).unique, lambda w: _take(w.given.K, placed_K(w)))

# The gain of the latest step that designed one. Before any, the file's keys tell which is meant.
last_L: Quantity[Quantity[Exact] | None] = switch(None)
last_K: Quantity[Quantity[Exact] | None] = switch(None)


def which_L(w: Working) -> Quantity[Exact]:
    keys = w.given.source
    optimal = "measurement_noise" in keys and "poles" not in keys and "observer_spec" not in keys
    return last_L(w) or (kalman_gain if optimal else placed_L)


def which_K(w: Working) -> Quantity[Exact]:
    keys = w.given.source
    optimal = "R" in keys and "controller_poles" not in keys and "controller_spec" not in keys
    return last_K(w) or (lqr_gain if optimal else placed_K)


def observer_gain(w: Working) -> Exact:
    observer_form(w)
    return which_L(w)(w)


def controller_gain(w: Working) -> Exact:
    control_law(w)
    return which_K(w)(w)
