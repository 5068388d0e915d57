"""What the checker says about one answer."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from enum import StrEnum
from typing import Any, NamedTuple, TypedDict

from grader.language import Message, join


class Verdict(StrEnum):
    CORRECT = "correct"
    INCORRECT = "incorrect"
    PENDING = "pending"  # nothing is wrong, and a written step waits for staff to mark it
    INVALID = "invalid"  # the answer cannot be judged as it stands, and uses no attempt
    ERROR = "error"  # a row of a file could not be graded

    @property
    def finds_no_fault(self) -> bool:
        return self in (Verdict.CORRECT, Verdict.PENDING)


class Part(NamedTuple):
    """The mark of one step. Results stored before there were steps have only the first three."""

    label: Message
    verdict: Verdict
    score: float  # 0 to 1, of this step
    name: str = ""
    points: float = 1.0  # its weight
    feedback: Message | None = None
    mistake: str | None = None
    carried: bool = False  # right for the student's own earlier wrong answers
    answered: bool = True
    guess: str | None = None  # what was answered, where the possible answers are few
    choices: int = 0  # how few
    digest: str = ""  # of a written step's text, which is what staff mark

    @property
    def message(self) -> str:
        """The feedback in English."""
        return self.feedback.render() if self.feedback else ""


class StepReport(TypedDict):
    name: str
    verdict: str
    score: float
    mistake: str | None
    message: str
    carried: bool


class Report(TypedDict):
    """What `grader check --json` prints. Each pole is [real, imaginary]."""

    verdict: str
    score: float
    mistake: str | None
    message: str
    poles: list[list[float]]
    parts: list[StepReport]


@dataclass(frozen=True, slots=True)
class Result:
    verdict: Verdict
    score: float
    feedback: Message
    mistake: str | None = None
    poles: tuple[complex, ...] = ()  # achieved; each pairs with the wanted pole in its place
    wanted: tuple[complex, ...] = ()
    gain: tuple[tuple[float, ...], ...] | None = None
    parts: tuple[Part, ...] = ()
    sensitive: bool = False  # invalid only for want of digits, which shows that it is close

    @property
    def message(self) -> str:
        """The feedback in English."""
        return self.feedback.render()

    def report(self, language: str) -> Report:
        parts = [
            StepReport(
                name=part.name,
                verdict=part.verdict.value,
                score=part.score,
                mistake=part.mistake,
                message=part.feedback.render(language) if part.feedback else "",
                carried=part.carried,
            )
            for part in self.parts
        ]
        return Report(
            verdict=self.verdict.value,
            score=self.score,
            mistake=self.mistake,
            message=self.feedback.render(language),
            poles=[[pole.real, pole.imag] for pole in self.poles],
            parts=parts,
        )

    def _repr_html_(self) -> str:
        from grader.exercises.notebook import result_html

        return result_html(self)

    def to_json(self) -> dict[str, Any]:
        return {
            "verdict": self.verdict.value,
            "score": self.score,
            "feedback": self.feedback.to_json(),
            "mistake": self.mistake,
            "poles": [[pole.real, pole.imag] for pole in self.poles],
            "wanted": [[pole.real, pole.imag] for pole in self.wanted],
            "gain": self.gain and [list(row) for row in self.gain],
            "parts": [_stored_part(part, self.feedback) for part in self.parts],
            "sensitive": self.sensitive,
        }

    @staticmethod
    def from_json(stored: Mapping[str, Any]) -> "Result":
        feedback = Message.from_json(stored["feedback"])
        return Result(
            Verdict(stored["verdict"]),
            stored["score"],
            feedback,
            stored["mistake"],
            tuple(complex(*pole) for pole in stored["poles"]),
            tuple(complex(*pole) for pole in stored["wanted"]),
            stored["gain"] and tuple(map(tuple, stored["gain"])),
            tuple(_restored_part(part, feedback) for part in stored["parts"]),
            stored["sensitive"],
        )


def _stored_part(part: Part, whole: Message) -> list[Any]:
    """A lone step's feedback is the result's own, and is stored once."""
    said = part.feedback and (part.feedback == whole or part.feedback.to_json())
    return [
        part.label.to_json(),
        part.verdict.value,
        *part[2:5],
        said,
        *part[6 : None if part.digest else -1],
    ]


def _restored_part(stored: Sequence[Any], whole: Message) -> Part:
    part = Part(Message.from_json(stored[0]), Verdict(stored[1]), *stored[2:])
    said = stored[5] if len(stored) > 5 else None
    return part._replace(feedback=whole if said is True else said and Message.from_json(said))


RIGHT = Result(Verdict.CORRECT, 1.0, Message("Correct."))
SKIPPED = Result(Verdict.INCORRECT, 0.0, Message("Not answered."))


def wrong(feedback: Message) -> Result:
    return Result(Verdict.INCORRECT, 0.0, feedback)


def labelled(label: object, text: object) -> Message:
    return Message("{label}: {text}", label=label, text=text)


def as_part(result: Result, label: Message, name: str, points: float = 1.0) -> Part:
    return Part(label, result.verdict, result.score, name, points, result.feedback, result.mistake)


def combined(parts: Sequence[Part], observer: Result | None = None) -> Result:
    """The weighted mean. `observer` is the step whose gain and poles are shown."""
    shown = (observer.poles, observer.wanted, observer.gain) if observer else ((), (), None)
    right = all(part.verdict is Verdict.CORRECT for part in parts)
    score = round(sum(p.points * p.score for p in parts) / sum(p.points for p in parts), 10)
    first = parts[0].feedback
    if right and score == 1 and len(parts) > 1:
        feedback = Message("Every part is correct.")
    elif first and all(part.feedback == first for part in parts):
        feedback = first
    else:
        feedback = join(labelled(part.label, part.feedback) for part in parts)
    mistake = next((part.mistake for part in parts if part.mistake), None)
    verdict = Verdict.CORRECT if right else Verdict.INCORRECT
    if not right and all(part.verdict.finds_no_fault for part in parts):
        verdict = Verdict.PENDING
    return Result(verdict, score, feedback, mistake, *shown, tuple(parts))
