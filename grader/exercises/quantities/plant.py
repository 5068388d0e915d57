"""The plant as each step sees it: modelled, perhaps sampled, and perhaps with added states."""

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from grader.control.exact import Exact, Pole, identity, rank
from grader.control.forms import FORMS, to_controllable, to_observable
from grader.control.hold import zero_order_hold
from grader.control.placement import controllability_matrix, observability_matrix
from grader.control.polynomial import characteristic
from grader.control.roots import exact_roots
from grader.control.system import Ratio, System, ratio_of, zeros
from grader.exercises.answers.field import KEY_DIGITS
from grader.exercises.given import needed
from grader.exercises.plants import Model, in_modal_form
from grader.exercises.quantities.working import Quantity, Working, switch
from grader.exercises.source import ProblemError
from grader.exercises.worked.formulas import equation, grid
from grader.exercises.worked.task import advanced, law, timed
from grader.language import Message
from grader.typesetting.document import Document, Equations, Paragraph
from grader.typesetting.writing import symbol

sampled = switch(False)


def discrete(w: Working) -> bool:
    return w.given.discrete or sampled(w)


def variable(w: Working) -> str:
    return "z" if discrete(w) else "s"


@Quantity
def model(w: Working) -> dict[str, Exact]:
    """Those of A, B, C and D that the plant has. A D of zeros may be left out."""
    if w.given.plant.parameter:
        raise ProblemError(
            Message("The plant holds a parameter, and this step needs numbers. Ask it apart.")
        )
    return w.given.model.named()


# From a transfer function, the student chooses the coordinates.
model.choice(lambda w: w.given.plant.G is not None, lambda w: ())


@Quantity
def held(w: Working) -> tuple[Exact, Exact]:
    A, B = model(w)["A"], model(w).get("B", zeros(w.given.order, 0))
    return zero_order_hold(A, B, w.given.needed_period())


@Quantity
def sampled_A(w: Working) -> Exact:
    return held(w)[0]


@Quantity
def sampled_B(w: Working) -> Exact:
    return held(w)[1]


PLANT = (model, sampled_A, sampled_B)  # the answers that say which plant it is


@Quantity
def plant(w: Working) -> Model:
    A, B, C, D = map(model(w).get, "ABCD")
    assert A is not None
    if sampled(w):
        A, B = sampled_A(w), None if B is None else sampled_B(w)
    return Model(A, B, C, D if D is not None and D.any() else None)


def inputs(w: Working) -> int:
    return int(needed(w.given.model.B, "B").shape[1])


def outputs(w: Working) -> int:
    return len(needed(w.given.model.C, "C"))


def feedthrough(w: Working) -> Exact:
    D = plant(w).D
    return zeros(outputs(w), inputs(w)) if D is None else D


def require_one_loop(w: Working) -> None:
    if inputs(w) > 1 or outputs(w) > 1:
        raise ProblemError(
            Message("This step is for one input and one output. Leave it out, or change B or C.")
        )


def system_of(model: Model) -> System:
    B, C = needed(model.B, "B"), needed(model.C, "C")
    return System(model.A, B, C, zeros(len(C), B.shape[1]) if model.D is None else model.D)


@Quantity
def plant_transfer(w: Working) -> Ratio:
    require_one_loop(w)
    return ratio_of(system_of(plant(w)))


def to_form(w: Working, form: str, coefficients: Sequence[Fraction] = ()) -> Exact:
    """Q of x = Qz. `coefficients` stand for those of det(sI - A)."""
    A, B, C, _ = plant(w)
    if form == "modal":
        return in_modal_form(plant(w))[1]
    coefficients = coefficients or characteristic(A)
    if form == "observable":
        M = observability_matrix(A, needed(C, "C")) if w.given.disturbance else Wo(w)
    else:
        M = controllability_matrix(A, needed(B, "B")) if w.given.integral else Wc(w)
    if not rank(M) == len(M) == M.shape[1]:
        raise ProblemError(
            Message(
                "The observable form needs an observable plant with one output, and the "
                "controllable form a controllable plant with one input. Choose another 'form'."
            )
        )
    return (to_observable if form == "observable" else to_controllable)(coefficients, M)


def _in_form(form: str) -> Quantity[dict[str, Exact]]:
    def derive(w: Working) -> dict[str, Exact]:
        if form == "modal":
            return in_modal_form(plant(w), KEY_DIGITS)[0].named()
        return plant(w).transformed(to_form(w, form)).named()

    return Quantity(derive)


IN_FORM = {form: _in_form(form) for form in FORMS}


