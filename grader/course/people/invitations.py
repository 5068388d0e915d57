"""Personal links by which someone claims the place that was made for them."""

from sqlalchemy import delete, exists, select, update
from sqlalchemy.orm import Session

from grader import short_text
from grader.accounts import links
from grader.accounts.users import Credentials, add_user
from grader.course import issuing
from grader.course.people.members import find_member
from grader.course.staff import refuse_student_address
from grader.errors import Forbidden, Refused
from grader.language import Message
from grader.storage.database import Database
from grader.storage.models.people import Course, Link, Member, Purpose, Role, User

LIST_HEADER = ("student", "name", "email", "section", "invitation")


def invitation_list(
    db: Database, course: Course, site: str, issuer: Member | None = None
) -> list[tuple[str, ...]]:
    """A row with a link for each student who has no account. Links already sent keep working."""
    query = issuing.active_students(course.id).where(Member.user_id.is_(None))
    with db.writing() as session:
        waiting = session.scalars(query.order_by(Member.id)).all()
        if not waiting:
            raise Refused(Message("No student is waiting for an invitation. Add students first."))
        tokens = links.issue(session, Purpose.INVITATION, [_target(m, issuer) for m in waiting])
    urls = (links.link_url(Purpose.INVITATION, token, site) for token in tokens)
    return [
        (member.student_id or "", member.name, member.email, member.section, url)
        for member, url in zip(waiting, urls, strict=True)
    ]


def invite_again(db: Database, actor: Member, member_id: int) -> tuple[Member, str]:
    """A new link for one person, which cancels their earlier ones."""
    with db.writing() as session:
        member = find_member(session, actor.course_id, member_id)
        if not _may_invite(actor, member):
            raise Forbidden
        if member.user_id is not None:
            raise Refused(
                Message("{name} already has an account. Reset its password.", name=member.label)
            )
        if not member.active:
            raise Refused(
                Message("{name} is deactivated. Reactivate them first.", name=member.label)
            )
        session.execute(delete(Link).where(Link.member_id == member.id))
        return member, links.issue(session, Purpose.INVITATION, [_target(member, actor)])[0]


def invite_staff(
    db: Database, course: Course, role: Role, name: str, email: str, issuer: Member | None = None
) -> tuple[Member, str]:
    member = Member(
        course_id=course.id,
        role=role,
        name=short_text.required_line(name, "name"),
        email=short_text.email(email),
    )
    with db.writing() as session:
        issuing.lock_course(session, course.id, even_archived=True)
        refuse_student_address(session, course.id, member.email)
        session.add(member)
        session.flush()
        return member, links.issue(session, Purpose.INVITATION, [_target(member, issuer)])[0]


def invited(db: Database, token: str) -> Member:
    """The place that a link offers. Looking does not use it up."""
    with db.reading() as session:
        return _open_place(session, links.find(session, Purpose.INVITATION, token))


def accept(db: Database, token: str, account: User | Credentials, name: str = "") -> User:
    """Gives the place to an account, or to a new one. `name` is used if the roster had none."""
    with db.writing() as session:
        member = _open_place(session, links.spend(session, Purpose.INVITATION, token))
        if isinstance(account, User):
            user = session.get_one(User, account.id, with_for_update=True)
            refuse_second_place(session, user, member.course)
        else:
            user = add_user(session, member.name or name, account)
        # A learning platform's launch can also claim a place, and takes no link.
        free = update(Member).where(Member.id == member.id, Member.user_id.is_(None))
        claim = free.values(user_id=user.id, name=member.name or user.name)
        if session.scalar(claim.returning(Member.id)) is None:
            raise links.DeadLink
        if member.is_instructor:
            user.can_create_courses = True
        return user


def refuse_second_place(session: Session, user: User, course: Course) -> None:
    held = exists().where(Member.user_id == user.id, Member.course_id == course.id)
    if session.scalar(select(held)):
        raise Refused(
            Message(
                "Your account already has a place in {course}. If this link is for someone else, "
                "pass it on: it has not been used up.",
                course=course.title,
            )
        )


def _open_place(session: Session, link: Link) -> Member:
    member = session.get_one(Member, link.member_id)
    if member.user_id is not None or not member.active:
        raise links.DeadLink
    if link.issuer_id is not None:
        # Whoever made it has seen it, so it works only while they could make it again.
        issuer = session.get_one(Member, link.issuer_id)
        if not _may_invite(issuer, member):
            raise links.DeadLink
    return member


def _may_invite(issuer: Member, member: Member) -> bool:
    return issuer.active and (issuer.is_instructor if member.is_staff else issuer.is_staff)


def _target(member: Member, issuer: Member | None) -> dict[str, int]:
    return {"member_id": member.id} | ({"issuer_id": issuer.id} if issuer else {})
