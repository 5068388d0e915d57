"""Mistakes made with python-control and SciPy, apart from those that the bank vets its draws on."""

import random

import numpy as np
import pytest

import grader
from tests.bank.drawn import ackermann, class_of, floats
from tests.mistakes import made_on_purpose
from tests.plants import typed
from tests.quick import sample

NOT_OF_METHOD = ("rounding", "one-entry")


def misplaces(problem, L):
    F, H = floats(problem.target.F, problem.target.H)
    return not np.allclose(np.poly(F - L @ H), np.poly(problem.target.wanted), 1e-7, 1e-9)


@pytest.mark.parametrize("domain", ["continuous", "discrete"])
@pytest.mark.parametrize("plant", sample(["dense", "companion", "dc-servo"]))
@pytest.mark.parametrize("kind", ["full", "reduced", "mimo"])
def test_a_standard_mistake_that_moves_the_poles_never_passes(kind, plant, domain):
    rng, pairs = random.Random(1), []
    for problem in class_of(8, kind=kind, plant=plant, domain=domain):
        for code, make in made_on_purpose(rng, problem).items():
            try:
                L = make()
            except ValueError:  # this mistake leads nowhere for this plant
                continue
            if (
                code not in NOT_OF_METHOD
                and L.shape == problem.gain.shape
                and misplaces(problem, L)
            ):
                pairs.append((problem, typed(L)))
    assert len(pairs) >= 24
    results = zip(pairs, grader.check_many(pairs), strict=True)
    assert [pair for pair, result in results if result.verdict == "correct"] == []


@pytest.mark.parametrize("domain", ["continuous", "discrete"])
@pytest.mark.parametrize("poles", ["distinct", "repeated", "complex"])
def test_python_controls_gain_passes_at_four_digits(poles, domain):
    for kind, order in ("full", 4), ("reduced", 3):
        for problem in class_of(5, kind=kind, order=order, poles=poles, domain=domain):
            L = ackermann(*floats(problem.target.F, problem.target.H), problem.target.wanted)
            assert grader.check(problem, typed(L, 4)).verdict == "correct"


@pytest.mark.parametrize("domain", ["continuous", "discrete"])
def test_the_largest_order_can_still_be_judged_at_four_digits(domain):
    [problem] = class_of(1, kind="full", order=12, poles="repeated", domain=domain)
    assert grader.check(problem, typed(problem.gain, 4)).verdict == "correct"
