"""From a transfer function a student chooses the coordinates, and is judged in them."""

import numpy as np
import pytest

import grader
from tests.exercises.steps.cases import failures
from tests.exercises.steps.drawing import TIMES, draw
from tests.exercises.steps.printing import answers, typed
from tests.exercises.steps.student import Student
from tests.quick import sample

SEEDS = sample(range(12))
GAINS = ["observer-gain", "controller-gain"]


def from_transfer(seed, **keys):
    observer, order = ("full", "reduced")[seed % 2], 2 + seed // 6 % 2
    return draw(seed, TIMES[seed % 3], observer, "G", *["D"] * (seed % 4 > 1), order=order) | keys


def coordinates(seed, n):
    """Whole numbers or any, and far from singular."""
    rng = np.random.default_rng(seed)
    while True:
        T = rng.integers(-3, 4, (n, n)).astype(float) if seed % 2 else rng.normal(size=(n, n))
        if abs(np.linalg.det(T)) > 0.3 and np.linalg.cond(T) < 10:
            return T


def order_of(file):
    return len(Student(file).A)


def with_gains(file, first):
    return file | {"ask": [first, *["sampled-model"] * ("sampled-model" in file["ask"]), *GAINS]}


@pytest.mark.parametrize("seed", SEEDS)
def test_every_step_is_right_in_the_students_coordinates(seed):
    file = from_transfer(seed)
    problem, T = grader.load_problem(file), coordinates(seed, order_of(file))
    for digits, by_hand in ((15, False), (4, False), (4, True)):
        result = grader.check(problem, answers(file, digits, by_hand, T))
        assert failures(result) == {}
        assert not any(part.carried for part in result.parts)


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("digits", [15, 4])
def test_gains_that_are_right_only_in_our_coordinates_are_wrong(seed, digits):
    file = with_gains(from_transfer(seed), "model")
    problem = grader.load_problem(file)
    own = answers(file, digits, coordinates=coordinates(seed, order_of(file)))
    ours = {gain: grader.solve(problem).answers[gain] for gain in GAINS}
    assert list(failures(grader.check(problem, own | ours))) == GAINS


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("step", ["model", "canonical-form"])
@pytest.mark.parametrize("form", ["controllable", "observable", "modal"])
def test_a_canonical_form_may_be_numbered_and_scaled_as_the_student_likes(seed, step, form):
    file = with_gains(from_transfer(seed, form=form), step)
    problem, found = grader.load_problem(file), Student(file).canonical_form(file)
    n = len(found["A"])
    T = np.eye(n)[::-1]
    if form == "modal":  # a function of A keeps its blocks
        T = T @ (3 * np.eye(n) + found["A"] / np.abs(found["A"]).max())
    back = np.linalg.inv(T)
    moved = found | {"A": T @ found["A"] @ back, "B": T @ found["B"], "C": found["C"] @ back}
    for own in (found, moved):
        assert failures(grader.check(problem, answers(file, 4, instead={step: own}))) == {}


@pytest.mark.parametrize("seed", SEEDS)
def test_another_plant_is_no_realization(seed):
    file = from_transfer(seed, ask=["model"])
    problem = grader.load_problem(file)
    own = Student(file, coordinates(seed, order_of(file))).model(file)
    for name in "ABC":
        assert grader.check(problem, typed(own | {name: 1.1 * own[name]}, 4)).verdict == "incorrect"


def test_a_zero_in_the_students_output_matrix_does_not_make_everything_right():
    """Rounding may not turn it into a weight, which would change the states to estimate."""
    file = {"kind": "steps", "G": "(s - 1) / (s**3 + 2*s)", "observer": "reduced"}
    problem = grader.load_problem(file | {"poles": [-2, -4], "ask": ["model", "ackermann-matrix"]})
    model = "A = [0 -2 0; 1 0 0; 0 1 0]\nB = [1; 0; 0]\nC = [0 1 -1]"
    result = grader.check(problem, {"model": model, "ackermann-matrix": "[5 3; 2 7]"})
    assert list(failures(result)) == ["ackermann-matrix"]
