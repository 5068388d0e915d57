"""What the steps share whose answer is a plant's matrices, in coordinates that may be chosen."""

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from functools import cached_property
from typing import Any

import numpy as np

from grader.control.exact import Exact, floats, identity
from grader.control.forms import companion, is_modal
from grader.control.polynomial import characteristic
from grader.control.system import System, numerators, zeros
from grader.exercises.answers.field import Margin, drift_of, places_missed
from grader.exercises.answers.matrices import MatrixField, SeveralField
from grader.exercises.plants import realized
from grader.exercises.quantities.working import Working
from grader.exercises.result import Result
from grader.exercises.source import ProblemError
from grader.exercises.steps.scripts import printed
from grader.exercises.steps.step import Entry, Slip, Step
from grader.exercises.worked.formulas import equation
from grader.exercises.worked.software import Line
from grader.language import Message
from grader.reading import Reading
from grader.typesetting.document import Document, Equations, Paragraph
from grader.typesetting.writing import symbol

Matrices = Mapping[str, Exact]
Typed = Mapping[str, Reading]


class _ModelField(SeveralField):
    def nudges(self, typed: Typed, margin: Margin) -> Iterator[dict[str, Exact]]:
        """A zero of C stays one. It decides which states a reduced-order observer estimates."""
        zeros = typed["C"].entries == 0 if "C" in typed else None
        for nudged in super().nudges(typed, margin):
            if zeros is None or not nudged["C"][zeros].any():
                yield nudged


class Realization(Step):
    """With `form`, the matrices must have it. Otherwise any with the same behaviour are right."""

    options = ("form",)
    form: str | None

    @cached_property
    def field(self) -> SeveralField:
        members = tuple(
            MatrixField(
                name, symbol(name), Message("{number}", number=name), M.shape, self._aliases(name)
            )
            for name, M in self.expected(self.key).items()
        )
        return _ModelField(self.box, symbol("A"), self.label, members=members, optional=("D",))

    def _later(self) -> list[Message]:
        is_last = list(self.given.asked)[-1] == self.entry.step
        return [] if is_last else [Message("The later steps are judged in your matrices.")]

    def _aliases(self, name: str) -> str:
        return rf"{name}_?(?:[cozdm]|bar|hat|tilde)|{name}\u0304"

    def expected(self, w: Working) -> Matrices:
        return _whole(self.yields(w))

    def matches(
        self, typed: Typed, expected: Matrices, margin: Margin, moved: Sequence[Any] = ()
    ) -> bool:
        if self.form in ("controllable", "observable"):
            return any(
                not self.field.misses(typed, order(expected), margin, map(order, moved))
                for order in (_whole, renumbered)
            )
        if self.form == "modal" and not self._is_modal(typed["A"], margin):
            return False
        return self._behaves_as(typed, expected, margin, moved)

    def is_unrounded(self, w: Working, typed: Typed) -> bool:
        return _behaviour(self.field.value(typed)) == _behaviour(self.expected(w))

    def _is_modal(self, A: Reading, margin: Margin) -> bool:
        M = floats(A.entries)
        return is_modal(M, np.full(M.shape, 1e-9 * np.abs(M).max()), margin.tolerance)

    def _behaves_as(
        self, typed: Typed, expected: Matrices, margin: Margin, moved: Sequence[Any] = ()
    ) -> bool:
        """Whether the transfer functions agree, as far as the typed digits can tell."""
        own, right = _behaviour(self.field.value(typed)), _behaviour(expected)
        drift = drift_of(right, map(_behaviour, moved))
        if not places_missed(own, right, margin.tolerance, lambda place: 0.0, drift):
            return True
        rounding = drift_of(own, map(_behaviour, self.field.nudges(typed, margin)))

        def slack(place: tuple[Any, int]) -> float:
            """Bounded, or matrices with huge entries that cancel would fit any plant."""
            size = max(abs(c) for (part, _), c in right.items() if part == place[0])
            return min(rounding[place], float(size) / 10)

        return not places_missed(own, right, margin.tolerance, slack, drift)

    def hint(self) -> Message:
        return Message("These matrices do not have the plant's transfer function.")

    def slips(self, w: Working) -> Iterator[Slip]:
        right = self.expected(w)
        A = right["A"]
        if self.form != "modal":
            flipped = A.copy()
            flipped[(slice(None), -1) if self.form == "observable" else -1] *= -1
            advice = Message(
                "The denominator's coefficients enter the state matrix with their signs changed."
            )
            yield Slip("expansion-sign", advice, lambda: {**right, "A": flipped})
            order = Message(
                "The coefficients are in the wrong order for the way that the states are numbered."
            )
            side = "B" if self.form == "observable" else "C"
            yield Slip(
                "reversed-order",
                order,
                lambda: {**right, side: np.flip(right[side])} if side in right else None,
            )
        transposed = Message(
            "The state matrix is transposed, and the other two have not changed places."
        )
        yield Slip("transposed", transposed, lambda: {**right, "A": A.T})
        if "D" in right:
            direct = Message(
                "With as many zeros as poles, part of the input passes straight to the output."
            )
            yield Slip("feedthrough-ignored", direct, lambda: {**right, "D": 0 * right["D"]})

    def explain(self, w: Working, typed: Typed, result: Result) -> Result:
        if self.form and self._behaves_as(typed, self.expected(w), self.margin):
            advice = Message(
                "These matrices describe the plant, but they are not in the form asked for."
            )
            return self.named(result, "other-form", advice)
        explained = super().explain(w, typed, result)
        # Where many are right, a departure from ours says nothing.
        return explained if explained.mistake else result

    def is_trivial(self, typed: Typed, copied: Any) -> bool:
        """A companion matrix holds the denominator's numbers by right."""
        A = typed["A"].entries
        return not any(characteristic(A)[1:]) or A.tolist() in (
            identity(len(A)).tolist(),
            self._shown,
        )

    @property
    def _shown(self) -> Any:
        return None if self.given.plant_is_hidden else self.given.model.A.tolist()

    def _from_transfer(self) -> Document:
        assert self.given.plant.G
        sentence = Message(
            "Divide by the leading coefficient, and take out any constant part as {D}. The "
            "controllable form then holds the denominator's coefficients, negated, in its last "
            "row, and the numerator's in {C}, each with the constant term first:",
            D=symbol("D"),
            C=symbol("C"),
        )
        blocks: Document = (
            Paragraph(sentence),
            shown(_whole(realized(companion(*self.given.plant.G), None).named())),
        )
        then = {
            "observable": Message(
                "Transposing everything, and exchanging B and C, gives the observable form:"
            ),
            "modal": Message(
                "Changing to the coordinates of its eigenvectors gives the modal form:"
            ),
        }
        if self.form in then:
            return *blocks, Paragraph(then[self.form]), shown(self.expected(self.key))
        return blocks

    def script(self) -> list[Line]:
        return [line for name in self.given.model.named() for line in printed(name, name)]


