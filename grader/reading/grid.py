"""Rows of numbers as they were typed, before they are held against a shape."""

from collections.abc import Sequence
from typing import NamedTuple

from grader.control.exact import Pole
from grader.language import Message, plural
from grader.limits import MAX_ORDER
from grader.reading.arithmetic import multiply
from grader.reading.errors import NotationError, RaggedError
from grader.reading.matrix import Shape

MAX_ENTRIES = MAX_ORDER**2


class Cell(NamedTuple):
    value: Pole
    at: int
    place: float = 0.0  # the worth of its last typed digit; 0 if it was calculated
    scaled: bool = False


class Grid(NamedTuple):
    """At least one row, none of them empty; they may differ in length."""

    rows: list[list[Cell]]
    scale: float = 1.0
    flat: bool = False  # one bare line of numbers and gaps, which may have lost its line breaks
    wrapped: bool = False  # its line breaks may be those of one long row
    listed: bool = False  # one row, with commas
    either_way: bool = False  # [[1, 2] [3, 4]]: rows as on a calculator, or Julia's columns

    @property
    def cells(self) -> list[Cell]:
        return [cell for row in self.rows for cell in row]

    @property
    def values(self) -> list[list[Pole]]:
        return [[cell.value for cell in row] for row in self.rows]

    @property
    def single(self) -> bool:
        return len(self.rows) == 1 and len(self.rows[0]) == 1

    def shape(self, likely_width: int = 0) -> Shape:
        """Refuses ragged rows, blaming one that lacks the likely width."""
        widths = [len(row) for row in self.rows]
        model = widths.index(likely_width) if likely_width in widths else 0
        for index, width in enumerate(widths):
            if width != widths[model]:
                message = plural(
                    "Row {row} has {count} entry, but row {model} has {width}. "
                    "Every row needs the same number.",
                    "Row {row} has {count} entries, but row {model} has {width}. "
                    "Every row needs the same number.",
                    width,
                    row=index + 1,
                    model=model + 1,
                    width=widths[model],
                )
                raise RaggedError(message, self.rows[index][0].at)
        return len(widths), widths[0]

    def reflowed(self, width: int) -> "Grid":
        cells = self.cells
        return Grid([cells[i : i + width] for i in range(0, len(cells), width)], self.scale)

    def transposed(self) -> "Grid":
        self.shape()
        columns = [list(column) for column in zip(*self.rows, strict=True)]
        return Grid(columns, self.scale, either_way=self.either_way)

    def times(self, factor: Pole) -> "Grid":
        size = abs(complex(factor))
        rows = [
            [Cell(multiply(factor, z, at), at, place * size, True) for z, at, place, _ in row]
            for row in self.rows
        ]
        # A factor of zero, or factors piled on a zero matrix, must leave the scale usable.
        scale = self.scale * size
        return self._replace(rows=rows, scale=scale if 1e-200 < scale < 1e200 else 1.0)


def stacked(grids: Sequence[Grid]) -> Grid:
    return _counted([row for grid in grids for row in grid.rows], grids)


def side_by_side(grids: Sequence[Grid]) -> Grid:
    for grid in grids:
        if grid.shape()[0] != len(grids[0].rows):
            raise RaggedError(
                Message("Columns set side by side must have the same number of rows."),
                grid.rows[0][0].at,
            )
    parts_by_row = zip(*(grid.rows for grid in grids), strict=True)
    return _counted([[cell for part in parts for cell in part] for parts in parts_by_row], grids)


def _counted(rows: list[list[Cell]], parts: Sequence[Grid]) -> Grid:
    grid = Grid(rows, max(part.scale for part in parts))
    if len(cells := grid.cells) > MAX_ENTRIES:
        raise too_many(cells[MAX_ENTRIES].at)
    return grid


def too_many(at: int) -> NotationError:
    return NotationError(
        Message("There are more than {limit} entries. Paste only the result.", limit=MAX_ENTRIES),
        at,
    )
