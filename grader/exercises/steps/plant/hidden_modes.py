"""The eigenvalues that the output never shows."""

from collections import Counter
from collections.abc import Iterator
from functools import cached_property, partial
from typing import Any

from grader.control.exact import Pole, null_space
from grader.control.placement import hidden_polynomial
from grader.control.polynomial import characteristic, is_stable
from grader.control.roots import exact_roots
from grader.exercises.answers.lists import PolesField
from grader.exercises.quantities.plant import Wo, discrete, observed, variable
from grader.exercises.quantities.working import Quantity, Working
from grader.exercises.steps import scripts
from grader.exercises.steps.plant.rank_matrices import observability_lines
from grader.exercises.steps.step import Slip, Step
from grader.exercises.worked.formulas import DIGITS, equation
from grader.exercises.worked.software import Line
from grader.language import Message, join, plural
from grader.typesetting.document import Document, Paragraph
from grader.typesetting.writing import poles_math, symbol


@Quantity
def hidden_modes(w: Working) -> tuple[Pole, ...]:
    A, _, C = observed(w)
    return exact_roots(hidden_polynomial(A, C, Wo(w)))[0]


class HiddenModes(Step):
    label = Message("Hidden modes")
    yields = hidden_modes
    exact = True

    @cached_property
    def field(self) -> PolesField:
        return PolesField(self.box, symbol(variable(self.key)), self.label, (1, 0))

    def question(self) -> Document:
        task = Message(
            "List the eigenvalues that are not observable, each as often as it is hidden, or "
            "answer “none”."
        )
        return (Paragraph(task),)

    def choices(self, typed: Any) -> int:
        return 0 if typed else 2

    def hint(self) -> Message:
        return Message("An eigenvalue is hidden when C sends one of its eigenvectors to zero.")

    def slips(self, w: Working) -> Iterator[Slip]:
        (A, B, _), hidden = observed(w), hidden_modes(w)
        if B is not None:
            other = Message(
                "These are the modes that the input cannot reach. Observability is built from C."
            )
            yield Slip(
                "wrong-matrix", other, lambda: exact_roots(hidden_polynomial(A.T, B.T))[0] or None
            )
        if hidden:
            seen = Message("These are the modes that the output does show.")
            every = Counter(exact_roots(characteristic(A))[0])
            yield Slip(
                "wrong-matrix", seen, lambda: tuple((every - Counter(hidden)).elements()) or None
            )
            yield from incomplete(hidden)

    def worked(self) -> Document:
        if not self.expected(self.key):
            return (
                Paragraph(Message("The observability matrix has full rank, so no mode is hidden.")),
            )
        return worked_hidden(self.key)

    def script(self) -> list[Line]:
        A = scripts.observed(self.key)[1][0]
        unseen = Line(
            f"N = null(Wo); hidden = eig(N' * {A} * N);",
            f"N = scipy.linalg.null_space(Wo)\nhidden = np.linalg.eigvals(N.T @ {A} @ N)",
        )
        listed = scripts.Printed(
            "if isempty(N), disp('none'); else, disp(mat2str(hidden.', 15)); end",
            'print(hidden.tolist() or "none")',
        )
        return [*observability_lines(self.key), unseen, listed]


def incomplete(values: tuple[Pole, ...]) -> Iterator[Slip]:
    advice = Message("What you list is right, but there is more.")
    for left_out in values:
        rest = Counter(values) - Counter({left_out, left_out.conjugate()})
        if rest:
            yield Slip("incomplete", advice, partial(tuple, list(rest.elements())))


def worked_hidden(w: Working) -> Document:
    A, _, C = observed(w)
    modes, N = hidden_modes(w), null_space(Wo(w))
    unseen = Message(
        "An initial state along a column of {N} never shows in the output, since {product}:",
        N=symbol("N"),
        product=symbol("W_o N = 0"),
    )
    stuck = plural(
        "That part of the state keeps its own pole, {poles}, whatever the gain.",
        "That part of the state keeps its own poles, {poles}, whatever the gain.",
        len(modes),
        poles=poles_math(modes, DIGITS),
    )
    if is_stable(hidden_polynomial(A, C), discrete(w)):
        outlook = Message(
            "That part dies out by itself, so the plant is detectable: an observer can converge, "
            "but no faster than that."
        )
    else:
        outlook = Message("That part is not stable, so no observer can make the error die out.")
    return Paragraph(unseen), equation("N", N), Paragraph(join([stuck, outlook]))
