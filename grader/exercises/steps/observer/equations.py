"""The equations that run the observer, as a statement and a solution write them."""

from grader.control.system import product
from grader.exercises.quantities.gains import error_pair, observer_gain, observer_loop
from grader.exercises.quantities.observer import Ahat, Bu, By
from grader.exercises.quantities.partition import blocks
from grader.exercises.quantities.plant import (
    discrete,
    observed_names,
    observed_state,
    plant,
    state_law,
)
from grader.exercises.quantities.working import Working
from grader.exercises.worked.formulas import PLUS, equation, formula, signed
from grader.exercises.worked.task import advanced, law, timed
from grader.language import Math, Message
from grader.typesetting.document import Document, Equations, Paragraph
from grader.typesetting.writing import symbol

LATEX = {"Ahat": r"\hat{A}", "By": r"\hat{B}_y", "Bu": r"\hat{B}_u"}


def formulas(w: Working) -> dict[str, str]:
    (_, B, C), L, direct = observed_names(w), w.given.L.latex, w.given.model.D is not None
    closed = observer_loop(w).matrix.latex.replace(f"{L} A", f"{L}A")
    if w.given.reduced:
        from_u = f"B_b - {L}B_a" + r" - \hat{B}_y D" * direct
        return {"Ahat": closed, "By": rf"\hat{{A}}{L} + A_{{ba}} - {L}A_{{aa}}", "Bu": from_u}
    correction = f" - {L}{C}{B}" if w.given.observer == "current" else f" - {L}D" * direct
    return {"Ahat": closed, "By": L, "Bu": B + correction}


def measured(w: Working, when: str = "@") -> str:
    """In LaTeX, the output without what the input sends straight through."""
    return f"y{when}" if w.given.model.D is None else f"(y{when} - Du{when})"


def _runs(w: Working) -> Math:
    state = r"\eta" if w.given.reduced else observed_state(w, r"\hat")
    y = measured(w, "[k+1]") if w.given.observer == "current" else "y@"
    return symbol(state_law(w, state, rf"\hat{{A}}{state}@ + \hat{{B}}_y {y} + \hat{{B}}_u u@"))


def change_of_state(w: Working) -> Math:
    return symbol(rf"\eta = \hat{{x}}_b - {w.given.L.latex}{measured(w, '')}")


def task(w: Working) -> Message:
    if not w.given.reduced:
        return Message(
            "Find the three matrices of the observer written as {equation}.", equation=_runs(w)
        )
    return Message(
        "With {change}, find the three matrices of its realization {equation}.",
        change=change_of_state(w),
        equation=_runs(w),
    )


def worked_model(w: Working) -> Document:
    return *derivation(w), *worked_matrices(w).values()


def derivation(w: Working) -> Document:
    if not w.given.reduced:
        sentence = Message(
            "Gather the terms of the observer's equation by the signal that each multiplies:"
        )
        return Paragraph(sentence), _runs(w)
    L, is_discrete = w.given.L.latex, discrete(w)
    if is_discrete:
        reason = Message(
            "As it stands the observer needs the next sample of the output. Taking {change} as "
            "its state removes that:",
            change=change_of_state(w),
        )
    else:
        reason = Message(
            "As it stands the observer needs the derivative of the output, which would amplify "
            "noise. Taking {change} as its state removes that:",
            change=change_of_state(w),
        )
    y = "y" if w.given.model.D is None else "x_a"
    copy = law(r"\hat{x}_b", rf"A_{{bb}}\hat{{x}}_b@ + A_{{ba}}{y}@ + B_b u@", is_discrete)
    residual = advanced(y, is_discrete) + rf" - A_{{aa}}{y}@ - B_a u@ - A_{{ab}}\hat{{x}}_b@"
    return (
        Paragraph(Message("Copy the unmeasured part's equation, and correct it through the gain:")),
        formula(copy, PLUS, timed(f"{L}({residual})", is_discrete)),
        Paragraph(reason),
        Equations((_runs(w), symbol(rf"\hat{{x}}_b = \eta + {L}{measured(w, '')}"))),
    )


def worked_matrices(w: Working) -> dict[str, Math]:
    L, (F, H), written = observer_gain(w), error_pair(w), formulas(w)
    sums: dict[str, list[Math]] = {"Ahat": [formula(F, "-", signed(product(L, H)))]}
    if w.given.reduced:
        parts = blocks(w)
        sums["By"] = [
            formula(product(Ahat(w), L), "+", signed(parts.Aba), "-", signed(L @ parts.Aaa))
        ]
        if parts.Ba is not None and parts.Bb is not None and plant(w).D is None:
            sums["Bu"] = [formula(parts.Bb, "-", signed(L @ parts.Ba))]
    values = {"Ahat": Ahat(w), "By": By(w), "Bu": Bu(w)}
    return {
        name: equation(LATEX[name], written[name], *sums.get(name, []), *([M] if M.size else []))
        for name, M in values.items()
    }


def error_definition(w: Working) -> Math:
    if w.given.reduced:
        return symbol(r"e = x_b - \hat{x}_b")
    return symbol(f"e = {observed_state(w)} - " + observed_state(w, r"\hat"))
