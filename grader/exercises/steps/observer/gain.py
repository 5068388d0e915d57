"""The observer's gain, by placing its poles."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from math import prod
from typing import Any

import numpy as np

from grader.control.exact import Exact, identity, solve
from grader.control.placement import observability_matrix, observable_part
from grader.exercises.gains.target import Target
from grader.exercises.quantities.gains import last_L, observer_form, observer_target, placed_L
from grader.exercises.quantities.observer import ackermann_matrix, error_matrix, error_polynomial
from grader.exercises.quantities.plant import (
    TO_FORM,
    Wo,
    observed,
    observed_names,
    plant_polynomial,
)
from grader.exercises.quantities.poles import wanted_polynomial
from grader.exercises.quantities.working import Quantity, Working
from grader.exercises.result import RIGHT, Result, Verdict
from grader.exercises.steps import gain_scripts
from grader.exercises.steps.observer.equations import error_definition, worked_model
from grader.exercises.steps.placing import PlacedGain
from grader.exercises.steps.scripts import printed
from grader.exercises.steps.step import Way
from grader.exercises.worked.formulas import equation
from grader.exercises.worked.methods import by_hand
from grader.exercises.worked.polynomials import confirmation
from grader.exercises.worked.polynomials import wanted_polynomial as wanted_section
from grader.exercises.worked.ranks import observability_check
from grader.exercises.worked.software import Line, explanation
from grader.exercises.worked.task import Task, law
from grader.language import Message
from grader.reading import Reading
from grader.typesetting.document import Document, Equations, Heading, Paragraph
from grader.typesetting.writing import poles_math


class ObserverGain(PlacedGain):
    label = Message("Observer gain")
    needs: Sequence[Quantity[Any]] = (observer_target,)
    yields = placed_L
    settles = {last_L: placed_L}  # noqa: RUF012

    def target(self, w: Working) -> Target:
        return observer_target(w)

    def question(self) -> Document:
        jointly = Message(
            "Design a single observer that uses all the outputs together, not one observer for "
            "each output."
        )
        joint = len(self.targets[0].H) > 1 and not self.given.reduced
        return *([Paragraph(jointly)] if joint else []), *super().question()

    def judge(self, w: Working, typed: Reading, judged: Sequence[Result]) -> Result:
        result = super().judge(w, typed, judged)
        if result.verdict is Verdict.CORRECT or not w.changed or not any(typed.numerators):
            return result
        matched = w.took(error_matrix, error_polynomial) and _matches_coefficients(w, typed.entries)
        return RIGHT if matched else result

    def ways(self, w: Working) -> Iterator[Way]:
        if not self.target(w).unique:
            return
        whole = self.given.observer == "full"
        if w.took(ackermann_matrix) or (whole and w.took(Wo)):
            yield _by_ackermann
        Q = TO_FORM["observable"]
        if whole and not self.given.disturbance and (w.took(Q) or self._own_coefficients(w)):
            yield lambda w: Q(w) @ _differences(w)[::-1]
            yield lambda w: Q(w) @ _differences(w)  # with the states in the other order

    def _own_coefficients(self, w: Working) -> bool:
        return plant_polynomial(w) != plant_polynomial(w.key)

    def worked(self) -> Document:
        target, given = self.targets[0], self.given
        task = gain_scripts.observer_task(self.key, target)
        method = "coefficients"
        if not given.asks("error-matrix", "error-polynomial"):
            asked = {"ackermann-matrix": "ackermann", "transformation": "canonical"}
            method = next((asked[step] for step in asked if given.asks(step)), method)
        wanted = Heading(Message("The wanted polynomial")), *wanted_section(task)
        realized = given.asks("observer-model", "realization-matrix")
        running = Heading(Message("Running the observer"), folded=True)
        return (
            *self._opening(task),
            *(_seen_part(task, target) if target.hidden else ()),
            *(() if target.hidden or given.asks("wanted-polynomial") else wanted),
            *(() if target.hidden else by_hand(task, method)),
            Heading(Message("Checking the gain")),
            *confirmation(task, target.gain),
            *((running, *worked_model(self.key)) if given.reduced and not realized else ()),
        )

    def _opening(self, task: Task) -> Document:
        w, given = self.key, self.given
        if given.reduced:
            from grader.exercises.steps.observer.partition import smaller_design

            return smaller_design(w, task)
        sentence = Message(
            "Subtracting the observer from the plant leaves {dynamics} for the error {error}, "
            "whatever the input. So the gain is chosen to place the eigenvalues of {matrix}.",
            dynamics=law("e", f"({self.targets[0].loop.matrix.latex})e@", task.discrete),
            error=error_definition(w),
            matrix=task.error_matrix,
        )
        (A, _, C), named = observed_names(w), []
        if given.disturbance:
            named += [equation(A, observed(w).A), equation(C, observed(w).C)]
        if observer_form(w) == "current":
            named.append(equation(task.h, C + A, task.H))
        known = self.targets[0].hidden or (given.asks("observable") and not named)
        return (
            *([] if known else [Heading(Message("Observability"))]),
            Paragraph(sentence),
            *([Equations(tuple(named))] if named else []),
            *(() if known else observability_check(task)),
        )

    def script(self) -> list[Line]:
        L = self.letter.name
        return [*gain_scripts.placed_observer(self.key, self.targets[0]), *printed(L, L)]

    def script_note(self) -> Message | None:
        if self.targets[0].hidden:
            return None
        return explanation(gain_scripts.observer_task(self.key, self.targets[0]))


def _matches_coefficients(w: Working, L: Exact) -> bool:
    """Whether L turns the student's own polynomial into the wanted one."""
    wanted, given = wanted_polynomial(w)[::-1], w.given
    terms: list[list[Fraction]] = [[] for _ in wanted]
    for (power, *exponents), c in error_polynomial(w).items():
        if power >= len(wanted):
            return False
        terms[power].append(
            c * prod(x**k for x, k in zip(L.ravel().tolist(), exponents, strict=True))
        )
    slipped = not all(taken.right for taken in w.used().values())
    unit = Fraction(10, 10 ** (given.digits or 4))
    for own, c in zip(terms, wanted, strict=True):
        # Terms that cancel magnify the rounding, but a huge gain must not fit everything.
        rounding = min(
            unit * sum(map(abs, own)), max(abs(c), Fraction(1)) / (10 if slipped else 1000)
        )
        if abs(sum(own) - c) > max(float(rounding), given.tolerance * abs(c) * slipped):
            return False
    return True


