"""The plant's matrices: from a story, from a transfer function, or in a canonical form."""

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from functools import cached_property, partial
from typing import Any

import numpy as np

from grader.control.exact import Exact, floats, identity
from grader.control.forms import FORMS, companion, is_modal
from grader.control.polynomial import characteristic
from grader.control.system import System, numerators, zeros
from grader.exercises.answers.field import Margin, drift_of, places_missed
from grader.exercises.answers.matrices import MatrixField, SeveralField
from grader.exercises.given import needed
from grader.exercises.plants import realized
from grader.exercises.quantities.plant import IN_FORM, model, plant, state_law, to_form
from grader.exercises.quantities.working import Working
from grader.exercises.result import Result
from grader.exercises.source import ProblemError
from grader.exercises.steps.plant.transformation import form_lines, form_sentence
from grader.exercises.steps.scripts import printed
from grader.exercises.steps.several import names
from grader.exercises.steps.step import Entry, Slip, Step
from grader.exercises.worked.formulas import equation
from grader.exercises.worked.software import Line
from grader.language import Message, join
from grader.reading import Reading
from grader.typesetting.document import Document, Equations, Paragraph
from grader.typesetting.writing import symbol

Matrices = Mapping[str, Exact]
Typed = Mapping[str, Reading]


class _Realization(Step):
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
        return SeveralField(self.box, symbol("A"), self.label, members=members, optional=("D",))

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
                for order in (_whole, _reversed)
            )
        if self.form == "modal" and not self._is_modal(typed["A"], margin):
            return False
        return self._behaves_as(typed, expected, margin, moved)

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
            _equations(_whole(realized(companion(*self.given.plant.G), None).named())),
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
            return *blocks, Paragraph(then[self.form]), _equations(self.expected(self.key))
        return blocks

    def script(self) -> list[Line]:
        return [line for name in self.given.model.named() for line in printed(name, name)]


class PlantModel(_Realization):
    label = Message("State-space model")
    yields = model

    def __init__(self, key: Working, entry: Entry) -> None:
        super().__init__(key, entry)
        self.free = self.given.plant.G is not None
        self.form = self.option.choice("form", FORMS) if self.free else None
        if not (self.free or self.given.story or self.given.states):
            raise ProblemError(
                Message("The matrices are hidden, so the plant needs a 'story' or a 'G'. Add one.")
            )
        if self.free:
            _require_first(key, entry)

    def question(self) -> Document:
        equations = symbol(state_law(self.key, "x", "Ax@ + Bu@")), symbol("y = Cx + Du")
        if self.free:
            task = Message(
                "Find a model {state}, {output} with {n} states.",
                state=equations[0],
                output=equations[1],
                n=self.given.order,
            )
            own = Message(
                "The coordinates are yours to choose, and the later steps are judged in them."
            )
            said = [task, form_sentence(self.form) if self.form else own]
        else:
            said = [
                Message(
                    "Write the linear model {state}, {output} in these states.",
                    state=equations[0],
                    output=equations[1],
                )
            ]
        return Paragraph(join(said)), Paragraph(names(self.field))

    def matches(
        self, typed: Typed, expected: Matrices, margin: Margin, moved: Sequence[Any] = ()
    ) -> bool:
        if self.free:
            return super().matches(typed, expected, margin, moved)
        return not self.field.misses(typed, expected, margin)

    def hint(self) -> Message:
        if self.free:
            return super().hint()
        return Message("Write the derivative of each state in terms of the states and the input.")

    def slips(self, w: Working) -> Iterator[Slip]:
        if self.free:
            yield from super().slips(w)
            return
        right = self.expected(w)
        order = Message(
            "The order of the entries is mixed up. Check which state each one belongs to."
        )
        yield Slip("reversed-order", order, partial(_reversed, right))
        rows = Message(
            "Each row of the state matrix is the equation of one state, and these are its columns."
        )
        yield Slip("transposed", rows, lambda: {**right, "A": right["A"].T})

    def explain(self, w: Working, typed: Typed, result: Result) -> Result:
        if self.free:
            return super().explain(w, typed, result)
        result = Step.explain(self, w, typed, result)
        missed, right = (
            self.field.misses(typed, self.expected(w), self.margin),
            self.field.entries(self.expected(w)),
        )
        if result.mistake or len(missed) > 2:
            return result
        given = self.field.entries(self.field.value(typed))
        if all(
            given[place] * right[place] < 0
            and abs(given[place] + right[place]) <= self.margin.tolerance * abs(right[place])
            for place in missed
        ):
            return self.named(
                result,
                "sign",
                join([result.feedback, Message("The sizes are right, so check the signs.")]),
            )
        return self.named(result, "one-entry", result.feedback) if len(missed) == 1 else result

    def is_trivial(self, typed: Typed, copied: Any) -> bool:
        return self.field.is_trivial(self.field.value(typed), ()) or (
            self.free and super().is_trivial(typed, copied)
        )

    def worked(self) -> Document:
        if self.free:
            return self._from_transfer()
        sentence = Message(
            "Each row is the equation of one state, linearised where it is not linear, with the "
            "statement's numbers put in:"
        )
        return Paragraph(sentence), _equations(self.expected(self.key))


