"""A result's parts as a page shows them, so that what is shown adds up to the score."""

from dataclasses import dataclass
from enum import StrEnum
from math import fsum, isclose

from grader.exercises import Part, Problem, Result, Verdict
from grader.language import Message

_SAYS_NOTHING_MORE = ("Correct.", "Not answered.")


class State(StrEnum):
    RIGHT = "right"
    CARRIED = "carried"
    REDUCED = "reduced"  # right, and earns less than its points
    PARTLY = "partly"
    WRONG = "wrong"
    LEFT_OUT = "left-out"
    PENDING = "pending"
    UNJUDGED = "unjudged"


@dataclass(frozen=True, slots=True)
class Mark:
    label: Message
    state: State
    score: float  # 0 to 1
    points: float | None  # what it is worth; unknown for an old result without its problem
    remark: Message | None


def marks(result: Result, problem: Problem | None = None, worth: float | None = None) -> list[Mark]:
    """`worth` is the whole problem's points, to be shared among the parts."""
    parts = _completed(result, problem)
    total = fsum(part.points for part in parts)
    scale = 1 if worth is None or not total else worth / total
    return [
        Mark(
            part.label,
            _state(part),
            part.score,
            part.points * scale if total else None,
            _remark(part),
        )
        for part in parts
    ]


def line_mark(part: Part) -> Mark:
    """Of a line of working, which is right or wrong and earns nothing."""
    if part.verdict is Verdict.CORRECT:
        return Mark(part.label, State.RIGHT, 1.0, None, None)
    return Mark(part.label, State.WRONG, 0.0, None, part.feedback)


def whole_remark(result: Result, problem: Problem | None = None) -> Message | None:
    """What the parts leave unsaid: a mistake in no one of them, or credit that is not their sum."""
    parts = _completed(result, problem)
    return None if any(part.feedback for part in parts) else result.feedback


def adds_up(result: Result, problem: Problem | None = None) -> bool:
    parts = _completed(result, problem)
    total = fsum(part.points for part in parts)
    earned = fsum(part.points * part.score for part in parts)
    return not total or isclose(earned / total, result.score, abs_tol=1e-6)


def repairs(result: Result, problem: Problem) -> list[Message | None]:
    """For each step of an invalid answer, what must be mended in its own box."""
    if len(problem.steps) == 1:
        return [result.feedback]
    said = [part.feedback for part in result.parts] or [None] * len(problem.steps)
    return [
        one if one and one != result.feedback and one.render() in result.message else None
        for one in said
    ]


def _completed(result: Result, problem: Problem | None) -> list[Part]:
    """A result stored before there were steps has no weights, and its remarks in one sentence."""
    parts = list(result.parts)
    if all(part.name for part in parts):
        return parts
    said = [each.values for each in result.feedback.values.values() if isinstance(each, Message)]
    in_turn = [each.get("label") for each in said] == [part.label for part in parts]
    remarks = [each["text"] for each in said] if in_turn else [None] * len(parts)
    weights = [1.0 if problem else 0.0] * len(parts)
    if problem and len(problem.steps) == len(parts):
        weights = [step.points for step in problem.steps]
    return [
        part._replace(points=weight, feedback=remark, answered=remark != Message("Not answered."))
        if isinstance(remark, Message)
        else part._replace(points=weight)
        for part, weight, remark in zip(parts, weights, remarks, strict=True)
    ]


def _state(part: Part) -> State:
    if part.verdict is Verdict.CORRECT:
        return State.REDUCED if part.score < 1 else State.CARRIED if part.carried else State.RIGHT
    if part.verdict is not Verdict.INCORRECT:
        return State.PENDING if part.verdict is Verdict.PENDING else State.UNJUDGED
    return State.PARTLY if part.score else State.WRONG if part.answered else State.LEFT_OUT


def _remark(part: Part) -> Message | None:
    if part.feedback and part.feedback.template not in _SAYS_NOTHING_MORE:
        return part.feedback
    if _state(part) is State.REDUCED:
        return Message("It earns credit only together with the answers that it rests on.")
    return None
