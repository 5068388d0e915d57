"""The problem's observer beside its rivals, with the transfer functions to their estimates."""

from collections import Counter
from collections.abc import Iterator
from fractions import Fraction
from functools import lru_cache

from grader.control.comparison import (
    Comparison,
    Estimator,
    Method,
    Plant,
    around_full_order,
    around_reduced_order,
)
from grader.control.polynomial import from_poles
from grader.control.system import numerators, zeros
from grader.exercises.problem import Problem
from grader.exercises.quantities.partition import split
from grader.exercises.quantities.plant import observed
from grader.exercises.worked.formulas import (
    bracketed,
    combination,
    equation,
    formula,
    grid,
    polynomial,
    powers,
    quotient,
)
from grader.exercises.worked.polynomials import factored
from grader.exercises.worked.task import HAND_ORDER, advanced, variable
from grader.language import Message, join, plural
from grader.typesetting.document import Block, Document, Equations, Heading, Math, Paragraph
from grader.typesetting.writing import poles_math, symbol

METHOD_NAMES = {
    Method.FULL: Message("Full order"),
    Method.REDUCED: Message("Reduced order"),
    Method.FILTER: Message("Filtered derivative"),
}
_MOST_COMPARED = 3


def compared_states(plant: Plant) -> list[int]:
    """The estimates worth a closer look: a few that are not simply measured."""
    most = _MOST_COMPARED if len(plant.A) <= HAND_ORDER else 1
    return plant.unmeasured()[:most] or [0]


@lru_cache(maxsize=32)  # a solution's text and each of its pictures ask for the same one
def comparison_of(problem: Problem) -> Comparison | None:
    """None unless it places the poles of a plain observer. Of several, the first is compared."""
    step, given = problem.observer_step, problem.given
    if step is None or given.disturbance or given.observer == "current" or problem.D is not None:
        return None
    target, (A, B, C) = step.targets[0], observed(step.key)
    if target.hidden:
        return None
    plant = Plant(A, zeros(len(A), 0) if B is None else B, C, target.discrete)
    if given.reduced:
        return around_reduced_order(plant, split(step.key), target.gain, target.poles)
    return around_full_order(plant._replace(C=target.H), target.gain, target.poles)


def signal_names(plant: Plant) -> list[str]:
    """The entries of [u; y], in LaTeX."""
    counts = {"u": plant.B.shape[1], "y": len(plant.C)}
    return [
        letter if count == 1 else f"{letter}_{{{i + 1}}}"
        for letter, count in counts.items()
        for i in range(count)
    ]


def comparison_section(problem: Problem) -> Document:
    if (comparison := comparison_of(problem)) is None:
        return ()
    plant, n = comparison.plant, len(problem.A)
    states = list(range(n)) if n <= HAND_ORDER else compared_states(plant)
    blocks: list[Block] = [
        Heading(Message("Comparing observers"), folded=True),
        Paragraph(join(_introduction(problem, comparison))),
    ]
    for method in Method:
        estimates = {
            state: each
            for state in states
            for each in comparison.estimators(state)
            if each.method is method
        }
        if estimates:
            first = next(iter(estimates.values()))
            poles = first.poles
            name = plural(
                "{method}, with its pole at {poles}:",
                "{method}, with its poles at {poles}:",
                len(poles),
                method=METHOD_NAMES[method],
                poles=poles_math(poles),
            )
            formulas = (_estimate(plant, state, each) for state, each in estimates.items())
            if method is Method.FILTER:
                origin = tuple(_slope(plant, state) for state in estimates)
            else:
                origin = _origin(plant, first, problem.given.L.latex)
            blocks += [Paragraph(name), Equations(origin), Equations(tuple(formulas))]
    return *blocks, Paragraph(join(_lessons(comparison, states)))


def _introduction(problem: Problem, comparison: Comparison) -> Iterator[Message]:
    yield Message(
        "An observer is a filter: its transfer functions show how it builds each estimate from "
        "the input and the output."
    )
    if problem.kind == "per-output":
        yield Message(
            "This is the observer of the first output, so here {names} stand for {first}.",
            names=symbol("y, C, L"),
            first=symbol("y_1, C_1, L_1"),
        )
    if problem.given.reduced:
        yield Message(
            "For comparison, a full-order observer is given the same poles and, for each output, "
            "one more that is twice as fast as the fastest."
        )
    elif len(comparison.observers) > 1:
        yield Message(
            "For comparison, a reduced-order observer is given the slowest of the same poles."
        )
    if not _shares_its_poles(comparison):
        yield Message("A pair that does not fit is replaced by a real pole that decays as fast.")
    if problem.B is None:
        yield Message("The problem gives no B, so the part that comes from u is left out.")
    if len(problem.A) > HAND_ORDER:
        yield Message("For a plant this large, one estimate is shown.")


