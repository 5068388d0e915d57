"""The methods that find a gain by hand. A page opens on one, and folds the others away."""

from collections.abc import Callable

from grader.control.exact import rank
from grader.exercises.worked.many_outputs import ackermann_per_output, not_unique
from grader.exercises.worked.one_output import ackermann, canonical_form, matching_coefficients
from grader.exercises.worked.shortcut import one_equation, through_one_output
from grader.exercises.worked.task import HAND_ORDER, Task
from grader.language import Message
from grader.typesetting.document import Document, Heading

METHODS = {
    "coefficients": Message("matching coefficients"),
    "ackermann": Message("Ackermann's formula"),
    "canonical": Message("observable canonical form"),
}

_WORKINGS: dict[str, Callable[[Task], Document]] = {
    "coefficients": matching_coefficients,
    "ackermann": lambda task: ackermann(task)[0],
    "canonical": canonical_form,
}


def by_hand(task: Task, first: str = "coefficients") -> Document:
    """Each method does its own sums, and never looks at the key."""
    if len(task.H) > 1:
        return _several_outputs(task)
    return tuple(
        block
        for number, method in enumerate(dict.fromkeys([first, *METHODS]), start=1)
        for block in (
            Heading(
                Message("Method {number}: {name}", number=number, name=METHODS[method]), number > 1
            ),
            *_WORKINGS[method](task),
        )
    )


def _several_outputs(task: Task) -> Document:
    if len(task.F) == 1:
        return not_unique(task), Heading(Message("By hand: one equation")), *one_equation(task)
    # If the outputs all say the same, the general method is already the shortcut.
    shortcut = through_one_output(task) if len(task.F) <= HAND_ORDER and rank(task.H) > 1 else ()
    return (
        not_unique(task),
        *(
            Heading(block.text, folded=True) if isinstance(block, Heading) else block
            for block in shortcut
        ),
        Heading(Message("By hand: Ackermann's formula, once per output")),
        *ackermann_per_output(task),
    )
