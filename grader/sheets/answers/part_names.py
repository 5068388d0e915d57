"""Which part of a problem's answer a title names: a step, one of its matrices, or an entry."""

import re
from collections.abc import Iterator, Sequence
from string import ascii_lowercase
from typing import NamedTuple

from grader.exercises import Field, Problem
from grader.language import LANGUAGES
from grader.sheets.answer_headers import FIELD_NAMES, GAIN_NAMES, MARKS, read_part
from grader.sheets.headers import plain
from grader.sheets.vocabulary import STEP

Place = tuple[int, int]  # row and column, from 1. Row 0 is a whole column.

_LETTER = re.compile(
    rf"(?P<word>(?i:{STEP}) +)?\(?(?P<letter>[A-Za-z])(?P<mark>\.?\)|[.:](?= |$))?"
    r"(?: +(?P<rest>.*))?",
    re.DOTALL,
)
_ABOUT_A_STEP = re.compile(rf"(?:.* )?(?:{MARKS}|verdict|veredicto)")
_INDICES = re.compile(r"(.*?) ?(\d{1,3})(?: (\d{1,2}))?")


class Spot(NamedTuple):
    field: Field
    member: Field | None = None  # one of the matrices of a step that asks for several
    place: Place | None = None

    def __hash__(self) -> int:
        return hash(self.name)

    @property
    def name(self) -> str:
        """A title that `spots` takes to mean this spot alone."""
        words = [self.field.name, *([self.member.name] if self.member else [])]
        indices = "_".join(map(str, self.place)) if self.place else ""
        if self.place and self.place[0] and min((self.member or self.field).shape) == 1:
            indices = str(max(self.place))
        if self.field.name.lower() in FIELD_NAMES and not self.member:
            return self.field.name + indices
        return ".".join(filter(None, [*words, indices]))


def members(field: Field) -> Sequence[Field]:
    return getattr(field, "members", ())


def matrix_names(problem: Problem) -> list[str]:
    """A name for each step, or for each matrix where it asks for several."""
    return [spot.name for spot in _matrices(problem)]


def entry_names(problem: Problem) -> list[str]:
    """A name for each box of the answer, row by row."""
    names = []
    for spot in _matrices(problem):
        rows, columns = (spot.member or spot.field).shape
        places = [(i + 1, j + 1) for i in range(rows) for j in range(columns)]
        names += [spot._replace(place=p).name for p in places] if len(places) > 1 else [spot.name]
    return names


def ways_to_divide(problem: Problem) -> list[list[str]]:
    """The parts of an answer, from the coarsest to the finest."""
    return [[field.name for field in problem.fields], matrix_names(problem), entry_names(problem)]


def spots(problem: Problem, title: str) -> list[Spot]:
    """All that the title may mean. More than one is a doubt, such as B for step b) or matrix B."""
    title = title.strip()
    exact = [Spot(field) for field in problem.fields if field.name == title]
    if exact or (not problem.given.lists_steps and (exact := _of_a_kind(problem, title))):
        return exact
    by_letter = _by_letter(problem, title)
    if by_letter and not re.fullmatch(r"[A-Z](?: .*)?", title):
        return by_letter
    return list(dict.fromkeys([*by_letter, *_by_name(problem, plain(title))]))


def names_a_step(problem: Problem, title: str) -> bool:
    return problem.given.lists_steps and bool(spots(problem, title))


def _matrices(problem: Problem) -> list[Spot]:
    each = ([Spot(f, member) for member in members(f)] or [Spot(f)] for f in problem.fields)
    return [spot for own in each for spot in own]


def _of_a_kind(problem: Problem, title: str) -> list[Spot]:
    part = read_part(title)
    for field in problem.fields if part else ():
        assert part
        only_gain = len(problem.fields) == 1 and part.name in GAIN_NAMES
        if only_gain or FIELD_NAMES.get(part.name) == field.name.lower():
            return list(_within(Spot(field), part.indices))
    return []


def _by_letter(problem: Problem, title: str) -> list[Spot]:
    found = _LETTER.fullmatch(title)
    if not found or (index := ascii_lowercase.index(found["letter"].lower())) >= len(problem.steps):
        return []
    field, rest = problem.fields[index], plain(found["rest"] or "")
    if not rest:
        return [Spot(field)]
    if named := _by_name(problem, rest):
        return [spot for spot in named if spot.field is field]
    if rest.replace(" ", "").isdecimal():
        return _by_name(problem, f"{plain(field.name)} {rest}")
    # After "b)" comes the question in the instructor's own words.
    is_question = (found["mark"] or found["word"]) and not _ABOUT_A_STEP.fullmatch(rest)
    return [Spot(field)] if is_question else []


def _by_name(problem: Problem, words: str) -> list[Spot]:
    """A step's own name outranks a label, and a label outranks a symbol."""
    entry = _INDICES.fullmatch(words)
    for names in _names(problem):
        found = [spot for name, spot in names if name == words.replace(" ", "")]
        if not found and entry:
            indices = [index for index in entry.groups()[1:] if index]
            stem = entry[1].replace(" ", "")
            found = [one for name, spot in names if name == stem for one in _within(spot, indices)]
        if found and words:
            return list(dict.fromkeys(found))
    return []


def _names(problem: Problem) -> Iterator[list[tuple[str, Spot]]]:
    for called in (
        lambda step: [step.name],
        lambda step: [step.label.render(language) for language in LANGUAGES],
        lambda step: ["" if members(step.field) else step.field.symbol.plain],
    ):
        names = []
        for step in problem.steps:
            for name in called(step):
                names.append((name, Spot(step.field)))
                names += [(f"{name} {m.name}", Spot(step.field, m)) for m in members(step.field)]
        yield [(plain(name).replace(" ", ""), spot) for name, spot in names]


def _within(spot: Spot, indices: Sequence[str]) -> Iterator[Spot]:
    rows, columns = (spot.member or spot.field).shape
    if not indices:
        yield spot
    elif (spot.member or not members(spot.field)) and (place := _place(indices, rows, columns)):
        yield spot._replace(place=place)


def _place(indices: Sequence[str], rows: int, columns: int) -> Place | None:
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
