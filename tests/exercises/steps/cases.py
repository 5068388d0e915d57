"""The drawn problems that the shared tests try. Between them they must ask every step."""

from functools import cache

import grader
from tests.exercises.steps.drawing import draw

CASES = (
    "continuous full letters",
    "continuous full D disturbance integral",
    "continuous full G specified",
    "continuous full story optimal integral",
    "continuous full detectable",
    "continuous full outputs inputs",
    "continuous full parameter",
    "continuous reduced D letters",
    "continuous reduced G",
    "continuous reduced outputs disturbance",
    "continuous reduced stabilizable",
    "discrete full D optimal",
    "discrete full stabilizable letters",
    "discrete reduced detectable",
    "discrete current D integral letters",
    "discrete current G disturbance",
    "sampled full specified D",
    "sampled reduced specified integral",
    "sampled current optimal outputs letters",
)


@cache
def case(name):
    """Its file and its problem."""
    file = draw(CASES.index(name), *name.split())
    return file, grader.load_problem(file)


def failures(result):
    """What is said of each step that does not earn all its points."""
    return {part.name: part.message for part in result.parts if part.score < 1}
