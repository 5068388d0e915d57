"""Problem sets, and the problems drawn from them for each student."""

from datetime import datetime
from enum import StrEnum

from sqlalchemy import JSON, ForeignKey, UniqueConstraint, false
from sqlalchemy.orm import Mapped, mapped_column

from grader.storage.models.base import Base, Json


class Scoring(StrEnum):
    BEST = "best"
    LAST = "last"


class Feedback(StrEnum):
    FULL = "full"
    VERDICT = "verdict"
    NONE = "none"  # until the set closes


class ProblemSet(Base):
    __tablename__ = "sets"
    __table_args__ = (UniqueConstraint("course_id", "slug"),)

    id: Mapped[int] = mapped_column(primary_key=True)
    course_id: Mapped[int] = mapped_column(ForeignKey("courses.id", ondelete="CASCADE"))
    slug: Mapped[str]
    title: Mapped[str]
    secret: Mapped[str]  # seeds every draw, so it is never shown
    created_at: Mapped[datetime]
    published_at: Mapped[datetime | None]
    opens_at: Mapped[datetime | None]
    due_at: Mapped[datetime | None]
    late_until: Mapped[datetime | None]  # None: the set closes when it is due
    late_credit: Mapped[float] = mapped_column(default=0.0)
    max_attempts: Mapped[int | None]
    scoring: Mapped[Scoring] = mapped_column(default=Scoring.BEST)
    feedback: Mapped[Feedback] = mapped_column(default=Feedback.FULL)
    solutions_at: Mapped[datetime | None]  # None: not released
    instructions: Mapped[Json | None]  # an author's text, as a set file holds it
    one_at_a_time: Mapped[bool] = mapped_column(default=False, server_default=false())
    search_cost: Mapped[float | None]  # of "Find my mistake", 0 to 1. None: it is not offered


class Item(Base):
    """One numbered problem of a set, before it is drawn for anyone."""

    __tablename__ = "items"
    __table_args__ = (UniqueConstraint("set_id", "number"),)

    id: Mapped[int] = mapped_column(primary_key=True)
    set_id: Mapped[int] = mapped_column(ForeignKey("sets.id", ondelete="CASCADE"))
    number: Mapped[int]
    points: Mapped[float]
    recipe: Mapped[Json]  # whole, with its plant family, so that it outlives the author's files
    # Laid over each issued problem's: the penalty for guessing, and the latest regrade's values.
    grading: Mapped[Json] = mapped_column(default=dict)


class IssuedProblem(Base):
    """What one student was asked. Stored whole and never changed."""

    __tablename__ = "issued_problems"
    __table_args__ = (UniqueConstraint("item_id", "member_id"),)

    id: Mapped[int] = mapped_column(primary_key=True)
    item_id: Mapped[int] = mapped_column(ForeignKey("items.id", ondelete="CASCADE"))
    member_id: Mapped[int] = mapped_column(ForeignKey("members.id", ondelete="CASCADE"), index=True)
    problem: Mapped[Json]
    # Worked out from the problem once, so that nothing later has to load a whole class's problems.
    fingerprint: Mapped[str] = mapped_column(default="")  # keeps later draws different
    gain: Mapped[list[float] | None] = mapped_column(JSON(none_as_null=True))  # the key, by rows


class Extension(Base):
    __tablename__ = "extensions"

    set_id: Mapped[int] = mapped_column(ForeignKey("sets.id", ondelete="CASCADE"), primary_key=True)
    member_id: Mapped[int] = mapped_column(
        ForeignKey("members.id", ondelete="CASCADE"), primary_key=True
    )
    due_at: Mapped[datetime | None]
    extra_attempts: Mapped[int] = mapped_column(default=0)
