"""Answers given piece by piece: `l1 = 6, l2 = 8`, `L(2,1) = 3`, or a column for each output."""

import re
from collections.abc import Callable

from grader.language import Message
from grader.reading.errors import NotationError, ShapeError, quotable
from grader.reading.grid import Grid, side_by_side, stacked
from grader.reading.matrix import Shape
from grader.reading.pastes.transcript import Statement

_INDEXED = r"([^0-9(\[{]+?)_?[(\[{]?(?::, ?)?([0-9]{1,2})(?:(?:_|, ?|\]\[)([0-9]{1,2}))?[)\]}]?"
_ROW = r"(?i)(?:fila|row|rengl[oó]n)_?([0-9]{1,2})|[^\W\d]+[(\[]([0-9]{1,2}), ?:?[)\]]"
_COLUMN = r"[^\W\d]+[(\[]:?, ?([0-9]{1,2})[)\]]"

ReadValue = Callable[[Statement, Shape | None], Grid]
_Index = tuple[int, ...]


def are_pieces(statements: list[Statement]) -> bool:
    if _slices(statements, _ROW) or _slices(statements, _COLUMN):
        return True
    names = [re.fullmatch(_INDEXED, statement.name) for statement in statements]
    stems = {found[1].lower() if found else None for found in names}
    distinct = len({statement.name for statement in statements})
    return distinct > 1 and len(stems) == 1 and None not in stems


def assemble(statements: list[Statement], shape: Shape | None, read: ReadValue) -> Grid:
    """The pieces in the order of their indices, whatever the order they were typed in."""
    if rows := _slices(statements, _ROW):
        return stacked([read(row, shape and (1, shape[1])) for row in rows])
    if shape and (columns := _slices(statements, _COLUMN)):
        return side_by_side([read(column, (shape[0], 1)) for column in columns])
    pieces: dict[_Index, Statement] = {}
    for statement, index in zip(statements, _indices(statements), strict=True):
        if index in pieces:
            raise NotationError(
                Message("{name} is given twice.", name=quotable(statement.name)), statement.at
            )
        pieces[index] = statement
    table = _table(pieces)
    if shape and 1 not in shape and len(table[0]) == 1:
        return _columns([row[0] for row in table], shape, read)
    return stacked([side_by_side([read(piece, (1, 1)) for piece in row]) for row in table])


def _slices(statements: list[Statement], pattern: str) -> list[Statement]:
    """L(1,:), L(2,:) and so on in order, if that is all of them and none is missing."""
    numbered = {}
    for statement in statements:
        if found := re.fullmatch(pattern, statement.name):
            numbered[int(found[found.lastindex or 1])] = statement
    first = min(1, *numbered) if numbered else 1
    order = range(first, first + len(statements))
    return [numbered[index] for index in order] if numbered.keys() == set(order) else []


def _indices(statements: list[Statement]) -> list[_Index]:
    names = [re.fullmatch(_INDEXED, statement.name) for statement in statements]
    digits = [[part for part in found.groups()[1:] if part] for found in names if found]
    if all(len(parts) == 1 and len(parts[0]) == 2 for parts in digits):  # l21, never l9 and l10
        digits = [list(parts[0]) for parts in digits]
    indices = [(*map(int, parts), 1)[:2] for parts in digits]
    # Python counts from 0.
    first_row, first_column = (min(1, *axis) for axis in zip(*indices, strict=True))
    return [(row - first_row, column - first_column) for row, column in indices]


def _table(pieces: dict[_Index, Statement]) -> list[list[Statement]]:
    rows, columns = (max(axis) + 1 for axis in zip(*pieces, strict=True))
    for row in range(rows):
        for column in range(columns):
            if (row, column) not in pieces:
                index = f"({row + 1}, {column + 1})" if columns > 1 else row + 1
                raise ShapeError(Message("Entry {index} is missing.", index=index))
    return [[pieces[row, column] for column in range(columns)] for row in range(rows)]


def _columns(pieces: list[Statement], shape: Shape, read: ReadValue) -> Grid:
    """L1, L2, … are the columns, unless they are written as rows and could be rows."""
    rows, columns = shape
    if len(pieces) == columns:
        grid = side_by_side([read(piece, (rows, 1)) for piece in pieces])
        if rows != columns or all(len(read(piece, None).rows) > 1 for piece in pieces):
            return grid
    raise ShapeError(
        Message(
            "It is unclear where these pieces go in a {rows}×{columns} matrix. Type it whole, "
            "with a semicolon between rows.",
            rows=rows,
            columns=columns,
        ),
        pieces[0].at,
    )
