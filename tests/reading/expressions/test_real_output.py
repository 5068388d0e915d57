"""Round trips through what SymPy, NumPy, python-control and Octave really print."""

import random
import subprocess
from fractions import Fraction

import control
import numpy as np
import pytest
import sympy

from grader.reading.expressions import Unknowns, read_lettered_matrix, read_polynomial, read_ratio
from tests.programs import program

s = sympy.Symbol("s")
LINEAR = [str, sympy.latex, sympy.octave_code, sympy.mathematica_code, sympy.maple_code]


def pretty(expression):
    return sympy.pretty(expression, use_unicode=True, wrap_line=False)


def terms(expression, letters):
    found = sympy.Poly(expression, s, *letters).terms()
    return {powers: Fraction(x.p, x.q) for powers, x in found if x}


def error_matrix(rng, states, outputs):
    def numbers(rows):
        return sympy.Matrix(rows, states, lambda *_: sympy.Rational(rng.randint(-9, 9), 2))

    names = "l{0}" if outputs == 1 else "l{0}{1}"
    L = sympy.Matrix(states, outputs, lambda i, k: sympy.Symbol(names.format(i + 1, k + 1)))
    return numbers(states) - L * (2 * numbers(outputs)), L


@pytest.mark.parametrize(("states", "outputs"), [(2, 1), (3, 1), (4, 1), (2, 2), (3, 2)])
def test_sympy_error_matrices_and_polynomials(states, outputs):
    M, L = error_matrix(random.Random(states * outputs), states, outputs)
    unknowns = Unknowns("L", L.shape)
    entries = tuple(tuple(terms(entry, L) for entry in row) for row in M.tolist())
    for show in (str, repr, sympy.latex, sympy.octave_code, sympy.mathematica_code, pretty):
        assert read_lettered_matrix(show(M), M.shape, unknowns, "M").value == entries, show(M)
    p = M.charpoly(s)
    texts = [str(p), sympy.latex(p), str(p.all_coeffs()), pretty(p.as_expr())]
    texts += [show(form) for show in LINEAR for form in (p.as_expr(), p.as_expr().expand())]
    for text in texts:
        assert read_polynomial(text, "s", unknowns).value == terms(p.as_expr(), L), text


@pytest.mark.parametrize("seed", range(8))
def test_sympy_ratios(seed):
    rng = random.Random(seed)
    above = sympy.prod(rng.randint(1, 3) * s + rng.randint(-4, 4) for _ in range(seed % 3))
    below = sympy.prod(s + rng.randint(0, 4) for _ in range(3)) * (s**2 + 2 * s + 5)
    G = sympy.Rational(rng.choice([-7, 5]), rng.randint(1, 3)) * above / below
    top, bottom = (sympy.Poly(part, s) for part in sympy.fraction(sympy.cancel(G)))
    expected = tuple(
        tuple(Fraction(str(x / bottom.LC())) for x in part.all_coeffs()) for part in (top, bottom)
    )
    for form in (G, sympy.cancel(G), sympy.apart(G)):
        for show in (*LINEAR, pretty):
            assert read_ratio(show(form), "s").value == expected, show(form)


def test_a_closed_loop_of_the_largest_order_to_full_precision():
    rng = np.random.default_rng(0)
    upper = -rng.uniform(1, 20, 13) + 1j * rng.uniform(1, 20, 13)
    roots = [complex(root) for root in (*upper, *upper.conj())]
    expected = np.poly(roots)
    above, below = read_ratio(f"zpk([-1], {roots}, 2)", "s").value
    assert (above, below) == ((2, 2), pytest.approx(expected))
    found = read_polynomial("".join(f"(s - {root})" for root in roots), "s").value
    assert [found[power,] for power in range(26, -1, -1)] == pytest.approx(expected)


SYSTEMS = [
    ([74, 256], [1, 18, 108], 0),
    ([-778.2, -3690], [1, 19.6, 151.2, 0], 0),
    ([2.5e6, 0, 1], [1, 300, 3e4, 1e6], 0),
    ([0.1, -1e-5], [1, -1.5, 0.7], 0.1),
    ([-4], [1, 0, 0], 0),
    ([4], [1, 0], 0),
    ([12], [1, 0], 0.5),
    ([5], [1], 0),
]


def assert_reads(text, above, below, period, tolerance=1e-3):
    """As printed, and as forms and learning platforms pass it on."""
    for arrived in (text, text.strip(), text.replace("\n", "   "), " ".join(text.split())):
        read = read_ratio(arrived, "z" if period else "s").value
        assert read.numerator == pytest.approx(above, rel=tolerance, abs=1e-12), arrived
        assert read.denominator == pytest.approx(below, rel=tolerance, abs=1e-12), arrived


@pytest.mark.parametrize(("above", "below", "period"), SYSTEMS)
def test_python_control(above, below, period):
    for style in ("poly", "zpk"):
        G = control.tf(above, below, period, display_format=style)
        for text in (str(G), repr(G), G._repr_html_()):
            assert_reads(text, above, below, period)


def test_numpy_polynomials():
    p = np.poly1d([1, -45.5, 675, 0, 3375])
    for text in (str(p), repr(p), str(p.coeffs), repr(p.coeffs)):
        found = read_polynomial(text, "s").value
        assert [found.get((power,), 0) for power in range(4, -1, -1)] == list(p.coeffs)


def test_octave():
    cases = [(f"G = tf({a}, {b}, {period})", a, b, period) for a, b, period in SYSTEMS]
    cases += [
        ("G = zpk(-1, [-3+i, -3-i], 5)", [5, 5], [1, 6, 10], 0),
        ("G = filt([1 2], [1 0.5 0.3], 0.1)", [1, 2, 0], [1, 0.5, 0.3], 0.1),
        ("[num, den] = tfdata(tf([1.5 2], [1 30 4000.5]), 'v')", [1.5, 2], [1, 30, 4000.5], 0),
    ]
    printed = subprocess.run(
        [program("octave"), "--quiet", "--no-init-file", "--no-history"],
        input="pkg load control\n" + "".join(f"{code}\ndisp('@')\n" for code, *_ in cases),
        capture_output=True,
        text=True,
        check=True,
    ).stdout
    for (code, *system), text in zip(cases, printed.split("@")[:-1], strict=True):
        assert_reads(text, *system)
        assert read_ratio(f">> {code}\n{text}>> ", "s").value == read_ratio(text, "s").value
