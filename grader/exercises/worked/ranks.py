"""Observability and controllability, shown by a determinant or by row reduction."""

from grader.control.exact import Exact, independent_rows, row_reduced, whole
from grader.control.placement import observability_matrix
from grader.control.polynomial import characteristic
from grader.exercises.worked.elimination import echelon_steps
from grader.exercises.worked.formulas import equation, grid, powers
from grader.exercises.worked.task import HAND_ORDER, Task
from grader.language import Message, plural
from grader.typesetting.document import Document, Equations, Math, Paragraph
from grader.typesetting.writing import symbol

_HAND_ROWS = 2 * HAND_ORDER


def observability_check(task: Task) -> Document:
    """The first step of every design. A problem that fails it is never set."""
    q, n = task.H.shape
    needed = independent_rows(observability_matrix(whole(task.F)[0], whole(task.H)[0]))
    blocks = needed[-1] // q + 1
    Wo = task.Wo[: blocks * q]
    sentence = Message(
        "The poles can be placed freely only if the observability matrix of {pair} has rank {n}.",
        pair=symbol(f"({task.f}, {task.h})"),
        n=n,
    )
    if q == 1:
        proof = Message(
            "Its determinant is not zero, so the rank is {n}: the pair is observable.", n=n
        )
        shown = Equations((stacked(task.f, task.h, Wo, n), determinant("W_o", Wo)))
        return Paragraph(sentence), shown, Paragraph(proof)
    proof = plural(
        "Row {rows} is not zero, so the rank is 1: the pair is observable.",
        "Rows {rows} are independent, so the rank is {count} and no further rows are needed: the "
        "pair is observable.",
        n,
        rows=", ".join(str(row + 1) for row in needed),
    )
    return Paragraph(sentence), stacked(task.f, task.h, Wo, blocks), Paragraph(proof)


def stacked(f: str, h: str, Wo: Exact, blocks: int) -> Math:
    """Wo = [C; CA; …] = its numbers."""
    names = [[h + power] for power in powers(f, blocks - 1)[::-1]]
    return equation("W_o", grid(names), Wo)


def rank_steps(name: str, M: Exact) -> Document:
    """Row reduction, which finds the rank whatever it is."""
    if not M.any():
        return (Paragraph(Message("Every entry is zero, so the rank is 0.")),)
    if min(M.shape) <= HAND_ORDER and len(M) <= _HAND_ROWS:
        steps, rank = echelon_steps(M)
        sentence = Message("Row operations keep the rank. Clear one column at a time:")
        if not steps:
            sentence = Message("It is already in echelon form.")
    else:
        reduced = row_reduced(M)
        rank = len(reduced)
        steps = [Equations((equation("R", reduced),))]
        sentence = Message(
            "Row operations keep the rank. Gauss-Jordan elimination leaves these rows, and "
            "zeros in any others:"
        )
    conclusion = plural(
        "One row is not zero, so the rank of {name} is 1.",
        "{count} rows are not zero, so the rank of {name} is {count}.",
        rank,
        name=symbol(name),
    )
    return Paragraph(sentence), *steps, Paragraph(conclusion)


def determinant(name: str, M: Exact) -> Math:
    return equation(rf"\det {name}", characteristic(-M)[-1])
