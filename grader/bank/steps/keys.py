"""Draws whatever the asked steps need and the recipe leaves open."""

from collections.abc import Mapping, Sequence
from decimal import ROUND_DOWN, Context
from fractions import Fraction
from typing import Any

import numpy as np

from grader.bank.dice import Dice
from grader.bank.options import Options, Plant
from grader.bank.plants.placeholders import filled, told, with_values
from grader.bank.poles import Grid, Level, controller_grid
from grader.bank.quality import Flaw, Rejected, rounded
from grader.bank.questions import Keys, logarithm, plant_keys
from grader.bank.steps.needs import Needs
from grader.bank.table import located
from grader.control.exact import Exact, Pole, identity, independent_rows
from grader.control.forms import companion
from grader.control.partition import picked_states
from grader.control.placement import hidden_polynomial, is_observable
from grader.control.rule.region import SETTLING_CONSTANTS
from grader.control.system import Ratio, System, ratio_of, zeros
from grader.exercises.plants import realized
from grader.exercises.source import localised
from grader.typesetting.writing import number_text

_OVERSHOOTS = (2, 4, 5, 8, 10, 12, 15, 20)
_SPEEDS = ("settling_time", "natural_frequency", "factor")
_WEIGHTS = (1, 2, 3, 4, 5, 6, 8, 10)
_NUMERIC_OPTIONS = ("x0", "time", "frequency")


def steps_keys(
    plant: Plant, options: Options, given: Mapping[str, Any], level: Level, dice: Dice
) -> Keys:
    """`given` holds the recipe's own keys, with this draw's numbers in all but `ask`."""
    needs = options.needs
    assert needs
    keys = plant_keys(plant, options) | {"D": plant.D, "period": level.period} | dict(given)
    if keys["D"] is True:
        keys["D"] = [[dice.pick((-2, -1, 1, 2))] for _ in range(options.outputs)]
    with located("ask"):
        keys["ask"] = [_entry(entry, plant, options, level, dice) for entry in given["ask"]]
    if needs.parameter:
        return keys | _lettered(plant, needs.parameter, dice)
    if needs.show == "G":
        keys |= _as_transfer(plant, keys, options)
    elif options.reduced and needs.disturbance and plant.C is not None:
        keys["T"] = _coordinates(plant.C, keys, needs)
    drawn = _observer(plant, options, given, level.grid, level.period, dice)
    drawn |= _controller(options, given, level.grid, level.period, dice)
    return drawn | keys | {key: drawn[key] for key in drawn if key.endswith("_spec")}


def round_down(x: Fraction, digits: int) -> Fraction:
    return Fraction(Context(digits, ROUND_DOWN).divide(x.numerator, x.denominator))


def _observer(
    plant: Plant,
    options: Options,
    given: Mapping[str, Any],
    grid: Grid,
    period: Fraction | None,
    dice: Dice,
) -> Keys:
    assert options.needs
    L, count, keys = options.needs.L, options.pole_count, Keys()
    if L.specified:
        keys["observer_spec"] = _specification(
            given.get("observer_spec"), grid, count, period, dice
        )
    elif L.placed and "poles" not in given:
        hidden = _hidden_mode(plant, options) if options.needs.may_lose_rank else []
        keys["poles"] = grid.draw(dice, count - len(hidden), options.poles) + hidden
    if L.optimal:
        keys["process_noise"] = dice.pick(_WEIGHTS)
        keys["measurement_noise"] = Fraction(1 + dice.below(50), 100)
    return keys


def _controller(
    options: Options, given: Mapping[str, Any], observer: Grid, period: Fraction | None, dice: Dice
) -> Keys:
    assert options.needs
    K, keys = options.needs.K, Keys()
    count = options.order + options.outputs * options.needs.integral
    grid = controller_grid(observer, count)
    if K.specified:
        own = given.get("controller_spec")
        keys["controller_spec"] = _specification(own, grid, count, period, dice)
    elif K.placed and "controller_poles" not in given:
        keys["controller_poles"] = grid.draw(dice, count, options.controller_style)
    if K.optimal:
        keys["Q"] = [dice.pick(_WEIGHTS) for _ in range(count)]
        keys["R"] = Fraction(dice.pick(_WEIGHTS), 10)
    return keys


