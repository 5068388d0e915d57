"""The queue of written steps, and marking one."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from sqlalchemy import select
from sqlalchemy.orm import Session

from grader import clock
from grader.course.archive import refuse_archived
from grader.course.attempts.submitting import lock_problem
from grader.course.grades.gradebook import ProblemWork, StudentWork, student_work
from grader.course.grades.overrides import share_of
from grader.course.grades.scoring import Writing
from grader.course.grades.student_grades import grades_of
from grader.course.passback import scores_changed
from grader.course.people.search import Student, find_students
from grader.course.sets.summaries import SetView, view_of
from grader.errors import NotFound, Refused
from grader.exercises import Problem
from grader.exercises.answers.prose import Prose
from grader.exercises.steps.step import Step
from grader.language import Message
from grader.short_text import remark
from grader.storage.database import Database
from grader.storage.models.by_hand import WrittenMark
from grader.storage.models.people import STAFF, Course, Member
from grader.storage.models.sets import IssuedProblem

_MOST_COMMENTS = 9  # one for each digit's key


class Collision(Refused):
    """Someone else marked it while this marker was reading."""


class Entry(NamedTuple):
    number: int
    student: Student
    writing: Writing
    waits: bool


class Comment(NamedTuple):
    text: str
    score: float


@dataclass(frozen=True, slots=True)
class Queue:
    view: SetView
    entries: list[Entry]  # problem by problem and step by step, so that like is marked with like

    @property
    def waiting(self) -> list[Entry]:
        return [entry for entry in self.entries if entry.waits]

    def after(self, number: int, step: str, member_id: int) -> Entry | None:
        """The next that waits, going round to the start."""
        keys = [(each.number, each.writing.step, each.student.id) for each in self.entries]
        place = keys.index(key) if (key := (number, step, member_id)) in keys else -1
        in_turn = [*self.entries[place + 1 :], *self.entries[: max(place, 0)]]
        return next((entry for entry in in_turn if entry.waits), None)


@dataclass(frozen=True, slots=True)
class Marking:
    """One text, with what its marker needs beside it."""

    work: StudentWork
    own: ProblemWork
    problem: Problem  # the version that it answered
    step: Step
    writing: Writing
    prose: Prose
    comments: Sequence[Comment]  # given before at this step

    @property
    def worth(self) -> float:
        return self.writing.share * self.own.item.points


def queue_of(db: Database, course: Course, slug: str) -> Queue:
    with db.reading() as session:
        view = view_of(session, course, slug)
        grades = grades_of(session, view.problem_set)
        students = [each for each in find_students(session, course.id) if each.active]
    entries = [
        Entry(number, student, writing, problem.pending and writing.mark is None)
        for student in students
        for number, problem in grades[student.id].problems.items()
        for writing in problem.writings
    ]
    return Queue(view, sorted(entries, key=lambda entry: (entry.number, entry.writing.step)))


def first_for(db: Database, staff: Member, queue: Queue) -> Entry | None:
    """Each marker starts at a place of their own, so that they seldom meet."""
    colleagues = select(Member.id).where(
        Member.course_id == staff.course_id, Member.role.in_(STAFF)
    )
    with db.reading() as session:
        ids = sorted(session.scalars(colleagues))
    waiting = queue.waiting
    return waiting[len(waiting) * ids.index(staff.id) // len(ids)] if waiting else None


def marking_of(
    db: Database, course: Course, slug: str, member_id: int, number: int, step: str
) -> Marking:
    work = student_work(db, course, slug, member_id)
    own = work.problem(number)
    writing = next((each for each in own.grade.writings if step in ("", each.step)), None)
    if writing is None:
        raise NotFound(Message("This student has written nothing for that step."))
    attempt = next(each for each in own.attempts if each.id == writing.attempt_id)
    problem = own.problem_of(attempt)
    asked = next(each for each in problem.steps if each.name == writing.step)
    prose = Prose.of(problem.split(attempt.answer)[asked.box])
    with db.reading() as session:
        comments = _comments(session, own.item.id, writing.step)
    return Marking(work, own, problem, asked, writing, prose, comments)


def mark(
    db: Database, staff: Member, marking: Marking, seen: str, points: float, comment: str
) -> None:
    """`seen` is `seal_of` the writing, as the marker's page showed it."""
    writing, issued_id = marking.writing, marking.own.grade.issued_id
    entry = {
        "score": share_of(points, round(marking.worth, 2)),
        "comment": remark(comment, "comment"),
        "made_by": staff.label,
    }
    digest, _, mark_id = seen.partition(":")
    if digest != writing.digest:
        raise Collision(Message("The student has since sent this new text. Nothing was saved."))
    keys = {"issued_id": issued_id, "step": writing.step, "digest": digest}
    with db.writing() as session:
        refuse_archived(session, staff.course_id)
        lock_problem(session, issued_id)
        newest = select(WrittenMark).filter_by(**keys).order_by(WrittenMark.id.desc()).limit(1)
        latest = session.scalar(newest)
        if latest and all(getattr(latest, name) == value for name, value in entry.items()):
            return  # a double click
        if latest and str(latest.id) != mark_id:
            raise Collision(
                Message(
                    "{name} marked this while you were reading, so yours was not saved. Save "
                    "again to replace theirs, or skip it.",
                    name=latest.made_by,
                )
            )
        session.add(WrittenMark(**keys, **entry, made_at=clock.now()))
        scores_changed(session, marking.work.view.problem_set.id, [marking.work.student.id])


def seal_of(writing: Writing) -> str:
    return f"{writing.digest}:{writing.mark.id if writing.mark else ''}"


def _comments(session: Session, item_id: int, step: str) -> list[Comment]:
    """In the order of their first use, so that a comment keeps its key."""
    query = select(WrittenMark).join(IssuedProblem).where(IssuedProblem.item_id == item_id)
    marks = session.scalars(query.where(WrittenMark.step == step).order_by(WrittenMark.id))
    standing = {(mark.issued_id, mark.digest): Comment(mark.comment, mark.score) for mark in marks}
    uses = Counter(comment for comment in standing.values() if comment.text)
    commonest = dict(uses.most_common(_MOST_COMMENTS))
    return [comment for comment in uses if comment in commonest]
