"""Tries a recipe on many seeds and tells its author how it behaves."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass

from grader.bank.drawing import Drawer, Progress
from grader.bank.quality import Flaw, grading_flaws, size_of
from grader.bank.recipe import DrawnRecipe, FixedRecipe, Recipe
from grader.exercises import Problem, ProblemError
from grader.language import Message
from grader.typesetting.writing import number_text

_SLOW = 20  # tries for each good problem


@dataclass(frozen=True, slots=True)
class Survey:
    facts: tuple[Message, ...] = ()
    warnings: tuple[Message, ...] = ()
    faults: tuple[Message, ...] = ()  # the recipe should not be set as it is


def survey(recipe: Recipe, students: int, progress: Progress | None = None) -> Survey:
    if isinstance(recipe, DrawnRecipe) and recipe.only:
        recipe = FixedRecipe(recipe.only)
    if isinstance(recipe, FixedRecipe):
        [flaw] = grading_flaws([recipe.problem])
        faults = [_fixed_fault(flaw)] if flaw else []
        return Survey(warnings=tuple(_fixed_warnings(recipe.problem)), faults=tuple(faults))
    drawer, faults = Drawer(recipe), []
    try:
        drawer.draw("survey", [str(number) for number in range(students)], progress)
    except ProblemError as error:
        faults.append(error.message)
    warnings = [] if faults else list(_warnings(drawer.drawn, drawer.flaws))
    return Survey(tuple(_facts(drawer.drawn, drawer.flaws)), tuple(warnings), tuple(faults))


def _fixed_fault(flaw: Flaw) -> Message:
    return Message("In this problem {flaw}. Change its poles or its plant.", flaw=flaw.label)


def _fixed_warnings(problem: Problem) -> Iterator[Message]:
    if problem.observer_step and not problem.target.is_stable:
        yield Message(
            "The wanted poles are not stable, so the error will not die out. "
            "Check their signs, and the domain."
        )


def _facts(problems: list[Problem], flaws: Counter[Flaw]) -> Iterator[Message]:
    tries = len(problems) + flaws.total()
    if tries:
        yield Message("Good problems: {good} in {tries} draws.", good=len(problems), tries=tries)
    for flaw, count in flaws.most_common():
        yield Message("Dropped because {flaw}: {count}", flaw=flaw.label, count=count)
    if sizes := [size_of(one.gain) for one in problems if one.gain is not None]:
        low, high = (number_text(size, 3) for size in (min(sizes), max(sizes)))
        yield Message("The largest entry of L is from {low} to {high}.", low=low, high=high)
    if conclusions := _conclusions(problems):
        yield Message(
            "The yes-or-no question: {yes} yes, {no} no.",
            yes=conclusions[True],
            no=conclusions[False],
        )


def _warnings(problems: list[Problem], flaws: Counter[Flaw]) -> Iterator[Message]:
    if flaws[Flaw.REPEATED] > len(problems):
        yield Message(
            "The recipe is repetitive, and a larger class may exhaust it. {remedy}",
            remedy=Flaw.REPEATED.remedy,
        )
    elif flaws.total() > _SLOW * len(problems):
        [(flaw, _)] = flaws.most_common(1)
        yield Message("Few draws are good, so drawing is slow. {remedy}", remedy=flaw.remedy)
    if len(problems) >= 20 and len(_conclusions(problems)) == 1:
        yield Message("Everyone has the same yes or no, so students can pass it on.")


def _conclusions(problems: list[Problem]) -> Counter[bool]:
    steps = (step for problem in problems for step in problem.steps)
    return Counter(step.expected(step.key) for step in steps if step.field.type == "yes-no")
