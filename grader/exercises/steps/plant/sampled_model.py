"""The plant behind a zero-order hold. The steps after it are in discrete time."""

from collections.abc import Iterator, Sequence

import numpy as np

from grader.control.exact import floats, identity, solve
from grader.control.forms import tidied
from grader.exercises.quantities.plant import discrete, held, model, sampled, sampled_A, sampled_B
from grader.exercises.quantities.working import Working
from grader.exercises.source import ProblemError
from grader.exercises.steps.several import Member, Several, names
from grader.exercises.steps.step import Entry, Slip
from grader.exercises.worked.formulas import equation, grid
from grader.exercises.worked.software import Line
from grader.language import Message, join
from grader.typesetting.document import Document, Equations, Paragraph
from grader.typesetting.writing import number_text, symbol


class SampledModel(Several):
    label = Message("Sampled model")
    needs = (held,)
    settles = {sampled: True}  # noqa: RUF012
    renews_script = True

    def __init__(self, key: Working, entry: Entry) -> None:
        if discrete(key):
            raise ProblemError(
                Message("The plant is discrete already. Give it in continuous time, with 'period'.")
            )
        super().__init__(key, entry)

    def members(self) -> Sequence[Member]:
        state = Message("It is the matrix exponential of the state matrix times the period.")
        held_input = Message("It is the integral of that exponential over one period, times B.")
        found = [
            Member("A", "A_d", sampled_A, state, _state_slips, r"A_?\{?d\}?|Phi|Φ|F|G"),
            Member("B", "B_d", sampled_B, held_input, _input_slips, r"B_?\{?d\}?|Gamma|Γ|H"),
        ]
        return found[: 1 if self.given.model.B is None else 2]

    def question(self) -> Document:
        task = Message(
            "The input is held, and the output sampled, every {period} s. Find the exact model "
            "{model}.",
            period=number_text(self.given.needed_period()),
            model=symbol("x[k+1] = A_d x[k] + B_d u[k]"),
        )
        later = Message("From here on, A and B stand for these matrices.")
        is_last = list(self.given.asked)[-1] == self.entry.step
        return Paragraph(task if is_last else join([task, later])), Paragraph(names(self.field))

    def worked(self) -> Document:
        sentence = Message(
            "Over one period the input is constant, so it can join the state with a derivative "
            "of zero. One matrix exponential then gives both matrices:"
        )
        whole = grid([["A", "B"], ["0", "0"]])
        exponential = symbol(rf"\exp\left({whole.latex} T_s\right)", f"exp({whole.plain}·Ts)")
        return (
            Paragraph(sentence),
            equation(exponential, grid([["A_d", "B_d"], ["0", "I"]])),
            Equations(
                tuple(
                    equation(piece.field.symbol, piece.expected(self.key)) for piece in self.pieces
                )
            ),
        )

    def script(self) -> list[Line]:
        n, T = self.given.order, number_text(self.given.needed_period())
        if self.given.model.B is None:
            return [
                Line(f"A = expm(A * {T});", f"A = scipy.linalg.expm(A * {T})"),
                *self.printing(),
            ]
        m = self.given.model.B.shape[1]
        hold = Line(
            f"Z = expm([A B; zeros({m}, {n + m})] * {T});\n"
            f"A = Z(1:{n}, 1:{n}); B = Z(1:{n}, {n + 1}:end);",
            f"Z = scipy.linalg.expm(np.block([[A, B], [np.zeros(({m}, {n + m}))]]) * {T})\n"
            f"A, B = Z[:{n}, :{n}], Z[:{n}, {n}:]",
        )
        return [hold, *self.printing()]


_EULER = Message(
    "This is Euler's rule, which only approximates the hold. Use the matrix exponential."
)
_TUSTIN = Message("This is the bilinear rule, not the hold. Use the matrix exponential.")


def _state_slips(w: Working) -> Iterator[Slip]:
    step, unit = model(w)["A"] * w.given.needed_period(), identity(w.given.order)
    yield Slip("euler", _EULER, lambda: unit + step)
    yield Slip("euler", _TUSTIN, lambda: solve(unit - step / 2, unit + step / 2))
    entrywise = Message("This is the exponential of each entry. Use expm, not exp.")
    yield Slip("entrywise-power", entrywise, lambda: tidied(np.exp(floats(step))))


def _input_slips(w: Working) -> Iterator[Slip]:
    (A, B), T = (model(w)[name] for name in "AB"), w.given.needed_period()
    yield Slip("euler", _EULER, lambda: B * T)
    yield Slip("euler", _TUSTIN, lambda: solve(identity(len(A)) - A * T / 2, B * T))
    integral = Message("The exponential is integrated over the period before it multiplies B.")
    yield Slip("term-missing", integral, lambda: held(w)[0] @ B)
    unchanged = Message("The input's matrix changes too, since the input acts for a whole period.")
    yield Slip("term-missing", unchanged, lambda: B)
