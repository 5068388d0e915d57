"""Proposes problems for a recipe, at one level of difficulty for the whole class."""

from collections import Counter
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from functools import lru_cache
from math import ceil
from statistics import median_low

import numpy as np

from grader.bank.dice import Dice
from grader.bank.options import Options, Plant
from grader.bank.plants.placeholders import filled
from grader.bank.poles import Grid, Level, is_slower, observer_grid, speed_of
from grader.bank.quality import (
    Flaw,
    Rejected,
    has_short_parts,
    is_borderline,
    is_short,
    no_good_draw,
    size_of,
)
from grader.bank.questions import Keys, plant_keys, task_keys
from grader.bank.recipe import POLE_KEYS, DrawnRecipe
from grader.bank.steps.keys import round_down, steps_keys
from grader.bank.steps.quality import main_gain, numbers_by_hand
from grader.bank.steps.reading import FIGURES
from grader.bank.table import located
from grader.control.exact import Exact, Pole, SingularError
from grader.control.hold import zero_order_hold
from grader.control.placement import is_observable, place
from grader.control.system import zeros
from grader.exercises import Problem, ProblemError, load_problem
from grader.exercises.source import Source

SIZE_FACTOR = 4  # a gain's largest entry is within this factor of the recipe's typical one

_PILOT_PLANTS = 24
_PILOT_GAINS = 11
_PILOT_TRIES = 600
_TRIES_TO_LOAD = 100
_FRAMING = ("model", "canonical-form", "sampled-model")  # steps that change what a gain is for


def propose(recipe: DrawnRecipe, dice: Dice) -> Problem:
    """One try. Raises Rejected for a draw whose flaw shows without grading anything."""
    return _candidate(recipe, None if recipe.kind == "observability" else level_of(recipe), dice)


@lru_cache(maxsize=256)
def level_of(recipe: DrawnRecipe) -> Level:
    """Measured on a pilot sample, whose dice are fixed and belong to no student."""
    dice = Dice("", "pilot")
    level = _level_of_plants(recipe, dice)
    gains: list[Exact | None] = []
    flaws = Counter[Flaw]()
    while len(gains) < _PILOT_GAINS and flaws.total() < _PILOT_TRIES:
        try:
            gains.append(main_gain(_candidate(recipe, level, dice)))
        except Rejected as rejection:
            flaws[rejection.flaw] += 1
    if not gains:
        raise no_good_draw(flaws)
    sizes = [size_of(gain) for gain in gains if gain is not None]
    share = len(gains) / (len(gains) + flaws.total())
    return replace(level, size=median_low(sizes) if sizes else None, good_share=share)


@lru_cache(maxsize=256)
def require_solvable(recipe: DrawnRecipe) -> None:
    """Refuses a recipe none of whose draws can be loaded, as the problem's reader would."""
    dice, refusal = Dice("", "pilot"), None
    level = _level_of_plants(recipe, dice)
    for _ in range(_TRIES_TO_LOAD):
        try:
            plant = _plant(recipe, dice)
            _loaded(_keys(recipe, plant, level, dice), plant, recipe.options)
            return
        except Rejected as rejection:
            refusal = refusal or rejection.refusal
    if refusal:
        raise refusal


def _level_of_plants(recipe: DrawnRecipe, dice: Dice) -> Level:
    options, period = recipe.options, recipe.options.period
    if options.needs and options.needs.asks("sampled-model") and not period:
        period = round_down(1 / _usual_speed(recipe, dice, None), 1)
    if recipe.draws_speed:
        speed = _usual_speed(recipe, dice, period)
    else:
        speed = Fraction(1, 2) if options.poles_in_z else Fraction(1)
    return Level(speed, _grid(speed, recipe), period)


def _grid(speed: Fraction, recipe: DrawnRecipe) -> Grid:
    """Where the recipe lists one set of poles, the observer is still the faster."""
    in_z = recipe.options.poles_in_z
    for key in POLE_KEYS:
        with suppress(ProblemError):  # not listed, or not the same for everyone
            sizes = [abs(p.real) + abs(p.imag) for p in Source(recipe.shared).poles(key)]
            if key == "poles" and min(sizes):
                speed = min(max(sizes), Fraction(9, 10)) if in_z else min(sizes)
            elif key == "controller_poles" and in_z:
                speed = min(speed, max(min(sizes) ** 2, Fraction(1, 10)))
            elif key == "controller_poles":
                speed = max(speed, Fraction(ceil(2 * max(sizes))))
    return observer_grid(speed, recipe.options)


