"""The plant's matrices: from a story or from a transfer function."""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import Any

from grader.control.forms import FORMS
from grader.exercises.answers.field import Margin
from grader.exercises.mistakes import MISTAKES
from grader.exercises.quantities.plant import model, state_law
from grader.exercises.quantities.working import Working
from grader.exercises.result import Result
from grader.exercises.source import ProblemError
from grader.exercises.steps import slips
from grader.exercises.steps.plant.realization import (
    Matrices,
    Realization,
    Typed,
    renumbered,
    require_first,
    shown,
)
from grader.exercises.steps.plant.transformation import form_sentence
from grader.exercises.steps.several import names
from grader.exercises.steps.step import Entry, Slip, Step
from grader.language import Message, join
from grader.typesetting.document import Document, Paragraph
from grader.typesetting.writing import symbol


class PlantModel(Realization):
    label = Message("State-space model")
    yields = model

    def __init__(self, key: Working, entry: Entry) -> None:
        super().__init__(key, entry)
        self.free = self.given.plant.G is not None
        self.form = self.option.choice("form", FORMS) if self.free else None
        if not (self.free or self.given.story or self.given.states or entry.text):
            raise ProblemError(
                Message("The matrices are hidden, so the plant needs a 'story' or a 'G'. Add one.")
            )
        if self.free:
            require_first(key, entry)

    def question(self) -> Document:
        equations = symbol(state_law(self.key, "x", "Ax@ + Bu@")), symbol("y = Cx + Du")
        if self.free:
            task = Message(
                "Find a model {state}, {output} with {n} states.",
                state=equations[0],
                output=equations[1],
                n=self.given.order,
            )
            own = Message("The coordinates are yours to choose.")
            said = [task, form_sentence(self.form) if self.form else own, *self._later()]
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
        order = MISTAKES["reversed-order"].advice
        assert order
        yield Slip("reversed-order", order, partial(renumbered, right))
        rows = Message(
            "Each row of the state matrix is the equation of one state, and these are its columns."
        )
        yield Slip("transposed", rows, lambda: {**right, "A": right["A"].T})
        if "D" in right:
            yield Slip(
                "feedthrough-ignored", slips.WITHOUT_D, lambda: {**right, "D": 0 * right["D"]}
            )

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
        return Paragraph(sentence), shown(self.expected(self.key))
