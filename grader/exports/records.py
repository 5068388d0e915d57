"""A set as data: the answer sheet's rows, and JSON."""

import json
from collections.abc import Iterator, Sequence
from string import ascii_lowercase

from grader.bank.key import readable_answer
from grader.exercises import Field, Problem
from grader.exports.handout import Handout, has_grid, members


def answer_sheet(handouts: Sequence[Handout], key: bool) -> Iterator[list[str | int]]:
    """A header, then a row for each student and problem, as `grader grade --set` reads them."""
    most = max((len(p.steps) for one in handouts for p in one.problems if p.lettered), default=0)
    # Whoever types from paper gets a column for each step. The key has each answer whole.
    letters = [] if key else [f"{letter})" for letter in ascii_lowercase[:most]]
    yield ["student", "name", "problem", "format", "answer", *letters]
    for handout in handouts:
        for number, problem, _ in handout.numbered():
            answer = readable_answer(problem) if key else ""
            cells = [_format(problem), answer, *[""] * len(letters)]
            yield [handout.student_id, handout.name, number, *cells]


def _format(problem: Problem) -> str:
    """Shows whoever fills in the sheet what each part of an answer is called."""
    forms = map(_form, problem.fields)
    if problem.lettered:
        return "; ".join(f"{x}) {form}" for x, form in zip(ascii_lowercase, forms, strict=False))
    return ", ".join(forms)


def _form(field: Field) -> str:
    if matrices := members(field):
        return ", ".join(map(_form, matrices))
    rows, columns = field.shape
    return f"{field.name} = [{rows}×{columns}]" if has_grid(field) else f"{field.name} = …"


def json_document(title: str, handouts: Sequence[Handout], key: bool, language: str) -> str:
    """Each problem is written as a problem file, so its texts keep all their languages."""
    students = [
        {
            "student": handout.student_id,
            "name": handout.name,
            "points": list(handout.points),
            "problems": [
                problem.to_mapping() | ({"solution": readable_answer(problem)} if key else {})
                for problem in handout.problems
            ],
        }
        for handout in handouts
    ]
    return json.dumps({"title": title, "students": students}, ensure_ascii=False) + "\n"