class CanonicalForm(_Realization):
    label = Message("Canonical form")

    def __init__(self, key: Working, entry: Entry) -> None:
        super().__init__(key, entry)
        self.form = needed(self.option.choice("form", FORMS), "form")
        # From a transfer function, this form is the model that the later steps work in.
        self.is_model = self.given.plant.G is not None and not self.given.asks("model")
        self.yields = model if self.is_model else IN_FORM[self.form]
        if self.is_model:
            _require_first(key, entry)

    def question(self) -> Document:
        assert self.form
        task = Message("Write the plant in canonical form.")
        later = [Message("The later steps are judged in your matrices.")] * (
            self.is_model and len(self.given.asked) > 1
        )
        return Paragraph(join([task, form_sentence(self.form), *later])), Paragraph(
            names(self.field)
        )

    def worked(self) -> Document:
        if self.is_model:
            return self._from_transfer()
        assert self.form
        found = self.expected(self.key)
        formulas = {"A": "Q^{-1}AQ", "B": "Q^{-1}B", "C": "CQ"}
        return (
            Paragraph(Message("Change the coordinates by {change}, with", change=symbol("x = Qz"))),
            equation("Q", to_form(self.key, self.form)),
            *(
                equation(rf"\bar{{{name}}}", formulas[name], found[name])
                for name in formulas
                if name in found
            ),
        )

    def script(self) -> list[Line]:
        if self.is_model:
            return super().script()
        assert self.form
        moved = {
            "A": Line("Q \\ A * Q", "np.linalg.solve(Q, A @ Q)"),
            "B": Line("Q \\ B", "np.linalg.solve(Q, B)"),
            "C": Line("C * Q", "C @ Q"),
            "D": Line("D", "D"),
        }
        lines = form_lines(self.key, self.form)
        for name in plant(self.key).named():
            found = Line(f"{name}q = {moved[name].matlab};", f"{name}q = {moved[name].python}")
            lines += [found, *printed(name, f"{name}q")]
        return lines


def _require_first(w: Working, entry: Entry) -> None:
    free = ("plant-poles", "wanted-poles", "wanted-controller-poles", "wanted-polynomial")
    asked = list(w.given.asked)
    if any(step not in free for step in asked[: asked.index(entry.step)]):
        raise ProblemError(Message("The other steps work in its coordinates. Put it before them."))


def _whole(matrices: Matrices) -> Matrices:
    if "D" in matrices or "B" not in matrices or "C" not in matrices:
        return matrices
    return {**matrices, "D": zeros(len(matrices["C"]), matrices["B"].shape[1])}


def _reversed(matrices: Matrices) -> Matrices:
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


def _equations(matrices: Matrices) -> Equations:
    return Equations(tuple(equation(name, M) for name, M in matrices.items()))
