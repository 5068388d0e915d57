"""The accounts of the whole installation, and what each may do."""

from sqlalchemy import delete, exists, func, select
from sqlalchemy.orm import Session

from grader.errors import NotFound, Refused
from grader.language import Message
from grader.storage.database import Database
from grader.storage.models.people import UNKNOWN_ADMIN, Course, Link, Member, Rights, Role, User


def list_accounts(db: Database, search: str = "", limit: int | None = None) -> list[User]:
    """Those with a password, the most powerful first."""
    query = select(User).where(User.login.is_not(None))
    for word in search.split():
        query = query.where(
            User.login.contains(word.lower(), autoescape=True)
            | User.name.icontains(word, autoescape=True)
        )
    order = (User.is_admin.desc(), User.can_create_courses.desc(), func.lower(User.name), User.id)
    with db.reading() as session:
        return list(session.scalars(query.order_by(*order).limit(limit)))


def set_rights(db: Database, user_id: int, rights: Rights) -> User:
    with db.writing() as session:
        admins = session.scalars(select(User.id).where(User.is_admin).with_for_update()).all()
        user = session.get(User, user_id)
        if user is None or user.login is None:
            raise NotFound
        if rights is not Rights.ADMIN and list(admins) == [user.id]:
            raise Refused(Message("This is the only administrator. Appoint another one first."))
        if user.is_admin and rights is not Rights.ADMIN:
            session.execute(delete(Link).where(Link.admin_id.in_([user.id, UNKNOWN_ADMIN])))
        user.is_admin = rights is Rights.ADMIN
        user.can_create_courses = rights is not Rights.MEMBER
        return user


def adopt_courses(session: Session) -> None:
    """Gives the first administrator the courses that the command line made with no instructor."""
    admin = session.scalar(select(User).where(User.is_admin).order_by(User.id).limit(1))
    if admin is None:
        return
    looked_after = exists().where(
        Member.course_id == Course.id,
        (Member.role == Role.INSTRUCTOR) | (Member.user_id == admin.id),
    )
    for course in session.scalars(select(Course).where(~looked_after)).all():
        appoint(session, course, admin)


def appoint(session: Session, course: Course, user: User) -> None:
    session.add(Member(course_id=course.id, user_id=user.id, role=Role.INSTRUCTOR, name=user.name))