def _usual_speed(recipe: DrawnRecipe, dice: Dice, period: Fraction | None) -> Fraction:
    """The speed that three plants in four stay under; the rest would force everyone's poles out."""
    options, speeds, flaws = recipe.options, [], Counter[Flaw]()
    in_z = options.poles_in_z if period else options.discrete
    for _ in range(_PILOT_PLANTS):
        try:
            if speed := speed_of(_as_designed(_plant(recipe, dice), options, period), in_z):
                speeds.append(speed)
            else:
                flaws[Flaw.TOO_FAST] += 1
        except Rejected as rejection:
            flaws[rejection.flaw] += 1
    if not speeds:
        raise no_good_draw(flaws)
    return sorted(speeds, reverse=in_z)[len(speeds) * 3 // 4]


def _as_designed(plant: Plant, options: Options, period: Fraction | None) -> Exact:
    """A in the plane of the wanted poles."""
    if options.discrete or not (period and options.poles_in_z):
        return plant.A
    try:
        return zero_order_hold(plant.A, zeros(len(plant.A), 0), period)[0]
    except ArithmeticError:
        raise Rejected(Flaw.UNDEFINED) from None


def _plant(recipe: DrawnRecipe, dice: Dice) -> Plant:
    try:
        return recipe.family.draw(recipe.options, dice)
    except ArithmeticError:
        raise Rejected(Flaw.UNDEFINED) from None


def _keys(recipe: DrawnRecipe, plant: Plant, level: Level | None, dice: Dice) -> Keys:
    family, options, given = recipe.family, recipe.options, dict(recipe.shared)
    title = {"title": family.title.texts} if plant.story and family.has_title else {}
    try:
        for key in (key for key in (*POLE_KEYS, *FIGURES) if key in given):
            with located(key):
                given[key] = filled(given[key], plant.values, dice)
        if level and options.needs:
            return title | steps_keys(plant, options, given, level, dice)
    except ArithmeticError:
        raise Rejected(Flaw.UNDEFINED) from None
    task = task_keys(level.grid, options, dice) if level else {}
    return plant_keys(plant, options) | title | task | given


def _loaded(keys: Keys, plant: Plant, options: Options) -> Problem:
    try:
        return load_problem(keys)
    except ProblemError as error:
        raise Rejected(_impossibility(plant, options), error) from None


def _candidate(recipe: DrawnRecipe, level: Level | None, dice: Dice) -> Problem:
    options, plant = recipe.options, _plant(recipe, dice)
    if level and recipe.draws_speed:
        A = _as_designed(plant, options, level.period)
        if not is_slower(A, level.speed, options.poles_in_z):
            raise Rejected(Flaw.TOO_FAST)
    keys = _keys(recipe, plant, level, dice)
    if level and options.needs:
        return _in_steps(recipe, plant, keys, level)
    # Most draws fail on their gain, which is quicker to find than a problem is to load.
    lone = options.outputs == 1 and plant.T is None and "poles" not in recipe.shared
    if level and lone and "poles" in keys:
        _vet_gain(_lone_gain(plant, keys["poles"], options), level, options.by_hand)
    problem = _loaded(keys, plant, options)
    if level and problem.gain is not None:
        # In z, a specification leaves its worked example no round poles to choose.
        short = options.by_hand and not (options.kind == "design" and options.discrete)
        _vet_gain(problem.gain, level, short)
        if short and not has_short_parts(problem):
            raise Rejected(Flaw.LONG_ANSWER)
        if options.kind == "compensator" and is_borderline(problem):
            raise Rejected(Flaw.BORDERLINE)
    return problem


def _in_steps(recipe: DrawnRecipe, plant: Plant, keys: Keys, level: Level) -> Problem:
    options, needs = recipe.options, recipe.options.needs
    assert needs
    short, made_up = options.by_hand and needs.is_rational, recipe.family.can_transform
    # Beside the rank, which must be able to be full, "none" is an answer too.
    hides = needs.may_lose_rank and needs.asks("hidden-modes") and not needs.asks("observable")
    if made_up and hides and plant.C is not None and is_observable(plant.A, plant.C):
        raise Rejected(Flaw.NOTHING_TO_FIND)
    # Most draws fail on a gain, which is quicker to find alone, and has to be found even unasked.
    framing = [e for e, step in zip(keys["ask"], needs.asked, strict=True) if step in _FRAMING]
    for step, gain in (("observer-gain", needs.L), ("controller-gain", needs.K)):
        if short and gain.placed:
            alone = main_gain(_loaded(keys | {"ask": [*framing, step]}, plant, options))
            if alone is not None and not is_short(alone):
                raise Rejected(Flaw.LONG_ANSWER)
    problem = _loaded(keys, plant, options)
    if (main := main_gain(problem)) is not None:
        _vet_gain(main, level, short=False)
    if needs.parameter and not plant.lettered and not list(numbers_by_hand(problem)):
        raise Rejected(Flaw.NOTHING_TO_FIND)
    if short and not is_short(np.array(list(numbers_by_hand(problem)), dtype=object)):
        raise Rejected(Flaw.LONG_ANSWER)
    return problem


def _lone_gain(plant: Plant, poles: list[Pole], options: Options) -> Exact:
    """The gain for a single output, which in a reduced observer is one of the states."""
    assert plant.C is not None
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


def _impossibility(plant: Plant, options: Options) -> Flaw:
    if plant.C is None:
        return Flaw.UNDEFINED
    views = [row[None] for row in plant.C] if options.kind == "per-output" else [plant.C]
    if not all(is_observable(plant.A, C) for C in views):
        return Flaw.UNOBSERVABLE
    if options.has_controller and plant.B is not None and not is_observable(plant.A.T, plant.B.T):
        return Flaw.UNCONTROLLABLE
    return Flaw.UNDEFINED
