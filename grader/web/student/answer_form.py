"""The answer form, for any kind of problem: what was posted, and what to fill it with.

A problem with one field has a box named `answer`. Otherwise each field is `part-NAME`. A matrix
may instead come from a grid of `cell-NAME-ROW-COLUMN`, which the `entry` switch chooses.
"""

import re
from collections import defaultdict
from dataclasses import dataclass

from flask import session
from werkzeug.datastructures import MultiDict

from grader.course.attempts.submitting import Answer, answer_text
from grader.errors import Refused
from grader.exercises import Problem, preview
from grader.language import Message
from grader.reading import NotationError
from grader.typesetting.document import Document

Form = MultiDict[str, str]

_CELL = re.compile(r"cell-(\w+)-(\d\d?)-\d\d?")
_SKIP = "?"  # how a student passes over one part of an answer


@dataclass(frozen=True, slots=True)
class Preview:
    reading: Document = ()
    trouble: Message | None = None


def posted_answer(form: Form) -> Answer:
    for name, rows in _grids(form).items():
        if _matrix(rows) not in ("", _SKIP) and not all(map(all, rows)):
            # A gap must neither become a zero nor shift its neighbours.
            raise Refused(Message("Fill in every entry of {name}, even a zero.", name=name))
    return _as_typed(form)


def _as_typed(form: Form) -> Answer:
    grids = {name: _matrix(rows) for name, rows in _grids(form).items()}
    if "answer" in form and not grids:
        return _tidy(form["answer"])
    parts = {key[5:]: _tidy(text) for key, text in form.items() if key.startswith("part-")}
    return parts | grids


def posted_text(form: Form) -> str:
    """For its author to read and copy when the problem itself is out of reach."""
    answer = _as_typed(form)
    if isinstance(answer, str):
        return answer
    return "\n".join(f"{name} = {text}" for name, text in answer.items() if text)


def preview_of(problem: Problem, form: Form) -> Preview:
    """Reads, and judges nothing."""
    try:
        return Preview(preview(problem, answer_text(posted_answer(form), lambda: problem)))
    except (NotationError, Refused) as error:
        return Preview(trouble=error.message)


def remember_entry(form: Form) -> None:
    """The grid or the box, whichever was used last, is the one offered next."""
    if form.get("entry") in ("grid", "text") and form["entry"] != session.get("entry", "text"):
        session["entry"] = form["entry"]


def filled_with(problem: Problem, text: str) -> dict[str, str]:
    """Form values that show an earlier answer, to be mended rather than typed again."""
    values = {"entry": session.get("entry", "text"), "answer": text}
    parts = _parts(problem, text) if text else {}
    for field in problem.fields:
        part = values[f"part-{field.name}"] = parts.get(field.name, "")
        if field.type != "matrix" or not part:
            continue
        rows = _cells(part)
        if [len(row) for row in rows] != [field.shape[1]] * field.shape[0]:
            values["entry"] = "text"
            continue
        for i, row in enumerate(rows):
            for j, cell in enumerate(row):
                values[f"cell-{field.name}-{i}-{j}"] = cell
    return values


def _cells(text: str) -> list[list[str]]:
    """Undoes `_matrix`. Any other way of writing a matrix has no cells, and stays in its box."""
    plain = re.fullmatch(r"\[([^][\n]*)\]", text)
    return [row.split("\t") for row in plain[1].split("; ")] if plain else []


def _parts(problem: Problem, text: str) -> dict[str, str]:
    try:
        return problem.split(text)
    except NotationError:
        return {}


def _grids(form: Form) -> dict[str, list[list[str]]]:
    if form.get("entry") != "grid":
        return {}
    grids: dict[str, dict[int, list[str]]] = defaultdict(lambda: defaultdict(list))
    for key, text in sorted(form.items(), key=lambda pair: (len(pair[0]), pair[0])):
        if cell := _CELL.fullmatch(key):
            grids[cell[1]][int(cell[2])].append(" ".join(text.split()))
    return {name: [rows[i] for i in sorted(rows)] for name, rows in grids.items()}


def _matrix(rows: list[list[str]]) -> str:
    """Tabs part the columns, since a cell may hold a comma or a space."""
    typed = {cell for row in rows for cell in row if cell}
    if typed <= {_SKIP}:
        return "".join(typed)
    return "[" + "; ".join("\t".join(cell or "…" for cell in row) for row in rows) + "]"


def _tidy(text: str) -> str:
    return text.replace("\r\n", "\n").rstrip()
