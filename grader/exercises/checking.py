"""The one checking function, which the form, the command line and a file all reach."""

import logging
from collections.abc import Hashable, Iterable, Sequence
from itertools import pairwise
from typing import Any, cast

from grader.exercises.fields import Field, labelled, read_parts
from grader.exercises.gains import Trial, judge_gains
from grader.exercises.problem import Answer, Problem
from grader.exercises.readings import Choice, choose, may_be_reread, numbers, readings
from grader.exercises.result import Result, Verdict
from grader.language import Message
from grader.reading import NotationError, Reading
from grader.typesetting.document import Block, Document, Equations, Paragraph
from grader.typesetting.writing import matrix_equation, poles_math


def check(problem: Problem, text: str) -> Result:
    """Judge one answer. Unreadable text gives an `invalid` result, not an exception."""
    return check_many([(problem, text)])[0]


def check_many(pairs: Iterable[tuple[Problem, str]]) -> list[Result]:
    """The same results as `check` gives, in order, and much faster for many."""
    return _check(pairs, explain=True)


def check_each(pairs: Sequence[tuple[Problem, str]]) -> list[Result | None]:
    """As `check_many`, but a fault in the checker is logged and costs only its own result."""
    try:
        return [*check_many(pairs)]
    except Exception:
        if len(pairs) == 1:
            logging.getLogger(__name__).exception("The checker failed on %r, %r", *pairs[0])
            return [None]
    half = len(pairs) // 2
    return check_each(pairs[:half]) + check_each(pairs[half:])


def verdicts(pairs: Iterable[tuple[Problem, str]]) -> list[Verdict]:
    """The verdicts alone, which spares the search for mistakes."""
    return [result.verdict for result in _check(pairs, explain=False)]


def _check(pairs: Iterable[tuple[Problem, str]], explain: bool) -> list[Result]:
    results: list[Result | None] = []
    read: list[tuple[Problem, Answer]] = []
    texts: dict[int, str] = {}
    for position, (problem, text) in enumerate(pairs):
        try:
            read.append((problem, read_parts(problem.fields, text)))
        except NotationError as error:
            results.append(Result(Verdict.INVALID, 0.0, error.message))
        else:
            results.append(None)
            texts[position] = text
    choices = {}
    judged = zip(texts.items(), read, _judge(read, explain), strict=True)
    for (position, text), (problem, answer), result in judged:
        results[position] = result
        if may_be_reread(text, result):
            choices[position] = Choice(problem, text, answer, result)
    choose(list(choices.values()), lambda others: _judge(others, explain))
    for position, choice in choices.items():
        results[position] = choice.explained()
    return cast(list[Result], results)


def _judge(answers: Sequence[tuple[Problem, Answer]], explain: bool) -> list[Result]:
    trials: list[Trial] = []
    ends = [0]
    for problem, answer in answers:
        trials += problem.trials(answer)
        ends.append(len(trials))
    judged = judge_gains(trials, explain)
    return [
        problem.conclude(answer, judged[start:end])
        for (problem, answer), (start, end) in zip(answers, pairwise(ends), strict=True)
    ]


def answer_value(problem: Problem, text: str) -> Hashable | None:
    """Equal for two texts that are read as the same numbers; None if unreadable."""
    try:
        answer = read_parts(problem.fields, text)
    except NotationError:
        return None
    usual = tuple(
        tuple(value.entries.flat) if isinstance(value, Reading) else value
        for value in answer.values()
    )
    # 1.200 does not repeat 1.2, since it may be right as 1200.
    found = readings(problem.fields, text, answer)
    return usual + tuple((name, numbers(one)) for name in found for one in found[name][1:])


def preview(problem: Problem, text: str) -> Document:
    """How the text is read. It says nothing of whether it is right. Raises NotationError."""
    answer = read_parts(problem.fields, text)
    found = readings(problem.fields, text, answer)
    blocks: list[Block] = []
    for field in problem.fields:
        blocks += _shown(field, answer[field.name])
        for other in found.get(field.name, [])[1:]:
            blocks += [Paragraph(Message("Or, with thousands marks:")), _shown(field, other)[0]]
    if found:
        blocks.append(Paragraph(Message("The reading that earns more is graded.")))
    return tuple(blocks)


def _shown(field: Field, value: Any) -> list[Block]:
    if isinstance(value, Reading):
        formula = matrix_equation(field.symbol, value.entries, digits=10)
        return [Equations((formula,)), *map(Paragraph, value.notes)]
    if value is None:
        value = Message("Not answered.")
    elif field.type == "poles":
        value = poles_math(value, digits=10)
    elif field.type == "yes-no":
        value = Message("yes") if value else Message("no")
    return [Paragraph(labelled(field.label, value))]
