"""The answer form, for any list of fields: what was posted, and what to fill it with.

A problem with one field has a box named `answer`. Otherwise each field is `part-NAME`. A matrix
may instead come from a grid of `cell-NAME-ROW-COLUMN`, which the `entry` switch chooses. One of
several matrices in a field has the name `NAME.MEMBER`. The file of a written step is named
in `file-BOX`.
"""

import re
from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass

from flask import session
from werkzeug.datastructures import MultiDict

from grader.course.attempts.submitting import Answer, require_short
from grader.errors import Refused
from grader.exercises import Field, Problem
from grader.exercises.answers.prose import Prose
from grader.exercises.grading.checking import preview_field
from grader.exercises.result import labelled
from grader.language import Message
from grader.reading import NotationError
from grader.typesetting.document import Document

Form = MultiDict[str, str]

_CELL = re.compile(r"cell-(.+)-(\d\d?)-(\d\d?)")
_SKIP = "?"  # how a student passes over one part of an answer
_GAP = "…"


@dataclass(frozen=True, slots=True)
class Preview:
    reading: Document = ()
    trouble: Message | None = None


def grids_of(field: Field) -> dict[str, Field]:
    """The matrices of a field that can be typed cell by cell, by the names of their grids."""
    if field.type in ("matrix", "lettered-matrix"):
        return {field.name: field}
    return {f"{field.name}.{each.name}": each for each in getattr(field, "members", ())}


def posted_answer(form: Form) -> Answer:
    for name, gap in _gaps(form).items():
        raise Refused(gap, f"part-{name}")
    return _as_typed(form)


def posted_parts(fields: Sequence[Field], form: Form) -> Mapping[str, str]:
    answer = _as_typed(form)
    return {fields[0].name: answer} if isinstance(answer, str) else answer


def _gaps(form: Form) -> dict[str, Message]:
    """A gap must neither become a zero nor shift its neighbours."""
    return {
        name.partition(".")[0]: Message("Fill in every entry of the grid, even a zero.")
        for name, rows in _grids(form).items()
        if _matrix(rows) not in ("", _SKIP) and not all(map(all, rows))
    }


def _as_typed(form: Form) -> Answer:
    lines: dict[str, list[str]] = defaultdict(list)
    for grid, rows in _grids(form).items():
        name, _, member = grid.partition(".")
        text = _matrix(rows)
        lines[name] += [f"{member} = {text}" if member else text] if text else []
    if "answer" in form and not lines:
        return _box(form, "answer")
    parts = {key[5:]: _box(form, key) for key in form if key.startswith("part-")}
    return parts | {name: "\n".join(each) for name, each in lines.items()}


def posted_text(form: Form) -> str:
    """For its author to read and copy when the problem itself is out of reach."""
    answer = _as_typed(form)
    if isinstance(answer, str):
        return answer
    return "\n".join(f"{name} = {text}" for name, text in answer.items() if text)


def previews(
    fields: Sequence[Field], form: Form, problem: Problem | None = None
) -> dict[str, Preview]:
    """Of each box that holds something. Reads, and judges nothing."""
    texts, gaps, found = posted_parts(fields, form), _gaps(form), {}
    for field in (field for field in fields if texts.get(field.name, "").strip()):
        try:
            require_short("".join(texts.values()))
            text = texts[field.name]
            if problem:  # as it will be read within the whole answer
                text = problem.split(problem.compose({field.name: text})).get(field.name, text)
            gap = gaps.get(field.name)
            found[field.name] = Preview(() if gap else preview_field(field, text), gap)
        except (NotationError, Refused) as error:
            found[field.name] = Preview(trouble=error.message)
    return found


def remember_entry(form: Form) -> None:
    """The grid or the box, whichever was used last, is the one offered next."""
    if form.get("entry") in ("grid", "text") and form["entry"] != session.get("entry", "text"):
        session["entry"] = form["entry"]


def filled_with(problem: Problem, text: str, settled: Collection[str] = ()) -> dict[str, str]:
    """Form values that show an earlier answer, to be mended rather than typed again.

    A `settled` field that fits no grid keeps its box without taking the others out of theirs.
    """
    values = {"entry": session.get("entry", "text"), "answer": text}
    parts = parts_of(problem, text) if text else {}
    for field in problem.fields:
        part = values[f"part-{field.name}"] = parts.get(field.name, "")
        if field.type == "written":
            box = f"part-{field.name}" if len(problem.fields) > 1 else "answer"
            values[box], values[f"file-{box}"] = Prose.of(part)
        if part.strip() in ("", _SKIP) or not grids_of(field):
            continue
        cells = _cells(field, part)
        values |= cells
        if not cells and field.name not in settled:
            values["entry"] = "text"
    return values


def _cells(field: Field, text: str) -> dict[str, str]:
    """Undoes `_as_typed`. A matrix that is written any other way stays in its box."""
    grids = grids_of(field)
    cells: dict[str, str] = {}
    for line in text.split("\n"):
        plain = re.fullmatch(r"(?:(\w+) = )?\[([^][]*)\]", line)
        name = f"{field.name}.{plain[1]}" if plain and plain[1] else field.name
        if not plain or name not in grids:
            return {}
        rows, shape = [row.split("\t") for row in plain[2].split("; ")], grids.pop(name).shape
        if [len(row) for row in rows] != [shape[1]] * shape[0]:
            return {}
        for i, row in enumerate(rows):
            cells |= {f"cell-{name}-{i}-{j}": cell for j, cell in enumerate(row)}
    return cells


def parts_of(problem: Problem, text: str) -> dict[str, str]:
    try:
        return problem.split(text)
    except NotationError:
        # A box held another's label. Cutting at the labels that the form wrote loses nothing.
        parts, rest = {}, f"\n{text}"
        for field in reversed(problem.fields):
            label = "\n" + problem.compose({field.name: _GAP}).removesuffix(f" {_GAP}")
            if label in rest:
                rest, _, own = rest.rpartition(label)
                parts[field.name] = own.strip()
        first = problem.fields[0].name
        return parts | {first: f"{rest}\n{parts.get(first, '')}".strip()}


def _grids(form: Form) -> dict[str, list[list[str]]]:
    if form.get("entry") != "grid":
        return {}
    grids: dict[str, dict[int, dict[int, str]]] = defaultdict(lambda: defaultdict(dict))
    for key, text in form.items():
        if cell := _CELL.fullmatch(key):
            grids[cell[1]][int(cell[2])][int(cell[3])] = " ".join(text.split())
    return {
        name: [[rows[i][j] for j in sorted(rows[i])] for i in sorted(rows)]
        for name, rows in grids.items()
    }


def _matrix(rows: list[list[str]]) -> str:
    """Tabs part the columns, since a cell may hold a comma or a space."""
    typed = {cell for row in rows for cell in row if cell}
    if typed <= {_SKIP}:
        return "".join(typed)
    return "[" + "; ".join("\t".join(cell or _GAP for cell in row) for row in rows) + "]"


def _box(form: Form, name: str) -> str:
    return Prose(form[name].replace("\r\n", "\n").rstrip(), form.get(f"file-{name}", "")).text


def as_sent(problem: Problem, text: str, language: str) -> str:
    """An answer for its reader, who chose a yes or no and never typed one."""
    for field in (field for field in problem.fields if field.type == "yes-no"):
        for value in (True, False):
            said = labelled(field.label, field.written(value, 0)).render(language)
            text = text.replace(f"{field.name} = {field.text(value)}", said)
    return text
