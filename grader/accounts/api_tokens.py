"""Tokens with which a program acts for a person.

One made after coming from a learning platform opens that course alone, as the session does.
"""

from datetime import timedelta

from sqlalchemy import ColumnElement, delete, select
from sqlalchemy.orm import Session

from grader import clock
from grader.accounts.sessions import add_session
from grader.accounts.tokens import new_token
from grader.errors import Refused
from grader.language import Message
from grader.limits import API_TOKEN_DAYS, MAX_API_TOKENS
from grader.short_text import required_line
from grader.storage.database import Database
from grader.storage.models.people import BrowserSession, User


def make_token(db: Database, user: User, name: str, only_course_id: int | None = None) -> str:
    name, token = required_line(name, "name"), f"grader_{new_token()}"
    with db.writing() as session:
        if len(tokens_of(session, user.id, only_course_id)) >= MAX_API_TOKENS:
            raise Refused(
                Message(
                    "An account holds at most {limit} tokens. Revoke one on the account's page.",
                    limit=MAX_API_TOKENS,
                )
            )
        add_session(session, user, only_course_id, token, timedelta(API_TOKEN_DAYS), name)
    return token


def list_tokens(db: Database, user: User, only_course_id: int | None) -> list[BrowserSession]:
    with db.reading() as session:
        return tokens_of(session, user.id, only_course_id)


def tokens_of(session: Session, user_id: int, only_course_id: int | None) -> list[BrowserSession]:
    theirs = select(BrowserSession).where(*_theirs(user_id, only_course_id))
    return list(session.scalars(theirs.order_by(BrowserSession.expires_at.desc())))


def revoke_token(db: Database, user: User, only_course_id: int | None, token_hash: str) -> None:
    with db.writing() as session:
        theirs = delete(BrowserSession).where(*_theirs(user.id, only_course_id))
        session.execute(theirs.where(BrowserSession.token_hash == token_hash))


def _theirs(user_id: int, only_course_id: int | None) -> list[ColumnElement[bool]]:
    return [
        BrowserSession.user_id == user_id,
        BrowserSession.token_name.is_not(None),
        BrowserSession.expires_at > clock.now(),
        *([BrowserSession.only_course_id == only_course_id] if only_course_id else []),
    ]
