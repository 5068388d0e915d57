"""The worked solution of a reduced-order observer, up to the equations that run it."""

from grader.control.exact import inverse
from grader.control.system import product
from grader.exercises.kinds.reduced import Reduced
from grader.exercises.worked.closing import answer_section, with_rounding_note
from grader.exercises.worked.comparison import comparison_section
from grader.exercises.worked.formulas import PLUS, equation, formula, grid, signed
from grader.exercises.worked.methods import by_hand, by_software, checked
from grader.exercises.worked.ranks import observability_check
from grader.exercises.worked.software import Line, placing, printing
from grader.exercises.worked.task import Task, advanced, law, timed
from grader.language import Message
from grader.typesetting.document import Block, Document, Equations, Heading, Math, Paragraph
from grader.typesetting.writing import symbol


def steps(problem: Reduced) -> Document:
    task = reduced_task(problem)
    return with_rounding_note(
        *design_by_hand(problem, task),
        *by_software(task, problem.data(), [*gain_lines(problem, task), *printing("L")]),
        *checked(task, problem.gain),
        *realization_section(problem),
        *answer_section(problem),
        *comparison_section(problem),
    )


def reduced_task(problem: Reduced) -> Task:
    return Task(problem.F, problem.H, problem.poles, problem.discrete, "A_{bb}", "A_{ab}")


def design_by_hand(problem: Reduced, task: Task) -> Document:
    idea = Message(
        "The equation of {measured} holds {rest} only through {seen}, which therefore acts as its "
        "measurement. An observer built on it has the error {dynamics}: a full-order design with "
        "{F} in place of {A} and {H} in place of {C}. From here on, {Wo} is the observability "
        "matrix of this smaller pair.",
        Wo=symbol("W_o"),
        measured=symbol("x_a"),
        rest=symbol("x_b"),
        seen=symbol("A_{ab}x_b"),
        dynamics=law("e", "(A_{bb} - LA_{ab})e@", problem.discrete),
        F=symbol(task.f),
        A=symbol("A"),
        H=symbol(task.h),
        C=symbol("C"),
    )
    return (
        Heading(Message("Observability")),
        *observability_check(Task(problem.A, problem.C, (), problem.discrete)),
        Heading(Message("The partition")),
        *_coordinates(problem),
        *_blocks(problem),
        Heading(Message("The smaller design")),
        Paragraph(idea),
        *observability_check(task),
        *by_hand(task),
    )


def gain_lines(problem: Reduced, task: Task) -> list[Line]:
    """Leaves the plant in Az, with the measured states at `a` and the others at `b`."""
    q, n = problem.C.shape
    order = problem.partition.order
    if order is None:
        change = Line("Az = T * A / T;", "Az = T @ A @ np.linalg.inv(T)")
    else:
        change = Line(
            f"order = {[state + 1 for state in order]}; Az = A(order, order);",
            f"order = {list(order)}\nAz = A[np.ix_(order, order)]",
        )
    return [
        change,
        Line(f"a = 1:{q}; b = {q + 1}:{n};", f"a, b = slice(0, {q}), slice({q}, {n})"),
        Line("Abb = Az(b, b); Aab = Az(a, b);", "Abb, Aab = Az[b, b], Az[a, b]"),
        *placing(task),
    ]


