"""The plant's own poles."""

from collections.abc import Iterator
from functools import cached_property

from grader.control.exact import Pole
from grader.exercises.answers.lists import PolesField
from grader.exercises.quantities.plant import model, plant, plant_poles, plant_polynomial, variable
from grader.exercises.quantities.working import Working
from grader.exercises.steps.scripts import printed_list
from grader.exercises.steps.step import Slip, Step
from grader.exercises.worked.polynomials import with_roots
from grader.exercises.worked.software import Line
from grader.language import Message, plural
from grader.typesetting.document import Document, Paragraph
from grader.typesetting.writing import symbol


class PlantPoles(Step):
    label = Message("Poles of the plant")
    yields = plant_poles
    regardless_of = (model,)

    @cached_property
    def field(self) -> PolesField:
        return PolesField(self.box, symbol(variable(self.key)), self.label, (1, self.given.order))

    def question(self) -> Document:
        task = plural(
            "Give the plant's pole.",
            "List the plant's {count} poles, each as often as it occurs.",
            self.given.order,
        )
        return (Paragraph(task),)

    def hint(self) -> Message:
        return Message(
            "They are the roots of {polynomial}.",
            polynomial=symbol(rf"\det({variable(self.key)}I - A)"),
        )

    def slips(self, w: Working) -> Iterator[Slip]:
        advice = Message("The diagonal holds the eigenvalues only when the matrix is triangular.")
        yield Slip("wrong-matrix", advice, lambda: tuple(map(Pole, plant(w).A.diagonal())))

    def worked(self) -> Document:
        s = variable(self.key)
        return with_roots(rf"\det({s}I - A)", plant_polynomial(self.key), s)

    def script(self) -> list[Line]:
        return [Line("own = eig(A);", "own = np.linalg.eigvals(A)"), *printed_list("poles", "own")]
