"""The controller and the observer together, as one transfer function from y to -u."""

from collections.abc import Iterator
from functools import cached_property
from typing import Any

from grader.control.system import System, ratio_of
from grader.exercises.answers.expressions import TransferField
from grader.exercises.quantities.gains import error_pair, observer_gain
from grader.exercises.quantities.loop import compensator, compensator_system
from grader.exercises.quantities.observer import Ahat, Bu, Dy, observer_system
from grader.exercises.quantities.plant import (
    inputs,
    model,
    outputs,
    plant,
    variable,
)
from grader.exercises.quantities.working import Quantity, Working
from grader.exercises.steps import gain_scripts, scripts, slips
from grader.exercises.steps.plant.transfer_function import transfer_field
from grader.exercises.steps.step import Slip, Step
from grader.exercises.worked.formulas import DIGITS, equation
from grader.exercises.worked.software import Line
from grader.language import Message
from grader.typesetting.document import Document, Equations, Paragraph
from grader.typesetting.writing import symbol


class Compensator(Step):
    label = Message("Compensator")
    yields = compensator
    regardless_of = (model,)

    @cached_property
    def field(self) -> TransferField:
        return transfer_field(self, symbol(f"D({variable(self.key)})"))

    def question(self) -> Document:
        task = Message(
            "Find the transfer function {D} of the controller and the observer together, with "
            "no reference and with its sign as in {law}.",
            D=self.field.symbol,
            law=symbol(rf"u = -{self.field.symbol.latex}\,y"),
        )
        return (Paragraph(task),)

    def hint(self) -> Message:
        return Message(
            "Put the control law into the observer's equation, so that y is its only input."
        )

    def slips(self, w: Working) -> Iterator[Slip]:
        above = compensator(w).numerator
        sign = Message("This is from y to u. The statement puts the minus sign outside it.")
        yield Slip(
            "sign", sign, lambda: compensator(w)._replace(numerator=tuple(-c for c in above))
        )
        for slip in mistaken_compensators(w):
            yield slip.then(ratio_of)

    def worked(self) -> Document:
        s = variable(self.key)
        written = f"C_k({s}I - A_k)^{{-1}}B_k + D_k"
        found = self.field.fraction(self.expected(self.key), DIGITS)
        return *worked_compensator(self.key), equation(self.field.symbol, written, found)

    def script(self) -> list[Line]:
        whole = Line("a = Ak; b = Bk; c = Ck; d = Dk;", "a, b, c, d = Ak, Bk, Ck, Dk")
        return [*gain_scripts.compensator(self.key), *scripts.transfer(whole)]


def mistaken_compensators(w: Working) -> Iterator[Slip]:
    """Each value is a System."""

    def supposing(quantity: Quantity[Any], value: object) -> System:
        return compensator_system(w.supposing(quantity, value))

    def fed_times(factor: int) -> System:
        own, weights = observer_system(w), [factor] * inputs(w) + [1] * outputs(w)
        return supposing(observer_system, own._replace(B=own.B * weights, D=own.D * weights))

    (F, H), L = error_pair(w), observer_gain(w)
    fed = Message(
        "The control law also feeds the observer, and that term is missing from its state matrix."
    )
    yield Slip("term-missing", fed, lambda: supposing(Bu, 0 * Bu(w)))
    yield Slip("term-missing", fed, lambda: fed_times(0))
    corrected = Message("The observer's correction is missing from the state matrix.")
    yield Slip("term-missing", corrected, lambda: supposing(Ahat, F))
    sign = Message("A term of the state matrix has the wrong sign. Both feedbacks are subtracted.")
    yield Slip("expansion-sign", sign, lambda: supposing(Bu, -Bu(w)))
    yield Slip("expansion-sign", sign, lambda: fed_times(-1))
    yield Slip("expansion-sign", sign, lambda: supposing(Ahat, F + L @ H))
    yield Slip("term-missing", slips.NOT_DIRECT, lambda: supposing(Dy, 0 * Dy(w)))
    yield Slip(
        "feedthrough-ignored", slips.DU_KEPT, lambda: supposing(plant, plant(w)._replace(D=None))
    )
    for slip in slips.other_observer(w):
        yield slip.then(compensator_system)
    if w.given.integral:
        found, q = compensator_system(w), len(H)
        flipped = found.B * ([[1]] * (len(found.A) - q) + [[-1]] * q)
        yield Slip("integrator-sign", slips.INTEGRATOR, lambda: found._replace(B=flipped))


def worked_compensator(w: Working) -> Document:
    given, system = w.given, compensator_system(w)
    K, L = given.K.latex, given.L.latex
    written: tuple[tuple[str, ...], ...]
    if (
        given.observer == "full"
        and given.model.D is None
        and not (given.integral or given.disturbance)
    ):
        sentence = Message(
            "Putting the control law into the observer leaves a system from {y} to {u}, with",
            y=symbol("y"),
            u=symbol("-u"),
        )
        written = (f"A - B{K} - {L}C",), (L,), (K,), ()
    else:
        sentence = Message(
            "Write the estimate in terms of the observer's state and {y}, put it into the control "
            "law, and put that into the observer and any integrator. This leaves a system from "
            "{y} to {u}, with",
            y=symbol("y"),
            u=symbol("-u"),
        )
        written = (), (), (), ()
    matrices = zip(("A_k", "B_k", "C_k", "D_k"), written, system, strict=True)
    return Paragraph(sentence), Equations(
        tuple(equation(name, *sides, M) for name, sides, M in matrices)
    )
