"""Lists of poles, which may be complex and may give a pair as -2 ± 3j."""

from collections import Counter
from contextlib import suppress

from grader.language import Message, plural
from grader.reading.errors import NotationError, ShapeError
from grader.reading.grid import Grid
from grader.reading.parsing.parser import Dialect
from grader.reading.stages import DATA, Evaluate, Manner, Target, read_grid


def read_pole_grid(typed: str, count: int | None, manner: Manner = DATA) -> Grid:
    # A single list is tried first, or "0,5; 0,25" would make two rows of two.
    if count:
        with suppress(ShapeError):
            return read_grid(typed, _target(count, manner, several_rows=False), [])
    return read_grid(typed, _target(count, manner, several_rows=True), [])


def _target(count: int | None, manner: Manner, several_rows: bool) -> Target:
    def accept(evaluate: Evaluate, _notes: list[Message]) -> Grid:
        joined = _expanded(evaluate, Dialect(either=1, asks=manner.answer))
        if not _plausible(joined, count):  # in [-1 -2j 2j] the gaps do separate
            with suppress(NotationError):
                apart = _expanded(evaluate, Dialect(either=1, spaced_imaginary=False))
                if _plausible(apart, count) and _conjugate(apart):
                    joined = apart
        return _in_rows(joined, count, several_rows) if count else joined

    return Target("poles", (1, count) if count else None, accept, manner)


def _expanded(evaluate: Evaluate, dialect: Dialect) -> Grid:
    """Evaluated with each sign for ±; an entry that changes is a pair."""
    upper = evaluate(dialect)
    lower = evaluate(dialect._replace(either=-1))
    rows = [
        [
            cell
            for a, b in zip(above, below, strict=True)
            for cell in ((a,) if a.value == b.value else (a, b))
        ]
        for above, below in zip(upper.rows, lower.rows, strict=True)
    ]
    return upper._replace(rows=rows)


def _plausible(grid: Grid, count: int | None) -> bool:
    return _conjugate(grid) and (not count or _counts_match(grid, count))


def _conjugate(grid: Grid) -> bool:
    poles = [cell.value for cell in grid.cells if cell.value.imag]
    return Counter(poles) == Counter(pole.conjugate() for pole in poles)


def _counts_match(grid: Grid, count: int) -> bool:
    return len(grid.cells) == count or all(len(row) == count for row in grid.rows)


def _in_rows(grid: Grid, count: int, several_rows: bool) -> Grid:
    if not (_counts_match(grid, count) if several_rows else len(grid.cells) == count):
        raise ShapeError(
            plural(
                "{count} pole is needed, but the list has {given}.",
                "{count} poles are needed, but the list has {given}. A pair a ± bj counts as two.",
                count,
                given=len(grid.cells),
            )
        )
    return grid.reflowed(count)
