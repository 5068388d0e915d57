"""What the page says of an answer, in lines for a program to print."""

from collections.abc import Iterator

from grader.course.attempts.disclosure import OwnAttempt, Status
from grader.course.attempts.student_view import OwnProblem
from grader.exercises.result import labelled
from grader.language import Message, plural

_HEADLINES = {
    Status.RECEIVED: Message("Answer received"),
    Status.UNGRADED: Message("Saved, but not graded"),
    Status.INVALID: Message("We could not grade this"),
    Status.PENDING: Message("Waiting to be marked"),
}


def summary_of(own: OwnProblem, sent: OwnAttempt, *, repeated: bool) -> Iterator[Message]:
    yield _headline(sent)
    if sent.outline and len(sent.outline.parts) > 1 and sent.status is not Status.INVALID:
        for part in sent.outline.parts:
            yield labelled(part.label, part.feedback or f"{part.score:.0%}")
    elif sent.outline and sent.status is not Status.CORRECT:
        yield sent.outline.feedback
    if repeated or not sent.uses_attempt:
        yield Message("It used no attempt.")
    if sent.late:
        yield Message("What was sent late earns {share}.", share=f"{own.set.terms.late_credit:.0%}")
    grade = own.grade
    if own.set.withheld:
        yield Message("You will see verdicts and scores once the set closes.")
    elif grade.points is not None:
        yield Message("{score} points", score=f"{round(grade.points, 2):g} / {grade.max_points:g}")
    if grade.obstacle is None and grade.attempts_left is not None:
        yield plural("{count} attempt left", "{count} attempts left", grade.attempts_left)


def _headline(sent: OwnAttempt) -> Message:
    share = f"{sent.score or 0:.0%}"
    if sent.status in _HEADLINES:
        return _HEADLINES[sent.status]
    if sent.status is Status.CORRECT:
        whole = sent.score == 1
        return (
            Message("That is correct")
            if whole
            else Message("Right, but it earns {share}", share=share)
        )
    return (
        Message("Partly right: {share}", share=share)
        if sent.score
        else Message("That is not right")
    )
