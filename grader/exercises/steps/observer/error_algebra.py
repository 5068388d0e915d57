"""The error's matrix and its characteristic polynomial, with the gain's entries as letters."""

from collections.abc import Iterator
from fractions import Fraction
from functools import cached_property, partial

from grader.control.exact import Exact
from grader.exercises.answers.expressions import LetteredMatrixField, PolynomialField, unknown_names
from grader.exercises.quantities.gains import error_pair, observer_loop
from grader.exercises.quantities.observer import (
    Lettered,
    Terms,
    error_matrix,
    error_polynomial,
    with_unknowns,
)
from grader.exercises.quantities.plant import outputs, variable
from grader.exercises.quantities.poles import observer_order
from grader.exercises.quantities.working import Working
from grader.exercises.steps import scripts, slips
from grader.exercises.steps.scripts import Printed
from grader.exercises.steps.step import Slip, Step
from grader.exercises.worked.formulas import DIGITS, equation, formula, grid
from grader.exercises.worked.software import Line
from grader.language import Math, Message
from grader.reading.expressions import Unknowns
from grader.typesetting.document import Document, Paragraph
from grader.typesetting.writing import symbol


class ErrorMatrix(Step):
    label = Message("Error matrix")
    yields = error_matrix

    @cached_property
    def field(self) -> LetteredMatrixField:
        return _matrix_field(self.key, self.box, self.label)

    def question(self) -> Document:
        task = Message(
            "Write the matrix {matrix} with the entries of {gain} left as letters.",
            matrix=self.field.symbol,
            gain=_lettered_gain(self.key),
        )
        return (Paragraph(task),)

    def hint(self) -> Message:
        return Message("Multiply first, the column by the row, and then subtract entry by entry.")

    def slips(self, w: Working) -> Iterator[Slip]:
        for mistake, advice, F, H in _other_pairs(w):
            yield Slip(mistake, advice, partial(with_unknowns, F, H))
        if outputs(w) == 1:
            F, H = error_pair(w)
            advice = Message(
                "The product is transposed. The gain is a column, so each row holds one of its "
                "entries."
            )
            yield Slip(
                "transposed", advice, lambda: tuple(zip(*with_unknowns(F.T, H), strict=True))
            )

    def worked(self) -> Document:
        w, (F, H) = self.key, error_pair(self.key)
        product = formula(F, "-", _gain_grid(w), H)
        return (equation(self.field.symbol, product, self.field.matrix(self.expected(w), DIGITS)),)

    def script(self) -> list[Line]:
        return _symbolic(self.key, "disp(E)", "print(E)")

    def script_note(self) -> Message:
        return _TOOLBOX


class ErrorPolynomial(Step):
    label = Message("Error polynomial")
    yields = error_polynomial

    @cached_property
    def field(self) -> PolynomialField:
        w, s = self.key, variable(self.key)
        plant, _, fed_back = observer_loop(w).matrix.latex.partition(" - ")
        name = symbol(rf"\det({s}I - {plant} + {fed_back})")
        return PolynomialField(self.box, name, self.label, variable=s, unknowns=_unknowns(w))

    def question(self) -> Document:
        task = Message(
            "Write the polynomial {polynomial} with the entries of {gain} left as letters.",
            polynomial=self.field.symbol,
            gain=_lettered_gain(self.key),
        )
        return (Paragraph(task),)

    def hint(self) -> Message:
        return Message(
            "Write the whole matrix first, and expand along the row or column with most zeros."
        )

    def slips(self, w: Working) -> Iterator[Slip]:
        def polynomial(F: Exact, H: Exact) -> Terms:
            return error_polynomial(w.supposing(error_matrix, with_unknowns(F, H)))

        F, H = error_pair(w)
        for mistake, advice, *pair in (
            *_other_pairs(w),
            ("plus-for-minus", slips.ADDED, -F, -H),
            ("plus-for-minus", slips.ADDED, -F, H),
        ):
            yield Slip(mistake, advice, partial(polynomial, *pair))

    def worked(self) -> Document:
        w, field = self.key, _matrix_field(self.key, self.box, self.label)
        s = (1,) + (0,) * (observer_order(w) * outputs(w))
        pencil: Lettered = tuple(
            tuple(
                {
                    **{powers: -c for powers, c in terms.items()},
                    **({s: Fraction(1)} if i == j else {}),
                }
                for j, terms in enumerate(row)
            )
            for i, row in enumerate(error_matrix(w))
        )
        inside = self.field.symbol.latex.removeprefix(r"\det(").removesuffix(")")
        return (
            Paragraph(Message("Leave the entries of the gain unknown and expand the determinant.")),
            equation(inside, field.matrix(pencil, DIGITS)),
            equation(self.field.symbol, self.field.expression(self.expected(w), DIGITS)),
        )

    def script(self) -> list[Line]:
        s, n = variable(self.key), observer_order(self.key)
        matlab = f"disp(collect(det(sym('{s}')*eye({n}) - E), sym('{s}')))"
        return _symbolic(self.key, matlab, f'print(E.charpoly("{s}").as_expr())')

    def script_note(self) -> Message:
        return _TOOLBOX


_TOOLBOX = Message("In MATLAB, the lines with letters in them need the Symbolic Math Toolbox.")


def _unknowns(w: Working) -> Unknowns:
    return Unknowns(w.given.L.name, (observer_order(w), outputs(w)))


def _matrix_field(w: Working, name: str, label: Message) -> LetteredMatrixField:
    n, matrix = observer_order(w), observer_loop(w).matrix
    return LetteredMatrixField(
        name, matrix, label, (n, n), variable=variable(w), unknowns=_unknowns(w)
    )


def _gain_grid(w: Working) -> Math:
    letters, q = unknown_names(_unknowns(w)), outputs(w)
    return grid([letters[start : start + q] for start in range(0, len(letters), q)])


def _lettered_gain(w: Working) -> Math:
    """On one line, as it stands within a sentence."""
    letters, q = unknown_names(_unknowns(w)), outputs(w)
    rows = (r"\;".join(letters[start : start + q]) for start in range(0, len(letters), q))
    return symbol(f"{w.given.L.latex} = [" + r";\;".join(rows) + "]")


def _other_pairs(w: Working) -> Iterator[tuple[str, Message, Exact, Exact]]:
    yield from slips.other_pairs(w)
    yield "transposed", slips.TRANSPOSED, error_pair(w).F.T, error_pair(w).H


def _symbolic(w: Working, matlab: str, python: str) -> list[Line]:
    """Prints something of E, the error's matrix."""
    (lines, (F, H)), (n, q) = scripts.pair(w), _unknowns(w).shape
    letters = [symbol(name).plain for name in unknown_names(_unknowns(w))]
    rows = "; ".join(" ".join(letters[start : start + q]) for start in range(0, n * q, q))
    listed = " ".join(letters)
    lettered = Printed(
        f"if exist('syms'), syms {listed}; E = {F} - [{rows}]*{H}; {matlab}; else, disp('?'); end",
        f'E = sp.Matrix({F}) - sp.Matrix({n}, {q}, sp.symbols("{listed},")) * '
        f"sp.Matrix({H})\n{python}",
    )
    return [*lines, lettered]
