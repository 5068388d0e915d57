"""Learning platforms, what is linked to them, and the scores they are owed."""

from datetime import datetime
from enum import StrEnum

from sqlalchemy import JSON, ForeignKey, UniqueConstraint
from sqlalchemy.orm import Mapped, mapped_column, relationship

from grader.storage.models.base import Base, Json


def _part_of(table: str) -> Mapped[int]:
    return mapped_column(ForeignKey(f"{table}.id", ondelete="CASCADE"), index=True)


class Platform(Base):
    """One registration. Hosted Canvas sites share an issuer, and differ by client id."""

    __tablename__ = "platforms"
    __table_args__ = (UniqueConstraint("issuer", "client_id"),)

    id: Mapped[int] = mapped_column(primary_key=True)
    name: Mapped[str]
    issuer: Mapped[str]
    client_id: Mapped[str]
    deployments: Mapped[list[str]] = mapped_column(JSON)
    sites: Mapped[list[str]] = mapped_column(JSON)  # the origins that may frame us
    auth_url: Mapped[str]
    token_url: Mapped[str]
    jwks_url: Mapped[str]
    token_audience: Mapped[str]  # empty: the token address itself

    @property
    def is_moodle(self) -> bool:
        return self.token_url.endswith("/mod/lti/token.php")

    @property
    def is_canvas(self) -> bool:
        return self.token_url.endswith("/login/oauth2/token")


class SigningKey(Base):
    """Names the secret with which we sign. The newest one is in force."""

    __tablename__ = "signing_keys"

    id: Mapped[int] = mapped_column(primary_key=True)
    secret_name: Mapped[str]


class Handshake(Base):
    """A launch, from its login until its user is where they were going."""

    __tablename__ = "handshakes"

    state_hash: Mapped[str] = mapped_column(primary_key=True)
    platform_id: Mapped[int] = _part_of("platforms")
    browser_hash: Mapped[str]
    nonce_hash: Mapped[str | None]  # None once the platform has answered
    login: Mapped[Json]  # the platform's request, with which a new window can start again
    claims: Mapped[Json | None]  # once verified
    # Who gave their password along the way.
    user_id: Mapped[int | None] = mapped_column(ForeignKey("users.id", ondelete="CASCADE"))
    expires_at: Mapped[datetime] = mapped_column(index=True)

    platform: Mapped[Platform] = relationship(lazy="joined", innerjoin=True)


class PlatformCourse(Base):
    """A course of a platform, linked to ours. Several may be, one for each group."""

    __tablename__ = "platform_courses"
    __table_args__ = (UniqueConstraint("platform_id", "deployment", "context"),)

    id: Mapped[int] = mapped_column(primary_key=True)
    platform_id: Mapped[int] = mapped_column(ForeignKey("platforms.id", ondelete="CASCADE"))
    deployment: Mapped[str]
    context: Mapped[str]
    course_id: Mapped[int] = _part_of("courses")
    title: Mapped[str]
    members_url: Mapped[str | None]
    columns_url: Mapped[str | None]
    zeros: Mapped[bool] = mapped_column(default=False)  # for no work, once a set has closed
    touched_at: Mapped[datetime]  # by an instructor; syncs thin out from then on
    sync_at: Mapped[datetime] = mapped_column(index=True)
    synced_at: Mapped[datetime | None]
    sync_fault: Mapped[Json | None]  # a Message
    # While the platform is down or has asked us to wait, no score is sent to this course.
    outages: Mapped[int] = mapped_column(default=0)  # in a row
    paused_until: Mapped[datetime | None]
    pause_reason: Mapped[Json | None]  # a Message
    # When an activity was first opened. Moodle names its roster then, and not on choosing content.
    opened_at: Mapped[datetime | None]
    # Scores that rest on work up to these ids wait for an instructor (see lti.earlier).
    held_to_attempt: Mapped[int | None]
    held_to_override: Mapped[int | None]

    platform: Mapped[Platform] = relationship(lazy="joined", innerjoin=True)

    @property
    def holds_earlier(self) -> bool:
        return self.held_to_attempt is not None


