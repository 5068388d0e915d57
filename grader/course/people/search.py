"""Searching a course for its students."""

from typing import NamedTuple

from sqlalchemy import select
from sqlalchemy.orm import Session

from grader.short_text import folded
from grader.storage.models.people import Member, Role


class Student(NamedTuple):
    """As much of a member as a list shows."""

    id: int
    student_id: str
    label: str
    section: str
    active: bool


def find_students(session: Session, course_id: int, search: str = "") -> list[Student]:
    """Those with every word of `search` in their name, id, e-mail or section, in order of name.

    Done here because SQLite and PostgreSQL disagree about accents and case.
    """
    words = folded(search).split()
    rows = session.connection().execute(
        select(
            Member.id, Member.student_id, Member.name, Member.email, Member.section, Member.active
        ).where(Member.course_id == course_id, Member.role == Role.STUDENT)
    )
    found = []
    for member_id, student_id, name, email, section, active in rows.all():
        shown_id = student_id or ""
        text = folded(f"{name} {shown_id} {email or ''} {section}") if words else ""
        if all(word in text for word in words):
            found.append(Student(member_id, shown_id, name or shown_id, section, active))
    return sorted(found, key=lambda student: (folded(student.label), student.student_id))
