"""Links that set a new password.

Whoever makes one could use it themselves. So a course's staff may reset only an account that can
do less than they can, and only in their course; any other needs an administrator.
"""

from sqlalchemy import delete, exists, select
from sqlalchemy.orm import Session

from grader.accounts import links
from grader.accounts.users import Credentials, set_credentials
from grader.errors import Forbidden, NotFound
from grader.storage.database import Database
from grader.storage.models.people import Link, Member, Purpose, Rights, Role, User

_RANKS = {Role.STUDENT: 0, Role.ASSISTANT: 1, Role.INSTRUCTOR: 2}


def reset_account(db: Database, user_id: int, admin: User | None = None) -> tuple[User, str]:
    """Without `admin`, it is asked for at the server's own command line."""
    with db.writing() as session:
        made_by = by_admin(session, admin.id) if admin else {}
        user = session.get(User, user_id)
        if user is None or user.login is None:
            raise NotFound
        return user, issue_reset(session, user, made_by)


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


def by_admin(session: Session, user_id: int | None) -> dict[str, int]:
    """Under a lock, so that a demotion either comes first or finds the new link to end it."""
    still = select(User.id).filter_by(id=user_id, is_admin=True).with_for_update(read=True)
    if (admin_id := session.scalar(still)) is None:
        raise Forbidden
    return {"admin_id": admin_id}


def issue_reset(session: Session, user: User, made_in: dict[str, int]) -> str:
    session.execute(delete(Link).where(Link.user_id == user.id))
    return links.issue(session, Purpose.RESET, [{"user_id": user.id, **made_in}])[0]


def _account(session: Session, link: Link) -> User:
    """Checked again on use: the account may have gained a course, or its maker lost a role."""
    user = session.get_one(User, link.user_id)
    if link.issuer_id is not None:
        issuer, member = (session.get_one(Member, key) for key in (link.issuer_id, link.member_id))
        if member.user_id != user.id or not within_reach(session, issuer, member, user):
            raise links.DeadLink
    return user


def within_reach(session: Session, actor: Member, member: Member, user: User) -> bool:
    elsewhere = exists().where(Member.user_id == user.id, Member.course_id != actor.course_id)
    return (
        actor.active
        and user.rights is Rights.MEMBER
        and _RANKS[actor.role] > _RANKS[member.role]
        and not session.scalar(select(elsewhere))
    )
