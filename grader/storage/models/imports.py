"""Answer files that were graded into a set, and files waiting to be."""

from datetime import datetime

from sqlalchemy import ColumnElement, ForeignKey, LargeBinary, exists
from sqlalchemy.orm import Mapped, aliased, mapped_column

from grader.storage.models.attempts import Attempt
from grader.storage.models.base import Base


class Import(Base):
    __tablename__ = "imports"

    id: Mapped[int] = mapped_column(primary_key=True)
    set_id: Mapped[int] = mapped_column(ForeignKey("sets.id", ondelete="CASCADE"), index=True)
    file_name: Mapped[str]
    digest: Mapped[str] = mapped_column(default="")  # of its answers, however the file was saved
    made_by: Mapped[str]
    made_at: Mapped[datetime]
    withdrawn_at: Mapped[datetime | None]  # its attempts stay on record and stop counting


class ImportLink(Base):
    """What an import says of an earlier import's attempt: it repeats it, or replaces it."""

    __tablename__ = "import_links"

    attempt_id: Mapped[int] = mapped_column(
        ForeignKey("attempts.id", ondelete="CASCADE"), primary_key=True
    )
    import_id: Mapped[int] = mapped_column(
        ForeignKey("imports.id", ondelete="CASCADE"), primary_key=True, index=True
    )
    replaces: Mapped[bool]


class Upload(Base):
    """A file between its preview and its confirmation, which may reach different servers."""

    __tablename__ = "uploads"

    token: Mapped[str] = mapped_column(primary_key=True)
    set_id: Mapped[int] = mapped_column(ForeignKey("sets.id", ondelete="CASCADE"), index=True)
    member_id: Mapped[int] = mapped_column(ForeignKey("members.id", ondelete="CASCADE"), index=True)
    file_name: Mapped[str]
    content: Mapped[bytes] = mapped_column(LargeBinary)
    made_at: Mapped[datetime]


def attempt_is_held() -> ColumnElement[bool]:
    """The attempt is in some file that has not been withdrawn."""
    own = aliased(Import)
    in_own_file = exists().where(own.id == Attempt.import_id, own.withdrawn_at.is_(None))
    return in_own_file | _linked(replaces=False)


def attempt_stands() -> ColumnElement[bool]:
    """The attempt was typed by its student, or is in a file neither withdrawn nor corrected."""
    return Attempt.import_id.is_(None) | (attempt_is_held() & ~_linked(replaces=True))


def _linked(*, replaces: bool) -> ColumnElement[bool]:
    link, later = aliased(ImportLink), aliased(Import)
    return exists().where(
        link.attempt_id == Attempt.id,
        link.replaces == replaces,
        later.id == link.import_id,
        later.withdrawn_at.is_(None),
    )
