"""The functions behind the macros of student/parts.html, which staff pages share."""

import logging
from collections.abc import Callable

from grader.exercises import Problem, Result
from grader.exercises.answers.prose import Prose
from grader.plots import Figure, feedback_figures, solution_figures
from grader.typesetting.document import Block, Document, Heading
from grader.typesetting.writing import as_code, number_math
from grader.web.student.answer_form import as_sent, grids_of
from grader.web.student.boxes import boxes, lone_step
from grader.web.student.marks import adds_up, marks, whole_remark
from grader.web.student.placeholders import placeholder


def sections(document: Document) -> list[tuple[Heading | None, list[Block]]]:
    """The document cut before each heading, each piece with its heading."""
    found: list[tuple[Heading | None, list[Block]]] = []
    for block in document:
        if isinstance(block, Heading) or not found:
            found.append((block if isinstance(block, Heading) else None, []))
        found[-1][1].append(block)
    return found


def result_figures(problem: Problem, result: Result) -> list[Figure]:
    """A fault in a picture must not keep a student from the verdict, or from the form below it."""
    try:
        return [figure for figure in feedback_figures(problem, result) if figure.description]
    except Exception:
        logging.getLogger(__name__).exception("The pictures of a result could not be described")
        return []


HELPERS: tuple[Callable[..., object], ...] = (
    adds_up,
    as_code,
    as_sent,
    Prose,
    boxes,
    grids_of,
    lone_step,
    marks,
    number_math,
    placeholder,
    result_figures,
    sections,
    solution_figures,
    whole_remark,
)
