"""What people write, and what the programs that the tests cannot run print."""

import subprocess
import sys
from fractions import Fraction as F

import pytest

from grader.reading import NotationError
from grader.reading.expressions import (
    Ratio,
    Unknowns,
    read_lettered_matrix,
    read_polynomial,
    read_ratio,
)

L2 = Unknowns("L", (2, 1))


def listed(terms):
    return [terms.get((power,), 0) for power in range(max(terms)[0], -1, -1)]


def said(read):
    return [str(note) for note in read.notes]


@pytest.mark.parametrize(
    "text",
    [
        "s^2+3s+2.5",
        "s**2 + 3*s + 5/2",
        "s² + 3·s + 2,5",
        "S^2 + 3S + 2'5",
        "s2 + 3s + 2.5",
        "2.5 + 3 s + s.^2",
        "2.5 +3s +s²",
        "2.5 + 3*%s + %s^2",
        "2.5 + 3. s + s^2",
        "3. s + s^2 + 25D-01",
        "s(s + 3) + 2½",
        "[s + 1][s + 2] + 0.5",
        "s^2 + 6/2s + 0.25x10^1",
        "s^2 + 3 x s + 2.5",
        "(s + 1.5 + 0.5j)(s + 1.5 - j0.5)",
        "(s + 3/2 + 1/2i) (s + 3/2 − i/2)",
        "(s + 1.5 - 0.5*I)*(s + 1.5 + sqrt(-0.25))",
        "(s + 1.5)^2 + (√3/2)^2 - 0.5",
        "λ^2 + 3λ + 2.5",
        "lamda**2 + 3*lamda + 2.5",
        "x^2 + 3x + 2.5",
        "p^2 + 3 p + 2.5 = 0",
        "z^2 + 3z + 2.5",
        "p(s) = s^2 + 3s + 2.5.",
        "a) φ(s) = s^2 + 3 s + 2.5 = 0",
        "0 = s^2 + 3s + 2.5",
        "2.5 + s^2 + 3 s = 0",
        "det(sI - A + LC) = (s + 1)(s + 2) + 0.5 = s^2 + 3s + 2.5 = 0",
        "|sI − A + LC| = |s+1 -1; 0.5 s+2| = s^2 + 3s + 2.5",
        "El polinomio deseado es s^2 + 3s + 2,5",
        "Respuesta: α_e(s) = s^2 + 3s + 2.5",
        "s^2 + 3s\n + 2.5",
        "Polinomio característico\n(s + 1).(s + 2) + 0.5",
        "<p>s<sup>2</sup>&nbsp;+ 3s + 2.5</p>",
        r"$\alpha_{e}(\lambda) = \lambda^{2} + 3\,\lambda + \frac{5}{2}$",
        r"\[ \det\left(sI - A\right) = s^2 + 3 \cdot s + 2{,}5 \]",
        "[1 3 2.5]",
        "1, 3, 2.5",
        "[1,3,2.5]",
        "1 3 2,5",
        "[1; 3; 5/2]",
        "array([1. , 3. , 2.5])",
        "poly1d([1. , 3. , 2.5])",
        ">> poly([-1.5+.5i -1.5-.5i])\n\nans =\n\n   1.0e+02 *\n\n    0.0100    0.0300    0.0250\n",
        ">> syms s\n>> expand(det(s*eye(2) - A + L*C))\n \nans =\n \ns^2 + 3*s + 5/2\n \n>> ",
        " p  =\n \n                2\n    2.5 + 3s + s\n",
        "2\n2.5 + 3s + s",
    ],
)
def test_one_polynomial(text):
    assert listed(read_polynomial(text, "s").value) == [1, 3, F(5, 2)]


