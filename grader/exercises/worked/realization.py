"""The worked solution of a reduced-order observer whose three matrices are asked for too."""

from grader.exercises.kinds.realization import Realization
from grader.exercises.worked.closing import answer_section, with_rounding_note
from grader.exercises.worked.comparison import comparison_section
from grader.exercises.worked.methods import by_software, checked
from grader.exercises.worked.reduced import (
    design_by_hand,
    gain_lines,
    realization_section,
    reduced_task,
)
from grader.exercises.worked.software import Line, printing
from grader.typesetting.document import Document

_MATRICES = (
    Line("Ahat = Abb - L * Aab;", "Ahat = Abb - L @ Aab"),
    Line("By = Ahat * L + Az(b, a) - L * Az(a, a);", "By = Ahat @ L + Az[b, a] - L @ Az[a, a]"),
    Line("Bu = Bz(b, :) - L * Bz(a, :);", "Bu = Bz[b] - L @ Bz[a]"),
)


def steps(problem: Realization) -> Document:
    task = reduced_task(problem)
    if problem.partition.order is None:
        inputs = Line("Bz = T * B;", "Bz = T @ B")
    else:
        inputs = Line("Bz = B(order, :);", "Bz = B[order]")
    lines = [*gain_lines(problem, task), inputs, *_MATRICES, *printing("L", "Ahat", "By", "Bu")]
    return with_rounding_note(
        *design_by_hand(problem, task),
        *checked(task, problem.gain),
        *realization_section(problem),
        *by_software(task, problem.data(), lines, False),
        *answer_section(problem),
        *comparison_section(problem),
    )
