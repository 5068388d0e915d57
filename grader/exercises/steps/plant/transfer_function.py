"""The plant's transfer function."""

from collections.abc import Iterator
from functools import cached_property
from typing import Any

from grader.control.polynomial import characteristic
from grader.control.system import Ratio, ratio_of
from grader.exercises.answers.expressions import TransferField
from grader.exercises.answers.field import Margin, Slack
from grader.exercises.quantities.plant import (
    discrete,
    model,
    plant,
    plant_transfer,
    system_of,
    variable,
)
from grader.exercises.quantities.working import Working
from grader.exercises.steps import scripts, slips
from grader.exercises.steps.step import Slip, Step
from grader.exercises.worked.formulas import DIGITS, equation, polynomial
from grader.exercises.worked.software import Line
from grader.language import Math, Message
from grader.typesetting.document import Document, Paragraph
from grader.typesetting.writing import symbol


class _InZ(TransferField):
    """Near the unit circle every power weighs alike, so a coefficient far below the others is
    lost in their rounding. Software leaves such specks where the answer has a zero.
    """

    def slack(self, typed: Any, margin: Margin) -> Slack:
        own = super().slack(typed, margin)
        specks = [float(max(map(abs, part))) / 10 ** (margin.digits + 1) for part in typed.value]
        return lambda place: max(own(place), specks[place[0]])


def transfer_field(step: Step, name: Math) -> TransferField:
    field = _InZ if discrete(step.key) else TransferField
    return field(step.box, name, step.label, variable=variable(step.key))


class TransferFunction(Step):
    label = Message("Transfer function")
    yields = plant_transfer
    regardless_of = (model,)

    @cached_property
    def field(self) -> TransferField:
        return transfer_field(self, symbol(f"G({variable(self.key)})"))

    def question(self) -> Document:
        task = Message(
            "Find the plant's transfer function {G}, from {u} to {y}.",
            G=self.field.symbol,
            u=symbol("u"),
            y=symbol("y"),
        )
        return (Paragraph(task),)

    @property
    def _formula(self) -> str:
        return f"C({variable(self.key)}I - A)^{{-1}}B" + " + D" * (self.given.model.D is not None)

    def hint(self) -> Message:
        return Message(
            "Use {formula}.", formula=symbol(f"{self.field.symbol.latex} = {self._formula}")
        )

    def slips(self, w: Working) -> Iterator[Slip]:
        system = system_of(plant(w))

        def changed(**matrices: Any) -> Ratio:
            return ratio_of(system._replace(**matrices))

        yield Slip("plus-for-minus", slips.ADDED, lambda: changed(A=-system.A))
        transposed = Message("The matrix of cofactors must be transposed to give the inverse.")
        yield Slip("transposed", transposed, lambda: changed(A=system.A.T))
        yield Slip("feedthrough-ignored", slips.WITHOUT_D, lambda: changed(D=0 * system.D))

    def worked(self) -> Document:
        w, s = self.key, variable(self.key)
        above, _ = ratio_of(system_of(plant(w)._replace(D=None)))
        sentence = Message("The inverse is the adjugate over the determinant:")
        return (
            Paragraph(sentence),
            equation(rf"\det({s}I - A)", polynomial(characteristic(plant(w).A), s)),
            equation(rf"C\,\operatorname{{adj}}({s}I - A)\,B", polynomial(above, s)),
            equation(
                self.field.symbol, self._formula, self.field.fraction(self.expected(w), DIGITS)
            ),
        )

    def script(self) -> list[Line]:
        whole = Line("a = A; b = B; c = C; d = D;", "a, b, c, d = A, B, C, D")
        return [*scripts.feedthrough(self.key), *scripts.transfer(whole)]
