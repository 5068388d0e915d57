"""A statement asks for more digits exactly where MATLAB's usual ones are too few."""

import math
import re

import numpy as np
import pytest

import grader
from grader.bank import generate_many
from grader.typesetting.text import to_text


def format_short(L):
    largest = abs(L).max()
    power = 0 if largest < 1000 else math.floor(math.log10(largest))
    rows = ("".join(f"{x / 10**power:10.4f}" for x in row) for row in L)
    return f"   1.0e+{power:02} *\n\n" * bool(power) + "\n".join(rows)


def digits_asked(problem):
    found = re.search(r"at least (\d+) significant", " ".join(to_text(problem.statement()).split()))
    return found and int(found[1])


def typed(problem, digits):
    return "; ".join(" ".join(f"{float(x):.{digits}g}" for x in row) for row in problem.gain)


@pytest.mark.parametrize(("kind", "order"), [("full", 6), ("per-output", 5)])
def test_a_paste_is_correct_unless_the_statement_asked_for_more(kind, order):
    problems = generate_many(kind, 1, 12, order=order, poles="distinct")
    for problem in problems:
        pasted = grader.check(problem, format_short(np.array(problem.gain, float)))
        assert (pasted.verdict == "correct") == (digits_asked(problem) is None)
        assert grader.check(problem, typed(problem, digits_asked(problem) or 4)).score == 1
    assert 0 < sum(map(bool, map(digits_asked, problems))) < len(problems)


def test_a_fixed_problem_may_need_more_than_four():
    A = np.diag([-1.1, -1.2, -1.3, -1.47])
    problem = grader.load_problem(
        {"kind": "full", "A": A, "C": [1, 1, 1, 1], "poles": [-7, -8, -9, -10]}
    )
    digits = digits_asked(problem)
    assert digits > 4
    assert grader.check(problem, typed(problem, digits)).verdict == "correct"
    assert grader.check(problem, typed(problem, 4)).verdict != "correct"
