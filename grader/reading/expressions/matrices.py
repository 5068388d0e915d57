"""A matrix whose entries hold the unknowns of a gain, such as A − LC."""

from fractions import Fraction
from itertools import count

from grader.control.exact import Pole
from grader.language import Message, join
from grader.reading.errors import NotationError, ShapeError
from grader.reading.expressions import rows
from grader.reading.expressions.readings import Coefficients, Reader
from grader.reading.expressions.values import Read, Terms, Unknowns
from grader.reading.grid import Cell, Grid
from grader.reading.parsing.tokens import CLOSERS, Token
from grader.reading.shapes import fit
from grader.reading.text import Text

Matrix = tuple[tuple[Terms, ...], ...]


def read_lettered_matrix(
    text: str, shape: tuple[int, int], unknowns: Unknowns, name: str
) -> Read[Matrix]:
    """`name` is what messages call the matrix. In every term the variable's power is 0."""
    return _MatrixReader(shape, unknowns, name).read(text)


class _MatrixReader(Reader[Matrix]):
    def __init__(self, shape: tuple[int, int], unknowns: Unknowns, name: str) -> None:
        super().__init__("s", unknowns)
        self.letters.has_variable = False
        self.shape = shape
        self.name = name

    def coefficients(self, value: Matrix) -> Coefficients:
        entries = (entry for row in value for entry in row)
        return {(i, powers): x for i, entry in enumerate(entries) for powers, x in entry.items()}

    def value(self, text: Text, notes: list[Message]) -> Matrix:
        tokens = self.letters.tokens(rows.unwrapped(text), notes)[:-2]
        for token in filter(self.letters.is_variable, tokens):
            raise NotationError(
                Message(
                    "{name} has no “{letter}” in it. Give the matrix itself, without {letter}I.",
                    name=self.name,
                    letter=token.chars,
                ),
                token.at,
            )
        refusals = []
        # Each wider gap leaves fewer entries, so only one way of splitting can fit the shape.
        for gap in (rows.ANY_GAP, rows.WIDE_GAP, rows.NO_GAP):
            try:
                lines = self._fitted(tokens, gap, notes)
            except ShapeError as refusal:
                refusals.append(refusal)
                continue
            return tuple(
                tuple(self.expansion.terms(rows.tree(entry, notes), entry[0].at) for entry in line)
                for line in lines
            )
        if "," in text.chars:
            raise refusals[-1]
        advice = Message("Commas between entries leave no doubt: [-1 - l1, 1; -2 l2, 0].")
        raise ShapeError(join([refusals[0].message, advice]), refusals[0].position)

    def _fitted(
        self, tokens: list[Token], gap: int, notes: list[Message]
    ) -> list[list[rows.Entry]]:
        transposed = len(tokens) > 2 and tokens[-1].kind == "'" and tokens[-2].kind in CLOSERS
        lines = rows.rows(tokens[:-1] if transposed else tokens, gap)
        entries = [entry for line in lines for entry in line]
        if not entries:
            raise NotationError(Message("A number is missing."))
        # The grid holds each entry's index, so that it is fitted like any other matrix.
        index = count()
        cells = [[Cell(Pole(Fraction(next(index))), x[0].at) for x in line] for line in lines]
        grid = Grid(cells, flat=len(lines) == 1 and tokens[0].kind != "[")
        grid = fit(grid.transposed() if transposed else grid, self.shape, self.name, notes)
        return [[entries[int(z.real)] for z in row] for row in grid.values]