def _specification(own: Any, grid: Grid, count: int, period: Fraction | None, dice: Dice) -> Any:
    """The recipe's own figures, and drawn ones for those that it lacks."""
    if own is not None and not isinstance(own, Mapping):
        return own  # for the problem's reader to refuse
    spec = dict(own or {})
    if spec.keys().isdisjoint(_SPEEDS):
        pole = dice.pick(grid.steps[: max(1, 2 * len(grid.steps) // 3)]) * grid.unit
        rate = logarithm(1 / pole) / (period or 1) if grid.discrete else -pole
        spec["settling_time"] = round_down(SETTLING_CONSTANTS / rate, 2)
    if not own and count > 1:
        spec["overshoot"] = dice.pick(_OVERSHOOTS)
    if count > 2:
        spec.setdefault("others", 2 if own else dice.pick((2, 3)))
    return spec


def _hidden_mode(plant: Plant, options: Options) -> list[Pole]:
    """The one mode that no gain moves, which must be stable for an observer to exist."""
    if plant.C is None or is_observable(plant.A, plant.C):
        return []
    _, constant, *more = hidden_polynomial(plant.A, plant.C)
    if more or not (abs(constant) < 1 if options.discrete else constant > 0):
        raise Rejected(Flaw.UNOBSERVABLE)
    return [Pole(-constant)]


def _entry(written: Any, plant: Plant, options: Options, level: Level, dice: Dice) -> Any:
    entry = dict(written) if isinstance(written, Mapping) else {"step": written}
    entry |= {k: filled(entry[k], plant.values, dice) for k in _NUMERIC_OPTIONS if k in entry}
    for key in entry.keys() & {"text", "answer"}:
        if isinstance(text := entry[key], str):
            entry[key] = told(text, plant.values)
        elif text:
            entry[key] = with_values(localised(key, text), plant.values).to_mapping()
    entry = {"step": entry["step"]} | _defaults(entry["step"], plant, options, level, dice) | entry
    return entry if len(entry) > 1 else entry["step"]


def _defaults(step: str, plant: Plant, options: Options, level: Level, dice: Dice) -> Keys:
    assert options.needs
    grid = level.grid
    in_z = options.discrete or options.needs.asks("sampled-model")
    rate = 1 / (level.period or Fraction(1)) if in_z else -grid.steps[0] * grid.unit
    if step == "estimate":
        x0 = [dice.sign() * (1 + dice.below(3)) for _ in range(options.order)]
        return {"x0": x0, "time": 2 if in_z else round_down(1 / rate, 1)}
    if step not in ("observer-transfer", "noise-gain"):
        return {}
    measured = [] if plant.C is None else [any(column) for column in plant.C.T]
    keys: Keys = {"to": measured.index(False) + 1 if False in measured else options.order}
    if options.needs.show == "G":
        keys["to"] = 1 if options.reduced else options.order
    if options.outputs > 1:
        keys["from"] = "y1"
    if step == "noise-gain":
        keys["frequency"] = round_down(rate, 1) * (1 if in_z else dice.pick((2, 5, 10)))
    return keys


def _as_transfer(plant: Plant, keys: Keys, options: Options) -> Keys:
    assert options.needs and plant.B is not None and plant.C is not None
    D = zeros(1, 1) + (0 if keys["D"] is None else Fraction(str(np.ravel(keys["D"])[0])))
    exact = ratio_of(System(plant.A, plant.B, plant.C, D))
    # In z the poles crowd round 1, where four digits would make another plant of it.
    digits = 7 if options.discrete else 5
    G = Ratio(*(tuple(rounded(np.array([part], object), digits)[0]) for part in exact))
    if not (is_observable(plant.A, plant.C) and is_observable(plant.A.T, plant.B.T)):
        raise Rejected(Flaw.CANCELS)
    found: Keys = dict.fromkeys(("A", "B", "C", "D", "T", "states"))
    found["G"] = " / ".join(_polynomial(part, "sz"[options.discrete]) for part in G)
    if options.reduced and not options.needs.asks("model", "canonical-form"):
        model = realized(companion(*G), keys.get("form"))
        assert model.C is not None
        found["T"] = _coordinates(model.C, {"D": model.D}, options.needs)
    return found


def _polynomial(coefficients: Sequence[Fraction], s: str) -> str:
    powers = ["", f" {s}", *(f" {s}^{power}" for power in range(2, len(coefficients)))]
    terms = [
        number_text(c) + power for c, power in zip(coefficients[::-1], powers, strict=False) if c
    ]
    return "(" + " + ".join(terms[::-1]).replace("+ -", "- ") + ")"


def _coordinates(C: Exact, keys: Keys, needs: Needs) -> Exact | None:
    """A reduced observer's T, unless the outputs are states."""
    if needs.disturbance:
        D = zeros(len(C), 1) if keys["D"] is None else np.array(keys["D"], object)
        C = np.hstack([C, np.vectorize(lambda x: Fraction(str(x)))(D.reshape(len(C), -1))])
    if picked_states(C):
        return None
    candidates = np.vstack([C, identity(C.shape[1])])
    return candidates[independent_rows(candidates)]


def _lettered(plant: Plant, letter: str, dice: Dice) -> Keys:
    """The family's own letter or, where it has none, one put in an entry of A or C."""
    if plant.lettered or plant.C is None:
        return {**(plant.lettered or {}), "parameter": letter}
    rows = [[number_text(x) for x in row] for row in np.vstack([plant.A, plant.C]).tolist()]
    shift = f"{letter} {dice.pick('+-')} {1 + dice.below(9)}"
    dice.pick(rows)[dice.below(len(plant.A))] = shift
    matrices = {"A": rows[: len(plant.A)], "C": rows[len(plant.A) :]}
    return dict.fromkeys(("B", "story", "states")) | matrices | {"parameter": letter}
