"""The poles of the whole loop, by separation."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property, partial
from typing import Any

from grader.control.roots import exact_roots
from grader.exercises.answers.lists import PolesField
from grader.exercises.quantities.gains import controller_loop, observer_loop, placed_K, placed_L
from grader.exercises.quantities.loop import (
    closed_loop_poles,
    compensator_polynomial,
    controller_poles,
)
from grader.exercises.quantities.observer import observer_poles
from grader.exercises.quantities.plant import controlled_order, model, plant_poles, variable
from grader.exercises.quantities.poles import observer_order
from grader.exercises.quantities.working import Working
from grader.exercises.result import Result
from grader.exercises.steps import gain_scripts, scripts
from grader.exercises.steps.loop.closed_loop_matrix import separation
from grader.exercises.steps.step import Marks, Slip, Step
from grader.exercises.worked.formulas import DIGITS
from grader.exercises.worked.software import Line
from grader.language import Message, join
from grader.typesetting.document import Document, Paragraph
from grader.typesetting.writing import poles_math, symbol


class ClosedLoopPoles(Step):
    label = Message("Poles of the closed loop")
    yields = closed_loop_poles
    regardless_of = (model, placed_K, placed_L)

    @cached_property
    def field(self) -> PolesField:
        count = controlled_order(self.key) + observer_order(self.key)
        return PolesField(
            self.box, symbol(variable(self.key)), self.label, (1, count), "polos|p|s|z|eig"
        )

    def question(self) -> Document:
        return (
            Paragraph(
                Message(
                    "List the {count} poles of the whole closed loop.", count=self.field.shape[1]
                )
            ),
        )

    def hint(self) -> Message:
        return Message(
            "By separation they are the poles of {controller} together with those of {observer}.",
            controller=controller_loop(self.key).matrix,
            observer=observer_loop(self.key).matrix,
        )

    def slips(self, w: Working) -> Iterator[Slip]:
        own = Message(
            "The compensator's own poles are not poles of the closed loop, and nor are the plant's."
        )
        yield Slip("wrong-matrix", own, lambda: plant_poles(w) + observer_poles(w))
        for other in (plant_poles, controller_poles, observer_poles):
            half = Slip("wrong-matrix", own, partial(other, w))
            yield half.then(lambda poles: poles + exact_roots(compensator_polynomial(w))[0])

    def worked(self) -> Document:
        conclusion = Message(
            "So its poles are the controller's together with the observer's: {poles}.",
            poles=poles_math(self.expected(self.key), DIGITS),
        )
        return *(() if self.given.asks("closed-loop-matrix") else separation(self.key)), Paragraph(
            conclusion
        )

    def script(self) -> list[Line]:
        w, K, L = self.key, self.given.K.name, self.given.L.name
        (A, B), (pair, (F, H)) = scripts.controlled(w)[1], scripts.pair(w)
        both = Line(
            f"loop = [eig({A} - {B}*{K}); eig({F} - {L}*{H})];",
            f"loop = [*np.linalg.eigvals({A} - {B} @ {K}), *np.linalg.eigvals({F} - {L} @ {H})]",
        )
        gains = *gain_scripts.controller_gain(w), *pair, *gain_scripts.observer_gain(w)
        return [*gains, both, *scripts.printed_list("poles", "loop")]


class SeparatedPoles(ClosedLoopPoles):
    """As the `compensator` kind marks them: by the tolerance alone, and right or wrong."""

    for_work_only = False

    @cached_property
    def field(self) -> PolesField:
        return replace(super().field, rounding=False)

    def rule(self) -> Message:
        return Message("The poles and the stability are judged from your own gains.")

    def nudged(self, w: Working) -> list[Working]:
        return []

    def slips(self, w: Working) -> Iterator[Slip]:
        return iter(())

    def explain(self, w: Working, typed: Any, result: Result) -> Result:
        return result

    def in_context(self, result: Result, marks: Marks) -> Result:
        return only_for_work(result, marks)

    def script(self) -> list[Line]:
        # Floating point scatters a repeated pole past the tolerance.
        return [Line("loop = [pc p];", "loop = pc + p"), *scripts.printed_list("poles", "loop")]


def only_for_work(result: Result, marks: Marks) -> Result:
    """The wanted poles can be copied from the statement, and a yes or no can be guessed."""
    gains = [marks.typed[name] for name in "KL"]
    worked_out = "poles" in marks.carried and all(gain and any(gain.numerators) for gain in gains)
    if not result.score or worked_out or any(marks.results[name].score for name in "KL"):
        return result
    reason = Message(
        "It earns nothing while neither gain does, unless the poles are worked out from your own "
        "gains."
    )
    return replace(result, score=0.0, feedback=join([result.feedback, reason]))
