"""A problem's key with the steps that lead to it."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from string import ascii_lowercase

from grader.exercises.grading.checking import verdicts
from grader.exercises.problem import Problem
from grader.exercises.source import ProblemError
from grader.exercises.steps.scripts import Printed, plant_data
from grader.exercises.worked.formulas import DIGITS, WIDE_DIGITS, Rounded
from grader.exercises.worked.software import Line, scripts
from grader.language import Message
from grader.typesetting.document import Block, Code, Document, Equations, Heading, Paragraph

_LONGEST_EXACT = 600  # characters
# Nobody would type such a number, and the longest of all are no longer written exactly.
_UNWIELDY = r"[\d./]{30}"
_DIGITS_TRIED = (DIGITS, 10, 15, 20, 30, 50)


@dataclass(frozen=True)
class Solution:
    problem: Problem

    @property
    def answer(self) -> str:
        """An exact answer, as a text that `check` accepts."""
        return self.problem.answer()

    @property
    def answers(self) -> dict[str, str]:
        """The same by the names of the steps, as a mapping that `check` accepts."""
        texts = self.problem.answers()
        return {step.name: texts[step.box] for step in self.problem.steps}

    @cached_property
    def document(self) -> Document:
        from grader.exercises.comparison import comparison_section

        problem = self.problem
        blocks = (
            *_steps(problem),
            *_software(problem),
            *_answer(problem),
            *comparison_section(problem),
        )
        return (*_rounding_note(blocks), *blocks)

    def text(self, language: str = "en") -> str:
        """The steps as plain text, in "en" or "es"."""
        from grader.typesetting.text import to_text

        return to_text(self.document, language)

    def _repr_html_(self) -> str:
        from grader.exercises.notebook import as_html

        return as_html(self.document)

    def __str__(self) -> str:
        return self.text()


def solve(problem: Problem) -> Solution:
    """The exact, worked solution."""
    return Solution(problem)


def _steps(problem: Problem) -> Iterator[Block]:
    several = len(problem.steps) > 1
    for step in problem.steps:
        worked = step.worked()
        if worked and (several or not isinstance(worked[0], Heading)):
            yield Heading(problem.heading(step))
        for block in worked:
            yield replace(block, minor=several) if isinstance(block, Heading) else block


def _software(problem: Problem) -> Document:
    lines: list[Line] = []
    done: set[Line] = set()
    try:
        written = [step.script() for step in problem.steps]
    except ProblemError:  # by separation, the loop's poles can be asked without B or C
        return ()
    for letter, step, script in zip(ascii_lowercase, problem.steps, written, strict=False):
        own = [line for line in script if isinstance(line, Printed) or line not in done]
        for line in own:
            if (
                isinstance(line, Printed)
                and problem.lettered
                and line is next(x for x in own if isinstance(x, Printed))
            ):
                lines.append(Line(f"disp('{letter})');", f'print("{letter})")'))
            if isinstance(line, Printed) or line not in done:
                lines.append(line)
                done.add(line)
        if step.renews_script:
            done.clear()
    if not lines:
        return ()
    notes = [note for step in problem.steps if (note := step.script_note())]
    said = [Paragraph(note) for index, note in enumerate(notes) if note not in notes[:index]]
    title = Heading(Message("With software"), folded=True)
    return title, *said, *scripts(plant_data(problem.given), lines)


def _answer(problem: Problem) -> Document:
    if all(step.by_hand for step in problem.steps):
        return ()
    exact = problem.answer()
    blocks: list[Block] = []
    if len(exact) <= _LONGEST_EXACT and not re.search(_UNWIELDY, exact):
        blocks += [Paragraph(Message("Exactly, as you would type it:")), Code("matlab", exact)]
    if not blocks or re.search(r"\d/\d|j/|[\d.]{9}", exact):
        digits = enough_digits(problem, _DIGITS_TRIED)
        sentence = Message(
            "Rounded to {digits} significant digits, which is enough to be marked correct:",
            digits=digits,
        )
        if digits:
            blocks += [Paragraph(sentence), Code("matlab", problem.answer(digits))]
    return Heading(Message("Answer")), *(blocks or [Code("matlab", exact)])


def enough_digits(problem: Problem, tried: tuple[int, ...]) -> int | None:
    """The first of these at which the key is still marked correct."""
    for digits in tried:
        if verdicts([(problem, problem.answer(digits))])[0].finds_no_fault:
            return digits
    return None


def _rounding_note(blocks: Document) -> Document:
    formulas = [
        formula
        for block in blocks
        for formula in (block.formulas if isinstance(block, Equations) else [block])
    ]
    if not any(isinstance(formula, Rounded) for formula in formulas):
        return ()
    note = Message(
        "Every step below is computed exactly. Where a number is too long to read, it is shown to "
        "{digits} significant digits ({fewer} in a wide matrix), and ≈ replaces =.",
        digits=DIGITS,
        fewer=WIDE_DIGITS,
    )
    return (Paragraph(note),)
