"""Two easy ways out of a design with several outputs, where they exist."""

from dataclasses import replace

import numpy as np

from grader.control.exact import Exact, exact, identity
from grader.control.placement import is_observable
from grader.control.system import product
from grader.exercises.worked.formulas import combination, equation, grid
from grader.exercises.worked.one_output import ackermann
from grader.exercises.worked.ranks import stacked
from grader.exercises.worked.task import Task
from grader.language import Message
from grader.typesetting.document import Document, Heading, Paragraph
from grader.typesetting.writing import symbol


def one_equation(task: Task) -> Document:
    """With one state to estimate, the error's matrix is its own pole."""
    weights, pole = task.H[:, 0], task.poles[0].real
    unknowns = task.unknowns
    terms = [(task.F.item(), ""), *zip(-weights, unknowns, strict=True)]
    first = np.flatnonzero(weights)[0]
    L = identity(len(weights))[[first]] * (task.F.item() - pole) / weights[first]
    sentence = Message(
        "With {gain}, the matrix {matrix} is a single number, and must equal the pole:",
        gain=equation(task.l, grid([unknowns])),
        matrix=task.error_matrix,
    )
    choice = Message(
        "Any entries that satisfy this equation will do. The simplest choice uses only {entry}:",
        entry=symbol(unknowns[first]),
    )
    condition = equation(combination(terms), pole)
    return Paragraph(sentence), condition, Paragraph(choice), equation(task.l, L)


def through_one_output(task: Task) -> Document:
    """Ackermann's formula on one mixture of the outputs."""
    g = _mixture(task)
    if g is None:
        sentence = Message(
            "Here {F} has two independent eigenvectors for one eigenvalue, so no single output, "
            "nor any mixture of the outputs, sees the whole state. They must share the work.",
            F=symbol(task.f),
        )
        return (Paragraph(sentence),)
    single = replace(task, H=product(g, task.H), h="h", l="l")
    steps, column = ackermann(single)
    sentence = Message(
        "Mix the outputs into one with a row of weights {g}, chosen so that the pair {pair} is "
        "still observable:",
        g=symbol("g"),
        pair=symbol(f"({task.f}, h)"),
    )
    conclusion = Message(
        "Since {identity}, this gain has the wanted poles. It is a right answer, but one signal "
        "does all the correcting; the next method shares the work among the outputs.",
        identity=symbol(rf"{task.f} - lh = {task.f} - (lg){task.h}"),
    )
    return (
        Heading(Message("By hand: a shortcut through one output")),
        Paragraph(sentence),
        equation("g", g),
        equation("h", f"g{task.h}", single.H),
        stacked(task.f, "h", single.Wo, len(task.F)),
        *steps,
        equation(task.l, "lg", product(column, g)),
        Paragraph(conclusion),
    )


def _mixture(task: Task) -> Exact | None:
    """Weights [1, k, k², …] miss each mode for at most q - 1 values of k, so this is a proof."""
    q, n = task.H.shape
    tried = [*identity(q), *([k**i for i in range(q)] for k in range(1, n * (q - 1) + 2))]
    mixtures = (exact([weights]) for weights in tried)
    return next((g for g in mixtures if is_observable(task.F, product(g, task.H))), None)
