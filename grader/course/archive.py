"""A finished course: its sets, class list, answers and grades can be read, and not changed.

Every use case that would change them passes `refuse_archived`, most by way of `lock_course`. Who
may come in, and erasing a person, stay in the instructors' hands.
"""

from sqlalchemy import bindparam, select
from sqlalchemy.orm import Session

from grader import clock
from grader.errors import Refused
from grader.language import Message
from grader.storage.database import Database
from grader.storage.models.people import Course
from grader.storage.prepared import Prepared

ARCHIVED = Message(
    "This course is archived, so nothing in it can be changed. An instructor can reopen it in "
    "its settings."
)
_SINCE = Prepared(select(Course.archived_at).where(Course.id == bindparam("id")))


class Archived(Refused):
    """The course is read-only."""


def refuse_archived(session: Session, course_id: int) -> None:
    if any(since for (since,) in _SINCE.rows(session, {"id": course_id})):
        raise Archived(ARCHIVED)


def set_archived(db: Database, course: Course, archived: bool) -> None:
    with db.writing() as session:
        stored = session.get_one(Course, course.id, with_for_update={"key_share": True})
        stored.archived_at = (stored.archived_at or clock.now()) if archived else None
