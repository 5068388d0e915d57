"""Handing over, or erasing, everything that a course holds about one student or all."""

import json
from base64 import b64encode
from collections.abc import Sequence
from datetime import datetime
from typing import Any

from sqlalchemy import ColumnElement, delete, func, select
from sqlalchemy.orm import Session

from grader import clock
from grader.accounts.api_tokens import tokens_of
from grader.course.grades.current_attempts import AttemptRecord, current_results
from grader.course.grades.student_grades import grades_of
from grader.course.issuing import lock_course
from grader.course.passback import platform_records
from grader.course.people.members import delete_member, drop_if_idle, find_member
from grader.course.staff import erase_removals
from grader.errors import Refused
from grader.language import Message
from grader.storage.database import Database
from grader.storage.models.attempts import Attempt, Draft, MistakeSearch, Override
from grader.storage.models.base import Json
from grader.storage.models.by_hand import Attachment, GradeQuery, WrittenMark
from grader.storage.models.imports import Upload
from grader.storage.models.people import Course, Member, User
from grader.storage.models.platforms import Handshake, PlatformUser
from grader.storage.models.sets import EarlierVersion, Extension, IssuedProblem, Item, ProblemSet


def export_student(db: Database, course: Course, member_id: int) -> tuple[Member, bytes]:
    """As JSON. It holds every verdict, also those that the student may not see yet."""
    with db.reading() as session:
        member = find_member(session, course.id, member_id, student=True)
        user = session.get(User, member.user_id) if member.user_id else None
        tokens = tokens_of(session, user.id, None) if user else []
        sets = select(ProblemSet).where(ProblemSet.course_id == course.id).order_by(ProblemSet.id)
        record = {
            "exported_at": clock.now(),
            "course": _picked(course, "code title time_zone"),
            "student": _picked(member, "student_id declared_id name email section active"),
            "account": _picked(user, "login name created_at"),
            "tokens": [_picked(each, "token_name expires_at") for each in tokens],
            "platforms": platform_records(session, member),
            "sets": [_set(session, each, member) for each in session.scalars(sets).all()],
        }
    text = json.dumps(record, ensure_ascii=False, indent=2, default=datetime.isoformat)
    return member, f"{text}\n".encode(errors="replace")


def erase_student(db: Database, course: Course, member_id: int, confirmation: str) -> None:
    """Cannot be undone, so `confirmation` must be the student's id."""
    with db.erasing() as session:
        lock_course(session, course.id, even_archived=True)
        member = find_member(session, course.id, member_id, student=True)
        _check_confirmation(confirmation, member.student_id or "")
        # An answer file still waiting to be confirmed may hold their rows.
        sets = select(ProblemSet.id).where(ProblemSet.course_id == course.id)
        session.execute(delete(Upload).where(Upload.set_id.in_(sets)))
        erase_removals(session, member)
        in_doubt = PlatformUser.member_id.is_(None) & ~PlatformUser.staff
        same_id = func.lower(PlatformUser.student_id) == func.lower(member.student_id)
        _forget_launches(
            session, course, (PlatformUser.member_id == member.id) | (in_doubt & same_id)
        )
        delete_member(session, member)


def erase_course(db: Database, course: Course, confirmation: str) -> None:
    """Cannot be undone, so no set may be in use and `confirmation` must be the course's code."""
    with db.erasing() as session:
        lock_course(session, course.id, even_archived=True)
        sets = select(ProblemSet.id).where(ProblemSet.course_id == course.id)
        published = session.scalar(sets.where(ProblemSet.published_at.is_not(None)).limit(1))
        if published and not session.get_one(Course, course.id).archived_at:
            raise Refused(
                Message("Nothing was erased. Archive the course, or unpublish every set, first."),
                "confirmation",
            )
        _check_confirmation(confirmation, course.code)
        accounts = session.scalars(select(Member.user_id).filter_by(course_id=course.id)).all()
        _forget_launches(session, course)
        # Attempts refer to their set's imports, so they have to go before those do.
        session.execute(delete(Item).where(Item.set_id.in_(sets)))
        session.execute(delete(Course).where(Course.id == course.id))
        for user_id in filter(None, accounts):
            drop_if_idle(session, user_id)


