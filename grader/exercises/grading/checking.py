"""The one checking function, which the form, the command line and a file all reach."""

import logging
from collections.abc import Hashable, Iterable, Mapping, Sequence
from itertools import islice
from typing import Any, NamedTuple, cast

from grader.exercises.answers.dividing import SKIP_MARKS
from grader.exercises.answers.field import Field
from grader.exercises.answers.readings import Choice, may_be_reread, readings
from grader.exercises.gains.judging import judge_gains
from grader.exercises.grading.marking import Answer, mark, trials, unjudged
from grader.exercises.problem import Problem
from grader.exercises.result import Result, Verdict, labelled
from grader.exercises.source import quoted
from grader.language import Message, join, plural
from grader.reading import NotationError
from grader.typesetting.document import Block, Document, Paragraph

Submitted = str | Mapping[str, Any]  # one text, or each step's answer by its name


class Unreadable(NotationError):
    """With what to repair in each field."""

    def __init__(self, message: Message, repairs: Mapping[str, Message]) -> None:
        super().__init__(message)
        self.repairs = repairs


class _Read(NamedTuple):
    texts: Mapping[str, str]
    answer: Answer


def check(problem: Problem, text: Submitted) -> Result:
    """Judge one answer. Unreadable text gives an `invalid` result, not an exception."""
    return check_many([(problem, text)])[0]


def check_many(pairs: Iterable[tuple[Problem, Submitted]]) -> list[Result]:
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


def verdicts(pairs: Iterable[tuple[Problem, Submitted]]) -> list[Verdict]:
    """The verdicts alone, which spares the search for mistakes."""
    return [result.verdict for result in _check(pairs, explain=False)]


def _check(pairs: Iterable[tuple[Problem, Submitted]], explain: bool) -> list[Result]:
    results: list[Result | None] = []
    pending: list[tuple[int, Problem, str, _Read]] = []
    for position, (problem, submitted) in enumerate(pairs):
        try:
            text = submitted if isinstance(submitted, str) else as_text(problem, submitted)
            pending.append((position, problem, text, _read(problem, text)))
            results.append(None)
        except NotationError as error:
            results.append(unjudged(problem, error.message, getattr(error, "repairs", {})))
    choices: list[tuple[int, Problem, Choice]] = []
    marked = _mark([(problem, read.answer) for _, problem, _, read in pending], explain)
    for (position, problem, text, read), result in zip(pending, marked, strict=True):
        results[position] = result
        if may_be_reread(text, result):
            choices.append((position, problem, _choice(problem, read, result)))
    # Each round tries one other reading of every answer, so that they are still judged in stacks.
    while trying := [(problem, choice) for _, problem, choice in choices if choice.changes]:
        tried = [(problem, choice.next_to_try()) for problem, choice in trying]
        for (_, choice), (_, answer), result in zip(
            trying, tried, _mark(tried, explain), strict=True
        ):
            choice.offer(answer, result)
    for position, _, choice in choices:
        results[position] = choice.explained()
    return cast(list[Result], results)


def _choice(problem: Problem, read: _Read, result: Result) -> Choice:
    def key(place: int) -> Any:
        return problem.steps[place].expected(problem.steps[place].key)

    return Choice(problem.fields, *read, result, key if problem.lettered else None)


def _mark(answers: Sequence[tuple[Problem, Answer]], explain: bool) -> list[Result]:
    each = [trials(problem, answer) for problem, answer in answers]
    judged = iter(judge_gains([one for steps in each for own in steps for one in own], explain))
    return [
        mark(problem, answer, [list(islice(judged, len(own))) for own in steps], explain)
        for (problem, answer), steps in zip(answers, each, strict=True)
    ]


def as_text(problem: Problem, submitted: Any) -> str:
    """One text from a mapping of steps, whose values may be texts, numbers or matrices."""
    if not isinstance(submitted, Mapping):
        return _typed(submitted)
    texts = by_box(problem, submitted)
    skipped = "?" if len(problem.steps) > 1 and not problem.lettered else ""
    return problem.compose({s.box: texts.get(s.box, "").rstrip() or skipped for s in problem.steps})


