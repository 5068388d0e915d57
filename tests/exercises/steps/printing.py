"""The student's values as text: as Python prints them, or typed to so many digits."""

import control as ct
import numpy as np
import sympy as sp

from tests.exercises.steps.student import Student, entries


def rounded(value, digits):
    """Without the specks that floating point leaves of a zero, which nobody copies."""
    if isinstance(value, dict):
        return {name: rounded(M, digits) for name, M in value.items()}
    if isinstance(value, ct.TransferFunction):
        return ct.tf(rounded(value.num[0][0], digits), rounded(value.den[0][0], digits), value.dt)
    if isinstance(value, np.polynomial.Polynomial):
        return np.polynomial.Polynomial(rounded(value.coef, digits))
    if isinstance(value, sp.Basic | sp.MatrixBase):
        long = [x for x in value.atoms(sp.Number) if not x.is_Integer or abs(x) > 9]
        return value.xreplace(
            {x: sp.Float(f"{float(x) * (abs(float(x)) > 1e-12):.{digits}g}") for x in long}
        )
    if isinstance(value, int):
        return value
    floor = 1e-12 * max(np.abs(value).max(initial=0), 0.1)
    cut = np.vectorize(lambda x: float(f"{x * (abs(x) > floor):.{digits}g}") + 0.0, otypes=[float])
    return cut(value.real) + 1j * cut(value.imag) if np.iscomplexobj(value) else cut(value)


def printed(value):
    """What `print` shows. A transfer function gets four digits that way."""
    if isinstance(value, dict):
        return "\n".join(f"{name} = {M!r}" for name, M in value.items())
    if isinstance(value, np.polynomial.Polynomial):
        return str(value.coef[::-1])
    return str(sp.N(value) if isinstance(value, sp.Expr) else value)


def typed(value, digits):
    value = rounded(value, digits)

    def listed(row, gap=" "):
        return gap.join(f"{x if x.imag else x.real:.{digits}g}" for x in row)

    if isinstance(value, dict):
        return "\n".join(f"{name} = {typed(M, digits)}" for name, M in value.items())
    if isinstance(value, ct.TransferFunction):
        return f"tf([{listed(value.num[0][0])}], [{listed(value.den[0][0])}])"
    if isinstance(value, np.polynomial.Polynomial):
        return f"[{listed(value.coef[::-1])}]"
    if isinstance(value, sp.Basic | sp.MatrixBase):
        return sp.sstr(value, full_prec=False)
    if np.ndim(value) < 2:
        return listed(np.ravel(value), ", ") or "none"
    return f"[{'; '.join(map(listed, value))}]"


def answers(file, digits=None, by_hand=False, coordinates=None, instead=None):
    """Each step's text. By hand, a step is worked from the earlier answers as they were rounded.

    `instead` has values that are taken for some steps, by their names, and carried on from.
    """
    student, texts = Student(file, coordinates), {}
    for name, step, options in entries(file):
        value = instead[name] if name in (instead or {}) else student.work(step, options)
        texts[name] = typed(value, digits) if digits else printed(value)
        student.keep(step, rounded(value, digits) if by_hand else value)
    return texts