def _forget_launches(session: Session, course: Course, *who: ColumnElement[bool]) -> None:
    """What platforms said of these people. A launch left unfinished keeps all of it."""
    known = delete(PlatformUser).where(PlatformUser.course_id == course.id, *who)
    subjects = session.scalars(known.returning(PlatformUser.subject)).all()
    theirs = Handshake.claims["sub"].as_string().in_(subjects)
    session.execute(delete(Handshake).where(theirs | (Handshake.expires_at <= clock.now())))


def _check_confirmation(typed: str, wanted: str) -> None:
    if typed.strip().casefold() != wanted.casefold():
        raise Refused(
            Message("Nothing was erased. To confirm, type {id}.", id=wanted), "confirmation"
        )


def _set(session: Session, problem_set: ProblemSet, member: Member) -> Json:
    grade = grades_of(session, problem_set, [member.id])[member.id]
    held = session.execute(
        select(Item.number, IssuedProblem)
        .join(IssuedProblem)
        .where(Item.set_id == problem_set.id, IssuedProblem.member_id == member.id)
        .order_by(Item.number)
    ).all()
    attempts = current_results(session, [issued.id for _, issued in held], withdrawn=True)
    extension = session.get(Extension, (problem_set.id, member.id))
    return {
        "slug": problem_set.slug,
        "title": problem_set.title,
        "points": grade.points,
        "max_points": grade.max_points,
        "extension": _picked(extension, "due_at extra_attempts extra_minutes"),
        "started_at": grade.terms.started_at,
        "problems": [
            {"number": number, "points": grade.problems[number].points}
            | _work(session, issued, attempts[issued.id])
            for number, issued in held
        ],
    }


def _work(session: Session, issued: IssuedProblem, attempts: Sequence[AttemptRecord]) -> Json:
    overrides = select(Override).where(Override.issued_id == issued.id).order_by(Override.id)
    marks = select(WrittenMark).filter_by(issued_id=issued.id).order_by(WrittenMark.id)
    earlier = select(EarlierVersion).filter_by(issued_id=issued.id).order_by(EarlierVersion.version)
    files = select(Attachment).filter_by(item_id=issued.item_id, member_id=issued.member_id)
    searches = select(MistakeSearch).filter_by(issued_id=issued.id)
    asked = select(GradeQuery).join(Attempt).filter_by(issued_id=issued.id).order_by(GradeQuery.id)
    queries = session.scalars(asked).all()
    told = (
        "earlier submitted_at step answer verdict score mistake first_verdict first_score withdrawn"
    )
    return {
        "problem": issued.problem,
        "attempts": [
            {
                "imported": attempt.import_id is not None,
                **(_picked(attempt, told) or {}),
                "queries": [
                    _picked(query, "text asked_at reply replied_by replied_at")
                    for query in queries
                    if query.attempt_id == attempt.id
                ],
            }
            for attempt in attempts
        ],
        "earlier_versions": [_picked(each, "version problem") for each in session.scalars(earlier)],
        "draft": _picked(session.get(Draft, issued.id), "texts saved_at"),
        "find_my_mistake": [_picked(each, "begun_at cost") for each in session.scalars(searches)],
        "marks": [
            _picked(mark, "step score comment made_by made_at") for mark in session.scalars(marks)
        ],
        "files": {each.name: b64encode(each.data).decode() for each in session.scalars(files)},
        "overrides": [
            _picked(override, "score reason made_by made_at")
            for override in session.scalars(overrides)
        ],
    }


def _picked(row: object, names: str) -> dict[str, Any] | None:
    return None if row is None else {name: getattr(row, name) for name in names.split()}
