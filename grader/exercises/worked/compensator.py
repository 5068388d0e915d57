"""The worked solution of a compensator: K, L, the loop's poles, and the compensator's own."""

from grader.control.exact import identity, solve
from grader.control.polynomial import characteristic
from grader.control.roots import roots
from grader.control.system import product
from grader.exercises.kinds.compensator import Compensator
from grader.exercises.worked.closing import answer_section, with_rounding_note
from grader.exercises.worked.comparison import comparison_section
from grader.exercises.worked.formulas import equation, formula, grid, polynomial, powers
from grader.exercises.worked.full import full_order_task, opening
from grader.exercises.worked.many_outputs import ackermann_per_output
from grader.exercises.worked.methods import by_hand, by_software, checked
from grader.exercises.worked.one_output import inverse_by_hand, polynomial_of_matrix
from grader.exercises.worked.polynomials import multiplied_out
from grader.exercises.worked.ranks import determinant
from grader.exercises.worked.software import Line, feeding_back, placing, printing, yes_or_no
from grader.exercises.worked.task import Task, advanced, law, timed, variable
from grader.language import Message, join
from grader.typesetting.document import Document, Equations, Heading, Paragraph
from grader.typesetting.writing import poles_math, symbol


def steps(problem: Compensator) -> Document:
    task = full_order_task(problem)
    dual = Task(
        problem.A.T, problem.B.T, problem.controller_poles, problem.discrete, "F", "H", "K^T"
    )
    s, closed = task.variable, problem.A - product(problem.B, problem.controller_gain)
    return with_rounding_note(
        Heading(Message("The controller's gain")),
        *(_one_input(problem, dual) if len(dual.H) == 1 else _several_inputs(problem, dual)),
        Paragraph(
            Message("To check the gain, put it back and compare with the wanted polynomial:")
        ),
        equation("A - BK", closed),
        equation(rf"\det({s}I - A + BK)", polynomial(characteristic(closed), s)),
        *opening(task),
        *by_hand(task),
        *checked(task, problem.gain),
        *_separation(problem),
        *_own_poles(problem),
        *by_software(task, problem.data(), _lines(task, dual), False),
        *answer_section(problem),
        *comparison_section(problem),
    )


def _one_input(problem: Compensator, dual: Task) -> Document:
    n, Wc = len(problem.A), dual.Wo.T
    last_row = solve(dual.Wo, identity(n)[:, -1:]).T
    evaluation, phi = polynomial_of_matrix(r"\varphi_c", dual.wanted, "A", problem.A)
    row_name = f"e_{{{n}}}^T W_c^{{-1}}"
    sentence = Message(
        "Design {K} as if the whole state were measured. The controllability matrix has an "
        "inverse, so Ackermann's formula applies: {formula}.",
        K=symbol("K"),
        formula=symbol(rf"K = {row_name}\,\varphi_c(A)"),
    )
    return (
        Paragraph(sentence),
        equation("W_c", grid([[power + "B" for power in powers("A", n - 1)[::-1]]]), Wc),
        determinant("W_c", Wc),
        multiplied_out(r"\varphi_c", dual.poles, dual.variable),
        *evaluation,
        Equations((*inverse_by_hand("W_c", Wc), equation(row_name, last_row))),
        equation("K", rf"{row_name}\,\varphi_c(A)", product(last_row, phi)),
    )


def _several_inputs(problem: Compensator, dual: Task) -> Document:
    sentence = Message(
        "With several inputs {K} is not unique. By duality, {transposed} is an observer gain for "
        "{F} and {H}, with each input in the role of an output.",
        K=symbol("K"),
        transposed=symbol("K^T"),
        F=symbol("F = A^T"),
        H=symbol("H = B^T"),
    )
    return (
        Paragraph(sentence),
        Equations((equation("F", dual.F), equation("H", dual.H))),
        multiplied_out(r"\varphi_c", dual.poles, dual.variable),
        *ackermann_per_output(dual),
        equation("K", problem.controller_gain),
    )


def _separation(problem: Compensator) -> Document:
    sentence = Message(
        "With {control} and the error {error} as the second half of the state, the loop's matrix "
        "is block triangular:",
        control=symbol(r"u = -K\hat{x}"),
        error=symbol(r"e = x - \hat{x}"),
    )
    conclusion = Message(
        "So its poles are the controller's together with the observer's: {poles}.",
        poles=poles_math(problem.controller_poles + problem.poles),
    )
    later = grid([[advanced(signal, problem.discrete)] for signal in "xe"])
    now = grid([[timed(signal + "@", problem.discrete)] for signal in "xe"])
    return (
        Heading(Message("Separation")),
        Paragraph(sentence),
        equation(later, formula(grid([["A - BK", "BK"], ["0", "A - LC"]]), now)),
        Paragraph(conclusion),
    )


def _own_poles(problem: Compensator) -> Document:
    s = variable(problem.discrete)
    own = problem.A - product(problem.B, problem.controller_gain) - product(problem.gain, problem.C)
    coefficients = characteristic(own)
    sentence = Message(
        "Putting the control law into the observer gives {dynamics}. Separation says nothing "
        "about this matrix:",
        dynamics=law(r"\hat{x}", r"(A - BK - LC)\hat{x}@ + Ly@", problem.discrete),
    )
    if problem.discrete:
        rule = Message("Stability needs every root inside the unit circle.")
    else:
        rule = Message("Stability needs every root to have a negative real part.")
    found = [
        Message("Its roots, to four digits: {poles}.", poles=poles_math(roots(coefficients), 4)),
        rule,
        Message("So the compensator is stable.")
        if problem.compensator_stable
        else Message("So the compensator by itself is not stable."),
    ]
    if len(problem.C) > 1 or problem.B.shape[1] > 1:
        found.append(Message("Other right gains may give the other answer; yours are what count."))
    return (
        Heading(Message("Is the compensator stable?")),
        Paragraph(sentence),
        equation("A - BK - LC", own),
        equation(rf"\det({s}I - A + BK + LC)", polynomial(coefficients, s)),
        Paragraph(join(found)),
    )


def _lines(task: Task, dual: Task) -> list[Line]:
    if task.discrete:
        stable = Line("all(abs(own) < 1)", "all(abs(own) < 1)")
    else:
        stable = Line("all(real(own) < 0)", "all(own.real < 0)")
    return [
        *feeding_back(dual, "pc"),
        *placing(task),
        Line("own = eig(A - B*K - L*C);", "own = np.linalg.eigvals(A - B @ K - L @ C)"),
        *printing("K", "L"),
        Line(r"fprintf('poles = %s\n', mat2str([pc p], 15));", 'print("poles =", pc + p)'),
        yes_or_no("stable", stable),
    ]