def by_box(problem: Problem, submitted: Mapping[str, Any]) -> dict[str, str]:
    """The text for each step that is answered, by the name of its field."""
    boxes = {name: step.box for step in problem.steps for name in (step.name, step.box)}
    for name in submitted.keys() - boxes.keys():
        raise NotationError(
            Message(
                "This problem has no step {name}; it has {names}.",
                name=quoted(name),
                names=", ".join(step.name for step in problem.steps),
            )
        )
    return {boxes[name]: _typed(value) for name, value in submitted.items()}


def _typed(value: Any) -> str:
    value = value.tolist() if hasattr(value, "tolist") else value
    if isinstance(value, Mapping):
        return "\n".join(f"{name} = {_typed(each)}" for name, each in value.items())
    if isinstance(value, list | tuple):
        return "[" + ", ".join(map(_typed, value)) + "]"
    if isinstance(value, complex):
        return str(value).strip("()")
    try:
        return "" if value is None else str(value)
    except ValueError:  # Python writes no integer of thousands of digits
        return "1e9999"


def _read(problem: Problem, text: str) -> _Read:
    """Every field's text and what it is read as, which is None for a step left out."""
    fields, texts = problem.fields, problem.split(text)
    if len(fields) == 1:
        return _Read(texts, {fields[0].name: fields[0].read(texts[fields[0].name])})
    if not problem.lettered and (missing := [f.name for f in fields if f.name not in texts]):
        raise NotationError(
            plural(
                "One part is missing: {names}. Add it, or answer it with ? to skip it.",
                "Some parts are missing: {names}. Add them, or answer them with ? to skip them.",
                len(missing),
                names=", ".join(missing),
            )
        )
    texts = {name: part for name, part in texts.items() if part.strip() not in SKIP_MARKS}
    if not texts:
        raise NotationError(Message("Answer at least one part."))
    answer: dict[str, Any] = dict.fromkeys(field.name for field in fields)
    repairs = {}
    for step in (step for step in problem.steps if step.box in texts):
        try:
            answer[step.box] = step.field.read(texts[step.box])
        except NotationError as error:
            repairs[step] = error.message
    if repairs:
        said = join(labelled(problem.heading(step), repair) for step, repair in repairs.items())
        raise Unreadable(said, {step.box: repair for step, repair in repairs.items()})
    return _Read(texts, answer)


def answer_value(problem: Problem, text: str) -> Hashable | None:
    """Equal for two texts that are read as the same numbers; None if unreadable."""
    try:
        texts, answer = _read(problem, text)
    except NotationError:
        return None
    return tuple(
        _value(field, texts.get(field.name), answer[field.name]) for field in problem.fields
    )


def repeats(problem: Problem, text: str, earlier: str) -> bool:
    """Whether two readable texts have one `answer_value`. It reads no more than it must."""

    def value(field: Field, own: str | None) -> Hashable:
        left_out = own is None or (len(problem.fields) > 1 and own.strip() in SKIP_MARKS)
        return _value(field, own, None if left_out else field.read(own or ""))

    try:
        new, old = problem.split(text), problem.split(earlier)
        pairs = ((field, new.get(field.name), old.get(field.name)) for field in problem.fields)
        return all(a == b or value(field, a) == value(field, b) for field, a, b in pairs)
    except NotationError:
        return False


def _value(field: Field, text: str | None, typed: Any) -> Hashable:
    if typed is None:
        return None
    # 1.200 does not repeat 1.2, since it may be right as 1200.
    found = readings([field], {field.name: text or ""}, {field.name: typed})
    return tuple(map(field.typed_identity, found.get(field.name, [typed])))


def preview(problem: Problem, text: str) -> Document:
    """How the text is read. It says nothing of whether it is right. Raises NotationError."""
    texts, _ = _read(problem, text)
    return tuple(
        block for field in problem.fields for block in preview_field(field, texts.get(field.name))
    )


def preview_field(field: Field, text: str | None) -> Document:
    """As `preview`, for one box."""
    if text is None or text.strip() in SKIP_MARKS:
        return (Paragraph(labelled(field.label, Message("Not answered."))),)
    typed = field.read(text)
    blocks: list[Block] = [*field.shown(field.value(typed)), *map(Paragraph, field.notes(typed))]
    others = readings([field], {field.name: text}, {field.name: typed}).get(field.name, [])[1:]
    for other in others:
        blocks += [
            Paragraph(Message("Or, with thousands marks:")),
            *field.shown(field.value(other)),
        ]
    if others:
        blocks.append(Paragraph(Message("The reading that earns more is graded.")))
    return tuple(blocks)
