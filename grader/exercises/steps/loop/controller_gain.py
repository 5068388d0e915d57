"""The controller's gain, by placing its poles."""

from collections.abc import Iterator

import numpy as np

from grader.control.exact import Exact, identity, solve
from grader.control.polynomial import at_matrix, characteristic, from_poles
from grader.control.system import product
from grader.exercises.gains.target import Target
from grader.exercises.quantities.gains import controller_target, last_K, placed_K
from grader.exercises.quantities.plant import Wc, controlled, controlled_names
from grader.exercises.quantities.working import Working
from grader.exercises.steps import gain_scripts
from grader.exercises.steps.placing import PlacedGain
from grader.exercises.steps.scripts import printed
from grader.exercises.steps.step import Way
from grader.exercises.worked.formulas import equation, grid, polynomial, powers
from grader.exercises.worked.many_outputs import ackermann_per_output
from grader.exercises.worked.one_output import inverse_by_hand, polynomial_of_matrix
from grader.exercises.worked.polynomials import multiplied_out
from grader.exercises.worked.ranks import determinant
from grader.exercises.worked.software import Line
from grader.exercises.worked.task import Task
from grader.language import Message
from grader.typesetting.document import Document, Equations, Paragraph
from grader.typesetting.writing import poles_math, symbol


class ControllerGain(PlacedGain):
    label = Message("Controller gain")
    needs = (controller_target,)
    yields = placed_K
    settles = {last_K: placed_K}  # noqa: RUF012
    dual = True

    def target(self, w: Working) -> Target:
        return controller_target(w)

    def ways(self, w: Working) -> Iterator[Way]:
        if self.target(w).unique and w.took(Wc):
            yield _by_ackermann

    def worked(self) -> Document:
        w, target, (a, b), K = (
            self.key,
            self.targets[0],
            controlled_names(self.key),
            self.letter.latex,
        )
        (A, B), dual = controlled(w), gain_scripts.controller_task(w)
        closed, s = A - product(B, self.expected(w)), dual.variable
        if target.hidden:
            sentence = Message(
                "The input never reaches the modes at {modes}, which are among the wanted poles. "
                "Placing the others on the part that it does reach gives one of many right gains:",
                modes=poles_math(target.hidden, 6),
            )
            design: Document = Paragraph(sentence), equation(K, self.expected(w))
        else:
            design = self._one_input(dual) if target.unique else self._several_inputs(dual)
        return (
            *([Equations((equation(a, A), equation(b, B)))] if self.given.integral else []),
            *design,
            Paragraph(
                Message("To check the gain, put it back and compare with the wanted polynomial:")
            ),
            equation(f"{a} - {b}{K}", closed),
            equation(rf"\det({s}I - {a} + {b}{K})", polynomial(characteristic(closed), s)),
        )

    def _one_input(self, dual: Task) -> Document:
        (a, b), K, A, M = controlled_names(self.key), self.letter.latex, dual.F.T, dual.Wo.T
        last_row = solve(dual.Wo, identity(len(A))[:, -1:]).T
        evaluation, phi = polynomial_of_matrix(r"\varphi_c", dual.wanted, a, A)
        row_name = f"e_{{{len(A)}}}^T W_c^{{-1}}"
        sentence = Message(
            "Design {K} as if the whole state were measured. The controllability matrix has an "
            "inverse, so Ackermann's formula applies: {formula}.",
            K=symbol(K),
            formula=symbol(rf"{K} = {row_name}\,\varphi_c({a})"),
        )
        return (
            Paragraph(sentence),
            equation("W_c", grid([[power + b for power in powers(a, len(A) - 1)[::-1]]]), M),
            determinant("W_c", M),
            multiplied_out(r"\varphi_c", dual.poles, dual.variable),
            *evaluation,
            Equations((*inverse_by_hand("W_c", M), equation(row_name, last_row))),
            equation(K, rf"{row_name}\,\varphi_c({a})", product(last_row, phi)),
        )

    def _several_inputs(self, dual: Task) -> Document:
        (a, b), K = controlled_names(self.key), self.letter.latex
        sentence = Message(
            "With several inputs {K} is not unique. By duality, {transposed} is an observer gain "
            "for "
            "{F} and {H}, with each input in the role of an output.",
            K=symbol(K),
            transposed=symbol(dual.l),
            F=symbol(f"{dual.f} = {a}^T"),
            H=symbol(f"{dual.h} = {b}^T"),
        )
        return (
            Paragraph(sentence),
            Equations((equation(dual.f, dual.F), equation(dual.h, dual.H))),
            multiplied_out(r"\varphi_c", dual.poles, dual.variable),
            *ackermann_per_output(dual),
            equation(K, self.expected(self.key)),
        )

    def script(self) -> list[Line]:
        return [
            *gain_scripts.placed_controller(self.key),
            *printed(self.letter.name, self.letter.name),
        ]


def _by_ackermann(w: Working) -> Exact:
    last_row = solve(Wc(w).T, identity(len(Wc(w)))[:, -1:]).T
    return np.asarray(last_row @ at_matrix(from_poles(controller_target(w).poles), controlled(w).A))
