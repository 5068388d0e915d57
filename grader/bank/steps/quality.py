"""The bank's promises, for steps other than a placed gain."""

from collections.abc import Iterator
from contextlib import suppress
from fractions import Fraction

import numpy as np

from grader.control.exact import Exact
from grader.exercises import Problem
from grader.exercises.quantities.working import UNWORKABLE
from grader.exercises.steps.placing import PlacedGain
from grader.exercises.steps.step import Step

GAIN_STEPS = ("observer-gain", "kalman-gain", "controller-gain", "lqr-gain")

_NEVER_SHORT = ("noise-gain", "estimate", "compensator-poles")
_SAME = 1e-8  # a gap this small is the arithmetic's own


def main_step(problem: Problem) -> Step | None:
    """The gain that sets a problem's difficulty: the observer's, or else the controller's."""
    found = (step for name in GAIN_STEPS for step in problem.steps if step.entry.step == name)
    return problem.observer_step or next(found, None)


def main_gain(problem: Problem) -> Exact | None:
    step = main_step(problem)
    return None if step is None else np.asarray(step.expected(step.key))


def numbers_by_hand(problem: Problem) -> Iterator[Fraction]:
    """Those of the answers that a draw can make short."""
    for step in problem.steps:
        if step.entry.step not in _NEVER_SHORT and step.field.type != "integer":
            yield from step.field.entries(step.expected(step.key)).values()


def gives_away(problem: Problem) -> bool:
    """Whether zeros would pass for a step, or a mistake that does change its answer."""
    for step in (step for step in problem.steps if not isinstance(step, PlacedGain)):
        if step.field.type == "matrix" and not np.any(step.expected(step.key)):
            return True
        if any(map(_passes_a_mistake, step.pieces)):
            return True
    return False


def _passes_a_mistake(piece: Step) -> bool:
    if piece.field.type in ("integer", "yes-no"):
        return False
    right, gaps = piece.field.entries(piece.expected(piece.key)), dict[str, float]()
    for slip in piece.slips(piece.key):
        with suppress(*UNWORKABLE):
            if (value := slip.value()) is not None:
                own = piece.field.entries(value)
                gap = max(
                    (_gap(own.get(place, 0), right.get(place, 0)) for place in {**right, **own}),
                    default=0.0,
                )
                gaps[slip.mistake] = max(gap, gaps.get(slip.mistake, 0))
    return any(_SAME < gap <= piece.margin.tolerance for gap in gaps.values())


def _gap(x: Fraction | int, right: Fraction | int) -> float:
    return abs(float((x - right) / right)) if right else float(bool(x))
