"""Turns a drawn plant into a problem of the kind asked for."""

from collections.abc import Callable
from decimal import Context, Decimal
from fractions import Fraction
from math import ceil
from typing import Any

from grader.bank.dice import Dice
from grader.bank.options import Options, Plant
from grader.bank.poles import Grid, controller_grid
from grader.control.exact import Pole
from grader.control.rule.region import SETTLING_CONSTANTS
from grader.typesetting.writing import number_text

Keys = dict[str, Any]

_DAMPINGS = tuple(Fraction(tenths, 10) for tenths in (5, 6, 7, 8))
# The settling time asks for this many times the controller's rate, well inside 3 to 5.
_SETTLING_SPEEDS = tuple(Fraction(tenths, 10) for tenths in (32, 35, 38, 41))
_HUNDREDTH = Fraction(1, 100)


def plant_keys(plant: Plant, options: Options) -> Keys:
    return {
        "kind": options.kind,
        "domain": options.domain,
        "period": options.period,
        "A": plant.A,
        "B": plant.B,
        "C": plant.C,
        "T": plant.T,
        "story": plant.story and plant.story.to_mapping(),
        "states": [state.to_mapping() for state in plant.states] or None,
    }


def task_keys(grid: Grid, options: Options, dice: Dice) -> Keys:
    """The poles, or the specification."""
    return _TASKS.get(options.kind, _poles)(grid, options, dice)


def _poles(grid: Grid, options: Options, dice: Dice) -> Keys:
    return {"poles": grid.draw(dice, options.pole_count, options.poles)}


def _poles_per_output(grid: Grid, options: Options, dice: Dice) -> Keys:
    return {"poles": [_poles(grid, options, dice)["poles"] for _ in range(options.outputs)]}


def _both_pole_sets(grid: Grid, options: Options, dice: Dice) -> Keys:
    order = options.order
    controller = controller_grid(grid, order).draw(dice, order, options.controller_style)
    return _poles(grid, options, dice) | {"controller_poles": controller}


def _specification(grid: Grid, options: Options, dice: Dice) -> Keys:
    """Whatever meets it is at least as fast as one of the grid's slower poles."""
    slowest = dice.pick(grid.steps[: max(1, len(grid.steps) // 2)]) * grid.unit
    if options.period:
        controller = _z_controller(slowest, options.order)
        rate = logarithm(1 / controller[0].real) / options.period
    else:
        controller = _s_controller(-slowest, grid.unit, options.order, dice)
        rate = -controller[0].real
    keys = {
        "settling_time": number_text(SETTLING_CONSTANTS / rate / dice.pick(_SETTLING_SPEEDS), 2),
        "damping": dice.pick(_DAMPINGS),
        "controller_poles": controller,
    }
    return {key: keys[key] for key in options.specification}


def _s_controller(observer_rate: Fraction, unit: Fraction, n: int, dice: Dice) -> list[Pole]:
    """A dominant pair at a third of the rate, with the other poles just beyond it."""
    if observer_rate < 6 * unit:
        unit /= 2
    steps = ceil(observer_rate / 3 / unit)
    pair = Pole(-steps * unit, (1 + dice.below(steps)) * unit)
    return [pair, pair.conjugate(), *(Pole(-(steps + k) * unit) for k in range(1, n - 1))]


def _z_controller(observer_pole: Fraction, n: int) -> list[Pole]:
    step = max(step for step in range(1, 100) if (step * _HUNDREDTH) ** 3 <= observer_pole)
    gap = min(5, max(1, step // (2 * n)))
    return [Pole((step - k * gap) * _HUNDREDTH) for k in range(n)]


def logarithm(x: Fraction) -> Fraction:
    """Decimal's logarithm is correctly rounded everywhere, which math.log is not."""
    context = Context(prec=20)
    return Fraction(context.ln(context.divide(Decimal(x.numerator), Decimal(x.denominator))))


_TASKS: dict[str, Callable[[Grid, Options, Dice], Keys]] = {
    "per-output": _poles_per_output,
    "compensator": _both_pole_sets,
    "design": _specification,
}
