"""The gaps of one step in Moodle's Cloze syntax, with its named mistakes as alternatives."""

import re
from collections.abc import Iterator
from html import escape
from typing import NamedTuple

from grader.exercises import Problem, check_many
from grader.exercises.answers.field import slack_of
from grader.exercises.steps.placing import PlacedGain
from grader.exercises.steps.step import Step
from grader.exports.moodle.layouts import Gap, Layout, Numbers
from grader.language import Message


class _Answer(NamedTuple):
    numbers: Numbers
    score: float = 1.0
    feedback: Message | None = None


def gaps(
    problem: Problem, step: Step, layout: Layout, weight: int, language: str
) -> dict[Gap, str]:
    key = _Answer(layout.numbers(step.expected(step.key)))
    if step.field.type == "yes-no":
        (right,) = key.numbers.values()
        words = [
            ("=" * (right == yes)) + _escaped(word.render(language))
            for yes, word in ((1, Message("yes")), (0, Message("no")))
        ]
        return {layout.gaps[0]: f"{{{weight}:MULTICHOICE:{'~'.join(words)}}}"}
    answers = [key, *_mistaken(problem, step, layout)]
    return {
        gap: f"{{{weight}:NUMERICAL:{'~'.join(_alternatives(step, gap, answers, language))}}}"
        for gap in layout.gaps
    }


def _mistaken(problem: Problem, step: Step, layout: Layout) -> Iterator[_Answer]:
    """Each with the credit and the sentence that our own checker gives it."""
    made = step.mistaken()
    results = check_many((problem, {step.name: step.field.text(value)}) for value in made.values())
    for (mistake, value), result in zip(made.items(), results, strict=True):
        part = result if len(problem.steps) == 1 else result.parts[problem.steps.index(step)]
        if part.mistake == mistake:
            yield _Answer(layout.numbers(value), part.score, part.feedback)


def _alternatives(step: Step, gap: Gap, answers: list[_Answer], language: str) -> Iterator[str]:
    taken: list[tuple[float, float]] = []
    for answer in answers:
        x, margin = float(answer.numbers.get(gap, 0)), _margin(step, gap, answer.numbers)
        # A 0 or a 1 shows no method, and a gap cannot tell apart two values that overlap.
        overlaps = any(abs(x - other) <= margin + reach for other, reach in taken)
        if answer.feedback and (overlaps or abs(x) in (0, 1)):
            continue
        taken.append((x, margin))
        credit = f"%{round(100 * answer.score)}%" if answer.feedback else "="
        said = f"#{_escaped(answer.feedback.render(language))}" if answer.feedback else ""
        yield f"{credit}{_number(x, 12)}:{_number(margin * 1.001, 4)}{said}"


def _margin(step: Step, gap: Gap, numbers: Numbers) -> float:
    """A gain gets its rounding slack alone, since 1% in each entry may move its poles anywhere."""
    if step.field.type == "integer":
        return 0.0
    slack = slack_of(
        {each: x for each, x in numbers.items() if each.group == gap.group}, step.margin
    )(gap)
    tolerance = 0.0 if isinstance(step, PlacedGain) else step.margin.tolerance
    return max(slack, tolerance * float(abs(numbers.get(gap, 0))))


def _number(x: float, digits: int) -> str:
    return f"{x:.{digits}g}".replace("e+", "e")


def _escaped(text: str) -> str:
    """Moodle decodes a gap's entities once, and then shows it as HTML."""
    html = escape(escape(text, quote=False), quote=False)
    return re.sub(r"[{}~#\\]", lambda sign: f"&#{ord(sign[0])};" if sign[0] != "#" else "\\#", html)