@pytest.mark.parametrize(
    "text",
    [
        "s^2 + (l1 + 2)s + 2l1 + l2",
        "s^2 + l1s + 2s + 2 l_1 + l_2",
        "s² + sL₁ + 2s + 2ℓ₁ + ℓ₂",
        "(s + L(1))(s + 2) + L(2,1)",
        "(s + k1)(s + 2) + k2",
        "(s + Ke1)(s + 2) + ke_2",
        "(s + k_{e1})(s + 2) + k_{e_2}",
        r"\left(s + K_{e,1}\right)(s + 2) + K_{e_{2}}",
        "(s + l11)(s + 2) + l_{2,1}",
        "[1, l1 + 2, 2 l1 + l2]",
        "[1,l1+2,2*l1+l2]",
        "[1 l1+2 2*l1+l2]",
        "1   l1 + 2   2 l1 + l2",
        "det([s+l1 -1; l2 s+2]) = (s + l1)(s + 2) + l2",
        r"\begin{vmatrix} s+l_1 & -1 \\ l_2 & s+2 \end{vmatrix} = (s+l_1)(s+2) + l_2",
        "s^2 + (l1 + 2)s + 2 l1 + l2 = s^2 + 16s + 64",
        "s^2 + 2s + l2 + l1 s + 2 l1 = 0",
    ],
)
def test_one_polynomial_with_unknowns(text):
    assert read_polynomial(text, "s", L2).value == {
        (2, 0, 0): 1,
        (1, 1, 0): 1,
        (1, 0, 0): 2,
        (0, 1, 0): 2,
        (0, 0, 1): 1,
    }


@pytest.mark.parametrize("text", ["l12 l21", "l_{1,2}l_{21}", "L(1, 2)*L(2,1)", "l1_2*l₂₁"])
def test_unknowns_of_several_outputs_go_row_by_row(text):
    assert read_polynomial(text, "s", Unknowns("L", (2, 2))).value == {(0, 0, 1, 1, 0): 1}


@pytest.mark.parametrize(
    ("letter", "text"),
    [("L", "s + 2l"), ("L", "s + 2 L1 = 0"), ("Ke", "s + 2Ke"), ("Γ", "s + 2γ1")],
)
def test_a_single_unknown_needs_no_index(letter, text):
    read = read_polynomial(text, "s", Unknowns(letter, (1, 1)))
    assert (read.value, read.notes) == ({(1, 0): 1, (0, 1): 2}, ())


def test_a_polynomial_is_not_made_monic():
    assert listed(read_polynomial("-2s - 4", "s").value) == [-2, -4]
    assert read_polynomial("s - s", "s").value == {}


def test_delays_and_exponentials():
    assert listed(read_polynomial("1 - 0.5z^-1 + 2z⁻²", "z").value) == [1, F(-1, 2), 2]
    assert read_ratio("z^-1/(1 - 0.5 z^(-1))", "z").value == Ratio((1,), (1, F(-1, 2)))
    for text in ("filt([0 1], [1 -0.5])", "tf([0 1], [1 -0.5], 0.1, 'Variable', 'z^-1')"):
        assert read_ratio(text, "z").value == Ratio((1,), (1, F(-1, 2)))
    assert listed(read_polynomial("(z - e^-1)(z - exp(-1))", "z").value) == pytest.approx(
        [1, -0.735758882, 0.135335283]
    )


MATLAB_TF = """>> D = tf([74 256], [1 6 8])

D =

    74 s + 256
  -------------
  s^2 + 6 s + 8

Name: D
Continuous-time transfer function.
Model Properties
>> """
MATLAB_ZPK = """ans =

  From input "y" to output "u":
  37 (2 s+6.918918918918918918918918918918918919)
  -----------
  (s+2) (s+4)

Sample time: 0.1 seconds
Discrete-time zero/pole/gain model."""
SCILAB = """--> D = syslin('c', 256 + 74*%s, 8 + 6*%s + %s^2)
 D  =

   256 +74s
   ---------
   8 +6s +s²
"""
DRAWN = [
    MATLAB_TF,
    MATLAB_ZPK,
    SCILAB,
    "    74 s + 256\n  -------------\n  s^2 + 6 s + 8",
    "        74s + 256\nD(s) = ------------\n       s^2 + 6s + 8",
    "            -37s - 128\nD(s) = -2 * ------------\n           s^2 + 6s + 8",
    "Transfer function:\n 74 s + 256\n_____________\ns^2 + 6 s + 8",
]


def is_the_compensator(text):
    above, below = read_ratio(text, "s").value
    return above == pytest.approx((74, 256), rel=1e-30) and below == (1, 6, 8)