def _by_ackermann(w: Working) -> Exact:
    target = observer_target(w)
    M = Wo(w) if w.given.observer == "full" else observability_matrix(target.F, target.H)
    return np.asarray(ackermann_matrix(w) @ solve(M, identity(len(M))[:, -1:]))


def _differences(w: Working) -> Exact:
    """The wanted coefficients less the plant's, from the highest power."""
    return np.asarray((np.array(wanted_polynomial(w)) - np.array(plant_polynomial(w)))[1:, None])


def _seen_part(task: Task, target: Target) -> Document:
    F, H, E = observable_part(target.F, target.H)
    part = Task(F, H, tuple(target.free_poles), task.discrete, "A_o", "C_o", f"{task.l[0]}_o")
    sentence = Message(
        "The output never shows the modes at {modes}, which no gain moves and which are among the "
        "wanted poles. The independent rows of the observability matrix, in reduced echelon form, "
        "give the part of the state that it does show. Place the other poles for that part:",
        modes=poles_math(target.hidden, 6),
    )
    back = Message("Give the gain to the states that lead those rows. The rest of it is free:")
    return (
        Paragraph(sentence),
        Equations((equation("A_o", F), equation("C_o", H))),
        *wanted_section(part),
        *by_hand(part),
        Heading(Message("Back to the whole state")),
        Paragraph(back),
        Equations((equation("E", E), equation(task.l, f"E {part.l}", target.gain))),
    )
