"""The plant in a canonical form."""

from grader.control.forms import FORMS
from grader.exercises.given import needed
from grader.exercises.quantities.plant import IN_FORM, model, plant, to_form
from grader.exercises.quantities.working import Working
from grader.exercises.steps.plant.realization import Realization, require_first
from grader.exercises.steps.plant.transformation import form_lines, form_sentence
from grader.exercises.steps.scripts import printed
from grader.exercises.steps.several import names
from grader.exercises.steps.step import Entry
from grader.exercises.worked.formulas import equation
from grader.exercises.worked.software import Line
from grader.language import Message, join
from grader.typesetting.document import Document, Paragraph
from grader.typesetting.writing import symbol


class CanonicalForm(Realization):
    label = Message("Canonical form")

    def __init__(self, key: Working, entry: Entry) -> None:
        super().__init__(key, entry)
        self.form = needed(self.option.choice("form", FORMS), "form")
        # From a transfer function, this form is the model that the later steps work in.
        self.is_model = self.given.plant.G is not None and not self.given.asks("model")
        self.yields = model if self.is_model else IN_FORM[self.form]
        if self.is_model:
            require_first(key, entry)

    def question(self) -> Document:
        assert self.form
        task = Message("Write the plant in canonical form.")
        said = [task, form_sentence(self.form), *(self._later() if self.is_model else ())]
        return Paragraph(join(said)), Paragraph(names(self.field))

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
