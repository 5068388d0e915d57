"""How every solution ends: the answer as it would be typed, and a word on what was rounded."""

import re

from grader.exercises.checking import verdicts
from grader.exercises.problem import Problem
from grader.exercises.result import Verdict
from grader.exercises.worked.formulas import DIGITS, WIDE_DIGITS, Rounded
from grader.language import Message
from grader.typesetting.document import Block, Code, Document, Equations, Heading, Paragraph

_LONGEST_EXACT = 600  # characters
# Nobody would type such a number, and the longest of all are no longer written exactly.
_UNWIELDY = r"[\d./]{30}"
_DIGITS_TRIED = (DIGITS, 10, 15, 20, 30, 50)


def answer_section(problem: Problem) -> Document:
    exact = problem.answer()
    blocks: list[Block] = []
    if len(exact) <= _LONGEST_EXACT and not re.search(_UNWIELDY, exact):
        blocks += [Paragraph(Message("Exactly, as you would type it:")), Code("matlab", exact)]
    if not blocks or re.search(r"/|[\d.]{9}", exact):
        digits = _enough_digits(problem)
        sentence = Message(
            "Rounded to {digits} significant digits, which is enough to be marked correct:",
            digits=digits,
        )
        if digits:
            blocks += [Paragraph(sentence), Code("matlab", problem.answer(digits))]
    return Heading(Message("Answer")), *(blocks or [Code("matlab", exact)])


def with_rounding_note(*blocks: Block) -> Document:
    formulas = [
        formula
        for block in blocks
        for formula in (block.formulas if isinstance(block, Equations) else [block])
    ]
    if not any(isinstance(formula, Rounded) for formula in formulas):
        return blocks
    note = Message(
        "Every step below is computed exactly. Where a number is too long to read, it is shown to "
        "{digits} significant digits ({fewer} in a wide matrix), and ≈ replaces =.",
        digits=DIGITS,
        fewer=WIDE_DIGITS,
    )
    return Paragraph(note), *blocks


def _enough_digits(problem: Problem) -> int | None:
    for digits in _DIGITS_TRIED:
        if verdicts([(problem, problem.answer(digits))]) == [Verdict.CORRECT]:
            return digits
    return None
