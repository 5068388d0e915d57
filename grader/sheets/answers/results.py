"""The columns that end every graded row, and the count of their verdicts."""

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from grader.exercises import Result, Verdict
from grader.language import Message, plural


class Ending(NamedTuple):
    verdict: str
    score: float
    mistake: str
    message: str


COLUMNS = Ending._fields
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


def endings(grades: Sequence[Grade], language: str) -> Iterator[Ending]:
    """Many grades share one message, which is put into words once."""
    worded: dict[int, str] = {}
    for grade in grades:
        feedback = grade if isinstance(grade, Message) else grade.feedback
        if (text := worded.get(id(feedback))) is None:
            text = worded[id(feedback)] = feedback.render(language)
        if isinstance(grade, Message):
            yield Ending(str(Verdict.ERROR), 0, "", text)
        else:
            yield Ending(str(grade.verdict), grade.score, grade.mistake or "", text)


def summary(counts: Counter[Verdict]) -> Message:
    return plural(
        "{count} answer: {correct} correct, {incorrect} incorrect, {invalid} invalid, "
        "{error} not graded.",
        "{count} answers: {correct} correct, {incorrect} incorrect, {invalid} invalid, "
        "{error} not graded.",
        counts.total(),
        **{verdict.value: counts[verdict] for verdict in Verdict},
    )
