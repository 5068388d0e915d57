"""Trying the few possible answers in turn earns less than half."""

from itertools import permutations
from statistics import mean

import numpy as np
import pytest

import grader
from grader.exercises.grading.guessing import after_tries


def chain(n, ask=("observable",), **keys):
    """Its rank is n."""
    plant = {"A": np.eye(n, k=1), "C": np.eye(1, n)}
    return grader.load_problem({"kind": "steps", **plant, "ask": ask, **keys})


def tried(problem, *answers):
    results = []
    for answer in answers:
        results.append(after_tries(problem, grader.check(problem, answer), results))
    return results


@pytest.mark.parametrize(("n", "expected"), [(2, 1 / 2), (3, 1.25 / 3), (4, 1.25 / 4)])
def test_guessing_through_the_ranks_earns_little_more_than_one_guess(n, expected):
    problem = chain(n)
    orders = permutations(map(str, range(1, n + 1)))
    best = [max(result.score for result in tried(problem, *order)) for order in orders]
    assert mean(best) == pytest.approx(expected)


def test_the_part_says_why_it_earns_less():
    second, third = tried(chain(3), "1", "3")[-1], tried(chain(3), "1", "2", "3")[-1]
    assert (second.verdict, second.score, third.score) == ("correct", 0.25, 0)
    assert "second try" in second.parts[0].message
    assert "second try" in second.message
    assert "earns nothing" in third.message


def test_a_repeat_or_an_unreadable_text_is_no_try():
    assert tried(chain(3), "1", "1.0", "what?", "3")[-1].score == 0.25
    assert tried(chain(3), "3", "1", "3")[-1].score == 1
    assert tried(chain(3), "1", "what?")[-1].verdict == "invalid"


def test_other_steps_and_a_rank_left_out_cost_nothing():
    problem = chain(3, ["observable", "observer-gain"], poles=[-1, -2, -3])
    right = {"observable": 3, "observer-gain": [6, 11, 6]}
    assert tried(problem, {"observer-gain": [1, 2, 4]}, right)[-1].score == 1
    last = tried(problem, {"observable": 2, "observer-gain": [1, 2, 4]}, right)[-1]
    assert ([part.score for part in last.parts], last.score) == ([0.25, 1], 0.625)
    assert last.gain == ((6,), (11,), (6,))


def test_a_rank_that_followed_from_a_slip_is_no_guess_once_the_slip_is_mended():
    keys = {"A": [[0, 1, 0], [0, -2, 3], [0, 0, -4]]}
    problem = chain(3, ["observability-matrix", "observable"], **keys)
    slipped = {"observability-matrix": "[1 0 0; 0 1 0; 0 -2 0]", "observable": 2}
    mended = {"observability-matrix": "[1 0 0; 0 1 0; 0 -2 3]", "observable": 3}
    assert [result.parts[1].score for result in tried(problem, slipped, mended)] == [1, 1]
    assert tried(problem, slipped, {"observable": 3})[-1].parts[1].score == 0.25
    assert tried(problem, mended | {"observable": 2}, mended)[-1].parts[1].score == 0.25


def test_a_ready_kind_has_the_penalty_only_if_it_is_asked_for():
    keys = {"kind": "observability", "A": np.eye(3, k=1), "B": [0, 0, 1], "C": [1, 0, 0]}
    texts = ("2 2 no", "3 3 yes")
    assert tried(grader.load_problem(keys), *texts)[-1].score == 1
    assert tried(grader.load_problem(keys | {"guess_penalty": True}), *texts)[-1].score == 0.2
    assert tried(chain(3, guess_penalty=False), "1", "3")[-1].score == 1
