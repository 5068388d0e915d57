"""What goes on a student's sheet and in the key, whatever it is typeset with."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from string import ascii_lowercase
from typing import NamedTuple

from grader.exercises import Field, Problem
from grader.language import Localised, Message, join, plural
from grader.typesetting.document import Block, Document, Equations, Paragraph
from grader.typesetting.drawings import drawing_of
from grader.typesetting.images import CleanImage
from grader.typesetting.words import Markdown

KEY_DIGITS = 6

_BRIEF = ("integer", "yes-no")
_SHORT_STORY_CHARS = 1500  # a statement with a box beside it cannot run on to another page


@dataclass(frozen=True, slots=True)
class Handout:
    student_id: str
    name: str
    problems: tuple[Problem, ...]
    points: tuple[float, ...]
    instructions: Localised | None = None
    pictures: tuple[CleanImage, ...] = ()  # those that any handout of the set shows

    @property
    def owner(self) -> str:
        return f"{self.name} ({self.student_id})" if self.name else self.student_id

    def numbered(self) -> Iterator[tuple[int, Problem, float]]:
        for index, (problem, points) in enumerate(zip(self.problems, self.points, strict=True)):
            yield index + 1, problem, points


class Question(NamedTuple):
    """One step on paper, with room for its working and then its answer."""

    heading: Message
    text: Document
    blanks: Sequence[Field]
    lines: int  # of room


def heading(number: int, problem: Problem, points: float) -> Message:
    return Message(
        "Problem {number}. {title} ({worth})",
        number=number,
        title=problem.title or problem.label,
        worth=_worth(points),
    )


def _worth(points: float) -> Message:
    shown = f"{round(points, 2):g}"
    return plural("{points} point", "{points} points", 1 if shown == "1" else 2, points=shown)


def questions(problem: Problem, points: float) -> Iterator[Question]:
    weight = sum(step.points for step in problem.steps)
    for step, text in zip(problem.steps, problem.questions, strict=True):
        worth = _worth(points * step.points / weight)
        title = Message("{name} ({detail})", name=problem.heading(step), detail=worth)
        yield Question(title, text, blanks([step.field]), _room(step.field))


def _room(field: Field) -> int:
    return 1 if field.type in _BRIEF else 9 if field.type == "written" else 4


def members(field: Field) -> Sequence[Field]:
    return getattr(field, "members", ())


def blanks(fields: Sequence[Field]) -> list[Field]:
    """A step that asks for several matrices has a space for each."""
    return [
        each for field in fields for each in members(field) or [field] if each.type != "written"
    ]


def has_grid(field: Field) -> bool:
    return field.type in ("matrix", "lettered-matrix")


def line_length(field: Field) -> int:
    """In millimetres."""
    return 18 if field.type in _BRIEF else 90 if field.type == "poles" else 110


def key_title(title: str) -> Message:
    return Message("{title}: answer key", title=title)


def fits_beside(problem: Problem) -> bool:
    """Whether the answer's box can stand beside the statement, which saves a third of the paper."""
    words = sum(len(text.render()) for text in (problem.story, *problem.states) if text)
    field, *others = problem.fields
    narrow = not others and field.type in ("matrix", *_BRIEF) and field.shape[1] <= 2
    if isinstance(problem.story, Markdown) or drawing_of(problem.story):
        return False
    return narrow and len(problem.A) <= 4 and words <= _SHORT_STORY_CHARS


def prompt(field: Field) -> Message:
    """What stands before the space for an answer."""
    if has_grid(field) or field.type in ("polynomial", "transfer"):
        return Message("{symbol} =", symbol=field.symbol)
    return join([field.label, Message("(yes or no)")]) if field.type == "yes-no" else field.label


def answers(problem: Problem) -> list[tuple[str, Document]]:
    """The key, each step's after its letter, or else all of it together."""
    shown = [
        step.worked() if step.by_hand else step.field.shown(step.expected(step.key), KEY_DIGITS)
        for step in problem.steps
    ]
    if not problem.lettered:
        return [("", _key([block for each in shown for block in each], problem, problem.unique))]
    return [
        (f"{letter})", _key(blocks, problem, all(piece.is_unique for piece in step.pieces)))
        for letter, step, blocks in zip(ascii_lowercase, problem.steps, shown, strict=False)
    ]


def _key(blocks: Sequence[Block], problem: Problem, unique: bool) -> Document:
    formulas = tuple(f for block in blocks if isinstance(block, Equations) for f in block.formulas)
    remarks = [block for block in blocks if not isinstance(block, Equations)]
    if not unique:
        remarks.append(
            Paragraph(
                Message("Other answers are right too: mark this one with the grader.")
                if problem.given.lists_steps
                else Message("Other gains are right too: mark this one with the grader.")
            )
        )
    return (*([Equations(formulas)] if formulas else []), *remarks)
