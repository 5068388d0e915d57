"""What stands between one pair of brackets, gathered into rows."""

from grader.language import Message
from grader.reading.errors import NotationError, RaggedError
from grader.reading.grid import MAX_ENTRIES, Grid, side_by_side, stacked, too_many
from grader.reading.parsing.functions import Value, as_grid

_Item = tuple[Value, int, float]  # with its position and the place of its last digit


class Listing:
    def __init__(self, bare: bool) -> None:
        self.bare = bare
        self.lines: list[list[_Item]] = [[]]
        self.count = 0
        self.has_commas = False
        self.only_wraps = True
        self.spaced = False  # only a gap parts two of its items

    def add(self, value: Value, at: int, place: float) -> None:
        self.count += 1
        if self.count > MAX_ENTRIES:
            raise too_many(at)
        self.lines[-1].append((value, at, place))

    def end_row(self, may_be_wrap: bool) -> None:
        if self.lines[-1]:
            self.lines.append([])
            self.only_wraps &= may_be_wrap

    def grid(self, at: int) -> Grid:
        lines = [line for line in self.lines if line]
        items = [item for line in lines for item in line]
        if not items:
            raise NotationError(Message("A number is missing."), at)
        if len(items) == 1:
            return as_grid(*items[0])
        if self.bare and len(items) == len(lines[0]) == 2 and not self.has_commas:
            (factor, *_), (matrix, *_) = items
            if isinstance(matrix, Grid) and not isinstance(factor, Grid):  # 1/9 [1; 2]
                return matrix.times(factor)
        loose = [at for value, at, _ in items if not isinstance(value, Grid)]
        if not loose:
            if self.bare and len({as_grid(*item).scale for item in items}) > 1:
                raise loose_factor(items[0][1])
            grid = stacked([_nested([as_grid(*item) for item in line]) for line in lines])
            beside = self.spaced and len(lines) == 1 and not (self.has_commas or self.bare)
            return grid._replace(either_way=beside and all(as_grid(*one).listed for one in items))
        if any(isinstance(value, Grid) and not value.single for value, *_ in items):
            raise RaggedError(
                Message(
                    "A number stands outside the brackets. Move it inside or, if it is a common "
                    "factor, follow it with *."
                ),
                loose[0],
            )
        return Grid(
            [[as_grid(*item).rows[0][0] for item in line] for line in lines],
            flat=self.bare and len(lines) == 1 and not self.has_commas,
            wrapped=len(lines) > 1 and self.only_wraps,
            listed=len(lines) == 1 and self.has_commas,
        )


def loose_factor(at: int) -> NotationError:
    return NotationError(
        Message(
            "Does the factor multiply every entry? If so, put them all in one pair of brackets "
            "after it: 1e4 * [1; 2; 3]. If not, work it out."
        ),
        at,
    )


def _nested(grids: list[Grid]) -> Grid:
    """[[1, 2], [3, 4]] lists rows, as in Python; [[1; 2] [3; 4]] lists columns, as in MATLAB."""
    return stacked(grids) if all(len(grid.rows) == 1 for grid in grids) else side_by_side(grids)
