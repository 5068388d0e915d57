"""No right gain is incorrect, and no gain outside the rule is correct."""

import random
import warnings
from fractions import Fraction

import control
import numpy as np
import pytest
import scipy.optimize
import scipy.signal
import sympy

import grader
from tests import plants
from tests.plants import entries, random_problem, typed, typed_exactly, verdict_by_the_rule
from tests.quick import fewer

SERVO = {"A": [[0, 1, 0], [0, -1, 1], [0, -1, -10]], "B": [0, 0, 10], "C": [1, 0, 0]}


def some_problems(seed, count, kinds=("full", "reduced", "mimo"), orders=(2, 3, 4), outputs=None):
    rng = random.Random(seed)
    for _ in range(count):
        discrete = rng.random() < 0.3
        yield rng, random_problem(rng, rng.choice(kinds), rng.choice(orders), outputs, discrete)


def integrators(poles, **keys):
    """A chain whose gain is the coefficients of its closed loop."""
    n = len(poles)
    plant = {"A": np.eye(n, k=1), "C": np.eye(1, n)}
    return grader.load_problem({"kind": "full", **plant, "poles": poles, **keys})


def gain_for(*poles):
    return typed_exactly(sympy.Matrix(plants.polynomial(map(sympy.Rational, poles))[1:]))


def verdict(problem, text):
    return grader.check(problem, text).verdict


@pytest.mark.parametrize(("orders", "count"), [((2, 3, 4), 90), ((5, 6, 8), 15), ((12,), 3)])
def test_a_right_gain_is_never_incorrect(orders, count):
    for rng, problem in some_problems(count, fewer(count), orders=orders):
        gains = [plants.exact_gain(problem)] if problem.unique else [problem.gain]
        if not problem.unique:
            gains += [plants.another_exact_gain(rng, problem, size) for size in (1, 1000)]
        for L in (np.array(gain) for gain in gains):
            assert verdict(problem, typed_exactly(L) if len(L) < 12 else typed(L)) != "incorrect"
            text = typed(L, 4)
            assert verdict(problem, text) == verdict_by_the_rule(problem, entries(text), True)


def test_an_exact_gain_is_correct_even_with_the_rounding_test_off():
    for _, problem in some_problems(1, fewer(40), orders=(2, 3, 4, 6, 12)):
        strict = problem.with_grading({"digits": False, "tolerance": 1e-9})
        assert verdict(strict, strict.answer()) == "correct"


def test_gains_from_python_control_and_scipy_are_right():
    tried = 0
    for _, problem in some_problems(2, 120):
        F, H = problem.target.F.astype(float), problem.target.H.astype(float)
        poles = [complex(pole) for pole in problem.target.poles]
        with warnings.catch_warnings(action="ignore"):
            try:
                if problem.unique:
                    L = np.reshape(control.acker(F.T, H.T, poles), (-1, 1))
                else:
                    L = scipy.signal.place_poles(F.T, H.T, poles).gain_matrix.T
            except ValueError:  # SciPy refuses a pole repeated more often than there are outputs
                continue
        if np.allclose(np.poly(F - L @ H), np.poly(poles), atol=1e-6):
            tried += 1
            assert verdict(problem, typed(L)) == "correct"
            assert verdict(problem, typed(L, 4)) != "incorrect"
    assert tried > 80


def test_with_one_output_every_verdict_is_the_rules():
    seen = set()
    for rng, problem in some_problems(3, fewer(50), ("full", "reduced"), (2, 3, 4, 5), outputs=1):
        exact = np.array(plants.exact_gain(problem), dtype=float)
        for spread in (0.0008, 0.002, 0.02):
            text = typed([[x * (1 + rng.uniform(-spread, spread))] for x in exact.ravel()], 8)
            L = entries(text)
            within = (np.abs(np.array(L, dtype=float) - exact) <= plants.slack(L)).all()
            expected = verdict_by_the_rule(problem, L, within)
            assert verdict(problem, text) == expected
            seen.add(expected)
    assert {"correct", "incorrect"} <= seen


