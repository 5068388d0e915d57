"""The few names that may appear among numbers. Any other is refused, and none is ever run."""

import re
from collections.abc import Callable

from grader.control.exact import Pole
from grader.language import Message
from grader.limits import MAX_ORDER
from grader.reading import arithmetic
from grader.reading.errors import NotationError
from grader.reading.grid import Cell, Grid

Value = Pole | Grid

CONSTANTS = {"pi": arithmetic.PI, "π": arithmetic.PI}

# Calls that only hold data. No program accepts a decimal comma inside one.
CONTAINERS = r"(?i:(?:as)?array|(?:as|immutable(?:dense)?)?matrix|mat|tensor|c|vector|matrixform)"
_NUMBER_TYPES = r"(?:float|int|complex)[0-9]*|integer|double|sym|s"


def plain_name(name: str) -> str:
    """`np.sqrt`, `Sqrt` and `%pi` as `sqrt` and `pi`."""
    return re.sub(r"^(?:%|(?:np|numpy|sp|sy|sym|sympy|math|jnp|torch)\.)", "", name).lower()


def function(name: str) -> Callable[[Value, int], Value] | None:
    if re.fullmatch(f"{CONTAINERS}|{_NUMBER_TYPES}", name):
        return lambda argument, _at: argument
    return _FUNCTIONS.get(name)


def scalar(value: Value, at: int) -> Pole:
    if not isinstance(value, Grid):
        return value
    if not value.single:
        raise NotationError(
            Message("Only a common factor can be applied to a matrix. Work out each entry."), at
        )
    return value.rows[0][0].value


def as_grid(value: Value, at: int, place: float = 0.0) -> Grid:
    return value if isinstance(value, Grid) else Grid([[Cell(value, at, place)]])


def _ratio(argument: Value, at: int) -> Value:
    cells = as_grid(argument, at).cells
    if len(cells) == 2:
        return arithmetic.divide(cells[0].value, cells[1].value, at)
    return scalar(argument, at)


def _diagonal(argument: Value, at: int) -> Grid:
    grid = as_grid(argument, at)
    cells, zero = grid.cells, Cell(arithmetic.ZERO, at)
    if 1 not in grid.shape() or len(cells) > MAX_ORDER:
        raise _too_big(at)
    span = range(len(cells))
    return Grid([[cells[i] if i == j else zero for j in span] for i in span])


def _identity(argument: Value, at: int) -> Grid:
    size = scalar(argument, at)
    if size.imag or size.real not in range(1, MAX_ORDER + 1):
        raise _too_big(at)
    return _diagonal(Grid([[Cell(arithmetic.ONE, at)] * int(size.real)]), at)


def _too_big(at: int) -> NotationError:
    return NotationError(
        Message("A diagonal is a list of 1 to {limit} entries.", limit=MAX_ORDER), at
    )


def _transpose(argument: Value, at: int) -> Grid:
    return as_grid(argument, at).transposed()


_FUNCTIONS: dict[str, Callable[[Value, int], Value]] = {
    "sqrt": lambda argument, at: arithmetic.square_root(scalar(argument, at), at),
    "exp": lambda argument, at: arithmetic.exponential(scalar(argument, at), at),
    "rational": _ratio,
    "fraction": _ratio,
    "transpose": _transpose,
    "t": _transpose,
    "diag": _diagonal,
    "eye": _identity,
}
