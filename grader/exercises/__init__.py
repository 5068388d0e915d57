"""An exercise: a plant, a list of steps, and the marking that joins them."""

from grader.exercises.answers.field import Field
from grader.exercises.grading.checking import (
    answer_value,
    check,
    check_each,
    check_many,
    preview,
    repeats,
    verdicts,
)
from grader.exercises.grading.guessing import after_tries
from grader.exercises.kinds import KINDS
from grader.exercises.loading import (
    CELL_KEYS,
    load_problem,
    parse_toml_or_json,
    problem_from_cells,
    read_toml_or_json,
)
from grader.exercises.mistakes import MISTAKES
from grader.exercises.problem import Problem
from grader.exercises.result import Part, Result, Verdict
from grader.exercises.solution import Solution, solve
from grader.exercises.source import ProblemError
from grader.exercises.steps import STEPS

__all__ = [
    "CELL_KEYS",
    "KINDS",
    "MISTAKES",
    "STEPS",
    "Field",
    "Part",
    "Problem",
    "ProblemError",
    "Result",
    "Solution",
    "Verdict",
    "after_tries",
    "answer_value",
    "check",
    "check_each",
    "check_many",
    "load_problem",
    "parse_toml_or_json",
    "preview",
    "problem_from_cells",
    "read_toml_or_json",
    "repeats",
    "solve",
    "verdicts",
]