@pytest.mark.parametrize(
    "text",
    [
        "(74s + 256)/(s^2 + 6s + 8)",
        "D(s) = 2(37s + 128) / ((s + 2)(s + 4))",
        "U(s)/(-Y(s)) = (148s + 512)/[2(s + 2)(s + 4)]",
        "(74s + 256)(s + 1)/((s + 2)(s + 4)(s + 1))",
        "(74s + 256)/(s + 2)/(s + 4)",
        "(74s + 256)*(s^2 + 6s + 8)^-1",
        "54/(s + 2) + 20/(s + 4)",
        "(37s + 128)/(1/2 s^2 + 3s + 4)",
        "D(s) = K(sI - A + BK + LC)^-1 L = (74s + 256)/(s² + 6s + 8)",
        r"\frac{U(s)}{-Y(s)} = 2\frac{37 s + 128}{s^{2} + 6 s + 8}",
        r"G_{c}(s) = {74s + 256 \over s^2 + 6s + 8}",
        "tf([74 256],[1 6 8])",
        "D = ct.tf([0, 74, 256], [1, 6, 8]);",
        "tf(den=[1, 6, 8], num=[74, 256])",
        "-tf(-[74 256], [1 6 8], 0.1)",
        "zpk(-128/37, [-2 -4], 74)",
        "[74 256]/[1 6 8]",
        "(array([[  0.,  74., 256.]]), array([1., 6., 8.]))",
        "num = [74 256]; den = [1 6 8];",
        "den = [1 6 8], num = [74 256]",
        "num = [74 256];\nden = [1 6 8];\nD = tf(num, den)",
        "num = [74 256]; den = [1 6 8]; tf(num,den)",
        "num =\n\n     0    74   256\n\n\nden =\n\n     1     6     8\n",
        "num =   0    74   256   den =   1     6     8",
        "N(s) = 74s + 256\nD(s) = s^2 + 6s + 8",
        "s = tf('s');\nD = (74*s + 256)/(s^2 + 6*s + 8)",
        "    256 + 74s\n    ----------\n              2\n    8 + 6s + s\n",
        "  54      20\n───── + ─────\ns + 2   s + 4",
        "```\n74 s + 256\n-----\ns^2 + 6 s + 8\n```",
        "<p>74 s + 256<br>-----<br>s^2 + 6 s + 8</p>",
    ],
)
def test_one_transfer_function(text):
    assert is_the_compensator(text)


@pytest.mark.parametrize("text", DRAWN)
def test_a_drawn_fraction_however_it_arrives(text):
    assert is_the_compensator(text)
    assert is_the_compensator(text.strip())
    assert is_the_compensator(text.replace("\n", "\r\n").replace(" ", "\u00a0"))
    if text is not SCILAB:
        assert is_the_compensator(text.replace("\n", "   "))


@pytest.mark.parametrize(
    ("text", "gain"),
    [
        ("1\n-\ns", 1),
        ("1   -   s", 1),
        ("G =\n \n  10\n  --\n  s\n \nContinuous-time transfer function.", 10),
        ("G = -2 -- s Continuous-time transfer function.", -2),
    ],
)
def test_a_bar_as_short_as_a_minus(text, gain):
    assert read_ratio(text, "s").value == Ratio((gain,), (1, 0))
    assert read_ratio("1 - s", "s").value == Ratio((-1, 1), (1,))


def test_complex_poles_and_residues():
    expected = Ratio((2, 2), (1, 2, 5))
    assert read_ratio("1/(s + 1 + 2j) + 1/(s + 1 - 2j)", "s").value == expected
    assert read_ratio("zpk([-1], [-1+2i, -1-2i], 2)", "s").value == expected
    assert read_ratio("zpk([], [0], 0)", "s").value == Ratio((0,), (1,))


@pytest.mark.parametrize(
    "name", ["m", "k1", "b_2", "J", "i", "e", "d", "D", "x", "alpha", "ω", "p"]
)
def test_any_name_may_be_the_variable(name):
    assert read_ratio(f"-1/{name}", name).value == Ratio((-1,), (1, 0))
    assert read_ratio(f"2{name} + 1", name).value == Ratio((2, 1), (1,))
    assert read_ratio(f"{name}^2 + 1/({name}) + 1e-1", name).value == (
        Ratio((1, 0, F(1, 10), 1), (1, 0))
    )


