"""One answer from several cells: a column per entry or per part, or Moodle's Cloze parts."""

import re
from collections.abc import Mapping, Sequence

from grader.exercises import Field, Problem
from grader.language import Message, UserError
from grader.reading import NotationError
from grader.sheets.answer_headers import part_name
from grader.sheets.answers.blanks import canvas_blanks, cloze_blanks, stack_inputs
from grader.sheets.answers.part_names import (
    Place,
    Spot,
    entry_names,
    members,
    spots,
    ways_to_divide,
)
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


def reads(field: Field, text: str) -> bool:
    try:
        field.read(text)
    except NotationError:
        return False
    return True


def names_in_order(problem: Problem, count: int) -> list[str] | None:
    """What so many unnamed cells must be: the answer, its parts, or its entries."""
    if count == 1:
        return [""]
    for names in ways_to_divide(problem):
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
    texts: dict[Spot, str] = {}
    for title, text in filled.items():
        if (spot := _locate(problem, title)) in texts:
            raise PartsError(Message("{name} is given twice. Keep only one.", name=spot.name))
        texts[spot] = _part(text.strip(), canvas)
    skipped = "" if problem.lettered else _BLANK
    return problem.compose({f.name: _field_text(f, texts) or skipped for f in problem.fields})


def has_gaps(assembled: str, cells: Mapping[str, str]) -> bool:
    """Whether `assemble` marked a blank, with a sign that the student never typed."""
    return _BLANK in assembled and not any(_BLANK in text for text in cells.values())


def _field_text(field: Field, texts: Mapping[Spot, str]) -> str:
    by_member: dict[str, dict[Place | None, str]] = {}
    for spot, text in texts.items():
        if spot.field is field:
            by_member.setdefault(spot.member.name if spot.member else "", {})[spot.place] = text
    if "" not in by_member:
        given = (member for member in members(field) if member.name in by_member)
        return "\n".join(f"{one.name} = {_join(one, by_member[one.name])}" for one in given)
    if len(by_member) > 1:
        raise PartsError(Message("The answer is given both whole and in parts. Keep one."))
    return _join(field, by_member[""])


def _whole(problem: Problem, cell: str, canvas: bool) -> str:
    text = cell.strip()
    if inputs := stack_inputs(text):
        named = all(part_name(name) or spots(problem, name) for name in inputs)
        if named and (len(inputs) > 1 or problem.lettered):
            return assemble(problem, inputs)
        if problem.lettered and len(inputs) == 1 and "a)" in next(iter(inputs.values())):
            return next(iter(inputs.values()))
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
    for count in (*[1] * (not problem.lettered), *map(len, ways_to_divide(problem))):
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
                names=_listed(problem),
            )
        )
    return assemble(problem, dict(zip(names, parts, strict=True)))


def _locate(problem: Problem, title: str) -> Spot:
    found = spots(problem, title)
    if len(found) > 1:
        raise PartsError(
            Message(
                "“{part}” may mean any of: {names}. Write the one that is meant.",
                part=excerpt(title),
                names=", ".join(spot.name for spot in found),
            )
        )
    if not found:
        raise PartsError(
            Message(
                "This problem has no part {part}; it has {names}. Leave that cell blank, or check "
                "which problem the column is for.",
                part=excerpt(title),
                names=_listed(problem),
            )
        )
    return found[0]


def _listed(problem: Problem) -> str:
    if problem.lettered:
        return ", ".join(field.name for field in problem.fields)
    return excerpt(", ".join(entry_names(problem)))


def _join(field: Field, cells: Mapping[Place | None, str]) -> str:
    rows, columns = field.shape
    by_column = [place is not None and place[0] == 0 for place in cells]
    if (None in cells and len(cells) > 1) or any(by_column) != all(by_column):
        raise PartsError(Message("The answer is given both whole and in parts. Keep one."))
    if None in cells or rows * columns == 1:
        text = next(iter(cells.values()))
        # 1 200 may be a polynomial's two coefficients.
        one_number = rows * columns == 1 and field.type != "polynomial"
        return _entry(text) if one_number and _SPACED_NUMBER.fullmatch(text) else text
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
    gap = ", " if field.type == "lettered-matrix" else " "
    return "[" + "; ".join(gap.join(row) for row in grid) + "]"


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
