import random
from fractions import Fraction

import control
import numpy as np
import pytest
import sympy

from grader.control.exact import Pole, SingularError, exact, floats, inverse, rank
from grader.control.placement import observable_rank, place
from grader.control.polynomial import characteristic, from_poles, is_stable
from grader.control.roots import precise_roots, roots
from tests import plants
from tests.quick import fewer


@pytest.mark.parametrize("order", [1, 2, 3, 4, 5, 7, 12])
def test_the_gain_places_the_poles_exactly_for_any_number_of_outputs(order):
    rng = random.Random(order)
    for outputs in [*range(1, min(order, 5) + 1), order] * 2:
        problem = plants.random_problem(rng, "mimo", order, outputs, discrete=rng.random() < 0.3)
        wanted = plants.polynomial(plants.shifted_poles(problem))
        assert plants.characteristic(problem, problem.gain) == wanted


def test_outputs_that_each_see_one_state_can_share_complex_pairs():
    F, H = exact(np.diag([1, 2, 3, 4]).tolist()), exact(np.eye(4, dtype=int).tolist())
    poles = [Pole(Fraction(-1), Fraction(sign * 2)) for sign in (1, -1)] * 2
    achieved = sympy.Matrix(F - place(F, H, poles) @ H).eigenvals()
    assert achieved == {-1 + 2 * sympy.I: 2, -1 - 2 * sympy.I: 2}


def test_a_redundant_output_gets_no_gain():
    F, H = exact([[0, 1], [0, 0]]), exact([[1, 0], [2, 0]])
    assert place(F, H, [Pole(Fraction(-2)), Pole(Fraction(-4))]).tolist() == [[6, 0], [8, 0]]


def test_an_unobservable_pair_has_no_gain():
    F, H = exact([[-5, 0, 0], [0, -2, 0], [0, 0, -4]]), exact([[2, 0, 4]])
    assert observable_rank(F, H) == 2
    with pytest.raises(SingularError):
        place(F, H, [Pole(Fraction(-1))] * 3)


def test_one_output_agrees_with_python_control():
    rng = random.Random(1)
    for _ in range(fewer(40)):
        problem = plants.random_problem(rng, "full", rng.randint(1, 5))
        theirs = control.acker(floats(problem.A).T, floats(problem.C).T, problem.target.wanted)
        assert floats(problem.gain).ravel() == pytest.approx(np.ravel(theirs), rel=1e-6, abs=1e-6)


def test_rank_inverse_and_polynomial_agree_with_sympy():
    rng = random.Random(2)
    for _ in range(fewer(60)):
        n = rng.randint(1, 5)
        M = exact(
            [[Fraction(rng.randint(-1, 1), rng.randint(1, 3)) for _ in range(n)] for _ in range(n)]
        )
        theirs = sympy.Matrix(M)
        assert rank(M) == theirs.rank()
        assert characteristic(M) == theirs.charpoly().all_coeffs()
        if rank(M) == n:
            assert sympy.Matrix(inverse(M)) == theirs.inv()


@pytest.mark.parametrize("discrete", [False, True])
def test_stability_is_decided_exactly_even_on_the_boundary(discrete):
    rng = random.Random(3)
    for _ in range(400):
        poles = []
        for _ in range(rng.randint(1, 3)):
            pole = Pole(Fraction(rng.randint(-5, 3), 5), Fraction(rng.choice([0, 3, 4]), 5))
            poles += [pole, pole.conjugate()] if pole.imag else [pole]
        stable = all(re**2 + im**2 < 1 if discrete else re < 0 for re, im in poles)
        assert is_stable(from_poles(poles), discrete) == stable


@pytest.mark.parametrize("find", [roots, precise_roots])
def test_a_repeated_root_is_not_scattered(find):
    assert find(from_poles([Pole(Fraction(-7))] * 12)) == pytest.approx([-7] * 12, rel=1e-9)
