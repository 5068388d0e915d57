"""One answer from several cells: a column per entry or per part, or Moodle's Cloze parts."""

import re
from collections.abc import Mapping, Sequence

from grader.exercises import Field, Problem
from grader.language import Message, UserError
from grader.sheets.answer_headers import FIELD_NAMES, GAIN_NAMES, part_name, read_part
from grader.sheets.answers.blanks import canvas_blanks, cloze_blanks, stack_inputs
from grader.short_text import excerpt

_SPACED_NUMBER = re.compile(r"[-−+]?\s*(?:[1-9]\d{0,2}(?:\s\d{3})+|\d+)(?:[.,]\d+)?")
_BRACKETED_NUMBER = re.compile(r"\(\s*+[\d.,][\d.,\s'’]*+(?:[eE][-+]?\d+\s*)?\)")
_EMPTY_HTML = re.compile(r"(?:</?(?:p|br|div|span)\b[^<>]*>|&nbsp;|\s)++")
_PLAIN_ROW = re.compile(r"\[?[-−+\d.,/eE ]+\]?")
# A part so marked is skipped. An entry is refused, where a gap would let the others close up.
_BLANK = "?"
_NO_ANSWER = {"", "-", "–", "—", "<Unanswered>", "<Sin responder>"}


class PartsError(UserError):
    """The cells do not make up an answer to this problem."""


def is_blank(cell: str) -> bool:
    """Moodle writes a hyphen for no answer, and Blackboard a word."""
    text = cell.strip()
    if (blanks := cloze_blanks(text)) is not None:
        return all(map(is_blank, blanks))
    return text in _NO_ANSWER or stack_inputs(text) == {} or bool(_EMPTY_HTML.fullmatch(text))


def entry_names(problem: Problem) -> list[str]:
    """A name for each box of the answer, row by row."""
    return [name for field in problem.fields for name in _entries_of(field)]


def names_in_order(problem: Problem, count: int) -> list[str] | None:
    """What so many unnamed cells must be: the answer, its parts, or its entries."""
    if count == 1:
        return [""]
    for names in ([field.name for field in problem.fields], entry_names(problem)):
        if len(names) == count:
            return names
    return None


def assemble(problem: Problem, cells: Mapping[str, str], *, canvas: bool = False) -> str:
    """The answer as one text. `cells` are by part, and "" is the whole."""
    filled = {part: text for part, text in cells.items() if not is_blank(text)}
    if "" in filled:
        if len(filled) > 1:
            raise PartsError(Message("The answer is given both whole and in parts. Keep one."))
        return _whole(problem, filled[""], canvas)
    texts: dict[str, dict[tuple[int, int] | None, str]] = {}
    for title, text in filled.items():
        field, place = _locate(problem, title)
        texts.setdefault(field.name, {})[place] = _part(text.strip(), canvas)
    return problem.compose(
        {
            field.name: _join(field, texts.get(field.name, {None: _BLANK}))
            for field in problem.fields
        }
    )


def has_gaps(assembled: str, cells: Mapping[str, str]) -> bool:
    """Whether `assemble` marked a blank, with a sign that the student never typed."""
    return _BLANK in assembled and not any(_BLANK in text for text in cells.values())


def _entries_of(field: Field) -> list[str]:
    rows, columns = field.shape
    if rows * columns == 1:
        return [field.name]
    if min(rows, columns) == 1:
        return [f"{field.name}{index + 1}" for index in range(rows * columns)]
    return [f"{field.name}{i + 1}_{j + 1}" for i in range(rows) for j in range(columns)]


def _whole(problem: Problem, cell: str, canvas: bool) -> str:
    text = cell.strip()
    if inputs := stack_inputs(text):
        if len(inputs) > 1 and all(map(part_name, inputs)):
            return assemble(problem, inputs)
        return _in_order(problem, _stack_blanks(problem, inputs))
    if blanks := cloze_blanks(text):
        return _in_order(problem, blanks)
    blanks = canvas_blanks(text) if canvas else None
    # With no backslash and another count, the commas are the student's own, as in 0,5.
    if blanks and ("\\," in text or names_in_order(problem, len(blanks))):
        return _in_order(problem, blanks)
    return cell


