"""The answer as an instructor wants to read it."""

import re

from grader.exercises import Problem, verdicts

_DIGITS = 8
_LONG_NUMBER = re.compile(rf"[\d./]{{{_DIGITS + 5}}}")


def readable_answer(problem: Problem) -> str:
    """Exact, unless that takes long fractions and a rounding is marked correct too."""
    exact = problem.answer()
    if not _LONG_NUMBER.search(exact):
        return exact
    rounded = problem.answer(_DIGITS)
    return rounded if verdicts([(problem, rounded)])[0].finds_no_fault else exact
