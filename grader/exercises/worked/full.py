"""The worked solution of a full-order observer."""

from grader.exercises.gain_problem import GainProblem
from grader.exercises.worked.closing import answer_section, with_rounding_note
from grader.exercises.worked.comparison import comparison_section
from grader.exercises.worked.methods import by_hand, by_software, checked
from grader.exercises.worked.ranks import observability_check
from grader.exercises.worked.software import placing, printing
from grader.exercises.worked.task import Task, law
from grader.language import Message
from grader.typesetting.document import Document, Heading, Paragraph
from grader.typesetting.writing import symbol


def steps(problem: GainProblem) -> Document:
    task = full_order_task(problem)
    return with_rounding_note(
        *opening(task),
        *by_hand(task),
        *by_software(task, problem.data(), [*placing(task), *printing("L")]),
        *checked(task, problem.gain),
        *answer_section(problem),
        *comparison_section(problem),
    )


def full_order_task(problem: GainProblem) -> Task:
    return Task(problem.A, problem.C, problem.poles, problem.discrete)


def opening(task: Task) -> Document:
    sentence = Message(
        "Subtracting the observer from the plant leaves {dynamics} for the error {error}, "
        "whatever the input. So the gain is chosen to place the eigenvalues of {matrix}.",
        dynamics=law("e", "(A - LC)e@", task.discrete),
        error=symbol(r"e = x - \hat{x}"),
        matrix=task.error_matrix,
    )
    return Heading(Message("Observability")), Paragraph(sentence), *observability_check(task)
