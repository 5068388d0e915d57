"""The stages in order: clean the text, find the statement, settle its commas, evaluate, fit."""

import re
from collections.abc import Callable
from itertools import chain
from typing import NamedTuple

from grader.language import Message, join
from grader.reading.errors import Doubt, NotationError, ShapeError, SymbolError
from grader.reading.grid import Grid
from grader.reading.matrix import Shape
from grader.reading.parsing import commas, thousands
from grader.reading.parsing.parser import Dialect
from grader.reading.pastes import choosing, console, pieces, surroundings
from grader.reading.pastes.cleaning import clean
from grader.reading.pastes.transcript import Statement, left_out, several_results, statements
from grader.reading.shapes import fit, fit_any
from grader.reading.text import Text

Evaluate = Callable[[Dialect], Grid]

# Two printings of one result, such as 19/7 = 2.714, agree at least this well.
_AGREEMENT = 0.01


class Manner(NamedTuple):
    answer: bool  # a student's: it may be asked about, and its other readings are graded too
    grouping: str = ""  # the marks that group thousands


DATA = Manner(answer=False)


class Target(NamedTuple):
    """What is wanted. `accept` evaluates one meaning of the text, and fits or refuses it."""

    name: str
    shape: Shape | None
    accept: Callable[[Evaluate, list[Message]], Grid]
    manner: Manner


def matrix_target(name: str, shape: Shape | None, manner: Manner = DATA) -> Target:
    def accept(evaluate: Evaluate, notes: list[Message]) -> Grid:
        grid = evaluate(Dialect(asks=manner.answer))
        return fit(grid, shape, name, notes) if shape else fit_any(grid, name)

    return Target(name, shape, accept, manner)


def read_grid(typed: str, target: Target, notes: list[Message]) -> Grid:
    text = clean(typed, notes, target.manner.answer)
    found = statements(text, target.name, notes)
    if not found:
        raise NotationError(Message("There is nothing to read. Type or paste the numbers."))
    found = choosing.chosen(found, target.name, lambda later: _fits(later, target), notes)
    if target.shape and target.shape[0] == target.shape[1] > 1:
        choosing.refuse_named_transpose(text, found[-1], target.name)
    values = [statement.values[-1] for statement in found]
    manner = target.manner._replace(grouping=thousands.usable(target.manner.grouping, values))
    if len(found) == 1 or not pieces.are_pieces(found):
        return _agreed(found, target._replace(manner=manner), notes)
    grid = pieces.assemble(
        found,
        target.shape,
        lambda piece, shape: _agreed([piece], matrix_target(piece.name, shape, manner), notes),
    )
    return target.accept(lambda _: grid, notes)


def _fits(statement: Statement, target: Target) -> bool:
    try:
        _final_value(statement.values[-1], statement, target, [])
    except (ShapeError, SymbolError):
        return False
    except NotationError:
        pass  # it may be the answer, mistyped
    return True


def _agreed(found: list[Statement], target: Target, notes: list[Message]) -> Grid:
    """The final result. Each value before it is a formula that gave it, or the same result."""
    values = [(value, statement) for statement in found for value in statement.values]
    try:
        last = _final_value(*values.pop(), target, notes)
    except ShapeError:
        if len(found) > 1:
            raise several_results(found[-1].at) from None
        raise
    chosen = last
    for value, statement in reversed(values):
        try:
            # "L = [1; 2] and so" is a result, but "With poles [-1 -2]" only leads up to one.
            is_result = statement.name and re.match(r"-?[\[0-9]", value.chars)
            earlier = (_final_value if is_result else _value)(value, statement, target, [])
        except SymbolError:
            notes.append(left_out(value))
            continue
        except ShapeError:
            raise several_results(found[-1].at) from None
        if not _agree(earlier, last):
            raise several_results(last.rows[0][0].at)
        if earlier.values != last.values:
            notes.append(Message("The answer is given twice, with different rounding."))
            if statement is found[-1]:  # in 1/3 = 0.33 the first is the exact one
                chosen = earlier
    return chosen


def _agree(first: Grid, second: Grid) -> bool:
    if [len(row) for row in first.rows] != [len(row) for row in second.rows]:
        return False
    pairs = zip(first.cells, second.cells, strict=True)
    return all(
        abs(complex(a) - complex(b)) <= _AGREEMENT * abs(complex(a)) + 1e-4 * second.scale
        for (a, *_), (b, *_) in pairs
    )


def _final_value(value: Text, statement: Statement, target: Target, notes: list[Message]) -> Grid:
    """As it stands if that can be read, or else without what surrounds its numbers."""
    refusal = None
    others = surroundings.simpler(value, target.shape) if target.manner.answer else ()
    for text, said in chain([(value, [])], others):
        taken = [*said]
        try:
            grid = _value(text, statement, target, taken)
        except Doubt:
            raise
        except NotationError as error:
            # Once the words are gone, what is wrong with the numbers is the more useful to hear.
            refusal = error if refusal is None or isinstance(refusal, SymbolError) else refusal
        else:
            notes += taken
            return grid
    assert refusal
    raise refusal


def _value(value: Text, statement: Statement, target: Target, notes: list[Message]) -> Grid:
    value = thousands.ungrouped(value, target.manner.grouping, notes)
    text, size = console.without_labels(value, notes)

    def read(meaning: Text) -> Grid:
        def evaluate(dialect: Dialect) -> Grid:
            grid = console.evaluate(meaning, size, dialect)
            if not statement.transposed:
                return grid
            if grid.flat and target.shape and len(grid.cells) % target.shape[0] == 0:
                grid = grid.reflowed(target.shape[0])
            return grid.transposed()

        return target.accept(evaluate, notes)

    try:
        return commas.settle(text, read, notes, target.shape is None, target.manner.answer)
    except ShapeError as error:
        if not re.search(r"[0-9] - [0-9.]+(?![0-9.ij])", text.chars):
            raise
        advice = Message(
            "A minus with a space on both sides subtracts: write 1 -2 for two entries."
        )
        raise ShapeError(join([error.message, advice]), error.position) from None
