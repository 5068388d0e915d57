"""What a student may see of their own work. Student pages are built from these values alone,
so what is withheld never reaches a template.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from enum import StrEnum

from grader.course.attempts.problem_state import InSet
from grader.course.grades.current_attempts import AttemptRecord
from grader.course.grades.scoring import ProblemGrade, Writing, is_late
from grader.course.grades.step_marks import with_marks
from grader.course.sets.terms import GRADED, Obstacle, Terms
from grader.exercises import Part, Problem, Result, Verdict
from grader.language import Message
from grader.storage.models.by_hand import GradeQuery
from grader.storage.models.sets import Feedback, Remedy

# A gain of zeros, for one, has the plant's own poles.
_SHOWN_BY_POLES = {
    *("model", "canonical-form", "transfer-function", "plant-poles", "hidden-modes"),
    *("wanted-poles", "estimate"),
}
_SHOWN_BY_WANTED = {"wanted-polynomial", "closed-loop-poles"}


class Status(StrEnum):
    NEW = "new"
    RECEIVED = "received"  # and its verdict withheld
    CORRECT = "correct"
    INCORRECT = "incorrect"
    PENDING = "pending"  # a written step waits for staff
    INVALID = "invalid"
    UNGRADED = "ungraded"  # the checker failed


@dataclass(frozen=True, slots=True)
class OwnGrade:
    number: int
    max_points: float
    status: Status
    points: float | None  # None while withheld, and before there is a score
    late: bool
    reduced: bool  # solved, for less than the whole score, and not for lateness alone
    search_cost: float  # what "Find my mistake" took from this score
    overridden: bool
    attempts_used: int
    attempts_left: int | None
    obstacle: Obstacle | None
    feedback: Feedback
    solution_shown: bool
    reason: str  # of the override
    writings: tuple[Writing, ...]
    remedy: Remedy | None


@dataclass(frozen=True, slots=True)
class OwnAttempt:
    position: int  # from 1, oldest first. Ids would tell how busy classmates are.
    answer: str
    step: str | None  # the field of a step that was sent alone; `answer` is all of them so far
    submitted_at: datetime
    status: Status
    score: float | None  # before late credit
    result: Result | None  # only under full feedback
    outline: Result | None  # as much as may be told of each step: its repair, or its mark
    uses_attempt: bool
    repeat_of: int | None  # a position
    late: bool
    left_out: bool
    imported: bool
    regraded: bool
    gives_score: bool
    problem: Problem  # the version that it answered
    earlier: bool  # that has since been corrected
    handed_in: bool
    queries: Sequence[GradeQuery]


def own_grade(number: int, grade: ProblemGrade, terms: Terms, now: datetime) -> OwnGrade:
    used, solved = grade.tries.spent, grade.solved
    told = not terms.withholds(now)
    return OwnGrade(
        number=number,
        max_points=grade.max_points,
        status=_status(grade, told),
        points=grade.points
        if told and grade.scored and (grade.points or not grade.pending)
        else None,
        late=told and grade.late and grade.override is None,
        reduced=told and solved and _is_reduced(grade),
        search_cost=grade.search_cost if told and grade.override is None else 0.0,
        overridden=told and grade.override is not None,
        attempts_used=grade.attempts_used,
        attempts_left=terms.attempts_left(used),
        obstacle=terms.obstacle(now, used, solved, grade.remedy),
        feedback=terms.feedback_shown(now, used, solved),
        solution_shown=terms.shows_solution(now, used, solved),
        reason=grade.override.reason if told and grade.override else "",
        writings=grade.writings if told else (),
        remedy=grade.remedy,
    )


def _is_reduced(grade: ProblemGrade) -> bool:
    return (
        grade.score < 1
        and grade.counted is not None
        and (grade.counted.score != 1 or grade.search_cost > 0)
    )


def _status(grade: ProblemGrade, told: bool) -> Status:
    if not told:
        return Status.RECEIVED if grade.attempts_used else Status.NEW
    if grade.pending:
        return Status.PENDING
    if grade.solved or grade.score == 1:
        return Status.CORRECT
    if grade.counted is not None:
        return Status.INCORRECT
    return Status.UNGRADED if grade.unjudged else Status.NEW


def own_attempts(work: InSet, grade: ProblemGrade, own: OwnGrade) -> list[OwnAttempt]:
    feedback, terms, records = own.feedback, work.grade.terms, work.records
    positions = {record.id: position for position, record in enumerate(records, 1)}
    told = feedback is not Feedback.NONE
    counted = grade.counted if told and not (grade.override or grade.remedy) else None
    found = []
    for record in records:
        problem = work.earlier.get(record.earlier, work.problem)
        by_step = problem.lettered or terms.one_at_a_time or terms.search_cost is not None
        result = Result.from_json(record.result) if record.result else None
        if result and record.written:
            result = with_marks(result, own.writings)
        if result and not own.solution_shown:
            result = without_giveaways(problem, result)
        status = _attempt_status(record, result, told)
        found.append(
            OwnAttempt(
                position=positions[record.id],
                answer=record.answer,
                step=record.step,
                submitted_at=record.submitted_at,
                status=status,
                score=result.score if result and status in GRADED else None,
                result=result if feedback is Feedback.FULL else None,
                outline=result and _outline(result, status, feedback, by_step),
                uses_attempt=record.uses_attempt,
                repeat_of=positions.get(record.repeat_of or 0),
                late=is_late(terms, record),
                left_out=record.id in grade.left_out,
                imported=record.import_id is not None,
                regraded=told and record.regraded,
                gives_score=counted is not None and counted.id == record.id,
                problem=problem,
                earlier=record.earlier is not None,
                handed_in=record.handed_in,
                queries=[each for each in work.queries if each.attempt_id == record.id],
            )
        )
    return found


def without_giveaways(problem: Problem, result: Result) -> Result:
    """Less the poles and the gain, whose table and plots would answer a step that is still open."""
    if not problem.lettered:
        return result
    shown = _SHOWN_BY_POLES | (
        _SHOWN_BY_WANTED if "observer_spec" in problem.given.source else set()
    )
    gives_away = any(
        step.entry.step in shown and (part.verdict is not Verdict.CORRECT or part.carried)
        for step, part in zip(problem.steps, result.parts, strict=False)
    )
    return replace(result, poles=(), wanted=(), gain=None) if gives_away else result


def _outline(result: Result, status: Status, feedback: Feedback, by_step: bool) -> Result | None:
    if feedback is Feedback.FULL or status is Status.INVALID:
        return result
    if feedback is Feedback.NONE:
        return None
    if len(result.parts) < 2 or not by_step:
        return result if all(part.digest for part in result.parts) and result.parts else None
    # Why a right step earns less is part of the score, and tells nothing of the method.
    parts = tuple(
        part._replace(
            mistake=None, feedback=part.feedback if _reduced(part) or part.digest else None
        )
        for part in result.parts
    )
    later = Message("In this set, the explanation comes with the solutions.")
    return Result(result.verdict, result.score, later, parts=parts)


def _reduced(part: Part) -> bool:
    return part.verdict is Verdict.CORRECT and part.score < 1


def _attempt_status(record: AttemptRecord, result: Result | None, told: bool) -> Status:
    if record.verdict is None:
        return Status.UNGRADED
    if told:
        return Status(result.verdict if result else record.verdict)
    unreadable = record.verdict not in GRADED and not (result and result.sensitive)
    return Status.INVALID if unreadable else Status.RECEIVED