def slacks_to_an_exact_gain(problem, L):
    """To first order, from exact differences and SciPy's linear programming."""
    slack = plants.slack(L).ravel()
    here = sympy.Matrix(plants.characteristic(problem, L)[1:])
    error = sympy.Matrix(plants.polynomial(plants.shifted_poles(problem))[1:]) - here
    nudges = (sympy.eye(len(L))[:, entry].reshape(*L.shape) for entry in range(len(L)))
    slopes = [sympy.Matrix(plants.characteristic(problem, L + one)[1:]) - here for one in nudges]
    J = np.array(sympy.Matrix.hstack(*slopes), dtype=float) * slack
    size, m = np.abs(J).max(axis=1, keepdims=True), len(slack)
    box = np.hstack([np.vstack([np.eye(m), -np.eye(m)]), -np.ones((2 * m, 1))])
    A_eq, b_eq = np.hstack([J / size, 0 * size]), np.array(error, dtype=float) / size
    return scipy.optimize.linprog(
        np.eye(m + 1)[-1], box, np.zeros(2 * m), A_eq, b_eq.ravel(), (None, None)
    ).fun


def test_with_several_outputs_every_verdict_is_the_rules():
    sides = []
    for rng, problem in some_problems(4, fewer(50), ("mimo",), (2, 3)):
        problem = problem.with_grading({"tolerance": 1e-7})  # leaves the verdict to the slack
        exact = plants.another_exact_gain(rng, problem, 1).astype(float)
        for spread in (0.0015, 0.004):
            text = typed(
                [[x * (1 + rng.uniform(-spread, spread)) for x in row] for row in exact], 8
            )
            distance = slacks_to_an_exact_gain(problem, entries(text))
            if abs(distance - 1) > 0.1:
                sides.append(distance < 1)
                assert (verdict(problem, text) != "incorrect") == (distance < 1)
    assert fewer(20) < sum(sides) < len(sides) - fewer(20)


def test_a_gain_at_the_corner_of_its_slack_is_not_incorrect():
    for rng, problem in some_problems(5, fewer(40), ("mimo", "reduced"), (3, 4, 5)):
        exact = plants.another_exact_gain(rng, problem, 1) if not problem.unique else problem.gain
        corner = [[x * (1 + rng.choice([-1, 1]) * 0.00097) for x in row] for row in exact]
        assert verdict(problem, typed(corner)) != "incorrect"


def test_rounding_onto_a_flat_spot_of_the_polynomial_is_forgiven():
    # The typed gain gives -100·I exactly, where the determinant does not move to first order.
    keys = {"kind": "mimo", "A": np.eye(2) * 4000, "C": np.eye(2), "poles": [-98, -102]}
    assert verdict(grader.load_problem(keys), "[4100 0; 0 4100]") == "correct"


def test_random_gains_are_incorrect_and_stacking_changes_nothing():
    pairs = [
        (
            problem,
            typed([[rng.uniform(-60, 60) for _ in problem.target.H] for _ in problem.target.F], 4),
        )
        for rng, problem in some_problems(6, fewer(150), orders=(3, 4, 5, 8))
    ]
    results = grader.check_many(pairs)
    assert {result.verdict for result in results} == {"incorrect"}
    assert [r.message for r in results] == [grader.check(*pair).message for pair in pairs]


@pytest.mark.parametrize("times", [1, 2, 3, 4, 7, 12])
def test_the_edge_of_the_tolerance_is_included_however_often_a_pole_repeats(times):
    problem = integrators([-10] * times)
    assert verdict(problem, gain_for(*["-10.1"] * times)) == "correct"
    assert verdict(problem, gain_for(*["-9.9"] * times)) == "correct"
    assert verdict(problem, gain_for(*["-10.1001"] * times)) == "incorrect"


def test_discrete_tolerance_is_measured_from_one():
    problem = integrators([0.99, 0], domain="discrete", digits=False)
    assert verdict(problem, gain_for("0.9901", "0.01")) == "correct"
    assert verdict(problem, gain_for("0.9902", "0")) == "incorrect"
    assert verdict(problem, gain_for("0.99", "0.011")) == "incorrect"


