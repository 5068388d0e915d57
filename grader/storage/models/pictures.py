"""The pictures that a course's texts show."""

from datetime import datetime

from sqlalchemy import ForeignKey, UniqueConstraint
from sqlalchemy.orm import Mapped, mapped_column

from grader.storage.models.base import Base


class StoredPicture(Base):
    """Texts refer to it by name, and it never changes."""

    __tablename__ = "pictures"
    __table_args__ = (UniqueConstraint("course_id", "name"),)

    id: Mapped[int] = mapped_column(primary_key=True)
    course_id: Mapped[int] = mapped_column(ForeignKey("courses.id", ondelete="CASCADE"))
    name: Mapped[str]
    data: Mapped[bytes]
    created_at: Mapped[datetime]
