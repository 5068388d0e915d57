"""A set as data: the answer sheet's rows, and JSON."""

import json
from collections.abc import Iterator, Sequence

from grader.bank.key import readable_answer
from grader.exercises import Field
from grader.exports.handout import Handout


def answer_sheet(handouts: Sequence[Handout], key: bool) -> Iterator[list[str | int]]:
    """A header, then a row for each student and problem, as `grader grade --set` reads them."""
    yield ["student", "name", "problem", "format", "answer"]
    for handout in handouts:
        for number, problem, _ in handout.numbered():
            form = ", ".join(map(_form, problem.fields))
            answer = readable_answer(problem) if key else ""
            yield [handout.student_id, handout.name, number, form, answer]


def _form(field: Field) -> str:
    """Shows whoever fills in the sheet what each part of an answer is called."""
    rows, columns = field.shape
    return f"{field.name} = [{rows}×{columns}]" if field.type == "matrix" else f"{field.name} = …"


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
