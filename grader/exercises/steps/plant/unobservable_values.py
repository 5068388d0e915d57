"""The values of a parameter at which the plant is not observable."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import cached_property

from grader.control.exact import Pole
from grader.control.polynomial import lowest_terms, simple_factors
from grader.control.roots import exact_roots
from grader.exercises.answers.lists import PolesField
from grader.exercises.given import needed
from grader.exercises.plants import Quotient, parameter_latex
from grader.exercises.quantities.working import Quantity, Working
from grader.exercises.source import ProblemError
from grader.exercises.steps import slips
from grader.exercises.steps.plant.hidden_modes import incomplete
from grader.exercises.steps.scripts import Printed
from grader.exercises.steps.step import Slip, Step
from grader.exercises.worked.formulas import DIGITS, equation, grid, polynomial, written_ratio
from grader.exercises.worked.software import Line
from grader.language import Message
from grader.typesetting.document import Document, Paragraph
from grader.typesetting.writing import number_text, poles_math, symbol

Lettered = Sequence[Sequence[Quotient]]


def _loss(A: Lettered, C: Lettered) -> list[Fraction]:
    """Its roots are the values that lose observability, without those that divide by zero."""
    from grader.control.symbolic import lettered_observability, rank_loss

    found = rank_loss(lettered_observability(A, C))
    if not found:
        raise ProblemError(
            Message("The plant is unobservable whatever the parameter is. Change A or C.")
        )
    found = next(simple_factors(found), found)
    for _, below in (entry for M in (A, C) for row in M for entry in row):
        found = lowest_terms(found, below)[0]
    return found


def _real_roots(coefficients: Sequence[Fraction]) -> tuple[Pole, ...]:
    return tuple(root for root in exact_roots(coefficients)[0] if not root.imag)


def _matrices(w: Working) -> tuple[Lettered, Lettered]:
    lettered = needed(w.given.plant.lettered, "A")
    return lettered["A"], lettered["C"]


@Quantity
def unobservable_values(w: Working) -> tuple[Pole, ...]:
    return _real_roots(_loss(*_matrices(w)))


class UnobservableValues(Step):
    label = Message("Values that lose observability")
    yields = unobservable_values
    options = ("parameter",)

    @property
    def letter(self) -> str:
        return needed(self.given.plant.parameter, "parameter")

    @cached_property
    def field(self) -> PolesField:
        return PolesField(
            self.box,
            symbol(parameter_latex(self.letter)),
            self.label,
            (1, 0),
            in_plane=False,
            distinct=True,
        )

    def question(self) -> Document:
        task = Message(
            "List the real values of {letter} at which the plant is not observable, or answer "
            "“none”.",
            letter=self.field.symbol,
        )
        return (Paragraph(task),)

    def hint(self) -> Message:
        return Message(
            "Write the observability matrix with the letter in it, and find where it loses rank."
        )

    def slips(self, w: Working) -> Iterator[Slip]:
        (A, C), lettered = _matrices(w), needed(w.given.plant.lettered, "A")
        transposed = [*zip(*A, strict=True)]
        if "B" in lettered:
            other = Message(
                "These are the values that lose controllability. Observability is built from C."
            )
            yield Slip(
                "wrong-matrix",
                other,
                lambda: _real_roots(_loss(transposed, [*zip(*lettered["B"], strict=True)])) or None,
            )
        yield Slip(
            "transposed", slips.TRANSPOSED, lambda: _real_roots(_loss(transposed, C)) or None
        )
        yield from incomplete(self.expected(w))

    def worked(self) -> Document:
        from grader.control.symbolic import lettered_observability

        letter, values = self.field.symbol.latex, self.expected(self.key)
        Wo = lettered_observability(*_matrices(self.key))
        sentence = Message(
            "It loses rank where its determinant vanishes or, with several outputs, all its "
            "largest minors do. Without constant and repeated factors, that leaves"
        )
        roots = Message(
            "Its real roots: {values}.",
            values=poles_math(values, DIGITS) if values else Message("none"),
        )
        return (
            equation("W_o", grid([[written_ratio(each, letter) for each in row] for row in Wo])),
            Paragraph(sentence),
            equation(polynomial(_loss(*_matrices(self.key)), letter), "0"),
            Paragraph(roots),
        )

    def script(self) -> list[Line]:
        """Python does the algebra. MATLAB, without a toolbox, tries the rank at each root."""
        A, C = ([[_code(each) for each in row] for row in M] for M in _matrices(self.key))
        in_matlab = ("; ".join(", ".join(row) for row in M) for M in (A, C))
        in_python = (str(M).replace("'", "").replace("^", "**") for M in (A, C))
        listed, n = ", ".join(map(number_text, _loss(*_matrices(self.key)))), len(A)
        matlab = (
            "Wo = @(k) obsv([{}], [{}]);\n".format(*in_matlab)
            + f"values = roots([{listed}]); values = values(imag(values) == 0).';\n"
            "values = values(arrayfun(@(k) min(svd(Wo(k))) <= 1e-8 * (1 + norm(Wo(k))), values));\n"
            "if isempty(values), disp('none'); else, disp(mat2str(values, 15)); end"
        )
        python = (
            'k = sp.Symbol("k")\n'
            + "A, C = (sp.nsimplify(sp.Matrix(M), rational=True) for M in ({}, {}))\n".format(
                *in_python
            )
            + f"Wo = sp.Matrix.vstack(*(C * A**power for power in range({n})))\n"
            "gram = sp.cancel((Wo.T * Wo).det(method='berkowitz'))\n"
            "lost = sp.Poly(sp.numer(gram), k).real_roots()\n"
            "defined = [x for x in set(lost) if not A.col_join(C).subs(k, x).has(sp.zoo, sp.nan)]\n"
            'print(sorted(map(float, defined)) or "none")'
        )
        return [Printed(matlab, python)]

    def script_note(self) -> Message | None:
        if self.letter == "k":
            return None
        return Message("The scripts call the parameter k.")


def _code(quotient: Quotient) -> str:
    """In k, as MATLAB writes it."""

    def written(coefficients: Sequence[Fraction]) -> str:
        terms = [
            number_text(c) + ("*k" if power else "") + f"^{power}" * (power > 1)
            for power, c in enumerate(coefficients[::-1])
            if c
        ]
        return "+".join(terms[::-1]).replace("+-", "-") or "0"

    above, below = map(written, quotient)
    return above if below == "1" else f"({above})/({below})"
