"""The files that were imported into a set, and withdrawing one."""

from dataclasses import dataclass

from sqlalchemy import func, select

from grader import clock
from grader.course.issuing import lock_course
from grader.course.passback import scores_changed
from grader.course.sets.finding import find_set
from grader.errors import NotFound
from grader.language import Message, join, plural
from grader.storage.database import Database
from grader.storage.models.attempts import Attempt
from grader.storage.models.imports import Import, ImportLink, attempt_stands
from grader.storage.models.people import Course
from grader.storage.models.sets import IssuedProblem, ProblemSet


@dataclass(frozen=True, slots=True)
class ImportSummary:
    record: Import
    slug: str
    added: int
    in_force: int  # of those added, the ones that count today


def list_imports(db: Database, course: Course, slug: str | None = None) -> list[ImportSummary]:
    """Newest first, for one set or the whole course."""
    query = (
        select(
            Import,
            ProblemSet.slug,
            func.count(Attempt.id),
            func.count(Attempt.id).filter(attempt_stands()),
        )
        .join(ProblemSet, ProblemSet.id == Import.set_id)
        .outerjoin(Attempt, Attempt.import_id == Import.id)
        .where(ProblemSet.course_id == course.id)
        .group_by(Import.id, ProblemSet.slug)
        .order_by(Import.id.desc())
    )
    with db.reading() as session:
        if slug is not None:
            query = query.where(Import.set_id == find_set(session, course.id, slug).id)
        return [ImportSummary(*row) for row in session.execute(query)]


def find_import(
    db: Database, course: Course, import_id: int, slug: str | None = None
) -> ImportSummary:
    for summary in list_imports(db, course, slug):
        if summary.record.id == import_id:
            return summary
    raise NotFound(Message("This course has no import {number}.", number=import_id))


def withdraw(db: Database, course: Course, import_id: int, slug: str | None = None) -> Message:
    """Leaves the scores as if the file had never been imported. Its attempts stay on record.

    So an answer that a later file repeats still counts, and one that it corrected counts again.
    """
    set_id = find_import(db, course, import_id, slug).record.set_id
    with db.writing() as session:
        lock_course(session, course.id)
        record = session.get(Import, import_id)
        if record is not None and record.withdrawn_at is None:
            record.withdrawn_at = clock.now()
            linked = select(ImportLink.attempt_id).where(ImportLink.import_id == import_id)
            touched = (
                select(IssuedProblem.member_id)
                .join(Attempt, Attempt.issued_id == IssuedProblem.id)
                .where((Attempt.import_id == import_id) | Attempt.id.in_(linked))
            )
            scores_changed(session, set_id, set(session.scalars(touched)))
    after = find_import(db, course, import_id)
    done = Message("The import of {file} is withdrawn.", file=after.record.file_name)
    kept = plural(
        "{count} of its answers is also in a later file, and still counts.",
        "{count} of its answers are also in a later file, and still count.",
        after.in_force,
    )
    return join([done, kept]) if after.in_force else done
