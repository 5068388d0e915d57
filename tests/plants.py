"""Seeded random problems, and the grading rule worked out independently with SymPy and mpmath."""

from fractions import Fraction

import mpmath
import numpy as np
import sympy
from scipy.sparse import csr_array
from scipy.sparse.csgraph import maximum_bipartite_matching
from sympy.polys.matrices import DomainMatrix

import grader


def random_poles(rng, count, discrete=False):
    """Distinct, repeated and complex poles, as strings."""
    poles = []
    while len(poles) < count:
        real = f"{rng.randint(-3, 8) / 10}" if discrete else f"{-rng.randint(1, 12)}"
        imag = f"{rng.randint(1, 4) / 10}" if discrete else f"{rng.randint(1, 6)}"
        factor = [f"{real}+{imag}j", f"{real}-{imag}j"] if rng.random() < 0.35 else [real]
        times = rng.choice([1, 1, 2, 3, count])
        poles += factor * min(times, (count - len(poles)) // len(factor))
    return poles


def random_problem(rng, kind, order, outputs=None, discrete=False, **keys):
    def matrix(rows, columns, size, unit=1):
        return [[rng.randint(-size, size) / unit for _ in range(columns)] for _ in range(rows)]

    q = outputs or (1 if kind == "full" else rng.randint(2, min(order, 3)) if kind == "mimo" else 0)
    q = q or rng.randint(1, min(order - 1, 3))
    while True:
        if kind == "reduced":
            C = np.eye(order)[rng.sample(range(order), q)].tolist()
        else:
            C = matrix(q, order, 3)
        try:
            return grader.load_problem(
                {
                    "kind": kind,
                    "domain": "discrete" if discrete else "continuous",
                    "A": matrix(order, order, 9, 10) if discrete else matrix(order, order, 5),
                    "B": matrix(order, q, 3),
                    "C": C,
                    "poles": random_poles(rng, order - q * (kind == "reduced"), discrete),
                    **keys,
                }
            )
        except grader.ProblemError:  # unobservable
            continue


def typed(L, digits=17):
    return "[" + "; ".join(" ".join(f"{float(x):.{digits}g}" for x in row) for row in L) + "]"


def typed_exactly(L):
    return "[" + "; ".join(" ".join(str(x) for x in row) for row in L.tolist()) + "]"


def entries(text):
    return sympy.Matrix([[Fraction(x) for x in row.split()] for row in text.strip("[]").split(";")])


def characteristic(problem, L):
    """Of F - LH, in s or in z - 1."""
    F, H = sympy.Matrix(problem.target.F), sympy.Matrix(problem.target.H)
    M = F - sympy.Matrix(L) * H - int(problem.discrete) * sympy.eye(F.rows)
    return [sympy.Rational(c) for c in DomainMatrix.from_Matrix(M).to_field().charpoly()]


def shifted_poles(problem):
    return [
        sympy.Rational(re) - int(problem.discrete) + sympy.I * im for re, im in problem.target.poles
    ]


def polynomial(roots):
    s = sympy.Symbol("s")
    product = sympy.Poly(1, s)
    for root in roots:
        product *= sympy.Poly(s - root, s)
    return [sympy.Rational(c) for c in product.all_coeffs()]


def roots(coefficients):
    found, options = [], {"maxsteps": 3000, "extraprec": 400}
    if not mpmath.__version__.startswith("1.3"):  # later ones warn unless told the order
        options["asc"] = False
    with mpmath.workdps(30):
        for factor, times in sympy.Poly(coefficients, sympy.Symbol("s")).sqf_list()[1]:
            whole = [int(c) for c in factor.clear_denoms()[1].all_coeffs()]
            found += [complex(z) for z in mpmath.polyroots(whole, **options)] * times
    return np.array(found)


def exact_gain(problem):
    """Ackermann's formula, for one output."""
    F, H = sympy.Matrix(problem.target.F), sympy.Matrix(problem.target.H)
    wanted = polynomial(sympy.Rational(re) + sympy.I * im for re, im in problem.target.poles)
    v = sympy.Matrix.vstack(*(H * F**k for k in range(F.rows))).LUsolve(sympy.eye(F.rows)[:, -1])
    L = v
    for coefficient in wanted[1:]:
        L = F * L + coefficient * v
    return L


def slack(L):
    size = np.abs(np.array(L, dtype=float))
    return np.maximum(size / 1000, min(1e-4, size.max() / 1000))


def verdict_by_the_rule(problem, L, within_slack):
    wanted = np.array([complex(p) for p in shifted_poles(problem)])
    d = np.where(wanted != 0, np.abs(wanted), np.abs(wanted).max() or 1)
    coefficients = characteristic(problem, L)
    achieved = roots(coefficients)
    near = np.abs(achieved[None, :] - wanted[:, None]) <= 0.01 * d[:, None] * (1 + 1e-9)
    if (maximum_bipartite_matching(csr_array(near)) >= 0).all():
        return "correct"
    if not within_slack:
        return "incorrect"

    def stable(poles):
        return (np.abs(poles + 1) < 1).all() if problem.discrete else (poles.real < 0).all()

    errors = [
        float(a - b) for a, b in zip(coefficients, polynomial(shifted_poles(problem)), strict=True)
    ]
    guarded = (np.abs(errors) <= 0.1 * np.poly(-d)).all()
    return "correct" if guarded and (stable(achieved) or not stable(wanted)) else "invalid"


def another_exact_gain(rng, problem, size):
    """One of the infinitely many: a random L0 of this size, mended through one blend of outputs."""
    from grader.control.exact import SingularError, exact
    from grader.control.placement import place

    q, n = problem.target.H.shape
    while True:
        L0 = exact(
            [[Fraction(rng.randint(-99, 99), 70) * size for _ in range(q)] for _ in range(n)]
        )
        blend = exact([[rng.randint(-2, 2) for _ in range(q)]])
        try:
            return (
                L0
                + place(
                    problem.target.F - L0 @ problem.target.H,
                    blend @ problem.target.H,
                    problem.target.poles,
                )
                @ blend
            )
        except SingularError:
            continue