def _shares_its_poles(comparison: Comparison) -> bool:
    full, reduced = comparison.observers[0], comparison.observers[-1]
    return Counter(reduced.poles) <= Counter(full.poles)


def _slope(plant: Plant, state: int) -> Math:
    """y' = x₂: the plant's equation that makes this state a derivative of an output."""
    derivative = plant.derivative(state)
    assert derivative
    output, slope = derivative
    names, p = signal_names(plant), plant.B.shape[1]
    y, when = names[p + output], "[k]" if plant.discrete else ""
    change = advanced(y, plant.discrete) + (f" - {y}[k]" if plant.discrete else "")
    driven = zip(plant.C[output] @ plant.B, (u + when for u in names[:p]), strict=True)
    return equation(change, combination([(slope, f"x_{{{state + 1}}}{when}"), *driven]))


def _origin(plant: Plant, estimator: Estimator, letter: str) -> tuple[Math, ...]:
    """The observer's gain, and the formula that its transfer functions come from."""
    s, L, driven = variable(plant.discrete), estimator.gain, plant.B.size > 0
    gains = [equation(letter, L)] if L is not None and len(plant.A) <= HAND_ORDER else []
    if estimator.estimated is None:
        source = rf"\hat{{x}} = ({s}I - A + {letter}C)^{{-1}}"
        source += f"(Bu + {letter}y)" if driven else f"{letter}y"
        return *gains, symbol(source)
    inputs = r"(\hat{B}_u u + \hat{B}_y y)" if driven else r"\hat{B}_y y"
    source = rf"\hat{{x}}_b = ({s}I - \hat{{A}})^{{-1}}{inputs} + {letter}y"
    states = [f"x_{{{state + 1}}}" for state in range(len(plant.A))]
    part = grid([[combination(zip(row, states, strict=True))] for row in estimator.estimated])
    return equation("x_b", part), *gains, symbol(source)


def _lessons(comparison: Comparison, states: list[int]) -> Iterator[Message]:
    if comparison.plant.discrete:
        yield Message(
            "The full-order observer uses the output only up to the previous sample, so it "
            "reacts a step later, and all the sensor noise passes through its filter."
        )
    else:
        yield Message(
            "The full-order observer filters everything it measures, so its gain falls at high "
            "frequencies and little of the sensor's fast noise gets through."
        )
    if len(comparison.observers) > 1:
        yield Message(
            "The reduced-order observer has fewer states and reacts at once, but it passes the "
            "output straight to the estimate, noise included."
        )
    if any(comparison.estimators(state)[-1].method is Method.FILTER for state in states):
        yield Message(
            "The filtered derivative needs no model, but it ignores the input and so lags "
            "whenever the state changes: a systematic error that the observers do not have."
        )


def _estimate(plant: Plant, state: int, estimator: Estimator) -> Math:
    """x̂ = ((s + 6)u + 8s·y) / ((s + 2)(s + 4))."""
    s = variable(plant.discrete)
    name, signals = rf"\hat{{x}}_{{{state + 1}}}", signal_names(plant)
    _, _, C, D = estimator.system
    if not C.any():  # read straight off the output
        return equation(name, combination(zip(D[0], signals, strict=True)))
    terms: list[tuple[Fraction | int, str | Math]] = []
    above = numerators(estimator.system, from_poles(estimator.poles)).tolist()
    for numerator, signal in zip(above, signals, strict=True):
        monomials = zip(numerator, powers(s, len(numerator) - 1), strict=True)
        present = [(c, rf"{power}\,{signal}" if power else signal) for c, power in monomials if c]
        if len(present) > 1:
            terms.append((1, formula(bracketed(polynomial(numerator, s)), signal)))
        else:
            terms += present
    return equation(name, quotient(combination(terms), factored(estimator.poles, s)))
