"""Source code that gives a matrix as a list and a size. Programs disagree on the order to fill."""

import re

from grader.language import Message
from grader.reading.errors import NotationError, ShapeError
from grader.reading.grid import Grid, side_by_side, stacked

_SIZES = ("nrow", "ncol")

Options = dict[str, int]


def takes_arguments(name: str) -> bool:
    return bool(re.fullmatch(r"(?:immutable(?:dense)?)?matrix|vector|reshape|[rc]bind", name))


def construct(name: str, arguments: list[Grid | int], options: Options, at: int) -> Grid:
    """A size is an int, and anything else a Grid."""
    lists = [argument for argument in arguments if isinstance(argument, Grid)]
    sizes = [argument for argument in arguments if isinstance(argument, int)]
    if name.endswith("bind") and not options:
        if name == "rbind":
            return stacked(lists)
        return side_by_side([one.transposed() if len(one.rows) == 1 else one for one in lists])
    unnamed = [option for option in _SIZES if option not in options]
    if len(lists) != 1 or len(sizes) > len(unnamed):
        raise unclear_call(at)
    options = options | dict(zip(unnamed, sizes, strict=False))
    size = options.get("nrow", -1), options.get("ncol", -1)
    # SymPy and Maple put the size first and fill rows. R, MATLAB and Julia put it last.
    size_first = isinstance(arguments[0], int)
    if 1 not in lists[0].shape() and not (size_first and lists[0].shape() == size):
        raise unclear_call(at)
    return reshaped(lists[0], *size, by_rows=size_first or bool(options.get("byrow")), at=at)


def reshaped(grid: Grid, rows: int, columns: int, by_rows: bool, at: int) -> Grid:
    """A size of -1 is whatever the other leaves. R would recycle a short list; this refuses."""
    count = len(grid.cells)
    if rows == -1:
        rows = count // max(columns, 1)
    if columns == -1:
        columns = count // max(rows, 1)
    if rows < 1 or rows * columns != count:
        raise ShapeError(
            Message("The entries do not fill the size given with them. Check both."), at
        )
    return grid.reflowed(columns) if by_rows else grid.reflowed(rows).transposed()


def unclear_call(at: int) -> NotationError:
    return NotationError(
        Message("It is unclear what matrix this command makes. Paste what it prints."), at
    )
