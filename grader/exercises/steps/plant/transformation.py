"""The change of coordinates to a canonical form."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from functools import cached_property, partial
from operator import itemgetter

import numpy as np

from grader.control.exact import Exact, SingularError, floats, inverse
from grader.control.forms import FORMS, hankel, is_modal
from grader.control.placement import controllability_matrix, observability_matrix
from grader.control.polynomial import characteristic
from grader.exercises.answers.matrices import MatrixField
from grader.exercises.given import needed
from grader.exercises.quantities.plant import TO_FORM, plant, plant_poles, to_form, variable
from grader.exercises.quantities.working import Working
from grader.exercises.result import RIGHT, Result, wrong
from grader.exercises.steps.scripts import assigned, printed
from grader.exercises.steps.step import Entry, Slip, Step, Way
from grader.exercises.worked.formulas import DIGITS, equation, polynomial
from grader.exercises.worked.one_output import hankel_pattern
from grader.exercises.worked.software import Line
from grader.language import Message, join
from grader.reading import Reading
from grader.typesetting.document import Document, Equations, Paragraph
from grader.typesetting.writing import poles_math, symbol


def form_sentence(form: str) -> Message:
    return {
        "controllable": Message(
            "Use the controllable form, where B is a unit vector and one row of A holds the "
            "coefficients. The states may be numbered from either end."
        ),
        "observable": Message(
            "Use the observable form, where C is a unit vector and one column of A holds the "
            "coefficients. The states may be numbered from either end."
        ),
        "modal": Message(
            "Use the modal form, where A is diagonal but for a real block [σ ω; −ω σ] for each "
            "complex pair and a Jordan block where one is needed. Any order and scale will do."
        ),
    }[form]


def form_lines(w: Working, form: str) -> list[Line]:
    """Leaves Q."""
    if form == "modal":  # their eigenvectors are complex, and neither finds Jordan chains
        return [assigned("Q", to_form(w, form))]
    found = Line("inv(W * obsv(A, C))", "np.linalg.inv(W @ ct.obsv(A, C))")
    if form == "controllable":
        found = Line("ctrb(A, B) * W", "ct.ctrb(A, B) @ W")
    return [
        Line(
            f"a = poly(A); W = hankel(a(end-1:-1:1)); Q = {found.matlab};",
            f"W = scipy.linalg.hankel(np.poly(A)[-2::-1])\nQ = {found.python}",
        )
    ]


class Transformation(Step):
    label = Message("Change of coordinates")
    options = ("form",)

    def __init__(self, key: Working, entry: Entry) -> None:
        super().__init__(key, entry)
        self.form = needed(self.option.choice("form", FORMS), "form")
        self.yields = TO_FORM[self.form]

    @property
    def is_unique(self) -> bool:
        return False

    @cached_property
    def field(self) -> MatrixField:
        return MatrixField(self.box, symbol("Q"), self.label, (self.given.order,) * 2, "Q|T|P")

    def question(self) -> Document:
        task = Message(
            "Find a matrix {Q} such that {change} takes the plant to canonical form.",
            Q=symbol("Q"),
            change=symbol("x = Qz"),
        )
        return (Paragraph(join([task, form_sentence(self.form)])),)

    def ways(self, w: Working) -> Iterable[Way]:
        return self.expected, lambda w: self.expected(w)[:, ::-1]

    def judge(self, w: Working, typed: Reading, judged: Sequence[Result]) -> Result:
        if self.form != "modal":
            return super().judge(w, typed, judged)
        return RIGHT if self._makes_modal(w, typed) else wrong(self.hint())

    def _makes_modal(
        self, w: Working, typed: Reading, meant: Callable[[Exact], Exact] = np.asarray
    ) -> bool:
        def moved(Q: Exact, A: Exact) -> np.ndarray:
            return floats(inverse(meant(Q)) @ A @ meant(Q))

        with suppress(SingularError):
            A, Q = plant(w).A, typed.entries
            M = moved(Q, A)
            others = [moved(nudged, A) for nudged in self.field.nudges(typed, self.margin)]
            others += [moved(Q, plant(nudged).A) for nudged in w.nudged()]
            size = max(abs(complex(pole)) for pole in plant_poles(w.key)) or 1.0
            rounding = sum((np.abs(other - M) for other in others), np.zeros(M.shape))
            return is_modal(M, np.clip(rounding, 1e-9 * size, size / 20), self.margin.tolerance)
        return False

    def hint(self) -> Message:
        if self.form == "modal":
            return Message(
                "Its columns are eigenvectors, with a complex one split into its real and "
                "imaginary parts."
            )
        return Message(
            "Build it from the rank test's matrix and the triangular matrix of the plant's "
            "coefficients."
        )

    def slips(self, w: Working) -> Iterator[Slip]:
        Q = self.expected(w)
        for order in (slice(None), slice(None, None, -1)):
            yield Slip("inverse", _INVERSE, partial(inverse, Q[:, order]))
            yield Slip("transposed", _BY_ROWS, partial(np.transpose, Q[:, order]))
            for form in ("controllable", "observable"):
                slip = Slip("other-form", _OTHER_FORM, partial(to_form, w, form))
                yield slip.then(itemgetter((slice(None), order)))
        if self.form != "modal":
            W = hankel(characteristic(plant(w).A))
            bare = Message(
                "The triangular matrix of the plant's coefficients is missing from this product."
            )
            yield Slip(
                "term-missing", bare, lambda: Q @ (W if self.form == "observable" else inverse(W))
            )

    def explain(self, w: Working, typed: Reading, result: Result) -> Result:
        """There are many modal forms, so those are known by what they do and not by a value."""
        if self.form != "modal":
            if self._makes_modal(w, typed):
                return self.named(result, "other-form", _OTHER_FORM)
            return super().explain(w, typed, result)
        for mistake, advice, meant in (
            ("inverse", _INVERSE, inverse),
            ("transposed", _BY_ROWS, np.transpose),
        ):
            if self._makes_modal(w, typed, meant):
                return self.named(result, mistake, advice)
        return self.by_slips(w, typed, result) or result

    def worked(self) -> Document:
        w, (A, B, C, _), Q = self.key, plant(self.key), self.expected(self.key)
        if self.form == "modal":
            sentence = Message(
                "The eigenvalues are {poles}. Take an eigenvector for each as a column, the real "
                "and the imaginary part for a pair, and a Jordan chain where eigenvectors run out:",
                poles=poles_math(plant_poles(w), DIGITS),
            )
            return Paragraph(sentence), equation("Q", Q)
        coefficients, s = characteristic(A), variable(w)
        if self.form == "observable":
            test, written = (
                equation("W_o", observability_matrix(A, needed(C, "C"))),
                r"(W\,W_o)^{-1}",
            )
        else:
            test, written = equation("W_c", controllability_matrix(A, needed(B, "B"))), "W_c W"
        sentence = Message(
            "Write {a} for the coefficient of {power} in the plant's polynomial. These fill the "
            "triangular matrix {W}:",
            a=symbol("a_k"),
            power=symbol(f"{s}^k"),
            W=symbol("W"),
        )
        return (
            equation(rf"\det({s}I - A)", polynomial(coefficients, s)),
            Paragraph(sentence),
            Equations((equation("W", *hankel_pattern(len(A)), hankel(coefficients)), test)),
            equation("Q", written, Q),
        )

    def script(self) -> list[Line]:
        return [*form_lines(self.key, self.form), *printed("Q", "Q")]


_INVERSE = Message("This takes x to z. The statement asks for the other direction, x = Qz.")
_BY_ROWS = Message("The new basis stands in the rows here, and it belongs in the columns.")
_OTHER_FORM = Message("This leads to another canonical form than the one asked for.")