def _part(text: str, canvas: bool) -> str:
    """From a question that asks for one part or entry alone."""
    boxes = list((stack_inputs(text) or {}).values()) or cloze_blanks(text)
    boxes = boxes or (canvas_blanks(text) if canvas else None)
    return boxes[0] if boxes and len(boxes) == 1 else text


def _stack_blanks(problem: Problem, inputs: Mapping[str, str]) -> list[str]:
    """With a gap for each of ans1, ans2… that is not listed."""
    for count in (1, len(problem.fields), len(entry_names(problem))):
        names = [f"ans{number + 1}" for number in range(count)]
        if inputs.keys() <= set(names):
            return [inputs.get(name, "") for name in names]
    return list(inputs.values())


def _in_order(problem: Problem, parts: Sequence[str]) -> str:
    names = names_in_order(problem, len(parts))
    if names is None:
        raise PartsError(
            Message(
                "The answer has {count} parts, which does not fit this problem ({names}). "
                "Check which problem the column is for.",
                count=len(parts),
                names=excerpt(", ".join(entry_names(problem))),
            )
        )
    return assemble(problem, dict(zip(names, parts, strict=True)))


def _locate(problem: Problem, title: str) -> tuple[Field, tuple[int, int] | None]:
    """The field that a part belongs to, and its row and column there. Row 0 is a whole column."""
    part = read_part(title)
    for field in problem.fields:
        if part is None:
            break
        only_gain = len(problem.fields) == 1 and part.name in GAIN_NAMES
        if only_gain or FIELD_NAMES.get(part.name) == field.name.lower():
            if not part.indices:
                return field, None
            if place := _place(part.indices, *field.shape):
                return field, place
    raise PartsError(
        Message(
            "This problem has no part {part}; it has {names}. Leave that cell blank, or check "
            "which problem the column is for.",
            part=title,
            names=excerpt(", ".join(entry_names(problem))),
        )
    )


def _place(indices: Sequence[str], rows: int, columns: int) -> tuple[int, int] | None:
    first = int(indices[0])
    if len(indices) == 2:
        row, column = first, int(indices[1])
    elif min(rows, columns) == 1 and first <= rows * columns:
        row, column = (first, 1) if columns == 1 else (1, first)
    elif len(indices[0]) == 2:
        row, column = divmod(first, 10)
    else:
        return (0, first) if rows > 1 and 1 <= first <= columns else None
    return (row, column) if 1 <= row <= rows and 1 <= column <= columns else None


def _join(field: Field, cells: Mapping[tuple[int, int] | None, str]) -> str:
    rows, columns = field.shape
    by_column = [place is not None and place[0] == 0 for place in cells]
    if (None in cells and len(cells) > 1) or any(by_column) != all(by_column):
        raise PartsError(Message("The answer is given both whole and in parts. Keep one."))
    if None in cells or rows * columns == 1:
        text = next(iter(cells.values()))
        return _entry(text) if rows * columns == 1 and _SPACED_NUMBER.fullmatch(text) else text
    if all(by_column):
        return "\n".join(
            f"{field.name}{j} = {_upright(cells.get((0, j), _BLANK), rows)}"
            for j in range(1, columns + 1)
        )
    grid = [
        [_entry(cells.get((i + 1, j + 1), _BLANK)) for j in range(columns)] for i in range(rows)
    ]
    if field.type == "poles":
        return "; ".join(cells.values())
    return "[" + "; ".join(" ".join(row) for row in grid) + "]"


def _entry(text: str) -> str:
    if _BRACKETED_NUMBER.fullmatch(text):
        raise PartsError(
            Message(
                "“{text}” may be a spreadsheet's way to show a negative number. Write it with a "
                "minus sign, or without the parentheses.",
                text=excerpt(text),
            )
        )
    if _SPACED_NUMBER.fullmatch(text):  # a cell holds one number, so 1 200 is not two
        return "".join(text.split())
    # Brackets keep "1 + 2" one entry, and keep "1; 2" from passing for two.
    return f"({text})" if re.search(r"[\s;]", text) else text


def _upright(text: str, rows: int) -> str:
    """The header says that this cell is a column, even if its entries were typed in a row."""
    if not _PLAIN_ROW.fullmatch(text):
        return text
    for gap in (r",? +", ","):
        if len(entries := re.split(gap, text.strip("[] "))) == rows:
            return "[" + "; ".join(entries) + "]"
    return text
