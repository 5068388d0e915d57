"""Plants as lecturers type and paste them, compared by value with what the text means."""

import random
from fractions import Fraction

import numpy as np
import pytest

from grader.reading import NotationError, formulas
from grader.reading.plants import read_choices, read_formula, read_plant
from grader.web.sets.form.fields import as_text

FREE = {"m": 2, "k": 3, "b": 5, "g": 7, "J": 11, "K": 13, "zeta": 17, "omega": 19, "tau": 23}
SPRING = {"A": [[0, 1], [-1.5, -2.5]], "B": [[0], [0.5]], "C": [[1, 0]]}


def value(formula, plant, **more):
    names = formulas.names_in(formula)
    values = {
        name: value(plant.letters[name], plant)
        if plant.letters.get(name)
        else Fraction((FREE | more)[name])
        for name in names
        if name not in ("pi", "sqrt")
    }
    return formulas.parse(formula, names)(values)


def numbers(plant):
    return {
        name: [[float(value(entry, plant)) for entry in row] for row in M]
        for name, M in plant.matrices.items()
    }


@pytest.mark.parametrize(
    "text",
    [
        "A = [0 1; -k/m -b/m]; B = [0; 1/m]; C = [1 0]",
        "A = [0 1; -k/m -b/m]  B = [0 1/m]'  C = [1 0], D = 0",
        "clear; clc\nm = 2; % kg\nk = 3, b = 5\nA = [0 1\n  -k/m ...\n -b/m];\nB = 1/m*[0; 1];\n"
        "C = [1 0]; D = zeros(1,1);\nsys = ss(A,B,C,D);\nL = place(A', C', [-2+1i -2-1i])'\n"
        "for i = 1:3\n  x = A*x;\nend",
        "import numpy as np\nm, b, k = 2.0, 5, 3  # SI\nA = np.array([[0, 1],\n"
        "    [-k/m, -b / m]], dtype=float)\nB = np.array([0, 1/m]).reshape(-1, 1)\n"
        "C = np.array([[1., 0.]])\nprint(A)",
        "sys = ct.ss([[0, 1], [-k/m, 0 -b/m]],\n  [[0], [1/m]], [[1, 0]], 0)",
        r"$A = \begin{bmatrix} 0 & 1 \\ -\frac{k}{m} & -\frac{b}{m} \end{bmatrix}, \quad "
        r"B = \begin{bmatrix} 0 \\ \frac{1}{m} \end{bmatrix}, "
        r"C = \begin{bmatrix}1 & 0\end{bmatrix}$",
        ">> A\n\nA =\n\n   0   1.0000\n  -1.5000  -2.5000\n\nB =\n\n  0\n  0.5\n\nC =\n\n  1  0\n",
        "A = [0 1; −1,5 −2,5]\r\nB = [0; 0,5]\r\nC = [1 0]",
        "A = zeros(2); A(1,2) = 1; A(2,1) = -k/m; A(2,2) = -b/m; B = [0; m^-1]; C = [1 0]",
        "F = [0 1; -k/m -b/m]; G = [0; 1/m]; H = [1 0]",
        "A = [0 1; -w² -D/m]\nB = [0; 1/m]\nC = [1 0]\nwhere m = 2 kg and D = 5 N·s/m, w = √(3/2)",
        "C = 2; A = [0 1; -k/C -b/C]; B = [0; 1/C]; C = [1 0];",
        "A = [zeros(1,1) eye(1); [-k -b]/m]; B = [0; 1]/m; C = [1; 0]'",
    ],
)
def test_one_plant_in_many_notations(text):
    found = numbers(read_plant(text))
    assert found.keys() == SPRING.keys()
    for name, M in SPRING.items():
        np.testing.assert_allclose(found[name], M)


@pytest.mark.parametrize(
    ("text", "at_two"),
    [
        ("4 / (s (s + 2))", 4 / 8),
        ("G(s) = K(s + 1)/(Js^2 + bs)", 39 / 54),
        ("G(s) = Y(s)/U(s) = ω²/(s² + 2ζωs + ω²)", 361 / (4 + 4 * 17 * 19 + 361)),
        (r"G(s) = \frac{K}{s(\tau s + 1)}", 13 / 94),
        ("s = tf('s'); m = 4; P = 1/(m*s^2 + k); T = feedback(P, 1)", 1 / 19),
        ("num = [1 3]; den = conv([1 0], [m b]); G = tf(num, den)", 5 / 18),
        ("num = K\nden = [1 2 0]", 13 / 8),
        ("G = zpk([], [0 -b], K)", 13 / 14),
        (
            "G =\n\n     s + 3\n  -----------\n  s^2 + 0.5 s\n\nContinuous-time transfer function.",
            1,
        ),
        ("  4\n-------\ns^2 + 2 s", 0.5),
    ],
)
def test_transfer_functions(text, at_two):
    plant = read_plant(text)
    assert float(value(plant.G, plant, s=2)) == pytest.approx(at_two)
    assert not plant.discrete and "s" not in plant.letters