def test_a_pole_at_the_origin_borrows_the_largest_distance_or_one():
    assert verdict(integrators([0, -50]), gain_for("0.5", "-50")) == "correct"
    assert verdict(integrators([0, -50]), gain_for("0.51", "-50")) == "incorrect"
    assert verdict(integrators([0, 0]), gain_for("0.01", "-0.01")) == "correct"
    assert verdict(integrators([0, 0]), gain_for("0.02", "0")) == "incorrect"


def test_poles_pair_one_to_one_and_not_by_sorting():
    problem = integrators(["-5+5j", "-5-5j", "-5.01"], digits=False)
    achieved = [sympy.Rational("-5.02") + sign * 5 * sympy.I for sign in (1, -1)] + [-5]
    assert verdict(problem, str(plants.polynomial(achieved)[1:])) == "correct"
    assert verdict(integrators([-1, -1, -9]), gain_for(-1, -9, -9)) == "incorrect"


def test_a_small_entry_may_use_the_fourth_decimal_of_the_scale_typed():
    problem = integrators(["-100/3"] * 3)  # L = [100; 3333.3; 37037.0]
    assert verdict(problem, "1.0e+04 * [0.0100; 0.3333; 3.7037]") == "correct"
    problem = integrators([-41.17] * 3)  # the first entry, 123.51, keeps three digits
    assert verdict(problem, "1.0e+04 * [0.0124; 0.5085; 6.9782]") == "correct"
    assert verdict(problem, "[124; 5085; 69782]") == "incorrect"


def test_a_scale_cannot_buy_slack():
    problem = grader.load_problem({"kind": "full", **SERVO, "poles": [-15] * 3})
    assert verdict(problem, "1e9 * [0; 0; 0]") == "incorrect"


def test_a_huge_free_entry_is_too_sensitive_to_judge():
    keys = {**SERVO, "kind": "reduced", "C": [[1, 0, 0], [0, 1, 0]], "poles": [-15]}
    problem = grader.load_problem(keys)
    assert verdict(problem, "[-73.2 5]") == verdict(problem, "[1e9 5]") == "correct"
    result = grader.check(problem, "1e9 * [1 0]")
    assert (result.verdict, result.sensitive, result.score) == ("invalid", True, 0)
    assert "more digits" in result.message


def test_the_instructor_sets_the_digits_or_turns_rounding_off():
    problem = integrators([-5] * 3, C=[7, 0, 0])
    four, three = "[2.143; 10.71; 17.86]", "[2.14; 10.7; 17.9]"
    assert (verdict(problem, four), verdict(problem, three)) == ("correct", "incorrect")
    assert verdict(problem.with_grading({"digits": 3}), three) == "correct"
    assert verdict(problem.with_grading({"digits": 6}), four) == "incorrect"
    assert verdict(problem.with_grading({"digits": False}), four) == "incorrect"


@pytest.mark.parametrize("size", [Fraction(10) ** 99, Fraction(10) ** -99])
@pytest.mark.parametrize("outputs", [1, 2, 12])
def test_absurd_gains_get_a_verdict_and_finite_poles(size, outputs):
    rng = random.Random(7)
    problem = random_problem(rng, "mimo", 12, outputs)
    L = [[rng.randint(1, 9) * size for _ in range(outputs)] for _ in range(12)]
    result = grader.check(problem, typed(L, 4))
    assert result.verdict != "correct"
    assert np.isfinite(result.poles).all()


