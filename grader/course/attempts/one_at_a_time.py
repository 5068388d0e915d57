"""Steps that are sent one at a time. Pure.

Each such attempt holds the whole answer so far, so it is judged, regraded and scored like any
other. Only its charge differs: it uses a try at its own step alone.
"""

from collections.abc import Mapping
from contextlib import suppress

from grader.course.grades.scoring import Tries
from grader.errors import Refused
from grader.exercises import Problem, Result, Verdict
from grader.language import Message
from grader.reading import NotationError


def with_step(problem: Problem, so_far: str | None, step: str, text: str) -> str:
    """The answer so far, with this text for one step."""
    skipped = "" if problem.lettered else "?"
    texts = dict.fromkeys((field.name for field in problem.fields), skipped)
    with suppress(NotationError):
        texts |= problem.split(so_far) if so_far else {}
    whole = problem.compose(texts | {step: text})
    with suppress(NotationError):  # then it is invalid, and the checker says why
        if any(problem.split(whole).keys() - {step} - {name for name in texts if texts[name]}):
            raise Refused(Message("Give only this step's answer here."), f"part-{step}")
    return whole


def open_steps(
    problem: Problem, so_far: Result | None, tries: Tries, limit: int | None
) -> dict[str, int | None]:
    """The steps that take another answer, with the tries left at each. A carried one still does."""
    parts = so_far.parts if so_far else ()
    right = {
        step.box
        for step, part in zip(problem.steps, parts, strict=False)
        if part.verdict is Verdict.CORRECT and not part.carried
    }
    left: Mapping[str, int | None] = {
        step.box: None if limit is None else limit - tries.at(step.box) for step in problem.steps
    }
    return {box: n for box, n in left.items() if box not in right and (n is None or n > 0)}


def fewest_tries(problem: Problem, result: Result, by_step: Mapping[str, int]) -> int:
    """At any step that is not right. Once this reaches the limit, nothing is left to try."""
    pairs = zip(problem.steps, result.parts, strict=False)
    wrong = (step.box for step, part in pairs if part.verdict is not Verdict.CORRECT)
    return min((by_step.get(box, 0) for box in wrong), default=0)