def test_letters_come_with_the_values_that_the_text_gives_and_unused_ones_are_left_out():
    plant = read_plant("R = 0.015; t = 9; J = 2/5*m*R^2; A = [0 1; 0 -g/(J/R^2 + m)]; C = [1 0]")
    assert plant.letters == {"g": None, "J": "2/5*m*R^2", "R": "0.015", "m": None}


@pytest.mark.parametrize(
    "text",
    ["Ts = 0.1; G = tf(1, [1 -1 0], Ts)", "A = [1 1; 0 1]; s = ss(A, [0; 1], [1 0], 0, 0.1)"],
)
def test_a_period_makes_it_discrete(text):
    plant = read_plant(text)
    assert (plant.discrete, plant.period, plant.letters) == (True, "0.1", {})


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("A = [0 1; 0]", "they have 2, 1 entries"),
        ("A = [0 1; 0 0\nB = [0; 1]", "left open"),
        ("A = [0 1; 0 0]; C = [1 0 0]", "C needs one column"),
        ("m = 1\nA = [0 1; sin(m) 0]", "line 2, character 11"),
        ("A = __import__('os').system('true')", "out of place"),
        ("M = inv(X); A = M*[0 1; 1 0]", "nothing is run"),
        ("A = [0 1; 0 0]\nif x\n A = 2*A\nend", "a loop, a condition"),
        ("A = [0 1; 0 0]; A(:, 1) = [1; 2]", "cannot be followed"),
        ("m = 1; A = [0 1; m 0]; m = 2; B = [0; m]", "two values"),
        ("G = 1/2s", "multiply or divide"),
        ("x = 3", "No plant"),
        ("A = eye(9999)", "nothing is run"),
        ("A = [a b; c d]" + "; A = A*A" * 30, "200 characters"),
        ("A = " + "(" * 500, "nested"),
    ],
)
def test_refusals_name_the_cause(text, cause):
    with pytest.raises(NotationError) as refusal:
        read_plant(text)
    assert cause in str(refusal.value.message)


def test_brackets_and_signs_survive_the_rewriting():
    rng = random.Random(1)

    def expression(depth):
        if not depth:
            return rng.choice(["m", "k", "b", "1", "0", "2"])
        x, y = expression(depth - 1), expression(rng.randrange(depth))
        forms = ["({}+{})", "({}-{})", "{}*{}", "{}/({})", "(-{}*{})", "({})**2*{}", "{}*-{}"]
        return rng.choice(forms).format(x, y)

    for text in (expression(3) for _ in range(500)):
        try:
            expected = eval(text, dict(FREE))
        except ZeroDivisionError:
            continue
        values = {name: Fraction(x) for name, x in FREE.items()}
        assert float(formulas.parse(read_formula(text), FREE)(values)) == pytest.approx(expected)


def test_damaged_text_is_read_or_refused():
    rng = random.Random(2)
    whole = (
        "m, k = 2, 3\nA = np.array([[0, 1], [-k/m, √2]]).reshape(2, 2).T; A(1,2) = 3\n"
        "G = zpk([], [1 2], 3, 0.1); P = tf(conv([1 2], [1 0]), diag([1])) "
        "\\frac{a}{b}\nB =\n 1\n 2"
    )
    read = 0
    for _ in range(1500):
        chars = list(whole[rng.choice([0, 0, 75]) :])
        for _ in range(rng.randint(1, 4)):
            at = rng.randrange(len(chars))
            chars[at : at + rng.randint(0, 3)] = rng.choice(["", *"[](),;=\n'0-s^ \0é"])
        try:
            read_plant("".join(chars))
            read += 1
        except NotationError:
            pass
    assert 100 < read < 1400


@pytest.mark.parametrize(
    ("text", "meant"),
    [
        ("9,81", 9.81),
        ("1/3", "1/3"),
        ("2m", "2*m"),
        ("1,2,5", [1, 2, 5]),
        ("0,5; 1,5", [0.5, 1.5]),
        ("0.5,1", [0.5, 1]),
        ("[-1 2e-3]", [-1, 0.002]),
        ("1:0.5:5", {"min": 1, "max": 5, "step": 0.5}),
        ("de 0,1 a 0,3 paso 0,1", {"min": 0.1, "max": 0.3, "step": 0.1}),
        ("-1 to -5", {"min": -5, "max": -1, "step": 0.5}),
        ("1..2", {"min": 1, "max": 2, "step": 0.1}),
        ("10-50", {"min": 10, "max": 50, "step": 5}),
    ],
)
def test_a_letters_row(text, meant):
    assert read_choices(text) == meant == read_choices(as_text(meant))
