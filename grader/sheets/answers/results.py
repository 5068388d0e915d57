"""The columns that end every graded row, and the count of their verdicts."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from grader.exercises import Problem, Result, Verdict
from grader.language import Message, join, plural
from grader.sheets.headers import plain


class Ending(NamedTuple):
    verdict: str
    score: float
    mistake: str
    message: str
    steps: tuple[str | float, ...] = ()  # the cells under `step_columns`, which come first

    @property
    def cells(self) -> tuple[str | float, ...]:
        return self.steps + self[:4]


COLUMNS = Ending._fields[:4]
_OF_A_STEP = ("verdict", "score")
CHECKER_FAILED = Message(
    "The grader itself failed on this answer, so it has no grade. Check it by hand and report "
    "the fault."
)

# A result, or why there is none.
Grade = Result | Message


def verdict_of(grade: Grade) -> Verdict:
    return Verdict.ERROR if isinstance(grade, Message) else grade.verdict


def feedback_of(grade: Grade) -> Message:
    return grade if isinstance(grade, Message) else grade.feedback


def step_names(problems: Iterable[Problem]) -> list[str]:
    """Those that get columns of their own in the results."""
    return list(dict.fromkeys(s.name for one in problems if one.lettered for s in one.steps))


def step_columns(steps: Sequence[str]) -> list[str]:
    return [f"{step} {what}" for step in steps for what in _OF_A_STEP]


def before_results(header: Sequence[str]) -> int:
    """How many columns there are besides the results of an earlier grading."""
    if tuple(map(plain, header[-len(COLUMNS) :])) != COLUMNS:
        return len(header)
    count = len(header) - len(COLUMNS)
    while count > 1 and [*header[count - 2 : count]] == step_columns(
        [header[count - 1].removesuffix(" score")]
    ):
        count -= 2
    return count


def _step_cells(grade: Grade, steps: Sequence[str]) -> tuple[str | float, ...]:
    parts = {} if isinstance(grade, Message) else {part.name: part for part in grade.parts}
    marks = (parts.get(name) for name in steps)
    return tuple(x for p in marks for x in ((str(p.verdict), p.score) if p else ("", "")))


def endings(grades: Sequence[Grade], language: str, steps: Sequence[str] = ()) -> Iterator[Ending]:
    """Many grades share one message, which is put into words once."""
    worded: dict[int, str] = {}
    for grade in grades:
        feedback = grade if isinstance(grade, Message) else grade.feedback
        if (text := worded.get(id(feedback))) is None:
            text = worded[id(feedback)] = feedback.render(language)
        marks = _step_cells(grade, steps) if steps else ()
        if isinstance(grade, Message):
            yield Ending(str(Verdict.ERROR), 0, "", text, marks)
        else:
            yield Ending(str(grade.verdict), grade.score, grade.mistake or "", text, marks)


def summary(counts: Counter[Verdict]) -> Message:
    judged = plural(
        "{count} answer: {correct} correct, {incorrect} incorrect, {invalid} invalid, "
        "{error} not graded.",
        "{count} answers: {correct} correct, {incorrect} incorrect, {invalid} invalid, "
        "{error} not graded.",
        counts.total(),
        **{verdict.value: counts[verdict] for verdict in Verdict},
    )
    if not (waiting := counts[Verdict.PENDING]):
        return judged
    pending = plural(
        "{count} more is right so far, and has a written step to mark.",
        "{count} more are right so far, and have a written step to mark.",
        waiting,
    )
    return join([judged, pending])
