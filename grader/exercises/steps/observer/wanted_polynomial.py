"""The polynomial whose roots are the observer's wanted poles."""

from collections.abc import Iterator
from functools import cached_property

from grader.control.exact import Pole
from grader.control.polynomial import characteristic, from_poles
from grader.exercises.answers.expressions import PolynomialField, as_terms
from grader.exercises.quantities.plant import model, plant, variable
from grader.exercises.quantities.poles import wanted_poles, wanted_terms
from grader.exercises.quantities.working import Working
from grader.exercises.steps.scripts import Printed, assigned
from grader.exercises.steps.step import Slip, Step
from grader.exercises.worked.polynomials import multiplied_out
from grader.exercises.worked.software import Line
from grader.language import Message
from grader.typesetting.document import Document, Paragraph
from grader.typesetting.writing import symbol


class WantedPolynomial(Step):
    label = Message("Wanted polynomial")
    yields = wanted_terms
    regardless_of = (model,)

    @cached_property
    def field(self) -> PolynomialField:
        s = variable(self.key)
        return PolynomialField(self.box, symbol(rf"\varphi({s})"), self.label, variable=s)

    def question(self) -> Document:
        task = Message(
            "Write the polynomial {name} whose roots are the observer's wanted poles.",
            name=self.field.symbol,
        )
        return (Paragraph(task),)

    def hint(self) -> Message:
        return Message(
            "Multiply one factor {factor} for each pole p.",
            factor=symbol(f"({variable(self.key)} - p)"),
        )

    def slips(self, w: Working) -> Iterator[Slip]:
        poles = wanted_poles(w)
        yield Slip(
            "mirrored-poles",
            Message("Each pole is subtracted: a pole at −a gives a factor with +a."),
            lambda: as_terms(from_poles([Pole(-real, imag) for real, imag in poles])),
        )
        yield Slip(
            "wrong-polynomial",
            Message("This is the plant's own polynomial, not that of the wanted poles."),
            lambda: as_terms(characteristic(plant(w).A)),
        )
        yield Slip(
            "term-missing",
            Message("A pair −a ± bj gives the constant term a² + b²: the imaginary part counts."),
            lambda: as_terms(from_poles([Pole(pole.real) for pole in poles])),
        )

    def worked(self) -> Document:
        sentence = Message("Each pole gives one factor, and a complex pair gives a real quadratic:")
        return Paragraph(sentence), multiplied_out(
            r"\varphi", wanted_poles(self.key), variable(self.key)
        )

    def script(self) -> list[Line]:
        coefficients = Printed(
            "disp(mat2str(real(poly(p)), 15));", "print(np.poly(p).real.tolist())"
        )
        return [assigned("p", wanted_poles(self.key)), coefficients]
