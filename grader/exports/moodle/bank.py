"""Moodle XML: a category for each problem, holding its variants as Cloze questions."""

import re
from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from math import lcm
from typing import NamedTuple
from xml.etree import ElementTree
from xml.etree.ElementTree import Element, SubElement

from grader.bank import SetFile, draw
from grader.bank.table import located
from grader.exercises import Problem, solve
from grader.exercises.steps.step import Step
from grader.exports.moodle.choosing import Chosen, exportable
from grader.exports.moodle.cloze import gaps
from grader.exports.moodle.layouts import Gap, Layout, Row, layout_of
from grader.exports.moodle.text import Text
from grader.language import Message, UserError, join
from grader.limits import MAX_VARIANTS
from grader.typesetting.document import Heading, Paragraph

DEFAULT_VARIANTS = 20

_HEAVIEST_GAP = 1000
_NOT_XML = re.compile("[^\t\n\r\x20-\ud7ff\ue000-\ufffd\U00010000-\U0010ffff]")


class QuestionBank(NamedTuple):
    xml: bytes
    questions: int
    notes: list[Message]  # what was left out, and why


def question_bank(set_file: SetFile, secret: str, variants: int, language: str) -> QuestionBank:
    """The same secret gives the same variants."""
    if not 0 < variants <= MAX_VARIANTS:
        raise UserError(Message("Ask for 1 to {limit} variants.", limit=MAX_VARIANTS))
    quiz, notes, count = Element("quiz"), [], 0
    title, pictures = set_file.title, {each.name: each.data for each in set_file.pictures}
    for number, (recipe, _) in enumerate(set_file.problems, start=1):
        keys = [f"{number}/{variant}" for variant in range(1 if recipe.fixed else variants)]
        with located(Message("problem {number}", number=number)):
            drawn = draw(recipe, secret, keys)
        chosen = [exportable(problem) for problem in drawn]
        kept = [each.problem for each in chosen if each.problem]
        notes += [note for note in _notes(number, chosen) if note not in notes]
        name = f"{number}. {(drawn[0].title or drawn[0].label).render(language)}"
        if kept:
            path = "/".join(part.replace("/", "//") for part in ("$course$", "top", title, name))
            _text(SubElement(SubElement(quiz, "question", type="category"), "category"), path)
        quiz.extend(
            _question(f"{name} ({i})", each, language, pictures) for i, each in enumerate(kept, 1)
        )
        count += len(kept)
    if not count:
        raise UserError(join([Message("Moodle can mark nothing in this set."), *notes]))
    ElementTree.indent(quiz)
    return QuestionBank(ElementTree.tostring(quiz, "utf-8", xml_declaration=True), count, notes)


def _notes(number: int, chosen: Sequence[Chosen]) -> list[Message]:
    notes: list[Message] = []
    for problem, left_out in chosen:
        for step, reason in left_out:
            values = {"number": number, "step": step, "reason": reason}
            note = Message("Problem {number} is left out for “{step}”: {reason}.", **values)
            if problem:
                note = Message("In problem {number}, “{step}” is left out: {reason}.", **values)
            notes += [note] * (note not in notes)
    return notes


def _question(name: str, problem: Problem, language: str, pictures: Mapping[str, bytes]) -> Element:
    question, asked = Element("question", type="cloze"), Text(language, pictures)
    _text(SubElement(question, "name"), name[:250])
    statement = SubElement(question, "questiontext", format="html")
    _text(statement, "\n".join(_asked(problem, asked)))
    statement.extend(asked.files())
    feedback, worked = (
        SubElement(question, "generalfeedback", format="html"),
        Text(language, pictures),
    )
    _text(feedback, worked.document(solve(problem).document))
    feedback.extend(worked.files())
    SubElement(question, "penalty").text = "0.3333333"
    SubElement(question, "hidden").text = "0"
    return question


def _asked(problem: Problem, text: Text) -> Iterator[str]:
    layouts = [layout_of(step) for step in problem.steps]
    yield text.document(problem.introduction())
    each = zip(
        problem.steps, problem.questions, layouts, _weights(problem.steps, layouts), strict=True
    )
    for step, question, layout, weight in each:
        heading = [Heading(problem.heading(step))] if problem.lettered else []
        note = [Paragraph(layout.note)] if layout.note else []
        yield text.document((*heading, *question, *note))
        cells = gaps(problem, step, layout, weight, text.language)
        for table in layout.tables:
            yield f"<table>{''.join(_row(row, cells, text) for row in table)}</table>"
    if any(step.field.type not in ("integer", "yes-no") for step in problem.steps):
        digits = Message(
            "Fill in every gap, zeros too, with a decimal number of at least {digits} "
            "significant digits.",
            digits=problem.steps[0].margin.digits,
        )
        yield text.document((Paragraph(digits),))


def _weights(steps: Sequence[Step], layouts: Sequence[Layout]) -> list[int]:
    """Whole numbers for each step's gaps, in which the steps weigh as their points do."""
    shares = [
        Fraction(step.points).limit_denominator(100) / len(layout.gaps)
        for step, layout in zip(steps, layouts, strict=True)
    ]
    relative = [share / max(shares) for share in shares]
    scale = min(lcm(*(share.denominator for share in relative)), _HEAVIEST_GAP)
    return [max(1, round(share * scale)) for share in relative]


def _row(row: Row, cells: dict[Gap, str], text: Text) -> str:
    shown = (cells[cell] if isinstance(cell, Gap) else text.inline(cell) for cell in row)
    return "<tr>" + "".join(f'<td style="padding: 0.2em">{cell}</td>' for cell in shown) + "</tr>"


def _text(parent: Element, text: str) -> None:
    SubElement(parent, "text").text = _NOT_XML.sub("", text)
