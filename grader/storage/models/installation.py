"""What belongs to the installation rather than to a course."""

from sqlalchemy.orm import Mapped, mapped_column

from grader.storage.models.base import Base


class Secret(Base):
    """A key that the servers sharing a PostgreSQL database must agree on."""

    __tablename__ = "secrets"

    name: Mapped[str] = mapped_column(primary_key=True)
    value: Mapped[str]
