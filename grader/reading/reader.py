"""Typed text to exact numbers. docs/notation.md lists the forms that are read."""

from fractions import Fraction
from math import log10

from grader.control.exact import Exact, Pole
from grader.language import Message
from grader.reading.arithmetic import over_one_denominator
from grader.reading.errors import NotationError, ShapeError, quotable
from grader.reading.grid import Grid
from grader.reading.matrix import Reading, Shape
from grader.reading.parsing.thousands import without_points
from grader.reading.plain import read_plain, read_plain_poles
from grader.reading.poles import read_pole_grid
from grader.reading.stages import Manner, matrix_target, read_grid


def read_matrix(text: str, shape: Shape, name: str = "L", grouping: str = "") -> Reading:
    """An answer that is a real matrix. `name` is the symbol that messages call it by.

    `grouping` is one of `thousands.groupings(text)`, for another reading than the usual one.
    """
    if grouping:
        whole = without_points(text) if grouping == "." else None
        return (whole and read_plain(whole, shape)) or read_in_stages(text, shape, name, grouping)
    return read_plain(text, shape) or read_in_stages(text, shape, name)


def read_data(text: str, name: str) -> Exact:
    """A real matrix of any shape, such as a problem's A."""
    return (read_plain(text) or read_in_stages(text, None, name)).entries


def read_poles(text: str, count: int | None = None) -> list[list[Pole]]:
    """Rows of poles as typed or, given `count`, one or more rows of that many."""
    if plain := read_plain_poles(text, count):
        return [plain]
    try:
        return read_pole_grid(text, count).values
    except NotationError as error:
        raise error.placed_in(text) from None


def read_answered_poles(text: str, count: int, grouping: str = "") -> list[list[Pole]]:
    """As `read_poles`, for an answer."""
    if not grouping and (plain := read_plain_poles(text, count)):
        return [plain]
    try:
        return read_pole_grid(text, count, Manner(True, grouping)).values
    except NotationError as error:
        raise error.placed_in(text) from None


def read_number(text: str) -> Pole:
    """One number, real or complex."""
    if plain := read_plain_poles(f"[{text}]", 1):
        return plain[0]
    try:
        return read_grid(text, matrix_target("x", (1, 1)), []).rows[0][0].value
    except ShapeError:
        raise NotationError(
            Message("“{text}” should be a single number.", text=quotable(text))
        ) from None
    except NotationError as error:
        raise error.placed_in(text) from None


def read_in_stages(text: str, shape: Shape | None, name: str, grouping: str = "") -> Reading:
    notes: list[Message] = []
    try:
        grid = read_grid(text, matrix_target(name, shape, Manner(bool(shape), grouping)), notes)
        entries = _real_parts(grid, name, notes)
    except NotationError as error:
        raise error.placed_in(text) from None
    distinct = tuple(note for index, note in enumerate(notes) if note not in notes[:index])
    scale, places = grid.scale, tuple(cell.place * cell.scaled for cell in grid.cells)
    if abs(log10(scale) - round(log10(scale))) > 1e-9:
        # Any number at all could be chosen so as to leave a wrong entry few decimals.
        scale = min(scale, max(1.0, float(max(map(abs, entries)))))
    numerators, denominator = over_one_denominator(entries)
    return Reading(
        numerators, denominator, grid.shape(), scale, distinct, places if scale != 1 else ()
    )


def _real_parts(grid: Grid, name: str, notes: list[Message]) -> list[Fraction]:
    """Software leaves imaginary parts of about 1e-16 in a gain placed at complex poles."""
    cells = grid.cells
    if complex_cells := [cell for cell in cells if cell.value.imag]:
        floor = min(max(abs(cell.value.real) for cell in cells) / 10**12, Fraction(1, 10**6))
        for value, at, *_ in complex_cells:
            if abs(value.imag) > max(abs(value.real) / 10**9, floor):
                raise NotationError(
                    Message(
                        "{name} must be real, but an entry has an imaginary part. A gain is "
                        "real when its complex poles come in conjugate pairs.",
                        name=name,
                    ),
                    at,
                )
        notes.append(Message("Imaginary parts the size of rounding error were left out."))
    return [cell.value.real for cell in cells]
