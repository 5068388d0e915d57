"""A problem's key with the steps that lead to it."""

from dataclasses import dataclass
from functools import cached_property
from importlib import import_module

from grader.exercises.problem import Problem
from grader.typesetting.document import Document


@dataclass(frozen=True)
class Solution:
    problem: Problem

    @property
    def answer(self) -> str:
        """An exact answer, as a text that `check` accepts."""
        return self.problem.answer()

    @cached_property
    def document(self) -> Document:
        # Imported on demand, to keep the algebra off the start-up path.
        worked = import_module(f"grader.exercises.worked.{self.problem.kind.replace('-', '_')}")
        return tuple(worked.steps(self.problem))

    def text(self, language: str = "en") -> str:
        """The steps as plain text, in "en" or "es"."""
        from grader.typesetting.text import to_text

        return to_text(self.document, language)

    def __str__(self) -> str:
        return self.text()


def solve(problem: Problem) -> Solution:
    """The exact, worked solution."""
    return Solution(problem)
