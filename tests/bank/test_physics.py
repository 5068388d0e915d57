"""Each family's matrices against laws of motion, linearised here from the story's own numbers."""

import re

import numpy as np
import pytest
import scipy.signal
import sympy as sp

from grader.bank import families
from tests.bank.drawn import class_of, floats

X, U, U2 = sp.symbols("x1:5"), *sp.symbols("u v")
x1, x2, x3, x4 = X


def free_mass(m):
    return [x2, U / m]


def mass_spring_damper(m, k, b):
    return [x2, (U - k * x1 - b * x2) / m]


def two_masses(m1, m2, k, b):
    pull = k * (x2 - x1)
    return [x3, x4, (U + pull - b * x3) / m1, -pull / m2]


def dc_servo(J, b, R, L, K):
    return [x2, (K * x3 - b * x2) / J, (U - R * x3 - K * x2) / L]


def rlc_circuit(R, L, millifarads):
    return [x2 / (millifarads / 1000), (U - R * x2 - x1) / L]


def coupled_tanks(S1, S2, pipe, drain):
    flow = pipe * (x1 - x2)
    return [(U - flow) / S1, (flow - drain * x2) / S2]


def inverted_pendulum(M, b, m, l, g):
    mass = sp.Matrix([[M + m, m * l * sp.cos(x3)], [m * l * sp.cos(x3), m * l**2]])
    forces = sp.Matrix([U - b * x2 + m * l * x4**2 * sp.sin(x3), m * g * l * sp.sin(x3)])
    cart, rod = mass.LUsolve(forces)
    return [x2, cart, x4, rod]


def magnetic_levitation(millimetres, R, L, current, g):
    gap = millimetres / 1000
    pull = g * ((current + x3) / (gap + x1)) ** 2 / (current / gap) ** 2
    return [x2, g - pull, (U - R * x3) / L]


def ball_and_beam(m, J, b, g):
    ball = (x1 * x4**2 - g * sp.sin(x3)) / (1 + sp.Rational(2, 5))
    beam = (U - b * x4 - m * g * x1 * sp.cos(x3) - 2 * m * x1 * x2 * x4) / (J + m * x1**2)
    return [x2, ball, x4, beam]


def satellite(J, arm, lag):
    return [x2, 2 * arm * x3 / J, (U - x3) / lag]


def quarter_car(M, k, b, m, tyre):
    lift = 1000 * k * (x3 - x1) + b * (x4 - x2) + 1000 * U
    return [x2, lift / M, x4, (-lift - 1000 * tyre * x3) / m]


def heated_blocks(S, first, second, loss):
    left, right = first * (x1 - x2), second * (x3 - x2)
    return [
        (U - left - loss * x1) / S,
        (left + right - loss * x2) / S,
        (U2 - right - loss * x3) / S,
    ]


def linearised(problem, name):
    numbers = re.findall(r"(?<![\w.])\d+(?:\.\d+)?", problem.story.render("en"))
    rates = sp.Matrix(globals()[name.replace("-", "_")](*map(sp.Rational, numbers)))
    variables = [*X[: len(rates)], U, *rates.free_symbols & {U2}]
    AB = np.array(rates.jacobian(variables).subs(dict.fromkeys(variables, 0)), dtype=float)
    return AB[:, : len(rates)], AB[:, len(rates) :]


PHYSICAL = [name for name, family in families().items() if "story" in family.source]


@pytest.mark.parametrize("name", PHYSICAL)
def test_the_matrices_follow_from_the_story(name):
    for problem in class_of(3, kind="full", plant=name):
        for printed, derived in zip(
            floats(problem.A, problem.B), linearised(problem, name), strict=True
        ):
            assert printed == pytest.approx(derived, rel=5.1e-4)
        english, spanish = (re.findall(r"\d+", problem.story.render(code)) for code in ("en", "es"))
        assert english == spanish
        assert all(re.search(r"\(.+\)$", state.render("es")) for state in problem.states)


@pytest.mark.parametrize(
    ("name", "numbers", "method"),
    [*((name, "computer", "zoh") for name in PHYSICAL), ("mass-spring-damper", "hand", "euler")],
)
def test_sampling_agrees_with_scipy(name, numbers, method):
    [problem] = class_of(1, kind="full", plant=name, domain="discrete", numbers=numbers)
    system = (*linearised(problem, name), *floats(problem.C), 0)
    A, B, *_ = scipy.signal.cont2discrete(system, float(problem.period), method)
    assert problem.A.astype(float) == pytest.approx(A, rel=5.1e-4)
    assert problem.B.astype(float) == pytest.approx(B, rel=5.1e-4)
    assert ("Euler" in problem.story.render()) == (method == "euler")
