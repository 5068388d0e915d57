"""Who is signed in. Held in the database, so that any server can end any session."""

from dataclasses import dataclass
from datetime import timedelta

from sqlalchemy import Boolean, and_, bindparam, delete, select
from sqlalchemy.orm import Session
from sqlalchemy.orm.attributes import set_committed_value

from grader import clock
from grader.accounts.tokens import digest, new_token
from grader.errors import Refused
from grader.language import Message
from grader.storage.database import Database
from grader.storage.models.people import BrowserSession, Course, Member, User
from grader.storage.prepared import Prepared, entities
from grader.storage.purging import purge

# Fixed at sign-in: sliding it would cost a write on ordinary requests.
LIFETIME = timedelta(days=14)


@dataclass(frozen=True, slots=True)
class Visitor:
    user: User
    member: Member | None  # their active place in the course that was asked about
    only_course_id: int | None

    @property
    def limited(self) -> bool:
        return self.only_course_id is not None

    @property
    def is_admin(self) -> bool:
        return self.user.is_admin and not self.limited


_VISITOR = Prepared(
    select(*(model.__table__ for model in (User, Member, Course)), BrowserSession.only_course_id)
    .select_from(BrowserSession)
    .join(User, User.id == BrowserSession.user_id)
    .outerjoin(Course, Course.code == bindparam("code"))
    .outerjoin(
        Member, and_(Member.user_id == User.id, Member.course_id == Course.id, Member.active)
    )
    .where(
        BrowserSession.token_hash == bindparam("token_hash"),
        BrowserSession.expires_at > bindparam("now"),
        # An API token does not sign a browser in, where it could make more tokens.
        BrowserSession.token_name.is_not(None) == bindparam("by_api", type_=Boolean),
    )
)


def open_session(db: Database, user: User, only_course_id: int | None = None) -> str:
    """The token for the browser to keep."""
    token = new_token()
    with db.writing() as session:
        add_session(session, user, only_course_id, token, LIFETIME)
    return token


def add_session(
    session: Session,
    user: User,
    only_course_id: int | None,
    token: str,
    lifetime: timedelta,
    token_name: str | None = None,
) -> None:
    now = clock.now()
    current = session.get(User, user.id, with_for_update={"read": True})
    # A reset may have landed since the password was checked.
    if current is None or current.password_hash != user.password_hash:
        raise Refused(Message("This account has just changed. Sign in again."))
    purge(session, BrowserSession.token_hash, BrowserSession.expires_at <= now)
    session.add(
        BrowserSession(
            token_hash=digest(token),
            user_id=user.id,
            only_course_id=only_course_id,
            expires_at=now + lifetime,
            token_name=token_name,
        )
    )


def find_visitor(
    db: Database, token: str, course_code: str | None = None, *, by_api: bool = False
) -> Visitor | None:
    asked = {"token_hash": digest(token), "now": clock.now(), "code": course_code, "by_api": by_api}
    with db.reading_once() as session:
        rows = _VISITOR.rows(session, asked)
    if not rows:
        return None
    user, member, course = entities(rows[0], User, Member, Course)
    only_course_id = rows[0].only_course_id
    if member is None or only_course_id not in (None, member.course_id):
        return Visitor(user, None, only_course_id)
    set_committed_value(member, "course", course)
    return Visitor(user, member, only_course_id)


def close_session(db: Database, token: str) -> None:
    with db.writing() as session:
        session.execute(delete(BrowserSession).where(BrowserSession.token_hash == digest(token)))


def close_all(session: Session, user_id: int) -> None:
    session.execute(delete(BrowserSession).where(BrowserSession.user_id == user_id))
