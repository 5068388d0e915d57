"""The record of grading. Rows are added and never changed, so a grade can be appealed."""

from datetime import datetime

from sqlalchemy import ForeignKey, false
from sqlalchemy.orm import Mapped, mapped_column

from grader.storage.models.base import Base, Json


class Judgement:
    """The columns of a result. The first four are empty when the checker itself failed."""

    verdict: Mapped[str | None]
    score: Mapped[float | None]  # 0 to 1, before late credit
    mistake: Mapped[str | None]
    result: Mapped[Json | None]
    # For each written step that it answers, by name: its share of the problem, and its digest.
    written: Mapped[Json | None]
    # Sent within a deadline's minute, under a release that counted that late. A regrade lifts it.
    held_late: Mapped[bool] = mapped_column(default=False, server_default=false())


class Attempt(Judgement, Base):
    __tablename__ = "attempts"

    id: Mapped[int] = mapped_column(primary_key=True)
    issued_id: Mapped[int] = mapped_column(
        ForeignKey("issued_problems.id", ondelete="CASCADE"), index=True
    )
    answer: Mapped[str]
    submitted_at: Mapped[datetime]
    # From a file that gave no time: `submitted_at` only orders it, and it is never late.
    undated: Mapped[bool] = mapped_column(default=False)
    # Settled on arrival (see rules.uses_attempt), so that no regrade takes an attempt away.
    uses_attempt: Mapped[bool]
    repeat_of: Mapped[int | None]  # the first attempt with this same value; a repeat is free
    import_id: Mapped[int | None] = mapped_column(ForeignKey("imports.id"), index=True)
    # Earlier verdicts were on view when it arrived, so it may be a further guess.
    informed: Mapped[bool] = mapped_column(default=False, server_default=false())
    # Of a step that was sent alone: its field, and then the fewest tries at any step not yet right.
    step: Mapped[str | None]
    fewest_tries: Mapped[int | None]
    version: Mapped[int] = mapped_column(default=0, server_default="0")  # of the issued problem
    # It was typed and not sent when the time ran out.
    handed_in: Mapped[bool] = mapped_column(default=False, server_default=false())


class Draft(Base):
    """What a student has typed under a time limit, and not yet sent."""

    __tablename__ = "drafts"

    issued_id: Mapped[int] = mapped_column(
        ForeignKey("issued_problems.id", ondelete="CASCADE"), primary_key=True
    )
    texts: Mapped[Json]  # by field
    step: Mapped[str | None]
    version: Mapped[int]
    saved_at: Mapped[datetime]
    hand_in_at: Mapped[datetime] = mapped_column(index=True)


class MistakeSearch(Base):
    """A student took up "Find my mistake". Its cost falls on their later answers."""

    __tablename__ = "mistake_searches"

    issued_id: Mapped[int] = mapped_column(
        ForeignKey("issued_problems.id", ondelete="CASCADE"), primary_key=True
    )
    version: Mapped[int] = mapped_column(primary_key=True, default=0)
    begun_at: Mapped[datetime]
    after_attempt: Mapped[int]  # the id of their latest
    cost: Mapped[float]  # as they were shown it


class Regrade(Base):
    __tablename__ = "regrades"

    id: Mapped[int] = mapped_column(primary_key=True)
    item_id: Mapped[int] = mapped_column(ForeignKey("items.id", ondelete="CASCADE"), index=True)
    grading: Mapped[Json]
    made_by: Mapped[str]
    made_at: Mapped[datetime]


class RegradedResult(Judgement, Base):
    """An attempt's result under a regrade. The newest one stands."""

    __tablename__ = "regraded_results"

    attempt_id: Mapped[int] = mapped_column(
        ForeignKey("attempts.id", ondelete="CASCADE"), primary_key=True
    )
    regrade_id: Mapped[int] = mapped_column(
        ForeignKey("regrades.id", ondelete="CASCADE"), primary_key=True
    )


class Override(Base):
    """A score set by hand. The newest one stands, and one without a score lifts it."""

    __tablename__ = "overrides"

    id: Mapped[int] = mapped_column(primary_key=True)
    issued_id: Mapped[int] = mapped_column(
        ForeignKey("issued_problems.id", ondelete="CASCADE"), index=True
    )
    score: Mapped[float | None]
    reason: Mapped[str]
    made_by: Mapped[str]
    made_at: Mapped[datetime]


class Trial(Base):
    """A member of staff tries a problem as a student. Nothing that counts ever reads this."""

    __tablename__ = "trials"

    item_id: Mapped[int] = mapped_column(
        ForeignKey("items.id", ondelete="CASCADE"), primary_key=True
    )
    member_id: Mapped[int] = mapped_column(
        ForeignKey("members.id", ondelete="CASCADE"), primary_key=True
    )
    state: Mapped[Json]
