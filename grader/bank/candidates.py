"""Proposes problems for a recipe, at one level of difficulty for the whole class."""

from collections import Counter
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import lru_cache
from statistics import median_low

from grader.bank.dice import Dice
from grader.bank.options import Options, Plant
from grader.bank.poles import Grid, is_slower, observer_grid, speed_of
from grader.bank.quality import (
    Flaw,
    Rejected,
    has_short_parts,
    is_borderline,
    is_short,
    no_good_draw,
    size_of,
)
from grader.bank.questions import plant_keys, task_keys
from grader.bank.recipe import DrawnRecipe
from grader.control.exact import Exact, Pole, SingularError
from grader.control.placement import is_observable, place
from grader.exercises import Problem, ProblemError, load_problem

SIZE_FACTOR = 4  # a gain's largest entry is within this factor of the recipe's typical one

_PILOT_PLANTS = 24
_PILOT_GAINS = 11
_PILOT_TRIES = 600


@dataclass(frozen=True)
class Level:
    """What all draws of a recipe share. It depends on the recipe alone, not on the roster."""

    speed: Fraction  # every plant is slower than this, and every wanted pole faster
    grid: Grid
    size: Fraction | None = None


def propose(recipe: DrawnRecipe, dice: Dice) -> Problem:
    """One try. Raises Rejected for a draw whose flaw shows without grading anything."""
    return _candidate(recipe, None if recipe.kind == "observability" else level_of(recipe), dice)


@lru_cache(maxsize=256)
def level_of(recipe: DrawnRecipe) -> Level:
    """Measured on a pilot sample, whose dice are fixed and belong to no student."""
    dice = Dice("", "pilot")
    speed = _usual_speed(recipe, dice)
    level = Level(speed, observer_grid(speed, recipe.options))
    sizes: list[Fraction] = []
    flaws = Counter[Flaw]()
    while len(sizes) < _PILOT_GAINS and flaws.total() < _PILOT_TRIES:
        try:
            problem = _candidate(recipe, level, dice)
        except Rejected as rejection:
            flaws[rejection.flaw] += 1
        else:
            assert problem.gain is not None
            sizes.append(size_of(problem.gain))
    if not sizes:
        raise no_good_draw(flaws)
    return replace(level, size=median_low(sizes))


def _usual_speed(recipe: DrawnRecipe, dice: Dice) -> Fraction:
    """The speed that three plants in four stay under; the rest would force everyone's poles out."""
    discrete, speeds, flaws = recipe.options.discrete, [], Counter[Flaw]()
    for _ in range(_PILOT_PLANTS):
        try:
            if speed := speed_of(_plant(recipe, dice).A, discrete):
                speeds.append(speed)
            else:
                flaws[Flaw.TOO_FAST] += 1
        except Rejected as rejection:
            flaws[rejection.flaw] += 1
    if not speeds:
        raise no_good_draw(flaws)
    return sorted(speeds, reverse=discrete)[len(speeds) * 3 // 4]


def _plant(recipe: DrawnRecipe, dice: Dice) -> Plant:
    try:
        return recipe.family.draw(recipe.options, dice)
    except ArithmeticError:
        raise Rejected(Flaw.UNDEFINED) from None


def _candidate(recipe: DrawnRecipe, level: Level | None, dice: Dice) -> Problem:
    options, plant = recipe.options, _plant(recipe, dice)
    keys = plant_keys(plant, options)
    if plant.story:
        keys["title"] = recipe.family.title.texts
    if level:
        if not is_slower(plant.A, level.speed, options.discrete):
            raise Rejected(Flaw.TOO_FAST)
        keys |= task_keys(level.grid, options, dice)
        # Most draws fail on their gain, which is quicker to find than a problem is to load.
        if options.outputs == 1 and plant.T is None and "poles" in keys:
            _vet_gain(_lone_gain(plant, keys["poles"], options), level, options.by_hand)
    try:
        problem = load_problem(keys | dict(recipe.shared))
    except ProblemError:
        raise Rejected(_impossibility(plant, options.kind)) from None
    if level and problem.gain is not None:
        # In z, a specification leaves its worked example no round poles to choose.
        short = options.by_hand and not (options.kind == "design" and options.discrete)
        _vet_gain(problem.gain, level, short)
        if short and not has_short_parts(problem):
            raise Rejected(Flaw.LONG_ANSWER)
        if options.kind == "compensator" and is_borderline(problem):
            raise Rejected(Flaw.BORDERLINE)
    return problem


def _lone_gain(plant: Plant, poles: list[Pole], options: Options) -> Exact:
    """The gain for a single output, which in a reduced observer is one of the states."""
    F, H = plant.A, plant.C
    if options.reduced:
        unmeasured = plant.C[0] == 0
        F, H = F[unmeasured][:, unmeasured], F[~unmeasured][:, unmeasured]
    try:
        return place(F, H, poles)
    except SingularError:
        raise Rejected(Flaw.UNOBSERVABLE) from None


def _vet_gain(L: Exact, level: Level, short: bool) -> None:
    if short and not is_short(L):
        raise Rejected(Flaw.LONG_ANSWER)
    if level.size and not level.size / SIZE_FACTOR <= size_of(L) <= level.size * SIZE_FACTOR:
        raise Rejected(Flaw.UNUSUAL_SIZE)


def _impossibility(plant: Plant, kind: str) -> Flaw:
    views = [row[None] for row in plant.C] if kind == "per-output" else [plant.C]
    if not all(is_observable(plant.A, C) for C in views):
        return Flaw.UNOBSERVABLE
    if kind == "compensator" and not is_observable(plant.A.T, plant.B.T):
        return Flaw.UNCONTROLLABLE
    return Flaw.UNDEFINED
