"""The plants that a course's instructors have written."""

from sqlalchemy import ForeignKey
from sqlalchemy.orm import Mapped, mapped_column

from grader.storage.models.base import Base, Json


class CoursePlant(Base):
    """A problem takes its own copy, so changing or removing this changes no problem."""

    __tablename__ = "course_plants"

    id: Mapped[int] = mapped_column(primary_key=True)
    course_id: Mapped[int] = mapped_column(ForeignKey("courses.id", ondelete="CASCADE"), index=True)
    family: Mapped[Json]  # the table of a family file
