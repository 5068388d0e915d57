"""Problem sets, and the problems drawn from them for each student."""

from datetime import datetime
from enum import StrEnum
from typing import Any, NamedTuple

from sqlalchemy import JSON, Dialect, ForeignKey, TypeDecorator, UniqueConstraint, false
from sqlalchemy.orm import Mapped, mapped_column

from grader.storage.models.base import Base, Json


class Scoring(StrEnum):
    BEST = "best"
    LAST = "last"


class Feedback(StrEnum):
    FULL = "full"
    VERDICT = "verdict"
    NONE = "none"  # until the set closes


class Remedy(StrEnum):
    """What an instructor does about a problem that students already have."""

    REISSUE = "reissue"
    GRANT = "grant"  # everyone gets the points
    WITHDRAW = "withdraw"
    KEEP = "keep"  # new numbers go only to those who join later
    RESTORE = "restore"  # undoes a grant or a withdrawal


class SectionDates(NamedTuple):
    """A time that is None is the set's own."""

    section: str
    opens_at: datetime | None = None
    due_at: datetime | None = None


class _Sections(TypeDecorator[tuple[SectionDates, ...]]):
    impl = JSON(none_as_null=True)
    cache_ok = True

    def process_bind_param(self, value: tuple[SectionDates, ...] | None, dialect: Dialect) -> Any:
        rows = [[name, *(t and t.isoformat() for t in times)] for name, *times in value or ()]
        return rows or None

    def process_result_value(self, value: Any, dialect: Dialect) -> tuple[SectionDates, ...]:
        return tuple(
            SectionDates(name, *(time and datetime.fromisoformat(time) for time in times))
            for name, *times in value or ()
        )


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
    time_limit: Mapped[int | None]  # minutes, from a student's start
    sections: Mapped[tuple[SectionDates, ...]] = mapped_column(_Sections, nullable=True, default=())
    only_sections: Mapped[bool] = mapped_column(default=False, server_default=false())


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
    remedy: Mapped[Remedy | None]  # a grant or a withdrawal that is in force
    remedied_at: Mapped[datetime | None]
    withdrawn_points: Mapped[float | None]  # `points` is 0 meanwhile, so no total has to know

    @property
    def own_points(self) -> float:
        return self.points if self.withdrawn_points is None else self.withdrawn_points


class IssuedProblem(Base):
    """What one student was asked. Stored whole, and changed only by a correction."""

    __tablename__ = "issued_problems"
    __table_args__ = (UniqueConstraint("item_id", "member_id"),)

    id: Mapped[int] = mapped_column(primary_key=True)
    item_id: Mapped[int] = mapped_column(ForeignKey("items.id", ondelete="CASCADE"))
    member_id: Mapped[int] = mapped_column(ForeignKey("members.id", ondelete="CASCADE"), index=True)
    problem: Mapped[Json]
    # Worked out from the problem once, so that nothing later has to load a whole class's problems.
    fingerprint: Mapped[str] = mapped_column(default="")  # keeps later draws different
    gain: Mapped[list[float] | None] = mapped_column(JSON(none_as_null=True))  # the key, by rows
    version: Mapped[int] = mapped_column(default=0, server_default="0")  # counts its reissues


class Extension(Base):
    __tablename__ = "extensions"

    set_id: Mapped[int] = mapped_column(ForeignKey("sets.id", ondelete="CASCADE"), primary_key=True)
    member_id: Mapped[int] = mapped_column(
        ForeignKey("members.id", ondelete="CASCADE"), primary_key=True
    )
    due_at: Mapped[datetime | None]
    extra_attempts: Mapped[int] = mapped_column(default=0)
    extra_minutes: Mapped[int] = mapped_column(default=0, server_default="0")


class Start(Base):
    """When a student's time limit began to run."""

    __tablename__ = "starts"

    set_id: Mapped[int] = mapped_column(ForeignKey("sets.id", ondelete="CASCADE"), primary_key=True)
    member_id: Mapped[int] = mapped_column(
        ForeignKey("members.id", ondelete="CASCADE"), primary_key=True
    )
    started_at: Mapped[datetime]


class Correction(Base):
    __tablename__ = "corrections"

    id: Mapped[int] = mapped_column(primary_key=True)
    item_id: Mapped[int] = mapped_column(ForeignKey("items.id", ondelete="CASCADE"), index=True)
    remedy: Mapped[Remedy]
    note: Mapped[str]  # to the students
    made_by: Mapped[str]
    made_at: Mapped[datetime]


class EarlierVersion(Base):
    """What a student was asked before a reissue. Their attempts at it stay with it."""

    __tablename__ = "earlier_versions"

    issued_id: Mapped[int] = mapped_column(
        ForeignKey("issued_problems.id", ondelete="CASCADE"), primary_key=True
    )
    version: Mapped[int] = mapped_column(primary_key=True)
    problem: Mapped[Json]
    correction_id: Mapped[int] = mapped_column(
        ForeignKey("corrections.id", ondelete="CASCADE"), index=True
    )