@Quantity
def plant_polynomial(w: Working) -> list[Fraction]:
    """det(sI - A), or what the student has written down for it on the way."""
    if w.took(plant_transfer) and len(plant_transfer(w).denominator) == w.given.order + 1:
        return list(plant_transfer(w).denominator)
    own = [each(w)["A"] for each in IN_FORM.values() if w.took(each)]
    return characteristic(own[0] if own else plant(w).A)


@Quantity
def plant_poles(w: Working) -> tuple[Pole, ...]:
    return exact_roots(plant_polynomial(w))[0]


def _transformation(form: str) -> Quantity[Exact]:
    return Quantity(lambda w: to_form(w, form, plant_polynomial(w)))


TO_FORM = {form: _transformation(form) for form in FORMS}


class Observed(NamedTuple):
    """The plant whose state the observer estimates."""

    A: Exact
    B: Exact | None
    C: Exact


@Quantity
def observed(w: Working) -> Observed:
    A, B, C, _ = plant(w)
    C = needed(C, "C")
    if not w.given.disturbance:
        return Observed(A, B, C)
    B, m = needed(B, "B"), inputs(w)
    constant = identity(m) * discrete(w)
    return Observed(
        np.block([[A, B], [zeros(m, len(A)), constant]]),
        np.vstack([B, zeros(m, m)]),
        np.hstack([C, feedthrough(w)]),
    )


def observed_order(w: Working) -> int:
    return w.given.order + (inputs(w) if w.given.disturbance else 0)


def observed_names(w: Working) -> tuple[str, str, str]:
    """A, B and C of what is observed, in LaTeX."""
    return ("A_e", "B_e", "C_e") if w.given.disturbance else ("A", "B", "C")


def observed_state(w: Working, accent: str = "") -> str:
    """In LaTeX, perhaps under an accent."""
    return (f"{accent}{{x}}" if accent else "x") + "_e" * w.given.disturbance


@observed.statement
def _disturbance(w: Working) -> Document:
    if not w.given.disturbance:
        return ()
    sentence = Message(
        "An unknown constant {d} is added to the input, and is estimated too, as the last state. "
        "So the observer is designed for the state {state}, which has the matrices",
        d=symbol("d"),
        state=symbol("x_e = [x; d]"),
    )
    last = "D" if w.given.model.D is not None else "0"
    matrices = (
        equation("A_e", grid([["A", "B"], ["0", "I" if discrete(w) else "0"]])),
        equation("B_e", grid([["B"], ["0"]])),
        equation("C_e", grid([["C", last]])),
    )
    return Paragraph(sentence), Equations(matrices)


class Controlled(NamedTuple):
    """The plant whose state the controller feeds back."""

    A: Exact
    B: Exact


@Quantity
def controlled(w: Working) -> Controlled:
    A, B, C, _ = plant(w)
    B = needed(B, "B")
    if not w.given.integral:
        return Controlled(A, B)
    C, q = needed(C, "C"), outputs(w)
    summed = np.block([[A, zeros(len(A), q)], [-C, identity(q) * discrete(w)]])
    return Controlled(summed, np.vstack([B, -feedthrough(w)]))


def controlled_order(w: Working) -> int:
    return w.given.order + (outputs(w) if w.given.integral else 0)


def controlled_names(w: Working) -> tuple[str, str]:
    return ("A_i", "B_i") if w.given.integral else ("A", "B")


@controlled.statement
def _integrator(w: Working) -> Document:
    if not w.given.integral:
        return ()
    is_discrete = discrete(w)
    sentence = Message(
        "The controller has an integrator, {law}, as its last state. So it is designed for the "
        "state {state}, which has the matrices",
        law=law(r"\xi", r"\xi@ + " * is_discrete + "r@ - y@", is_discrete),
        state=symbol(r"[x; \xi]"),
    )
    matrices = (
        equation("A_i", grid([["A", "0"], ["-C", "I" if is_discrete else "0"]])),
        equation("B_i", grid([["B"], ["-D" if w.given.model.D is not None else "0"]])),
    )
    return Paragraph(sentence), Equations(matrices)


@Quantity
def Wo(w: Working) -> Exact:
    return observability_matrix(observed(w).A, observed(w).C)


@Quantity
def Wc(w: Working) -> Exact:
    return controllability_matrix(*controlled(w))


def state_law(w: Working, state: str, right: str) -> str:
    """In LaTeX, where `right` has @ after each signal."""
    return f"{advanced(state, discrete(w))} = {timed(right, discrete(w))}"
