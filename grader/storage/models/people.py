"""Accounts, courses and who belongs to them."""

from datetime import datetime
from enum import StrEnum

from sqlalchemy import ForeignKey, UniqueConstraint
from sqlalchemy.orm import Mapped, mapped_column, relationship

from grader.storage.models.base import Base


class Role(StrEnum):
    INSTRUCTOR = "instructor"
    ASSISTANT = "assistant"
    STUDENT = "student"


STAFF = (Role.INSTRUCTOR, Role.ASSISTANT)


class Rights(StrEnum):
    """What an account may do outside any course."""

    MEMBER = "member"
    TEACHER = "teacher"  # creates courses
    ADMIN = "admin"  # also resets any account and registers learning platforms


class User(Base):
    __tablename__ = "users"

    id: Mapped[int] = mapped_column(primary_key=True)
    # Both are empty for someone who only ever arrives from a learning platform.
    login: Mapped[str | None] = mapped_column(unique=True)
    password_hash: Mapped[str | None]
    name: Mapped[str]
    is_admin: Mapped[bool] = mapped_column(default=False)
    can_create_courses: Mapped[bool] = mapped_column(default=False)
    created_at: Mapped[datetime]

    @property
    def rights(self) -> Rights:
        if self.is_admin:
            return Rights.ADMIN
        return Rights.TEACHER if self.can_create_courses else Rights.MEMBER


class Course(Base):
    __tablename__ = "courses"

    id: Mapped[int] = mapped_column(primary_key=True)
    code: Mapped[str] = mapped_column(unique=True)
    title: Mapped[str]
    time_zone: Mapped[str] = mapped_column(default="UTC")
    join_code: Mapped[str | None] = mapped_column(unique=True)
    created_at: Mapped[datetime]
    # The platform's course that was linked first. It outlives the link, to tell a copy from it.
    first_link: Mapped[str | None]
    archived_at: Mapped[datetime | None]


class Member(Base):
    """A place in a course. A student's place holds their work, with or without an account."""

    __tablename__ = "members"
    __table_args__ = (
        UniqueConstraint("course_id", "student_id"),
        UniqueConstraint("user_id", "course_id"),
    )

    id: Mapped[int] = mapped_column(primary_key=True)
    course_id: Mapped[int] = mapped_column(ForeignKey("courses.id", ondelete="CASCADE"))
    user_id: Mapped[int | None] = mapped_column(ForeignKey("users.id", ondelete="SET NULL"))
    role: Mapped[Role]
    student_id: Mapped[str | None]  # the university's own id, always text; None for staff
    name: Mapped[str] = mapped_column(default="")
    email: Mapped[str] = mapped_column(default="")
    section: Mapped[str] = mapped_column(default="")
    active: Mapped[bool] = mapped_column(default=True)
    # What someone who joined by code says their id is. Nothing is ever matched against it.
    declared_id: Mapped[str | None]

    course: Mapped[Course] = relationship(lazy="joined", innerjoin=True)

    @property
    def is_staff(self) -> bool:
        return self.role is not Role.STUDENT

    @property
    def is_instructor(self) -> bool:
        return self.role is Role.INSTRUCTOR

    @property
    def label(self) -> str:
        """What to call them, since a roster may have no names."""
        return self.name or self.student_id or self.email


class BrowserSession(Base):
    """A signed-in browser, or with a name an API token. Whatever ends the one ends the other."""

    __tablename__ = "sessions"

    token_hash: Mapped[str] = mapped_column(primary_key=True)
    user_id: Mapped[int] = mapped_column(ForeignKey("users.id", ondelete="CASCADE"), index=True)
    # A learning platform vouches for someone in one course, and for nothing else they may do.
    only_course_id: Mapped[int | None] = mapped_column(ForeignKey("courses.id", ondelete="CASCADE"))
    expires_at: Mapped[datetime] = mapped_column(index=True)
    token_name: Mapped[str | None]


class Purpose(StrEnum):
    SETUP = "setup"
    INVITATION = "invitation"
    RESET = "reset"
    PLATFORM = "platform"


UNKNOWN_ADMIN = 0  # of a reset link from a release that did not record its maker


class Link(Base):
    """A single-use address: the first account, a place, a new password or a platform."""

    __tablename__ = "links"

    token_hash: Mapped[str] = mapped_column(primary_key=True)
    purpose: Mapped[Purpose]
    member_id: Mapped[int | None] = mapped_column(
        ForeignKey("members.id", ondelete="CASCADE"), index=True
    )
    user_id: Mapped[int | None] = mapped_column(
        ForeignKey("users.id", ondelete="CASCADE"), index=True
    )
    # Whoever made a link has seen it, so it goes when they leave the course.
    issuer_id: Mapped[int | None] = mapped_column(
        ForeignKey("members.id", ondelete="CASCADE"), index=True
    )
    # The account that made it as an administrator. It goes when that account is demoted.
    admin_id: Mapped[int | None]
    expires_at: Mapped[datetime]


class Throttle(Base):
    """How many passwords were tried lately under one key."""

    __tablename__ = "throttles"

    key_hash: Mapped[str] = mapped_column(primary_key=True)
    tries: Mapped[int]
    expires_at: Mapped[datetime] = mapped_column(index=True)
