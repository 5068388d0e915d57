"""Holding a grid against the shape that the problem expects."""

from grader.language import Message, plural
from grader.limits import MAX_ORDER
from grader.reading.errors import Doubt, ShapeError
from grader.reading.grid import Grid
from grader.reading.matrix import Shape


def fit(grid: Grid, shape: Shape, name: str, notes: list[Message]) -> Grid:
    rows, columns = shape
    if grid.either_way and grid.shape() == (columns, rows):
        if rows == columns:
            raise Doubt(
                Message(
                    "Are the inner lists rows or columns? Type the matrix with a semicolon "
                    "between rows: [1 2; 3 4]."
                ),
                grid.rows[0][0].at,
            )
        return grid.transposed()
    if len(grid.cells) == rows * columns:
        if 1 in shape and (grid.wrapped or 1 in grid.shape(columns)):
            return grid.reflowed(columns)
        if grid.flat:
            notes.append(
                Message(
                    "The entries came on one line, and were read row by row as {rows}×{columns}.",
                    rows=rows,
                    columns=columns,
                )
            )
            return grid.reflowed(columns)
    typed = (1, len(grid.cells)) if grid.wrapped and 1 in shape else grid.shape(columns)
    if typed != shape:
        raise ShapeError(_mismatch(typed, shape, name))
    return grid


def fit_any(grid: Grid, name: str) -> Grid:
    if max(grid.shape()) > MAX_ORDER:
        raise ShapeError(
            Message("{name} has more than {limit} rows or columns.", name=name, limit=MAX_ORDER)
        )
    return grid


def _mismatch(typed: Shape, shape: Shape, name: str) -> Message:
    rows, columns = shape
    yours = _described(typed)
    if shape == (1, 1):
        return Message("{name} is a single number; yours {yours}.", name=name, yours=yours)
    if columns == 1:
        return Message(
            "{name} needs {rows} rows of one entry each; yours {yours}. "
            "Separate rows with a semicolon: {example}.",
            name=name,
            rows=rows,
            yours=yours,
            example=_example(shape),
        )
    if rows == 1:
        return Message(
            "{name} needs {columns} entries in one row; yours {yours}. "
            "Separate entries with a space: {example}.",
            name=name,
            columns=columns,
            yours=yours,
            example=_example(shape),
        )
    if typed == (columns, rows):
        return Message(
            "{name} needs {rows} rows and {columns} columns; yours is {columns}×{rows}, so it "
            "looks transposed. Swap rows and columns, or put ' after the closing bracket.",
            name=name,
            rows=rows,
            columns=columns,
        )
    return Message(
        "{name} needs {rows} rows and {columns} columns; yours {yours}. "
        "Separate entries with a space and rows with a semicolon: {example}.",
        name=name,
        rows=rows,
        columns=columns,
        yours=yours,
        example=_example(shape),
    )


def _described(shape: Shape) -> Message:
    rows, columns = shape
    if 1 in shape:
        return plural("has {count} entry", "has {count} entries", rows * columns)
    return Message("is {rows}×{columns}", rows=rows, columns=columns)


def _example(shape: Shape) -> str:
    rows, columns = shape
    lines = [
        " ".join(str(row * columns + column + 1) for column in range(columns))
        for row in range(rows)
    ]
    return "[" + "; ".join(lines if rows * columns <= MAX_ORDER else [*lines[:2], "…"]) + "]"
