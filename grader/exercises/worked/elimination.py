"""Gaussian elimination as a person does it, with every step written down."""

from fractions import Fraction

import numpy as np

from grader.control.exact import Exact
from grader.exercises.worked.formulas import combination, equation, formula
from grader.language import Message
from grader.typesetting.document import Block, Document, Equations, Math, Paragraph


def substitution(weights: Exact, right: Exact, unknowns: list[str]) -> tuple[Document, Exact]:
    """The steps to the one solution of weights·unknowns = right, and that solution."""
    rows = list(np.hstack([weights, right]))
    value = np.full(len(unknowns), None)
    waiting: list[tuple[int, Exact]] = []
    steps: list[Block] = []
    lines: list[Math] = []
    while rows:
        unsolved = [[j for j in np.flatnonzero(row[:-1]) if value[j] is None] for row in rows]
        easiest = min(range(len(rows)), key=lambda i: len(unsolved[i]))
        row = rows.pop(easiest)
        j = int(min(unsolved[easiest], key=lambda j: abs(row[j]) != 1))
        row = row / row[j]
        if len(unsolved[easiest]) == 1:
            lines.append(_evaluated(j, row, unknowns, value))
            continue
        lines.append(equation(unknowns[j], _isolated(j, row, unknowns)))
        waiting.append((j, row))
        rows = [other - other[j] * row for other in rows]
        left = (equation(combination(zip(each, unknowns, strict=False)), each[-1]) for each in rows)
        steps += [
            Equations(tuple(lines)),
            Paragraph(Message("Put this into the other equations:")),
            Equations(tuple(left)),
            Paragraph(Message("From these,") if len(rows) > 1 else Message("Then")),
        ]
        lines = []
    lines += [_evaluated(j, row, unknowns, value) for j, row in reversed(waiting)]
    return (*steps, Equations(tuple(lines))), value[:, None]


def _isolated(j: int, row: Exact, unknowns: list[str]) -> Math:
    others = [(-row[k], unknown) for k, unknown in enumerate(unknowns) if k != j]
    return combination([(row[-1], ""), *others])


def _evaluated(j: int, row: Exact, unknowns: list[str], value: Exact) -> Math:
    """Finds unknown j from those already in `value`, and adds it there."""
    others = [k for k in np.flatnonzero(row[:-1]) if k != j]
    value[j] = row[-1] - sum(row[k] * value[k] for k in others)
    working = [_isolated(j, row, unknowns)] if others else []
    return equation(unknowns[j], *working, value[j])


def echelon_steps(M: Exact) -> tuple[list[Equations], int]:
    """The row operations that clear each column, with the matrix they leave; and the rank."""
    M, steps, rank = M.copy(), [], 0
    for column in range(M.shape[1]):
        candidates = [i for i in range(rank, len(M)) if M[i, column]]
        if not candidates:
            continue
        operations = []
        if (pivot := candidates[0]) != rank:
            M[[rank, pivot]] = M[[pivot, rank]]
            operations.append(formula(_row(rank), r"\leftrightarrow", _row(pivot)))
        for i in candidates[1:]:
            factor: Fraction = -M[i, column] / M[rank, column]
            M[i] += factor * M[rank]
            total = combination([(1, _row(i)), (factor, _row(rank))])
            operations.append(formula(_row(i), r"\leftarrow", total))
        if operations:
            steps.append(Equations((*operations, equation("R", M))))
        rank += 1
    return steps, rank


def _row(i: int) -> str:
    return f"r_{{{i + 1}}}"
