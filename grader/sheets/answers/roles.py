"""What a column of an answer file is for, as it is reported and as the instructor sets it."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from enum import StrEnum

from grader.exercises import Problem
from grader.language import Message
from grader.sheets.answers.part_names import ways_to_divide
from grader.sheets.cells import unknown_role


class Use(StrEnum):
    IGNORE = "ignore"
    STUDENT = "student"
    TIME = "time"
    ATTEMPT = "attempt"
    STATE = "state"
    PROBLEM = "problem"
    STEP = "step"
    ANSWER = "answer"


_LABELS = {
    Use.IGNORE: Message("not used"),
    Use.STUDENT: Message("student id or e-mail address"),
    Use.TIME: Message("time of submission"),
    Use.ATTEMPT: Message("attempt number"),
    Use.STATE: Message("whether it was submitted"),
    Use.PROBLEM: Message("problem number"),
    Use.STEP: Message("step that the row answers"),
    Use.ANSWER: Message("answer to the row's problem"),
}
_MOST_ENTRIES = 30
_ANSWER = re.compile(r"(?:answer|(?:p|problem ?)?(\d{1,4}))(?::(\(?\w.{0,299}))?", re.IGNORECASE)


@dataclass(frozen=True, slots=True)
class Role:
    use: Use
    number: int | None = None  # an answer's problem, unless each row names its own
    part: str = ""  # such as K or L2, when an answer takes several columns

    def __str__(self) -> str:
        """The form that `read_role` takes."""
        whole = self.use.value if self.number is None else str(self.number)
        return f"{whole}:{self.part}" if self.part else whole

    @property
    def label(self) -> Message:
        whole = _LABELS[self.use]
        if self.number is not None:
            whole = Message("answer to problem {number}", number=self.number)
        return Message("{whole}: {part}", whole=whole, part=self.part) if self.part else whole


IGNORED = Role(Use.IGNORE)


def read_role(text: str) -> Role:
    if answer := _ANSWER.fullmatch(text):
        return Role(Use.ANSWER, int(answer[1]) if answer[1] else None, answer[2] or "")
    try:
        return Role(Use(text.lower()))
    except ValueError:
        raise unknown_role(text, [*Use, "2", "2:L1"]) from None


def possible_roles(examples: Mapping[int, Problem]) -> list[Role]:
    """Those to offer for any column: the general ones, whole answers, and then their parts."""
    parts = []
    for number, problem in examples.items():
        steps, matrices, entries = ways_to_divide(problem)
        # A long exercise has hundreds of entries, which would bury its steps.
        ways = [
            steps,
            matrices,
            *[entries] * (len(entries) <= _MOST_ENTRIES or not problem.lettered),
        ]
        for name in dict.fromkeys(name for way in ways if len(way) > 1 for name in way):
            parts.append(Role(Use.ANSWER, number, name))
    return [*map(Role, Use), *(Role(Use.ANSWER, number) for number in examples), *parts]