@pytest.mark.parametrize(
    ("keys", "stable", "unstable", "text"),
    [
        # s² + (l1 - 1000)s + l2, where l1 has a slack of 1.
        ({"A": [[1000, 1], [0, 0]]}, "-0.01 ± 10j", "0.01 ± 10j", "[{}; 100]"),
        # z² + l1·z + 100 + l2, where l2 has a slack of 0.1.
        (
            {"A": [[0, 1], [-100, 0]], "domain": "discrete"},
            "0.6 ± 0.79j",
            "0.6 ± 0.81j",
            "[-1.2; {}]",
        ),
    ],
)
def test_a_rounding_must_be_stable_if_the_wanted_poles_are(keys, stable, unstable, text):
    inside, outside = (-99.05, -98.96) if "domain" in keys else (1000.5, 999.5)
    asked_stable, asked_unstable = (
        grader.load_problem({"kind": "full", "C": [1, 0], "poles": [pair], **keys})
        for pair in (stable, unstable)
    )
    result = grader.check(asked_stable, text.format(inside))
    assert (result.verdict, result.score) == ("correct", 1)
    assert "a rounding" in result.message
    assert verdict(asked_stable, text.format(outside)) == "invalid"
    assert verdict(asked_unstable, text.format(outside)) == "correct"


@pytest.mark.parametrize(("first", "expected"), [(10_001.9, "correct"), (10_002.1, "invalid")])
def test_a_rounding_may_move_a_coefficient_by_a_tenth_of_its_size(first, expected):
    problem = integrators([-10, -10], A=[[9980, 1], [0, 0]])  # s² + 20s + 100 at l1 = 10,000
    assert verdict(problem, f"[{first}; 100]") == expected


def test_the_edge_of_the_slack_is_included():
    problem = integrators([-999], tolerance=1e-6)
    assert (verdict(problem, "1000"), verdict(problem, "1000.001")) == ("correct", "incorrect")


def test_one_more_pair_within_tolerance_outweighs_any_distance():
    # Pairing -100.9 with itself is nearer overall, and leaves -100 with -101.8.
    problem = integrators([-100, "-100.9"], digits=False)
    result = grader.check(problem, gain_for("-100.9", "-101.8"))
    assert result.verdict == "correct"
    assert "has the wanted poles" in result.message


def test_each_problem_of_a_stack_borrows_its_own_distance():
    near, far = integrators([0, -1]), integrators([0, -50])
    invalid = integrators([-10, -10], A=[[9980, 1], [0, 0]]), "[10005; 100]"
    pairs = [invalid, (near, gain_for("0.4", -1)), (far, gain_for("0.4", -50))]
    assert [r.verdict for r in grader.check_many(pairs)] == ["invalid", "incorrect", "correct"]
    assert [r.verdict for r in grader.check_many(pairs[1:])] == ["incorrect", "correct"]


def test_a_factor_with_more_decimals_than_a_console_prints_grants_half_the_last_one():
    problem = integrators([-41.17] * 3)  # L = [123.51; 5084.9; 69782]
    assert verdict(problem, "1.0e+04 * [0.0123; 0.5085; 6.9782]") == "correct"
    assert verdict(problem, "1.0e+04 * [0.01230; 0.50849; 6.97819]") == "incorrect"


def test_a_gains_verdict_owes_nothing_to_the_others_in_its_file():
    servo = {"kind": "full", "A": [[0, 1, 0], [0, -1, 1], [0, -1, -10]], "C": [[1, 0, 0]]}
    triple = grader.load_problem(servo | {"poles": [-15] * 3})
    loose = grader.load_problem(servo | {"poles": [-4, -8, -12], "tolerance": 0.3})
    near = grader.load_problem(servo | {"poles": [-5, -10, -15]}).answer()  # past the guard
    pairs = [(triple, "[34.01; 290; 101]"), (loose, near), (triple, "[1; 2; 3]")]
    assert [result.score for result in grader.check_many(pairs)] == [1, 1, 0]


def test_achieved_poles_in_discrete_time_are_given_in_z():
    plant = {"kind": "full", "domain": "discrete", "A": [[1, 1], [0, 1]], "C": [[1, 0]]}
    result = grader.check(grader.load_problem(plant | {"poles": [0.1, 0.2]}), "[1; 0.24]")
    assert sorted(pole.real for pole in result.poles) == pytest.approx([0.4, 0.6])
