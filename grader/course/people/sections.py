"""A course's sections, and moving a student from one to another."""

from collections.abc import Mapping

from sqlalchemy import exists, func, select
from sqlalchemy.orm import Session

from grader.course.issuing import active_students
from grader.course.passback import scores_changed
from grader.storage.database import Database
from grader.storage.models.attempts import Attempt
from grader.storage.models.people import Member
from grader.storage.models.sets import Extension, IssuedProblem, Item, ProblemSet


def section_sizes(db: Database, course_id: int) -> dict[str, int]:
    """Of the active students, by section. Those who have none are under ""."""
    query = active_students(course_id).with_only_columns(Member.section, func.count())
    with db.reading() as session:
        return dict(sorted(session.execute(query.group_by(Member.section)).all()))


def move_to_sections(session: Session, course_id: int, moves: Mapping[Member, str]) -> None:
    """An answer that was on time stays so: the old due time, if later, becomes an extension."""
    moves = {member: section for member, section in moves.items() if section != member.section}
    dated = (
        select(ProblemSet).filter_by(course_id=course_id).where(ProblemSet.sections.is_not(None))
    )
    for problem_set in session.scalars(dated).all() if moves else ():
        due = {each.section.casefold(): each.due_at for each in problem_set.sections}
        for member, section in moves.items():
            old, new = (
                due.get(s.casefold()) or problem_set.due_at for s in (member.section, section)
            )
            if old and new and old > new and _has_answered(session, problem_set, member):
                keys = {"set_id": problem_set.id, "member_id": member.id}
                extension = session.get(Extension, keys) or Extension(**keys)
                extension.due_at = max(old, extension.due_at or old)
                session.add(extension)
        scores_changed(session, problem_set.id, [member.id for member in moves])
    for member, section in moves.items():
        member.section = section


def _has_answered(session: Session, problem_set: ProblemSet, member: Member) -> bool:
    own = select(IssuedProblem.id).join(Item).where(Item.set_id == problem_set.id)
    answered = Attempt.issued_id.in_(own.where(IssuedProblem.member_id == member.id))
    return bool(session.scalar(select(exists().where(answered))))
