"""What of a problem Moodle can mark, given that it marks each gap alone against one key."""

from typing import NamedTuple

from grader.exercises import Problem, ProblemError, load_problem
from grader.exercises.steps.step import Step
from grader.exports.moodle.layouts import has_layout
from grader.language import Message

_MANY = Message("it has many right answers, and a gap holds one")


class Chosen(NamedTuple):
    problem: Problem | None
    left_out: list[tuple[Message, Message]]  # each step's label, and why


def exportable(problem: Problem) -> Chosen:
    """The problem without the steps that Moodle cannot mark. Its statement then gives them."""
    reasons = [_obstacle(step) for step in problem.steps]
    left_out = [(step.label, why) for step, why in zip(problem.steps, reasons, strict=True) if why]
    if not left_out:
        return Chosen(problem, [])
    if not problem.given.lists_steps or all(reasons):
        return Chosen(None, left_out)
    keys = problem.to_mapping()
    kept = [entry for entry, why in zip(keys["ask"], reasons, strict=True) if not why]
    try:
        rest, more = exportable(load_problem(keys | {"ask": kept}))
    except ProblemError:
        return Chosen(None, left_out)
    return Chosen(rest, left_out + more)


def _obstacle(step: Step) -> Message | None:
    if step.by_hand:
        return Message("a person has to mark it")
    # A canonical form is right with its states numbered from either end.
    if step.entry.step == "canonical-form" or not all(piece.is_unique for piece in step.pieces):
        return _MANY
    if step.field.type == "poles" and not step.field.shape[1]:
        return Message("the number of gaps would give the answer away")
    return None if has_layout(step) else Message("its answer is not a set of numbers")
