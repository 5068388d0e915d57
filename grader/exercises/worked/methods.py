"""The sections that every design shares, from the wanted polynomial to the checked gain."""

from collections.abc import Mapping, Sequence
from typing import Any

from grader.control.exact import Exact, rank
from grader.exercises.worked.many_outputs import ackermann_per_output, not_unique
from grader.exercises.worked.one_output import ackermann, canonical_form, matching_coefficients
from grader.exercises.worked.polynomials import confirmation, wanted_polynomial
from grader.exercises.worked.shortcut import one_equation, through_one_output
from grader.exercises.worked.software import Line, explanation, scripts
from grader.exercises.worked.task import HAND_ORDER, Task
from grader.language import Message
from grader.typesetting.document import Document, Heading


def by_hand(task: Task) -> Document:
    """Each method does its own sums, and never looks at the key."""
    methods = _several_outputs(task) if len(task.H) > 1 else _one_output(task)
    return Heading(Message("The wanted polynomial")), *wanted_polynomial(task), *methods


def checked(task: Task, L: Exact) -> Document:
    return Heading(Message("Checking the gain")), *confirmation(task, L)


def by_software(
    task: Task, data: Mapping[str, Any], lines: Sequence[Line], follows_methods: bool = True
) -> Document:
    numbered = follows_methods and len(task.H) == 1
    title = Message("Method 4: software") if numbered else Message("With software")
    return Heading(title), explanation(task), *scripts(data, lines)


def _one_output(task: Task) -> Document:
    return (
        Heading(Message("Method 1: matching coefficients")),
        *matching_coefficients(task),
        Heading(Message("Method 2: Ackermann's formula")),
        *ackermann(task)[0],
        Heading(Message("Method 3: observable canonical form")),
        *canonical_form(task),
    )


def _several_outputs(task: Task) -> Document:
    if len(task.F) == 1:
        return not_unique(task), Heading(Message("By hand: one equation")), *one_equation(task)
    # If the outputs all say the same, the general method is already the shortcut.
    worthwhile = len(task.F) <= HAND_ORDER and rank(task.H) > 1
    return (
        not_unique(task),
        *(through_one_output(task) if worthwhile else ()),
        Heading(Message("By hand: Ackermann's formula, once per output")),
        *ackermann_per_output(task),
    )
