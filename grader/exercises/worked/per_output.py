"""The worked solution of one observer for each output."""

from collections.abc import Iterator

from grader.control.polynomial import characteristic
from grader.control.system import product
from grader.exercises.kinds.per_output import PerOutput
from grader.exercises.worked.closing import answer_section, with_rounding_note
from grader.exercises.worked.comparison import comparison_section
from grader.exercises.worked.formulas import equation, grid, polynomial
from grader.exercises.worked.methods import by_hand, by_software, checked
from grader.exercises.worked.one_output import ackermann
from grader.exercises.worked.polynomials import confirmation, wanted_polynomial
from grader.exercises.worked.ranks import observability_check
from grader.exercises.worked.software import Line, placing, printing
from grader.exercises.worked.task import Task, variable
from grader.language import Message
from grader.typesetting.document import Block, Document, Heading, Paragraph
from grader.typesetting.writing import symbol

_OUTPUTS_IN_FULL = 3  # with more, only the first is solved by every method


def steps(problem: PerOutput) -> Document:
    tasks = [
        Task(problem.A, row[None], poles, problem.discrete, h=f"C_{{{i}}}", l=f"L_{{{i}}}")
        for i, (row, poles) in enumerate(zip(problem.C, problem.pole_sets, strict=True), start=1)
    ]
    plan = Message(
        "Each output has its own observer, so this is one single-output design for each row of "
        "{C}.",
        C=symbol("C"),
    )
    return with_rounding_note(
        Paragraph(plan),
        *(block for i, task in enumerate(tasks) for block in _one_observer(problem, i, task)),
        *_side_by_side(problem, tasks),
        *by_software(tasks[0], problem.data(), [*_lines(tasks), *printing("L")], False),
        *answer_section(problem),
        *comparison_section(problem),
    )


def _one_observer(problem: PerOutput, output: int, task: Task) -> Iterator[Block]:
    label, L = Message("Output {number}", number=output + 1), problem.gain[:, [output]]
    yield Heading(label)
    yield equation(task.h, task.H)
    yield from observability_check(task)
    if output and len(problem.C) > _OUTPUTS_IN_FULL:
        yield from (*wanted_polynomial(task), *ackermann(task)[0], *confirmation(task, L))
        return
    for block in (*by_hand(task), *checked(task, L)):
        if isinstance(block, Heading):
            yield Heading(Message("{output}. {section}", output=label, section=block.text))
        else:
            yield block


def _side_by_side(problem: PerOutput, tasks: list[Task]) -> Document:
    s = variable(problem.discrete)
    together = (
        Heading(Message("The gains side by side")),
        equation("L", grid([[task.l for task in tasks]]), problem.gain),
    )
    joint = characteristic(problem.A - product(problem.gain, problem.C))
    if any(joint == task.wanted for task in tasks):  # as when the other gains are zero
        return together
    warning = Message(
        "This matrix only lists the gains. Used as the gain of one observer fed by all the "
        "outputs, it would give a polynomial that nobody chose:"
    )
    return *together, Paragraph(warning), equation(rf"\det({s}I - A + LC)", polynomial(joint, s))


def _lines(tasks: list[Task]) -> Iterator[Line]:
    for i, task in enumerate(tasks, start=1):
        yield Line(f"C{i} = C({i}, :); p{i} = p({i}, :);", f"C{i}, p{i} = C[[{i - 1}]], p[{i - 1}]")
        yield from placing(task, f"p{i}")
    columns = ", ".join(symbol(task.l).plain for task in tasks)
    yield Line(f"L = [{columns}];", f"L = np.hstack([{columns}])")
