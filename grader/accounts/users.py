"""Making accounts, the first one included, and checking their passwords."""

from dataclasses import dataclass

from sqlalchemy import delete, exists, select
from sqlalchemy.exc import IntegrityError
from sqlalchemy.orm import Session

from grader import clock
from grader.accounts import links, throttling
from grader.accounts.administration import adopt_courses
from grader.accounts.passwords import checked_login, folded, hash_password, verify
from grader.accounts.sessions import close_all
from grader.errors import NotFound, Refused
from grader.language import Message
from grader.short_text import required_line
from grader.storage.database import Database
from grader.storage.models.people import Link, Purpose, User
from grader.storage.models.platforms import Handshake


@dataclass(frozen=True, slots=True)
class Credentials:
    """Checked and hashed before any transaction begins, because hashing is slow on purpose."""

    login: str
    password_hash: str

    @staticmethod
    def of(login: str, password: str) -> "Credentials":
        login = checked_login(login)
        return Credentials(login, hash_password(password, login))


def needs_setup(db: Database) -> bool:
    with db.reading() as session:
        return not _has_admin(session)


def setup_token(db: Database) -> str | None:
    """A link that makes the first instructor, for as long as there is none."""
    with db.writing() as session:
        return None if _has_admin(session) else links.issue(session, Purpose.SETUP, [{}])[0]


def check_setup_token(db: Database, token: str) -> None:
    with db.reading() as session:
        links.find(session, Purpose.SETUP, token)
        if _has_admin(session):
            raise links.DeadLink


def set_up(db: Database, token: str, name: str, credentials: Credentials) -> User:
    with db.writing() as session:
        links.spend(session, Purpose.SETUP, token)
        if _has_admin(session):
            raise links.DeadLink
        return _add_instructor(session, name, credentials, admin=True)


def create_instructor(
    db: Database, name: str, credentials: Credentials, admin: bool = False
) -> User:
    """An account that may create courses. The first one also administers the installation."""
    with db.writing() as session:
        return _add_instructor(session, name, credentials, admin or not _has_admin(session))


def add_user(session: Session, name: str, credentials: Credentials) -> User:
    user = User(name=required_line(name, "name"), created_at=clock.now())
    session.add(user)
    set_credentials(session, user, credentials)
    return user


def set_credentials(session: Session, user: User, credentials: Credentials) -> None:
    """Also ends the account's sessions and reset links, and launches that rest on its password."""
    user.login, user.password_hash = credentials.login, credentials.password_hash
    try:
        session.flush()
    except IntegrityError as error:
        raise Refused(
            Message("That user name is taken. If it is yours, sign in; if not, choose another."),
            "login",
        ) from error
    close_all(session, user.id)
    session.execute(delete(Link).where(Link.user_id == user.id))
    session.execute(delete(Handshake).where(Handshake.user_id == user.id))


def authenticate(db: Database, login: str, password: str, source: throttling.Source) -> User:
    login = folded(login)
    throttling.count_try(db, login, source)
    with db.reading() as session:
        user = session.scalar(select(User).where(User.login == login))
    if not verify(user.password_hash if user else None, password) or user is None:
        raise Refused(Message("The user name or the password is wrong."), "password")
    throttling.forgive(db, login, source)
    return user


def change_password(
    db: Database, user: User, current: str, password: str, source: throttling.Source
) -> User:
    credentials = Credentials.of(user.login or "", password)
    try:
        checked = authenticate(db, credentials.login, current, source)
    except throttling.Throttled:
        raise
    except Refused as error:
        raise Refused(Message("That is not your current password."), "current") from error
    with db.writing() as session:
        stored = session.get_one(User, user.id, with_for_update=True)
        if stored.password_hash != checked.password_hash:
            raise Refused(Message("This account has just changed. Sign in again."))
        set_credentials(session, stored, credentials)
        return stored


def find_user(db: Database, login: str) -> User:
    with db.reading() as session:
        user = session.scalar(select(User).where(User.login == folded(login)))
    if user is None:
        raise NotFound(
            Message("Nobody has the user name “{login}”. See `grader user list`.", login=login)
        )
    return user


def _has_admin(session: Session) -> bool:
    return bool(session.scalar(select(exists().where(User.is_admin))))


def _add_instructor(session: Session, name: str, credentials: Credentials, admin: bool) -> User:
    user = add_user(session, name, credentials)
    user.is_admin, user.can_create_courses = admin, True
    session.execute(delete(Link).where(Link.purpose == Purpose.SETUP))
    adopt_courses(session)
    return user
