"""Links that set a new password.

Whoever makes one could use it themselves. So a course's staff may reset only an account that can
do less than they can, and only in their course; any other needs an administrator.
"""

from sqlalchemy import delete, exists, select
from sqlalchemy.orm import Session

from grader.course import links
from grader.course.accounts import Credentials, set_credentials
from grader.course.database import Database
from grader.course.errors import Forbidden, NotFound, Refused
from grader.course.models.people import Link, Member, Purpose, Rights, Role, User
from grader.course.people import find_member
from grader.language import Message

_RANKS = {Role.STUDENT: 0, Role.ASSISTANT: 1, Role.INSTRUCTOR: 2}


def reset_member(
    db: Database, actor: Member, member_id: int, as_admin: bool = False
) -> tuple[Member, str]:
    with db.writing() as session:
        member = find_member(session, actor.course_id, member_id)
        user = _holder(session, member)
        if as_admin:
            return member, _issue(session, user, _by_admin(session, actor.user_id))
        if not _within_reach(session, actor, member, user):
            raise Forbidden(
                Message(
                    "The account of {name} reaches further than your role in this course. Ask an "
                    "administrator of this site to reset it.",
                    name=member.label,
                )
            )
        return member, _issue(session, user, {"member_id": member.id, "issuer_id": actor.id})


def reset_account(db: Database, user_id: int, admin: User | None = None) -> tuple[User, str]:
    """Without `admin`, it is asked for at the server's own command line."""
    with db.writing() as session:
        made_by = _by_admin(session, admin.id) if admin else {}
        user = session.get(User, user_id)
        if user is None or user.login is None:
            raise NotFound
        return user, _issue(session, user, made_by)


def account_to_reset(db: Database, token: str) -> User:
    with db.reading() as session:
        return _account(session, links.find(session, Purpose.RESET, token))


def finish_reset(db: Database, token: str, password: str) -> User:
    credentials = Credentials.of(account_to_reset(db, token).login or "", password)
    with db.writing() as session:
        link = links.spend(session, Purpose.RESET, token)
        # Accepting an invitation takes the same lock, so no course is gained during the check.
        session.get_one(User, link.user_id, with_for_update=True)
        user = _account(session, link)
        set_credentials(session, user, credentials)
        return user


def set_password(db: Database, user: User, password: str) -> None:
    credentials = Credentials.of(user.login or "", password)
    with db.writing() as session:
        set_credentials(session, session.get_one(User, user.id), credentials)


def _by_admin(session: Session, user_id: int | None) -> dict[str, int]:
    """Under a lock, so that a demotion either comes first or finds the new link to end it."""
    still = select(User.id).filter_by(id=user_id, is_admin=True).with_for_update(read=True)
    if (admin_id := session.scalar(still)) is None:
        raise Forbidden
    return {"admin_id": admin_id}


def _issue(session: Session, user: User, made_in: dict[str, int]) -> str:
    session.execute(delete(Link).where(Link.user_id == user.id))
    return links.issue(session, Purpose.RESET, [{"user_id": user.id, **made_in}])[0]


def _account(session: Session, link: Link) -> User:
    """Checked again on use: the account may have gained a course, or its maker lost a role."""
    user = session.get_one(User, link.user_id)
    if link.issuer_id is not None:
        issuer, member = (session.get_one(Member, key) for key in (link.issuer_id, link.member_id))
        if member.user_id != user.id or not _within_reach(session, issuer, member, user):
            raise links.DeadLink
    return user


def _holder(session: Session, member: Member) -> User:
    user = session.get(User, member.user_id) if member.user_id else None
    if user is None:
        raise Refused(Message("{name} has no account yet. Invite them.", name=member.label))
    if user.login is None:
        raise Refused(
            Message(
                "{name} comes in from the learning platform and has no password here.",
                name=member.label,
            )
        )
    return user


def _within_reach(session: Session, actor: Member, member: Member, user: User) -> bool:
    elsewhere = exists().where(Member.user_id == user.id, Member.course_id != actor.course_id)
    return (
        actor.active
        and user.rights is Rights.MEMBER
        and _RANKS[actor.role] > _RANKS[member.role]
        and not session.scalar(select(elsewhere))
    )