class PlatformUser(Base):
    """Someone as a platform knows them, and the place that is theirs in one of our courses."""

    __tablename__ = "platform_users"
    # A student who joins the staff has two rows, so that their deactivated place stays theirs.
    __table_args__ = (UniqueConstraint("course_id", "platform_id", "subject", "staff"),)

    id: Mapped[int] = mapped_column(primary_key=True)
    course_id: Mapped[int] = mapped_column(ForeignKey("courses.id", ondelete="CASCADE"))
    platform_id: Mapped[int] = _part_of("platforms")
    subject: Mapped[str]
    staff: Mapped[bool]
    name: Mapped[str]
    email: Mapped[str]
    student_id: Mapped[str]
    username: Mapped[str]
    # None while it is in doubt which student this is.
    member_id: Mapped[int | None] = mapped_column(
        ForeignKey("members.id", ondelete="CASCADE"), index=True
    )
    disputed: Mapped[bool] = mapped_column(default=False)  # so never again matched by a rule
    # The account with a password that is known to be theirs.
    user_id: Mapped[int | None] = mapped_column(
        ForeignKey("users.id", ondelete="SET NULL"), index=True
    )


class RemovedStaff(Base):
    """Someone whom an instructor took off the staff, and whom no platform may bring back."""

    __tablename__ = "removed_staff"

    id: Mapped[int] = mapped_column(primary_key=True)
    course_id: Mapped[int] = _part_of("courses")
    name: Mapped[str]
    email: Mapped[str]  # in lower case
    # Both are empty if they never came from a platform.
    issuer: Mapped[str]
    subject: Mapped[str]


class PlatformEnrolment(Base):
    __tablename__ = "platform_enrolments"

    platform_course_id: Mapped[int] = mapped_column(
        ForeignKey("platform_courses.id", ondelete="CASCADE"), primary_key=True
    )
    platform_user_id: Mapped[int] = mapped_column(
        ForeignKey("platform_users.id", ondelete="CASCADE"), primary_key=True, index=True
    )
    active: Mapped[bool]
    launched_at: Mapped[datetime | None]  # when a launch, and not a roster, made it active


class GradeColumn(Base):
    """A line item: the column of a platform's gradebook that takes one set's scores."""

    __tablename__ = "grade_columns"

    id: Mapped[int] = mapped_column(primary_key=True)
    platform_course_id: Mapped[int] = _part_of("platform_courses")
    set_id: Mapped[int] = _part_of("sets")
    url: Mapped[str]


class Delivery(StrEnum):
    PENDING = "pending"
    HELD = "held"  # from the student, and so from the platform
    EARLIER = "earlier"  # from before the link, until an instructor says that it belongs there
    FAILED = "failed"  # refused, until the score changes or an instructor retries
    SETTLED = "settled"  # the platform has the score, or there is none to give it


class OwedScore(Base):
    """One cell of a platform's gradebook. Its value is worked out only when it is sent."""

    __tablename__ = "owed_scores"
    __table_args__ = (UniqueConstraint("column_id", "platform_user_id"),)

    id: Mapped[int] = mapped_column(primary_key=True)
    column_id: Mapped[int] = mapped_column(ForeignKey("grade_columns.id", ondelete="CASCADE"))
    platform_user_id: Mapped[int] = _part_of("platform_users")
    state: Mapped[Delivery]
    due_at: Mapped[datetime | None] = mapped_column(index=True)  # when to look at it next
    leased_until: Mapped[datetime | None] = mapped_column(index=True)  # a server is sending it
    tries: Mapped[int] = mapped_column(default=0)
    reason: Mapped[Json | None]  # a Message
    # The latest that may have reached the platform, written before it is sent.
    stamp: Mapped[datetime | None]
    points: Mapped[float | None]
    max_points: Mapped[float | None]
    accepted: Mapped[bool] = mapped_column(default=False)