def require_first(w: Working, entry: Entry) -> None:
    free = ("plant-poles", "wanted-poles", "wanted-controller-poles", "wanted-polynomial")
    asked = list(w.given.asked)
    if any(step not in free for step in asked[: asked.index(entry.step)]):
        raise ProblemError(Message("The other steps work in its coordinates. Put it before them."))


def _whole(matrices: Matrices) -> Matrices:
    if "D" in matrices or "B" not in matrices or "C" not in matrices:
        return matrices
    return {**matrices, "D": zeros(len(matrices["C"]), matrices["B"].shape[1])}


def renumbered(matrices: Matrices) -> Matrices:
    """With the states numbered from the other end."""
    axes = {"A": (0, 1), "B": (0,), "C": (1,), "D": ()}
    return {name: np.flip(M, axes[name]) for name, M in matrices.items()}


def _behaviour(matrices: Matrices) -> dict[tuple[Any, int], Fraction]:
    """The coefficients of the denominator, and of the numerator between each input and output."""
    below = characteristic(matrices["A"])
    parts: dict[Any, Sequence[Fraction]] = {"below": below}
    if "D" in matrices:
        whole = System(*(matrices[name] for name in "ABCD"))
        for i in range(len(whole.C)):
            parts |= {
                (i, j): row for j, row in enumerate(numerators(whole.output(i), below).tolist())
            }
    return {(part, k): c for part, row in parts.items() for k, c in enumerate(row)}


def shown(matrices: Matrices) -> Equations:
    return Equations(tuple(equation(name, M) for name, M in matrices.items()))
