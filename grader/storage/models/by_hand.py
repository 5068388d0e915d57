"""Work that needs a person: the marks and files of written steps, and students' queries."""

from datetime import datetime

from sqlalchemy import ForeignKey
from sqlalchemy.orm import Mapped, mapped_column

from grader.storage.models.base import Base


class WrittenMark(Base):
    """Of one text, whichever attempts hold it. The newest one stands."""

    __tablename__ = "written_marks"

    id: Mapped[int] = mapped_column(primary_key=True)
    issued_id: Mapped[int] = mapped_column(
        ForeignKey("issued_problems.id", ondelete="CASCADE"), index=True
    )
    step: Mapped[str]
    digest: Mapped[str]
    score: Mapped[float]  # 0 to 1, of the step
    comment: Mapped[str]
    made_by: Mapped[str]
    made_at: Mapped[datetime]


class Attachment(Base):
    """A picture or PDF that a written step names."""

    __tablename__ = "attachments"

    item_id: Mapped[int] = mapped_column(
        ForeignKey("items.id", ondelete="CASCADE"), primary_key=True
    )
    member_id: Mapped[int] = mapped_column(
        ForeignKey("members.id", ondelete="CASCADE"), primary_key=True, index=True
    )
    name: Mapped[str] = mapped_column(primary_key=True)
    data: Mapped[bytes]
    created_at: Mapped[datetime]


class GradeQuery(Base):
    """A student questions one answer's grade. It is open until it has a reply."""

    __tablename__ = "queries"

    id: Mapped[int] = mapped_column(primary_key=True)
    attempt_id: Mapped[int] = mapped_column(
        ForeignKey("attempts.id", ondelete="CASCADE"), index=True
    )
    text: Mapped[str]
    asked_at: Mapped[datetime]
    reply: Mapped[str | None]
    replied_by: Mapped[str | None]
    replied_at: Mapped[datetime | None]