def realization_section(problem: Reduced) -> Document:
    blocks, L = problem.partition, problem.gain
    Ahat, By, Bu = blocks.realization(L)
    change = symbol(r"\eta = \hat{x}_b - Ly")
    if problem.discrete:
        reason = Message(
            "As it stands the observer needs the next sample of the output. Taking {change} as "
            "its state removes that:",
            change=change,
        )
    else:
        reason = Message(
            "As it stands the observer needs the derivative of the output, which would amplify "
            "noise. Taking {change} as its state removes that:",
            change=change,
        )
    runs = law(r"\eta", r"\hat{A}\eta@ + \hat{B}_y y@ + \hat{B}_u u@", problem.discrete)
    whole_state = [] if blocks.order else [symbol(r"\hat{x} = T^{-1}[y; \hat{x}_b]")]
    Ahat_sum = formula(blocks.Abb, "-", signed(product(L, blocks.Aab)))
    By_sum = formula(product(Ahat, L), "+", signed(blocks.Aba), "-", signed(L @ blocks.Aaa))
    found: list[Block] = [
        equation(r"\hat{A}", "A_{bb} - LA_{ab}", Ahat_sum, Ahat),
        equation(r"\hat{B}_y", r"\hat{A}L + A_{ba} - LA_{aa}", By_sum, By),
    ]
    if blocks.Ba is None or blocks.Bb is None:
        found.append(symbol(r"\hat{B}_u = B_b - LB_a"))
    else:
        Bu_sum = formula(blocks.Bb, "-", signed(L @ blocks.Ba))
        found.append(equation(r"\hat{B}_u", "B_b - LB_a", Bu_sum, Bu))
    return (
        Heading(Message("The observer's realization")),
        Paragraph(Message("Copy the unmeasured part's equation, and correct it through the gain:")),
        _observer_law(problem.discrete),
        Paragraph(reason),
        Equations((runs, symbol(r"\hat{x}_b = \eta + Ly"), *whole_state)),
        *found,
    )


def _observer_law(discrete: bool) -> Math:
    copy = law(r"\hat{x}_b", r"A_{bb}\hat{x}_b@ + A_{ba}y@ + B_b u@", discrete)
    residual = advanced("y", discrete) + r" - A_{aa}y@ - B_a u@ - A_{ab}\hat{x}_b@"
    return formula(copy, PLUS, timed(f"L({residual})", discrete))


def _coordinates(problem: Reduced) -> Document:
    order, T, q = problem.partition.order, problem.partition.T, len(problem.C)
    if order is None:
        sentence = Message(
            "The output is not a set of states, so first change to the coordinates {change}, in "
            "which it is:",
            change=symbol("[x_a; x_b] = Tx"),
        )
        moved = [equation("TAT^{-1}", T @ problem.A @ inverse(T))]
        if problem.B is not None:
            moved.append(equation("TB", T @ problem.B))
        both = Equations((equation("T", T), equation("T^{-1}", inverse(T))))
        return Paragraph(sentence), both, Equations(tuple(moved))
    parts = [
        equation(name, grid([[f"x_{{{state + 1}}}"] for state in states]))
        for name, states in (("x_a", order[:q]), ("x_b", order[q:]))
    ]
    split = Paragraph(Message("Split the state into what is measured and what is not:"))
    if list(order) == sorted(order):
        return split, Equations(tuple(parts))
    sentence = Message(
        "Put the rows and the columns of {A} in that order, which is what {T} does:",
        A=symbol("A"),
        T=symbol("T"),
    )
    reordered = equation("TAT^{-1}", T @ problem.A @ T.T)
    inputs = [] if problem.B is None else [equation("TB", T @ problem.B)]
    both = Equations((equation("T", T), reordered, *inputs))
    return split, Equations(tuple(parts)), Paragraph(sentence), both


def _blocks(problem: Reduced) -> Document:
    blocks = problem.partition
    named = {
        "A_{aa}": blocks.Aaa,
        "A_{ab}": blocks.Aab,
        "A_{ba}": blocks.Aba,
        "A_{bb}": blocks.Abb,
        "B_a": blocks.Ba,
        "B_b": blocks.Bb,
    }
    return (
        Paragraph(Message("The plant then falls into blocks:")),
        Equations(
            (
                law("x_a", "A_{aa}x_a@ + A_{ab}x_b@ + B_a u@", problem.discrete),
                law("x_b", "A_{ba}x_a@ + A_{bb}x_b@ + B_b u@", problem.discrete),
            )
        ),
        Equations(tuple(equation(name, M) for name, M in named.items() if M is not None)),
    )
