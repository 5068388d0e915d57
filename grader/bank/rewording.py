"""Finds, in a recipe's new wording, the problem that a student already has."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from itertools import islice
from typing import Any

from grader.bank.candidates import propose
from grader.bank.dice import Dice
from grader.bank.drawing import draw
from grader.bank.quality import Rejected
from grader.bank.recipe import DrawnRecipe, Recipe
from grader.exercises import Problem

_NOT_NUMBERS = ("title", "story", "states", "tolerance", "digits", "credit", "guess_penalty")
_OF_A_STEP = ("text", "answer")
_TRIES = 2000  # as many as drawing itself makes
_DRAWS = 60  # that pass the first checks. Later students need more, as the recipe is used up
_IN_VAIN = 3  # more searches that failed than succeeded, after which the numbers have changed


def same_numbers(one: Mapping[str, Any], other: Mapping[str, Any]) -> bool:
    """Whether two problems differ in nothing that an answer is judged by."""
    return _numbers(one) == _numbers(other)


def reworded(
    recipe: Recipe, secret: str, held: Mapping[str, Mapping[str, Any]]
) -> dict[str, Problem]:
    """For each key whose problem in `held` the recipe still draws, that problem as it now reads.

    A student's words hold their parameters, which are not stored, so their draws are repeated.
    """
    found, failures = dict[str, Problem](), 0
    for key, mapping in held.items():
        if failures > len(found) + _IN_VAIN and not recipe.fixed:
            break
        draws = islice(_draws(recipe, Dice(secret, recipe.kind, key)), _DRAWS * (1 + len(found)))
        if same := next((p for p in draws if same_numbers(p.to_mapping(), mapping)), None):
            found[key] = same
        else:
            failures += 1
    return found


def _draws(recipe: Recipe, dice: Dice) -> Iterator[Problem]:
    if recipe.fixed or not isinstance(recipe, DrawnRecipe):
        yield from draw(recipe, "", [""])
        return
    for _ in range(_TRIES):
        with suppress(Rejected):
            yield propose(recipe, dice)


def _numbers(mapping: Mapping[str, Any]) -> dict[str, Any]:
    found = {key: value for key, value in mapping.items() if key not in _NOT_NUMBERS}
    found["ask"] = [
        {key: value for key, value in entry.items() if key not in _OF_A_STEP}
        for entry in (e if isinstance(e, Mapping) else {"step": e} for e in mapping.get("ask", ()))
    ]
    return found
