"""The named mistakes that can be made in a problem, and so can be given credit."""

from collections.abc import Iterator

from grader.exercises import MISTAKES, Problem
from grader.exercises.steps.placing import PlacedGain
from grader.exercises.steps.step import Step

# Those that need no knowledge of the step, by the type of its field.
_USUAL = {
    "matrix": ("sign", "rounding"),
    "polynomial": ("expansion-sign", "one-coefficient"),
    "transfer": ("sign",),
    "poles": ("mirrored-poles",),
}
# Those that a step finds in an answer, without working out the answer that they give.
_RECOGNISED = {
    "model": ("other-form",),
    "canonical-form": ("other-form",),
    "transformation": ("inverse",),
    "output-gains": ("joint-gain",),
}


def possible_mistakes(problem: Problem) -> list[str]:
    """Also those that these very numbers hide, since a classmate's may not."""
    if problem.kind == "design":
        return ["sign"]
    found = {code for step in problem.steps for piece in step.pieces for code in _codes(piece)}
    if {"observable", "controllable"} <= problem.given.asked.keys():
        found.add("swapped-ranks")
    return [code for code in MISTAKES if code in found]


def _codes(step: Step) -> Iterator[str]:
    rows, columns = step.field.shape
    yield from step.mistaken()
    yield from (slip.mistake for slip in step.slips(step.key))
    yield from _USUAL.get(step.field.type, ())
    yield from _RECOGNISED.get(step.entry.step, ())
    if step.field.type == "matrix" and rows * columns > 1:
        yield from ("one-entry", *["transposed"] * (rows == columns))
    if isinstance(step, PlacedGain):
        for target in step.targets:
            yield from (
                "mirrored-poles",
                "missing-scale",
                *["reversed-order"] * (rows * columns > 1),
            )
            one_output = len(target.H) == 1
            yield from (
                ("plant-ignored", "canonical-coordinates") if one_output else ["stacked-outputs"]
            )
            yield from (code for code, _, _ in target.rivals())
