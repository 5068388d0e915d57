"""The functions behind the macros of student/parts.html, which staff pages share."""

import logging
from collections.abc import Callable

from grader.exercises import Problem, Result
from grader.language import Message
from grader.plots import Figure, feedback_figures, solution_figures
from grader.typesetting.document import Block, Document, Heading
from grader.typesetting.writing import as_code, number_math


def sections(document: Document) -> list[tuple[Message | None, list[Block]]]:
    """The document cut before each heading, each piece with its heading's words."""
    found: list[tuple[Message | None, list[Block]]] = []
    for block in document:
        if isinstance(block, Heading) or not found:
            found.append((block.text if isinstance(block, Heading) else None, []))
        found[-1][1].append(block)
    return found


def remarks(result: Result) -> list[object]:
    """What the feedback says of each part, if it goes through them in turn. Otherwise nothing."""
    said = [each.values for each in result.feedback.values.values() if isinstance(each, Message)]
    in_turn = [each.get("label") for each in said] == [part.label for part in result.parts]
    return [each["text"] for each in said] if in_turn else []


def result_figures(problem: Problem, result: Result) -> list[Figure]:
    """A fault in a picture must not keep a student from the verdict, or from the form below it."""
    try:
        return [figure for figure in feedback_figures(problem, result) if figure.description]
    except Exception:
        logging.getLogger(__name__).exception("The pictures of a result could not be described")
        return []


HELPERS: tuple[Callable[..., object], ...] = (
    as_code,
    number_math,
    remarks,
    result_figures,
    sections,
    solution_figures,
)
