"""The worked solution of the two ranks, and of what they allow."""

from grader.control.exact import Exact, independent_rows, solve
from grader.control.placement import controllability_matrix, observability_matrix
from grader.control.polynomial import characteristic, is_stable
from grader.control.roots import roots
from grader.control.system import product
from grader.exercises.kinds.observability import Observability
from grader.exercises.worked.closing import answer_section, with_rounding_note
from grader.exercises.worked.formulas import DIGITS, equation, grid, powers
from grader.exercises.worked.ranks import null_space, rank_steps, stacked
from grader.exercises.worked.software import Line, scripts, yes_or_no
from grader.language import Message, join, plural
from grader.typesetting.document import Document, Heading, Paragraph
from grader.typesetting.writing import poles_math, symbol

_LINES = (
    Line("Wo = rank(obsv(A, C));", "Wo = np.linalg.matrix_rank(ct.obsv(A, C))"),
    Line("Wc = rank(ctrb(A, B));", "Wc = np.linalg.matrix_rank(ct.ctrb(A, B))"),
    Line(r"fprintf('Wo = %d\nWc = %d\n', Wo, Wc);", r'print(f"Wo = {Wo}\nWc = {Wc}")'),
    yes_or_no("observer", Line("Wo == size(A, 1)", "Wo == len(A)")),
)


def steps(problem: Observability) -> Document:
    A, B, C, n = problem.A, problem.B, problem.C, len(problem.A)
    assert B is not None
    Wo, Wc = observability_matrix(A, C), controllability_matrix(A, B)
    columns = grid([[power + "B" for power in powers("A", n - 1)[::-1]]])
    caution = Message(
        "Software decides a rank with a tolerance, so on a large or badly scaled plant it can "
        "count too few. The elimination above is exact."
    )
    return with_rounding_note(
        Heading(Message("Observability")),
        Paragraph(Message("Each block is the one above it times {A}:", A=symbol("A"))),
        stacked("A", "C", Wo, n),
        *rank_steps("W_o", Wo),
        Heading(Message("Controllability")),
        Paragraph(Message("Each block is {A} times the one to its left:", A=symbol("A"))),
        equation("W_c", columns, Wc),
        *rank_steps("W_c", Wc),
        Heading(Message("Can an observer be designed?")),
        *_conclusion(problem, Wo),
        Heading(Message("With software")),
        Paragraph(caution),
        *scripts(problem.data(), _LINES),
        *answer_section(problem),
    )


def _conclusion(problem: Observability, Wo: Exact) -> Document:
    n = len(problem.A)
    aside = Message("Controllability plays no part in this: it matters for state feedback.")
    if problem.observable:
        yes = Message(
            "Yes. The observability matrix has full rank, {n}, so the poles of an observer can be "
            "put anywhere.",
            n=n,
        )
        return (Paragraph(join([yes, aside])),)
    no = Message(
        "No. The observability matrix has rank {rank}, less than the {n} states. An initial state "
        "along a column of {N} never shows in the output, since {product}:",
        rank=problem.observable_rank,
        n=n,
        N=symbol("N"),
        product=symbol("W_o N = 0"),
    )
    N = null_space(Wo)
    rows = independent_rows(N)
    hidden = characteristic(solve(N[rows], product(problem.A, N)[rows]))  # A within that subspace
    stuck = plural(
        "That part of the state keeps its own pole, {poles}, whatever the gain.",
        "That part of the state keeps its own poles, {poles}, whatever the gain.",
        len(rows),
        poles=poles_math(roots(hidden), DIGITS),
    )
    if is_stable(hidden, problem.discrete):
        outlook = Message(
            "That part dies out by itself, so the plant is detectable: an observer can converge, "
            "but no faster than that."
        )
    else:
        outlook = Message("That part is not stable, so no observer can make the error die out.")
    return Paragraph(no), equation("N", N), Paragraph(join([stuck, outlook, aside]))
