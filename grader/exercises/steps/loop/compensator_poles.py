"""The compensator's own poles, and whether they are stable."""

from collections.abc import Iterator
from functools import cached_property
from typing import Any

from grader.control.exact import Pole
from grader.control.polynomial import characteristic, is_stable
from grader.control.roots import exact_roots
from grader.exercises.answers.choices import YesNoField
from grader.exercises.answers.lists import PolesField
from grader.exercises.quantities.gains import placed_K, placed_L
from grader.exercises.quantities.loop import (
    compensator_polynomial,
    compensator_system,
    controller_poles,
)
from grader.exercises.quantities.observer import observer_poles
from grader.exercises.quantities.plant import discrete, model, variable
from grader.exercises.quantities.working import Quantity, Takings, Working
from grader.exercises.result import Result
from grader.exercises.steps import gain_scripts
from grader.exercises.steps.loop.closed_loop_poles import only_for_work
from grader.exercises.steps.loop.compensator import mistaken_compensators, worked_compensator
from grader.exercises.steps.scripts import printed_list, printed_yes_or_no
from grader.exercises.steps.step import Marks, Slip, Step
from grader.exercises.worked.polynomials import with_roots
from grader.exercises.worked.software import Line
from grader.language import Message, join, plural
from grader.typesetting.document import Document, Paragraph
from grader.typesetting.writing import symbol

_OWN = Line("own = eig(Ak);", "own = np.linalg.eigvals(Ak)")
_HINT = Message(
    "The compensator's own poles are those of the observer with the control law put into it, "
    "which separation says nothing about. Work them out."
)


@Quantity
def compensator_poles(w: Working) -> tuple[Pole, ...]:
    return exact_roots(compensator_polynomial(w))[0]


@Quantity
def compensator_is_stable(w: Working) -> bool:
    return is_stable(compensator_polynomial(w), discrete(w))


def _worked(w: Working) -> Document:
    shown = () if w.given.asks("compensator") else worked_compensator(w)
    return *shown, *with_roots(
        rf"\det({variable(w)}I - A_k)", compensator_polynomial(w), variable(w)
    )


class CompensatorPoles(Step):
    label = Message("Poles of the compensator")
    yields = compensator_poles
    regardless_of = (model,)

    @cached_property
    def field(self) -> PolesField:
        count = len(compensator_system(self.key).A)
        return PolesField(self.box, symbol(variable(self.key)), self.label, (1, count))

    def question(self) -> Document:
        task = plural(
            "Give the pole of the compensator by itself, from {y} to {u}.",
            "List the {count} poles of the compensator by itself, from {y} to {u}, with any that "
            "a zero cancels.",
            self.field.shape[1],
            y=symbol("y"),
            u=symbol("u"),
        )
        return (Paragraph(task),)

    def hint(self) -> Message:
        return _HINT

    def slips(self, w: Working) -> Iterator[Slip]:
        # These come first: leaving a term out gives the same poles, with less to say of them.
        yield Slip("wrong-matrix", _HINT, lambda: observer_poles(w))
        yield Slip("wrong-matrix", _HINT, lambda: controller_poles(w))
        for slip in mistaken_compensators(w):
            yield slip.then(lambda system: exact_roots(characteristic(system.A))[0])

    def worked(self) -> Document:
        return _worked(self.key)

    def script(self) -> list[Line]:
        return [*gain_scripts.compensator(self.key), _OWN, *printed_list("poles", "own")]


class CompensatorStable(Step):
    """The yes or no of the `compensator` kind."""

    label = Message("The compensator is stable")
    yields = compensator_is_stable
    for_work_only = False

    @cached_property
    def field(self) -> YesNoField:
        return YesNoField(self.box, symbol("A - BK - LC"), self.label, aliases="estable")

    def question(self) -> Document:
        task = Message(
            "Say whether the compensator by itself, from {output} to {input}, is stable.",
            output=symbol("y"),
            input=symbol("u"),
        )
        return (Paragraph(task),)

    @property
    def is_unique(self) -> bool:
        return not (placed_K.is_choice(self.key) or placed_L.is_choice(self.key))

    def admits(self, taken: Takings) -> bool:
        """Both of the student's gains or neither: a mixture would make either answer right."""
        own = taken.keys() & {placed_K, placed_L}
        return len(own) == 2 or (self.is_unique and not own)

    def nudged(self, w: Working) -> list[Working]:
        return []

    def choices(self, typed: Any) -> int:
        return 2

    def hint(self) -> Message:
        return _HINT

    def explain(self, w: Working, typed: Any, result: Result) -> Result:
        return result

    def in_context(self, result: Result, marks: Marks) -> Result:
        return only_for_work(result, marks)

    def worked(self) -> Document:
        if discrete(self.key):
            said = [Message("Stability needs every root inside the unit circle.")]
        else:
            said = [Message("Stability needs every root to have a negative real part.")]
        stable = self.expected(self.key)
        said.append(
            Message("So the compensator is stable.")
            if stable
            else Message("So the compensator by itself is not stable.")
        )
        if not self.is_unique:
            said.append(
                Message("Other right gains may give the other answer; yours are what count.")
            )
        return *_worked(self.key), Paragraph(join(said))

    def script(self) -> list[Line]:
        stable = Line("all(real(own) < 0)", "all(own.real < 0)")
        if discrete(self.key):
            stable = Line("all(abs(own) < 1)", "all(abs(own) < 1)")
        return [*gain_scripts.compensator(self.key), _OWN, *printed_yes_or_no("stable", stable)]
