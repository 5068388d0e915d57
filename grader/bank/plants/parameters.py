"""A family's parameters: constants, lists, ranges, and expressions of other parameters."""

from collections.abc import Callable, Collection, Iterator, Mapping
from fractions import Fraction
from graphlib import CycleError, TopologicalSorter
from typing import Any

from grader.bank.dice import Dice
from grader.bank.table import listed, located, number, positive, table
from grader.exercises import ProblemError
from grader.language import Message
from grader.limits import MAX_PARAMETERS, MAX_RANGE_VALUES
from grader.reading import formulas
from grader.reading.formulas import Values

Parameter = Callable[[Dice, Values], Fraction]


def read_parameters(source: Any) -> dict[str, Parameter]:
    if not isinstance(source, Mapping) or len(source) > MAX_PARAMETERS:
        raise ProblemError(
            Message(
                "Write a table of at most {limit} lines such as m = [1, 2, 5].",
                limit=MAX_PARAMETERS,
            )
        )
    parameters: dict[str, Parameter] = {}
    for name, value in source.items():
        with located(name):
            if not formulas.is_name(name):
                raise ProblemError(
                    Message("This cannot be a name. Use letters a to z and digits, as in k1.")
                )
            parameters[name] = _parameter(value, source)
    return {name: parameters[name] for name in _in_order(source)}


def _in_order(source: Mapping[str, Any]) -> Iterator[str]:
    """Each after those it uses, whatever the file's order: TOML and JSON writers do not keep it."""
    uses = {
        name: set(formulas.names_in(value)) & source.keys() if isinstance(value, str) else set()
        for name, value in source.items()
    }
    sorter = TopologicalSorter(uses)
    try:
        sorter.prepare()
    except CycleError as cycle:
        raise ProblemError(
            Message(
                "{names}: a parameter cannot depend on itself. Give one of these its own values.",
                names=" → ".join(cycle.args[1]),
            )
        ) from None
    while ready := sorted(sorter.get_ready()):
        yield from ready
        sorter.done(*ready)


def draw_values(parameters: Mapping[str, Parameter], dice: Dice) -> Values:
    values: dict[str, Fraction] = {}
    for name, parameter in parameters.items():
        values[name] = parameter(dice, values)
    return values


def read_entry(value: Any, names: Collection[str]) -> formulas.Expression:
    """A number, or an expression in quotes."""
    if isinstance(value, str):
        return formulas.parse(value, names)
    constant = number(value)
    return lambda values: constant


def read_range(source: Any) -> tuple[Fraction, Fraction, int]:
    """The first value, the step and the count of `{ min, max, step }`."""
    keys = table(source, ("min", "max", "step"), required=("min", "max"))
    low, high = number(keys["min"]), number(keys["max"])
    with located("step"):
        step = positive(keys.get("step", 1))
    count = (high - low) // step + 1
    if not 1 <= count <= MAX_RANGE_VALUES or (count == 1 and low != high):
        raise ProblemError(
            Message(
                "A range needs min below max, and a step (1 unless given) that fits between them "
                "from 1 to {limit} times.",
                limit=MAX_RANGE_VALUES,
            )
        )
    return low, step, count


def _parameter(value: Any, names: Collection[str]) -> Parameter:
    if isinstance(value, Mapping):
        low, step, count = read_range(value)
        return lambda dice, values: low + step * dice.below(count)
    if isinstance(value, list):
        choices = [number(entry) for entry in listed(value)]
        return lambda dice, values: dice.pick(choices)
    entry = read_entry(value, names)
    return lambda dice, values: entry(values)
