"""A step with a handful of possible answers loses credit with each try."""

from collections.abc import Sequence
from dataclasses import replace

from grader.exercises.problem import Problem
from grader.exercises.result import Part, Result, Verdict, combined
from grader.language import Message, join

# Among three answers, trying each in turn then earns 0.42 on average.
_SECOND_TRY = 0.25


def after_tries(problem: Problem, result: Result, earlier: Sequence[Result]) -> Result:
    """`earlier` are the results, oldest first, whose verdicts the student had been shown."""
    if not problem.penalises_guessing or result.verdict is Verdict.INVALID:
        return result
    parts = [
        _after_tries(part, result.parts[:index], earlier) for index, part in enumerate(result.parts)
    ]
    if parts == list(result.parts):
        return result
    return replace(combined(parts, result), mistake=result.mistake)


def _after_tries(part: Part, before: Sequence[Part], earlier: Sequence[Result]) -> Part:
    if not (part.choices and part.score):
        return part
    # An answer that followed from a slip was no guess, once the slip has been mended.
    mended = all(each.verdict.finds_no_fault and not each.carried for each in before)
    guesses = [
        each.guess
        for result in earlier
        for each in result.parts
        if each.name == part.name and each.guess and not (each.carried and mended)
    ]
    tries = list(dict.fromkeys([*guesses, part.guess])).index(part.guess)
    if not tries:
        return part
    if tries == 1 and part.choices > 2:
        share, reason = _SECOND_TRY, Message("It is your second try at it, so it earns a quarter.")
    else:
        share, reason = 0.0, Message("You had tried other answers to it, so it earns nothing.")
    return part._replace(
        score=part.score * share, feedback=join(filter(None, [part.feedback, reason]))
    )
