"""Files held between their preview and their confirmation."""

import secrets
from datetime import timedelta

from sqlalchemy import delete, select

from grader import clock
from grader.course.sets.finding import find_set
from grader.errors import NotFound
from grader.language import Message
from grader.storage.database import Database
from grader.storage.models.imports import Upload
from grader.storage.models.people import Member

LIFETIME = timedelta(hours=12)
KEPT_PER_MEMBER = 10


def hold_upload(db: Database, staff: Member, slug: str, file_name: str, content: bytes) -> str:
    """The token under which this member, and nobody else, finds the file again."""
    token, now = secrets.token_urlsafe(16), clock.now()
    own = select(Upload.token).where(Upload.member_id == staff.id).order_by(Upload.made_at.desc())
    with db.writing() as session:
        set_id = find_set(session, staff.course_id, slug).id
        surplus = Upload.token.in_(own.offset(KEPT_PER_MEMBER - 1))
        session.execute(delete(Upload).where((Upload.made_at < now - LIFETIME) | surplus))
        session.add(
            Upload(
                token=token,
                set_id=set_id,
                member_id=staff.id,
                file_name=file_name[-200:],
                content=content,
                made_at=now,
            )
        )
    return token


def find_upload(db: Database, staff: Member, slug: str, token: str) -> Upload:
    with db.reading() as session:
        upload = session.scalar(
            select(Upload).where(
                Upload.token == token,
                Upload.member_id == staff.id,
                Upload.set_id == find_set(session, staff.course_id, slug).id,
                Upload.made_at >= clock.now() - LIFETIME,
            )
        )
    if upload is None:
        raise NotFound(Message("This upload is no longer held. Upload the file again."))
    return upload