@pytest.mark.parametrize(
    "text",
    [
        "[-l1 1; -2*l2-0.5 -2]",
        "[-l1, 1; -0.5 - 2 l2, -2]",
        "[-l1,1;-0.5-2l2,-2]",
        "[-l1 1; -0,5-2l2 -2]",
        "[0 - l1  1; -2 l2 - 1/2  -2]",
        "[-l1 1; (-2 l2 -0.5) -2]",
        "(-l1 1; -2l2-0.5 -2)",
        "-l1\t1\n-2 l2 - 0.5\t-2",
        "-l1 1 -2l2-0.5 -2",
        "A − LC = [−L₁ 1; −0.5−2L₂ −2]",
        "A - L*C = [0 1; -0.5 -2] - [l1; 2*l2]*[1 0] = [-l1 1; -0.5-2*l2 -2]",
        "[-l1 -2*l2-0.5; 1 -2]'",
        "np.array([[-l1, 1],\n       [-2*l2 - 0.5, -2]], dtype=object)",
        "{{-l1, 1}, {-1/2 - 2 l2, -2}}",
        "ans =\n \n[         -l1,  1]\n[- 2*l2 - 1/2, -2]\n",
        "ans =   [         -l1,  1]   [- 2*l2 - 1/2, -2]",
        r"\begin{bmatrix} -k_{e1} & 1 \\ -0.5 - 2 k_{e2} & -2 \end{bmatrix}",
    ],
)
def test_one_matrix(text):
    assert read_lettered_matrix(text, (2, 2), L2, "A − LC").value == (
        ({(0, 1, 0): -1}, {(0, 0, 0): 1}),
        ({(0, 0, 1): -2, (0, 0, 0): F(-1, 2)}, {(0, 0, 0): -2}),
    )


@pytest.mark.parametrize("text", ["-2 - l", "-2 -l1", "[-2 - l1]", "Abb - L*Aab = -(2 + L)"])
def test_a_matrix_of_one_entry(text):
    read = read_lettered_matrix(text, (1, 1), Unknowns("L", (1, 1)), "A")
    assert read.value == (({(0, 0): -2, (0, 1): -1},),)


@pytest.mark.parametrize(
    ("text", "notes"),
    [
        ("p(s) = det(sI - A + LC) = s^2 + L1 = 0", []),
        ("λ + l1", ["λ was read as s."]),
        ("s + k1", ["k1 was read as l1."]),
        ("s2 + 1", ["s2 was read as s^2."]),
        ("s + 1,5", ["1,5 was read as 1.5."]),
        ("s + l1 = s + 4", ["“s + 4” was left out."]),
    ],
)
def test_liberties_are_told(text, notes):
    assert said(read_polynomial(text, "s", L2)) == notes


@pytest.mark.parametrize(
    ("text", "readings"),
    [
        ("s + 1,200", [[1, F("1.2")], [1, 1200]]),
        ("s + 1.200", [[1, F("1.2")], [1, 1200]]),
        ("0.5s + 1,200", [[F("0.5"), 1200], [F("0.5"), F("1.2")]]),
        ("0,5s + 1,200", [[F("0.5"), F("1.2")]]),
        ("0.5s + 1.200", [[F("0.5"), F("1.2")]]),
        ("s + 1,200,000", [[1, 1_200_000]]),
        ("s + 1.200,5", [[1, F("1200.5")]]),
    ],
)
def test_thousands_are_another_reading(text, readings):
    read = read_polynomial(text, "s")
    assert [listed(each.value) for each in (read, *read.alternatives)] == readings
    assert all("200 was read as" in said(other)[0] for other in read.alternatives)


def test_u_over_y_is_asked_about_since_it_may_have_either_sign():
    with pytest.raises(NotationError, match="negative of D"):
        read_ratio("U(s)/Y(s) = -2/(s + 1)", "s")
    assert not read_ratio("Y(s)/U(s) = -2/(s + 1)", "s").alternatives
    assert not read_ratio("U(s)/(-Y(s)) = -2/(s + 1)", "s").alternatives


def test_sympy_waits_until_it_is_needed():
    code = "import sys, grader.reading.expressions; sys.exit('sympy' in sys.modules)"
    subprocess.run([sys.executable, "-c", code], check=True)
