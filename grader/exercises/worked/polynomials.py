"""The polynomial that the poles ask for, and the proof that a gain delivers it."""

from collections import Counter
from collections.abc import Sequence
from fractions import Fraction

from grader.control.exact import Exact, Pole
from grader.control.polynomial import characteristic, from_poles
from grader.control.roots import exact_roots
from grader.control.system import product
from grader.exercises.worked.formulas import bracketed, equation, formula, polynomial
from grader.exercises.worked.task import Task
from grader.language import Message, plural
from grader.typesetting.document import Document, Equations, Math, Paragraph
from grader.typesetting.writing import poles_math, symbol


def factored(poles: Sequence[Pole], variable: str) -> Math:
    """(s + 2)²(s² + 2s + 5), with a real factor for each conjugate pair."""
    counts = Counter(pole for pole in poles if pole.imag >= 0)
    if counts.total() == 1:
        return polynomial(from_poles(poles), variable)
    factors = []
    for pole, times in counts.items():
        roots = [pole, pole.conjugate()] if pole.imag else [pole]
        factor, power = polynomial(from_poles(roots), variable), f"^{{{times}}}" * (times > 1)
        factors.append(bracketed(factor, power) if any(pole) else symbol(variable + power))
    return formula(*factors, gap="")


def multiplied_out(name: str, poles: Sequence[Pole], variable: str) -> Math:
    """φ(s) = (s + 2)(s + 4) = s² + 6s + 8."""
    forms = factored(poles, variable), polynomial(from_poles(poles), variable)
    return equation(f"{name}({variable})", *{form.plain: form for form in forms}.values())


def wanted_polynomial(task: Task) -> Document:
    sentence = plural(
        "The eigenvalue of {matrix} must be {poles}, so its characteristic polynomial must be",
        "The eigenvalues of {matrix} must be {poles}, so its characteristic polynomial must be",
        len(task.poles),
        matrix=task.error_matrix,
        poles=poles_math(task.poles),
    )
    return Paragraph(sentence), multiplied_out(r"\varphi", task.poles, task.variable)


def confirmation(task: Task, L: Exact) -> Document:
    closed = task.F - product(L, task.H)
    return (
        Paragraph(
            Message("To check the gain, put it back and compare with the wanted polynomial:")
        ),
        Equations((equation(task.l, L), equation(task.error_matrix, closed))),
        equation(task.determinant, polynomial(characteristic(closed), task.variable)),
    )


def with_roots(name: str, coefficients: Sequence[Fraction], variable: str) -> Document:
    poles, is_exact = exact_roots(coefficients)
    if is_exact:
        sentence = Message("Its roots: {poles}.", poles=poles_math(poles))
    else:
        sentence = Message("Its roots, to four digits: {poles}.", poles=poles_math(poles, 4))
    return equation(name, polynomial(coefficients, variable)), Paragraph(sentence)
